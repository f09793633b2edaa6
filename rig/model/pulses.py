# SPDX-License-Identifier: GPL-2.0-only
"""Decode a backlight unit's dimming and SPI wires."""

from dataclasses import dataclass

from scripts.lvds_tv.rules import FULL_DUTY, Edge
from scripts.lvds_tv.verdict import MS

# A wire's changes: time and new level.
Changes = list[tuple[int, int]]
# A wire that rests for longer than this is steady, not between two pulses.
STEADY = 15 * MS


def dimming_edges(pwm: Changes, cuts: list[int], end: int) -> list[Edge]:
    """The signals dimming, duty and period. `cuts` end the 24 V supply.

    A duty counts once three cycles agree: a cycle that a change cuts short,
    or that a late interrupt stretches, is not the driver's choice.
    """
    times = [time for time, _ in pwm] + [end + 2 * STEADY] * 2
    edges: list[Edge] = []
    cycles: list[tuple[int, int, int]] = []
    shown, running = (0, 0), False
    for i in range(0, len(pwm), 2):
        rise, fall, next_rise = times[i:i + 3]
        if not running:
            edges.append(Edge(rise, "dimming", 1))
        running = True
        if fall - rise > STEADY:
            edges += [Edge(rise, "duty", FULL_DUTY), Edge(rise, "period", 0)]
            if fall <= end:
                edges.append(Edge(fall, "duty", 0))
            cycles, shown = [], (0, 0)
        elif next_rise - fall <= STEADY:
            cycles = cycles[-2:] + [(
                rise, FULL_DUTY * (fall - rise) // (next_rise - rise),
                next_rise - rise)]
        if len(cycles) == 3 and all(_alike(cycles[1][1:], other[1:])
                                    for other in cycles):
            start, duty, period = cycles[1]
            if not _alike((duty, period), shown):
                edges += [Edge(start, "duty", duty),
                          Edge(start, "period", period)]
                shown = (duty, period)
        if fall <= end - STEADY or any(cut >= fall for cut in cuts[-1:]):
            if next_rise - fall > STEADY:
                # It stopped some time before the next pulse was due.
                stop = min([fall + 10 * MS]
                           + [cut - 1 for cut in cuts if cut > fall])
                edges += [Edge(stop, signal, 0)
                          for signal in ("dimming", "duty", "period")]
                cycles, shown, running = [], (0, 0), False
    return edges


def _alike(one: tuple[int, ...], other: tuple[int, ...]) -> bool:
    return (abs(one[0] - other[0]) < FULL_DUTY // 400
            and abs(one[1] - other[1]) < one[1] // 200)


@dataclass(frozen=True)
class SpiFrame:
    start: int
    end: int
    data: bytes
    # In nanoseconds: the clock's periods within words, and the pauses between.
    periods: list[int]
    gaps: list[int]


def spi_frames(clock: Changes, data: Changes) -> list[SpiFrame]:
    """Mode 0, MSB first. With no chip select, a frame is 13 words."""
    samples, level, pending = [], 0, data[::-1]
    for time, high in clock:
        while pending and pending[-1][0] <= time:
            level = pending.pop()[1]
        if high:
            samples.append((time, level))

    frames = []
    for first in range(0, len(samples), 13 * 8):
        times, bits = zip(*samples[first:first + 13 * 8])
        steps = [b - a for a, b in zip(times, times[1:])]
        frames.append(SpiFrame(
            times[0], times[-1],
            bytes(int("".join(map(str, bits[i:i + 8])), 2)
                  for i in range(0, len(bits), 8)),
            [step for i, step in enumerate(steps) if i % 8 != 7], steps[7::8]))
    return frames


def word_frames(words: list[list[int]]) -> list[SpiFrame]:
    """From a controller that logs each word's value, start and end."""
    frames = [words[first:first + 13] for first in range(0, len(words), 13)]
    return [SpiFrame(frame[0][1], frame[-1][2], bytes(word[0] for word in frame),
                     [(word[2] - word[1]) // 8 for word in frame],
                     [b[1] - a[2] for a, b in zip(frame, frame[1:])])
            for frame in frames]
