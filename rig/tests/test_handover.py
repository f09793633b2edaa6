# SPDX-License-Identifier: GPL-2.0-only
"""Panels that the boot loader left lit."""

from dataclasses import replace

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import (CCFL, DUAL, LED, REGULATORS, SINGLE, assert_good,
                     assert_rules_hold, assert_shows_card, durations, each, named, tool,
                     users)

LIT = ("supply", "enable", "backlight")
SPLITTER = Pipeline(DUAL, found_high=LIT + ("powerdown", "map", "oe", "vcc"),
                    extra_pins=("oe", "vcc"))
LDB = Pipeline(SINGLE, "b", source="ldb", found_high=LIT)
UNITS = [Pipeline(panel, name, backlight="unit", found_high=LIT + extra + (
    "powerdown", "map", "lvds-select", "unit-supply", "pwm"))
    for panel, name, extra in [(LED, "c", ("bit-select",)), (CCFL, "d", ())]]
BOARDS = [SPLITTER, LDB, *UNITS]


def moved(model, before):
    return [edge for edge in model.edges if not edge.found
            and edge.signal not in ("duty", "period", "dimming") and edge.time < before]


@pytest.mark.every_kernel
def test_the_picture_stays_on_through_probe_and_the_first_commit(boot):
    # Longer than the 30 s after which the regulator core cuts what is unused.
    run = boot(BOARDS, "pause 35000; section state\n"
               "cat /sys/kernel/debug/panel-lvds-tv/a-panel\n"
               + each(BOARDS, "kms on @; rig capture @ @") + "mark taken\n"
               + each(BOARDS, "rest @; kms on @; pause 1100; kms off @")
               + REGULATORS)
    assert "step: lit (bound, never enabled)" in run.sections["state"]
    for p in BOARDS:
        assert durations(run, f"{p.name}.on")[0] < 60
        assert len(run[p.name].verdict.values("backlight off to data")) == 2
        assert_shows_card(run[p.name])
    for p in (SPLITTER, *UNITS):
        assert moved(run[p.name], run.marks("taken")[0]) == []
        assert_rules_hold(run[p.name])
    # fsl-ldb's own enable switches its outputs off for a moment.
    gap = moved(run["b"], run.marks("taken")[0])
    assert [edge.signal for edge in gap] == ["valid", "data", "data", "valid"]
    assert gap[-1].time - gap[0].time < MS
    assert run["b"].verdict.broken == ["backlight without data"]
    assert all(time <= gap[-1].time for rule in run["b"].verdict.rules.values()
               for time in rule.broken_at)
    assert not any(users(run).values())


def test_a_panel_found_powered_but_dark_waits_for_no_off_time(boot):
    run = boot([Pipeline(SINGLE, found_high=("supply", "enable"))],
               "pause 20; kms on a; pause 1100; rig capture a a")
    assert_good(run["a"])
    assert run["a"].times("supply", 0)[0] > run["a"].times("backlight")[0]
    assert run["a"].times("data")[0] - run.marks("a.on")[0] < 5 * MS


def test_a_panel_found_with_its_enable_pin_low_counts_as_off(boot):
    run = boot([Pipeline(DUAL, switch="enable", found_high=(
        "supply", "lvds-select", "enable-3d"))], """
        mark start; coldplug; mark probed; kms on a; pause 1100; rig capture a a""",
        coldplug=False)
    assert_shows_card(run["a"])
    assert run["a"].times("pins", 0)[0] < run.marks("probed")[0]
    assert run["a"].times("supply")[0] - run.marks("start")[0] > 1000 * MS


@pytest.mark.parametrize("ending", [
    "suspend_for 3; kms on a; kms off a", "finish reboot",
    "rmmod imx-lcdif lvds-splitter lg-tv-backlight"],
    ids=["suspend", "reboot", "rmmod"])
def test_a_panel_that_nothing_claims_goes_down_in_order(boot, ending):
    run = boot(BOARDS, f"pause 500; mark ending; {ending}")
    for p in BOARDS:
        assert moved(run[p.name], run.marks("ending")[0]) == []
        assert_rules_hold(run[p.name])
    for name in "ac":
        assert run[name].times("supply", 0)
    # Only the LDB's driver can stop its data, so that supply must stay.
    assert run["b"].times("backlight", 0) and not run["b"].times("supply", 0)


