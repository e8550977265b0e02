"""Where the time of one run goes: `python benchmarks/stages.py FILE... [OPTION...]`."""

import gc
import io
import sys
import tempfile
import time
from collections import Counter
from contextlib import redirect_stdout

spent, running = Counter(), ["Other"]


def timed(module, name, stage):
    """Count a function's time for `stage`, and no longer for the stage that calls it."""
    function = getattr(module, name)

    def wrapper(*arguments, **options):
        began = time.perf_counter()
        running.append(stage)
        result = function(*arguments, **options)
        taken = time.perf_counter() - began
        spent[running.pop()] += taken
        spent[running[-1]] -= taken
        return result

    setattr(module, name, wrapper)


def main(arguments):
    gc.set_threshold(200_000)  # The command does the same.
    start = time.perf_counter()
    import polars  # noqa: F401

    spent["Importing polars"] = time.perf_counter() - start
    from mainlobe import checking, cli
    from mainlobe.assess import run
    from mainlobe.inventory import documents
    from mainlobe.report.files import folder
    from mainlobe.report.terminal import console  # noqa: F401
    from mainlobe.report.workbooks import saving

    spent["Other imports"] = time.perf_counter() - start - spent["Importing polars"]
    timed(checking, "load_rules", "Loading the rule set")
    timed(documents, "open_source", "Opening the files")
    timed(checking, "read_inventory", "Understanding and checking their cells")
    timed(run, "evaluate", "Evaluating, and applying the checks")
    timed(run, "settle", "Evaluating again for blocking and open values")
    timed(run, "find_dependence", "Tracing excesses to questions")
    timed(run, "cut_off_ratios", "Stations that are too far away to count")
    timed(run, "roof_ratios", "Roofs")
    timed(run, "headroom_db", "Headroom")
    timed(checking, "assess_inventory", "The rest of the assessment")
    timed(saving, "save", "Writing the workbook's cells")
    timed(folder, "write_results", "Other writing")
    began = time.perf_counter()
    with tempfile.TemporaryDirectory() as out, redirect_stdout(io.StringIO()):
        cli.app(["check", *arguments, "--out", out], standalone_mode=False)
    spent["Other"] += time.perf_counter() - began
    for stage, seconds in spent.items():
        print(f"{stage:50}{seconds:6.2f} s {seconds / spent.total():4.0%}")


if __name__ == "__main__":
    main(sys.argv[1:])
