# SPDX-License-Identifier: GPL-2.0-only
"""A user's supplies, pins and backlight, on the rig's GPIO lines.

The nodes are copied for the real drivers to read. Only what points at the user's SoC
is replaced. The tree is trusted on polarity, so every line here is active high.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass

from rig.board import dts
from scripts.lvds_tv import InputError, datasheets
from scripts.lvds_tv.devicetree import FIRST_OUTSIDE_PHANDLE, Node, Tree

from .notes import Notes

# The kernel's core would act on these, and they mean nothing on the rig.
OF_THE_SOC = re.compile(r"(assigned-clock|interrupt|iommus|pinctrl-|power-domain).*")
NOT_COPIED = re.compile(r"(linux,)?phandle|name|status")
GPIOS = re.compile(r"(?:(.*)-)?gpios?")
# What is left of a PMIC's regulator, whose voltages and modes mean nothing here.
OF_A_SWITCH = ("off-on-delay-us", "regulator-always-on", "regulator-boot-on",
               "regulator-enable-ramp-delay", "regulator-name", "startup-delay-us")
MOST_LINES = 48
# A unit's PWM is logged pulse by pulse. The LED driver refuses this period too.
SHORTEST_UNIT_PERIOD_NS = 1_000_000

Lines = tuple[int, ...]


@dataclass(frozen=True)
class Rail:
    label: str
    # It is up while all of these are high: for good, if there are none.
    switches: Lines


class Wiring:
    def __init__(self, tree: Tree, users: Collection[Node], notes: Notes) -> None:
        """`users` are the nodes whose drivers will switch their supplies on the rig."""
        self.tree, self.users, self.notes = tree, users, notes
        self.lines: dict[tuple[object, ...], int] = {}
        self.owners: dict[int, tuple[Node, str]] = {}
        self.found_high: set[int] = set()
        self.rails: dict[Node, Rail] = {}
        # Each of the model's signals is high while all of its lines are.
        self.signals: dict[str, Lines] = {}
        # For the rig's name of each device, the user's.
        self.names: dict[str, str] = {}
        self.nodes: list[str] = []
        self.consumers: dict[Node | None, list[Node]] = {}
        for node in tree.walk():
            for name in node.properties:
                if name.endswith("-supply") and node.enabled:
                    self.consumers.setdefault(tree.target(node, name), []).append(node)

    @property
    def text(self) -> str:
        names = [f"line{i}" for i in range(max(len(self.lines), 1))]
        return dts.gpio("lines", names, [names[i] for i in sorted(self.found_high)]) \
            + "\n".join(self.nodes)

    def target(self, node: Node, name: str) -> Node:
        found = self.tree.target(node, name)
        if not found:
            raise InputError(f"{name} in {node.path} points at no node: write it as "
                             "<&label>")
        self.require_enabled(found)
        return found

    def require_enabled(self, node: Node) -> None:
        for above in node.ancestry:
            if not above.enabled and (not above.parent or above.parent.enabled):
                self.notes.changes.append(
                    f'{above.path}: write status = "okay". It is tried that way.')

    def copy(self, node: Node, own: dict[str, str]) -> str:
        """A node's properties, with the text in `own` in the place of some."""
        dropped = [name for name in node.properties if OF_THE_SOC.fullmatch(name)]
        if dropped:
            self.notes.stand_ins.append("Pin multiplexing, clocks, interrupts and "
                                        "power domains are the SoC's, and not tried.")
        kept = [dts.raw(name, value) for name, value in node.properties.items()
                if name not in (*own, *dropped) and not NOT_COPIED.fullmatch(name)]
        return "".join([*kept, *own.values()])

    def _line(self, *key: object) -> int:
        """Two users of one GPIO get one line."""
        line = self.lines.setdefault(key, len(self.lines))
        if line >= MOST_LINES:
            raise InputError(f"the panel and its suppliers name more than {MOST_LINES} "
                             "GPIOs: remove those that they do not need")
        return line

    def _specifiers(self, node: Node, name: str, kind: str) -> list[list[int]]:
        """Each phandle in a list, with its arguments."""
        cells, found = node.cells(name), list[list[int]]()
        while cells or not found:
            provider = self.tree.phandles.get(cells[0]) if cells else None
            count = provider.number(f"#{kind}-cells") if provider else 0
            if provider and provider.outside and not count:
                count = next((i for i, cell in enumerate(cells[1:])
                              if cell >= FIRST_OUTSIDE_PHANDLE), len(cells) - 1)
            if not provider or not 0 < count < len(cells):
                raise InputError(
                    f"{name} in {node.path} is malformed: write the label of a "
                    f"controller, and as many cells as its #{kind}-cells")
            self.require_enabled(provider)
            found.append(cells[:count + 1])
            cells = cells[count + 1:]
        return found

    def active_low(self, node: Node, name: str) -> bool:
        specifier = self._specifiers(node, name, "gpio")[0]
        return len(specifier) > 2 and bool(specifier[-1] & 1)

    def _claim(self, line: int, node: Node, name: str) -> None:
        """Only fixed regulators can share a GPIO on every kernel."""
        owner, its_name = self.owners.setdefault(line, (node, name))
        if (owner, its_name) != (node, name) and not all(
                "regulator-fixed" in user.compatible for user in (owner, node)):
            self.notes.changes.append(
                f"{its_name} in {owner.path} and {name} in {node.path} are one GPIO, "
                "which Linux 6.12 gives to only one of them. Keep it in the node of "
                "what it switches.")

    def gpios(self, node: Node, name: str, flags: int = 0) -> tuple[str, Lines]:
        lines = tuple(self._line(*(specifier[:-1] if len(specifier) > 2 else specifier))
                      for specifier in self._specifiers(node, name, "gpio"))
        for line in lines:
            self._claim(line, node, name)
        return f"{name} = " + ", ".join(
            f"<&@_lines {line} {flags:d}>" for line in lines) + ";", lines

    def _holders(self, regulator: Node, seen: tuple[Node, ...] = ()) -> list[Node]:
        """The other devices that keep a regulator on."""
        holders = []
        for node in self.consumers.get(regulator, []):
            if node in (*self.users, *seen):
                continue
            is_rail = any(name.startswith("regulator-") for name in node.properties) \
                or "regulator-fixed" in node.compatible
            holders += ([node] if not is_rail or "regulator-always-on" in node
                        else self._holders(node, (*seen, regulator)))
        return holders

    def _switch(self, node: Node, own: dict[str, str],
                below: tuple[Node, ...]) -> Lines:
        """Gives a regulator its GPIO, or a stand-in for what the rig does not have."""
        name = next((name for name in ("gpios", "gpio") if name in node), "")
        if "regulator-fixed" not in node.compatible and (node.compatible
                                                         or not node.outside):
            self.notes.stand_ins.append(f"{node.path} is played by a plain switch.")
            line = self._line(node)
            own |= {name: "" for name in node.properties if name not in OF_A_SWITCH}
            own |= {"compatible": 'compatible = "rig,regulator";',
                    "gpios": f"gpios = <&@_lines {line} 0>;"}
            return (line,)

        own |= {"compatible": 'compatible = "regulator-fixed";',
                "enable-active-high": "enable-active-high;", "gpio-open-drain": ""}
        if name:
            if node.compatible and not ("enable-active-high" in node
                                        or self.active_low(node, name)):
                self.notes.changes.append(
                    f"{node.path}: its GPIO is marked active high, but without "
                    "enable-active-high Linux drives it low to switch on. Make the two "
                    "agree with the board.")
            own[name], lines = self.gpios(node, name)
            return lines
        if node.compatible:
            return ()
        self.notes.stand_ins.append(
            f"{node.path} is not in the file, and is taken for a regulator that "
            + ("is always on." if below else "has a switch of its own."))
        if below:
            return ()
        own["gpio"] = f"gpio = <&@_lines {self._line(node)} 0>;"
        return (self._line(node),)

    def rail(self, node: Node, below: tuple[Node, ...] = ()) -> Rail:
        if node in below:
            raise InputError(f"{node.path} is its own supply: correct its vin-supply")
        if node in self.rails:
            return self.rails[node]

        own: dict[str, str] = {}
        switches = self._switch(node, own, below)
        if "regulator-boot-on" in node:
            self.found_high.update(switches)
        if "vin-supply" in node and "vin-supply" not in own:
            parent = self.rail(self.target(node, "vin-supply"), (*below, node))
            own["vin-supply"] = f"vin-supply = <&{parent.label}>;"
            switches += parent.switches

        name = f"rail{len(self.rails)}"
        if "regulator-name" not in node:
            own["regulator-name"] = f'regulator-name = "@-{name}";'
        self.names[name] = node.path
        properties = self.copy(node, own | {"reg": ""})
        self.nodes.append(f"@_{name}: @-{name} {{ {properties} }};")
        holders = self._holders(node) if switches else []
        if holders and "regulator-always-on" not in node:
            self.notes.stand_ins.append(
                f"{node.path} also feeds {holders[0].path}"
                + f" and {len(holders) - 1} more" * (len(holders) > 1)
                + ", so it is taken to stay on.")
            # With no switch of its own, it would only follow its supply.
            self.nodes.append(f"""@-holder-of-{name} {{
                compatible = "regulator-fixed"; regulator-name = "@-holder-of-{name}";
                gpio = <&@_lines {self._line("holder", node)} 0>; enable-active-high;
                regulator-always-on; vin-supply = <&@_{name}>; }};""")
        if holders or "regulator-always-on" in node:
            switches = ()
        elif switches and "regulator-boot-on" in node:
            self.notes.stand_ins.append(
                f"{node.path} is found on, by regulator-boot-on. What the boot loader "
                "did is not judged.")
        return self.rails.setdefault(node, Rail(f"@_{name}", switches))

    def supply(self, node: Node, name: str, own: dict[str, str]) -> Lines:
        """Points a supply property, if the node has it, at the regulator's copy."""
        if name not in node:
            return ()
        rail = self.rail(self.target(node, name))
        own[name] = f"{name} = <&{rail.label}>;"
        return rail.switches

    def pins(self, node: Node, own: dict[str, str]) -> dict[str, Lines]:
        """All of a node's GPIOs, by the name before -gpios."""
        pins = {}
        for name in node.properties:
            if match := GPIOS.fullmatch(name):
                # The driver knows a reset's own level, and warns of an unusual one.
                flags = match[1] == "reset" and self.active_low(node, name)
                own[name], pins[match[1] or ""] = self.gpios(node, name, flags)
        return pins

    def _pwm(self, node: Node, own: dict[str, str], is_unit: bool) -> Lines:
        if "pwms" not in node:
            return ()
        specifier = self._specifiers(node, "pwms", "pwm")[0]
        period, line = specifier[min(2, len(specifier) - 1)], self._line("pwm")
        own["pwms"] = "pwms = <&@_own_pwm 0 %d 0>;" % (
            max(period, SHORTEST_UNIT_PERIOD_NS) if is_unit else period)
        self.nodes.append(f"""@_own_pwm: @-own-pwm {{
            compatible = "rig,pwm"; #pwm-cells = <3>; gpios = <&@_lines {line} 0>;
            {"" if is_unit else "rig,steady;"} }};""")
        return (line,)

    def _on_spi(self, device: str) -> str:
        return f"""@-own-spi {{
            compatible = "spi-gpio"; num-chipselects = <0>; {dts.CELLS}
            sck-gpios = <&@_lines {self._line("sck")} 0>;
            mosi-gpios = <&@_lines {self._line("mosi")} 0>;
            @_own_backlight: backlight{{at}}0 {{ {device} }}; }};"""

    def backlight(self, node: Node) -> datasheets.Unit | None:
        """Adds it as @_own_backlight. Returns its figures, if it is an LG unit."""
        unit = next((sheet.unit for sheet in datasheets.PANELS
                     if f"{sheet.compatible}-backlight" in node.compatible), None)
        self.names["own-backlight"] = node.path
        if not unit and not {"gpio-backlight", "pwm-backlight"} & set(node.compatible):
            self.notes.stand_ins.append(
                node.path + " is not in the file, and" * node.outside
                + " is played by a gpio-backlight.")
            self.signals["backlight"] = (line := self._line(node),)
            self.nodes.append(f"""@_own_backlight: @-own-backlight {{
                compatible = "gpio-backlight"; gpios = <&@_lines {line} 0>; }};""")
            return None

        own: dict[str, str] = {}
        pins = self.pins(node, own)
        if "gpio-backlight" in node.compatible:
            self.signals["backlight"] = pins.get("", ())
        else:
            supply = self.supply(node, "power-supply", own)
            pwm = self._pwm(node, own, bool(unit))
            self.signals["backlight"] = (pins.get("enable", pwm)
                                         + (() if unit else supply))
            if unit:
                self.signals |= {"unit-supply": supply, "pwm": pwm}
                if not unit.fault_level:
                    self.found_high.update(pins.get("status", ()))
        on_spi = unit and "spi-max-frequency" in node
        device = self.copy(node, own | {"reg": "reg = <0>;" if on_spi else ""})
        self.nodes.append(self._on_spi(device) if on_spi
                          else f"@_own_backlight: @-own-backlight {{ {device} }};")
        return unit
