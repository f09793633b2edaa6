# SPDX-License-Identifier: GPL-2.0-only
"""TI's AM62: the DSS with its two OLDI transmitters."""

from rig.board import dts

from .base import DRM, Levels, Output, Slot, Source

REGIONS = "common vidl1 vid ovr1 ovr2 vp1 vp2 common1".split()
# OLDI_CFG has the mapping in bits 1 and 2. OLDI_PD_CTRL has a bit for each link.
ENABLE, TWO_LINKS = 1 << 0, 1 << 3
MAPPINGS = ["jeida-18", "jeida-24", "vesa-24"]


def _oldi(number: int, slot: Slot) -> str:
    """As in the SoC's own tree, one that feeds nothing is there, but disabled."""
    ports = [dts.port(0, f"rgb{number}", f"to_rgb{number}")]
    role = ""
    if number < len(slot.inputs):
        ports.append(dts.port(1, f"out{number}", f"in{slot.inputs[number]}"))
    else:
        role = 'status = "disabled";'
    if len(slot.inputs) > 1:
        role = f"ti,companion-oldi = <&@_oldi{1 - number}>;"
        if number:
            role += "ti,secondary-oldi;"
    return f"""@_oldi{number}: oldi{{at}}{number} {{
        reg = <{number}>; clocks = <&@_display>; clock-names = "serial";
        ti,oldi-io-ctrl = <&@_io>; {role} {dts.ports(ports)}
    }};"""


class Tidss(Source):
    compatible = "ti,am625-dss"
    link_properties = ("reg", "ti,secondary-oldi")
    kernel = "KERNEL_MAINLINE"
    drivers = {"tidss": [f"{DRM}tidss/tidss_{name}.c" for name in (
        "crtc dispc drv encoder irq kms oldi plane scale_coefs".split())]}
    stand_ins = ("dss",)
    window = 0x9000

    def nodes(self, slot: Slot) -> str:
        links, syscon = range(self.links), slot.address + 0x8000
        regions = ", ".join(f"<0 {slot.address + 0x1000 * i} 0 0x1000>"
                            for i in range(len(REGIONS)))
        names = ", ".join(f'"{name}"' for name in REGIONS)
        outputs = [dts.endpoint(f"to_rgb{i}", f"rgb{i}", i) for i in links]
        return dts.stand_in("rig,dss", slot.address, self.window, slot.irq,
                            {"oldi": 0x5160, "down": 0x8100}) + f"""
        @_pixel_clock: @-pixel-clock {{
            compatible = "fixed-factor-clock"; #clock-cells = <0>;
            clocks = <&@_display>; clock-div = <7>; clock-mult = <1>;
        }};
        @_io: @-io{{at}}{syscon:x} {{
            compatible = "syscon"; reg = <0 {syscon} 0 0x200>;
        }};
        @-dss{{at}}{slot.address:x} {{
            compatible = "{self.compatible}"; reg = {regions}; reg-names = {names};
            clocks = <&bus_clock>, <&@_pixel_clock>, <&bus_clock>;
            clock-names = "fck", "vp1", "vp2"; interrupts = <0 {slot.irq} 1>;
            oldi-transmitters {{
                {dts.CELLS} {"".join(_oldi(i, slot) for i in links)}
            }};
            @_dss_ports: {dts.ports([dts.fan(0, outputs)])}
        }};"""

    def output(self, levels: Levels) -> Output | None:
        config = levels.get("oldi", 0)
        links = 2 if config & TWO_LINKS else 1
        powered = [oldi for oldi in range(self.links)
                   if not levels.get("down", 0) & 1 << oldi]
        if not config & ENABLE or len(powered) < links:
            return None
        return Output(MAPPINGS[config >> 1 & 3], links)
