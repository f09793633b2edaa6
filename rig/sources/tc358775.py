# SPDX-License-Identifier: GPL-2.0-only
"""Toshiba's TC358775."""

from .base import Levels, Output, Slot, mapping
from .dsi import DsiBridge

VPCTRL, FIRST_MUX, LVCFG = "0x450", "0x480", "0x49c"
EIGHT_BITS, ENABLE, TWO_LINKS = 1 << 8, 1 << 0, 1 << 1
# The first bit of lane 0 is R0 in VESA's mapping, and R2 in JEIDA's.
R2 = 2


class Tc358775(DsiBridge):
    compatible = "toshiba,tc358775"
    kin = ("toshiba,tc358765",)
    reset = ("reset", 1)
    first_output = 1
    delay_ms = 64

    def bus(self, slot: Slot) -> str:
        return "rig,wide;"

    def output(self, levels: Levels) -> Output | None:
        if not levels.get(LVCFG, 0) & ENABLE:
            return None
        return Output(mapping(levels[VPCTRL] & EIGHT_BITS,
                              levels[FIRST_MUX] & 0x1f == R2),
                      2 if levels[LVCFG] & TWO_LINKS else 1)
