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


@pytest.mark.xfail(strict=True)
def test_the_console_comes_back_during_a_reboot(boot):
    """Panel "b" goes off first, so its off time ends while the reboot waits for "a"."""
    boards = [Pipeline(SINGLE), Pipeline(SINGLE, "b")]
    run = boot(boards, """kms on a; kms on b; pause 1100
        (usleep 400000; mark exit; kms close b) &
        mark shutdown; finish reboot""", fbcon=True)
    assert run["b"].times("supply", 0)[0] < run.marks("exit")[0] < run.marks("reset")[0]
    for p in boards:
        assert_stays_off(run, p)
        assert_rules_hold(run[p.name])


@pytest.mark.xfail(strict=True)
@pytest.mark.parametrize("how", [
    "reboot", pytest.param("poweroff", marks=pytest.mark.thorough)])
def test_a_power_up_that_waits_for_the_off_time_is_dropped(boot, how):
    boards = [Pipeline(SINGLE), Pipeline(SINGLE, "b", source="ldb"),
              Pipeline(SINGLE, "c", has_powerdown=False)]
    run = boot(boards, each(boards, "kms on @") + each(boards, "kms close @")
               + "pause 100\n" + each(boards, "echo on @ | client &")
               + f"pause 400; mark shutdown; finish {how}")
    for p in boards:
        assert run.marks(f"{p.name}.on")[1] < run.marks("shutdown")[0]
        assert_stays_off(run, p)
    # The other two sources start whatever became of the panel.
    assert_rules_hold(run["a"])
