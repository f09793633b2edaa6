# SPDX-License-Identifier: GPL-2.0-only
"""LG's backlight units, on PWM and SPI controllers and supplies as they really are."""

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import CCFL, LED, assert_good, assert_shows_card, duty_at, each, named

pytestmark = pytest.mark.thorough

INVERTED = "&@_backlight { pwms = <&@_pwm 0 8333333 1>; };"
BEHIND_A_SWITCH = """/ { @_rail: @-rail {
    compatible = "regulator-fixed"; regulator-name = "@-rail";
    vin-supply = <&@_unit_supply>; }; };
    &@_backlight { power-supply = <&@_rail>; };"""


def unit(sheet, **options):
    return Pipeline(sheet, backlight="unit", **options)


def on_spi(habits, **options):
    return unit(LED, local_dimming=True, spi=habits, **options)


BOARDS = named({
    "LED, 99.99 %": unit(LED, pwm="rig,almost-full;"),
    "LED, no flat line": unit(LED, pwm="rig,no-flat-line;"),
    "CCFL, no flat line": unit(CCFL, pwm="rig,no-flat-line;"),
    "inverted": unit(LED, pwm="rig,inverted-board;", dts=INVERTED),
    "110 Hz": unit(LED),
    "behind a switch": unit(CCFL, dts=BEHIND_A_SWITCH),
    "shared counter": unit(LED, pwm="rig,fixed-period = <8333333>;"),
    "word delay": on_spi("rig,word-delay; rig,latency-us = <60>;",
                         dts="&@_backlight { spi-cpol; spi-cpha; };"),
    "quick transfers": on_spi(""),
    "neither": on_spi("rig,latency-us = <60>;"),
})
MODES = {"110 Hz": "272250 2200 1125", "shared counter": "297000 2200 1350"}


@pytest.fixture(scope="module")
def run(boot):
    script = "".join(each([p], f"""
        kms on @ {MODES.get(case, "")}; pause {2900 if p.spi is not None else 1000}
        rig capture @ @; kms off @; pause 100; kms close @
        """) for case, p in BOARDS.items())
    return boot(list(BOARDS.values()), script)


@pytest.mark.parametrize("case", [case for case in BOARDS if case != "shared counter"])
def test_the_unit_lights_and_keeps_its_rules(run, case):
    model = run[BOARDS[case].name]
    assert_good(model)
    assert model.verdict.values("24 V up to ON")
    assert model.verdict.values("ON off to 24 V off")
    assert model.changes("pwm")[-1][1] == 0


def test_the_pulses_follow_any_frame_rate(run):
    [hz] = set(map(round, run[BOARDS["110 Hz"].name].verdict.values("dimming freq")))
    assert hz == 110


def test_a_period_that_is_refused_gives_way_to_the_boards(run):
    name = BOARDS["shared counter"].name
    assert_shows_card(run[name])
    assert run[name].verdict.broken == ["dimming frequency, Hz"]
    assert len([m for m in run.messages(f"{name}-backlight") if "refuses" in m]) == 1


def in_time(frame):
    """Appendix VI-2, T4."""
    return 6000 <= min(frame.gaps) and max(frame.gaps) <= 30_000


def test_one_transfer_where_the_controller_honours_word_delay(run):
    model = run[BOARDS["word delay"].name]
    assert model.spi_frames and all(map(in_time, model.spi_frames))
    assert {record.words[3] for record in model.log if record.name == "word"} == {"3"}


def test_a_transfer_for_each_word_elsewhere(run):
    """The first six frames find that out."""
    frames = run[BOARDS["quick transfers"].name].spi_frames
    gaps = sorted(gap for frame in frames[6:] for gap in frame.gaps)
    # An interrupt may stretch a pause that software makes.
    assert 6000 <= gaps[0] and gaps[-3] <= 30_000


def test_only_a_controller_that_can_do_neither_is_warned_of(run):
    assert run.console.count("ignores word_delay") == 1
    assert not in_time(run[BOARDS["neither"].name].spi_frames[-1])


def test_a_frame_is_repeated_in_case_it_was_lost(run):
    *_, first, second, third = run[BOARDS["word delay"].name].spi_frames
    assert first.data == second.data == third.data
    for before, after in [(first, second), (second, third)]:
        assert 990 * MS < after.start - before.start < 1010 * MS


def test_a_rail_that_was_lost_in_suspend_is_waited_for(boot):
    board = unit(CCFL, found_high=("unit-supply",), dts="""
        &@_unit_supply { regulator-always-on; };
        &@_power { rig,lost-in-suspend = "@.unit-supply"; };""")
    run = boot([board], """kms on a; pause 600; suspend_for 4
        pause 700; rig capture a a""")
    assert_good(run["a"])
    assert run["a"].verdict.values("24 V up to ON")


def test_brightness_survives_being_saved_while_blank(boot):
    """As systemd-backlight saves and loads it."""
    run = boot([unit(LED)], """cd /sys/class/backlight/*
        kms on a; echo 200 > brightness; pause 800; kms off a; cat actual_brightness""")
    assert run.output.split()[0] == "200"


LIT = ("supply", "enable", "backlight", "unit-supply", "powerdown", "map",
       "lvds-select", "bit-select")
HANDOVERS = named({
    "no readback": unit(LED, found_high=LIT, pwm="rig,found = <2500000 8333333 0>;",
                        dts='&@_power { rig,pulled-up = "@.backlight"; };'),
    "other polarity": unit(LED, found_high=LIT,
                           pwm="rig,found = <5833333 8333333 1>; rig,readback;"),
})


def test_a_boot_loaders_brightness_is_kept(boot):
    run = boot(list(HANDOVERS.values()), each(HANDOVERS.values(), "kms on @")
               + "pause 1000; mark taken; put 128 '/sys/class/backlight/*/brightness'\n"
               "pause 100; mark written")
    for p in HANDOVERS.values():
        model = run[p.name]
        assert model.times("backlight", 0)[0] > run.marks("written")[0]
        duties = [edge.value / 1e6 for edge in model.edges
                  if edge.signal == "duty" and edge.time < run.marks("taken")[0]]
        assert duties and duties == pytest.approx([0.3] * len(duties), abs=0.01)
        assert duty_at(model, run.marks("written")[0]) == pytest.approx(0.5, abs=0.01)
    assert any(record.name == "driven" and record.words == ["p0.backlight"]
               for record in run.log)
