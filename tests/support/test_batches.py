"""Batches that are worked on side by side."""

import threading

import pytest

from mainlobe.support import batches
from mainlobe.support.batches import side_by_side
from mainlobe.support.messages import current_language, language


def test_results_keep_their_order_although_a_later_batch_ends_first():
    second_is_done = threading.Event()

    def work(number):
        if number == 0:
            assert second_is_done.wait(60)
        second_is_done.set()
        return number, current_language()

    with language("zh"):
        assert list(side_by_side(work, range(5))) == [(n, "zh") for n in range(5)]


@pytest.mark.parametrize("count", [0, 1, 2, 9])
def test_only_a_few_batches_are_taken_ahead(count):
    taken = []
    given = (taken.append(n) or n for n in range(count))
    ahead = [len(taken) - n for n in side_by_side(lambda n: n, given)]
    assert len(ahead) == count
    assert max(ahead, default=0) <= batches.AT_ONCE + 1


def test_an_error_in_one_batch_is_raised():
    with pytest.raises(ZeroDivisionError):
        list(side_by_side(lambda n: 1 / n, [2, 1, 0, 3]))
