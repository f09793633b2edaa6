# SPDX-License-Identifier: GPL-2.0-only
"""The model of a user's panel. Its figures are those that the driver read."""

import re
from dataclasses import dataclass, field, replace

from rig.board.machine import Run
from rig.board.pipeline import Pipeline
from rig.board.transmitters import Transmitter
from rig.model import picture
from rig.model.signals import Model, Record
from scripts.lvds_tv import check, datasheets, trace
from scripts.lvds_tv.datasheets import Panel

from .graft import Graft
from .wiring import Lines


class Reading:
    """The driver's file in debugfs."""

    def __init__(self, text: str) -> None:
        def numbers(pattern: str) -> list[int]:
            return [int(number) for number in re.findall(pattern, text, re.M)[0]]

        self.mapping: str = re.findall(r"^mapping: ([\w-]+)", text, re.M)[0]
        self.khz, width, height, htotal, vtotal = numbers(
            r"^timing: (\d+) kHz, (\d+)x(\d+) of (\d+)x(\d+)")
        self.size, self.hertz = (width, height), 1000 * self.khz / htotal / vtotal
        self.to_light_ms = int(re.findall(r"^data to backlight on: min (\d+)", text,
                                          re.M)[0]) // 1000
        links = re.findall(r"^(?:port@|link )\d: (?:pixels (\d)|\w+ half)", text, re.M)
        self.halves = not all(links)
        self.first_pixels = [int(first) - 1 if first else i
                             for i, first in enumerate(links)]

    def __str__(self) -> str:
        return (f"{self.size[0]}x{self.size[1]} at {self.hertz:.2f} Hz and "
                f"{self.khz / 1000:g} MHz, {len(self.first_pixels)} link(s), "
                f"{self.mapping}")


@dataclass(frozen=True)
class UserPipeline(Pipeline):
    """One with only the pins that the user's board wires."""

    own_pins: dict[str, list[str]] = field(default_factory=dict)
    straps: tuple[str, ...] | None = None

    @property
    def panel_lines(self) -> dict[str, list[str]]:
        return self.own_pins

    @property
    def transmitter(self) -> Transmitter:
        chip = super().transmitter
        return replace(chip, pins={pin: lines for pin, lines in chip.pins.items()
                                   if self.straps is None or pin in self.straps})


def panel_of(reading: Reading, graft: Graft, sheet: Panel | None) -> Panel:
    """A pin that the board does not wire is strapped as data-mapping says."""
    bits, jeida = picture.depth(reading.mapping), reading.mapping.startswith("jeida")
    panel = sheet or Panel("", 0, (0, 0), (0, 0), [], [], [], 1, datasheets.FALLBACK,
                           bits=(bits,), pins={"bit-select": 1} if bits > 6 else {})
    return replace(
        panel, links=len(reading.first_pixels), size=reading.size, unit=graft.unit,
        jeida_level=(panel.jeida_level if "lvds-select" in graft.pins
                     else int(not jeida)),
        pins={pin: count for pin, count in panel.pins.items() if pin in graft.pins})


def _translate(log: list[Record], signals: dict[str, Lines]) -> list[Record]:
    """Adds the signals that the lines make. One with no lines was always high."""
    high: set[str] = set()
    state = {signal: not lines for signal, lines in signals.items()}
    records = [Record(0, f"a.{signal}", ["1", "found"]) for signal in state
               if state[signal]]
    for record in log:
        if not record.name.startswith("a.line"):
            records.append(record)
            continue
        (high.add if record.words[0] == "1" else high.discard)(record.name)
        for signal, lines in signals.items():
            if state[signal] != all(f"a.line{line}" in high for line in lines):
                state[signal] = not state[signal]
                records.append(Record(record.time, f"a.{signal}",
                                      [f"{state[signal]:d}", *record.words[1:]]))
    return records


def model_of(run: Run, board: UserPipeline, graft: Graft,
             sheet: Panel | None) -> tuple[Model, list[str]]:
    """The model, and what it cannot judge."""
    events = trace.parse(run.sections["trace"])
    first = next(event for event in events if event.kind == trace.PANEL)
    sequence = trace.sequence_of(events, first["dev"], board.panel.sequence)
    panel = replace(panel_of(Reading(run.sections["state"]), graft, sheet),
                    sequence=sequence)

    signals, pins = graft.wiring.signals | {"supply": graft.supply}, {}
    for pin, lines in graft.pins.items():
        # The model holds a panel in reset while the pin of that name is low.
        if pin == "reset" and not any(
                graft.wiring.active_low(graft.panel, name)
                for name in graft.panel.properties if name.startswith("reset-gpio")):
            pin = "high-reset"
        pins[pin] = [f"{pin}{i}" for i in range(len(lines))] if lines[1:] else [pin]
        signals |= {name: (line,) for name, line in zip(pins[pin], lines)}
    board = replace(
        board, panel=panel, own_pins=pins, ramp_ms=int(first["ramp"]) / 1000,
        backlight=("unit" if graft.unit else "gpio" if "backlight" in signals
                   else "none"),
        supply="own" if graft.supply else "always-on",
        switch="enable" if "enable" in signals and not graft.supply else "supply")
    model = Model(board, _translate(run.log, signals), run.folder)

    unjudged = []
    if not graft.supply and board.switch == "supply":
        unjudged.append("the supply's spans, since nothing switches the panel off")
    if board.backlight == "none":
        unjudged.append("the backlight's spans, since the node names no backlight")
    if not sheet and (guessed := check.guesses(sequence)):
        unjudged.append(guessed)
    return model, unjudged
