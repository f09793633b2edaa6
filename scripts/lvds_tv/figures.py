# SPDX-License-Identifier: GPL-2.0-only
"""A panel's whole node, from the figures in its datasheet."""

import argparse
import re
from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, floor
from typing import TypeVar

from . import InputError, datasheets, panelnode, typed
from .dtwriter import block
from .ranged import BLANKING, CLOCK, LARGEST_TOTAL, Ranged
from .typed import Range

T = TypeVar("T")
MAPPINGS = ["jeida-18", *datasheets.ALL_MAPPINGS]
RANGES = {
    "pixel-clock": "of the whole panel, as 80/108/140MHz",
    "link-clock": "or of one link, as 40/54/70MHz",
    "htotal": "clocks a line, for the whole panel",
    "link-htotal": "or for one link",
    "vtotal": "lines a frame",
}
SPANS = {
    "supply-rise": "the supply's rise time, as 0.5-10",
    "supply-to-data": "from the supply being up to valid data",
    "data-to-backlight": "from valid data to backlight on",
    "backlight-to-data-off": "from backlight off to the end of data",
    "data-off-to-supply-off": "from the end of data to supply off",
    "off-time": "from supply off to on again",
}
OPTIONS = ["size", "size-mm", "links", "mapping", "model", *RANGES, *SPANS]
# What the driver takes, in ms.
LONGEST_SPAN, LONGEST_RISE, SHORTEST_SLOW_SPAN = 10_000, 1000, 10
SLOW_SPANS = ("off-time", "data-to-backlight")
# Assumed, as in the overlays.
DISCHARGE_MS = 100
# Rates outside these come from a figure in the wrong unit or column.
SLOWEST_RATE, USUAL_RATE, FASTEST_RATE = 20, 45, 500
# Blanking is dealt out in this order, so that no part shrinks as the total grows.
TURNS = ["sync-len", "front-porch", "back-porch", "back-porch", "front-porch",
         "back-porch"]


def add_options(parser: argparse.ArgumentParser) -> None:
    panel = parser.add_argument_group(
        "a datasheet's figures, in the place of PANEL",
        "Clocks and totals are the typical figure, or least/typical/most.")
    sequence = parser.add_argument_group(
        "its power sequence", "In ms unless a unit follows: the least, or least-most.")
    for group, options in [(panel, {
            "size": "in pixels, as 1280x1024", "size-mm": "the active area, if known",
            "links": "1, 2 or 4 (1)", "mapping": ", ".join(MAPPINGS),
            "model": "as sharp,lq190e1lw72, for the compatible", **RANGES}),
            (sequence, SPANS)]:
        for name, text in options.items():
            group.add_argument(f"--{name}", dest=name, nargs="+", metavar="N",
                               help=text)


def read_links(text: str) -> int:
    if typed.plain(text) not in ("1", "2", "4"):
        raise InputError(f"--links is {text}: write 1, 2 or 4")
    return int(typed.plain(text))


def read_mapping(text: str) -> str:
    mapping = typed.plain(text).replace(" ", "-")
    if mapping not in MAPPINGS:
        raise InputError(f"--mapping: {mapping!r} is unknown; choose "
                         + ", ".join(MAPPINGS))
    return mapping


