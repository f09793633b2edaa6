# SPDX-License-Identifier: GPL-2.0-only
"""lvds-tv-timing FILE: each form of describing a panel gives the node to write.

All inputs describe one made-up panel, so that all must give the same figures.
"""

import random
import re
import shlex

import pytest

from rig.board.pipeline import Pipeline
from rig.build import kernel
from scripts.lvds_tv import (InputError, conversion, devicetree, dtsource, finder,
                             panelfile, panelnode, timing)
from scripts.lvds_tv.forms.panel_simple import SOURCE, Models

from .common import SINGLE, remarks

TIMING = {"clock-frequency": 88_000_000,
          "hactive": 1440, "hfront-porch": 48, "hsync-len": 32, "hback-porch": 80,
          "vactive": 900, "vfront-porch": 3, "vsync-len": 6, "vback-porch": 17}
CELLS = " ".join(f"{name} = <{value}>;" for name, value in TIMING.items())
TIMINGS = f"display-timings {{ timing0 {{ {CELLS} }}; }};"
PORT = "port { endpoint { remote-endpoint = <&lvds_out>; }; };"
GIVEN = "--links 2 --mapping jeida-24"
OPTIONS = conversion.Options(links=1, mapping="vesa-24")

DRIVER = """
static const struct drm_display_mode acme_mode = {
    .clock = 88 * 1000,
    .hdisplay = 1440, .hsync_start = 1440 + 48, .hsync_end = 1440 + 48 + 32,
    .htotal = 1440 + 48 + 32 + 80, /* .htotal = 1, */
    .vdisplay = 900, .vsync_start = 903, .vsync_end = 909, .vtotal = 926,
    .flags = DRM_MODE_FLAG_NHSYNC |
             DRM_MODE_FLAG_PVSYNC,
};
static const struct display_timing acme_ranges = {
    .pixelclock = { 80000000, 88000000, 95000000 },
    .hactive = { 1440, 1440, 1440 }, .hfront_porch = { 40, 48, 60 },
    .hsync_len = { 32, 32, 32 }, .hback_porch = { 90, 112 - 32, 70 },
    .vactive = { 900, 900, 900 }, .vfront_porch = { 3, 3, 3 },
    .vsync_len = { 6, 6, 6 }, .vback_porch = { 17, 17, 17 },
};
static const struct panel_desc acme_one = {
    .modes = &acme_mode, .num_modes = 1,
    .size = { .width = 408, .height = 255 },
    .delay = { .prepare = 20, .enable = 210, .disable = 110, .unprepare = 5 },
    .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
};
static const struct panel_desc acme_two = {
    .timings = &acme_ranges, .num_timings = 1,
    .bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
    .connector_type = DRM_MODE_CONNECTOR_LVDS,
};
static const struct panel_desc acme_parallel = {
    .modes = &acme_mode, .num_modes = 1, .bus_format = MEDIA_BUS_FMT_RGB888_1X24,
};
static const struct of_device_id platform_of_match[] = {
    { .compatible = "acme,one", .data = &acme_one, },
    { .compatible = "acme,two", .data = &acme_two },
    { .compatible = "acme,parallel", .data = &acme_parallel },
};"""
MODEL = f"""panel {{ compatible = "acme,one"; power-supply = <&vlcd>;
    backlight = <&backlight>; enable-gpios = <&gpio3 7 1>; {PORT} }};"""
LDB = f"""/dts-v1/; / {{
    ipu {{ compatible = "fsl,imx6q-ipu";
        port@2 {{ reg = <2>; di: endpoint {{ remote-endpoint = <&mux>; }}; }}; }};
    ldb {{ compatible = "fsl,imx6q-ldb", "fsl,imx53-ldb";
        lvds-channel@0 {{ reg = <0>; fsl,data-mapping = "jeida"; fsl,data-width = <24>;
            {TIMINGS}
            port@1 {{ reg = <1>; mux: endpoint {{ remote-endpoint = <&di>; }}; }};
        }}; }}; }};"""
ROCKCHIP = f"""panel {{ compatible = "simple-panel"; bus-format = <0x100a>;
    rockchip,data-mapping = "jeida"; rockchip,data-width = <24>;
    rockchip,output = "duallvds"; enable-delay-ms = <120>; power-supply = <&vlcd>;
    backlight = <&backlight>; {TIMINGS} {PORT} }};"""
