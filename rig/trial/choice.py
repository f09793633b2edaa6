# SPDX-License-Identifier: GPL-2.0-only
"""Which of the rig's sources feeds a user's panel."""

from dataclasses import dataclass

from rig import sources
from rig.board.transmitters import TRANSMITTERS
from rig.model import picture
from scripts.lvds_tv.devicetree import Node

from .display import Display
from .reading import Reading

# Of the splitters, this one sets no limits of its own.
SPLITTER = "logic"
# The usual stand-in: an SoC's own output, which starts its data at once.
LDB = "ldb"
LDB_MOST_KHZ_A_LINK = 80_000
# For a faster link. Its driver is known to work as it comes only in this version.
RK3288, RK3288_KERNEL = "rk3288", "6.12"


@dataclass(frozen=True)
class Choice:
    # A key of SOURCES or TRANSMITTERS.
    name: str
    # It is the user's own source, or else the one that SOURCE= asks for.
    own: bool = False
    asked: bool = False

    @property
    def chip(self) -> sources.Source | None:
        """None for a transmitter."""
        return sources.SOURCES.get(self.name)

    @property
    def title(self) -> str:
        return self.chip.compatible if self.chip else "the splitter"


def _in_the_rig(source: Node) -> str:
    known = {name: key for key, chip in sources.SOURCES.items()
             for name in (chip.compatible, *chip.kin)}
    known |= {chip.compatible[0]: key for key, chip in TRANSMITTERS.items()}
    known["thine,thc63lvdm83d"] = "lvds-codec"
    return next((known[name] for name in source.compatible if name in known), "")


def named(display: Display, asked: str) -> Choice | None:
    """The source that SOURCE= or else the tree names, if the rig has it."""
    own = ""
    if display.source and display.has_mainlines_graph:
        own = _in_the_rig(display.source)
    if asked.strip().lower() == sources.SPLITTER:
        return Choice(SPLITTER, asked=True)
    if asked and sources.find(asked) != own:
        return Choice(sources.find(asked), asked=True)
    return Choice(own, own=True) if own else None


def stand_in(reading: Reading, kernel_version: str) -> Choice:
    """The splitter comes last, since its PLL takes time that the board may not need."""
    links = reading.links_that_divide
    if links > sources.SOURCES[LDB].links or picture.depth(reading.mapping) > 8:
        return Choice(SPLITTER)
    if reading.khz <= links * LDB_MOST_KHZ_A_LINK:
        return Choice(LDB)
    if kernel_version.split(".")[:2] == RK3288_KERNEL.split("."):
        return Choice(RK3288)
    return Choice(SPLITTER)


def why_not_own(display: Display) -> str:
    if not display.source and display.named_by:
        return f"the rig has no {display.named_by.path}"
    if not display.source:
        return "the file does not describe what drives the panel's links"
    if _in_the_rig(display.source):
        return (f"the rig has only mainline's driver of {display.source.compatible[0]},"
                f" and {display.source.path} is not written for that")
    return f"the rig has no {display.source.compatible[0]}"
