# SPDX-License-Identifier: GPL-2.0-only
"""Timing diagrams: SVG to look at, and VCD for PulseView.

The SVG has a row for each signal, and below those a row for each kind of span.
"""

import textwrap
from html import escape
from pathlib import Path

from .rules import FULL_DUTY, Edge
from .verdict import MS, Rise, Rule, Span, Verdict

LABELS = {
    "supply": "panel supply", "pins": "option pins", "enable-3d": "3D_EN",
    "lut0": "LUT0", "lut1": "LUT1", "data": "LVDS driven",
    "valid": "LVDS valid", "unit-supply": "backlight 24 V",
    "dimming": "dimming signal", "duty": "dimming duty",
    "backlight": "backlight on",
}
# In pixels.
LEFT, TOP, MARGIN, LEAST_WIDTH = 210, 56, 10, 760
ROW, HIGH, LINE, CHARACTER = 38, 22, 16, 6.5
INK, GREY, GREEN, AMBER, RED = "#135", "#667", "#073", "#b60", "#d00"
RAMP_NOTE = ("The shaded ramp is the supply's rise. A minimum counts from the slowest "
             "rise, and a maximum from the fastest.")

Positions = dict[int, float]


def _signals(edges: list[Edge]) -> list[str]:
    return [name for name in LABELS if any(e.signal == name for e in edges)]


def _positions(edges: list[Edge], verdict: Verdict) -> Positions:
    """Spans run from microseconds to seconds, so distances grow by a root."""
    times = {edge.time for edge in edges}
    times.update(time for span in verdict.spans for time in (span.start, span.end))
    times.update(time for rise in verdict.rises
                 for time in (rise.fastest, rise.slowest))
    positions: Positions = {}
    x, last = LEFT + 40.0, min(times)
    for time in sorted(times):
        x += min(110, 42 * ((time - last) / (10 * MS)) ** 0.25)
        positions[time], last = x, time
    return positions


