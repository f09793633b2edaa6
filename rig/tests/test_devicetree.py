# SPDX-License-Identifier: GPL-2.0-only
"""A user's file is read in all its forms, or refused with the cause and the fix."""

import os
import random
import shutil

import pytest

from rig.board import machine_choice
from rig.build import kernel
from rig.build.schemas import compile_tree
from rig.commands import demo
from rig.host import ROOT, run
from scripts.lvds_tv import InputError, devicetree, dtsource, finder
from scripts.lvds_tv.forms.description import Choice
from scripts.lvds_tv.forms.panel_simple import Models

from .common import SHARP_NODE

NODE = SHARP_NODE.read_text()
BOARD = "arch/arm64/boot/dts/freescale/imx8mm-phg.dts"


def contents(path, **options):
    """The panel's node, with the nodes that it names in the place of phandles."""
    tree = devicetree.load(path, **options)
    panel = finder.find(tree, Models())
    return [(node.path, name, value if name not in ("power-supply", "backlight")
             else tree.target(node, name).properties.get("off-on-delay-us"))
            for node in panel.walk() for name, value in node.properties.items()
            if name not in ("phandle", "remote-endpoint", "enable-gpios")]


def saved(folder, data, name="panel.dtsi"):
    (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return folder / name


def test_a_loose_node_is_read():
    found = contents(SHARP_NODE)
    assert ("/panel", "power-supply", (1_100_000).to_bytes(4, "big")) in found
    assert ("/panel/panel-timing", "vactive", (1024).to_bytes(4, "big")) in found


def rooted(text, root):
    return text.replace("\npanel {", f"\n{root} {{ panel {{") + "};"


OVERLAY = ("/dts-v1/;\n/plugin/;\n#include <dt-bindings/gpio/gpio.h>\n"
           + rooted(NODE, "&{/}"))
FORMS = {
    "CRLF": NODE.replace("\n", "\r\n"), "CR": NODE.replace("\n", "\r"),
    "a mark": NODE.encode("utf-8-sig"),
    "UTF-16": NODE.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": NODE.encode("utf-16-be"), "UTF-32": NODE.encode("utf-32"),
    "Latin-1": f"/* 20 \xb5s */ {NODE}".encode("latin-1"),
    "no indentation": NODE.replace("\t", ""),
    "all indented": NODE.replace("\n", "\n \t  "),
    "a web page's spaces": NODE.replace("\t", "\xa0\u200b\u3000"),
    "a title": "Panel for the kiosk (rev. 2)\n\nFrom: the supplier\n" + NODE,
    "labelled": NODE.replace("\npanel {", "\nlcd: panel {"),
    "under a root": rooted(NODE, "/"), "an overlay": OVERLAY,
    "an overlay in UTF-16": OVERLAY.encode("utf-16"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it(form, tmp_path):
    path = saved(tmp_path, FORMS[form], "my panel's.txt")
    assert contents(path) == contents(SHARP_NODE)


@pytest.fixture(scope="module")
def blob(tmp_path_factory):
    folder = tmp_path_factory.mktemp("overlay")
    return compile_tree(kernel.source("KERNEL_LTS"), saved(folder, OVERLAY), folder)


def test_a_compiled_overlay(blob):
    assert contents(blob) == contents(SHARP_NODE)


def test_a_board_in_its_tree_out_of_it_and_compiled(tmp_path):
    tree = kernel.source("KERNEL_LTS")
    copy = shutil.copy(tree / BOARD, tmp_path / "board.dts")
    compiled = contents(compile_tree(tree, tree / BOARD, tmp_path))
    assert ("/panel", "compatible", b"panel-lvds\0") in compiled
    assert contents(tree / BOARD) == compiled
    assert contents(copy, spare_tree=lambda: tree) == compiled
    with pytest.raises(InputError,
                       match="imx8mm-tqma8mqml.dtsi: No such file(.|\n)*kernel tree"):
        contents(copy)


def test_the_macros_have_the_kernels_values(tmp_path):
    headers = [*dtsource.HEADERS, "dt-bindings/pinctrl/rockchip.h",
               "uapi/linux/media-bus-format.h"]
    text = "".join(f"#include <{name}>\n" for name in headers) + (
        "/dts-v1/; / { all = <%s>; };" % " ".join(dtsource.MACROS))
    tree = devicetree.load(saved(tmp_path, text), [kernel.source("KERNEL_LTS")])
    assert tree.root.cells("all") == list(dtsource.MACROS.values())


def test_a_damaged_tree_is_read_or_refused(blob, tmp_path):
    dice, refused = random.Random(1), 0
    for _ in range(400):
        data = bytearray(blob.read_bytes())
        for _ in range(dice.randint(1, 4)):
            data[dice.randrange(len(data))] = dice.choice([0, 1, 2, 3, 0x2f, 0xff])
        try:
            finder.find(devicetree.load(saved(tmp_path, bytes(data))), Models())
        except InputError:
            refused += 1
    assert 50 < refused < 400


SECOND = 'b: second { compatible = "panel-lvds"; };'
EDP = """edp { compatible = "rockchip,rk3399-edp"; port { out: endpoint { }; }; };
    panel { compatible = "simple-panel";
        port { endpoint { remote-endpoint = <&out>; }; }; };"""


def test_one_of_several_panels_is_chosen(tmp_path):
    tree = devicetree.load(saved(tmp_path, NODE + SECOND))
    for name in ("b", "&b", "second", "/second"):
        assert finder.find(tree, Models(), Choice(name)).path == "/second"
    for other in (SECOND.replace("};", 'status = "disabled"; };'),
                  EDP.replace("panel {", "laptop {")):
        assert contents(saved(tmp_path, NODE + other)) == contents(SHARP_NODE)


REFUSED = {
    "several": (NODE + SECOND, "2 LVDS panels; choose PANEL=/panel or PANEL=/second"),
    "none": ("/dts-v1/; / { };", "no LVDS panel in it: no node has the compatible"),
    "eDP": (EDP, "no LVDS panel"),
    "a vendor's model": (EDP.replace("rk3399-edp", "px30-lvds").replace(
        "simple-panel", "acme,tv133"),
        '"acme,tv133", whose figures are in another'),
    "no compatible": ("&lcd { panel-timing { }; };",
                      "&lcd has a timing but no.*fdtoverlay"),
    "empty": ("/* */", "has no nodes"),
    "no semicolon": (NODE.replace('"vesa-24";', '"vesa-24"'),
                     r'panel.dtsi:12.*syntax error\n.*"vesa-24"\n.*\n.*missing ;'),
    "not closed": (NODE.rstrip()[:-2], "does not compile(.|\n)*missing ; or }"),
    "curly quotes": (NODE.replace('"vesa-24"', "\u201cvesa-24\u201d"), "curly quotes"),
    "a board's label": ("/dts-v1/; / { a { b = <&c>; }; };", "/plugin/"),
    "includes itself": ('#include "panel.dtsi"\n', "nested depth"),
    "too large": (NODE + " " * (2 << 20), "larger than 2 MiB"),
    "compressed": (b"\x1f\x8b\x08\0\1\2\3\4", "neither device-tree source nor"),
    "cut short": (b"\xd0\x0d\xfe\xed\0\0\1\0", "cut short, at 8 bytes"),
    "a FIT image": ("/dts-v1/; / { images { }; configurations { }; };", "dumpimage"),
    "too deep": ("a {" * 40 + "};" * 40, "it is too deep: .*more than 32 deep"),
    "no supply": (NODE.replace("= <&vlcd>", '= "vlcd"'),
                  "power-supply in /panel points at no node"),
    "its own supply": (NODE + "&vlcd { vin-supply = <&vlcd>; };", "is its own supply"),
    "too few cells": (NODE + "&gpio1 { #gpio-cells = <3>; };",
                      "enable-gpios in /panel is malformed"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_the_demo_refuses_a_file_before_it_needs_a_kernel(case, tmp_path, monkeypatch):
    monkeypatch.setattr(machine_choice, "machine", None)
    monkeypatch.setattr(machine_choice, "tree", lambda: tmp_path)
    path = saved(tmp_path, REFUSED[case][0])
    with pytest.raises(InputError, match=f"^{path}: (.|\n)*{REFUSED[case][1]}"):
        demo.main("", node=str(path))


def test_what_is_no_file_is_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for name, error in [("pipe", "not a file"), (".", "not a file"),
                        ("x", "no such file")]:
        with pytest.raises(InputError, match=error):
            devicetree.load(tmp_path / name)


def test_a_node_in_the_environment_is_not_ours():
    """npm sets NODE."""
    line = ["make", "-s", "--eval=show: ; @echo \"[$$NODE]\"", "show"]
    assert run(["env", "NODE=/usr/bin/node", *line], cwd=ROOT) == "[]\n"
    assert run([*line, "NODE=it's a.dtb"], cwd=ROOT) == "[it's a.dtb]\n"
