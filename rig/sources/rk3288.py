# SPDX-License-Identifier: GPL-2.0-only
"""Rockchip's RK3288. A board can have only one, as its driver binds all it finds."""

from pathlib import Path

from rig.board import dts

from .base import DRM, Levels, Output, Slot, Source, mapping

# GRF_SOC_CON7
JEIDA, SIX_BITS, DUAL, TTL, FIRST_CHANNEL, POWER_DOWN = (
    1 << bit for bit in (0, 1, 4, 6, 11, 15))


class Rk3288(Source):
    compatible = "rockchip,rk3288-lvds"
    link_properties = ("rockchip,output",)
    drivers = {
        "rockchipdrm": [f"{DRM}rockchip/rockchip_{name}.c" for name in (
            "drm_drv", "drm_fb", "drm_gem", "drm_vop", "vop_reg", "lvds")],
        "drm_display_helper": [f"{DRM}display/drm_{name}.c" for name in (
            "bridge_connector", "display_helper_mod", "hdmi_helper",
            "hdmi_state_helper")],
    }
    flags = ("-DCONFIG_ROCKCHIP_VOP=1 -DCONFIG_ROCKCHIP_LVDS=1 "
             "-include $(src)/rig/sources/rk3288.h")
    stand_ins = ("reset", "vop")
    window = 0x3000

    def drivers_in(self, tree: Path) -> dict[str, list[str]]:
        """Linux 5 has no display helpers, but needs these two files."""
        older = [f"{DRM}rockchip/rockchip_drm_fbdev.c", f"{DRM}drm_gem_cma_helper.c"]
        if all((tree / file).exists() for file in older):
            return {"rockchipdrm": self.drivers["rockchipdrm"] + older}
        return self.drivers

    def nodes(self, slot: Slot) -> str:
        vop, grf, lvds = (slot.address + 0x1000 * i for i in range(3))
        outputs = [dts.endpoint(f"out{i}", f"in{port}", i)
                   for i, port in enumerate(slot.inputs)]
        return dts.RESETS + dts.stand_in(
            "rig,vop", vop, self.window, slot.irq, {"grf": 0x1260}) + f"""
        @-subsystem {{
            compatible = "rockchip,display-subsystem"; ports = <&@_vop_port>;
        }};
        @-vop{{at}}{vop:x} {{
            compatible = "rockchip,rk3288-vop";
            reg = <0 {vop} 0 0x19c>; interrupts = <0 {slot.irq} 1>;
            clocks = <&bus_clock>, <&@_display>, <&bus_clock>;
            clock-names = "aclk_vop", "dclk_vop", "hclk_vop";
            resets = <&@_resets 0>, <&@_resets 1>; reset-names = "ahb", "dclk";
            @_vop_port: port {{ {dts.endpoint("to_rgb", "rgb")} }};
        }};
        @_grf: @-grf{{at}}{grf:x} {{
            compatible = "syscon"; reg = <0 {grf} 0 0x1000>;
        }};
        @_tx: @-tx{{at}}{lvds:x} {{
            compatible = "{self.compatible}"; reg = <0 {lvds} 0 0x1000>;
            clocks = <&bus_clock>; clock-names = "pclk_lvds";
            rockchip,grf = <&@_grf>;
            rockchip,output = "{"duallvds" if len(outputs) > 1 else "lvds"}";
            {dts.ports([dts.port(0, "rgb", "to_rgb"), dts.fan(1, outputs)])}
        }};"""

    def output(self, levels: Levels) -> Output | None:
        grf = levels.get("grf", 0)
        if grf & (FIRST_CHANNEL | TTL | POWER_DOWN) != FIRST_CHANNEL:
            return None
        return Output(mapping(not grf & SIX_BITS, grf & JEIDA),
                      2 if grf & DUAL else 1)
