# SPDX-License-Identifier: GPL-2.0-only
"""Try a user's own device tree on the rig.

1. checks/ finds what the tree alone shows to be wrong.
2. graft/ copies the user's nodes onto the rig's board.
3. In a first boot, the driver binds to the node with its own graph, and says what it
   makes of it (boots.py, reading.py).
4. In a second, the panel is behind a source (choice.py, feed.py), and is lit.
5. judge.py makes the model that gives the verdict.

Each step adds to the notes what the user should know.
"""

from pathlib import Path

from rig.board import machine_choice
from rig.build.kernel import version_of
from rig.commands import results
from rig.commands.results import wrapped
from rig.host import CACHE, digest, locked, say
from scripts.lvds_tv import InputError, dtsource, panelfile
from scripts.lvds_tv.figures import USUAL_RATE
from scripts.lvds_tv.forms import description

from . import boots, checks, choice, compatible, feed, judge
from .choice import Choice
from .display import Display, output_port
from .graft import Graft
from .graft.source import INPUT_PORT
from .notes import Notes, tell
from .reading import Reading


def _give_up(why: str, notes: Notes, logged: list[str]) -> int:
    tell("Change in your tree:", notes.changes)
    tell("The kernel logged:", logged)
    return results.no_picture(why, notes.known)


def _try(graft: Graft, named: Choice | None, folder: Path, name: str) -> int:
    display, notes = graft.display, graft.notes
    # A stand-in is chosen by what the first boot shows. Mostly it is this one.
    chip = (named or Choice(choice.LDB)).chip
    machine = machine_choice.machine(chip)
    say(f"Booting a board with {display.panel.path}")
    bound = boots.bind(machine, folder, graft)
    logged = boots.messages(bound, graft, "log")
    if not bound.sections["state"]:
        checks.links.explain_refusal(display, notes)
        return _give_up("the driver did not take the node", notes, logged)

    reading = Reading(bound.sections["state"])
    if reading.hertz < USUAL_RATE:
        notes.risk(f"the timing gives only {reading.hertz:.1f} Hz",
                   "if the datasheet's clock is that of one of several links, give "
                   "the whole panel's, and a port for each link")
    chosen = named or choice.stand_in(reading, version_of(machine_choice.tree()))
    if chosen.own and INPUT_PORT in map(output_port, display.wired):
        return _give_up("the panel is on its source's input port", notes, logged)
    if chosen.chip is not chip:
        machine = machine_choice.machine(chosen.chip)
    board = feed.connect(graft, chosen, reading)
    run = boots.light(machine, folder, board, reading)
    answer = run.sections["commit"].strip()
    # The first boot has said all about the node, and of its real graph.
    logged += [line for line in boots.messages(run, graft, "probe")
               if answer != "ok" or not line.startswith("panel-lvds-tv ")]
    logged += boots.messages(run, graft, "log")

    print(f"\n{display.panel.path}: {reading}")
    print(wrapped(f"Tried behind {feed.describe(graft, chosen)}; emulated time."))
    tell("Change in your tree:", notes.changes)
    tell("Where the rig is not your board:", notes.stand_ins)
    tell("The kernel logged:", logged or ["nothing"])
    if answer == "no display controller":
        return results.no_picture("the source did not start", notes.known)
    if answer != "ok":
        return results.no_picture(answer, notes.known)
    print()
    return results.show(judge.model_of(run, board, graft), name, notes.known)


def _display_in(path: Path, chosen: str) -> Display:
    """A panel that is described in another form is converted, and its node printed."""
    found = panelfile.read(path, description.Choice(chosen, "PANEL="),
                           spare_tree=machine_choice.tree)
    if isinstance(found, panelfile.InTree) and found.is_usable:
        tell("Not tried:", found.notes)
        return Display(found.tree, found.node)
    converted = found.convert()
    print("The driver cannot use the panel as it is described. Write this, which is "
          f"what is tried:\n\n{converted.text}\n")
    return Display(converted.tree, converted.panel)


def main(file: str, chosen: str = "", source: str = "") -> int:
    path, notes = Path(file).expanduser(), Notes()
    try:
        display = _display_in(path, chosen)
        named = choice.named(display, source)
        # The wiring's mistakes need no kernel, so they are found before one is fetched.
        Graft(display, display.panel.compatible, Notes())
        checks.run(display, notes)
        trees = [dtsource.kernel_tree_of(path),
                 machine_choice.tree(named.chip if named else None)]
        names = compatible.corrected(display.panel, list(filter(None, trees)), notes)

        # An earlier run's picture must not pass for this one's.
        for suffix in ("png", "svg", "vcd"):
            (results.OUT / f"{path.stem.lower()}.{suffix}").unlink(missing_ok=True)
        folder = CACHE / "demo" / f"node-{digest(str(path.resolve()))}"
        with locked(folder):
            return _try(Graft(display, names, notes), named, folder, path.stem)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
