# SPDX-License-Identifier: GPL-2.0-only
"""Judge the edges on a panel's wires by its datasheet."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from .datasheets import NO_FIGURE, Limit, Sequence, Timing, Unit, Window, assumed
from .verdict import MS, Rise, Verdict

FULL_DUTY = 1_000_000
# Assumed: a filtered signal within 0.5 % of its highest voltage is at full level.
FULL_LEVEL = 995_000


@dataclass(frozen=True)
class Edge:
    """A signal takes a value at a time, in nanoseconds.

    The panel's signals are supply, pins (any option pin is high), data (the
    links are driven), valid (and the transmitter has locked) and backlight.
    A backlight unit adds unit-supply, dimming, duty (in millionths) and
    period. "reset" is the board's, and at "handover" its boot loader starts Linux.
    """

    time: int
    signal: str
    value: int
    # It was already so, for a time that is not known.
    found: bool = False
    timing: Timing | None = None
    # Of a supply that comes on: the rise time that the board declares.
    ramp: int = 0


class Wires:
    """Every signal's value and its last edges, as time passes."""

    def __init__(self) -> None:
        self.value: dict[str, int] = {}
        self.rose: dict[str, int] = {}
        self.fell: dict[str, int] = {}

    def __getitem__(self, signal: str) -> int:
        return self.value.get(signal, 0)

    def apply(self, edge: Edge) -> None:
        self.value[edge.signal] = edge.value
        if not edge.found:
            (self.rose if edge.value else self.fell)[edge.signal] = edge.time


def judge_timing(verdict: Verdict, windows: list[Window], timing: Timing,
                 time: int) -> None:
    if windows:
        nearest = min(windows, key=lambda window: window.misses(timing))
        for name, limit, value in nearest.compare(timing):
            verdict.measure(name, limit, value, time)


def _longest_to_data(sequence: Sequence, timing: Timing | None) -> list[float]:
    """The datasheet's maxima from supply to data: in ms, in frames, or none."""
    highs = [sequence.supply_to_data.high] if sequence.supply_to_data.high else []
    if sequence.frames_to_data and timing:
        highs.append(round(float(1000 * sequence.frames_to_data / timing.frame_hz), 3))
    return highs


def _judge_gap(verdict: Verdict, sequence: Sequence, wires: Wires, edge: Edge) -> None:
    """Data that comes back to a panel whose supply and pins stayed on.

    Assumed: it may take as long as the first data may, and at most 50 ms.
    """
    ended = wires.fell.get("valid")
    if ended is None or wires.fell.get("data", -1) < ended or any(
            wires.fell.get(signal, -1) >= ended for signal in ("supply", "pins")):
        return
    longest = min([50, *_longest_to_data(sequence, edge.timing)])
    verdict.span("gap in the data", sequence.gap or assumed(0, longest, why=NO_FIGURE),
                 ended, edge.time)


def _judge_deadline(verdict: Verdict, sequence: Sequence, edge: Edge,
                    switched: int, slowest: int) -> None:
    """The maximum from supply to data, which counts from the fastest rise."""
    name, highs = "supply up to valid data", _longest_to_data(sequence, edge.timing)
    if not highs:
        return
    limit = replace(sequence.supply_to_data, high=min(highs))
    fastest = switched + round(sequence.rise.low * MS)
    if edge.time - slowest <= min(highs) * MS < edge.time - fastest:
        least_rise = (edge.time - switched) / MS - min(highs)
        verdict.doubt(name, limit, fastest, edge.time,
                      f"it holds only if the supply takes {least_rise:.1f} ms or more "
                      "to rise; measure the rise, and give it as supply-rise-ms")
    else:
        verdict.span(name, limit, fastest, edge.time)


def _judge_start(verdict: Verdict, sequence: Sequence, wires: Wires,
                 edge: Edge, up: int | None, own_supply: bool) -> None:
    rose, fell, limit = wires.rose, wires.fell, sequence.supply_to_data
    if edge.signal in ("supply", "reset"):
        if "supply" in fell and not wires["supply"]:
            verdict.span("supply off to on", sequence.off_time,
                         fell["supply"], edge.time)
    elif edge.signal == "data" and up is not None and wires["supply"]:
        verdict.span("supply up to data", replace(limit, high=None), up, edge.time)
    elif edge.signal == "valid" and own_supply:
        _judge_gap(verdict, sequence, wires, edge)
        if up is not None and rose.get("valid", -1) < rose["supply"]:
            _judge_deadline(verdict, sequence, edge, rose["supply"], up)
    elif edge.signal == "backlight" and wires["valid"] and "valid" in rose:
        verdict.span("data to backlight on", sequence.data_to_light,
                     rose["valid"], edge.time)


def _judge_stop(verdict: Verdict, sequence: Sequence, wires: Wires,
                edge: Edge, own_supply: bool) -> None:
    rose, fell, limit = wires.rose, wires.fell, sequence.stop_to_cut
    if edge.signal == "valid" and not wires["backlight"]:
        if fell.get("backlight", -1) > rose.get("valid", -1):
            verdict.span("backlight off to data off", sequence.dark_to_stop,
                         fell["backlight"], edge.time)
    elif edge.signal == "supply" and not wires["data"]:
        powered = rose.get("supply", -1)
        if fell.get("data", -1) > powered:
            verdict.span("data off to supply off",
                         replace(limit, high=None), fell["data"], edge.time)
        if limit.high and own_supply and fell.get("valid", -1) > powered:
            verdict.span("valid data to supply off", limit, fell["valid"], edge.time)


