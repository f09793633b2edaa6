# SPDX-License-Identifier: GPL-2.0-only
"""Find a legal timing for a clock that the SoC can make."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor

from .datasheets import Limit, Panel, Timing, Window

# Rates this close count as equal, and then the more typical timing wins.
SAME_HZ = Fraction(1, 10**6)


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
    for htotal in range(ceil(shortest / panel.links) * panel.links, int(longest) + 1,
                        panel.links):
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
    if low <= nearest <= high and not panel.windows[0].frame_hz:
        return (f"{panel.links} links divide no htotal in {panel.windows[0].htotal}, "
                f"or {nearest} Hz is outside the limits once it is rounded down to kHz")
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


def remark(name: str, timing: Timing, rate: Fraction) -> str:
    error = timing.frame_hz - rate
    return (f"/* {name}: {float(timing.frame_hz):.4f} Hz, {float(error):+.4f} Hz "
            f"({float(error / rate * 10**6):+.0f} ppm) from {float(rate):g} Hz */")


def node(panel: Panel, timing: Timing, rate: Fraction) -> str:
    """For a listed panel, whose limits are in the driver."""
    width, height = panel.size
    lines = [remark(panel.name, timing, rate), "panel-timing {",
             f"\tclock-frequency = <{timing.clock_hz}>;"]
    for axis, active, total, unit in [("h", width, timing.htotal, panel.links),
                                      ("v", height, timing.vtotal, 1)]:
        lines += [f"\t{axis}{name} = <{value}>;" for name, value in zip(
            ("active", "front-porch", "sync-len", "back-porch"),
            (active, *_blanking(total - active, unit)))]
    return "\n".join(lines + ["};"])
