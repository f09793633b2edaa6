# SPDX-License-Identifier: GPL-2.0-only
"""A user's panel node, as device tree that takes the place of the rig's."""

from rig.board import dts
from scripts.lvds_tv import panelnode
from scripts.lvds_tv.devicetree import Node, Tree

from .notes import Notes
from .wiring import NOT_COPIED, Lines, Wiring

OURS_GO = "/delete-node/ &@_panel; /delete-node/ &@_supply;"


def _name(node: Node) -> str:
    return node.name.replace("@", "{at}")


def _is_graph(node: Node) -> bool:
    return node.name.split("@")[0] in ("port", "ports")


class Graft:
    def __init__(self, tree: Tree, panel: Node, compatible: list[str],
                 notes: Notes) -> None:
        self.tree, self.panel, self.notes = tree, panel, notes
        self.links = panelnode.links_of(tree, panel)
        self.source = panelnode.source_of(tree, panel)
        users = [panel, tree.target(panel, "backlight"), self.source]
        self.wiring = wiring = Wiring(tree, list(filter(None, users)), notes)
        wiring.names["panel"] = panel.path
        for node in filter(None, (panel, self.source)):
            wiring.require_enabled(node)

        own = {"compatible": dts.raw(
            "compatible", "".join(f"{name}\0" for name in compatible).encode())}
        self.supply = wiring.supply(panel, "power-supply", own)
        self.pins = wiring.pins(panel, own)
        self.unit = None
        if "backlight" in panel:
            self.unit = wiring.backlight(wiring.target(panel, "backlight"))
            own["backlight"] = "backlight = <&@_own_backlight>;"
        self.properties = wiring.copy(panel, own | {"reg": ""})

        # The properties that give the source its supplies, and their switches.
        self.source_supplies: dict[str, str] = {}
        self.source_switches: dict[str, Lines] = {
            name: wiring.supply(self.source, name, self.source_supplies)
            for name in (self.source.properties if self.source else ())
            if self.source and name.endswith("-supply")}

    @property
    def wired(self) -> list[panelnode.Link]:
        """A node on its own may leave all its endpoints for the board to connect."""
        return [link for link in self.links if link.remote] or self.links

    def _child(self, node: Node) -> str:
        own, label = {}, ""
        native = self.tree.target(node, "native-mode")
        if native:
            own["native-mode"] = "native-mode = <&%s>;" % (
                "@_native" if native.parent is node else "@_panel")
        if node.parent and node is self.tree.target(node.parent, "native-mode"):
            label = "@_native:"
        for i, link in enumerate(self.wired):
            if link.endpoint is node:
                own["remote-endpoint"] = f"remote-endpoint = <&@_far{i}>;"
        return f"""{label} {_name(node)} {{ {self.wiring.copy(node, own)}
            {"".join(map(self._child, node.children.values()))} }};"""

    def _board(self, graph: str) -> str:
        children = [self._child(child) for child in self.panel.children.values()
                    if not _is_graph(child)]
        return f"""{OURS_GO} / {{ {self.wiring.text}
            @_panel: @-panel {{ {self.properties} {"".join(children)} {graph} }}; }};"""

    def _traits(self, node: Node | None) -> str:
        """All of a node, since it is the driver that knows what matters in a source."""
        if not node or not (node.parent or node.outside):
            return ""
        supplies = self.source_supplies if node is self.source else {}
        return "".join(supplies.get(name) or dts.raw(name, value)
                       for name, value in node.properties.items()
                       if not NOT_COPIED.fullmatch(name))

    def _idle_sources(self) -> str:
        """Copies for the panel's driver to look at. They get no device."""
        ports: dict[Node | None, list[str]] = {}
        for i, link in enumerate(self.wired):
            port = link.remote.ancestry[1] if link.remote and link.source else None
            number = port.number("reg") if port else i
            ports.setdefault(link.source, []).append(
                f"port{{at}}{i} {{ reg = <{number}>; @_far{i}: endpoint {{ }}; }};")
        text = ""
        for i, (source, own) in enumerate(ports.items()):
            self.wiring.names[f"source{i}/chip"] = (source.path if source
                                                    else "the source")
            text += f"""@-source{i} {{ {self._traits(source and source.parent)}
                chip {{ {self._traits(source)} ports {{ {"".join(own)} }}; }}; }};"""
        return f"/ {{ idle {{ {text} }}; }};"

    def with_own_graph(self) -> str:
        """The panel can bind, and so judge the user's graph, but nothing feeds it."""
        graph = [self._child(child) for child in self.panel.children.values()
                 if _is_graph(child)]
        return ("/delete-node/ &@_tx; /delete-node/ &@_lcdif;"
                + self._board("".join(graph)) + self._idle_sources())

    def behind_the_rigs_source(self, described: tuple[int, ...],
                               marks: list[str]) -> str:
        return self._board(dts.panel_ports(described, marks))
