# SPDX-License-Identifier: GPL-2.0-only
"""The judge can fail: each rule, on edges that break just that one."""

import re
from dataclasses import replace

import pytest

from rig.board.machine import Run
from rig.host import RigError
from rig.model import pulses
from scripts.lvds_tv import rules
from scripts.lvds_tv.datasheets import Limit, Timing
from scripts.lvds_tv.rules import FULL_DUTY, Edge
from scripts.lvds_tv.verdict import MS, Verdict

from .common import CCFL, DUAL, LED, SINGLE

# Times in ms. The LTA230AN03-W's supply is up 10 ms after it is switched.
CYCLE = {"+supply": 0, "+pins": 10, "+data": 21, "+valid": 31,
         "+backlight": 1031, "-backlight": 2000, "-valid": 2100, "-data": 2100,
         "-pins": 2101, "-supply": 2102, "+reset": 3102}


def edges(times, timing):
    return sorted((Edge(round(ms * MS), name[1:], int(name[0] == "+"),
                        timing=timing if name == "+valid" else None)
                   for name, ms in times.items()), key=lambda edge: edge.time)


@pytest.mark.parametrize("change, broken", [
    ({}, []),
    ({"+data": 20}, ["supply up to data, ms"]),
    ({"+valid": 60.1, "+backlight": 1100}, ["supply up to valid data, ms"]),
    ({"+backlight": 1030.9}, ["data to backlight on, ms"]),
    ({"-backlight": 2000.1}, ["backlight off to data off, ms"]),
    ({"-supply": 2150.1, "+reset": 4000}, ["valid data to supply off, ms"]),
    ({"+reset": 3101.9}, ["supply off to on, ms"]),
    ({"-data": 2103, "-pins": 2104}, ["data without supply",
                                      "option pin high without supply"]),
    ({"+pins": -1}, ["option pin high without supply"]),
    ({"+pins": 22}, ["option pin moves under data"]),
    ({"-backlight": 2101}, ["backlight without data"]),
])
def test_sequence(change, broken):
    verdict = Verdict()
    rules.judge_panel(verdict, SINGLE.sequence, SINGLE.windows,
                      edges(CYCLE | change, SINGLE.modes[0]))
    assert verdict.broken == broken
    assert ("BROKEN" in verdict.table()) == bool(broken)


@pytest.mark.parametrize("valid, rise, outcome", [
    (50.5, Limit(0.5, 10), "ok"), (50.6, Limit(0.5, 10), "not proved"),
    (58, Limit(0.5, 10), "not proved"), (60, Limit(0.5, 10), "not proved"),
    (58, Limit(8, 10), "ok"), (58, Limit(1, 2), "BROKEN")])
def test_a_maximum_counts_from_the_fastest_rise(valid, rise, outcome):
    verdict = Verdict()
    rules.judge_panel(verdict, replace(SINGLE.sequence, rise=rise), [], edges(
        CYCLE | {"+valid": valid, "+backlight": 1100}, None))
    assert re.search(f"supply up to valid data.* {outcome}", verdict.table())
    assert ("supply-rise-ms" in verdict.summary([])) == (outcome == "not proved")


@pytest.mark.parametrize("panel, end, broken, unproved", [
    (DUAL, 3_600_000, True, False), (DUAL, 2200, False, True),
    (SINGLE, 3_600_000, False, False)])
def test_a_panel_left_powered_without_data(panel, end, broken, unproved):
    times = CYCLE | {"-backlight": 1900}
    del times["-supply"], times["+reset"]
    verdict = Verdict()
    rules.judge_panel(verdict, panel.sequence, [], edges(times, None), end=end * MS)
    assert verdict.broken == ["powered without data, ms"] * broken
    assert verdict.unproved == ["powered without data, ms"] * unproved


@pytest.mark.parametrize("panel, ms, broken", [
    (SINGLE, 50, False), (SINGLE, 50.1, True), (LED, 50.1, True),
    (CCFL, 25, False), (CCFL, 25.1, True)])
def test_a_gap_in_the_data(panel, ms, broken):
    mode, verdict = panel.modes[0], Verdict()
    rules.judge_panel(verdict, panel.sequence, [], edges(
        {"+supply": 0, "+data": 21, "+valid": 22, "-valid": 99, "-data": 100}, mode)
        + edges({"+data": 101, "+valid": 99 + ms}, mode))
    assert verdict.broken == ["gap in the data, ms"] * broken


@pytest.mark.parametrize("timing, broken", [
    (Timing(313_000_000, 2400, 1125), "pixel clock, MHz"),
    (Timing(280_000_000, 2076, 1125), "htotal"),
    (Timing(297_000_000, 2200, 1167), "vtotal"),
    (Timing(308_100_000, 2200, 1160), "line rate, kHz"),
    (Timing(282_000_000, 2200, 1350), "frame rate, Hz"),
])
def test_timing(timing, broken):
    verdict = Verdict()
    rules.judge_timing(verdict, LED.windows, timing, 0)
    assert verdict.broken == [broken]


UNIT = {"+unit-supply": 0, "+valid": 1, "+backlight": 520, "-backlight": 1900,
        "-unit-supply": 2000}


@pytest.mark.parametrize("panel, change, start, duty, hz, broken", [
    (LED, {}, 20, 0.5, 120, []),
    (LED, {"+backlight": 519}, 20, 0.5, 120, ["24 V up to ON, ms"]),
    (LED, {}, 511, 0.5, 120, ["dimming to ON, ms"]),
    (LED, {}, 20, 0.995, 120, ["dimming duty, %"]),
    (LED, {}, 20, 0.005, 120, ["dimming duty, %"]),
    (LED, {}, 20, 0.5, 100, ["dimming frequency, Hz"]),
    (LED, {"-backlight": 1989}, 20, 0.5, 120, ["dimming stops before ON does"]),
    (LED, {"-unit-supply": 1911}, 20, 0.5, 120, ["ON or dimming without 24 V"]),
    (LED, {"-backlight": 1940, "-unit-supply": 1949}, 20, 0.5, 120,
     ["ON off to 24 V off, ms"]),
    (CCFL, {}, 20, 0.5, 200, ["full level after ON, ms"]),
])
def test_unit(panel, change, start, duty, hz, broken):
    pwm = [(round((start + 1000 * (cycle + late) / hz) * MS), int(not late))
           for cycle in range((1950 - start) * hz // 1000) for late in (0, duty)]
    times = UNIT | change
    found = pulses.dimming_edges(pwm, [times["-unit-supply"] * MS], 3000 * MS)
    verdict = Verdict()
    rules.judge_unit(verdict, panel.unit, sorted(
        edges(times, panel.modes[0]) + found, key=lambda edge: edge.time))
    assert verdict.broken == broken
    assert max(e.value for e in found if e.signal == "duty") / FULL_DUTY \
        == pytest.approx(duty, abs=1e-4)


@pytest.mark.parametrize("console, output, error", [
    ("", "", "did not finish"),
    ("[ 1.0] WARNING: possible circular locking", "=== end\n", "complained"),
    ("[ 1.0] BUG: KASAN: use-after-free", "=== end\n", "complained"),
])
@pytest.mark.parametrize("racing", [False, True])
def test_a_sick_guest_fails_the_run(tmp_path, console, output, error, racing):
    (tmp_path / "console").write_text(console)
    (tmp_path / "output").write_text(output)
    with pytest.raises(RigError, match=error):
        Run(tmp_path, [], racing)
