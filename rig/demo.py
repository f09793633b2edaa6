# SPDX-License-Identifier: GPL-2.0-only
"""Light one panel, and show what it received."""

from scripts.lvds_tv import datasheets, diagram

from . import kernel
from .board import Pipeline
from .host import CACHE, ROOT, say
from .machine import Machine, card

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


def main(name: str) -> int:
    board = pipeline(datasheets.find(name))
    panel = board.panel
    machine = Machine.of(kernel.build())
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
