# SPDX-License-Identifier: GPL-2.0-only
"""Copies of the user's regulators, for the real regulator drivers to read."""

from collections.abc import Collection
from dataclasses import dataclass

from scripts.lvds_tv import InputError
from scripts.lvds_tv.devicetree import Node

from .wiring import Lines, Wiring

# What is left of a PMIC's regulator, whose voltages and modes mean nothing here.
OF_A_SWITCH = ("off-on-delay-us", "regulator-always-on", "regulator-boot-on",
               "regulator-enable-ramp-delay", "regulator-name", "startup-delay-us")


@dataclass(frozen=True)
class Rail:
    label: str
    # It is up while all of these are high: for good, if there are none.
    switches: Lines


class Supplies:
    def __init__(self, wiring: Wiring, users: Collection[Node]) -> None:
        """`users` are the nodes whose drivers will switch their supplies on the rig."""
        self.wiring, self.users, self.notes = wiring, users, wiring.notes
        self.rails: dict[Node, Rail] = {}
        self.consumers: dict[Node | None, list[Node]] = {}
        for node in wiring.tree.walk():
            for name in node.properties:
                if name.endswith("-supply") and node.enabled:
                    regulator = wiring.tree.target(node, name)
                    self.consumers.setdefault(regulator, []).append(node)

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

    def _plain_switch(self, node: Node, own: dict[str, str]) -> Lines:
        """Plays a regulator whose driver the rig does not have."""
        self.notes.stand_ins.append(f"{node.path} is played by a plain switch.")
        line = self.wiring.line(node)
        own |= {name: "" for name in node.properties if name not in OF_A_SWITCH}
        own |= {"compatible": 'compatible = "rig,regulator";',
                "gpios": f"gpios = <&@_lines {line} 0>;"}
        return (line,)

    def _fixed_switch(self, node: Node, own: dict[str, str], is_parent: bool) -> Lines:
        """Gives its GPIO to a fixed regulator, or to one that the file only names."""
        own |= {"compatible": 'compatible = "regulator-fixed";',
                "enable-active-high": "enable-active-high;", "gpio-open-drain": ""}
        name = next((name for name in ("gpios", "gpio") if name in node), "")
        if name:
            if node.compatible and not ("enable-active-high" in node
                                        or self.wiring.active_low(node, name)):
                self.notes.changes.append(
                    f"{node.path}: its GPIO is marked active high, but without "
                    "enable-active-high Linux drives it low to switch on. Make the two "
                    "agree with the board.")
            own[name], lines = self.wiring.gpios(node, name)
            self.wiring.check_single(node, name, lines)
            return lines
        if node.compatible:
            return ()
        self.notes.stand_ins.append(
            f"{node.path} is not in the file, and is taken for a regulator that "
            + ("is always on." if is_parent else "has a switch of its own."))
        if is_parent:
            return ()
        line = self.wiring.line(node)
        own["gpio"] = f"gpio = <&@_lines {line} 0>;"
        return (line,)

    def _hold(self, node: Node, name: str, holders: list[Node]) -> None:
        """Keeps a rail on, as the devices would that the rig does not have."""
        more = f" and {len(holders) - 1} more" if holders[1:] else ""
        self.notes.stand_ins.append(f"{node.path} also feeds {holders[0].path}{more}, "
                                    "so it is taken to stay on.")
        # With no switch of its own, it would only follow its supply.
        self.wiring.nodes.append(f"""@-holder-of-{name} {{
            compatible = "regulator-fixed"; regulator-name = "@-holder-of-{name}";
            gpio = <&@_lines {self.wiring.line("holder", node)} 0>; enable-active-high;
            regulator-always-on; vin-supply = <&@_{name}>; }};""")

    def _rail(self, node: Node, below: tuple[Node, ...] = ()) -> Rail:
        """`below` are the regulators that this one feeds."""
        if node in below:
            raise InputError(f"{node.path} is its own supply: correct its vin-supply")
        if node in self.rails:
            return self.rails[node]

        wiring = self.wiring
        own: dict[str, str] = {}
        if "regulator-fixed" in node.compatible or node.outside and not node.compatible:
            switches = self._fixed_switch(node, own, is_parent=bool(below))
        else:
            switches = self._plain_switch(node, own)
        if "regulator-boot-on" in node:
            wiring.found_high.update(switches)
        if "vin-supply" in node and "vin-supply" not in own:
            parent = self._rail(wiring.target(node, "vin-supply"), (*below, node))
            own["vin-supply"] = f"vin-supply = <&{parent.label}>;"
            switches += parent.switches

        name = f"rail{len(self.rails)}"
        if "regulator-name" not in node:
            own["regulator-name"] = f'regulator-name = "@-{name}";'
        wiring.names[name] = node.path
        properties = wiring.copy(node, own | {"reg": ""})
        wiring.nodes.append(f"@_{name}: @-{name} {{ {properties} }};")

        if "regulator-always-on" in node:
            switches = ()
        elif switches and (holders := self._holders(node)):
            self._hold(node, name, holders)
            switches = ()
        elif switches and "regulator-boot-on" in node:
            self.notes.stand_ins.append(
                f"{node.path} is found on, by regulator-boot-on. What the boot loader "
                "did is not judged.")
        return self.rails.setdefault(node, Rail(f"@_{name}", switches))

    def connect(self, node: Node, name: str, own: dict[str, str]) -> Lines:
        """Points a supply property, if the node has it, at the regulator's copy."""
        if name not in node:
            return ()
        rail = self._rail(self.wiring.target(node, name))
        own[name] = f"{name} = <&{rail.label}>;"
        return rail.switches
