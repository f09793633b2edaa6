# SPDX-License-Identifier: GPL-2.0-only
"""Behind the unmodified drivers of other sources, and behind the patched ones."""

import functools
import re
from dataclasses import replace

import pytest

from rig.board.machine import Machine
from rig.board.unlisted_panels import UNLISTED, with_sequence
from rig.build import kernel as kernels, source_drivers
from rig.commands import demo
from rig.conftest import PINS
from rig.host import ROOT, run
from rig.sources import SOURCES
from scripts.lvds_tv.datasheets import Limit
from scripts.lvds_tv.verdict import MS

from .common import (DUAL, SINGLE, assert_good, assert_shows_card, each, named, panel,
                     remarks, said, sequence)
from .test_existing import EXCHANGED

pytestmark = pytest.mark.needs(kernel="KERNEL_LTS")
DSI = ["sn65dsi84", "tc358775", "lt9211"]
mainline = (pytest.mark.needs(kernel="KERNEL_MAINLINE") if "KERNEL_MAINLINE" in PINS
            else pytest.mark.skip(reason="needs the newest kernel: make test-all"))
# A blank, a quick unblank and a suspend, with the picture after each.
LIFE = """kms open @; kms on @; pause 1100; rig capture @ @-first; kms off @; pause 100
    kms on @; pause 1100; rig capture @ @-again"""
SLEEP = "suspend_for 3; pause 1100\n"
AWAKE = "rig capture @ @; kms off @"


def measured(sheet):
    """On a board whose supply was measured to rise in 2 ms."""
    return replace(sheet, sequence=replace(sheet.sequence, rise=Limit(2, 2)))


AUO, SHARP_DUAL, _, _, SIX_BITS = map(measured, UNLISTED)


def behind(sheet, source, name="a", dts="", **changes):
    p = demo.behind(sheet, source, name)
    node = "" if sheet in (SINGLE, DUAL) else with_sequence(sheet)
    return replace(p, dts=node + p.dts + dts, **changes)


@functools.cache
def machine(pin, source, patches=()):
    return Machine.with_source(kernels.build(pin), SOURCES[source], patches)


def live(folder, pin, boards, patches=()):
    return machine(pin, boards[0].source, patches).boot(
        folder, boards, "coldplug\n" + each(boards, LIFE) + SLEEP + each(boards, AWAKE))


def assert_lived(done, p):
    model = done[p.name]
    assert_good(model)
    assert not model.verdict.unproved, model.verdict.table()
    assert_shows_card(model, f"{p.name}-first")
    assert_shows_card(model, f"{p.name}-again")
    assert len(model.times("backlight")) == 3
    assert remarks(done, p) == []


# A window of 20 ms needs a delay near the one measured on the board.
MEASURED_MS = {"sn65dsi84": 13, "tc358775": 66, "lt9211": 258}
BRIDGED = named({
    (source, case): p for source in DSI for case, p in {
        "one link": behind(SINGLE, source),
        "two links": behind(DUAL, source, mapping="jeida-24"),
        "unlisted": behind(SHARP_DUAL, source, dts=sequence(
            f"source-delay-ms = <{MEASURED_MS[source]}>;"))}.items()})


@pytest.fixture(scope="module")
def bridged(tmp_path_factory):
    return live(tmp_path_factory.mktemp("dsi"), "KERNEL_LTS", list(BRIDGED.values()))


@pytest.mark.parametrize("case", BRIDGED, ids=" ".join)
def test_a_dsi_bridge_keeps_every_rule(bridged, case):
    assert_lived(bridged, BRIDGED[case])


@pytest.fixture(scope="module")
def variations(tmp_path_factory):
    boards = named({
        **{(source, "no delay"): replace(behind(DUAL, source), dts="")
           for source in DSI},
        **{(source, "slow bus"): behind(
            DUAL, source, dts="&@_i2c { clock-frequency = <100000>; };")
           for source in DSI},
        **{(source, "swapped"): behind(DUAL, source, dts=EXCHANGED, wiring=(1, 0))
           for source in ("sn65dsi84", "lt9211")},
        "slow parent": behind(SINGLE, "lt9211", dts="""
            / { @_parent: @-parent { compatible = "regulator-fixed";
                regulator-name = "@"; gpios = <&@_power 2 0>;
                startup-delay-us = <100000>; }; };
            &@_supply { vin-supply = <&@_parent>; };"""),
        "six bits": behind(SIX_BITS, "tc358775", mapping="jeida-18"),
    })
    return boards, machine("KERNEL_LTS", DSI[0]).boot(
        tmp_path_factory.mktemp("dsi"), list(boards.values()), "coldplug\n" + each(
            boards.values(), "kms on @; pause 1100; rig capture @ @; kms close @"))


