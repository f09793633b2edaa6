# SPDX-License-Identifier: GPL-2.0-only
"""make demo NODE=, with boards as users have them."""

import re

import pytest
from PIL import Image

from rig.board import machine_choice
from rig.build import kernel
from rig.build.schemas import BINDINGS, compile_tree
from rig.tests.boards import CONTROLLER, DISABLED_PHY, INPUT, OTHER_PANEL, board, output
from rig.tests.common import SHARP_NODE

SHARP = SHARP_NODE.read_text()
HOLDS, RIGHT = "Verdict: every rule holds", "differ from the test card: 0 "
SOC = """gpio1: gpio { gpio-controller; #gpio-cells = <2>; };
    pwm1: pwm { #pwm-cells = <3>; };"""
# So that the splitter's 10 ms fit the panel's 20.
QUICK = SHARP.replace("rise-ms = <0 10>", "rise-ms = <0 5>") + SOC
NO_ENABLE = re.sub(r"enable-gpios.*", "", QUICK)


def fixed(label, rest):
    return f"""{label}: {label} {{ compatible = "regulator-fixed";
        regulator-name = "{label}"; {rest} }};"""


def switch(pin):
    return f"gpio = <&gpio1 {pin} GPIO_ACTIVE_HIGH>; enable-active-high;"


def outputs_to(links, first=1):
    """A source's ports, which lead to these of the Sharp's."""
    return "ports { %s };" % "".join(
        f"""port@{first + i} {{ reg = <{first + i}>; lvds_out{link}: endpoint {{
            remote-endpoint = <&{{/panel/ports/port@{link}/endpoint}}>; }}; }};"""
        for i, link in enumerate(links))


def source(compatible, rest="", outputs=(0, 1), first=1):
    return f"""source {{ compatible = {compatible}; {rest}
        {outputs_to(outputs, first)} }};"""


def on_i2c(text):
    return f"i2c {{ clock-frequency = <400000>; {text} }};"


def exchanged(text):
    other = {"odd": "even", "even": "odd"}
    return re.sub("odd|even", lambda found: other[found[0]], text)


ROOMY = QUICK.replace("supply-to-data-ms = <0 20>", "supply-to-data-ms = <0 60>")
ROCKCHIP = """lvds { compatible = "rockchip,rk3288-lvds"; rockchip,output = "duallvds";
        ports { port@1 { reg = <1>; out: endpoint { remote-endpoint = <&in>; }; }; };
    };
    panel { compatible = "simple-panel"; bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_SPWG>;
        data-mapping = "vesa-24"; backlight = <&backlight>; power-supply = <&vlcd>;
        reset-gpios = <&gpio7 RK_PA3 GPIO_ACTIVE_LOW>; enable-delay-ms = <123>;
        display-timings { native-mode = <&second>; first { TIMING };
            second: second { TIMING }; };
        port { in: endpoint { remote-endpoint = <&out>; }; }; };""".replace(
    "TIMING", re.search(r"panel-timing {(.*?)};", SHARP, re.S)[1]
).replace("1024", "1000", 1)
LG = SOC + fixed("v24", switch(1)) + """
    spi { unit: backlight@0 { compatible = "lg,lc320eud-sdp1-backlight"; reg = <0>;
        spi-max-frequency = <250000>; power-supply = <&v24>; pwms = <&pwm1 0 8333333 0>;
        enable-gpios = <&gpio1 2 0>; status-gpios = <&gpio1 3 0>; }; };
    panel { compatible = "lg,lc320eud-sdp1", "panel-lvds"; data-mapping = "vesa-30";
        power-supply = <&vlcd>; backlight = <&unit>;
        bit-select-gpios = <&gpio1 4 1>; };"""

