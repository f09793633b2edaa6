# SPDX-License-Identifier: GPL-2.0-only
"""What a panel's node says, and what its ports lead to."""

from dataclasses import dataclass

from . import datasheets
from .devicetree import Node, Tree

GENERIC = "panel-lvds-tv"
# The mapping for each of the MEDIA_BUS_FMT_* numbers that are LVDS.
BUS_FORMATS = {0x1010: "jeida-18", 0x1011: "vesa-24", 0x1012: "jeida-24",
               0x1026: "vesa-30", 0x1027: "jeida-30"}
# For each span of power-sequence, Rockchip's delays that add up to it.
ROCKCHIP_DELAYS = {
    "supply-to-data-ms": ("prepare-delay-ms", "reset-delay-ms", "init-delay-ms"),
    "data-to-backlight-ms": ("enable-delay-ms",),
    "backlight-to-data-off-ms": ("disable-delay-ms",),
    "off-time-ms": ("unprepare-delay-ms",),
}


@dataclass(frozen=True)
class Link:
    """One of the panel's endpoints, and the one at the other end."""

    endpoint: Node
    remote: Node | None

    @property
    def port(self) -> Node:
        return self.endpoint.ancestry[1]

    @property
    def is_marked(self) -> bool:
        """Whether its port says which pixels it takes."""
        return any(name.startswith("dual-lvds-") for name in self.port.properties)

    @property
    def remote_port(self) -> int:
        """The number of the port at the other end."""
        port = self.remote.parent if self.remote else None
        return port.number("reg") if port else 0

    @property
    def source(self) -> Node | None:
        above = self.remote.ancestry[2:] if self.remote else []
        return next((node for node in above if node.name != "ports"), None)


def links_of(tree: Tree, panel: Node) -> list[Link]:
    """In the order of the ports."""
    ports = [node for name, node in panel.children.get("ports", panel).children.items()
             if name.split("@")[0] == "port"]
    return [Link(endpoint, tree.target(endpoint, "remote-endpoint"))
            for port in sorted(ports, key=lambda port: port.number("reg"))
            for endpoint in port.children.values()]


def source_of(tree: Tree, panel: Node) -> Node | None:
    """The device that feeds the panel. Its channels may be nodes of their own."""
    return next((node for link in links_of(tree, panel) if link.source
                 for node in link.source.ancestry
                 if node.compatible and (node.parent or node.outside)), None)


def listed(panel: Node) -> datasheets.Panel | None:
    return next((sheet for sheet in datasheets.PANELS
                 if sheet.compatible in panel.compatible), None)


def has_known_compatible(node: Node) -> bool:
    """One of ours, or of a driver whose node ours can read as it is."""
    return bool(listed(node)
                or {GENERIC, "panel-lvds", "simple-panel"} & set(node.compatible))


def has_timing(node: Node) -> bool:
    return "panel-timing" in node.children or "display-timings" in node.children


def own_mapping(node: Node) -> str:
    """The mapping that the driver would read in the node, if there is one."""
    return node.word("data-mapping") or BUS_FORMATS.get(node.number("bus-format"), "")


def given_spans(panel: Node) -> list[str]:
    """The spans that the node has, in power-sequence or as Rockchip's delays."""
    sequence = panel.children.get("power-sequence")
    return [*(sequence.properties if sequence else ()),
            *(span for span, delays in ROCKCHIP_DELAYS.items()
              if any(name in panel for name in delays))]
