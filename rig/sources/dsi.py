# SPDX-License-Identifier: GPL-2.0-only
"""What the DSI bridges share: an LCDIF, a DSI host, and registers on I2C."""

from abc import abstractmethod

from rig.board import dts

from .base import DRM, Slot, Source

# The three are built together, since they share the helpers.
DRIVERS = {
    "drm_mipi_dsi": [DRM + "drm_mipi_dsi.c"],
    "regmap-i2c": ["drivers/base/regmap/regmap-i2c.c"],
    **{name: [f"{DRM}bridge/{name}.c"]
       for name in ("lontium-lt9211", "tc358775", "ti-sn65dsi83")},
}


class DsiBridge(Source):
    drivers = DRIVERS
    stand_ins = ("dsi", "i2c")
    gated = True
    # The property of its reset pin, and that pin's flag in the device tree.
    reset: tuple[str, int]
    # The port of its first link.
    first_output = 2

    @abstractmethod
    def bus(self, slot: Slot) -> str:
        """The properties of the rig,i2c node that plays the chip."""

    def nodes(self, slot: Slot) -> str:
        lanes = dts.endpoint("dsi_in", "dsi_out", extra="data-lanes = <1 2 3 4>;")
        return dts.lcdif(slot.address, slot.irq) + f"""
        @-dsi {{
            compatible = "rig,dsi"; label = "@";
            {dts.ports([dts.port(0, "rgb", "to_rgb"),
                        dts.port(1, "dsi_out", "dsi_in")])}
        }};
        @_i2c: @-i2c {{
            compatible = "rig,i2c"; label = "@"; clock-frequency = <400000>;
            {self.bus(slot)} {dts.CELLS}
            @_tx: bridge{{at}}2d {{
                compatible = "{self.compatible}"; reg = <0x2d>;
                {self.reset[0]}-gpios = <{slot.awake} {self.reset[1]}>;
                {dts.ports([f"port{{at}}0 {{ reg = <0>; {lanes} }};",
                            *slot.outputs(self.first_output)])}
            }};
        }};"""