@pytest.mark.parametrize("source", DSI)
@pytest.mark.thorough
def test_without_the_delay_the_overrun_names_it(variations, source):
    boards, done = variations
    p = boards[source, "no delay"]
    model = done[p.name]
    assert model.times("valid")[0] - model.times("supply")[0] > 49 * MS
    # The SN65DSI84 is right on the maximum, and the others far past it.
    if source != "sn65dsi84":
        assert model.verdict.broken == ["supply up to valid data, ms"]
        assert said(done, p, "too slow; .*source-delay-ms")
    # Prepare returns 20 ms after the switch. The manual's value must not exceed this.
    took = (model.times("data")[0] - model.times("supply")[0]) / MS - 20
    assert SOURCES[source].delay_ms <= took
    manual = (ROOT / "Documentation/gpu/lvds-tv/sources.rst").read_text()
    assert f"source-delay-ms = <{SOURCES[source].delay_ms}>" in manual


@pytest.mark.parametrize("case", [(source, "slow bus") for source in DSI]
                         + ["slow parent"], ids=str)
def test_a_slower_board_can_only_make_the_data_late(variations, case):
    boards, done = variations
    model = done[boards[case].name]
    assert set(model.verdict.broken) <= {"supply up to valid data, ms"}
    assert_shows_card(model)


@pytest.mark.parametrize("case", [("sn65dsi84", "swapped"), ("lt9211", "swapped"),
                                  "six bits"], ids=str)
def test_the_model_reads_order_and_depth_from_the_registers(variations, case):
    boards, done = variations
    assert_good(done[boards[case].name])


SOC_BOARDS = {"one link": (SINGLE, "vesa-24"), "two links": (DUAL, "jeida-24"),
              "unlisted": (AUO, "jeida-18")}


def soc(source, case, **changes):
    sheet, mapping = SOC_BOARDS[case]
    return behind(sheet, source, mapping=mapping, **changes)


@pytest.mark.parametrize("case", SOC_BOARDS)
def test_rk3288(tmp_path, case):
    p = soc("rk3288", case)
    assert_lived(live(tmp_path, "KERNEL_LTS", [p]), p)


@mainline
def test_mainlines_rockchip_driver_never_asks_the_panel(tmp_path):
    done = machine("KERNEL_MAINLINE", "rk3288").boot(
        tmp_path, [soc("rk3288", "one link")],
        "coldplug; kms on a; cat /sys/class/drm/*/modes")
    assert "1024x768" in done.output and "1366x768" not in done.output
    assert done["a"].times("data") and not done["a"].times("supply")


@mainline
@pytest.mark.parametrize("case", ["two links", "unlisted"])
def test_the_rockchip_patch_fixes_that(tmp_path, case):
    p = soc("rk3288", case)
    done = live(tmp_path, "KERNEL_MAINLINE", [p], source_drivers.patches("rockchip"))
    assert_lived(done, p)


@mainline
def test_tidss(tmp_path):
    boards = list(named({case: soc("tidss", case) for case in SOC_BOARDS}).values())
    done = live(tmp_path, "KERNEL_MAINLINE", boards)
    for p in boards:
        assert_lived(done, p)


def am62_overlay():
    """The overlay as it is shipped, in the place of the rig's own nodes."""
    includes = kernels.source("KERNEL_MAINLINE") / "include"
    text = run(["cpp", "-P", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                f"-I{includes}",
                ROOT / "dt-bindings/overlays/k3-am625-sk-lsc400hf03.dtso"])
    ours = ("panel supply backlight to_rgb0 to_rgb1 rgb0 rgb1 out0 out1").split()
    lines = '"", ' * 39 + '"@.supply", "@.backlight"'
    return "".join(f"/delete-node/ &@_{label};" for label in ours) + "".join(f"""
        oldi{i}: &@_oldi{i} {{ /delete-property/ ti,companion-oldi;
            /delete-property/ ti,secondary-oldi; status = "disabled"; }};
        oldi{i}_port0: &@_rgb{i}_port {{ }}; oldi{i}_port1: &@_out{i}_port {{ }};
        """ for i in (0, 1)) + f"""dss_ports: &@_dss_ports {{ }};
        main_gpio0: &@_power {{ gpio-line-names = {lines}; }};
        """ + re.sub("/dts-v1/;|/plugin/;", "", text).replace("@", "{at}")