def _judge_unfed(verdict: Verdict, limit: Limit, edges: list[Edge],
                 end: int) -> None:
    """How long the panel had power while nothing drove its links."""
    name, wires = "powered without data", Wires()
    start: Edge | None = None
    for edge in edges:
        if edge.signal not in ("supply", "data"):
            continue
        wires.apply(edge)
        if not wires["supply"] or wires["data"]:
            if start:
                verdict.span(name, limit, start.time, edge.time, draw_if_held=False)
            start = None
        elif not edge.found:
            start = edge
    if start and end - start.time > limit.top * MS:
        verdict.span(name, limit, start.time, end)
    elif start and start.signal == "data":
        verdict.doubt(name, limit, start.time, end,
                      "the panel still has power at the end")


def judge_panel(verdict: Verdict, sequence: Sequence, windows: list[Window],
                edges: list[Edge], own_supply: bool = True, end: int = 0) -> None:
    """Minima count from the slowest rise or a longer ramp; `end` is of the record.

    The maxima do not bind a supply that other consumers hold too.
    """
    wires = Wires()
    up = None
    if sequence.needs_data and edges:
        _judge_unfed(verdict, sequence.unfed, edges, max(end, edges[-1].time))
    for edge in edges:
        if edge.timing:
            judge_timing(verdict, windows, edge.timing, edge.time)
        if not edge.found and edge.value:
            _judge_start(verdict, sequence, wires, edge, up, own_supply)
            if edge.signal == "supply":
                up = edge.time + max(round(sequence.rise.top * MS), edge.ramp)
                fastest = edge.time + round(sequence.rise.low * MS)
                verdict.rises.append(Rise("supply", edge.time, fastest, up))
        elif not edge.found:
            _judge_stop(verdict, sequence, wires, edge, own_supply)
        wires.apply(edge)
        if edge.found or edge.signal not in (
                "supply", "pins", "data", "valid", "backlight"):
            continue
        for name, happened in [
            ("data without supply", wires["data"] and not wires["supply"]),
            ("option pin high without supply",
             wires["pins"] and not wires["supply"]),
            ("option pin moves under data",
             wires["data"] and edge.signal == "pins"),
            ("backlight without data",
             wires["backlight"] and not wires["valid"]),
        ]:
            verdict.forbid(name, bool(happened), edge.time)


def _judge_pulses(verdict: Verdict, wires: Wires, edge: Edge,
                  timing: Timing | None) -> None:
    if edge.signal == "duty" and 0 < edge.value < FULL_DUTY:
        verdict.measure("dimming duty, %", Limit(1, 99),
                        Fraction(100 * edge.value, FULL_DUTY), edge.time)
    if (edge.signal in ("period", "backlight") and timing
            and wires["backlight"] and wires["period"]):
        # The datasheet wants the frame rate, and gives no tolerance.
        hz = float(timing.frame_hz)
        limit = assumed(round(0.99 * hz, 1), round(1.01 * hz, 1), why=NO_FIGURE)
        verdict.measure("dimming frequency, Hz", limit,
                        Fraction(10**9, wires["period"]), edge.time)


def judge_unit(verdict: Verdict, unit: Unit, edges: Iterable[Edge]) -> None:
    wires = Wires()
    timing = None
    for edge in edges:
        rose = wires.rose
        if edge.signal == "valid":
            timing = edge.timing
        if edge.signal == "unit-supply" and edge.value and not edge.found:
            up = edge.time + round(unit.rise * MS)
            verdict.rises.append(Rise("unit-supply", edge.time, up, up))
        if edge.signal == "backlight" and edge.value and not edge.found:
            if "unit-supply" in rose:
                verdict.span("24 V up to ON", unit.supply_to_on,
                             rose["unit-supply"] + round(unit.rise * MS), edge.time)
            verdict.span("dimming to ON", unit.dimming_to_on,
                         rose.get("dimming", 0) if wires["dimming"]
                         else edge.time, edge.time)

        if (edge.signal == "unit-supply" and not edge.value and not wires["backlight"]
                and wires.fell.get("backlight", -1) > rose.get("unit-supply", -1)):
            verdict.span("ON off to 24 V off", unit.off_to_cut,
                         wires.fell["backlight"], edge.time)

        was_full = wires["duty"] >= FULL_LEVEL
        wires.apply(edge)
        if edge.found:
            continue
        lit = wires["backlight"]
        if unit.warm_up and lit and "backlight" in rose and (
                wires["duty"] < FULL_LEVEL
                and (was_full or edge.signal == "backlight")):
            verdict.span("full level after ON", unit.warm_up,
                         rose["backlight"], edge.time)
        verdict.forbid("ON or dimming without 24 V", bool(
            (lit or wires["dimming"]) and not wires["unit-supply"]), edge.time)
        if unit.pulsed:
            _judge_pulses(verdict, wires, edge, timing)
            verdict.forbid("dimming stops before ON does", bool(
                lit and edge.signal == "dimming" and not edge.value),
                edge.time)