def _text(x: float, y: float, text: str, colour: str = "black", more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" fill="{colour}"{more}>{escape(text)}</text>'


def _signal_row(name: str, edges: list[Edge], rises: list[Rise], x: Positions,
                low: int, right: float) -> list[str]:
    """A supply's line follows its slowest rise, and a shade leads to the fastest."""
    scale = HIGH / (FULL_DUTY if name == "duty" else 1)
    rise_at = {rise.start: rise for rise in rises if rise.signal == name}
    parts, path = [_text(MARGIN, low - 6, LABELS[name])], f"M{LEFT} {low}"
    own = [edge for edge in edges if edge.signal == name]
    for edge, following in zip(own, [*own[1:], None]):
        start, y = LEFT if edge.found else x[edge.time], low - edge.value * scale
        end = start
        if edge.value and (rise := rise_at.get(edge.time)):
            # A supply can be cut before its slowest rise is over.
            end = min(x[rise.slowest], x[following.time] if following else right)
            parts.append(f'<path d="M{start:.1f} {low}'
                         f'L{min(x[rise.fastest], end):.1f} {y:.1f}H{end:.1f}z" '
                         f'fill="#cde" stroke="{INK}"/>')
        path += f"H{start:.1f}L{end:.1f} {y:.1f}"
    return parts + [f'<path d="{path}H{right:.0f}" fill="none" stroke="{INK}" '
                    'stroke-width="2"/>']


def _outcome(span: Span) -> tuple[str, str]:
    """A colour, and a word for those who cannot see it."""
    if span.held:
        return GREEN, ""
    if span.held is None:
        return AMBER, " not proved"
    return (RED, " BROKEN") if span.rule.binding else (AMBER, " warning")


def _span_row(rule: Rule, spans: list[Span], x: Positions, y: int) -> list[str]:
    limit = f"limit: {rule.limit} ms" + (" (A)" if rule.assumed else "")
    parts = [_text(MARGIN, y - 6, rule.name.removesuffix(", ms")),
             _text(MARGIN, y + 8, limit, GREY)]
    for span in spans:
        start, end = x[span.start], x[span.end]
        colour, word = _outcome(span)
        parts += [
            f'<path d="M{start:.1f} {y - 4}v8m0 -4H{end:.1f}v-4v8" fill="none" '
            f'stroke="{colour}" stroke-width="2"/>',
            _text((start + end) / 2, y - 7, f"{(span.end - span.start) / MS:.2f}{word}",
                  colour, ' text-anchor="middle"')]
    return parts


def _guides(spans: list[Span], x: Positions, y: int) -> list[str]:
    """Lines from the ends of the spans up through the signals."""
    return [f'<path d="M{x[time]:.1f} {TOP}V{y}" stroke="#bbc" stroke-dasharray="2 3"/>'
            for span in spans for time in (span.start, span.end)]


def _handover(x: float, bottom: int) -> list[str]:
    return [f'<path d="M{x:.1f} {TOP - LINE}V{bottom}" stroke="{GREY}" '
            'stroke-width="2" stroke-dasharray="8 4"/>',
            _text(x - MARGIN, TOP, "boot loader", GREY, ' text-anchor="end"'),
            _text(x + MARGIN, TOP, "Linux", GREY)]


def _notes(verdict: Verdict, unjudged: list[str]) -> list[tuple[str, str]]:
    """Each with its colour. Not all that is wrong or in doubt is a span."""
    notes = [(remark, RED if remark.startswith("Broken") else AMBER)
             for remark in verdict.remarks(unjudged)]
    if any(rise.fastest < rise.slowest for rise in verdict.rises):
        notes.append((RAMP_NOTE, GREY))
    return notes + [(note, GREY) for note in verdict.assumptions()]


def svg(title: str, edges: list[Edge], verdict: Verdict, unjudged: list[str]) -> str:
    signals = _signals(edges)
    edges = [edge for edge in edges if edge.signal in [*signals, "handover"]]
    x = _positions(edges, verdict)
    width = max(max(x.values()) + 70, LEAST_WIDTH)
    guides: list[str] = []
    parts = [_text(MARGIN, 24, title, more=' font-size="15"'),
             _text(MARGIN, 42, "Times are in ms, and not to scale.", GREY)]

    y = TOP
    for name in signals:
        y += ROW
        parts += _signal_row(name, edges, verdict.rises, x, y, width - MARGIN)
    y += MARGIN
    for edge in edges:
        if edge.signal == "handover":
            parts += _handover(x[edge.time], y)
    for rule in verdict.rules.values():
        if spans := [span for span in verdict.spans if span.rule is rule]:
            y += ROW
            guides += _guides(spans, x, y)
            parts += _span_row(rule, spans, x, y)
    y += LINE
    for note, colour in _notes(verdict, unjudged):
        for line in textwrap.wrap(note, int(LEAST_WIDTH / CHARACTER)):
            y += LINE
            parts.append(_text(MARGIN, y, line, colour))

    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" '
        f'height="{y + MARGIN}" font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>', *guides, *parts, "</svg>\n"])


def vcd(edges: list[Edge]) -> str:
    """In microseconds: PulseView makes a sample of every time step."""
    codes = {name: chr(ord("a") + i)
             for i, name in enumerate(_signals(edges)) if name != "duty"}
    lines = ["$timescale 1 us $end", "$scope module panel $end"]
    lines += [f"$var wire 1 {code} {name.replace('-', '_')} $end"
              for name, code in codes.items()]
    lines += ["$upscope $end", "$enddefinitions $end", "#0"]
    found = {edge.signal: edge.value for edge in edges if edge.found}
    lines += [f"{found.get(name, 0)}{code}" for name, code in codes.items()]
    now = 0
    for edge in edges:
        if edge.signal in codes and not edge.found:
            time = (edge.time - edges[0].time) // 1000 + 10_000
            if time > now:
                lines.append(f"#{time}")
            lines.append(f"{edge.value}{codes[edge.signal]}")
            now = time
    return "\n".join(lines + [f"#{now + 10_000}\n"])


def write(stem: Path, title: str, edges: list[Edge], verdict: Verdict,
          unjudged: list[str]) -> list[Path]:
    stem.parent.mkdir(parents=True, exist_ok=True)
    files = {Path(f"{stem}.svg"): svg(title, edges, verdict, unjudged),
             Path(f"{stem}.vcd"): vcd(edges)}
    for path, text in files.items():
        path.write_text(text, encoding="utf-8")
    return list(files)