PARAMETERS = "# hactive = 1;\npanel-type = 2;\n" + "".join(
    f"{name} = {value};  # a comment\n" for name, value in TIMING.items()) + """
lvds,mode = 1;
lvds,width = 24;
lvds,channel = 1;
prepare-delay-ms = 10;
init-delay-ms = 15;
unprepare-delay-ms = 400;
"""
LCD = {"lcd_used": 1, "lcd_if": 3, "lcd_dclk_freq": 88, "lcd_x": 1440, "lcd_ht": 1600,
       "lcd_hbp": 112, "lcd_hspw": 32, "lcd_y": 900, "lcd_vt": 926, "lcd_vbp": 23,
       "lcd_vspw": 6, "lcd_lvds_if": 1, "lcd_lvds_mode": 1, "lcd_lvds_colordepth": 0}
LCD_NODE = "&lcd0 { %s };" % " ".join(f"{name} = <{n}>;" for name, n in LCD.items())
FEX = ("[lcd1_para]\nlcd_if = 0\nlcd_x = 800\n[lcd0_para]\n;lcd_x = 1\n"
       + "".join(f"{name} = {value}\n" for name, value in LCD.items())
       + "lcd_power = port:PH08<1><0><default><1>\n")
A20_FEX = (FEX.replace("926", "1852").replace("lvds_if", "lvds_ch")
           .replace("colordepth", "bitwidth").replace("lcd_hspw", "lcd_hv_hspw"))
MODELINE = ('Modeline "1440x900" 88.00  1440 1488 1520 1600  900 903 909 926 '
            "+hsync -vsync\n")
DETAIL = "6022 a0a050 841a30 30203600 98ff10 0000 1a"


def edid(detail=DETAIL, version=1):
    block = bytearray.fromhex("00ffffffffffff00").ljust(127, b"\0")
    block[18], block[54:72] = version, bytes.fromhex(detail)
    return bytes(block) + bytes([-sum(block) % 256])


def dump(row, data=edid()):
    return "".join(row(at, data[at:at + 16]) + "\n" for at in range(0, len(data), 16))


HEX = dump(lambda at, row: row.hex(" "))
# Each file, its options, and the links and the mapping that it must give.
TEXTS = {
    "model": (MODEL, "", 1, "jeida-24"),
    "model, with its fallback": (MODEL.replace('one"', 'two", "simple-panel"'), "", 1,
                                 "jeida-18"),
    "LDB": (LDB, "", 1, "jeida-24"),
    "LDB, 18 bits": (LDB.replace("jeida", "SPWG").replace("<24>", "<18>"), "", 1,
                     "jeida-18"),
    "Rockchip": (ROCKCHIP, "", 2, "jeida-24"),
    "Rockchip, 18 bits": (ROCKCHIP.replace("jeida", "vesa").replace("<24>", "<18>")
                          .replace("duallvds", "lvds"), "", 1, "jeida-18"),
    "Allwinner's node": (LCD_NODE, "", 2, "jeida-24"),
    "lcd_parameters": (PARAMETERS, "", 2, "jeida-24"),
    "fex": (FEX, "", 2, "jeida-24"),
    "fex, VESA": (FEX.replace("mode = 1", "mode = 0"), "", 2, "vesa-24"),
    "fex of an A20": (A20_FEX.replace("width = 0", "width = 1"), "", 2, "jeida-18"),
    "modeline": (MODELINE, GIVEN, 2, "jeida-24"),
    "EDID as hex": (HEX, "--links 1 --mapping vesa-24", 1, "vesa-24"),
}
FORMS = TEXTS | {"EDID": (edid(), "--links 4 --mapping vesa-30", 4, "vesa-30")}


@pytest.fixture
def ask(capsys, monkeypatch, tmp_path):
    """Runs the tool on a file, with only the made-up panel-simple in the cache."""
    driver = tmp_path / "packaged/source-6.12" / SOURCE
    driver.parent.mkdir(parents=True)
    driver.write_text(DRIVER)
    monkeypatch.setenv("LVDS_TV_CACHE", str(tmp_path))

    def run(data, options=""):
        path = tmp_path / "input"
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return timing.main([str(path), *shlex.split(options)]), *capsys.readouterr()
    return run


def loaded(folder, text):
    (folder / "node.dts").write_text(text)
    return devicetree.load(folder / "node.dts")


