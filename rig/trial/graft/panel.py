# SPDX-License-Identifier: GPL-2.0-only
"""A copy of the user's panel node, with all that it names."""

from rig.board import dts
from scripts.lvds_tv.devicetree import Node

from ..display import Display, output_port
from ..notes import Notes
from . import backlight
from .supplies import Supplies
from .wiring import NOT_COPIED, Lines, Wiring

OURS_GO = "/delete-node/ &@_panel; /delete-node/ &@_supply;"


def name_of(node: Node) -> str:
    return node.name.replace("@", "{at}")


def _is_graph(node: Node) -> bool:
    return node.name.split("@")[0] in ("port", "ports")


class Graft:
    """The panel's Nth endpoint has the label @_nearN, and points at @_farN."""

    def __init__(self, display: Display, compatible: list[str], notes: Notes) -> None:
        self.display, self.notes = display, notes
        tree, panel, source = display.tree, display.panel, display.source
        # A node on its own may leave all its endpoints for the board to connect.
        self.links = display.wired or display.links
        self.wiring = wiring = Wiring(tree, notes)
        wiring.names["panel"] = panel.path
        users = [panel, tree.target(panel, "backlight"), source]
        supplies = Supplies(wiring, [node for node in users if node])

        own = {"compatible": dts.strings("compatible", compatible)}
        self.supply = supplies.connect(panel, "power-supply", own)
        self.pins = wiring.pins(panel, own)
        self.unit = None
        if "backlight" in panel:
            light = wiring.target(panel, "backlight")
            self.unit = backlight.add(wiring, supplies, light)
            own["backlight"] = "backlight = <&@_own_backlight>;"
        self.properties = wiring.copy(panel, own | {"reg": ""})

        # The properties that give the source its supplies, and their switches.
        self.source_supplies: dict[str, str] = {}
        self.source_switches: dict[str, Lines] = {}
        if source:
            self.source_switches = {
                name: supplies.connect(source, name, self.source_supplies)
                for name in source.properties if name.endswith("-supply")}

    def _child(self, node: Node) -> str:
        tree, own, label = self.display.tree, {}, ""
        native = tree.target(node, "native-mode")
        if native:
            own["native-mode"] = "native-mode = <&%s>;" % (
                "@_native" if native.parent is node else "@_panel")
        if node.parent and node is tree.target(node.parent, "native-mode"):
            label = "@_native:"
        for i, link in enumerate(self.links):
            if link.endpoint is node:
                label = f"@_near{i}:"
                own["remote-endpoint"] = f"remote-endpoint = <&@_far{i}>;"
        return f"""{label} {name_of(node)} {{ {self.wiring.copy(node, own)}
            {"".join(map(self._child, node.children.values()))} }};"""

    def with_ports(self, ports: str) -> str:
        """The panel and its suppliers, with `ports` in the place of its own."""
        children = [self._child(child) for child in self.display.panel.children.values()
                    if not _is_graph(child)]
        return f"""{OURS_GO} / {{ {self.wiring.text}
            @_panel: @-panel {{ {self.properties} {"".join(children)} {ports} }}; }};"""

    def with_own_ports(self) -> str:
        return self.with_ports("".join(
            self._child(child) for child in self.display.panel.children.values()
            if _is_graph(child)))

    def _traits(self, node: Node | None) -> str:
        """All of a node, since it is the driver that knows what matters in a source."""
        if not node or not (node.parent or node.outside):
            return ""
        supplies = self.source_supplies if node is self.display.source else {}
        return "".join(supplies.get(name) or dts.raw(name, value)
                       for name, value in node.properties.items()
                       if not NOT_COPIED.fullmatch(name))

    def _idle_sources(self) -> str:
        """Copies for the panel's driver to look at. They get no device."""
        ports: dict[Node | None, list[str]] = {}
        for i, link in enumerate(self.links):
            number = output_port(link) if link.source else i
            ports.setdefault(link.source, []).append(
                f"port{{at}}{i} {{ reg = <{number}>; @_far{i}: endpoint {{ }}; }};")
        text = ""
        for i, (source, own) in enumerate(ports.items()):
            self.wiring.names[f"source{i}/chip"] = (source.path if source
                                                    else "the source")
            text += f"""@-source{i} {{ {self._traits(source and source.parent)}
                chip {{ {self._traits(source)} ports {{ {"".join(own)} }}; }}; }};"""
        return f"/ {{ idle {{ {text} }}; }};"

    def unfed(self) -> str:
        """The panel can bind, and so judge the user's graph, but nothing feeds it."""
        return ("/delete-node/ &@_tx; /delete-node/ &@_lcdif;"
                + self.with_own_ports() + self._idle_sources())
