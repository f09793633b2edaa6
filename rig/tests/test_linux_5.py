# SPDX-License-Identifier: GPL-2.0-only
"""All three modules on Linux 5.10 and 5.15, which lack the rig's usual controller.

To run these: make test KERNEL_LTS=5.10/bullseye ONLY=linux_5
"""

from dataclasses import replace

import pytest

from rig.board.dts import shared_card
from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.build import kernel as kernels, settings
from rig.commands import demo
from scripts.lvds_tv.verdict import MS

from .common import CCFL, DUAL, LED, assert_rules_hold, panel, remarks, said
from .test_sources import SOC_BOARDS, assert_lived, live, machine, soc

pytestmark = [
    pytest.mark.thorough, pytest.mark.needs(kernel="KERNEL_LTS"),
    pytest.mark.skipif(not settings.value("KERNEL_LTS").startswith("5."),
                       reason="needs KERNEL_LTS=5.10/bullseye")]


@pytest.mark.parametrize("case", SOC_BOARDS)
def test_a_panel_lives_through_a_blank_and_a_suspend(tmp_path, case):
    p = soc("rk3288", case)
    assert_lived(live(tmp_path, "KERNEL_LTS", [p]), p)


def test_the_driver_serves_the_first_off_time_itself(tmp_path):
    p = soc("rk3288", "one link", dts="&@_supply { off-on-delay-us = <1100000>; };")
    run = machine("KERNEL_LTS", "rk3288").boot(
        tmp_path, [p], "modprobe fixed; pause 3000; mark probe; coldplug; kms on a")
    assert run["a"].times("supply")[0] - run.marks("probe")[0] >= 1100 * MS
    assert not said(run, p, "give power-supply off-on-delay-us")


def test_the_console_commits_before_the_card_is_registered(tmp_path):
    p = soc("rk3288", "one link")
    run = machine("KERNEL_LTS", "rk3288").boot(tmp_path, [p], """coldplug; pause 1100
        section users; cat /sys/module/panel_lvds_tv/refcnt""", fbcon=True)
    assert run["a"].times("backlight")
    assert_rules_hold(run["a"])
    # Only a driver that knows of the card keeps its module loaded for it.
    assert int(run.sections["users"]) > 0


@pytest.mark.parametrize("sheet", [LED, CCFL], ids=lambda sheet: sheet.name)
def test_the_splitter_and_a_backlight_unit(tmp_path, sheet):
    unit = demo.pipeline(sheet, "b")
    boards = [
        Pipeline(DUAL, has_lcdif=False,
                 dts=shared_card("a", "b") + panel("rotation = <90>;")),
        replace(unit, has_lcdif=False, spi="" if unit.local_dimming else None)]
    run = Machine.of(kernels.build()).boot(tmp_path, boards, "coldplug\n" + 2 * """
        kms together shared 1; pause 1700; kms together shared 0; pause 300
        """)
    for p in boards:
        assert len(run[p.name].times("backlight")) == 2
        assert_rules_hold(run[p.name])
    assert run["b"].verdict.values("24 V up to ON")
    assert remarks(run, boards[0]) == []
