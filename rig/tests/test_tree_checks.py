# SPDX-License-Identifier: GPL-2.0-only
"""What make demo NODE= finds in a tree, and how it judges, without a boot."""

import re
from dataclasses import replace

import pytest

from rig.trial import checks, choice
from rig.trial.display import Display
from rig.trial.graft import Graft
from rig.trial.notes import Notes
from rig.trial.reading import Reading
from scripts.lvds_tv import devicetree, rules
from scripts.lvds_tv.datasheets import FALLBACK, Limit
from scripts.lvds_tv.verdict import MS, Verdict

from .boards import (CONTROLLER, DISABLED_PHY, INPUT, OTHER_PANEL, PANEL, board,
                     output)

FAULT, RISK, ADVICE = "fault", "risk", "advice"
OFF = 'status = "disabled";'
NO_SUPPLY = PANEL.replace("power-supply = <&vlcd>;", "")
NO_BACKLIGHT = PANEL.replace("backlight = <&backlight>;", "")
NO_PORT = re.sub("port {.*", "", PANEL)
# With these, a tree names nothing outside itself.
REST_OF_A_BOARD = """cpus { };
    vlcd: vlcd { compatible = "regulator-fixed"; gpio = <&gpio 0 1>; };
    backlight: light { compatible = "gpio-backlight"; gpios = <&gpio 1 0>; };"""
TWO_LINKS = re.sub("port {.*", """ports {
    port@0 { reg = <0>; panel_in: endpoint { remote-endpoint = <&to_panel>; }; };
    port@1 { reg = <1>; even_in: endpoint { remote-endpoint = <&to_even>; }; };
    };""", PANEL)
PX30, IMX6, IMX8MP = '"rockchip,px30-lvds"', '"fsl,imx6q-ldb"', '"fsl,imx8mp-ldb"'


def two_links(compatible, first, second, properties=""):
    return board(compatible, output(first) + output(second, "even"),
                 properties).replace(PANEL, TWO_LINKS)


def imx6(properties, first, second=""):
    return f"""{PANEL} ldb {{ compatible = {IMX6}; {properties}
        lvds-channel@0 {{ reg = <0>; {first} }};
        lvds-channel@1 {{ reg = <1>; {second} }}; }};"""


def rcar(companion):
    return f"""{TWO_LINKS}
        lvds@1 {{ compatible = "renesas,r8a77990-lvds"; {companion} {output(1)} }};
        two: lvds@2 {{ compatible = "renesas,r8a77990-lvds"; {output(1, "even")} }};"""


def regulator(name, rest=""):
    return f"""{name}: {name} {{ compatible = "regulator-fixed"; gpio = <&gpio 7 0>;
        enable-active-high; {rest} }};"""


def light(kind, rest, label="backlight"):
    return f'{label}: light {{ compatible = "{kind}-backlight"; {rest} }};'


def inside(parent, properties=""):
    return PANEL.replace("panel {", f"{parent} {{ {properties} panel {{") + "};"


