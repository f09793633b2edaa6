# SPDX-License-Identifier: GPL-2.0-only
"""Light one panel, and show what it received."""

from dataclasses import replace

from scripts.lvds_tv import InputError, datasheets, diagram

from . import borrowed, kernel, sources
from .board import Pipeline
from .host import CACHE, ROOT, say
from .machine import Machine, card

ONE_LINK, TWO_LINKS = "LTA230AN03-W", "LSC400HF03-W"
STEREO = ("off", "cold", "room", "hot")
# Twice, so that the off time is measured too.
SCRIPT = """
for file in /sys/class/backlight/*/max_brightness; do
    echo $(( ($(cat $file) + 1) * 3 / 4 )) > ${file%/*}/brightness
done
lvds-tv-card -t 4 &
pause 3500
rig capture a frame
wait $!
lvds-tv-card -t 2
"""


def pipeline(panel: datasheets.Panel, name: str = "a") -> Pipeline:
    """A panel as a board would usually have it."""
    unit = panel.unit
    return Pipeline(panel, name, backlight="unit" if unit else "gpio",
                    local_dimming=bool(unit and unit.pulsed))


def behind(panel: datasheets.Panel, source: str, name: str = "a") -> Pipeline:
    """A panel behind one of SOURCES, with what the manual adds to the tree."""
    chip = sources.SOURCES[source]
    if panel.links > chip.links:
        fitting = [p.name for p in datasheets.PANELS if p.links <= chip.links]
        raise InputError(f"{source} has {chip.links} link(s), but the {panel.name} "
                         f"needs {panel.links}; choose " + " or ".join(fitting))
    delay = f"""&@_panel {{
        power-sequence {{ source-delay-ms = <{chip.delay_ms}>; }}; }};"""
    return Pipeline(panel, name, source, "vesa-24", dts=delay * bool(chip.delay_ms))


def _choose(name: str, source: str) -> Pipeline:
    if not source:
        return pipeline(datasheets.find(name or TWO_LINKS))
    source = sources.find(source)
    usual = TWO_LINKS if sources.SOURCES[source].links > 1 else ONE_LINK
    return behind(datasheets.find(name or usual), source)


def _machine(board: Pipeline) -> Machine:
    chip = board.lvds_source
    if not chip:
        return Machine.of(kernel.build())
    built = kernel.build(chip.kernel)
    say(f"Building the driver for {board.source}"
        + f", with patches/{chip.patches}" * bool(chip.patches))
    return Machine.with_source(built, chip, borrowed.patches(chip.patches))


def _in_stereo(board: Pipeline, stereo: str) -> Pipeline:
    if stereo not in STEREO:
        raise InputError(f"STEREO={stereo} is unknown; choose " + ", ".join(STEREO))
    if stereo != "off" and "lut" not in board.panel.pins:
        raise InputError(f"the {board.panel.name} has no 3D pins that its datasheet "
                         "specifies; choose PANEL=V400HK3-PE1")
    return replace(board, stereo=stereo)


def main(name: str, source: str = "", stereo: str = "", node: str = "") -> int:
    board = _in_stereo(_choose(name, source), stereo or "off")
    machine = _machine(board)
    panel = board.panel
    say(f"Booting a board with the {panel.name}")
    script = "coldplug\n" + (board.stereo != "off") * (
        f"echo {board.stereo} > /sys/devices/platform/a-panel/stereo") + SCRIPT
    model = machine.boot(CACHE / "demo" / panel.name, [board], script)["a"]

    received = model.received("frame")
    wrong = received.differences(card(panel.size))
    stem = ROOT / "out" / panel.name.lower()
    files = diagram.write(stem, panel.name, model.edges, model.verdict)
    received.image().save(f"{stem}.png")

    print(f"\n{panel.name} behind {board.transmitter.compatible[0]}: "
          f"{panel.links} link(s), {board.data_mapping}, emulated time\n")
    print(model.verdict.table())
    print(model.verdict.summary([]))
    print(f"\nPixels that differ from the test card: {wrong}")
    print(f"Picture:  {stem}.png\nSequence: {files[0]}\n          {files[1]}")
    return 1 if wrong or model.verdict.broken else 0