@mainline
def test_the_am62_overlay_runs(tmp_path):
    p = soc("tidss", "two links", dts=am62_overlay(), has_enable=False)
    done = live(tmp_path, "KERNEL_MAINLINE", [p])
    assert_lived(done, p)
    assert done.messages("panel") == []


@mainline
def test_sun4i_takes_the_panel_for_rgb(tmp_path):
    p = soc("sun4i", "one link")
    done = machine("KERNEL_MAINLINE", "sun4i").boot(
        tmp_path, [p], "coldplug; echo detect > /sys/class/drm/card0-Unknown-1/status")
    assert len(said(done, p, "parallel RGB.*apply the sun4i patches")) == 1


@mainline
def test_sun4i_without_its_patches_is_an_early_source(tmp_path):
    p = soc("sun4i", "one link", dts=panel(
        f'compatible = "{SINGLE.compatible}", "panel-lvds";'))
    done = machine("KERNEL_MAINLINE", "sun4i").boot(
        tmp_path, [p], "modprobe -a fixed gpio_backlight panel-lvds-tv; coldplug\n"
        + each([p], f"{LIFE}; kms off @"))
    model = done["a"]
    assert "data without supply" in model.verdict.broken
    for data, supply in zip(model.times("data"), model.times("supply"), strict=True):
        assert 0 < supply - data < 2 * MS
    for data, supply in zip(model.times("data", 0), model.times("supply", 0),
                            strict=True):
        assert 0 < supply - data < 50 * MS
    assert len(said(done, p, "apply the sun4i patches")) == 1
    assert_shows_card(model, "a-again")


@mainline
@pytest.mark.parametrize("case", ["one link", "unlisted"])
def test_the_sun4i_patches_fix_both(tmp_path, case):
    p = soc("sun4i", case)
    patches = source_drivers.patches("sun4i")
    assert_lived(live(tmp_path, "KERNEL_MAINLINE", [p], patches), p)


LOADS = {
    "eight busy tasks": "hog 0 600 & " * 8,
    "a real-time task below ours": "hog 10 600 &",
    # From before the supply is due until after the data would have started.
    "a real-time task above ours": "(usleep 200000; hog 90 150) &",
}


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    boards = named({case: behind(SINGLE, "lt9211") for case in LOADS})
    boards["a client above ours"] = behind(SINGLE, "lt9211", "q")
    script = "coldplug; pause 1100\n" + "".join(
        each([boards[case]], f"kms open @; {load}\nkms on @; pause 1200; kms close @")
        for case, load in LOADS.items()) + "kms fifo - 90; kms on q; pause 1100"
    return boards, machine("KERNEL_LTS", DSI[0]).boot(
        tmp_path_factory.mktemp("load"), list(boards.values()),
        "hog() { echo hog - $1 $2 | client; }\n" + script)


@pytest.mark.parametrize("case", ["eight busy tasks", "a real-time task below ours",
                                  "a client above ours"])
@pytest.mark.thorough
def test_load_can_only_make_the_data_late(loaded, case):
    boards, done = loaded
    model = done[boards[case].name]
    assert model.times("backlight")
    assert set(model.verdict.broken) <= {"supply up to valid data, ms"}


def test_a_late_timer_still_switches_before_the_data_and_says_so(loaded):
    boards, done = loaded
    p = boards["a real-time task above ours"]
    model = done[p.name]
    assert model.times("supply")[0] - done.marks(f"{p.name}.on")[0] > 300 * MS
    assert model.times("supply")[0] < model.times("data")[0]
    assert said(done, p, "after source-delay-ms was over")


def test_a_delay_that_is_too_long_is_dropped(tmp_path):
    p = behind(SINGLE, "tc358775", dts=sequence("source-delay-ms = <200>;"))
    done = machine("KERNEL_LTS", DSI[0]).boot(
        tmp_path, [p], "coldplug; kms on a; rest a; kms on a; kms off a")
    first, second = (data - supply for data, supply in zip(
        done["a"].times("data"), done["a"].times("supply"), strict=True))
    assert -2 * MS < first < 0 and second > 20 * MS
    assert len(said(done, p, "before the panel was ready: lower source-delay-ms")) == 1


@pytest.mark.parametrize("name, source, error", [
    ("", "hdmi", "no source is called 'hdmi'; choose one of ldb, "),
    (DUAL.name, "sun4i", "sun4i has 1 link.*choose LTA230AN03-W")])
def test_the_demo_refuses_what_cannot_work(name, source, error):
    with pytest.raises(demo.InputError, match=error):
        demo.main(name, source)