def test_a_transmitter_with_no_pin_to_stop_it_keeps_its_picture(boot):
    run = boot([Pipeline(DUAL, found_high=LIT + ("powerdown", "map"), dts="""
        &@_tx { /delete-property/ powerdown-gpios; };""")],
               "kms on a; rig capture a a; mark taken")
    assert moved(run["a"], run.marks("taken")[0]) == []
    assert_shows_card(run["a"])


def test_half_a_pipeline_is_not_taken_over(boot):
    cut = Pipeline(SINGLE, found_high=("supply", "powerdown", "mode", "map"),
                   dts="&@_supply { /delete-property/ regulator-boot-on; };")
    unfed = Pipeline(SINGLE, "b", found_high=LIT)
    run = boot([cut, unfed], "mark probed\n" + each(
        [cut, unfed], "kms on @; pause 1100; rig capture @ @"))
    probed = run.marks("probed")[0]
    assert run["a"].changes("powerdown")[1][0] < probed
    assert run["b"].times("backlight", 0)[0] < probed
    for name in "ab":
        assert_good(run[name])
        assert run[name].verdict.values("data to backlight on")


def test_straps_and_pins_that_must_change_do_so_with_the_panel_down(boot):
    boards = named({
        "mode": Pipeline(SINGLE, found_high=LIT + ("powerdown", "map")),
        "map": Pipeline(DUAL, found_high=LIT + ("powerdown",)),
        "select": Pipeline(DUAL, found_high=LIT + (
            "powerdown", "map", "lvds-select")),
    })
    run = boot(list(boards.values()), each(
        boards.values(), "kms on @; pause 1100; rig capture @ @"))
    for p in boards.values():
        assert_good(run[p.name])
        assert run[p.name].verdict.values("supply off to on")
        assert sum("picture cannot be kept" in message for message in
                   run.messages(f"{p.name}-(?:tx|panel)")) == 1


def test_behind_another_source_a_pin_moves_in_the_dark(boot, tmp_path):
    run = boot([Pipeline(SINGLE, source="ldb", found_high=LIT + ("lvds-select",))],
               """modprobe panel-lvds-tv; cd /sys/kernel/tracing
               echo 1 > events/lvds_tv/enable; coldplug
               kms on a; pause 1100; rig capture a a; cat trace""", coldplug=False)
    (tmp_path / "trace").write_text(run.output)
    assert "Broken: option pin moves under data" \
        in tool("lvds-tv-check", tmp_path / "trace").stdout
    assert_shows_card(run["a"])
    moved_at = run["a"].changes("lvds-select")[1][0]
    assert (run["a"].times("backlight", 0)[0] + 100 * MS < moved_at
            < run["a"].times("backlight")[0] - 1000 * MS)


def test_a_backlight_that_is_dark_by_the_first_commit_is_lit(boot):
    boards = [SPLITTER, replace(LDB, supply="always-on")]
    run = boot(boards, "put 4 '/sys/class/backlight/*/bl_power'\n" + each(
        boards, "kms on @; pause 1100; rig capture @ @"))
    for p in boards:
        assert_shows_card(run[p.name])
        assert run[p.name].times("backlight")[0] \
            > run.marks(f"{p.name}.on")[0] + 1000 * MS


def test_a_backlight_that_only_says_that_it_is_on_is_lit(boot):
    run = boot([Pipeline(SINGLE, source="ldb", fallible=True, supply="always-on",
                         found_high=("supply", "enable"),
                         dts="&@_backlight { rig,registers-on; };")],
               "kms on a; pause 1100; rig capture a a")
    assert_good(run["a"])
    assert run["a"].verdict.values("data to backlight on")


@pytest.mark.every_kernel
def test_a_logo_that_was_never_enabled_is_blanked_in_order(boot):
    run = boot([SPLITTER], "rig panel blank-logo /a-panel; mark blanked")
    assert_rules_hold(run["a"])
    assert run["a"].times("supply", 0)[0] < run.marks("blanked")[0]
