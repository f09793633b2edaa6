# SPDX-License-Identifier: GPL-2.0-only
"""The i.MX8MP's LDB."""

from rig.board import dts

from .base import DRM, Levels, Output, Slot, Source, mapping

# LDB_CTRL; LVDS_CTRL switches the two channels' drivers.
CHANNELS, SPLIT, EIGHT_BITS, JEIDA = 0b101, 1 << 4, 1 << 5, 1 << 6
DRIVERS = 0b11
RUNNING = {"ldb": CHANNELS, "lvds": DRIVERS}


class Ldb(Source):
    compatible = "fsl,imx8mp-ldb"
    drivers = {"fsl-ldb": [DRM + "bridge/fsl-ldb.c"]}
    has_own_clock = False

    def nodes(self, slot: Slot) -> str:
        syscon = slot.address + 0x1000
        return dts.lcdif(slot.address, slot.irq, slot.gate,
                         {"ldb": 0x105c, "lvds": 0x1128}) + f"""
        @-syscon{{at}}{syscon:x} {{
            compatible = "syscon", "simple-mfd"; reg = <0 {syscon} 0 0x1000>;
            @_tx: @-tx {{
                compatible = "{self.compatible}";
                clocks = <&bus_clock>; clock-names = "ldb";
                {dts.ports([dts.port(0, "rgb", "to_rgb"), *slot.outputs(1)])}
            }};
        }};"""

    def output(self, levels: Levels) -> Output | None:
        control = levels.get("ldb", 0)
        if not (control & CHANNELS and levels.get("lvds", 0) & DRIVERS):
            return None
        return Output(mapping(control & EIGHT_BITS, control & JEIDA),
                      2 if control & SPLIT else 1)
