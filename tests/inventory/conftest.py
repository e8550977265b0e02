import polars as pl
import pytest

from mainlobe.assess import run


@pytest.fixture(autouse=True)
def no_search_for_clearances(monkeypatch):
    """Skip the search that a run with no points makes, which would double its time.

    These tests are about reading. The search has its own tests in assess/planning.
    """
    monkeypatch.setattr(run, "_assessed_alone", lambda *_: pl.Series(dtype=pl.UInt32))