# The tree, how grave the finding is, and what it says.
FOUND = {
    "two links of an RK3568, with no marks": (
        board('"rockchip,rk3568-lvds"', output(1), "dual-channel;"),
        RISK, "sends the even pixels on its first link"),
    "30 bits from an RK3568": (
        board('"rockchip,rk3568-lvds"', output(1)).replace("vesa-24", "vesa-30"),
        FAULT, "sends at most 8 bits a colour"),
    "a disabled PHY": (
        board(PX30, output(1), "phys = <&phy>;") + DISABLED_PHY,
        FAULT, "/phy is disabled, but /source needs it for phys: write status"),
    "the PHY's own supplier, second in its list": (
        board(PX30, output(1), "phys = <&phy>;") + f"""
        phy: phy {{ #phy-cells = <0>; clocks = <&cru 3>, <&pll>; }};
        cru: cru {{ #clock-cells = <1>; }}; pll: pll {{ #clock-cells = <0>; {OFF} }};
        """, FAULT, "/pll is disabled, but /phy needs it for clocks"),
    "a regulator on a disabled bus": (
        PANEL + f"i2c {{ {OFF} pmic {{ vlcd: ldo {{ }}; }}; }};",
        FAULT, "/i2c is disabled, but /panel needs it for power-supply"),
    "a disabled PWM": (
        PANEL + light("pwm", "pwms = <&pwm 0 5000>;")
        + f"pwm: pwm {{ #pwm-cells = <2>; {OFF} }};", FAULT, "/pwm is disabled"),
    "a disabled channel": (
        imx6("", OFF + output(4)), FAULT, "channel@0 is disabled, but feeds the panel"),
    "a disabled display controller": (
        board(PX30, INPUT + output(1)) + CONTROLLER + f"&controller {{ {OFF} }};",
        FAULT, "/controller is disabled, but feeds /source"),
    "a disabled display subsystem": (
        PANEL + f'card {{ compatible = "rockchip,display-subsystem"; {OFF} }};',
        FAULT, "/card is disabled"),
    "a child of a DSI host": (
        inside("dsi@1000"), FAULT, "child of a DSI host, so it never reaches"),
    "a child of a DSI host that an overlay names": (
        inside("&mipi_dsi"), FAULT, "child of a DSI host"),
    "a child of some device": (
        inside("chip", 'compatible = "example,chip";'), RISK, "only if the driver of"),
    "a whole board with no link": (
        NO_PORT + REST_OF_A_BOARD, FAULT, "/panel is connected to no source"),
    "a node with no port": (NO_PORT, ADVICE, "half of a node.*fdtoverlay"),
    "a link in one direction": (
        board(PX30, "port@1 { reg = <1>; to_panel: endpoint { }; };"),
        FAULT, "does not point back at the panel"),
    "the wrong port of a bridge": (
        board('"lontium,lt9211"', output(1)), FAULT, "move the endpoint to port@2"),
    "the wrong port of a channel": (
        imx6("", output(1)), FAULT, "move the endpoint to port@4"),
    "the wrong port for the second link": (
        two_links('"toshiba,tc358775"', 1, 3), FAULT, "on port@3 .* on port@2"),
    "two links on a chip with one": (
        two_links(PX30, 1, 2), FAULT, "has 2 links, .* which has only 1"),
    "one link of a listed panel's two": (
        board('"st,stm32mp25-lvds"', output(1)).replace(
            "panel-lvds-tv", "samsung,lsc400hf03-w"), FAULT, "2 links, but 1 is"),
    "two sources that are not paired": (rcar(""), FAULT, "no renesas,companion"),
    "two panels on an i.MX6 that splits": (
        imx6("fsl,dual-channel;", output(4), output(4, "other")) + OTHER_PANEL,
        FAULT, "go to /panel and /other: .*remove fsl,dual-channel"),
    "the channel that a split ignores": (
        imx6("fsl,dual-channel;", "", output(4)), FAULT, "ignores lvds-channel@1"),
    "two panels on an i.MX8MP": (
        board(IMX8MP, output(1) + output(2, "other")) + OTHER_PANEL,
        FAULT, "go to /panel and /other"),
    "a channel's own mapping": (
        imx6("", 'fsl,data-mapping = "jeida"; fsl,data-width = <24>;' + output(4)),
        FAULT, "overrides the panel's vesa-24 with jeida-24"),
    "ten bits": (
        board(PX30, output(1)).replace("vesa-24", "vesa-30"), FAULT, '"jeida-24"'),
    "an RK3288 left at RGB": (
        board('"rockchip,rk3288-lvds"', output(1)), FAULT, 'rockchip,output = "lvds"'),
    "the panel's regulator, unused": (
        NO_SUPPLY + regulator("vcc_lcd"), FAULT, "no node uses /vcc_lcd, so Linux"),
    "some regulator unused, and no supply": (
        NO_SUPPLY + regulator("v12"), RISK, "no node uses /v12.* feeds the panel"),
    "the backlight's regulator, unused": (
        PANEL + regulator("lcd_bl_en"), RISK, "feeds the backlight"),
    "a gpio-backlight that is not named": (
        NO_BACKLIGHT + light("gpio", "gpios = <&gpio 1 0>;", "lamp"),
        FAULT, "write backlight = <&lamp>"),
    "a pwm-backlight that is not named": (
        NO_BACKLIGHT + light("pwm", ""), RISK, "does not name the backlight /light"),
    "a second GPIO of a backlight": (
        PANEL + light("gpio", "gpios = <&soc 1 0>, <&soc 2 0>;"),
        FAULT, "the second is never driven"),
    "a pin that gpio-backlight does not read": (
        PANEL + light("gpio", "gpios = <&gpio 1 0>; enable-gpios = <&gpio 2 0>;"),
        FAULT, "enable-gpios in /light is never driven"),
    "a supply that gpio-backlight does not read": (
        PANEL + light("gpio", "gpios = <&gpio 1 0>; power-supply = <&v24>;")
        + regulator("v24"), RISK, "never switches /v24 on"),
    "a backlight that starts dark": (
        PANEL + light("pwm", "default-brightness-level = <0>;"),
        FAULT, "starts at brightness 0"),
    "a logo and an off-on delay": (
        PANEL + "&vlcd { regulator-boot-on; off-on-delay-us = <350000>; };", ADVICE,
        "stalls the boot .* leave off-on-delay-us out, .* off-time-ms = <350>"),
}

