# SPDX-License-Identifier: GPL-2.0-only
"""The sequence holds at the panel, however the board switches its power."""

import pytest

from rig.board.pipeline import Pipeline

from .common import (CCFL, DUAL, LED, SINGLE, assert_good, assert_rules_hold, each,
                     named, said)

TWICE = """kms on @; pause 1100; kms off @; pause 100
    kms on @; pause 1100; rig capture @ @; kms close @"""
RAIL = dict(supply="always-on", found_high=("supply",))
NO_SUPPLY = "&@_panel { /delete-property/ power-supply; };"
NO_SWITCH = "&@_supply { /delete-property/ gpios; };"
BOARDS = named({
    "pin, always-on rail": Pipeline(SINGLE, switch="enable", **RAIL),
    "pin, no supply": Pipeline(DUAL, source="ldb", switch="enable",
                               dts=NO_SUPPLY, **RAIL),
    "pin, rail without a switch": Pipeline(
        SINGLE, switch="enable", found_high=("supply",), dts=NO_SWITCH),
    "pin, slow rail": Pipeline(SINGLE, switch="enable", ramp_ms=30, **RAIL),
    "pin, wait before the cut": Pipeline(LED, switch="enable", **RAIL),
    "one switch for 12 and 24 V, LED": Pipeline(LED, backlight="unit",
                                                unit_switch="supply"),
    "one switch for 12 and 24 V, CCFL": Pipeline(CCFL, backlight="unit",
                                                 unit_switch="supply"),
})


@pytest.fixture(scope="module")
def wired(boot):
    return boot(list(BOARDS.values()), each(BOARDS.values(), TWICE))


@pytest.mark.parametrize("case", BOARDS)
def test_the_spans_count_from_the_switch_that_powers_the_panel(wired, case):
    p = BOARDS[case]
    assert_good(wired[p.name])
    assert len(wired[p.name].verdict.values("supply up to data")) == 2
    [off_ms] = wired[p.name].verdict.values("supply off to on")
    assert 0 <= off_ms - p.panel.sequence.off_time.low < 3
    assert not said(wired, p, "stays powered")


def test_a_pin_is_the_switch_while_another_panel_holds_the_rail(boot):
    run = boot([Pipeline(SINGLE, supply="a"),
                Pipeline(DUAL, "b", supply="a", switch="enable")],
               "kms on a\n" + TWICE.replace("@", "b"))
    assert_good(run["b"])
    assert run["b"].verdict.values("supply off to on")


def test_a_maximum_that_the_rise_decides_is_not_proved(boot):
    # The first gets its data 58 ms after the switch, with 50 allowed once it is up.
    boards = [Pipeline(SINGLE, gate="rig,delay-ms = <28>;"),
              Pipeline(CCFL, "b"), Pipeline(SINGLE, "c")]
    run = boot(boards, each(boards, "kms on @; rest @; kms on @; kms off @"))
    for p in boards:
        doubted = p.name != "c"
        assert_rules_hold(run[p.name])
        assert run[p.name].verdict.unproved \
            == ["supply up to valid data, ms"] * doubted
        assert len(said(run, p, "not proved.*supply-rise-ms")) == doubted
        assert not said(run, p, "overrun")


def test_a_panel_that_stays_powered_without_data_is_reported(boot):
    boards = [Pipeline(DUAL, has_enable=False, **RAIL),
              Pipeline(DUAL, "b", supply="c", has_enable=False),
              Pipeline(SINGLE, "c", supply="c")]
    run = boot(boards, "kms on c\n" + each(
        boards[:2], "kms on @; kms off @; pause 1500; kms on @; kms off @"))
    for p in boards[:2]:
        assert run[p.name].verdict.broken == ["powered without data, ms"]
        assert len(said(run, p, "stays powered without data.*switch")) == 1
    assert not said(run, boards[2], "stays powered")


def test_the_rails_discharge_is_waited_for_before_a_reboot_too(boot):
    run = boot([Pipeline(SINGLE, dts="&@_supply { off-on-delay-us = <1400000>; };")],
               "kms on a; rest a; kms on a; finish reboot")
    unblank, reboot = run["a"].verdict.values("supply off to on")
    assert 1400 <= unblank < 1403 and 1400 <= reboot < 1500


@pytest.mark.thorough
def test_resume_from_hibernation_serves_the_off_time(sanitized, tmp_path):
    run = sanitized.boot(tmp_path, [Pipeline(CCFL)], """coldplug
        kms on a; pause 300; hibernate; pause 300; rig capture a a""",
                         cmdline="kmemleak=off")
    assert_good(run["a"])
    # Until the boot in between, and from its cut.
    before, after = run["a"].verdict.values("supply off to on")
    assert before > 2500 and 2000 <= after < 2100
