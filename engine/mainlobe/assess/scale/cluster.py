"""Assess partitions on a Dask cluster. If a worker is lost, Dask runs its partition again."""

from collections.abc import Iterable, Iterator
from itertools import islice

from mainlobe.assess.scale.partitions import Partition, assess_partition
from mainlobe.frames.declaration import Extended
from mainlobe.frames.results import Tables
from mainlobe.support.messages import error
from mainlobe.version import __version__

CONNECT_SECONDS = 10
# This many partitions are sent for each worker. Then no worker waits, and this machine holds only a
# few in memory.
AHEAD = 2


def on_cluster(address: str, partitions: Iterable[Partition]) -> Iterator[Extended[Tables]]:
    try:
        import distributed
    except ImportError:
        raise error("no-dask") from None
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS)
        client.wait_for_workers(1, timeout=CONNECT_SECONDS)
    except (OSError, ValueError) as cause:
        raise error("no-cluster", address=address, cause=str(cause).split("\n")[0][:100]) from None
    with client:
        sent = (
            client.submit(_work, partition, __version__, pure=False) for partition in partitions
        )
        running = distributed.as_completed(islice(sent, AHEAD * len(client.nthreads())))
        for future in running:
            try:
                yield future.result()
            except (distributed.KilledWorker, ImportError, OSError) as cause:
                raise error("no-cluster", address=address, cause=str(cause)[:100]) from None
            running.update(islice(sent, 1))


def _work(partition: Partition, version: str) -> Tables:
    if version != __version__:
        raise error("cluster-version", theirs=__version__, ours=version)
    return assess_partition(partition)
