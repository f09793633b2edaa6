# SPDX-License-Identifier: GPL-2.0-only
"""A supply with regulator-boot-on: with no logo, and with the off time to keep."""

import re
from dataclasses import replace

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.datasheets import Limit
from scripts.lvds_tv.verdict import MS

from .common import SINGLE, assert_good, each, sequence

POWERED = ("supply", "enable")
NO_LOGO = [Pipeline(SINGLE, "dark", found_high=POWERED),
           Pipeline(SINGLE, "disabled", source="ldb", found_high=("supply",)),
           # Its backlight is on, and only the splitter can see that there is no data.
           Pipeline(SINGLE, "unfed", found_high=POWERED + ("backlight",))]
LOGO = Pipeline(SINGLE, "logo",
                found_high=POWERED + ("backlight", "powerdown", "mode", "lvds-select"))
OFF = Pipeline(SINGLE, "off")
BOARDS = [*NO_LOGO, LOGO, OFF]


@pytest.fixture(scope="module")
def run(boot):
    cycle = each(BOARDS, """kms on @; kms off @; pause 100; kms on @; pause 1100
        rig capture @ @; kms close @""")
    return boot(BOARDS, f"""section probed; dmesg; section rest
        {cycle}
        section last; dmesg""")


def warnings(run, p):
    """How many there had been at each moment."""
    return [sum("powered without data" in line and "regulator-boot-on" in line
                for line in re.findall(f"{p.name}-panel: .*", run.sections[moment]))
            for moment in ("probed", "last")]


@pytest.mark.parametrize("p", NO_LOGO, ids=lambda p: p.name)
def test_a_panel_with_no_picture_is_reported_once_at_probe(run, p):
    assert warnings(run, p) == [1, 1]


@pytest.mark.parametrize("p", [LOGO, OFF], ids=lambda p: p.name)
def test_nothing_is_said_of_a_logo_or_of_a_panel_that_is_off(run, p):
    assert warnings(run, p) == [0, 0]
    assert_good(run[p.name])


def test_the_off_time_in_the_panels_node_does_not_stall_the_boot(boot):
    """The regulator's probe would sleep for an off-on-delay-us, as that of "b" does."""
    sheet = replace(SINGLE, sequence=replace(SINGLE.sequence, off_time=Limit(3000)))
    boards = [replace(LOGO, name="a", panel=sheet,
                      dts=sequence("off-time-ms = <3000>;")),
              replace(LOGO, name="b", dts="""&@_supply {
                  status = "disabled"; off-on-delay-us = <3000000>; };""")]
    run = boot(boards, """kms on a; rig capture a a; mark taken
        rig enable /b-supply; settle; mark stalled
        kms off a; pause 100; kms on a; finish reboot""")
    assert run.marks("taken")[0] < 1500 * MS and run.marks("stalled")[0] > 2900 * MS
    assert_good(run["a"])
    assert run["a"].times("backlight", 0)[0] > run.marks("stalled")[0]
    unblank, reboot = run["a"].verdict.values("supply off to on")
    assert 3000 <= unblank < 3003 and 3000 <= reboot < 3100
