# SPDX-License-Identifier: GPL-2.0-only
"""What a demo ends with: the verdict, the picture and the diagrams."""

from rig.board.machine import card
from rig.host import ROOT
from rig.model.signals import Model
from scripts.lvds_tv import diagram

OUT = ROOT / "out"


def show(model: Model, name: str, unjudged: list[str]) -> int:
    """Prints the verdict on the capture "frame", and returns the exit status."""
    panel, stem = model.pipeline.panel, OUT / name.lower()
    received = model.received("frame")
    wrong = received.differences(card(panel.size))
    files = diagram.write(stem, name, model.edges, model.verdict)
    received.image().save(f"{stem}.png")

    print(model.verdict.table())
    print(model.verdict.summary(unjudged))
    print(f"\nPixels that differ from the test card: {wrong}"
          + " (the panel is dark)" * (not received.pixels.any()))
    print(f"Picture:  {stem}.png\nSequence: {files[0]}\n          {files[1]}")
    return 1 if wrong or model.verdict.broken else 0
