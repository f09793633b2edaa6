# SPDX-License-Identifier: GPL-2.0-only
"""TI's SN65DSI84. Its link clock starts with the PLL, some time before the pixels."""

from .base import Levels, Output, Slot, mapping
from .dsi import DsiBridge

PLL_ENABLE, FORMAT, LANES = "0xd", "0x18", "0x1a"
ONE_LINK, EIGHT_BITS, JEIDA, SWAP = 1 << 4, 1 << 3, 1 << 1, 1 << 6


class Sn65dsi84(DsiBridge):
    compatible = "ti,sn65dsi84"
    kin = ("ti,sn65dsi83",)
    reset = ("enable", 0)
    delay_ms = 11

    def bus(self, slot: Slot) -> str:
        """The PLL is locked."""
        return "rig,reads = <0x0a 0x80>;"

    def output(self, levels: Levels) -> Output | None:
        if not levels.get(PLL_ENABLE):
            return None
        form = levels[FORMAT]
        return Output(mapping(form & EIGHT_BITS, form & JEIDA),
                      1 if form & ONE_LINK else 2, bool(levels[LANES] & SWAP))
