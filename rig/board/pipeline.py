# SPDX-License-Identifier: GPL-2.0-only
"""A board's display pipelines, as they are wired, and their device tree."""

from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from rig.board import dts
from rig.board.transmitters import TRANSMITTERS, Transmitter
from rig.host import ROOT, RigError, run
from rig.sources import SOURCES, Source
from rig.sources.base import Slot
from scripts.lvds_tv.datasheets import Panel

RAM_MIB = 512
# The last MiB is kept from the kernel, and holds the display's registers.
REGISTERS = 0x4000_0000 + ((RAM_MIB - 1) << 20)
FIRST_IRQ = 160
ACTIVE_LOW = ("powerdown", "reset")


@dataclass(frozen=True)
class Pipeline:
    """Nodes are called NAME-panel and so on, and labelled NAME_panel."""

    panel: Panel
    name: str = "a"
    # A key of TRANSMITTERS or SOURCES; by default a splitter that suits.
    source: str = ""
    mapping: str = ""
    # "gpio", "pwm", "none", or the LG module's own "unit".
    backlight: str = "gpio"
    local_dimming: bool = False
    # Properties of a rig,pwm and a rig,spi, in the place of the GPIO-driven ones.
    pwm: str | None = None
    spi: str | None = None
    # What the test writes to the panel's stereo file.
    stereo: str = "off"
    # The transmitter's optional pins that the board wires: oe, swap, vcc.
    extra_pins: tuple[str, ...] = ()
    # For each output, the panel's link that the copper goes to, and that
    # the device tree says. -1 is a broken link.
    wiring: tuple[int, ...] = (0, 1, 2, 3)
    described: tuple[int, ...] = (0, 1, 2, 3)
    # "own", "always-on", or the name of the pipeline whose supply it shares.
    supply: str = "own"
    # The lines that really power the panel and the unit: either may be another's.
    switch: str = "supply"
    unit_switch: str = "unit-supply"
    has_enable: bool = True
    has_powerdown: bool = True
    ramp_ms: float = 0
    expander_us: int = 0
    # Regulators and backlight pass on the errors that a test injects.
    fallible: bool = False
    # Properties of a rig,source bridge before the transmitter, if any.
    gate: str | None = None
    # Without it, `dts` has to feed the pin-strapped transmitter's endpoint @_rgb.
    has_lcdif: bool = True
    # The lines that the boot loader left high.
    found_high: tuple[str, ...] = ()
    # Appended to the device tree, with @ for NAME.
    dts: str = ""

    @property
    def data_mapping(self) -> str:
        if self.mapping:
            return self.mapping
        if self.source and "jeida-24" in self.panel.mappings:
            return "jeida-24"
        return self.panel.mappings[0]

    @property
    def lvds_source(self) -> Source | None:
        """What sends the links, unless a pin-strapped transmitter does."""
        return SOURCES.get(self.source)

    @property
    def transmitter(self) -> Transmitter:
        if source := self.lvds_source:
            return Transmitter([source.compatible], lock_ms=0)
        fits_a_chip = self.panel.links < 4 and "30" not in self.data_mapping
        return TRANSMITTERS[
            self.source or ("thc63lvd827" if fits_a_chip else "logic")]

    @property
    def panel_lines(self) -> dict[str, list[str]]:
        pins = {"enable": 1} if self.has_enable else {}
        pins |= {"lvds-select": 1, **self.panel.pins}
        return {pin: [pin + (str(i) if count > 1 else "")
                      for i in range(count)] for pin, count in pins.items()}

    @property
    def transmitter_lines(self) -> dict[str, list[str]]:
        pins = self.transmitter.pins | {
            pin: [pin] for pin in self.extra_pins if pin != "vcc"}
        return {pin: lines for pin, lines in pins.items()
                if self.has_powerdown or pin != "powerdown"}

    @property
    def pin_lines(self) -> list[str]:
        """The lines of the GPIO controller @_pins, in order."""
        return [line for lines in (self.panel_lines, self.transmitter_lines)
                for group in lines.values() for line in group] + ["awake"]

    @property
    def pwm_period_ns(self) -> int:
        unit = self.panel.unit
        return 8_333_333 if unit and unit.pulsed else 5_000_000


def _pins(lines: dict[str, list[str]], numbers: list[str]) -> str:
    return "".join(
        f"{pin}-gpios = " + ", ".join(
            f"<&@_pins {numbers.index(line)} {int(pin in ACTIVE_LOW)}>"
            for line in group) + ";\n" for pin, group in lines.items())


def _gpio(p: Pipeline, name: str, lines: list[str], sleep_us: int) -> str:
    return dts.gpio(name, lines, [n for n in lines if n in p.found_high], sleep_us)


POWER_LINES = ["supply", "backlight", "vcc", "unit-supply"]


def _regulator(p: Pipeline, line: str, extra: str = "") -> str:
    switch = p.unit_switch if line == "unit-supply" else line
    return f"""@_{line.replace("-", "_")}: @-{line} {{
        compatible = "{"rig,regulator" if p.fallible else "regulator-fixed"}";
        regulator-name = "@-{line}"; enable-active-high;
        gpios = <&@_power {POWER_LINES.index(switch)} 0>;
        {"regulator-boot-on;" if line in p.found_high else ""} {extra}
    }};"""


