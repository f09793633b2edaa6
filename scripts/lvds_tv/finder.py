# SPDX-License-Identifier: GPL-2.0-only
"""Find the LVDS panels in a tree, however they are described.

A node is one if it says so itself, by its compatible or its properties, or if an LVDS
source leads to it, by the graph or by a phandle.
"""

import re

from . import InputError, panelnode
from .devicetree import Node, Tree
from .forms import allwinner, imx_ldb, rockchip
from .forms.description import Choice
from .forms.panel_simple import Models
from .panelnode import GENERIC, Link

LVDS_SOURCE = re.compile(r"lvds|ldb|oldi|sn65dsi8[345]|tc3587(6[45]|75)|lt9211")
# These take LVDS in, and send something else on.
LVDS_RECEIVER = re.compile(r"lvds-decoder|thc63lvd1024|it6263|stdp4028")
# Sources whose port@1 is a second input. Any other's outputs begin at port@1.
TWO_INPUTS = re.compile(r"sn65dsi8[345]|lt9211")
# Display controllers whose port@0 is LVDS.
LVDS_ON_PORT_0 = {"ti,am625-dss", "ti,am65x-dss", "qcom,mdp4"}
# The properties by which a source with no graph names its panel.
PANEL_PHANDLE = re.compile(r"(\w+,)?panel")
PANEL_NAME = re.compile(r"(?<!touch)(?<!touch-)(panel|screen)|^&?(lcd|display)\d*(@|$)")
LVDS_PANEL_NAME = re.compile(r"&?(lvds\d*[-_]panel|panel\d*[-_]lvds)\d*")


def _names(node: Node) -> str:
    """What an overlay's source is shows only in the label that it goes by."""
    return " ".join(node.compatible or [node.name]).lower()


def _is_lvds_source(node: Node) -> bool:
    for above in node.ancestry:
        if LVDS_RECEIVER.search(_names(above)):
            return False
        if LVDS_SOURCE.search(_names(above)):
            return True
        if above.compatible:
            return False
    return False


def _is_lvds(link: Link) -> bool:
    """Whether the other end belongs to an LVDS source, as its input or output."""
    if not link.remote:
        return False
    if link.source and LVDS_ON_PORT_0 & set(link.source.compatible):
        return link.remote_port == 0
    return _is_lvds_source(link.remote)


def _is_output(link: Link) -> bool:
    if not link.source:
        return False
    if imx_ldb.is_channel(link.source):
        return link.remote_port >= imx_ldb.output_port(link.source)
    return link.remote_port >= (2 if TWO_INPUTS.search(_names(link.source)) else 1)


def _looks_like_a_panel(node: Node) -> bool:
    return bool(PANEL_NAME.search(node.name) or "panel" in _names(node)
                or "backlight" in node or panelnode.has_timing(node))


def _is_fed_by_the_graph(tree: Tree, node: Node) -> bool:
    links = [link for link in panelnode.links_of(tree, node) if link.remote]
    # A bridge or a display controller has other links too.
    if not links or not all(map(_is_lvds, links)) or node.name == "ports":
        return False
    if LVDS_RECEIVER.search(_names(node)):
        return False
    if all(map(_is_output, links)):
        return True
    # A source's only port has no number to tell by.
    is_controller = "clocks" in node or "interrupts" in node
    return _looks_like_a_panel(node) and not is_controller


def _named_by_sources(tree: Tree) -> list[Node | None]:
    return [tree.target(node, name) for node in tree.walk() for name in node.properties
            if PANEL_PHANDLE.fullmatch(name) and _is_lvds_source(node)]


def _is_child_of_a_source(node: Node) -> bool:
    return bool(node.compatible and node.parent and _looks_like_a_panel(node)
                and _is_lvds_source(node.parent))


def _is_channel_with_no_panel(tree: Tree, channel: Node) -> bool:
    if any(map(PANEL_PHANDLE.fullmatch, channel.properties)):
        return False
    if any(link.remote and link.port.number("reg") == imx_ldb.output_port(channel)
           for link in panelnode.links_of(tree, channel)):
        return False
    if imx_ldb.is_dual(channel) and channel.number("reg"):
        return False
    return panelnode.has_timing(channel) or imx_ldb.MAPPING in channel


