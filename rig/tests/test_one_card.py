# SPDX-License-Identifier: GPL-2.0-only
"""Two panels on one card, which one commit lights and one blanks.

Newer kernels prepare all of a commit's outputs before they enable any, and disable
all before they unprepare any. One panel's wait then falls inside the other's span.
"""

import pytest

from rig.board.dts import shared_card
from rig.board.pipeline import Pipeline

from .common import CCFL, SINGLE, assert_rules_hold, said

# With a follower, a panel has to go by prepare, as it does behind any other source.
FOLLOWER = """/ { @-touch {
    compatible = "rig,follower"; label = "@"; panel = <&@_panel>; }; };"""


def two_panels(dts=""):
    """The second has the longer waits, so it holds the first one up."""
    return [Pipeline(SINGLE, "a", has_lcdif=False, dts=shared_card("a", "b") + dts),
            Pipeline(CCFL, "b", has_lcdif=False, dts=dts)]


# The rules that are maxima, and what the driver logs when it misses each.
MAXIMA = {
    "supply up to valid data, ms":
        "supply up to data took .*source-delay-ms.*another output",
    "valid data to supply off, ms": "data off to supply off took .*another output",
    "gap in the data, ms": "the data paused for .* allowed is",
}
# At boot, with the off time served, with some of it left, and with no pause.
SCRIPT = "".join(
    f"kms together shared 1; pause 1100; kms together shared 0; pause {ms}\n"
    for ms in (2100, 300, 0, 300))


def test_behind_the_splitter_every_rule_is_kept(boot):
    boards = two_panels()
    run = boot(boards, SCRIPT)
    for p in boards:
        assert len(run[p.name].times("backlight")) == 4
        assert_rules_hold(run[p.name])
        assert not said(run, p, "overrun")


@pytest.mark.thorough
def test_otherwise_no_minimum_is_broken_and_each_maximum_is_logged(boot):
    boards = two_panels(FOLLOWER)
    run = boot(boards, SCRIPT)
    for p in boards:
        verdict = run[p.name].verdict
        assert len(run[p.name].times("backlight")) == 4
        logged = [rule for rule, message in MAXIMA.items() if said(run, p, message)]
        assert sorted(logged) == verdict.broken, verdict.table()


@pytest.mark.every_kernel
def test_a_client_may_ask_for_modes_after_the_controller_has_unbound(boot):
    boards = two_panels()
    run = boot(boards, """kms probe shared; unbind rig-card shared-card
        try probe shared; kms close shared; bind rig-card shared-card
        kms together shared 1; pause 1100; kms together shared 0; pause 110""")
    for p in boards:
        assert len(run[p.name].times("backlight")) == 1
        assert_rules_hold(run[p.name])
