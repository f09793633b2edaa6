# SPDX-License-Identifier: GPL-2.0-only
"""Each panel offers the rates of video, in modes that a player reads correctly."""

import re

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.datasheets import Timing

from .common import CCFL, DUAL, LED, OPEN_CELL, SINGLE, each, named

NTSC = 1.001
# The preferred mode, and the rates that the datasheet's limits allow.
WANTED = [
    (SINGLE, Timing(78_000_000, 1624, 802), [48, 50, 60 / NTSC, 60]),
    (DUAL, Timing(148_500_000, 2200, 1125), [60 / NTSC, 60]),
    *((panel, Timing(297_000_000, 2200, 1125), [100, 120 / NTSC, 120])
      for panel in (LED, CCFL, OPEN_CELL)),
]
BOARDS = named({panel.name: Pipeline(panel) for panel, _, _ in WANTED})


@pytest.fixture(scope="module")
def offered(boot):
    run = boot(list(BOARDS.values()), each(
        BOARDS.values(), 'section @; try modes @; echo "$answer"; kms close @'))
    return {name: [Timing(1000 * int(khz), int(htotal), int(vtotal))
                   for khz, htotal, vtotal in re.findall(r"(\d+) (\d+) (\d+),",
                                                         run.sections[p.name])]
            for name, p in BOARDS.items()}


def as_kodi_reads(mode):
    """Kodi 21 takes a clock in kHz that is no multiple of 5 for a 1000/1001 rate."""
    hz = round(mode.frame_hz)
    return hz / NTSC if mode.clock_hz // 1000 % 5 else hz


def same(rate):
    """Within 1 kHz of a 72 MHz clock: a rate on a limit leaves that to round down."""
    return pytest.approx(rate, rel=1 / 72_000)


@pytest.mark.parametrize("panel, preferred, rates", WANTED, ids=list(BOARDS))
def test_each_rate_is_offered_and_read_correctly(offered, panel, preferred, rates):
    modes = offered[panel.name]
    assert modes[0] == preferred and all(map(panel.allows, modes))
    for mode in modes[1:]:
        assert as_kodi_reads(mode) == same(float(mode.frame_hz)), mode
    for rate in rates:
        assert any(float(mode.frame_hz) == same(rate) == as_kodi_reads(mode)
                   for mode in modes), rate
