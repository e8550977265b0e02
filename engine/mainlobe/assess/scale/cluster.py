"""Assess partitions on a Dask cluster. If a worker is lost, Dask runs its partition again."""

import logging
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from dataclasses import replace
from itertools import islice
from typing import Any

import polars as pl

from mainlobe.assess.scale.partitions import Partition, assess_partition
from mainlobe.errors import MainlobeError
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
        from distributed.client import ClosedClientError
        from distributed.utils import silence_logging_cmgr
    except ImportError:
        raise error("no-dask") from None
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS)
    except (OSError, ValueError) as cause:
        raise _no_cluster(address, cause) from None
    # The last two are what a client raises once its scheduler is gone.
    lost = (distributed.KilledWorker, ImportError, OSError, CancelledError, ClosedClientError)
    # Dask would log a traceback of its own before the message.
    with silence_logging_cmgr(logging.CRITICAL), client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_SECONDS)
            sent = (_submitted(client, partition) for partition in partitions)
            running = distributed.as_completed(islice(sent, AHEAD * len(client.nthreads())))
            for future in running:
                yield unpacked(future.result())
                running.update(islice(sent, 1))
        except lost as cause:
            raise _no_cluster(address, cause) from None


def _no_cluster(address: str, cause: BaseException) -> MainlobeError:
    return error("no-cluster", address=address, cause=str(cause).split("\n")[0][:100])


def _submitted(client: Any, partition: Partition) -> Any:
    parcel = replace(partition, frames={}), packed(partition.frames)
    with warnings.catch_warnings():
        # Dask advises scattering such data, but could then not send it again if a worker is lost.
        warnings.filterwarnings("ignore", "Sending large graph")
        return client.submit(_work, parcel, __version__, pure=False)


def _work(parcel: tuple[Partition, dict[str, bytes]], version: str) -> dict[str, bytes]:
    if version != __version__:
        raise error("cluster-version", theirs=__version__, ours=version)
    partition, frames = parcel
    return packed(assess_partition(replace(partition, frames=unpacked(frames))))


def packed(frames: dict[str, pl.DataFrame]) -> dict[str, bytes]:
    """Compress frames for the network. As they are, even their empty columns take room."""
    return {n: rows.write_ipc(None, compression="zstd").getvalue() for n, rows in frames.items()}


def unpacked(frames: dict[str, bytes]) -> dict[str, pl.DataFrame]:
    return {name: pl.read_ipc(data) for name, data in frames.items()}
