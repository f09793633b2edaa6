# SPDX-License-Identifier: GPL-2.0-only
"""A copy of the user's backlight, with the label @_own_backlight."""

from rig.board import dts
from scripts.lvds_tv import datasheets
from scripts.lvds_tv.devicetree import Node

from .supplies import Supplies
from .wiring import Lines, Wiring

# A unit's PWM is logged pulse by pulse. The LED driver refuses this period too.
SHORTEST_UNIT_PERIOD_NS = 1_000_000


def _pwm(wiring: Wiring, node: Node, own: dict[str, str], is_unit: bool) -> Lines:
    if "pwms" not in node:
        return ()
    specifier = wiring.specifiers(node, "pwms", "pwm")[0]
    period, line = specifier[min(2, len(specifier) - 1)], wiring.line("pwm")
    if is_unit:
        period = max(period, SHORTEST_UNIT_PERIOD_NS)
    own["pwms"] = f"pwms = <&@_own_pwm 0 {period} 0>;"
    wiring.nodes.append(f"""@_own_pwm: @-own-pwm {{
        compatible = "rig,pwm"; #pwm-cells = <3>; gpios = <&@_lines {line} 0>;
        {"" if is_unit else "rig,steady;"} }};""")
    return (line,)


def _add(wiring: Wiring, node: Node, own: dict[str, str], on_spi: bool = False) -> None:
    device = wiring.copy(node, own | {"reg": "reg = <0>;" if on_spi else ""})
    if not on_spi:
        wiring.nodes.append(f"@_own_backlight: @-own-backlight {{ {device} }};")
        return
    wiring.nodes.append(f"""@-own-spi {{
        compatible = "spi-gpio"; num-chipselects = <0>; {dts.CELLS}
        sck-gpios = <&@_lines {wiring.line("sck")} 0>;
        mosi-gpios = <&@_lines {wiring.line("mosi")} 0>;
        @_own_backlight: backlight{{at}}0 {{ {device} }}; }};""")


def _add_stand_in(wiring: Wiring, node: Node) -> None:
    missing = " is not in the file, and" if node.outside else ""
    wiring.notes.stand_ins.append(
        f"{node.path}{missing} is played by a gpio-backlight.")
    line = wiring.line(node)
    wiring.signals["backlight"] = (line,)
    wiring.nodes.append(f"""@_own_backlight: @-own-backlight {{
        compatible = "gpio-backlight"; gpios = <&@_lines {line} 0>; }};""")


def _add_gpio_backlight(wiring: Wiring, node: Node) -> None:
    own = {"power-supply": ""}
    pins = wiring.pins(node, own)
    wiring.signals["backlight"] = pins.pop("", ())
    wiring.check_single(node, "gpios", wiring.signals["backlight"])
    for pin in pins:
        wiring.notes.fault(
            f"{pin}-gpios in {node.path} is never driven, since gpio-backlight takes "
            "only gpios", "give that pin a regulator-fixed or a gpio-hog")
    _add(wiring, node, own)


def _add_pwm_backlight(wiring: Wiring, supplies: Supplies, node: Node) -> None:
    own: dict[str, str] = {}
    pins = wiring.pins(node, own)
    supply = supplies.connect(node, "power-supply", own)
    pwm = _pwm(wiring, node, own, is_unit=False)
    wiring.check_single(node, "enable-gpios", pins.get("enable", ()))
    wiring.signals["backlight"] = pins.get("enable", pwm) + supply
    _add(wiring, node, own)


def _add_unit(wiring: Wiring, supplies: Supplies, node: Node,
              unit: datasheets.Unit) -> None:
    own: dict[str, str] = {}
    pins = wiring.pins(node, own)
    supply = supplies.connect(node, "power-supply", own)
    pwm = _pwm(wiring, node, own, is_unit=True)
    wiring.signals |= {"backlight": pins.get("enable", pwm), "unit-supply": supply,
                       "pwm": pwm}
    if not unit.fault_level:
        wiring.found_high.update(pins.get("status", ()))
    _add(wiring, node, own, on_spi="spi-max-frequency" in node)


def add(wiring: Wiring, supplies: Supplies, node: Node) -> datasheets.Unit | None:
    """Returns its figures, if it is an LG unit."""
    unit = next((sheet.unit for sheet in datasheets.PANELS
                 if f"{sheet.compatible}-backlight" in node.compatible), None)
    wiring.names["own-backlight"] = node.path
    if unit:
        _add_unit(wiring, supplies, node, unit)
    elif "gpio-backlight" in node.compatible:
        _add_gpio_backlight(wiring, node)
    elif "pwm-backlight" in node.compatible:
        _add_pwm_backlight(wiring, supplies, node)
    else:
        _add_stand_in(wiring, node)
    return unit