GOOD = {
    "a node alone": PANEL,
    "a whole board": board(IMX8MP, INPUT + output(2)) + CONTROLLER + REST_OF_A_BOARD,
    "a source that names its panel": (
        NO_PORT + REST_OF_A_BOARD + "rgb { nvidia,panel = <&{/panel}>; };"),
    "a panel on a simple bus": inside("soc", 'compatible = "simple-bus";'),
    "two sources that are paired": rcar("renesas,companion = <&two>;"),
    "an i.MX6 that splits": imx6("fsl,dual-channel;", output(4)),
    "two panels on an i.MX6": imx6("", output(4), output(4, "other")) + OTHER_PANEL,
    "a disabled second panel": (
        board(IMX8MP, output(1) + output(2, "other"))
        + OTHER_PANEL.replace("port {", OFF + "port {")),
    "one controller of two disabled": imx6("", INPUT + output(4) + """port@1 {
        reg = <1>; mux: endpoint { remote-endpoint = <&ipu>; }; };""") + CONTROLLER
    + f"""&controller {{ {OFF} }};
        ipu {{ port {{ ipu: endpoint {{ remote-endpoint = <&mux>; }}; }}; }};""",
    "ten bits behind an encoder": (
        board('"lvds-encoder"', output(1)).replace("vesa-24", "jeida-30")),
    "another device's unused regulator": PANEL + regulator("wifi"),
    "a regulator that stays on": NO_SUPPLY + regulator("lcd", "regulator-always-on;"),
    "another panel's regulator and backlight": (
        NO_BACKLIGHT + regulator("lcd") + light("pwm", "", "lamp")
        + f"spare {{ {OFF} power-supply = <&lcd>; backlight = <&lamp>; }};"),
    "a logo": PANEL + "&vlcd { regulator-boot-on; };",
    "an off-on delay": PANEL + "&vlcd { off-on-delay-us = <350000>; };",
}


def display_of(text, folder):
    (folder / "board.dtsi").write_text(text)
    tree = devicetree.load(folder / "board.dtsi")
    return Display(tree, next(node for node in tree.walk() if node.name == "panel"))


def notes_on(text, folder):
    display, notes = display_of(text, folder), Notes()
    checks.run(display, notes)
    Graft(display, display.panel.compatible, notes)
    return notes