def _backlight(p: Pipeline) -> str:
    if p.backlight == "none":
        return ""
    if p.backlight == "gpio":
        return f"""@_backlight: @-backlight {{
            compatible = "{"rig,backlight" if p.fallible else "gpio-backlight"}";
            gpios = <&@_power 1 0>;
        }};"""

    suppliers = (_gpio(p, "fast", ["pwm", "sck", "mosi", "polled"], 0)
                 + _regulator(p, "unit-supply") + f"""@_pwm: @-pwm {{
        compatible = "{"pwm-gpio" if p.pwm is None else "rig,pwm"}";
        #pwm-cells = <3>; gpios = <&@_fast 0 0>; {p.pwm or ""}
    }};""")
    wires = f"""power-supply = <&@_unit_supply>; enable-gpios = <&@_power 1 0>;
        pwms = <&@_pwm 0 {p.pwm_period_ns} 0>;"""
    if p.backlight == "pwm":
        return f"""{suppliers} @_backlight: @-backlight {{
            compatible = "pwm-backlight"; {wires}
            brightness-levels = <0 50 100>; default-brightness-level = <1>;
        }};"""

    suppliers += """@-status {
        compatible = "gpio-simulator";
        @_status: bank { gpio-controller; #gpio-cells = <2>; ngpios = <1>; };
    };"""
    wires += f"""compatible = "{p.panel.compatible}-backlight";
        status-gpios = <&@_status 0 0>;"""
    if not p.local_dimming:
        return f"{suppliers} @_backlight: @-backlight {{ {wires} }};"
    bus = f'compatible = "rig,spi"; label = "@"; {p.spi}' if p.spi is not None else """
        compatible = "spi-gpio"; num-chipselects = <0>;
        sck-gpios = <&@_fast 1 0>; mosi-gpios = <&@_fast 2 0>;"""
    return f"""{suppliers} @-spi {{
        {bus} {dts.CELLS}
        @_backlight: backlight{{at}}0 {{
            reg = <0>; spi-max-frequency = <250000>; {wires}
        }};
    }};"""


def _panel(p: Pipeline, numbers: list[str]) -> str:
    owner = "@" if p.supply in ("own", "always-on") else p.supply
    return f"""@_panel: @-panel {{
        compatible = "{p.panel.compatible}";
        power-supply = <&{owner}_supply>;
        data-mapping = "{p.data_mapping}";
        {"" if p.backlight == "none" else "backlight = <&@_backlight>;"}
        {_pins(p.panel_lines, numbers)}
        {dts.panel_ports(p.described, dts.usual_marks(p.panel.links))}
    }};"""


def _source(p: Pipeline, numbers: list[str], address: int, irq: int) -> str:
    slot = Slot(address, irq, p.panel.size, p.described[:p.panel.links], p.gate,
                f"&@_pins {numbers.index('awake')}")
    if p.lvds_source:
        return p.lvds_source.nodes(slot)
    compatible = ", ".join(f'"{name}"' for name in p.transmitter.compatible)
    vcc = "vcc" in p.extra_pins
    return f"""{_regulator(p, "vcc") if vcc else ""} @_tx: @-tx {{
        compatible = {compatible}; {"vcc-supply = <&@_vcc>;" if vcc else ""}
        {_pins(p.transmitter_lines, numbers)}
        {dts.ports([dts.port(0, "rgb", "to_rgb"), *slot.outputs(1)])}
    }};""" + (dts.lcdif(address, irq, p.gate) if p.has_lcdif else "")


def _nodes(p: Pipeline, address: int, irq: int) -> str:
    numbers = p.pin_lines
    supply = f"regulator-enable-ramp-delay = <{round(p.ramp_ms * 1000)}>;"
    if p.supply == "always-on":
        supply += "regulator-always-on;"
    text = "\n".join([
        "/ {", _gpio(p, "power", POWER_LINES, p.expander_us),
        _gpio(p, "pins", numbers, p.expander_us),
        _regulator(p, "supply", supply), _backlight(p), _panel(p, numbers),
        _source(p, numbers, address, irq), "};", p.dts])
    return text.replace("@", p.name).replace("{at}", "@")


def compile_tree(pipelines: list[Pipeline], folder: Path, cpus: int = 1) -> Path:
    source, blob = folder / "board.dts", folder / "board.dtb"
    addresses = list(accumulate(
        (p.lvds_source.window if p.lvds_source else Source.window for p in pipelines),
        initial=REGISTERS))
    if addresses[-1] - REGISTERS > 1 << 20:
        raise RigError("These pipelines' registers do not fit on one board.")
    source.write_text("\n".join(
        ["/dts-v1/;", (ROOT / "rig/board/board.dtsi").read_text()]
        + ["/delete-node/ &second_cpu;"] * (cpus == 1)
        + [_nodes(p, addresses[i], FIRST_IRQ + i) for i, p in enumerate(pipelines)]))
    run(["dtc", "-q", "-o", blob, source])
    return blob
