"""What two Dask workers on this machine cost, for `country.py --cluster`. Linux only."""

import time
from datetime import date

import distributed
import psutil

import mainlobe
from city import make_city
from mainlobe.assess.criteria import criteria_in_force
from mainlobe.assess.run import Extras
from mainlobe.assess.scale.cluster import packed, unpacked
from mainlobe.assess.scale.partitions import assess_inventory, assess_partition
from timing import medians, seconds

WORKERS = {"n_workers": 2, "threads_per_worker": 1, "memory_limit": 0}


def city_as_a_partition():
    """Return the city's partition and its results. A cluster's partitions are about that large."""
    findings, seen = mainlobe.check(*make_city())._findings, []

    def runner(partitions):
        seen.extend((each, assess_partition(each)) for each in partitions)
        return (tables for _, tables in seen)

    criteria = criteria_in_force(findings.run.rules, "nominal", date.today())
    assess_inventory(findings.lazy_inventory, criteria, Extras(), runner=runner)
    return seen[0]


def transfer_seconds(client):
    """Time one partition's way to a worker and its results' way back, with no work between."""
    partition, tables = city_as_a_partition()
    (kept,) = client.scatter([tables])

    def answer(frames, found):
        unpacked(frames)
        return packed(found)

    def there_and_back():
        unpacked(client.submit(answer, packed(partition.frames), kept, pure=False).result())

    return medians(5, transfer=lambda: seconds(there_and_back))["transfer"]


def sent_bytes():
    return psutil.net_io_counters(pernic=True)["lo"].bytes_sent


def report(country, alone_seconds):
    with (
        distributed.LocalCluster(host="127.0.0.1", dashboard_address=None, **WORKERS) as cluster,
        distributed.Client(cluster) as client,
    ):
        start, sent = time.process_time(), sent_bytes()  # The scheduler is in this process.
        with distributed.get_task_stream() as tasks:
            taken, gib = country("--scheduler", cluster.scheduler_address)
        scheduling, sent = time.process_time() - start, sent_bytes() - sent
        count = len(tasks.data)
        print(f"two workers: {taken:.0f} s, {taken / alone_seconds:.2f} times as long")
        print(f"the checking process peaks at {gib:.2f} GiB")
        print(f"{count} partitions, {sent / 1e9:.1f} GB sent, {scheduling:.0f} s of scheduling")
        each = transfer_seconds(client)
        print(f"transfer: {each:.2f} s for each partition, {each * count / taken:.0%} of the run")
