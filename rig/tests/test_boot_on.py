# SPDX-License-Identifier: GPL-2.0-only
"""A supply with regulator-boot-on: with no logo, and with the off time to keep."""

import re
from dataclasses import replace

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.datasheets import Limit
from scripts.lvds_tv.rules import MS

from .common import SINGLE, assert_good, each, sequence

POWERED = ("supply", "enable")
WAITING = Pipeline(SINGLE, "waiting", found_high=POWERED)
CLAIMED = Pipeline(SINGLE, "claimed", found_high=POWERED)
LOGO = Pipeline(SINGLE, "logo",
                found_high=POWERED + ("backlight", "powerdown", "mode", "lvds-select"))
OFF = Pipeline(SINGLE, "off")
BOARDS = [WAITING, CLAIMED, LOGO, OFF]


@pytest.fixture(scope="module")
def run(boot):
    cycle = each(BOARDS, """kms on @; kms off @; pause 100; kms on @; pause 1100
        rig capture @ @; kms close @""")
    return boot(BOARDS, f"""
        modprobe -a fixed gpio_backlight lvds-splitter imx-lcdif; settle
        modprobe panel-lvds-tv; settle; section probed; dmesg
        kms on claimed; section committed; dmesg
        pause 1100; section idle; dmesg; section rest
        {cycle}
        section last; dmesg""", coldplug=False)


def warnings(run, p):
    """How many there had been at each moment."""
    return [sum("powered without data" in line and "regulator-boot-on" in line
                for line in re.findall(f"{p.name}-panel: .*", run.sections[moment]))
            for moment in ("probed", "committed", "idle", "last")]


@pytest.mark.xfail(strict=True)
def test_a_panel_that_waits_for_a_second_is_reported_once(run):
    assert warnings(run, WAITING) == [0, 0, 1, 1]


@pytest.mark.xfail(strict=True)
def test_a_commit_that_comes_sooner_reports_it(run):
    assert warnings(run, CLAIMED) == [0, 1, 1, 1]


@pytest.mark.parametrize("p", [LOGO, OFF], ids=lambda p: p.name)
def test_nothing_is_said_of_a_logo_or_of_a_panel_that_is_off(run, p):
    assert warnings(run, p) == [0, 0, 0, 0]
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
