# SPDX-License-Identifier: GPL-2.0-only
"""The RTC adds the time slept to the kernel's clock, in the middle of the resume."""

import pytest

from rig.board.dts import NO_TICK_IN_SUSPEND
from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import CCFL, LED, SINGLE, assert_good, durations, each, named

SLEEP_S = 60
UNIT = dict(backlight="unit")
# Each has the time from its resume until the jump, in ms, and the span that this hits.
JUMPS = {
    "the panel's wait": (Pipeline(SINGLE), 0, "data to backlight on"),
    "the panel's wait, ldb": (Pipeline(SINGLE, source="ldb"), 500,
                              "data to backlight on"),
    "the LED unit": (Pipeline(LED, **UNIT), 0, "data to backlight on"),
    "the inverter's 24 V": (Pipeline(CCFL, **UNIT), 250, "24 V up to ON"),
    "the lamps' warm-up": (Pipeline(CCFL, **UNIT), 800, "full level after ON"),
}
BOARDS = named({case: p for case, (p, _, _) in JUMPS.items()})
RESTED = Pipeline(CCFL, "rested", dts=NO_TICK_IN_SUSPEND)


@pytest.fixture(scope="module")
def run(boot):
    """The RTC resumes before the displays in the first sleep, and then after them."""
    script = f"""put 100 '/sys/class/backlight/p[34]-*/brightness'
        kms on rested; pause 300; suspend_for {SLEEP_S}; kms off rested
        rig late-rtc 0; suspend_for {SLEEP_S}; kms on rested; kms close rested
        """
    for case, (_, ms, _) in JUMPS.items():
        script += each([BOARDS[case]], f"""kms on @; rig late-rtc {ms}
            suspend_for {SLEEP_S}; pause 1700; rig capture @ @; kms close @""")
    return boot([RESTED, *BOARDS.values()], script + "section uptime; cat /proc/uptime")


def test_the_kernels_clock_catches_up_with_the_time_slept(run):
    uptime = float(run.sections["uptime"].split()[0])
    assert uptime > (SLEEP_S - 1) * len(run.marks("suspend"))
    assert uptime == pytest.approx(run.marks("power-off")[0] / 1e9, abs=3)


@pytest.mark.parametrize("case", JUMPS)
def test_the_jump_shortens_no_minimum(run, case):
    model, span = run[BOARDS[case].name], JUMPS[case][2]
    assert_good(model)
    assert model.verdict.values(span)
    [jump] = [time for time in run.marks("rtc-resumes")
              if model.times("data")[-1] < time < model.times("data", 0)[-1]]
    light = model.times("backlight")[-1]
    if span == "full level after ON":
        assert light < jump < light + CCFL.unit.warm_up.low * MS
    else:
        assert jump < light


def test_the_off_time_counts_the_time_asleep(run):
    assert not run[RESTED.name].verdict.broken
    # The resume lights the panel, and has no off time left to serve.
    assert run.marks("resumed")[0] - run.marks("suspend")[0] < (SLEEP_S + 0.2) * 1e9
    # The same for an unblank, though the clock jumped after the panel had resumed.
    assert durations(run, "rested.on")[-1] < 60
