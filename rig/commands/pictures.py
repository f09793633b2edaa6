# SPDX-License-Identifier: GPL-2.0-only
"""The manual's pictures: what a panel receives when something is wrong."""

from PIL import Image

from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.build import kernel
from rig.host import CACHE, ROOT
from scripts.lvds_tv import diagram
from scripts.lvds_tv.datasheets import find

DUAL, LED = find("LSC400HF03"), find("LC320EUD")
# The pin is then low, whatever the driver would choose.
SELECT_LOW = "&@_panel { /delete-property/ lvds-select-gpios; };"
MAP_LOW = "&@_tx { /delete-property/ map-gpios; };"
FAULTS = {
    "jeida-for-vesa": Pipeline(LED, "b", mapping="jeida-24", dts=SELECT_LOW),
    "vesa-for-jeida": Pipeline(DUAL, "c", dts=MAP_LOW),
    "swapped-links": Pipeline(DUAL, "d", wiring=(1, 0)),
    "8-bit-for-10": Pipeline(LED, "e", mapping="vesa-24", dts="""&@_panel {
        bit-select-gpios = <&@_pins 2 1>; };""", supply="always-on"),
    "dead-link": Pipeline(DUAL, "f", wiring=(0, -1)),
}
BOARDS = {"card": Pipeline(DUAL), **FAULTS}


def show(p: Pipeline) -> str:
    """A script that lights a pipeline and captures a frame under its name."""
    return (f"kms on {p.name}; pause 1100; rig capture {p.name} {p.name}; "
            f"kms close {p.name}\n")


def _with_detail(image: Image.Image) -> Image.Image:
    """The whole picture, and beside it the left edge's pixels enlarged."""
    sheet = Image.new("RGB", (760, 270), "white")
    sheet.paste(image.resize((480, 270), Image.Resampling.BOX))
    top = image.height // 4 - 9
    sheet.paste(image.crop((0, top, 27, top + 27))
                .resize((270, 270), Image.Resampling.NEAREST), (490, 0))
    return sheet


def main() -> int:
    folder = ROOT / "Documentation/gpu/lvds-tv/images"
    folder.mkdir(parents=True, exist_ok=True)
    boards = list(BOARDS.values())
    run = Machine.of(kernel.build()).boot(
        CACHE / "pictures", boards, "coldplug\n" + "".join(map(show, boards)))
    for name, p in BOARDS.items():
        _with_detail(run[p.name].received(p.name).image()).save(
            folder / f"{name}.png", optimize=True)
    (folder / "sequence.svg").write_text(
        diagram.svg(DUAL.name, run["a"].edges, run["a"].verdict, []))
    return 0
