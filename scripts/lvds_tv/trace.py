# SPDX-License-Identifier: GPL-2.0-only
"""Read the drivers' trace events, from files as people save them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from . import InputError
from .datasheets import Limit, Sequence, Timing
from .lines import Line
from .rules import FULL_DUTY, Edge

PANEL, LIMITS, UNIT = "lvds_tv_edge", "lvds_tv_limits", "lg_tv_backlight_edge"
# The spans of a limits event, in the order of the bits of its from_node.
SPANS = {"to_data": "supply_to_data", "to_light": "data_to_light",
         "to_stop": "dark_to_stop", "to_cut": "stop_to_cut", "off": "off_time",
         "rise": "rise", "gap": "gap"}
FIELDS = {
    PANEL: r"dev=(?P<dev>\S+) n=(?P<n>\d+) edge=(?P<edge>\S+) "
           r"model=(?P<model>\S+) backlight=(?P<backlight>\S+) "
           r"ramp_us=(?P<ramp>\d+) mode=(?P<khz>[1-9]\d*)/"
           r"(?P<htotal>[1-9]\d*)x(?P<vtotal>[1-9]\d*) end",
    LIMITS: r"dev=(?P<dev>\S+) " + "".join(
        rf"{name}=(?P<{name}>\d+-\d+) " for name in SPANS)
    + r"from_node=(?P<from_node>\d+) end",
    UNIT: r"dev=(?P<dev>\S+) n=(?P<n>\d+) edge=(?P<edge>\S+) "
          r"duty_ns=(?P<duty>\d+) period_ns=(?P<period>[1-9]\d*) end",
}
# The signals that a panel's edge moves. Data starts and stops somewhere
# between two edges, so "data" takes the outer and "valid" the inner ones.
PANEL_EDGES = {
    "supply-on": ("supply", 1), "pins-on": ("pins", 1), "pins-moved": ("pins", 1),
    "data-may-start": ("data", 1), "data-on": ("valid", 1),
    "backlight-on": ("backlight", 1), "backlight-off": ("backlight", 0),
    "data-may-stop": ("valid", 0), "data-off": ("data", 0),
    "pins-off": ("pins", 0), "supply-off": ("supply", 0),
}
PANEL_ORDER = ["supply", "pins", "data", "valid", "backlight"]
UNIT_EDGES = {
    "supply-on": ("unit-supply", 1), "dimming-on": ("dimming", 1),
    "on": ("backlight", 1), "off": ("backlight", 0),
    "dimming-off": ("dimming", 0), "supply-off": ("unit-supply", 0),
}
UNIT_ORDER = ["unit-supply", "dimming", "backlight"]
# The time just before an event. With tp_printk it is the kernel log's, in brackets.
STAMP = re.compile(r"(\d+[.,]\d+)(?::|\]|\] ?\[ ?[CT]\d+\]) $")
STAMP_LENGTH = 60
LOSS = re.compile(r"LOST \d{0,20} ?EVENTS|\d{0,20} ?EVENTS DROPPED")
ENLARGE = ("raise buffer_size_kb, or enable fewer events, and capture again")


@dataclass(frozen=True)
class Event:
    kind: str
    line: int
    time: int
    fields: dict[str, str]

    def __getitem__(self, name: str) -> str:
        return self.fields[name]


def is_relevant(text: str) -> bool:
    """Whether a line may be an event of the drivers, or say that events were lost.

    Most lines of a large trace are neither, so this has to be quick.
    """
    return "lvds_tv_" in text or UNIT in text or "EVENTS" in text


def _event(kind: str, number: int, line: str) -> Event:
    fields = re.search(f"{kind}: {FIELDS[kind]}", line)
    if not fields:
        raise InputError(
            f"line {number}: this {kind} event is cut short, wrapped or mixed "
            "with other output; copy the trace as a file, or quieten the "
            "console with 'dmesg -n 1'")
    stamp = STAMP.search(line, max(fields.start() - STAMP_LENGTH, 0), fields.start())
    if not stamp:
        raise InputError(f"line {number}: the event has no time in seconds; "
                         "write 'boot' to trace_clock and capture again")
    return Event(kind, number, int(Decimal(stamp[1].replace(",", ".")) * 10**9),
                 fields.groupdict())


def parse(lines: Iterable[Line]) -> list[Event]:
    """All events of the drivers, with none missing between them."""
    events: list[Event] = []
    seen: set[tuple[int, str]] = set()
    loss = ""
    for number, line in lines:
        if "EVENTS" in line and (lost := LOSS.search(line)):
            loss = f"line {number} says {lost[0].strip()!r}: {ENLARGE}"
        kind = next((kind for kind in FIELDS if f"{kind}: d" in line), None)
        if not kind:
            continue
        event = _event(kind, number, line)
        # A log may hold the same buffer twice, printed by two commands.
        if (event.time, str(event.fields)) in seen:
            continue
        seen.add((event.time, str(event.fields)))
        events.append(event)

    # busybox's cat can print a line of the trace out of its place.
    events.sort(key=lambda event: event.time)
    last: dict[tuple[str, str], Event] = {}
    for event in events:
        before = last.get((event.kind, event["dev"]))
        if before and event.kind != LIMITS:
            _check_order(before, event, loss)
        last[event.kind, event["dev"]] = event
    if not any(event.kind == PANEL for event in events):
        raise InputError(
            f"there is no {PANEL} event; " + (loss or (
                "write 1 to /sys/kernel/tracing/events/lvds_tv/enable, then "
                "blank and unblank the panel, then save the trace")))
    return events


def _check_order(before: Event, event: Event, loss: str) -> None:
    where = f"lines {before.line} and {event.line}"
    step = int(event["n"]) - int(before["n"])
    # The count starts again when the driver is bound again.
    if step != 1 and event["n"] != "1":
        raise InputError(
            f"{event['dev']} goes from event {before['n']} to {event['n']} "
            f"between {where}, so some are missing; " + (loss or (
                "lines were dropped, tracing was paused, or two boots are "
                "mixed: copy one whole trace as a file")))


def _found(time: int, signals: list[str]) -> list[Edge]:
    return [Edge(time, signal, 1, found=True) for signal in signals]


def _edges(events: list[Event], table: dict[str, tuple[str, int]],
           order: list[str]) -> list[Edge]:
    edges: list[Edge] = []
    level: dict[str, int] = {}
    for event in events:
        name, time, timing, ramp = event["edge"], event.time, None, 0
        new: list[Edge] = []
        if name.startswith("found-"):
            new = _found(time, order if name == "found-lit" else order[:1])
        elif name in table:
            signal, value = table[name]
            # A capture can begin anywhere: what this edge needs was on.
            if not edges:
                new = _found(time, order[:order.index(signal) + 1 - value])
            if event.kind == PANEL and name == "supply-on":
                # The regulator reports at the end of its declared ramp.
                ramp = 1000 * int(event["ramp"])
            if name == "data-on":
                timing = Timing(1000 * int(event["khz"]),
                                int(event["htotal"]), int(event["vtotal"]))
            new.append(Edge(time - ramp, signal, value, timing=timing, ramp=ramp))
        elif name != "supply-left-on":
            raise InputError(f"line {event.line}: the edge {name!r} is "
                             "unknown; use the tool of the driver's release")
        if event.kind == UNIT:
            duty, period = int(event["duty"]), int(event["period"])
            new = [Edge(time, "duty", FULL_DUTY * duty // period, not edges),
                   Edge(time, "period", period * (0 < duty < period)), *new]
        for edge in new:
            if level.get(edge.signal, 0) != edge.value or name == "pins-moved":
                edges.append(edge)
            level[edge.signal] = edge.value
    return edges


def edges_of(events: list[Event], device: str) -> list[Edge]:
    """A panel's edges, with those of its backlight unit if it has one."""
    own = [e for e in events if e.kind == PANEL and e["dev"] == device]
    unit = [e for e in events
            if e.kind == UNIT and e["dev"] == own[0]["backlight"]]
    edges = _edges(own, PANEL_EDGES, PANEL_ORDER)
    if unit:
        # The panel only asks for light; the unit's ON pin gives it.
        edges = [edge for edge in edges if edge.signal != "backlight"]
        edges += _edges(unit, UNIT_EDGES, UNIT_ORDER)
    return sorted(edges, key=lambda edge: edge.time)


def sequence_of(events: list[Event], device: str, known: Sequence) -> Sequence:
    """The known limits, but for those that the panel's node gave."""
    given: dict[str, Any] = {}
    for event in events:
        if event.kind != LIMITS or event["dev"] != device:
            continue
        for bit, (field, name) in enumerate(SPANS.items()):
            low, high = (int(us) / 1000 for us in event[field].split("-"))
            if int(event["from_node"]) >> bit & 1:
                given[name] = Limit(low, high if name == "gap" else high or None)
    return replace(known, **given)
