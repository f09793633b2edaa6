# SPDX-License-Identifier: GPL-2.0-only
"""Transmitters that nothing holds back, whose data runs whenever the CRTC does."""

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import (DUAL, LED, SINGLE, assert_good, assert_rules_hold,
                     assert_shows_card, each, named, remarks, said, sequence)

pytestmark = pytest.mark.every_kernel

CODEC = dict(source="lvds-codec", has_powerdown=False)
BOARDS = named({
    "splitter": Pipeline(DUAL, has_powerdown=False),
    "splitter, with a wait to the cut": Pipeline(LED, has_powerdown=False),
    "splitter, with a supply to switch": Pipeline(
        DUAL, has_powerdown=False, extra_pins=("vcc",), found_high=("vcc",)),
    "codec": Pipeline(SINGLE, **CODEC, dts="""
        / { @_rail: @-rail { compatible = "regulator-fixed"; regulator-name = "@"; }; };
        &@_tx { power-supply = <&@_rail>; };"""),
    "codec, off-on-delay": Pipeline(SINGLE, has_enable=False, **CODEC, dts="""
        &@_supply { off-on-delay-us = <1100000>; };"""),
    "codec behind a source that waits": Pipeline(
        SINGLE, gate="", **CODEC, dts=sequence("source-delay-ms = <0>;")),
})


@pytest.fixture(scope="module")
def early(boot):
    """A quick unblank, a change of mode, a suspend and a shutdown."""
    def change(p):
        mode = p.panel.modes[-1]
        return f"kms on @ {mode.clock_hz // 1000} {mode.htotal} {mode.vtotal}"

    boards = list(BOARDS.values())
    script = "".join(each([p], f"""
        kms on @; pause 1100; kms off @; pause 100; kms on @; pause 1100
        {change(p)}; pause 1100""") for p in boards)
    return boot(boards, script + "suspend_for 4; pause 1100\n"
                + each(boards, "rig capture @ @") + "finish poweroff")


@pytest.mark.parametrize("case", ["splitter", "splitter, with a wait to the cut",
                                  "codec behind a source that waits"])
def test_every_rule_is_kept_where_a_hook_comes_before_the_data(early, case):
    p = BOARDS[case]
    assert_good(early[p.name])
    assert len(early[p.name].times("backlight")) == 4
    assert len(early[p.name].times("supply", 0)) == len(early[p.name].times("supply"))
    assert remarks(early, p) == []


def test_a_transmitters_own_supply_still_goes_off(early):
    model = early[BOARDS["splitter, with a supply to switch"].name]
    assert_shows_card(model)
    assert model.changes("vcc")[-1][1] == 0 and len(model.changes("vcc")) > 6
    # No strap may be high without that supply, so they fall just before it.
    assert model.verdict.broken == ["strap moves under data"]


def test_elsewhere_data_never_waits_on_a_panel_with_no_power(early):
    p = BOARDS["codec"]
    model = early[p.name]
    assert_shows_card(model)
    # The change of mode leaves the supply on.
    assert len(model.times("data")) == 4 and len(model.times("supply")) == 3
    for on in model.times("supply"):
        assert min(abs(on - data) for data in model.times("data")) < 2 * MS
    for off in model.times("supply", 0):
        assert 0 < min(off - data for data in model.times("data", 0)
                       if data < off) < 50 * MS
    assert len(remarks(early, p)) == 1
    assert said(early, p, "starts before the panel is prepared.*powerdown-gpios")


def test_a_supply_that_would_make_it_wait_stays_on(early):
    p = BOARDS["codec, off-on-delay"]
    model = early[p.name]
    assert_shows_card(model)
    assert set(model.verdict.broken) <= {
        "powered without data, ms", "supply up to valid data, ms",
        "gap in the data, ms"}
    assert len(remarks(early, p)) == 1
    assert said(early, p, "off-on-delay-us stays on.*powerdown-gpios")


def test_the_supply_outlasts_a_controller_that_unbinds(boot):
    run = boot([Pipeline(SINGLE, has_powerdown=False)],
               "pause 3000; unbind imx-lcdif '*lcdif'; pause 100", fbcon=True)
    assert_rules_hold(run["a"])
    assert run["a"].verdict.values("data off to supply off")


def test_a_source_that_reads_the_connector_gets_the_transmitters_input(boot):
    """vc4's DPI does so. 0x100a is RGB888_1X24; flag 8 drives on the falling edge."""
    run = boot([Pipeline(DUAL, gate="", dts="&@_rgb { pclk-sample = <1>; };")],
               "kms on a; pause 1100; rig capture a a")
    [(bus_format, flags)] = [map(int, record.words) for record in run.log
                             if record.name == "a.dpi"]
    assert bus_format == 0x100a and flags & 0b1100 == 8
    assert_good(run["a"])
