# SPDX-License-Identifier: GPL-2.0-only
"""Print a legal panel-timing node for a clock that the SoC can make.

Exit status: 0 with a node, 1 if none exists, 2 for wrong arguments.
"""

import argparse
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor

from . import InputError, datasheets
from .datasheets import Limit, Panel, Timing, Window

UNITS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}
# Rates this close count as equal, and then the more typical timing wins.
SAME_HZ = Fraction(1, 10**6)


def frequency(text: str) -> int:
    match = re.fullmatch(r"(\d+(?:\.\d+)?) *([kmg]?)(?:hz)?",
                         text.strip().lower().replace("_", ""))
    if not match:
        raise InputError(f"{text!r} is not a frequency: write it as 148.5MHz "
                         "or 148500000")
    hertz = round(Fraction(match[1]) * UNITS[match[2]])
    if hertz < 10**6:
        raise InputError(f"{text!r} is {hertz} Hz, too slow for a pixel "
                         f"clock: add the unit, as in {match[1]}"
                         f"{'MHz' if hertz < 10**4 else 'kHz'}")
    return hertz


def dividers(text: str) -> list[int]:
    numbers: list[int] = []
    for part in text.split(","):
        match = re.fullmatch(r" *([1-9]\d{0,3})(?:-([1-9]\d{0,3}))? *", part)
        if not match or int(match[2] or match[1]) < int(match[1]):
            raise InputError(f"{part!r} is not a divider: write them as "
                             "7 or 2,4,8 or 1-64")
        numbers += range(int(match[1]), int(match[2] or match[1]) + 1)
    return numbers


def refresh_rate(text: str) -> Fraction:
    try:
        rate = Fraction(text.lower().removesuffix("hz"))
    except (ValueError, ZeroDivisionError):
        rate = Fraction(0)
    if not 1 <= rate <= 1000:
        raise InputError(f"{text!r} is not a refresh rate: write it in Hz, "
                         "as 60, 59.94 or 60000/1001")
    return rate


def _ends(limit: Limit) -> tuple[Fraction, Fraction]:
    return Fraction(str(limit.low)), Fraction(str(limit.high))


def _candidates(panel: Panel, window: Window, clock: int,
                rate: Fraction) -> Iterator[Timing]:
    """For each htotal, the legal vtotals nearest to the rate."""
    # DRM counts in kHz, so the driver sees the clock rounded down.
    seen = clock // 1000 * 1000
    if not all(window.clock_mhz.allows(Fraction(hertz, 10**6))
               for hertz in (clock, seen)):
        return
    shortest, longest = _ends(window.htotal)
    for htotal in range(int(shortest), int(longest) + 1, panel.links):
        low, high = _ends(window.vtotal)
        if window.frame_hz:
            slowest, fastest = _ends(window.frame_hz)
            low = max(low, clock / fastest / htotal)
            high = min(high, seen / slowest / htotal)
        ideal = clock / rate / htotal
        for vtotal in {min(max(lines, ceil(low)), floor(high))
                       for lines in (floor(ideal), ceil(ideal))}:
            if not any(window.misses(Timing(hertz, htotal, vtotal))
                       for hertz in {clock, seen}):
                yield Timing(clock, htotal, vtotal)


def best_timing(panel: Panel, clocks: list[int],
                rate: Fraction) -> Timing | None:
    typical = panel.modes[0]
    legal = [timing for clock in set(clocks) for window in panel.windows
             for timing in _candidates(panel, window, clock, rate)]
    if not legal:
        return None
    return min(legal, key=lambda t: (
        round(abs(t.frame_hz - rate) / SAME_HZ),
        abs(t.clock_hz - typical.clock_hz), abs(t.htotal - typical.htotal),
        t.clock_hz, t.htotal))


def why_none(panel: Panel, clocks: list[int], given: list[int]) -> str:
    limit = panel.windows[0].clock_mhz
    low, high = (end * 10**6 for end in _ends(limit))
    nearest = min(clocks, key=lambda clock: max(low - clock, clock - high))
    if low <= nearest <= high:
        return (f"{nearest / 1e6:g} MHz is within the clock limits, but no "
                "legal totals bring its line and frame rates within theirs: "
                + ", or ".join(" and ".join(
                    f"{rate} {unit}" for rate, unit in
                    [(w.line_khz, "kHz"), (w.frame_hz, "Hz")] if rate)
                    for w in panel.windows)
                + f"; aim for {panel.modes[0].clock_hz / 1e6:g} MHz")
    text = (f"the {panel.name} takes {limit} MHz"
            f"{' (assumed)' if limit.assumed else ''}, and the nearest clock "
            f"is {nearest / 1e6:g} MHz")
    if any(low <= clock * panel.links <= high for clock in given):
        return (f"{text}; a clock that you gave looks per-link: give the "
                f"whole panel's, which is {panel.links} times that")
    return f"{text}; change the PLL's rate"


def _blanking(size: int, unit: int) -> tuple[int, int, int]:
    """Front porch, sync and back porch: the panel cares only for the sum."""
    front, sync = size // 3 // unit * unit, size // 6 // unit * unit
    return front, sync, size - front - sync


def node(panel: Panel, timing: Timing, rate: Fraction) -> str:
    width, height = panel.size
    error = timing.frame_hz - rate
    lines = [f"/* {panel.name}: {float(timing.frame_hz):.4f} Hz, "
             f"{float(error):+.4f} Hz ({float(error / rate * 10**6):+.0f} "
             f"ppm) from {float(rate):g} Hz */",
             "panel-timing {", f"\tclock-frequency = <{timing.clock_hz}>;"]
    for axis, active, total, unit in [("h", width, timing.htotal, panel.links),
                                      ("v", height, timing.vtotal, 1)]:
        lines += [f"\t{axis}{name} = <{value}>;" for name, value in zip(
            ("active", "front-porch", "sync-len", "back-porch"),
            (active, *_blanking(total - active, unit)))]
    return "\n".join(lines + ["};"])


def main() -> int:
    parser = argparse.ArgumentParser(prog="lvds-tv-timing",
                                     description=__doc__)
    parser.add_argument("panel", help="model or compatible")
    parser.add_argument("--clock", nargs="+", action="extend", default=[],
                        help="pixel clocks of the whole panel, as 74.25MHz")
    parser.add_argument("--pll", nargs="+", action="extend", default=[],
                        help="PLL rates, as 1039.5MHz")
    parser.add_argument("--dividers", help="from the PLL to the pixel clock, "
                        "as 7 or 2,4,8 or 1-64")
    parser.add_argument("--refresh", help="in Hz (the panel's typical rate)")
    args = parser.parse_args()
    if not (args.clock or args.pll) or bool(args.pll) != bool(args.dividers):
        parser.error("give --clock, or both --pll and --dividers")
    try:
        panel = datasheets.find(args.panel)
        rate = (refresh_rate(args.refresh) if args.refresh
                else Fraction(round(panel.modes[0].frame_hz)))
        given = [frequency(text) for text in args.clock]
        clocks = given + [frequency(text) // divider for text in args.pll
                          for divider in dividers(args.dividers)]
    except InputError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2

    timing = best_timing(panel, clocks, rate)
    if not timing:
        print(f"{parser.prog}: no legal timing: "
              f"{why_none(panel, clocks, given)}", file=sys.stderr)
        return 1
    print(node(panel, timing, rate))
    return 0
