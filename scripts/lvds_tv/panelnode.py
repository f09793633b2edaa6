# SPDX-License-Identifier: GPL-2.0-only
"""Find the LVDS panel in a tree, and what its ports lead to."""

import re
from dataclasses import dataclass

from . import InputError, datasheets
from .devicetree import Node, Tree

GENERIC = "panel-lvds-tv"
LVDS_SOURCE = re.compile(r"lvds|ldb|oldi|sn65dsi8[345]|tc3587(6[45]|75)|lt9211")
# MEDIA_BUS_FMT_RGB666_1X7X3_SPWG and the two of 24 bits.
LVDS_FORMATS = (0x1010, 0x1011, 0x1012)


@dataclass(frozen=True)
class Link:
    """One of the panel's endpoints, and the one at the other end."""

    endpoint: Node
    remote: Node | None

    @property
    def port(self) -> Node:
        return self.endpoint.ancestry[1]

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


def _behind_lvds(tree: Tree, node: Node) -> bool:
    source = source_of(tree, node)
    return bool(source and LVDS_SOURCE.search(" ".join(source.compatible)))


def _is_lvds_panel(tree: Tree, node: Node) -> bool:
    if listed(node) or {GENERIC, "panel-lvds"} & set(node.compatible):
        return True
    # Rockchip's kernel has that compatible for eDP and parallel panels too.
    return "simple-panel" in node.compatible and (
        "data-mapping" in node or node.number("bus-format") in LVDS_FORMATS
        or _behind_lvds(tree, node)
        or not source_of(tree, node) and "bus-format" not in node)


def _why_none(tree: Tree) -> str:
    for node in tree.walk():
        if "panel" in node.name and node.compatible and _behind_lvds(tree, node):
            return (f'{node.path} is "{node.compatible[0]}", whose figures are in '
                    f'another driver: make its compatible "{GENERIC}", and add the '
                    "datasheet's figures, as lvds-tv-timing writes them")
    for node in tree.walk():
        if node.children.keys() & {"panel-timing", "display-timings"} \
                and not node.compatible and node.name:
            return (f"{node.path} has a timing but no compatible: add one, or merge "
                    "the overlay with its board by fdtoverlay")
    return (f'no node has the compatible "{GENERIC}", "panel-lvds", "simple-panel" '
            "or a listed panel's. If the panel is in an overlay, give that file; if "
            "it has no node yet, lvds-tv-timing writes one")


def find(tree: Tree, chosen: str, option: str) -> Node:
    """`chosen` is a path, name or label, which the user gives with `option`."""
    panels = [node for node in tree.walk() if _is_lvds_panel(tree, node)]
    if not panels:
        raise InputError(f"there is no LVDS panel in it: {_why_none(tree)}")
    if chosen:
        fitting = [node for node in panels if chosen.strip().lstrip("&") in (
            node.path.lstrip("&"), node.name, *node.labels)]
    else:
        fitting = [node for node in panels if node.enabled] or panels
    if len(fitting) == 1:
        return fitting[0]
    problem = (f"it has {len(fitting)} LVDS panels" if fitting
               else f"it has no LVDS panel called {chosen!r}")
    raise InputError(f"{problem}; choose " + " or ".join(
        f"{option}{node.path.lstrip('&')}" for node in fitting or panels))
