# SPDX-License-Identifier: GPL-2.0-only
"""Try a user's own device tree on the rig.

It boots twice. First the driver binds to the node with its own graph, and says what
it makes of it. Then the panel is put behind one of the rig's sources, and lit.
"""

import re
from pathlib import Path

from rig.board import machine_choice
from rig.board.machine import Machine, Run
from rig.board.pipeline import Pipeline
from rig.commands import results
from rig.host import CACHE, digest, locked, say
from scripts.lvds_tv import InputError, datasheets, dtsource, panelfile, panelnode
from scripts.lvds_tv.devicetree import Node, Tree
from scripts.lvds_tv.forms.description import Choice

from . import compatible, feed, judge
from .graft import Graft
from .notes import Notes, tell

BIND = """dmesg -c > /dev/null; coldplug
section log; dmesg -c
section deferred; cat /sys/kernel/debug/devices_deferred
section state; cat /sys/kernel/debug/panel-lvds-tv/* 2> /dev/null || true
"""
# Twice, so that the off time is measured too.
LIGHT = """dmesg -c > /dev/null; coldplug
section probe; dmesg -c
cd /sys/kernel/tracing; echo 1 > events/lvds_tv/enable
try on a; section commit; echo "$answer"
if [ "$answer" = ok ]; then
    pause {wait}; rig capture a frame
    kms off a; kms on a; pause {wait}; kms off a; pause 2500
fi
section log; dmesg -c
section deferred; cat /sys/kernel/debug/devices_deferred
section state; cat /sys/kernel/debug/panel-lvds-tv/* 2> /dev/null || true
section trace; cat trace
"""
# On top of the node's wait: an LG inverter's start and warm-up.
MARGIN_MS = 1800
# The copies keep phandles that point nowhere.
CMDLINE = "fw_devlink=off"
# What the kernel says of any board, or of the rig's own nodes.
NOISE = re.compile(r"taint|\[drm\]|dummy regulator|driver from|module is from|"
                   r"a-(lcdif|display|subsystem|engine|vop|dss|mixer)|random:|hrtimer:|"
                   r"Configured LDB clock|no pinctrl handle|call_rcu_tasks")


def _messages(run: Run, graft: Graft, *sections: str) -> list[str]:
    """What was logged, with the user's names for the nodes."""
    text = "".join(run.sections[name] for name in sections)
    lines = [re.sub(r"^\[[ \d.]+\] ", "", line) for line in text.splitlines()]
    lines = [line for line in lines if not NOISE.search(line)] + [
        "still waiting for a supplier: " + " ".join(line.split())
        for line in run.sections["deferred"].splitlines() if not NOISE.search(line)]
    for name, path in graft.wiring.names.items():
        ours = re.compile(rf"(/idle)?/?\ba-{name}\b")
        lines = [ours.sub(lambda _: path, line) for line in lines]
    return lines


def _fail(why: str) -> int:
    print(f"\nVerdict: NO PICTURE, since {why}")
    return 1


def _light(machine: Machine, folder: Path, graft: Graft, choice: feed.Choice,
           reading: judge.Reading) -> tuple[Run, judge.UserPipeline]:
    fed = feed.connect(graft, choice, reading.first_pixels, graft.notes)
    if reading.halves:
        graft.notes.stand_ins.append("The rig sends odd and even pixels, not halves.")
    board = judge.UserPipeline(
        judge.panel_of(reading, graft, panelnode.listed(graft.panel)), "a", choice.name,
        reading.mapping, "none", extra_pins=tuple(fed.extra_pins), wiring=fed.wiring,
        described=fed.described, straps=fed.straps,
        has_powerdown=fed.straps is None or "powerdown" in fed.straps,
        dts=graft.behind_the_rigs_source(fed.described, fed.marks) + fed.dts)
    script = LIGHT.format(wait=reading.to_light_ms + MARGIN_MS)
    return machine.boot(folder / "light", [board], script, CMDLINE), board


def _try(machine: Machine, folder: Path, graft: Graft, choice: feed.Choice,
         name: str) -> int:
    say(f"Booting a board with {graft.panel.path}")
    unfed = Pipeline(datasheets.PANELS[0], backlight="none", dts=graft.with_own_graph())
    bound = machine.boot(folder / "bind", [unfed], BIND, CMDLINE)
    logged = _messages(bound, graft, "log")

    if not bound.sections["state"]:
        tell("Change in your tree:", graft.notes.changes)
        tell("The kernel logged:", logged)
        return _fail("the driver did not take the node")

    reading = judge.Reading(bound.sections["state"])
    run, board = _light(machine, folder, graft, choice, reading)
    answer = run.sections["commit"].strip()
    # The first boot has said all about the node, and of its real graph.
    logged += [line for line in _messages(run, graft, "probe")
               if answer != "ok" or not line.startswith("panel-lvds-tv ")]
    logged += _messages(run, graft, "log")

    print(f"\n{graft.panel.path}: {reading}\nTried behind {choice.why}; emulated time.")
    tell("Change in your tree:", graft.notes.changes)
    tell("Where the rig is not your board:", graft.notes.stand_ins)
    tell("The kernel logged:", logged or ["nothing"])
    if answer != "ok":
        return _fail("the source did not start; the log says why"
                     if answer == "no display controller" else answer)
    print()
    model, unjudged = judge.model_of(run, board, graft, panelnode.listed(graft.panel))
    return results.show(model, name, unjudged)


def _panel_in(path: Path, chosen: str) -> tuple[Tree, Node]:
    """A panel that is described in another form is converted, and its node printed."""
    found = panelfile.read(path, Choice(chosen, "PANEL="),
                           spare_tree=machine_choice.tree)
    if isinstance(found, panelfile.InTree) and found.is_usable:
        tell("Not tried:", found.notes)
        return found.tree, found.node
    converted = found.convert()
    print("The driver cannot use the panel as it is described. Write this, which is "
          f"what is tried:\n\n{converted.text}\n")
    return converted.tree, converted.panel


def main(file: str, chosen: str = "", source: str = "") -> int:
    path, notes = Path(file).expanduser(), Notes()
    try:
        tree, panel = _panel_in(path, chosen)
        choice = feed.choose(panelnode.source_of(tree, panel), source)
        # The wiring's mistakes need no kernel, so they are found before one is fetched.
        Graft(tree, panel, panel.compatible, Notes())
        machine = machine_choice.machine(choice.chip)
        trees = [dtsource.kernel_tree_of(path), machine_choice.tree(choice.chip)]
        mended = compatible.mended(panel, list(filter(None, trees)), notes)

        # An earlier run's picture must not pass for this one's.
        for suffix in ("png", "svg", "vcd"):
            (results.OUT / f"{path.stem.lower()}.{suffix}").unlink(missing_ok=True)
        folder = CACHE / "demo" / f"node-{digest(str(path.resolve()))}"
        with locked(folder):
            return _try(machine, folder, Graft(tree, panel, mended, notes), choice,
                        path.stem)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
