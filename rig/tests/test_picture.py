# SPDX-License-Identifier: GPL-2.0-only
"""Every panel, mapping, mode and source gives the test card, bit for bit."""

import re
from dataclasses import replace

import pytest

from rig.board.machine import card
from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import described
from rig.commands.pictures import FAULTS, show
from scripts.lvds_tv.datasheets import FALLBACK, PANELS, Timing

from .common import (DUAL, LED, SINGLE, assert_good, assert_rules_hold,
                     assert_shows_card, each, named)


@pytest.mark.parametrize("panel", PANELS, ids=lambda panel: panel.name)
def test_each_mapping_in_each_mode(boot, panel):
    boards = named({m: Pipeline(panel, mapping=m) for m in panel.mappings})
    run = boot(list(boards.values()), each(boards.values(), "".join(
        f"kms on @ {mode.clock_hz // 1000} {mode.htotal} {mode.vtotal}; "
        f"pause 1100; rig capture @ @-{i}\n"
        for i, mode in enumerate(panel.modes)) + "kms close @"))
    for mapping, p in boards.items():
        model = run[p.name]
        assert_rules_hold(model)
        assert len(model.verdict.values("data to backlight")) == len(panel.modes)
        for i, mode in enumerate(panel.modes):
            assert model.scanout(f"{p.name}-{i}").timing == mode
            assert_shows_card(model, f"{p.name}-{i}")
        assert "30" not in mapping or model.received(f"{p.name}-0").bits == 10


def undescribed(panel, mapping):
    """The same panel, bound through the fallback: JEIDA is then active."""
    inverted = ("&@_panel { lvds-select-gpios = <&@_pins 1 1>; };"
                if not panel.jeida_level else "")
    return Pipeline(replace(panel, sequence=FALLBACK), mapping=mapping,
                    dts=described(panel, "panel-lvds-tv") + inverted,
                    supply="always-on" if inverted else "own")


OURS = named({
    "ldb, one link": Pipeline(SINGLE, source="ldb", mapping="vesa-24"),
    "ldb, two links": Pipeline(DUAL, source="ldb", mapping="jeida-24"),
    "lvds-codec": Pipeline(SINGLE, source="lvds-codec"),
    **{f"{chip}, {panel.links}": Pipeline(panel, source=chip)
       for chip in ("thc63lvd823b", "ds90c187", "ds90c387")
       for panel in (SINGLE, DUAL)},
    "output enable": Pipeline(DUAL, extra_pins=("oe", "vcc")),
    "crossed, with swap": Pipeline(DUAL, extra_pins=("swap",), wiring=(1, 0),
                                   described=(1, 0)),
    "pwm-backlight": Pipeline(SINGLE, backlight="pwm"),
    "no backlight": Pipeline(SINGLE, backlight="none"),
    "falling edge": Pipeline(SINGLE, dts="&@_rgb { pclk-sample = <0>; };"),
    "rising edge": Pipeline(SINGLE, dts="&@_rgb { pclk-sample = <1>; };"),
    "any panel, 1": undescribed(SINGLE, "vesa-24"),
    "any panel, 2": undescribed(DUAL, "jeida-30"),
    "any panel, 4": undescribed(LED, "vesa-30"),
    "any panel, 4 at 8 bits": undescribed(LED, "jeida-24"),
    "panel-lvds": Pipeline(DUAL, dts=described(DUAL, "panel-lvds")),
    "panel-simple": Pipeline(DUAL, dts="""&@_panel {
        compatible = "auo,g133han01"; /delete-property/ data-mapping; };"""),
})


@pytest.fixture(scope="module")
def sources(boot):
    boards = list(OURS.values())
    return boot(boards, "".join(map(show, boards)))


@pytest.mark.parametrize("case", OURS)
@pytest.mark.every_kernel
def test_source(sources, case):
    model = sources[OURS[case].name]
    assert_shows_card(model)
    if not case.startswith("panel-"):
        assert model.verdict.broken \
            == ["powered without data, ms"] * (OURS[case].supply == "always-on")


def test_the_fallback_says_that_its_sequence_is_assumed(sources):
    assert any("no descriptor for acme,tv" in message for message in
               sources.messages(f"{OURS['any panel, 4'].name}-panel"))


@pytest.mark.every_kernel
def test_pclk_sample_reaches_the_display_controller(sources):
    inverted_clock = 1 << 3
    falling, rising = (sources[name].scanout(name).control for name in
                       (OURS["falling edge"].name, OURS["rising edge"].name))
    # To be sampled on the rising edge, data is driven on the falling one.
    assert rising & inverted_clock and not falling & inverted_clock


@pytest.mark.thorough
def test_an_unknown_strap_with_the_older_suffix_is_only_warned_of(boot):
    p = Pipeline(DUAL, source="thc63lvd823b",
                 dts="&@_tx { map-gpio = <&@_power 2 0>; };")
    run = boot([p], show(p))
    assert_shows_card(run["a"])
    assert any(message.startswith("map-gpio: no such pin is known")
               for message in run.messages("a-tx"))


@pytest.mark.thorough
def test_the_rig_catches_wrong_straps_and_wiring(boot):
    boards = list(FAULTS.values())
    run = boot(boards, "".join(map(show, boards)))
    for p in boards:
        expected = card(p.panel.size)
        assert run[p.name].frame(p.name).differences(expected) == 0
        received = run[p.name].received(p.name)
        assert received.pixels.any() and received.differences(expected) > 1e5


@pytest.mark.parametrize("panel", PANELS, ids=lambda panel: panel.name)
@pytest.mark.needs(layer="modetest")
def test_modetest_lists_and_sets_every_mode(boot, panel):
    board = Pipeline(panel, dts="&@_panel { rotation = <180>; };")
    run = boot([board], "modetest -M imx-lcdif -c\n" + "".join(
        f"sleep 4 | modetest -M imx-lcdif -s 'LVDS-1:#{i}'\n"
        for i in range(len(panel.modes))), layers=["modetest"])
    listed = [(Timing(1000 * int(khz), int(htotal), int(vtotal)), kind)
              for htotal, vtotal, khz, kind in re.findall(
                  r"#\d+ \S+ \S+ (?:\d+ ){3}(\d+) (?:\d+ ){3}(\d+) (\d+) "
                  r"flags.*type: (.*)", run.output)]
    assert len(listed) == len(panel.modes) and set(dict(listed)) == set(panel.modes)
    assert [mode for mode, kind in listed if "preferred" in kind] == panel.modes[:1]
    assert "%.0fx%.0f" % panel.size_mm in run.output
    assert re.search(r"panel orientation:\n.*\n.*\n\s*value: 1\n", run.output)
    assert {e.timing for e in run["a"].edges if e.timing} == set(panel.modes)
    assert len(run["a"].times("backlight")) == len(panel.modes)
    assert_rules_hold(run["a"])


def test_the_users_card_tool(boot):
    run = boot([Pipeline(SINGLE)], """
        section list; lvds-tv-card -m 1 -t 4 &
        pause 3000; rig capture a a
        section busy; lvds-tv-card || echo "status $?"
        wait $!
        section wrong
        for words in '-m 9' '-m x' '-d /dev/dri/card7' '-d /dev/null'; do
            lvds-tv-card $words || echo "status $?"
        done""")
    assert_good(run["a"])
    assert "* 1: 1366x768 at 60.000 Hz" in run.sections["list"]
    assert "another program has the display" in run.sections["busy"]
    assert re.search("no such mode.*status 1.*not a whole number.*status 2"
                     ".*devices_deferred.*status 1.*not a display.*status 1",
                     run.sections["wrong"], re.S)
