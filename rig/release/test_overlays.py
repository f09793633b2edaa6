# SPDX-License-Identifier: GPL-2.0-only
"""The overlays, on the mainline tree's own boards."""

import re

import pytest

from rig.build import kernel
from rig.build.schemas import BINDINGS, Schemas
from rig.host import run
from rig.tests.common import SINGLE
from scripts.lvds_tv.datasheets import Timing

OVERLAYS = BINDINGS / "overlays"
BOARDS = {"imx8mm-kontron-bl": "arm64/boot/dts/freescale",
          "imx8mp-evk": "arm64/boot/dts/freescale", "k3-am625-sk": "arm64/boot/dts/ti",
          "rk3288-firefly": "arm/boot/dts/rockchip"}
# The bindings of the nodes that the overlays add or change.
TOUCHED = ("display/bridge/fsl,ldb.yaml", "display/ti/ti,am625-oldi.yaml",
           "display/ti/ti,am65x-dss.yaml", "regulator/fixed-regulator.yaml",
           "regulator/regulator.yaml", "leds/backlight/gpio-backlight.yaml",
           "display/bridge/ti,sn65dsi83.yaml", "display/lvds-dual-ports.yaml",
           "display/rockchip/rockchip,lvds.yaml")
# The AM62's second video port is a parallel one.
RGB_PORT = """/dts-v1/; /plugin/;
#define TV_RGB_OUT &dpi1_out
#define TV_SUPPLY &vcc_5v0
#define TV_BACKLIGHT &tv_backlight
#define TV_POWERDOWN_GPIO &main_gpio0 39 1
#include "rgb-splitter-lsc400hf03.dtsi"
&{/} { tv_backlight: backlight {
    compatible = "gpio-backlight"; gpios = <&main_gpio0 40 0>; }; };
&dpi1_out { remote-endpoint = <&tv_splitter_in>; };
"""


@pytest.fixture(scope="module")
def schemas(tmp_path_factory):
    return Schemas(kernel.source("KERNEL_MAINLINE"),
                   tmp_path_factory.mktemp("dt"), TOUCHED)


def apply(schemas, board, overlay):
    """Returns the merged tree, once it adds no complaint to the board's own."""
    def complaints(blob):
        return set(re.findall(r"^\S+\.dtb: (.*)", schemas.complaints(blob), re.M))

    base = schemas.compile(
        schemas.kernel / f"arch/{BOARDS[board]}/{board}.dts")
    merged = schemas.folder / "merged.dtb"
    run(["fdtoverlay", "-i", base, "-o", merged, schemas.compile(overlay, OVERLAYS)])
    assert complaints(merged) - complaints(base) == set()
    return merged


def value(blob, node, name):
    return int(run(["fdtget", "-t", "u", blob, node, name]))


@pytest.mark.parametrize("overlay", sorted(OVERLAYS.glob("*.dtso")),
                         ids=lambda path: path.stem)
def test_overlay(schemas, overlay):
    board, model = overlay.stem.rsplit("-", 1)
    merged = apply(schemas, board, overlay)
    assert model in run(["fdtget", merged, "/panel", "compatible"])
    graph = run(["dtc", "-O", "dts", "-o", schemas.folder / "merged.dts", merged])
    # The Kontron board's HDMI bridge, now disabled, still names the DSI port.
    assert not [line for line in graph.splitlines()
                if "not bidirectional" in line and "hdmi@39" not in line]
    if model == "lta230an03":
        clock, htotal, vtotal = (
            sum(value(merged, "/panel/panel-timing", name) for name in names)
            for names in [["clock-frequency"]] + [
                [axis + part for part in
                 ("active", "front-porch", "sync-len", "back-porch")]
                for axis in "hv"])
        assert SINGLE.allows(Timing(clock, htotal, vtotal))


def test_the_splitter_include(schemas, tmp_path):
    (tmp_path / "rgb.dtso").write_text(RGB_PORT)
    merged = apply(schemas, "k3-am625-sk", tmp_path / "rgb.dtso")
    assert (value(merged, "/lvds-encoder/ports/port@1/endpoint", "remote-endpoint")
            == value(merged, "/panel/ports/port@0/endpoint", "phandle"))


def test_a_wrong_overlay_is_caught(schemas, tmp_path):
    (tmp_path / "wrong.dtso").write_text(
        (OVERLAYS / "imx8mp-evk-lta230an03.dtso").read_text()
        .replace("vesa-24", "vesa-30"))
    with pytest.raises(AssertionError, match="vesa-30"):
        apply(schemas, "imx8mp-evk", tmp_path / "wrong.dtso")
