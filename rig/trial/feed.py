# SPDX-License-Identifier: GPL-2.0-only
"""Which of the rig's sources feeds a user's panel, and how it is connected."""

from dataclasses import dataclass, field

from rig import sources
from rig.board import dts
from rig.board.transmitters import TRANSMITTERS
from rig.sources.dsi import DsiBridge
from scripts.lvds_tv import InputError, panelnode
from scripts.lvds_tv.datasheets import PLL_LOCK_MS
from scripts.lvds_tv.devicetree import Node

from .graft import Graft
from .notes import Notes

# Of the splitters, this one sets no limits of its own.
STAND_IN = "logic"
OPTIONAL_PINS = ("oe", "swap")
# What I2C runs at when its node does not say.
USUAL_I2C_HZ = 100_000


@dataclass(frozen=True)
class Choice:
    # A key of SOURCES or TRANSMITTERS, and whether that is the user's own source.
    name: str
    own: bool
    why: str

    @property
    def chip(self) -> sources.Source | None:
        return sources.SOURCES.get(self.name)


def _in_the_rig(source: Node | None) -> str:
    known = {name: key for key, chip in sources.SOURCES.items()
             for name in (chip.compatible, *chip.kin)}
    known |= {chip.compatible[0]: key for key, chip in TRANSMITTERS.items()}
    return next((known[name] for name in (source.compatible if source else [])
                 if name in known), "")


def choose(source: Node | None, asked: str) -> Choice:
    own = _in_the_rig(source)
    if asked.strip().lower() == sources.SPLITTER:
        return Choice(STAND_IN, False, "the splitter, as SOURCE= asks")
    if asked and (name := sources.find(asked)) != own:
        return Choice(name, False,
                      f"{sources.SOURCES[name].compatible}, as SOURCE= asks")
    if source and own:
        return Choice(own, True, f"its own source, {source.compatible[0]}")
    return Choice(STAND_IN, False, "the splitter, since " + (
        f"the rig has no {source.compatible[0]}" if source
        else "the file does not have its source"))


@dataclass
class Feed:
    """What a Pipeline needs to know of the source."""

    described: tuple[int, ...]
    wiring: tuple[int, ...]
    marks: list[str]
    # Of a transmitter: the pins that the board wires, or None for all.
    straps: tuple[str, ...] | None = None
    extra_pins: list[str] = field(default_factory=list)
    dts: str = ""


def _output(link: panelnode.Link) -> list[int]:
    """Sorts a source's outputs, whether they are nodes, ports or endpoints."""
    if not link.remote or not link.source:
        return []
    return [node.number("reg") for node in (link.source, link.remote.ancestry[1],
                                            link.remote)]


def _as_the_board_has_it(feed: Feed, graft: Graft, source: Node,
                         choice: Choice) -> None:
    changes = "".join(graft.source_supplies.values())
    if isinstance(choice.chip, DsiBridge) and source.parent:
        hertz = source.parent.number("clock-frequency") or USUAL_I2C_HZ
        feed.dts += f"&@_i2c {{ clock-frequency = <{hertz}>; }};"
    if choice.name == "rk3288":
        name = "rockchip,output"
        changes += (dts.raw(name, source.properties[name]) if name in source
                    else f"/delete-property/ {name};")
    if not choice.chip:
        feed.straps = tuple(name.removesuffix("-gpios") for name in source.properties
                            if name.endswith("-gpios"))
        feed.extra_pins = [pin for pin in OPTIONAL_PINS if pin in feed.straps]
        for name in {"power-supply", "vcc-supply"} & graft.source_switches.keys():
            graft.wiring.signals["vcc"] = graft.source_switches[name]
            feed.extra_pins.append("vcc")
    feed.dts += f"&@_tx {{ {changes} }};"


def connect(graft: Graft, choice: Choice, first_pixels: list[int],
            notes: Notes) -> Feed:
    """`first_pixels` has each link's first pixel, from 0, as the driver read it."""
    links = len(first_pixels)
    if choice.chip and links > choice.chip.links:
        raise InputError(f"{choice.chip.compatible} has {choice.chip.links} link(s), "
                         f"but the panel has {links}; try SOURCE={sources.SPLITTER}")

    feed = Feed(tuple(range(links)), tuple(range(links)), dts.usual_marks(links))
    if choice.own and len(graft.wired) == links:
        feed.described = tuple(sorted(range(links),
                                      key=lambda i: _output(graft.wired[i])))
        feed.wiring = tuple(first_pixels[port] for port in feed.described)
        feed.marks = ["".join(f"{name};" for name in link.port.properties
                              if name.startswith("dual-lvds-")) for link in graft.wired]
    if choice.own and graft.source:
        _as_the_board_has_it(feed, graft, graft.source, choice)

    if not any(link.remote for link in graft.links):
        notes.changes.append(f"{graft.panel.path}: connect its port(s) to the source. "
                             f"It is tried with {links} link(s).")
    if choice.name == STAND_IN and not choice.own:
        notes.stand_ins.append(
            f"The splitter takes {PLL_LOCK_MS} ms to lock, and then keeps the "
            "sequence. Your source's own timing and limits are not tried: see "
            "sources.rst, or choose SOURCE= from " + ", ".join(sources.SOURCES) + ".")
    if choice.chip and choice.chip.patches:
        notes.changes.append(f"Apply patches/{choice.chip.patches} to your kernel. It "
                             "is tried that way.")
    return feed