def prose(out):
    return " ".join(out.replace(" * ", " ").split())


def typical(panel):
    [node] = [node for node in panel.walk() if "hactive" in node]
    return {name: node.cells(name)[len(node.cells(name)) // 2] for name in TIMING}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_node(form, ask, tmp_path):
    data, options, links, mapping = FORMS[form]
    status, out, error = ask(data, options)
    assert (status, error) == (0, "")
    tree = loaded(tmp_path, out)
    panel = finder.find(tree, Models())
    assert panel.compatible == ["panel-lvds-tv"] and typical(panel) == TIMING
    assert panel.strings("data-mapping") == [mapping]
    assert len(panelnode.links_of(tree, panel)) == links
    assert not re.search("rockchip,|bus-format", " ".join(panel.properties))
    assert re.search("did not have.*power sequence.*supply-rise-ms", prose(out))


def on_the_rig(text):
    """The printed node alone, as the driver binds it with no source."""
    text = re.sub(r"\n\t\tports? \{.*?\n\t\t\};", "", text[text.index("*/") + 2:],
                  flags=re.S)
    text = re.sub(r"enable-gpios.*", "", text).replace("panel {", "@-panel {")
    return ("/delete-node/ &@_panel; /delete-node/ &@_tx; /delete-node/ &@_lcdif;"
            + text.replace("&vlcd", "&@_supply").replace("&backlight", "&@_backlight"))


@pytest.mark.thorough
def test_the_driver_takes_each_node_without_a_word(ask, boot):
    nodes = [ask(data, options)[1] for form, (data, options, *_) in FORMS.items()
             if "LDB" not in form]
    boards = [Pipeline(SINGLE, f"p{i}", dts=on_the_rig(node))
              for i, node in enumerate(nodes)]
    run = boot(boards, "ls /sys/bus/platform/drivers/panel-lvds-tv")
    for p in boards:
        assert f"{p.name}-panel" in run.output.split(), remarks(run, p)
        assert not [line for line in remarks(run, p) if "not acted on" in line]


SAYS = {
    "a model's figures": (MODEL, "", [
        "width-mm = <408>; height-mm = <255>;",
        "hsync-active = <0>; vsync-active = <1>",
        "supply-to-data-ms = <20>; data-to-backlight-ms = <210>; "
        "backlight-to-data-off-ms = <110>; off-time-ms = <10>;", "raised from 5",
        "sequence's maxima", "enable-gpios = <&gpio3 7 1>;"]),
    "a model's ranges": (MODEL.replace("one", "TWO"), "", [
        "<80000000 88000000 95000000>", "hfront-porch = <40 48 60>",
        "hback_porch of 90, 80, 70 is out of order", "The size: width-mm"]),
    "the node comes before the model": (
        MODEL.replace("port", 'data-mapping = "vesa-24"; panel-timing { %s }; port'
                      % CELLS.replace("88000", "87000")), "",
        ['"vesa-24"', "<87000000>", "<408>"]),
    "more links than the node has": (MODEL, "--links 2", ["dual-lvds-even-pixels"]),
    "the channel's output": (LDB, "", [
        "/delete-node/ display-timings; port@4 { reg = <4>;", "The backlight."]),
    "an i.MX53's": (LDB.replace('"fsl,imx6q-ldb", ', ""), "", ["port@2 { reg = <2>;"]),
    "a channel that was given a compatible": (
        LDB.replace("reg = <0>;", 'compatible = "panel-lvds-tv";'), "",
        ["/delete-property/ compatible;", "port@4"]),
    "a channel in an overlay": (
        f'&lvds0 {{ fsl,data-mapping = "spwg"; fsl,data-width = <24>; {TIMINGS} }};',
        "", ['"vesa-24"', "&lvds0 { /delete-node/ display-timings; port@4"]),
    "a panel with its timing in the channel": (
        LDB.replace("port@1", "port@4 { reg = <4>; out: endpoint { remote-endpoint = "
                    "<&in>; }; }; port@1") + """/ { lcd { compatible = "acme,unknown";
            port { in: endpoint { remote-endpoint = <&out>; }; }; }; };""", "",
        ["takes the place of /lcd", "timing is that of /ldb/lvds-channel@0", "<1440>"]),
    "two links on Rockchip's one port": (
        ROCKCHIP + "&lvds { port@1 { reg = <1>; lvds_out: endpoint { }; }; };", "",
        ['&lvds { rockchip,output = "duallvds"; };', "port { endpoint",
         "enable-delay-ms = <120>;", "bus-format is left out"]),
    "Rockchip's format in the source": (
        f'panel {{ compatible = "simple-panel"; {TIMINGS} {PORT} }}; &lvds {{ '
        'rockchip,data-mapping = "vesa"; port { lvds_out: endpoint { }; }; };', "",
        ['"vesa-24"']),
    "NXP's two links": (LDB.replace("lvds-channel", "split-mode; lvds-channel"), "",
                        ["needs fsl,dual-channel"]),
    "Rockchip's default": (ROCKCHIP.replace('rockchip,data-mapping = "jeida";', ""), "",
                           ['"jeida-24"', "rockchip,data-mapping is missing"]),
    "Rockchip's delays": (PARAMETERS, "", [
        "supply-to-data-ms = <25>; off-time-ms = <400>;",
        "spans of the power sequence: supply-rise-ms, data-to-backlight-ms,"]),
    "Allwinner's driver": (LCD_NODE, "", ["own display driver, which takes no DRM"]),
    "an option comes first": (FEX, "--mapping vesa-24", [
        '"vesa-24"', "takes the place of the input's jeida-24"]),
    "an EDID's size and syncs": (edid(), GIVEN, [
        "width-mm = <408>; height-mm = <255>;", "hsync-active = <1>; vsync-active = <0>"
    ]),
    "the high bits of an EDID": (
        edid("8884 807887 386444 2c2c2159 000000 0000 18"), "--links 4 --mapping "
        "vesa-24", ["hfront-porch = <300>; hsync-len = <300>; hback-porch = <1312>;",
                    "vfront-porch = <34>; vsync-len = <17>; vback-porch = <1073>;"]),
    "one of several modelines": (
        MODELINE + MODELINE.replace("x900", "slow").replace("88.0", "77.0"),
        f"{GIVEN} --node 1440slow", ["<77000000>"]),
    "another clock": (MODEL.replace("one", "two"), "--clock 90MHz",
                      ["<80000000 90000000 95000000>"]),
    "a table of panels": (
        'panel { compatible = "panel-lvds"; data-mapping = "vesa-24"; display-timings {'
        "native-mode = <&fitted>; broken { }; other { %s }; fitted: fitted { %s }; };};"
        % (CELLS.replace("1440", "1280"), CELLS), "",
        ["fitted is used", "room: broken, other.", "<&fitted>; fitted: fitted {"]),
}


@pytest.mark.parametrize("case", SAYS)
def test_what_is_printed(case, ask):
    data, options, wanted = SAYS[case]
    status, out, error = ask(data, options)
    assert status == 0, error
    assert [text for text in wanted if text not in prose(out)] == [], out


def test_the_printed_source_completes_the_board(ask, tmp_path):
    tree = loaded(tmp_path, LDB + ask(LDB)[1])
    [panel] = finder.panels(tree, Models())
    [link] = panelnode.links_of(tree, panel)
    assert link.remote.path == "/ldb/lvds-channel@0/port@4/endpoint"
    assert tree.target(link.remote, "remote-endpoint") is link.endpoint
    assert not panelnode.has_timing(link.source) and conversion.is_usable(panel)


def test_a_tree_with_no_labels_gives_a_node_that_compiles(ask, tmp_path):
    out = ask("""/dts-v1/; / { soc { gpio@4 { #gpio-cells = <2>; phandle = <1>; }; };
        panel { compatible = "acme,one"; enable-gpios = <1 1 1>; }; };""")[1]
    assert "enable-gpios = <&{/soc/gpio@4} 1 1>;" in out
    assert typical(finder.find(loaded(tmp_path, out), Models())) == TIMING


def test_a_real_model_from_the_tree_that_is_given(ask):
    status, out, _ = ask(MODEL.replace("acme,one", "auo,g133han01"),
                         f"-I {kernel.source('KERNEL_LTS')}")
    assert status == 0 and "1920x1080" in out and "width-mm = <293>;" in out


SAVED = {
    "CRLF and a mark": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "blank lines and a title": lambda text: (
        "Modeline or EDID of the 2 kiosk panels\n\n" + text.replace("\n", "\n \n")),
}


@pytest.mark.parametrize("form", ["model", "lcd_parameters", "fex", "modeline",
                                  "EDID as hex"])
def test_a_file_as_people_save_it(form, ask):
    text, options, *_ = TEXTS[form]
    wanted = ask(text, options)
    for name, save in SAVED.items():
        assert ask(save(text), options) == wanted, name
    if form != "model":
        assert ask(text.upper(), options) == wanted


def swapped(row):
    return " ".join(row[at:at + 2][::-1].hex() for at in range(0, 16, 2))


DUMPS = {
    "one line": edid().hex(),
    "xrandr": "LVDS-1 connected\n\tEDID:\n" + dump(lambda at, row: f"\t\t{row.hex()}"),
    "xxd": dump(lambda at, row: f"{at:08x}: {row.hex(' ', 2)}  ab.. cd........"),
    "hexdump -C": re.sub(r"00000060.*\n", "*\n", dump(
        lambda at, row: f"{at:08x}  {row[:8].hex(' ')}  {row[8:].hex(' ')}  |..|")),
    "hexdump": dump(lambda at, row: f"{at:07x} {swapped(row)}") + "0000080\n",
    "i2cdump": "   0  1  2\n" + dump(lambda at, row: f"{at:02x}: {row.hex(' ')}  ..."),
    "X's log": dump(lambda at, row: f"[  12.345] (II) modeset(0): \t{row.hex()}"),
    "C": "u8 edid[] = {%s};" % dump(lambda at, row: ", ".join(map(hex, row)) + ","),
    "a terminal's colours": f"\x1b[1;32m{HEX}\x1b[0m",
}


@pytest.mark.parametrize("style", DUMPS)
def test_an_edid_as_tools_print_it(style, ask):
    assert ask(DUMPS[style], GIVEN) == ask(edid(), GIVEN)


@pytest.mark.parametrize("text", [
    "# 1440x900 59.40 Hz (CVT)\n" + MODELINE, MODELINE.replace("88.00", "88,00"),
    f'Section "Monitor"\n  Identifier "LVDS"\n  {MODELINE}EndSection\n',
    MODELINE.replace("Modeline", "xrandr --newmode").replace('"', ""),
    MODELINE.replace("Modeline ", ""),
    "(II) intel(0): " + MODELINE.replace('0" ', '0"x59.4 ')[:-1] + " (55.0 kHz eP)\n"])
def test_a_modeline_as_tools_print_it(text, ask):
    assert ask(text, GIVEN) == ask(MODELINE, GIVEN)


VENDOR = """screen { compatible = "acme,secret_lvds"; vdd-gpios = <&gpio 1 0>;
        port { in: endpoint { remote-endpoint = <&out>; }; }; };
    &lvds { port@1 { reg = <1>; out: endpoint { remote-endpoint = <&in>; }; }; };"""
REFUSED = {
    "no options": (edid(), "", r"--links \(1, 2 or 4\) and --mapping \(jeida-18"),
    "no mapping": (MODELINE, "--links 1", r"give lvds-tv-timing --mapping \("),
    "checksum": (edid()[:60] + b"\1" + edid()[61:], GIVEN, "damaged: its checksum"),
    "header": (b"\1" + edid()[1:], GIVEN, "damaged: it begins with 01 ff"),
    "header, as hex": ("01" + HEX[2:], GIVEN, "damaged: it begins with 01 ff"),
    "short": (edid()[:100], GIVEN, "cut short, at 100 of 128"),
    "short, as hex": (HEX[:96], GIVEN, "cut short, at 32 of 128"),
    "version": (edid(version=2), GIVEN, "version 2"),
    "no timing": (edid("00" * 18), GIVEN, "no detailed timing"),
    "interlaced": (edid(DETAIL[:-2] + "9a"), GIVEN, "interlaced"),
    "two EDIDs": (HEX + edid(version=2).hex(), GIVEN, "2 different EDIDs"),
    "two forms": (HEX + MODELINE.replace("88.", "77."), GIVEN, "timings differ"),
    "two modelines": (MODELINE + MODELINE.replace("x900", "b"), GIVEN,
                      "choose --node 1440x900 or --node 1440b"),
    "kHz": (MODELINE.replace("88.00", "88000"), GIVEN, "write it in MHz"),
    "a figure short": (MODELINE.replace(" 903", ""), GIVEN, "malformed"),
    "porches for edges": (MODELINE.replace("1488", "48"), GIVEN, "out of order"),
    "a flag": (MODELINE.replace("+hsync", "Interlace"), GIVEN, "'interlace'"),
    "odd width": (MODELINE.replace(" 1440", " 1439"), GIVEN, "links do not divide"),
    "set twice": (FEX + "lcd_x = 1280\n", "", "1440 on line 9 and 1280 on line 21"),
    "two screens": (FEX.replace("lcd_if = 0", "lcd_if = 3"), "",
                    "choose --node lcd1_para or --node lcd0_para"),
    "parallel": (FEX.replace("lcd_if = 3", "lcd_if = 1"), "", "no lcd_if is 3"),
    "parallel, in a tree": (LCD_NODE.replace("<3>", "<0>"), "", "lcd_if in &lcd0 is 0"),
    "no total": (FEX.replace("lcd_ht", ";"), "", "lcd_ht is missing"),
    "a small total": (FEX.replace("1600", "1500"), "", "lcd_ht makes a total of 1500"),
    "a long sync": (FEX.replace("112", "30"), "", "lcd_hbp, which includes it"),
    "a fraction": (FEX.replace("88", "88.5"), "", "'88.5': write one whole number"),
    "MIPI": (PARAMETERS.replace("type = 2", "type = 0"), "", "panel-type is 0"),
    "width": (PARAMETERS.replace("= 24", "= 8"), "", "lvds,width is 8: write 18 or 24"),
    "MHz": (PARAMETERS.replace("88000000", "88"), "", "write it in Hz"),
    "a wrong rate": (PARAMETERS.replace("88000000", "8800000"), "", "makes 5.9 Hz"),
    "two mappings": (ROCKCHIP.replace("0x100a", "0x1011"), "",
                     "jeida-24 by Rockchip's.*but vesa-24 by bus-format"),
    "Rockchip's word": (ROCKCHIP.replace("jeida", "ns"), "", 'write "vesa" or "jeida"'),
    "the channel's width": (LDB.replace("<24>", "<8>"), "", "fsl,data-width 8: write"),
    "a vendor's model": (VENDOR, "", '/screen, the node on the LVDS port of &lvds, is '
                         '"acme,secret_lvds".*panel-timing.*does not read vdd-gpios'),
    "a parallel model on LVDS": (VENDOR.replace("secret_lvds", "parallel"), "",
                                 "nothing gives the LVDS mapping of /screen"),
    "half a node": (f'panel {{ compatible = "panel-lvds"; {TIMINGS} }};', "",
                    "no port.*half of a node.*fdtoverlay"),
    "a receiver": (VENDOR.replace("acme,secret_lvds", "ite,it6263"), "",
                   'ends at /screen, "ite,it6263", which is not a panel'),
    "prose": ("It is a 19 inch panel.\n", "", "nor a fex file"),
    "nothing": ("\n", "", "it is empty"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_bad_input_is_refused_with_its_cause(case, ask):
    data, options, cause = REFUSED[case]
    status, out, error = ask(data, options)
    assert (status, out) == (2, "") and re.search(f"input: .*{cause}", error), error


def between(source, panel, number=1):
    return f"""source {{ compatible = "{source}"; port@{number} {{ reg = <{number}>;
            a: endpoint {{ remote-endpoint = <&b>; }}; }}; }};
        thing {{ {panel} port {{ b: endpoint {{ remote-endpoint = <&a>; }}; }}; }};"""


UNKNOWN = 'compatible = "acme,unknown";'
FOUND = {
    "behind a bridge": (between("ti,sn65dsi84", UNKNOWN, 2), ["/thing"]),
    "before a bridge": (between("ti,sn65dsi84", UNKNOWN, 1), []),
    "before an LDB": (between("fsl,imx8mp-ldb", UNKNOWN, 0), []),
    "behind an encoder": (between("lvds-encoder", ""), ["/thing"]),
    "behind a decoder": (between("lvds-decoder", UNKNOWN), []),
    "behind eDP": (between("rockchip,rk3399-edp", UNKNOWN), []),
    "on an AM65's OLDI": (between("ti,am65x-dss", "backlight = <&l>;", 0), ["/thing"]),
    "on its parallel port": (between("ti,am65x-dss", "backlight = <&l>;", 1), []),
    "by a phandle": ('&ldb { lvds-channel@0 { fsl,data-mapping = "spwg"; '
                     f"fsl,panel = <&p>; }}; }}; p: lcd {{ {UNKNOWN} }};", ["/lcd"]),
    "in its source": (f"&lvds {{ panel@0 {{ {UNKNOWN} }}; }};", ["&lvds/panel@0"]),
    "by its label": (f"&panel_lvds0 {{ {UNKNOWN} }};", ["&panel_lvds0"]),
    "a touch screen": (f"&i2c_lvds {{ touchscreen@41 {{ {UNKNOWN} }}; }};", []),
    "Rockchip's parallel panel": (ROCKCHIP.replace("duallvds", "rgb"), []),
}


@pytest.mark.parametrize("case", FOUND)
def test_the_finder_follows_the_graph_and_phandles(case, tmp_path):
    text, paths = FOUND[case]
    found = finder.panels(loaded(tmp_path, text), Models())
    assert [node.path for node in found] == paths


def test_a_second_panel_is_named(ask):
    own = f'own {{ compatible = "panel-lvds"; data-mapping = "vesa-24"; {TIMINGS} }};'
    assert "also has the panel /panel; choose it with --node /panel" in prose(
        ask(own + MODEL)[1])


def test_a_symbol_does_not_bring_a_deleted_node_back(tmp_path):
    tree = loaded(tmp_path, '/dts-v1/; / { a { }; __symbols__ { b = "/a/b"; }; };')
    assert [node.path for node in tree.walk()] == ["/", "/a"]


def damaged(dice, data):
    data = bytearray(data)
    for _ in range(dice.randint(1, 3)):
        at = dice.randrange(len(data))
        data[at:at + dice.randint(0, 2)] = dice.choice(
            [b"", b"0", b"9", b"9" * 12, b"\n", b";", b"-", b" ", b"\xff", b"=", b"."])
    return bytes(data)


def outcomes(path, inputs):
    """How many gave a node and how many were refused. Anything else is raised."""
    converted = 0
    for data in inputs:
        path.write_bytes(data)
        try:
            found = panelfile.read(path)
            converted += "hactive" in found.convert(OPTIONS).text
        except InputError:
            pass
    return converted, len(inputs) - converted


@pytest.mark.parametrize("form", ["lcd_parameters", "fex", "modeline", "EDID as hex"])
def test_damaged_text_is_read_or_refused(form, tmp_path):
    dice = random.Random(1)
    inputs = [damaged(dice, TEXTS[form][0].encode()) for _ in range(200)]
    assert all(outcomes(tmp_path / "input", inputs))


def test_any_detailed_timing_is_read_or_refused(tmp_path):
    dice = random.Random(2)
    inputs = [edid(dice.randbytes(18).hex()) for _ in range(300)]
    assert all(outcomes(tmp_path / "input", inputs))


@pytest.mark.parametrize("form", ["LDB", "Rockchip", "Allwinner's node"])
def test_a_damaged_tree_is_converted_or_refused(form, tmp_path, monkeypatch):
    monkeypatch.setenv("LVDS_TV_CACHE", str(tmp_path))
    blob = dtsource.compile_text(tmp_path / "input", TEXTS[form][0], [])
    dice, inputs = random.Random(3), []
    for _ in range(200):
        data = bytearray(blob)
        data[dice.randrange(len(data))] = dice.choice([0, 1, 2, 4, 0x61, 0xff])
        inputs.append(bytes(data))
    assert all(outcomes(tmp_path / "input", inputs))


@pytest.mark.parametrize("delay", ["", "enable-delay-ms = <20>;"])
def test_rockchips_delays_are_said_to_clash_with_a_sequence(delay, tmp_path, capsys):
    (tmp_path / "node.dtsi").write_text(f"""panel {{ compatible = "simple-panel";
        bus-format = <0x1011>; {delay} {TIMINGS} {PORT} }};""")
    assert timing.main([str(tmp_path / "node.dtsi")]) == 0
    assert ("*-delay-ms" in capsys.readouterr().out) == bool(delay)


def test_a_damaged_driver_source_is_read_or_refused(tmp_path):
    (tmp_path / SOURCE).parent.mkdir(parents=True)
    dice, refused = random.Random(4), 0
    for _ in range(150):
        (tmp_path / SOURCE).write_bytes(damaged(dice, DRIVER.encode()))
        for model in Models([tmp_path]).by_compatible.values():
            try:
                assert conversion.from_model(model, OPTIONS).text
            except InputError:
                refused += 1
    assert 10 < refused < 300
