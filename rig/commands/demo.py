# SPDX-License-Identifier: GPL-2.0-only
"""Light one panel, and show what it received."""

from dataclasses import replace

from rig import sources, trial
from rig.board import machine_choice
from rig.board.pipeline import Pipeline
from rig.commands import results
from rig.host import CACHE, locked, say
from scripts.lvds_tv import InputError, datasheets

ONE_LINK, TWO_LINKS = "LTA230AN03-W", "LSC400HF03-W"
STEREO = ("off", "cold", "room", "hot")
# Debian builds no gpio-sim.
STATUS_PIN = "&@_backlight { status-gpios = <&@_fast 3 0>; };"
# Twice, so that the off time is measured too.
SCRIPT = """
for file in /sys/class/backlight/*/max_brightness; do
    echo $(( ($(cat $file) + 1) * 3 / 4 )) > ${file%/*}/brightness
done
lvds-tv-card -t 4 &
pause 3500
rig capture a frame
wait $!
pause 110
lvds-tv-card -t 2
"""


def pipeline(panel: datasheets.Panel, name: str = "a") -> Pipeline:
    """A panel as a board would usually have it."""
    if not panel.unit:
        return Pipeline(panel, name)
    return Pipeline(panel, name, backlight="unit", local_dimming=panel.unit.pulsed,
                    found_high=("polled",) * (not panel.unit.fault_level),
                    dts=STATUS_PIN)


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
    if source.strip().lower() in ("", sources.SPLITTER):
        return pipeline(datasheets.find(name or TWO_LINKS))
    source = sources.find(source)
    usual = TWO_LINKS if sources.SOURCES[source].links > 1 else ONE_LINK
    return behind(datasheets.find(name or usual), source)


def _in_stereo(board: Pipeline, stereo: str) -> Pipeline:
    if stereo not in STEREO:
        raise InputError(f"STEREO={stereo} is unknown; choose " + ", ".join(STEREO))
    if stereo != "off" and "lut" not in board.panel.pins:
        raise InputError(f"the {board.panel.name} has no 3D pins that its datasheet "
                         "specifies; choose PANEL=V400HK3-PE1")
    return replace(board, stereo=stereo)


def main(name: str, source: str = "", stereo: str = "", node: str = "") -> int:
    if node:
        if stereo:
            raise InputError("STEREO= goes only with a listed panel: leave out "
                             "NODE=, and choose PANEL=V400HK3-PE1")
        return trial.main(node, name, source)

    board = _in_stereo(_choose(name, source), stereo or "off")
    machine = machine_choice.machine(board.lvds_source)
    panel = board.panel
    say(f"Booting a board with the {panel.name}")
    script = "coldplug\n" + (board.stereo != "off") * (
        f"echo {board.stereo} > /sys/devices/platform/a-panel/stereo") + SCRIPT
    folder = CACHE / "demo" / panel.name
    with locked(folder):
        model = machine.boot(folder, [board], script)["a"]
        print(f"\n{panel.name} behind {board.transmitter.compatible[0]}: "
              f"{panel.links} link(s), {board.data_mapping}, emulated time\n")
        return results.show(model, panel.name, results.Known())