@pytest.mark.parametrize("case", FOUND)
def test_what_the_tree_shows(case, tmp_path):
    text, kind, pattern = FOUND[case]
    notes = notes_on(text, tmp_path)
    assert len(notes.changes) == 1 and re.search(pattern, notes.changes[0]), notes
    assert len(notes.known.faults) == (kind == FAULT)
    assert len(notes.known.risks) == (kind == RISK)


@pytest.mark.parametrize("case", GOOD)
def test_a_good_tree_has_nothing_to_change(case, tmp_path):
    assert notes_on(GOOD[case], tmp_path).changes == []


def test_a_refused_second_port_may_be_a_clone(tmp_path):
    notes = Notes()
    checks.links.explain_refusal(display_of(PANEL, tmp_path), notes)
    assert notes.changes == []
    checks.links.explain_refusal(display_of(TWO_LINKS, tmp_path), notes)
    assert "remove port@1" in notes.changes[0]


def test_a_vendors_binding_is_not_given_to_mainlines_driver(tmp_path):
    mainline = display_of(board(IMX8MP, output(1)), tmp_path)
    vendor = display_of(board(IMX8MP, output(1), channel="lvds-channel@0"), tmp_path)
    assert choice.named(mainline, "") == choice.Choice("ldb", own=True)
    assert choice.named(vendor, "") is None


@pytest.mark.parametrize("links, khz, mapping, release, wanted", [
    (1, 80_000, "jeida-18", "6.12.1", "ldb"),
    (2, 160_000, "vesa-24", "6.12.1", "ldb"),
    (1, 80_001, "vesa-24", "6.12.1", "rk3288"),
    (1, 80_001, "vesa-24", "7.3.0", "logic"),
    (1, 74_250, "vesa-30", "6.12.1", "logic"),
    (4, 297_000, "vesa-24", "6.12.1", "logic")])
def test_the_stand_in_is_an_socs_output_if_it_can_be(links, khz, mapping, release,
                                                     wanted):
    state = "\n".join([
        f"mapping: {mapping}", f"timing: {khz} kHz, 1280x800 of 1440x823",
        "data to backlight on: min 200000 us",
        *(f"port@{i}: pixels {i + 1}" for i in range(links))])
    assert choice.stand_in(Reading(state), release).name == wanted


@pytest.mark.parametrize("node_gives, broken", [
    ({}, []),
    ({"stop_to_cut": Limit(0)}, []),
    ({"stop_to_cut": Limit(0, 50)}, ["powered without data, ms"]),
    ({"off_time": Limit(2000)}, ["supply off to on, ms"])])
def test_only_the_nodes_own_limits_fail_an_unlisted_panel(node_gives, broken):
    """It keeps its power for 3 s after the data, and is then off for only 1 s."""
    sequence, verdict = replace(FALLBACK, **node_gives), Verdict()
    edges = [rules.Edge(ms * MS, signal, value) for ms, signal, value in [
        (0, "supply", 1), (40, "data", 1), (100, "data", 0), (3100, "supply", 0),
        (4100, "supply", 1)]]
    rules.judge_panel(verdict, sequence, [], edges)
    breached = verdict.broken
    verdict.only_warn_of_assumed_limits(sequence)
    assert len(breached) == 2 and verdict.broken == broken
    assert sorted(verdict.broken + verdict.warnings) == breached


@pytest.mark.parametrize("node_gives, fails", [({}, False),
                                               ({"supply_to_data": Limit(10)}, True)])
def test_an_early_source_fails_only_a_node_that_gives_the_order(node_gives, fails):
    sequence, verdict = replace(FALLBACK, **node_gives), Verdict()
    edges = [rules.Edge(ms * MS, signal, 1)
             for ms, signal in enumerate(["data", "supply", "pins"])]
    rules.judge_panel(verdict, sequence, [], edges)
    verdict.only_warn_of_assumed_limits(sequence)
    breached = ["data without supply", "option pin moves under data"]
    assert (verdict.broken, verdict.warnings) == (
        (breached, []) if fails else ([], breached))