def _says_it_is_lvds(tree: Tree, node: Node, models: Models) -> bool:
    if panelnode.listed(node) or {GENERIC, "panel-lvds"} & set(node.compatible):
        return True
    if allwinner.is_lvds_node(node):
        return True
    model = models.of_node(node)
    if model and model.is_lvds:
        return True
    if not _looks_like_a_panel(node) and "simple-panel" not in node.compatible:
        return False

    if rockchip.OUTPUT in node:
        return node.word(rockchip.OUTPUT) in rockchip.LINKS
    if panelnode.own_mapping(node) or rockchip.MAPPING in node:
        return True
    # A board may have a bare node of that name, for an overlay to complete.
    if LVDS_PANEL_NAME.fullmatch(node.name) and (node.compatible or not node.outside):
        return True
    # Rockchip's kernel has that compatible for eDP and parallel panels too.
    return ("simple-panel" in node.compatible and "bus-format" not in node
            and not panelnode.source_of(tree, node))


def _gets_parallel_rgb(tree: Tree, node: Node) -> bool:
    """Rockchip's LVDS block can drive a parallel panel too."""
    source = panelnode.source_of(tree, node) or node
    return "rgb" in (node.word(rockchip.OUTPUT), source.word(rockchip.OUTPUT))


def panels(tree: Tree, models: Models) -> list[Node]:
    """All of them, enabled or not. One may be an LDB channel or Allwinner's node."""
    named = _named_by_sources(tree)

    def is_panel(node: Node) -> bool:
        if imx_ldb.is_channel(node):
            return _is_channel_with_no_panel(tree, node)
        if _says_it_is_lvds(tree, node, models):
            return True
        is_fed = (node in named or _is_fed_by_the_graph(tree, node)
                  or _is_child_of_a_source(node))
        return is_fed and not _gets_parallel_rgb(tree, node)

    return [node for node in tree.walk() if is_panel(node)]


def _receiver(tree: Tree) -> Node | None:
    """A chip that takes LVDS in, where a panel would be."""
    return next((node for node in tree.walk() if LVDS_RECEIVER.search(_names(node))
                 and any(map(_is_lvds, panelnode.links_of(tree, node)))), None)


def _why_none(tree: Tree, models: Models) -> str:
    for node in tree.walk():
        if "lcd_if" in node:
            return (f"lcd_if in {node.path} is {node.number('lcd_if')}, and "
                    f"Allwinner's number for LVDS is {allwinner.LVDS_INTERFACE}")
        if "simple-panel-dsi" in node.compatible:
            return (f"{node.path} is a DSI panel. If its panel-init-sequence programs "
                    "a DSI-to-LVDS chip, give that chip a node, with the panel's "
                    "behind it")
        if panelnode.has_timing(node) and not node.compatible and node.name:
            return (f"{node.path} has a timing but no compatible: add one, or merge "
                    "the overlay with its board by fdtoverlay")
    for node in tree.walk():
        if _is_lvds_source(node) and node.compatible and "ports" in node.children:
            return (f"the LVDS source {node.path} leads to no panel. If the panel is "
                    "in an overlay, give that file, or merge the two by fdtoverlay")
    for node in tree.walk():
        if node.compatible and _looks_like_a_panel(node) and not models.of_node(node) \
                and not panelnode.source_of(tree, node):
            return (f'nothing shows that {node.path}, "{node.compatible[0]}", is one. '
                    f'{models.advice}. Or make its compatible "{GENERIC}"')
    return (f'no node has the compatible "{GENERIC}", "panel-lvds" or an LVDS '
            "model's, and no LVDS source leads to a panel. If the panel is in an "
            "overlay, give that file; if it has no node yet, lvds-tv-timing writes one")


def _likeliest(found: list[Node]) -> list[Node]:
    """Enabled panels come first, and of those, the ones that are written for us."""
    enabled = [node for node in found
               if node.enabled and node.number("lcd_used", 1)] or found
    return [node for node in enabled if panelnode.has_known_compatible(node)] or enabled


def find(tree: Tree, models: Models, choice: Choice = Choice()) -> Node:
    """The user may choose by path, name or label."""
    found = panels(tree, models)
    if not found and (receiver := _receiver(tree)):
        raise InputError(f'its LVDS link ends at {receiver.path}, "{_names(receiver)}",'
                         " which is not a panel. This driver is for a panel that takes "
                         "LVDS itself, so leave the tree as it is")
    if not found:
        raise InputError(f"there is no LVDS panel in it: {_why_none(tree, models)}")
    if choice.name:
        fitting = [node for node in found if choice.name.strip().lstrip("&") in (
            node.path.lstrip("&"), node.name, *node.labels)]
    else:
        fitting = _likeliest(found)
    if len(fitting) != 1:
        raise choice.refusal(len(fitting), "LVDS panel",
                             [node.path.lstrip("&") for node in fitting or found])
    return fitting[0]
