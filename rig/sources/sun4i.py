# SPDX-License-Identifier: GPL-2.0-only
"""Allwinner's A83T. Its mixer takes most of the room for registers."""

from rig.board import dts

from .base import DRM, Levels, Output, Slot, Source, mapping

# TCON0_LVDS_IF
ENABLE, SIX_BITS = 1 << 31, 1 << 26


def _files(prefix: str, names: str) -> list[str]:
    return [f"{DRM}sun4i/{prefix}_{name}.c" for name in names.split()]


class Sun4i(Source):
    compatible = "allwinner,sun8i-a83t-tcon-lcd"
    links = 1
    kernel = "KERNEL_MAINLINE"
    patches = "sun4i"
    drivers = {
        "sun4i-drm": _files("sun4i", "drv framebuffer"),
        "sun4i-tcon": _files("sun4i", "crtc lvds rgb tcon tcon_dclk"),
        "sun8i-mixer": _files("sun8i",
                              "csc mixer ui_layer ui_scaler vi_layer vi_scaler"),
    }
    stand_ins = ("reset", "tcon")
    window = 0xd0000

    def nodes(self, slot: Slot) -> str:
        tcon, mixer = slot.address, slot.address + 0x1000
        return dts.RESETS + dts.stand_in(
            "rig,tcon", tcon, self.window, slot.irq, {"lvds": 0x84}) + f"""
        @-engine {{
            compatible = "allwinner,sun8i-a83t-display-engine";
            allwinner,pipelines = <&@_mixer>;
        }};
        @_mixer: @-mixer{{at}}{mixer:x} {{
            compatible = "allwinner,sun8i-a83t-de2-mixer-0";
            reg = <0 {mixer} 0 {self.window - 0x1000}>; resets = <&@_resets 0>;
            clocks = <&bus_clock>, <&bus_clock>; clock-names = "bus", "mod";
            {dts.ports([dts.port(1, "to_rgb", "rgb")])}
        }};
        @_tx: @-tx{{at}}{tcon:x} {{
            compatible = "{self.compatible}";
            reg = <0 {tcon} 0 0x1000>; interrupts = <0 {slot.irq} 1>;
            clocks = <&bus_clock>, <&@_display>; clock-names = "ahb", "tcon-ch0";
            clock-output-names = "tcon-data-clock"; #clock-cells = <0>;
            resets = <&@_resets 1>, <&@_resets 2>; reset-names = "lcd", "lvds";
            {dts.ports([dts.port(0, "rgb", "to_rgb"), *slot.outputs(1)])}
        }};"""

    def output(self, levels: Levels) -> Output | None:
        """Assumed: VESA. The driver sets no order, and its A83T board has vesa-24."""
        lvds = levels.get("lvds", 0)
        return Output(mapping(not lvds & SIX_BITS, 0), 1) if lvds & ENABLE else None
