# SPDX-License-Identifier: GPL-2.0-only
"""What a pipeline's transmitter and panel make of the board's wires."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from rig.board.pipeline import Pipeline
from rig.model import picture, pulses
from rig.sources import ldb
from rig.sources.base import Output
from scripts.lvds_tv import rules
from scripts.lvds_tv.datasheets import Timing
from scripts.lvds_tv.rules import Edge
from scripts.lvds_tv.verdict import MS, Verdict

# The pins that must be low for a 2D picture.
STEREO_PINS = ("enable-3d", "format-3d", "lut")
STEREO_LINES = ("enable-3d", "lut0", "lut1")


@dataclass(frozen=True)
class Record:
    """A line of the rig module's log."""

    time: int
    name: str
    words: list[str]


@dataclass(frozen=True)
class Scanout:
    timing: Timing
    size: tuple[int, int]
    has_sync: bool
    control: int


class Model:
    def __init__(self, pipeline: Pipeline, log: list[Record],
                 folder: Path) -> None:
        self.pipeline, self.folder = pipeline, folder
        self.end = log[-1].time
        self.resets = [r.time for r in log if r.words == ["reset"]]
        self.handovers = [r.time for r in log if r.words == ["handover"]]
        prefix = f"{pipeline.name}."
        shared = pipeline.supply not in ("own", "always-on")
        supply = f"{pipeline.supply if shared else pipeline.name}.supply"
        self.log = [
            Record(r.time, r.name.split(".")[1], r.words) for r in log
            if r.name == supply
            or r.name.startswith(prefix) and r.name != prefix + "supply"]
        for signal, line in [("supply", pipeline.switch),
                             ("unit-supply", pipeline.unit_switch)]:
            if line != signal:
                self.log = [
                    Record(r.time, name, r.words) for r in self.log
                    for name in ([signal, line] if r.name == line else
                                 [] if r.name == signal else [r.name])]

    def changes(self, line: str) -> pulses.Changes:
        return [(r.time, int(r.words[0])) for r in self.log if r.name == line]

    def times(self, signal: str, value: int = 1) -> list[int]:
        return [edge.time for edge in self.edges if not edge.found
                and edge.signal == signal and edge.value == value]

    def _history(self) -> Iterator[
            tuple[Record, dict[str, int], Scanout | None]]:
        """Each record, with the levels and the scanout just after it."""
        p = self.pipeline
        # The boot loader's picture runs until Linux reprograms the source.
        inherited = "backlight" in p.found_high
        gated = p.gate is not None or p.lvds_source and p.lvds_source.gated
        levels = {"scanout": int(inherited), "gate": int(not gated),
                  "vcc": int("vcc" not in p.extra_pins),
                  "oe": int("oe" not in p.extra_pins),
                  "powerdown": int(not p.has_powerdown)}
        if inherited:
            levels |= ldb.RUNNING
        scanout = None
        for record in self.log:
            if record.name in ("pwm", "sck", "mosi", "word"):
                continue
            if record.name != "frame":
                levels[record.name] = int(record.words[0])
            if record.name == "awake":
                # A reset clears a chip's registers.
                levels = {name: level for name, level in levels.items()
                          if not name.startswith("0x")}
            if record.name == "scanout" and levels["scanout"]:
                clock, width, htotal, height, vtotal, hsync, vsync, control = (
                    map(int, record.words[1:]))
                scanout = Scanout(Timing(clock, htotal, vtotal),
                                  (width, height), hsync * vsync > 0, control)
            yield record, levels, scanout

    def _clocked(self, levels: dict[str, int]) -> bool:
        """The transmitter is on and has a clock to lock to."""
        source = self.pipeline.lvds_source
        on = source.output(levels) if source else levels["powerdown"] and levels["vcc"]
        return bool(on and levels["scanout"] and levels["gate"])

    def _idling(self, levels: dict[str, int]) -> bool:
        """The source drives the links, whether it has pixels or not."""
        source = self.pipeline.lvds_source
        return bool(source and source.has_own_clock and source.output(levels))

    def _panel_edges(self) -> Iterator[Edge]:
        p = self.pipeline
        lines = [line for group in p.panel_lines.values()
                 for line in group if line != p.switch]
        ramp = round(p.ramp_ms * MS) if p.switch == "supply" else 0
        lock = p.transmitter.lock_ms * MS
        state: dict[str, int] = {}
        locked_at: int | None = None
        timing = None
        for record, levels, scanout in self._history():
            found = "found" in record.words
            if (state.get("data") and not state.get("valid")
                    and locked_at is not None and locked_at <= record.time):
                state["valid"] = 1
                yield Edge(locked_at, "valid", 1, timing=timing)
            if not self._clocked(levels):
                locked_at = None
            elif locked_at is None:
                locked_at = record.time + (0 if found else lock)
            data = locked_at is not None and levels["oe"] == 1
            valid = data and (locked_at or 0) <= record.time
            data = data or self._idling(levels)
            timing = scanout.timing if scanout else None
            now = {name: levels.get(name, 0)
                   for name in ("supply", "backlight", "unit-supply")}
            # In the order of their edges, which can fall together.
            for name in ("data", "valid") if valid else ("valid", "data"):
                now[name] = data if name == "data" else valid
            now["pins"] = any(levels.get(line) for line in lines)
            for name, value in now.items():
                # A second pin that moves is an edge too.
                if state.get(name, 0) != value or (
                        name == "pins" and record.name in lines):
                    yield Edge(record.time, name, int(value), found,
                               timing if name == "valid" and value else None,
                               ramp if name == "supply" else 0)
                state[name] = value
        if state.get("data") and not state.get("valid") and locked_at:
            yield Edge(locked_at, "valid", 1, timing=timing)

    @cached_property
    def edges(self) -> list[Edge]:
        edges = list(self._panel_edges())
        edges += [Edge(time, "reset", 1) for time in self.resets]
        edges += [Edge(time, "handover", 1) for time in self.handovers]
        if self.pipeline.stereo != "off":
            edges += [Edge(edges[0].time, line, 0, found=True) for line in STEREO_LINES]
            edges += [Edge(time, line, level) for line in STEREO_LINES
                      for time, level in self.changes(line)]
        if self.pipeline.backlight == "unit":
            cuts = [time for time, on in self.changes("unit-supply") if not on]
            edges += pulses.dimming_edges(self.changes("pwm"), cuts, self.end)
        return sorted(edges, key=lambda edge: (not edge.found, edge.time))

    @cached_property
    def verdict(self) -> Verdict:
        p, verdict = self.pipeline, Verdict()
        rules.judge_panel(verdict, p.panel.sequence, p.panel.windows, self.edges,
                          p.supply == "own" or p.switch == "enable", self.end)
        if p.backlight == "unit" and p.panel.unit:
            rules.judge_unit(verdict, p.panel.unit, self.edges)
        straps = [line for pin, lines in p.transmitter_lines.items()
                  for line in lines if pin not in ("powerdown", "oe")]
        for record, levels, scanout in self._history():
            if straps and "found" not in record.words:
                verdict.forbid("strap moves under data", bool(
                    record.name in straps and self._clocked(levels)
                    and levels["oe"]), record.time)
            if p.stereo == "off" and any(pin in STEREO_PINS for pin in p.panel.pins):
                verdict.forbid("3D pin high", record.name.startswith(
                    STEREO_PINS) and levels[record.name] == 1, record.time)
            if scanout and self._clocked(levels):
                verdict.forbid("wrong size, or sync missing",
                               scanout.size != p.panel.size or
                               p.panel.needs_sync and not scanout.has_sync,
                               record.time)
        return verdict

    @property
    def spi_frames(self) -> list[pulses.SpiFrame]:
        if self.pipeline.spi is not None:
            return pulses.word_frames([[int(word) for word in record.words]
                                       for record in self.log if record.name == "word"])
        return pulses.spi_frames(self.changes("sck"), self.changes("mosi"))

    def _sent(self, levels: dict[str, int]) -> Output:
        """What the source or transmitter is set to send."""
        p, chip = self.pipeline, self.pipeline.transmitter
        if p.lvds_source:
            return p.lvds_source.output(levels) or Output(p.data_mapping, 0)
        family, bits = p.data_mapping.split("-")
        if "map" in chip.pins:
            family = "jeida" if levels.get("map") else "vesa"
        if "b6b8" in chip.pins:
            bits = "18" if levels.get("b6b8") else max(bits, "24")
        mapping = "jeida-18" if bits == "18" else f"{family}-{bits}"
        links = p.panel.links
        if "mode" in chip.pins:
            mode = tuple(levels.get(line, 0) for line in chip.pins["mode"])
            links = {chip.single: 1, chip.split: max(2, links)}.get(mode, 0)
        return Output(mapping, links, bool(levels.get("swap")))

    def _expected(self, levels: dict[str, int], sent: str) -> str:
        """The mapping that the panel's pins select."""
        panel = self.pipeline.panel
        if "bit-select" in panel.pins:
            bits = 10 if levels.get("bit-select") else 8
        elif len(panel.bits) > 1:
            # Assumed: it goes by how many lanes are driven.
            bits = max(panel.bits[0], picture.depth(sent))
        else:
            bits = panel.bits[0]
        jeida = levels.get("lvds-select", 0) == panel.jeida_level
        return f"{'jeida' if jeida or bits == 6 else 'vesa'}-{3 * bits}"

    def _at_capture(self, name: str) -> tuple[dict[str, int], Scanout]:
        return next((dict(levels), scanout)
                    for record, levels, scanout in self._history()
                    if record.words == [name] and scanout)

    def scanout(self, capture: str) -> Scanout:
        return self._at_capture(capture)[1]

    def sent(self, capture: str) -> Output:
        return self._sent(self._at_capture(capture)[0])

    def frame(self, capture: str) -> picture.Picture:
        """What the display controller was scanning out."""
        return picture.from_frame(self.folder / capture,
                                  *self.scanout(capture).size)

    def received(self, capture: str) -> picture.Picture:
        """What the panel showed. Dark unless it was powered, fed and lit."""
        p, levels = self.pipeline, self._at_capture(capture)[0]
        sent = self._sent(levels)
        inputs: list[picture.Link | None] = [None] * p.panel.links
        lit = levels.get("backlight") or p.backlight == "none"
        if (self._clocked(levels) and levels["oe"] and levels.get("supply")
                and lit and all(levels.get(pin) for pin in ("enable", "reset")
                                if pin in p.panel_lines)):
            outputs = picture.serialise(self.frame(capture), sent.mapping, sent.links)
            if sent.swapped:
                outputs.reverse()
            for link, output in zip(p.wiring, outputs):
                if 0 <= link < len(inputs):
                    inputs[link] = output
        return picture.deserialise(inputs, self._expected(levels, sent.mapping),
                                   p.panel.size)
