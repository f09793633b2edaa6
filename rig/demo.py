# SPDX-License-Identifier: GPL-2.0-only
"""Light one panel, and show what it received."""

from scripts.lvds_tv import InputError, datasheets, diagram

from . import borrowed, kernel, sources
from .board import Pipeline
from .host import CACHE, ROOT, say
from .machine import Machine, card

ONE_LINK, TWO_LINKS = "LTA230AN03-W", "LSC400HF03-W"
# Twice, so that the off time is measured too.
SCRIPT = """
coldplug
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
    delay = f"&@_panel {{ power-sequence {{ source-delay-ms = <{chip.delay_ms}>; }}; }};"
    return Pipeline(panel, name, source, "vesa-24", dts=delay * bool(chip.delay_ms))


def _choose(name: str, source: str) -> tuple[Pipeline, Machine]:
    if not source:
        return pipeline(datasheets.find(name or TWO_LINKS)), Machine.of(kernel.build())
    source = sources.find(source)
    chip = sources.SOURCES[source]
    board = behind(datasheets.find(name or (TWO_LINKS if chip.links > 1 else ONE_LINK)),
                   source)
    built = kernel.build(chip.kernel)
    say(f"Building the driver for {source}"
        + f", with patches/{chip.patches}" * bool(chip.patches))
    return board, Machine.with_source(built, chip, borrowed.patches(chip.patches))


def main(name: str, source: str = "") -> int:
    board, machine = _choose(name, source)
    panel = board.panel
    say(f"Booting a board with the {panel.name}")
    model = machine.boot(CACHE / "demo" / panel.name, [board], SCRIPT)["a"]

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
