# SPDX-License-Identifier: GPL-2.0-only
"""No panel is powered up once the shutdown has begun."""

import pytest

from rig.board.pipeline import Pipeline

from .common import SINGLE, assert_rules_hold, each


def assert_stays_off(run, p):
    model, [begun] = run[p.name], run.marks("shutdown")
    assert model.times("supply")
    for signal in ("supply", "backlight"):
        assert [time for time in model.times(signal) if time > begun] == [], signal


@pytest.mark.parametrize("wiring", [{}, dict(source="ldb"), dict(has_powerdown=False)],
                         ids=["splitter", "ldb", "ungated splitter"])
def test_the_console_comes_back_during_a_reboot(boot, wiring):
    """Panel "b" goes off first, so its off time ends while the reboot waits for "a"."""
    boards = [Pipeline(SINGLE), Pipeline(SINGLE, "b", **wiring)]
    # Not "finish reboot": under make coverage, that takes longer than the client waits.
    run = boot(boards, """kms on a; kms on b; pause 1100
        (usleep 400000; mark exit; kms close b) &
        mark shutdown; section end; reboot -f""", fbcon=True)
    assert run["b"].times("supply", 0)[0] < run.marks("exit")[0] < run.marks("reset")[0]
    for p in boards:
        assert_stays_off(run, p)
        assert_rules_hold(run[p.name])


@pytest.mark.parametrize("how", [
    "reboot", pytest.param("poweroff", marks=pytest.mark.thorough)])
def test_a_power_up_that_waits_for_the_off_time_is_dropped(boot, how):
    boards = [Pipeline(SINGLE), Pipeline(SINGLE, "b", source="ldb"),
              Pipeline(SINGLE, "c", has_powerdown=False)]
    run = boot(boards, each(boards, "kms on @") + each(boards, "kms close @")
               + "pause 100\n" + each(boards, "echo on @ | client &")
               + f"pause 400; mark shutdown; finish {how}")
    assert_stays_off(run, boards[0])
    # The shutdown waits for these commits, and the other two sources start whatever
    # became of the panel. So their panels need power, and then go down in order.
    for p in boards:
        assert run.marks(f"{p.name}.on")[1] < run.marks("shutdown")[0]
        assert_rules_hold(run[p.name])
        assert run[p.name].changes("supply")[-1][1] == 0