# The tree, the exit status, and what the output has.
CASES = {
    "its own source": (
        SHARP + source('"fsl,imx8mp-ldb"'), 0,
        ["behind its own source, fsl,imx8mp-ldb", HOLDS, RIGHT, "logged: - nothing"]),
    "the enable pin is the switch": (
        QUICK + fixed("vlcd", "regulator-always-on;"), 0,
        [HOLDS, RIGHT, r"off to on, ms >= 1000 1000\."]),
    "a rail that others hold": (
        NO_ENABLE + fixed("vlcd", switch(1)) + "mmc { vmmc-supply = <&vlcd>; };", 1,
        ["/vlcd also feeds /mmc", "Broken: powered without data",
         "nothing switches the"]),
    "a rail that others hold, and the enable pin": (
        QUICK + fixed("vlcd", switch(1)) + "mmc { vmmc-supply = <&vlcd>; };", 0,
        ["/vlcd also feeds /mmc", HOLDS, RIGHT, "logged: - nothing"]),
    "a PMIC behind a switch, and only a PWM": (
        NO_ENABLE + fixed("vlcd", f"{switch(1)} vin-supply = <&ldo>;") + """
        pmic { ldo: ldo3 { regulator-min-microvolt = <5000000>;
            regulator-max-microvolt = <5000000>; }; };
        backlight: backlight { compatible = "pwm-backlight"; pwms = <&pwm1 0 500 1>;
            brightness-levels = <0 9>; default-brightness-level = <1>; };""", 0,
        ["/pmic/ldo3 is played by a plain switch", HOLDS, RIGHT,
         r"backlight on, ms >= 300 300\."]),
    "one GPIO for the supply and the enable pin": (
        QUICK + fixed("vlcd", "gpio = <&gpio1 3 GPIO_ACTIVE_HIGH>;"), 1,
        ["without enable-active-high", "/panel: error -16: cannot get enable-gpios",
         "gpio in /vlcd and enable-gpios in /panel are one GPIO", "NO PICTURE"]),
    "a node that the driver refuses": (
        QUICK.replace("off-time-ms = <1000>", "off-time-ms = <1>"), 1,
        ["/panel: .*off-time-ms is 1, which looks like seconds", "NO PICTURE"]),
    "a graph that only the real source makes wrong": (
        exchanged(QUICK) + source('"fsl,imx93-ldb"'), 1,
        ["but /source does not swap its links", "NO PICTURE"]),
    "a source that the rig lacks": (
        QUICK.replace("width-mm", "data-mirror; colour; width-mm")
        + source('"renesas,r8a77990-lvds"', "renesas,companion = <&second>;", [0])
        + "second: companion { %s };" % outputs_to([1]), 0,
        ["since the rig has no renesas,r8a77990-lvds", RIGHT,
         "Verdict: INCOMPLETE.* Not judged: the source's side: /source was not tried$",
         "logged: - panel-lvds-tv /panel: colour in /panel is not acted on[^-]* Rule"]),
    "links that the source swaps": (
        exchanged(ROOMY) + on_i2c(source('"ti,sn65dsi84"', first=2)), 0, [RIGHT]),
    "a slow source": (
        QUICK + on_i2c(source('"toshiba,tc358775"')), 1,
        ["as source-delay-ms", "Broken: supply up to valid data", RIGHT]),
    "a mapping that the source lacks": (
        SHARP.replace("vesa-24", "vesa-30") + source('"fsl,imx8mp-ldb"'), 1,
        ["Unsupported LVDS bus format", "differ from the test card: [1-9]",
         'write data-mapping = "jeida-24"', "Verdict: WRONG PICTURE"]),
    "a clock that the source lacks": (
        SHARP.replace("108000000 140000000", "170000000 170000000")
        + source('"fsl,imx8mp-ldb"'), 1,
        ["more than the 80 MHz", "NO PICTURE.*no usable"]),
    "a transmitter with crossed links": (
        QUICK + source('"thine,thc63lvd827", "lvds-splitter"', """vcc-supply = <&vtx>;
            swap-gpios = <&gpio1 8 0>; powerdown-gpios = <&gpio1 9 1>;""", (1, 0)), 0,
        ["its own source, thine,thc63lvd827", HOLDS, RIGHT]),
    "Rockchip's spelling": (
        ROCKCHIP, 0,
        [r'write compatible = "panel-lvds-tv";.*panel-simple binds to "simple-panel"',
         "1280x1024 at .* 2 link", "own source, rockchip", ">= 123 ", RIGHT,
         "Not judged: the panel's own limits"]),
    "a model that another driver takes": (
        QUICK.replace("sharp,lq190e1lw72", "auo,p320hvn03"), 0,
        ['write compatible = "panel-lvds-tv";.*'
         'panel-simple binds to "auo,p320hvn03"']),
    "an LG module with no port yet": (
        LG, 0, ['write compatible = "lg,lc320eud-sdp1";', "tried with 4 link", RIGHT,
                "24 V up to ON, ms >= 500", "dimming frequency, Hz", HOLDS]),

    # Boards that would show no right picture.
    "a link on the wrong port": (
        board('"ti,sn65dsi83"', output(3)), 1,
        ["move the endpoint to port@2", "NO PICTURE, since the source did not start"]),
    "a link on the input port": (
        board('"lvds-encoder"', output(0)), 1,
        ["move the endpoint to port@1", "NO PICTURE, since .* input port"]),
    "two links on a chip that has one": (
        ROOMY + on_i2c(source('"ti,sn65dsi83"', first=2)), 1,
        ['write compatible = "ti,sn65dsi84"', "Verdict: WRONG PICTURE",
         "the source sends 1 link"]),
    "a DSI input with no lanes": (
        board('"ti,sn65dsi83"', output(2) + INPUT) + CONTROLLER, 1,
        ["sn65dsi83 .*failed to attach DSI host", "NO PICTURE, since the source"]),
    "a second panel on an LDB that splits": (
        board('"fsl,imx8mp-ldb"', output(1) + output(2, "other")) + OTHER_PANEL, 1,
        ["Error getting dual link configuration", "go to /panel and /other",
         "NO PICTURE, since the source"]),
    "a fault on the side that is not tried": (
        board('"rockchip,px30-lvds"', output(1), "phys = <&phy>;") + DISABLED_PHY, 1,
        [RIGHT, "Verdict: NO PICTURE, or a wrong one, on your board",
         "Cause: /phy is disabled"]),
    "a backlight pin that is never driven": (
        board() + """backlight: light { compatible = "gpio-backlight";
            gpios = <&gpio 4 0>, <&gpio 5 0>; };""", 1,
        ["Verdict: NO PICTURE, since the panel stays dark", "second is never driven",
         "Cause: the backlight is off"]),

    # Good boards, which neither an assumed limit nor the rig's rewiring may fail.
    "the LDB's second channel alone": (
        board('"fsl,imx8mp-ldb"', output(2)), 0, ["its own source", HOLDS]),
    "an i.MX93": (board('"fsl,imx93-ldb"', output(1)), 0, ["its own source", HOLDS]),
    "an i.MX6SX": (board('"fsl,imx6sx-ldb"', output(1)), 0, ["its own source", HOLDS]),
    "the AM62's second OLDI alone": (
        board() + """dss { compatible = "ti,am625-dss"; oldi-transmitters {
            oldi@1 { reg = <1>; ports { %s }; }; }; };""" % output(1), 0,
        ["its own source, ti,am625-dss", HOLDS]),
    "the AM62's two OLDIs": (
        SHARP + """dss { compatible = "ti,am625-dss"; oldi-transmitters {
            first: oldi@0 { reg = <0>; ti,companion-oldi = <&second>; %s };
            second: oldi@1 { reg = <1>; ti,companion-oldi = <&first>;
                ti,secondary-oldi; %s }; }; };""" % (outputs_to([0]), outputs_to([1])),
        0, ["its own source, ti,am625-dss", HOLDS]),
    "no switch, and no maximum": (
        re.sub(r"power-supply.*?;|(?<=<0) 45", "", board()), 0,
        [RIGHT, r"\(A\) [\d. to]+ warning", "Verdict: INCOMPLETE",
         "Warning: powered without data"]),
    "an odd line on a source that splits one port": (
        board('"fsl,imx6q-ldb"', output(4), "fsl,dual-channel;", "lvds-channel@0")
        .replace("hsync-len = <48>", "hsync-len = <47>"), 0,
        ["2 link", "does not divide among 2 links", RIGHT, "Verdict: INCOMPLETE"]),
    "the delay of a source that the rig lacks": (
        board().replace("off-time-ms", "source-delay-ms = <60>; off-time-ms"), 0,
        ["source-delay-ms is left out", HOLDS]),
    "the clock of one link, taken for the whole panel's": (
        board().replace("<30000000>", "<15000000>"), 0,
        [RIGHT, "Verdict: INCOMPLETE", r"May be dark: the timing gives only \d+"]),
    "a link that is too fast for the LDB": (
        board().replace("<30000000>", "<84000000>").replace("<800>", "<2400>"), 0,
        ["a stand-in, rockchip,rk3288-lvds", HOLDS]),
}


