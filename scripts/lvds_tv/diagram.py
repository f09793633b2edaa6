# SPDX-License-Identifier: GPL-2.0-only
"""Timing diagrams: SVG to look at, and VCD for PulseView."""

from html import escape
from pathlib import Path

from .rules import FULL_DUTY, MS, Edge, Verdict

LABELS = {
    "supply": "panel supply", "pins": "option pins", "enable-3d": "3D_EN",
    "lut0": "LUT0", "lut1": "LUT1", "data": "LVDS driven",
    "valid": "LVDS valid", "unit-supply": "backlight 24 V",
    "dimming": "dimming signal", "duty": "dimming duty",
    "backlight": "backlight on",
}
LEFT, TOP, ROW, HIGH = 130, 50, 56, 22


def _signals(edges: list[Edge]) -> list[str]:
    return [name for name in LABELS if any(e.signal == name for e in edges)]


def _positions(times: set[int]) -> dict[int, float]:
    """Spans run from microseconds to seconds, so gaps grow by a root."""
    positions: dict[int, float] = {}
    x, last = LEFT + 40.0, min(times)
    for time in sorted(times):
        x += min(110, 42 * ((time - last) / (10 * MS)) ** 0.25)
        positions[time], last = x, time
    return positions


def svg(title: str, edges: list[Edge], verdict: Verdict) -> str:
    signals = _signals(edges)
    edges = [edge for edge in edges if edge.signal in signals]
    spans = [span for span in verdict.spans if span[2] in signals]
    x = _positions({edge.time for edge in edges}
                   | {time for span in spans for time in span[:2]})
    width, height = max(max(x.values()) + 70, 640), TOP + ROW * len(signals)
    base = {name: TOP + ROW * (i + 1) - 10 for i, name in enumerate(signals)}
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" '
        f'height="{height + 10}" font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        f'<text x="10" y="24" font-size="15">{escape(title)}: spans in ms, '
        'not to scale</text>']
    for name in signals:
        scale = HIGH / (FULL_DUTY if name == "duty" else 1)
        path = f"M{LEFT} {base[name]}"
        for edge in edges:
            if edge.signal == name:
                path += (f"H{LEFT if edge.found else x[edge.time]:.1f}"
                         f"V{base[name] - edge.value * scale:.1f}")
        parts += [f'<text x="10" y="{base[name] - 6}">{LABELS[name]}</text>',
                  f'<path d="{path}H{width - 10:.0f}" fill="none" '
                  'stroke="#135" stroke-width="2"/>']
    used: dict[tuple[int, str], int] = {}
    for start, end, name, held in spans:
        # A second span that ends at the same edge goes below the first.
        level = used[end, name] = used.get((end, name), -1) + 1
        y = base[name] - HIGH - 6 + 18 * level
        colour = "#073" if held else "#d00"
        parts += [
            f'<path d="M{x[start]:.1f} {y - 4}v8m0 -4H{x[end]:.1f}v-4v8" '
            f'fill="none" stroke="{colour}"/>',
            f'<text x="{(x[start] + x[end]) / 2:.1f}" y="{y - 5}" '
            f'fill="{colour}" text-anchor="middle">'
            f'{(end - start) / MS:.2f}</text>']
    return "\n".join(parts + ["</svg>\n"])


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


def write(stem: Path, title: str, edges: list[Edge],
          verdict: Verdict) -> list[Path]:
    stem.parent.mkdir(parents=True, exist_ok=True)
    files = {Path(f"{stem}.svg"): svg(title, edges, verdict),
             Path(f"{stem}.vcd"): vcd(edges)}
    for path, text in files.items():
        path.write_text(text)
    return list(files)
