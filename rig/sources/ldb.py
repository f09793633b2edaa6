# SPDX-License-Identifier: GPL-2.0-only
"""The i.MX8MP's LDB, and the smaller ones that have the same driver."""

from rig.board import dts

from .base import DRM, Levels, Output, Slot, Source, mapping

# LDB_CTRL; LVDS_CTRL switches the two channels' drivers.
CHANNELS, SPLIT = 0b101, 1 << 4
# Each has a bit for either channel.
EIGHT_BITS, JEIDA = 0b101 << 5, 0b101 << 6
DRIVERS = 0b11
RUNNING = {"ldb": CHANNELS, "lvds": DRIVERS}


class Ldb(Source):
    compatible = "fsl,imx8mp-ldb"
    kin = ("fsl,imx6sx-ldb", "fsl,imx93-ldb")
    drivers = {"fsl-ldb": [DRM + "bridge/fsl-ldb.c"]}
    has_own_clock = False
    # Their offsets in the rig's window.
    registers = {"ldb": 0x105c, "lvds": 0x1128}

    def variant(self, compatible: list[str]) -> Source:
        if "fsl,imx6sx-ldb" in compatible:
            return Imx6sxLdb()
        return Imx93Ldb() if "fsl,imx93-ldb" in compatible else self

    def drives_links(self, levels: Levels) -> bool:
        return bool(levels.get("lvds", 0) & DRIVERS)

    def nodes(self, slot: Slot) -> str:
        syscon = slot.address + 0x1000
        return dts.lcdif(slot.address, slot.irq, slot.gate, self.registers) + f"""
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
        if not (control & CHANNELS and self.drives_links(levels)):
            return None
        return Output(mapping(control & EIGHT_BITS, control & JEIDA),
                      2 if control & SPLIT else 1)


class Imx93Ldb(Ldb):
    links = 1
    registers = {"ldb": 0x1020, "lvds": 0x1024}

    def drives_links(self, levels: Levels) -> bool:
        """Here the second bit switches the PHY off."""
        return levels.get("lvds", 0) & DRIVERS == 0b01


class Imx6sxLdb(Ldb):
    links = 1
    registers = {"ldb": 0x1018}

    def drives_links(self, levels: Levels) -> bool:
        """It has no LVDS_CTRL."""
        return True
