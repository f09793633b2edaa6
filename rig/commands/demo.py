# SPDX-License-Identifier: GPL-2.0-only
"""Light one panel, and show what it received."""

from dataclasses import replace

from rig import sources, trial
from rig.board import machine_choice
from rig.board.pipeline import Pipeline
from rig.commands import results
from rig.host import CACHE, locked, say
from rig.loader import u_boot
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


def _from_reset(name: str) -> int:
    """U-Boot has no driver for LG's backlight units, so each panel gets a plain one."""
    board = Pipeline(datasheets.find(name or TWO_LINKS))
    machine, panel = machine_choice.machine(None), board.panel
    say(f"Booting a board with the {panel.name} from reset, through U-Boot")
    title = f"{panel.name}-U-Boot"
    folder = CACHE / "demo" / title
    with locked(folder):
        run = machine.boot(folder, [board], "coldplug\n" + SCRIPT,
                           start=u_boot.UBoot(u_boot.show_logos([board])))
        wrong = u_boot.wrong_logo_pixels(run, board)
        print(f"\n{u_boot.version(run)} ran, and handed the panel over to Linux at "
              f"{run.marks('handover')[0] / 1e9:.3f} s.\n"
              f"Pixels that differ from its logo: {wrong}")
        _print_board(board)
        return results.show(run["a"], title, results.Known(), wrong)


def _check_loader(loader: str, source: str, stereo: str, node: str) -> None:
    if loader.strip().lower() != "u-boot":
        raise InputError(f"LOADER={loader} is unknown; choose u-boot, or leave it out")
    if node or stereo or source.strip().lower() not in ("", sources.SPLITTER):
        raise InputError("LOADER= goes only with a listed panel behind the splitter: "
                         "leave out NODE=, SOURCE= and STEREO=")


def _print_board(board: Pipeline) -> None:
    print(f"\n{board.panel.name} behind {board.transmitter.compatible[0]}: "
          f"{board.panel.links} link(s), {board.data_mapping}, emulated time\n")


def main(name: str, source: str = "", stereo: str = "", node: str = "",
         loader: str = "") -> int:
    if loader:
        _check_loader(loader, source, stereo, node)
        return _from_reset(name)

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
        _print_board(board)
        return results.show(model, panel.name, results.Known())
