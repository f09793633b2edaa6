# SPDX-License-Identifier: GPL-2.0-only
"""The board of the second boot: the user's panel behind the chosen source."""

from dataclasses import dataclass, field, replace

from rig import sources
from rig.board import dts
from rig.board.pipeline import Pipeline
from rig.board.transmitters import Transmitter
from rig.model import picture
from scripts.lvds_tv import InputError, datasheets
from scripts.lvds_tv.devicetree import Node

from .checks.links import check_depth
from .choice import RK3288, Choice, why_not_own
from .display import output_order
from .graft import Graft
from .graft.source import OwnSource
from .reading import Reading

OPTIONAL_PINS = ("oe", "swap")


@dataclass(frozen=True)
class UserPipeline(Pipeline):
    """One with only the pins that the user's board wires."""

    chip: sources.Source | None = None
    own_pins: dict[str, list[str]] = field(default_factory=dict)
    # Of a transmitter: the pins that the board wires, or None for all.
    straps: tuple[str, ...] | None = None

    @property
    def lvds_source(self) -> sources.Source | None:
        return self.chip

    @property
    def panel_lines(self) -> dict[str, list[str]]:
        return self.own_pins

    @property
    def transmitter(self) -> Transmitter:
        chip = super().transmitter
        return replace(chip, pins={pin: lines for pin, lines in chip.pins.items()
                                   if self.straps is None or pin in self.straps})


def _panel(graft: Graft, reading: Reading, links: int) -> datasheets.Panel:
    """A pin that the board does not wire is strapped as data-mapping says."""
    bits, jeida = picture.depth(reading.mapping), reading.mapping.startswith("jeida")
    panel = graft.display.sheet or datasheets.Panel(
        "", 0, (0, 0), (0, 0), [], [], [], 1, datasheets.FALLBACK,
        bits=(bits,), pins={"bit-select": 1} if bits > 6 else {})
    return replace(
        panel, links=links, size=reading.size, unit=graft.unit,
        jeida_level=(panel.jeida_level if "lvds-select" in graft.pins
                     else int(not jeida)),
        pins={pin: count for pin, count in panel.pins.items() if pin in graft.pins})


def _with_transmitters_pins(board: UserPipeline, graft: Graft,
                            source: Node) -> UserPipeline:
    straps = tuple(name.removesuffix("-gpios") for name in source.properties
                   if name.endswith("-gpios"))
    extra_pins = [pin for pin in OPTIONAL_PINS if pin in straps]
    for name in {"power-supply", "vcc-supply"} & graft.source_switches.keys():
        graft.wiring.signals["vcc"] = graft.source_switches[name]
        extra_pins.append("vcc")
    return replace(board, straps=straps, extra_pins=tuple(extra_pins),
                   has_powerdown="powerdown" in straps)


def _behind_own_source(board: UserPipeline, graft: Graft, source: Node,
                       reading: Reading) -> UserPipeline:
    if board.chip:
        board = replace(board, chip=board.chip.variant(source.compatible))
    else:
        board = _with_transmitters_pins(board, graft, source)
    if len(graft.links) == reading.links:
        # The copper goes as the graph does.
        ports = sorted(range(reading.links), key=lambda i: output_order(graft.links[i]))
        board = replace(board, wiring=tuple(reading.first_pixels[i] for i in ports))
    own_source = OwnSource(graft, source, board.chip)
    return replace(board, dts=graft.with_own_ports() + own_source.text())


def _behind_another_source(board: UserPipeline, graft: Graft, choice: Choice,
                           reading: Reading) -> UserPipeline:
    """The panel gets the ports that suit this source, so that it is not to blame."""
    links, notes = board.panel.links, graft.notes
    if choice.chip and links > choice.chip.links:
        raise InputError(f"{choice.title} has {choice.chip.links} link(s), but the "
                         f"panel has {links}; try SOURCE={sources.SPLITTER}")
    if choice.chip:
        check_depth(choice.title, reading.mapping, notes)

    text = graft.with_ports(dts.panel_ports(tuple(range(links)),
                                            dts.usual_marks(links)))
    sequence = graft.display.panel.children.get("power-sequence")
    if not choice.asked and sequence and "source-delay-ms" in sequence:
        notes.stand_ins.append("source-delay-ms is left out, as it is your source's.")
        text += "&@_panel { power-sequence { /delete-property/ source-delay-ms; }; };"
    if not choice.asked and choice.name == RK3288:
        # Its driver reads the panel's node, which may spell the mapping otherwise.
        text += f'&@_panel {{ data-mapping = "{reading.mapping}"; }};'
    return replace(board, dts=text)


def _note_what_is_not_tried(graft: Graft, choice: Choice, reading: Reading) -> None:
    notes, display = graft.notes, graft.display
    if not choice.asked:
        notes.stand_ins.append(
            "The source's side was not tried: its driver, timing and limits. See "
            "sources.rst, or choose SOURCE= from " + ", ".join(sources.SOURCES) + ".")
    if source := display.source or display.named_by:
        notes.known.unjudged.append(f"the source's side: {source.path} was not tried")
    if not choice.chip:
        notes.stand_ins.append(f"The splitter takes {datasheets.PLL_LOCK_MS} ms to "
                               "lock, and then keeps the sequence.")
    if not display.wired:
        notes.stand_ins.append(f"The panel is tried with {reading.links} link(s).")
    if reading.halves:
        notes.stand_ins.append("The rig sends odd and even pixels, not halves.")
    if reading.links_that_divide != reading.links:
        notes.stand_ins.append(
            f"A line of {reading.size[0]} pixels in {reading.htotal} does not divide "
            f"among {reading.links} links. Your source has to round it; the rig sends "
            "it on one link.")


def describe(graft: Graft, choice: Choice) -> str:
    """What the panel is tried behind, and why."""
    source = graft.display.source
    if choice.own and source:
        return f"its own source, {source.compatible[0]}"
    if choice.asked:
        return f"{choice.title}, as SOURCE= asks"
    return f"a stand-in, {choice.title}, since {why_not_own(graft.display)}"


def connect(graft: Graft, choice: Choice, reading: Reading) -> UserPipeline:
    if choice.chip and choice.chip.patches:
        graft.notes.changes.append(f"Apply patches/{choice.chip.patches} to your "
                                   "kernel. It is tried that way.")
    links = reading.links if choice.own else reading.links_that_divide
    board = UserPipeline(_panel(graft, reading, links), "a", choice.name,
                         reading.mapping, backlight="none", chip=choice.chip)
    if choice.own and graft.display.source:
        return _behind_own_source(board, graft, graft.display.source, reading)
    _note_what_is_not_tried(graft, choice, reading)
    return _behind_another_source(board, graft, choice, reading)
