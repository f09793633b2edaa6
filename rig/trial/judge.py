# SPDX-License-Identifier: GPL-2.0-only
"""The model of a user's panel. Its limits are those that the driver read."""

from dataclasses import replace

from rig.board.machine import Run
from rig.model.signals import Model, Record
from scripts.lvds_tv import check, trace
from scripts.lvds_tv.lines import of_text as lines_of

from .feed import UserPipeline
from .graft import Graft
from .graft.wiring import Lines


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


def _pins(graft: Graft) -> tuple[dict[str, list[str]], dict[str, Lines]]:
    """The signals of each of the panel's pins, and the line of each signal."""
    panel, pins = graft.display.panel, {}
    signals: dict[str, Lines] = {}
    for pin, lines in graft.pins.items():
        # The model holds a panel in reset while the pin of that name is low.
        if pin == "reset" and not any(
                graft.wiring.active_low(panel, name)
                for name in panel.properties if name.startswith("reset-gpio")):
            pin = "high-reset"
        pins[pin] = [f"{pin}{i}" for i in range(len(lines))] if lines[1:] else [pin]
        signals |= {name: (line,) for name, line in zip(pins[pin], lines)}
    return pins, signals


def _note_what_is_not_judged(board: UserPipeline, graft: Graft) -> None:
    unjudged = graft.notes.known.unjudged
    if not graft.supply and board.switch == "supply":
        unjudged.append("the supply's spans, since nothing switches the panel off")
    if board.backlight == "none":
        unjudged.append("the backlight's spans, since the node names no backlight")
    if not graft.display.sheet and (guessed := check.guesses(board.panel.sequence)):
        unjudged.append(guessed)


def model_of(run: Run, board: UserPipeline, graft: Graft) -> Model:
    events = trace.parse(lines_of(run.sections["trace"]))
    first = next(event for event in events if event.kind == trace.PANEL)
    sequence = trace.sequence_of(events, first["dev"], board.panel.sequence)
    pins, pin_signals = _pins(graft)
    signals = graft.wiring.signals | {"supply": graft.supply} | pin_signals
    board = replace(
        board, panel=replace(board.panel, sequence=sequence), own_pins=pins,
        ramp_ms=int(first["ramp"]) / 1000,
        backlight=("unit" if graft.unit else "gpio" if "backlight" in signals
                   else "none"),
        supply="own" if graft.supply else "always-on",
        switch="enable" if "enable" in signals and not graft.supply else "supply")
    _note_what_is_not_judged(board, graft)

    model = Model(board, _translate(run.log, signals), run.folder)
    if not graft.display.sheet:
        model.verdict.only_warn_of_assumed_limits(sequence)
    return model
