# SPDX-License-Identifier: GPL-2.0-only
"""What a demo ends with: the rules, the picture, and one verdict on both."""

import textwrap
from dataclasses import dataclass, field

from rig.board.machine import card
from rig.host import ROOT
from rig.model.signals import Model
from scripts.lvds_tv import diagram
from scripts.lvds_tv.rules import Wires

OUT = ROOT / "out"
CAPTURE = "frame"
# What a picture needs, and what it means if that signal is low.
NEEDED = {"supply": "the panel has no power",
          "valid": "the source sends no LVDS data",
          "backlight": "the backlight is off"}


@dataclass
class Known:
    """What the verdict must cover, though the rig's wires do not show it."""

    # Why the user's board would show no right picture, and why it might not.
    faults: list[str] = field(default_factory=list)
    risks: list[str] = field(default_factory=list)
    unjudged: list[str] = field(default_factory=list)


def wrapped(text: str, indent: str = "") -> str:
    """Paths and the names of properties stay whole."""
    return textwrap.fill(text, 88, initial_indent=indent, subsequent_indent="    ",
                         break_on_hyphens=False, break_long_words=False)


def _print_verdict(head: str, causes: list[str], known: Known,
                   remarks: list[str]) -> None:
    print(f"\nVerdict: {head}")
    lines = [f"Cause: {cause}" for cause in known.faults + causes]
    lines += [f"May be dark: {risk}" for risk in known.risks]
    for line in dict.fromkeys(lines + remarks):
        print(wrapped(line, "  "))


def no_picture(why: str, known: Known) -> int:
    """For a demo that ends before anything is lit. Returns the exit status."""
    _print_verdict(f"NO PICTURE, since {why}", [], known, [])
    return 1


def _why_dark(model: Model) -> list[str]:
    captured = next(record.time for record in model.log if record.words == [CAPTURE])
    wires = Wires()
    for edge in model.edges:
        if edge.time <= captured:
            wires.apply(edge)
    return [meaning for signal, meaning in NEEDED.items() if not wires[signal]
            and (signal != "backlight" or model.pipeline.backlight != "none")]


def _why_wrong(model: Model) -> list[str]:
    sent, board = model.sent(CAPTURE), model.pipeline
    causes = []
    if sent.links != board.panel.links:
        causes.append(f"the source sends {sent.links} link(s), but the panel takes "
                      f"{board.panel.links}")
    if sent.mapping != board.data_mapping:
        causes.append(f"the source sends {sent.mapping}, but the panel takes "
                      f"{board.data_mapping}")
    order = list(board.wiring[:sent.links])
    if sent.swapped:
        order.reverse()
    if order != sorted(order):
        causes.append("the links are crossed: the source's first output must go to "
                      "the panel's port for the first pixel")
    return causes


def show(model: Model, name: str, known: Known, wrong_in_logo: int = 0) -> int:
    """Prints it all, the verdict last, and returns the exit status."""
    stem, rules = OUT / name.lower(), model.verdict
    received = model.received(CAPTURE)
    wrong = received.differences(card(model.pipeline.panel.size))
    files = diagram.write(stem, name, model.edges, rules, known.unjudged)
    received.image().save(f"{stem}.png")

    print(rules.table())
    print(f"\nPixels that differ from the test card: {wrong}")
    print(f"Picture:  {stem}.png\nSequence: {files[0]}\n          {files[1]}")

    remarks = rules.remarks(known.unjudged)
    causes = []
    if not received.pixels.any():
        head, causes = "NO PICTURE, since the panel stays dark", _why_dark(model)
    elif wrong:
        head, causes = "WRONG PICTURE", _why_wrong(model)
    elif wrong_in_logo:
        head = "WRONG LOGO, though Linux's picture is right"
    elif known.faults:
        head = "NO PICTURE, or a wrong one, on your board, though the rig lit the panel"
    elif rules.broken:
        head = "BROKEN, though the picture is right"
    elif remarks or known.risks:
        head = "INCOMPLETE, though the picture is right and no known limit is broken"
    else:
        head = "every rule holds, and the picture is right"
    _print_verdict(head, causes, known, remarks)
    return 1 if wrong or wrong_in_logo or known.faults or rules.broken else 0