@pytest.fixture
def quick(monkeypatch):
    """The rig's own kernel boots much sooner than Debian's, and has lockdep."""
    monkeypatch.setattr(machine_choice, "machine", machine_choice.built_machine)


@pytest.mark.parametrize("case", CASES)
def test_a_board(case, quick, shown, tmp_path):
    text, wanted, patterns = CASES[case]
    (tmp_path / "board.dtsi").write_text(text)
    (tmp_path / "board.png").write_text("an earlier run's")
    status, out = shown(node=tmp_path / "board.dtsi")
    assert status == wanted, out
    assert [pattern for pattern in patterns if not re.search(pattern, out)] == [], out
    assert (tmp_path / "board.png").exists() == ("Pixels that differ" in out)
    assert out.count("Verdict: ") == 1
    assert bool(status) != bool(re.search("Verdict: (every rule|INCOMPLETE)", out))


def test_a_mainline_boards_blob(shown, tmp_path):
    tree = kernel.source("KERNEL_MAINLINE")
    _, out = shown(node=compile_tree(
        tree, tree / "arch/arm64/boot/dts/freescale/imx8mm-phg.dts", tmp_path))
    assert 'binds to "panel-lvds"' in out and "its own source, ti,sn65dsi83" in out
    assert RIGHT in out and "Verdict: " in out
    assert Image.open(tmp_path / "imx8mm-phg.png").size == (800, 600)


def test_an_overlay_behind_the_source_that_the_user_names(quick, shown):
    status, out = shown(source="ldb",
                        node=BINDINGS / "overlays/imx8mp-evk-lta230an03.dtso")
    assert status == 0 and "fsl,imx8mp-ldb, as SOURCE= asks" in out and HOLDS in out
    assert re.search(r"pixel clock, MHz 72 to 85 74.250 ok", out)
