# SPDX-License-Identifier: GPL-2.0-only
"""Lontium's LT9211."""

from .base import Levels, Output, Slot, mapping
from .dsi import DsiBridge

FORMAT, LINKS, ORDER, TX_PLL = "0x8559", "0x855c", "0x8646", "0x8713"
JEIDA, EIGHT_BITS, SWAPPED, START = 1 << 7, 1 << 4, 0x40, 1 << 7


class Lt9211(DsiBridge):
    compatible = "lontium,lt9211"
    reset = ("reset", 0)
    delay_ms = 246

    def bus(self, slot: Slot) -> str:
        """Its ID, the RGB888 stream that it measures, and PLLs that lock at once."""
        width, height = divmod(3 * slot.size[0], 256), divmod(slot.size[1], 256)
        reads = {0x8100: 0x18, 0x8101: 0x01, 0x8102: 0xe3,
                 **dict(enumerate([*width, 0x0a, *height, 0x08], 0xd082)),
                 0x871f: 0x80, 0x8720: 0x80}
        cells = " ".join(f"{address} {value}" for address, value in reads.items())
        return f"rig,paged; rig,reads = <{cells}>;"

    def output(self, levels: Levels) -> Output | None:
        if not levels.get(TX_PLL, 0) & START:
            return None
        form = levels[FORMAT]
        return Output(mapping(form & EIGHT_BITS, form & JEIDA),
                      2 if levels[LINKS] else 1, levels[ORDER] == SWAPPED)