@dataclass
class Figures:
    """For each option that was given, its text."""

    given: dict[str, str]

    def __post_init__(self) -> None:
        self.doubts: list[str] = []
        self.links = read_links(self.given.get("links", "1"))
        self.size = self.read("size", typed.pixels)
        if self.size[0] % self.links:
            raise InputError(f"{self.links} links do not divide {self.size[0]} pixels: "
                             "check --size and --links")

    def read(self, name: str, reader: Callable[[str], T]) -> T:
        if name not in self.given:
            raise InputError(f"--{name} is missing; --help lists the figures")
        try:
            return reader(self.given[name])
        except InputError as error:
            raise InputError(f"--{name}: {error}") from None

    def _whole(self, whole: str, per_link: str, reader: Callable[[str], int]) -> Range:
        if (whole in self.given) == (per_link in self.given):
            raise InputError(f"give either --{whole}, or --{per_link} if the datasheet "
                             "counts for one link")
        name, scale = (whole, 1) if whole in self.given else (per_link, self.links)
        low, typical, high = self.read(name, lambda text: typed.triple(text, reader))
        return low * scale, typical * scale, high * scale

    def _axis(self, axis: str, active: int, total: Range) -> dict[str, Range]:
        """A panel that goes by DE cares only for the sum of the blanking."""
        unit = self.links if axis == "h" else 1
        if total[0] <= active or total[2] > LARGEST_TOTAL:
            per_link = unit > 1 and "htotal" in self.given
            raise InputError(
                f"{axis}total is {total[0]} to {total[2]}, but must be above the "
                f"{active} active and at most {LARGEST_TOTAL}: give the whole period, "
                "not the blanking" + ", or use --link-htotal" * per_link)
        low, high = ceil((total[0] - active) / unit), (total[2] - active) // unit
        if low > high:
            raise InputError(f"{unit} links do not divide an htotal of {total[1]}: "
                             "check it, or give its range")
        values = {f"{axis}active": (active, active, active)}
        for part in BLANKING:
            least, typical, most = (
                unit * (turns // len(TURNS) * TURNS.count(part)
                        + TURNS[:turns % len(TURNS)].count(part))
                for turns in (low, max((total[1] - active) // unit, low), high))
            values[axis + part] = least, typical, most
        return values

    def timing(self) -> Ranged:
        clock = self._whole("pixel-clock", "link-clock", typed.frequency)
        lines = self.read("vtotal", lambda text: typed.triple(text, typed.count))
        timing = Ranged(self.links, {CLOCK: clock} | self._axis(
            "h", self.size[0], self._whole("htotal", "link-htotal", typed.count))
            | self._axis("v", self.size[1], lines))
        rate = float(timing.typical.frame_hz)
        per_link = self.links > 1 and "pixel-clock" in self.given and rate < USUAL_RATE
        doubt = f"the typical figures make {rate:.1f} Hz: check the clock" + (
            ", and use --link-clock if it is that of one link" if per_link
            else " and the totals")
        if not SLOWEST_RATE <= rate <= FASTEST_RATE or clock[2] >> 32:
            raise InputError(doubt)
        if rate < USUAL_RATE:
            self.doubts.append(doubt)
        return timing

    def _span(self, name: str) -> list[int]:
        """In whole ms, rounded so that the datasheet still holds."""
        least, most = self.read(name, typed.span)
        if name == "supply-rise":
            if not most or most > LONGEST_RISE:
                raise InputError(f"--{name} needs a least and a most, up to "
                                 f"{LONGEST_RISE} ms: write it as 0-10")
            return [floor(least), ceil(most)]
        ends = [ceil(least)] + ([] if most is None else [floor(most)])
        if name == "off-time" and most is not None:
            raise InputError(f"--{name} takes no most, since a panel may be off for "
                             "any time: give only the least")
        if max(ends) > LONGEST_SPAN:
            raise InputError(f"--{name} is over {LONGEST_SPAN} ms, which the driver "
                             "refuses: check the unit, or leave out so long a most")
        if ends[1:] and ends[1] < max(ends[0], 1):
            raise InputError(f"--{name} leaves no whole millisecond that can be kept: "
                             "check the unit")
        if name in SLOW_SPANS and 0 < ends[0] < SHORTEST_SLOW_SPAN:
            raise InputError(
                f"--{name} is {float(least):g} ms, which looks like seconds: "
                f"write {float(least):g}s, or {SHORTEST_SLOW_SPAN} if it is not")
        return ends

    def _compatible(self) -> str:
        model = self.given.get("model", "").lower().replace(", ", ",")
        if not model:
            return f'"{panelnode.GENERIC}"'
        if not re.fullmatch(r"[a-z][a-z0-9-]*,[a-z0-9][a-z0-9.+_-]*", model):
            raise InputError(f"--model: {model!r} is not vendor,model: write it as "
                             "sharp,lq190e1lw72")
        if any(sheet.compatible == model for sheet in datasheets.PANELS):
            raise InputError(f"the driver has the figures of {model}: give that alone "
                             "as the compatible, or as PANEL here")
        return f'"{model}", "{panelnode.GENERIC}"'

    def _properties(self) -> list[str]:
        mapping = read_mapping(self.read("mapping", str))
        lines = [f"compatible = {self._compatible()};", "power-supply = <&vlcd>;",
                 "backlight = <&backlight>;", f'data-mapping = "{mapping}";']
        if "size-mm" not in self.given:
            return lines
        width, height = self.read("size-mm", typed.millimetres)
        stretch = self.size[0] * self.links * height / (self.size[1] * width)
        if self.links > 1 and abs(stretch - 1) <= 0.1001:
            raise InputError("--size looks like that of one link: give the whole "
                             f"panel's, {self.size[0] * self.links}x{self.size[1]}")
        return lines + [f"width-mm = <{width}>;", f"height-mm = <{height}>;"]

    def _ports(self) -> list[str]:
        def endpoint(label: str) -> str:
            return f"endpoint {{ remote-endpoint = <&{label}>; }};"

        if self.links == 1:
            return block("port", [endpoint("lvds_out")])
        lines = ["#address-cells = <1>;", "#size-cells = <0>;"]
        for i in range(self.links):
            mark = [f"dual-lvds-{('odd', 'even')[i % 2]}-pixels;"] * (self.links == 2)
            lines += ["", *block(f"port@{i}",
                                 [f"reg = <{i}>;", *mark, endpoint(f"lvds_out{i}")])]
        return block("ports", lines)

    def node(self, timing: Ranged, remark: str) -> str:
        spans = {name: self._span(name) for name in SPANS if name in self.given}
        if missing := [f"--{name}" for name in SPANS if name not in spans]:
            self.doubts.append(f"without {', '.join(missing)}, the driver guesses")
        sequence = [f"{name}-ms = <{' '.join(map(str, ends))}>;"
                    for name, ends in spans.items()]
        lines = ["/* The labels stand for the board's supply, backlight and source. */"]
        if "off-time" in spans:
            lines += block("&vlcd", [
                f"/* The off time, and {DISCHARGE_MS} ms to discharge (assumed) */",
                f"off-on-delay-us = <{(spans['off-time'][0] + DISCHARGE_MS) * 1000}>;"])
        return "\n".join(lines + [""] + block("/", block("panel", [
            *self._properties(), "", remark, *timing.lines(),
            *["", *block("power-sequence", sequence)] * bool(sequence),
            "", *self._ports()])))
