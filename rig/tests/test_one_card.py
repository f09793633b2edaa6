# SPDX-License-Identifier: GPL-2.0-only
"""Two panels on one card, which one commit lights and one blanks.

Newer kernels prepare all of a commit's outputs before they enable any, and disable
all before they unprepare any. One panel's wait then falls inside the other's span.
"""

import pytest

from rig.board.dts import shared_card
from rig.board.pipeline import Pipeline

from .common import CCFL, SINGLE, said

# The second has the longer waits, so it holds the first one up.
BOARDS = [Pipeline(SINGLE, "a", has_lcdif=False, dts=shared_card("a", "b")),
          Pipeline(CCFL, "b", has_lcdif=False)]
# The rules that are maxima, and what the driver logs when it misses each.
MAXIMA = {
    "supply up to valid data, ms": "supply up to data took .* allowed is",
    "valid data to supply off, ms": "data off to supply off took .* allowed is",
    "gap in the data, ms": "the data paused for .* allowed is",
}


@pytest.fixture(scope="module")
def run(boot):
    """At boot, with the off time served, with some of it left, and with no pause."""
    return boot(BOARDS, "".join(
        f"kms together shared 1; pause 1100; kms together shared 0; pause {ms}\n"
        for ms in (2100, 300, 0, 300)))


@pytest.mark.parametrize("p", BOARDS, ids=lambda p: p.panel.name)
def test_no_minimum_is_broken(run, p):
    model = run[p.name]
    assert len(model.times("backlight")) == 4
    assert set(model.verdict.broken) <= set(MAXIMA), model.verdict.table()


@pytest.mark.parametrize("p", BOARDS, ids=lambda p: p.panel.name)
def test_the_driver_logs_just_the_maxima_that_are_broken(run, p):
    logged = [rule for rule, message in MAXIMA.items() if said(run, p, message)]
    assert sorted(logged) == run[p.name].verdict.broken, run[p.name].verdict.table()
