# SPDX-License-Identifier: GPL-2.0-only
"""The user's panel and its source, as their tree connects them."""

import re

from scripts.lvds_tv import finder, panelnode
from scripts.lvds_tv.devicetree import Node, Tree
from scripts.lvds_tv.panelnode import Link


def port_number(port: Node) -> int:
    """An overlay need not repeat the reg that the board's tree gives a port."""
    address = re.fullmatch(r"port@(\d)", port.name)
    if address and "reg" not in port and port.ancestry[-1].outside:
        return int(address[1])
    return port.number("reg")


def output_port(link: Link) -> int:
    """The number of the port at the far end."""
    return port_number(link.remote.ancestry[1]) if link.remote and link.source else 0


def output_order(link: Link) -> list[int]:
    """Sorts a source's outputs, whether they are nodes, ports or endpoints."""
    if not link.remote or not link.source:
        return []
    return [link.source.number("reg"), output_port(link), link.remote.number("reg")]


class Display:
    def __init__(self, tree: Tree, panel: Node) -> None:
        self.tree, self.panel = tree, panel
        self.sheet = panelnode.listed(panel)
        self.links = panelnode.links_of(tree, panel)
        self.wired = [link for link in self.links if link.remote]
        self.source = panelnode.source_of(tree, panel)
        # The nodes whose ports feed the panel: the source, or its channels.
        self.channels = list(dict.fromkeys(
            link.source for link in sorted(self.wired, key=output_order)
            if link.source))
        # A source with no graph names its panel by a phandle.
        self.named_by = next(
            (node for node in tree.walk() for name in node.properties
             if finder.PANEL_PHANDLE.fullmatch(name)
             and tree.target(node, name) is panel and "touch" not in node.name), None)

    @property
    def is_whole_board(self) -> bool:
        """If not, what the file lacks may be in the tree that it goes into."""
        return "cpus" in self.tree.root.children and not self.tree.outside

    @property
    def has_vendors_binding(self) -> bool:
        """A vendor's kernel has a driver of its own for mainline's compatible."""
        if not self.source:
            return False
        names = set(self.source.compatible)
        if names & {"fsl,imx8mp-ldb", "fsl,imx93-ldb"}:
            return self.source not in self.channels
        if "ti,am625-dss" in names:
            return self.source in self.channels
        if "rockchip,rk3568-lvds" in names:
            return True
        return "rockchip,rk3288-lvds" in names and "phys" in self.source

    @property
    def has_mainlines_graph(self) -> bool:
        """All links come from the source's own node, or on the AM62 from its OLDIs."""
        if not self.source or self.has_vendors_binding:
            return False
        if "ti,am625-dss" in self.source.compatible:
            return all(link.source and self.source in link.source.ancestry
                       for link in self.wired)
        return all(link.source is self.source for link in self.wired)
