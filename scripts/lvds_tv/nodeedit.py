# SPDX-License-Identifier: GPL-2.0-only
"""Edits to a tree, from which conversion.py makes a panel-lvds-tv node."""

from . import InputError, dtwriter, figures, panelnode, ranged
from .devicetree import Node, Tree
from .forms import imx_ldb
from .forms.description import TimingProperties


def _unused(wanted: str, taken: set[str], separator: str) -> str:
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted}{separator}{number}"
    return name


def _give_label(tree: Tree, node: Node, wanted: str) -> None:
    taken = {label for other in tree.walk() for label in other.labels}
    node.labels.append(_unused(wanted, taken, "_"))


def add_panel(tree: Tree) -> Node:
    return tree.root.child(_unused("panel", set(tree.root.children), "-"))


def add_placeholders(tree: Tree, panel: Node) -> None:
    """Labels that the user replaces with those of the board."""
    tree.point(panel, "power-supply", tree.add_outside("vlcd"))
    tree.point(panel, "backlight", tree.add_outside("backlight"))


def set_ports(tree: Tree, panel: Node, links: int) -> None:
    """Replaces the panel's ports with one for each link, which ends in a label."""
    for name in list(panel.children):
        if name.split("@")[0] in ("port", "ports"):
            del panel.children[name]
    if links == 1:
        tree.point(panel.child("port").child("endpoint"), "remote-endpoint",
                   tree.add_outside("lvds_out"))
        return

    ports = panel.child("ports")
    ports.set_cells("#address-cells", 1)
    ports.set_cells("#size-cells", 0)
    for link in range(links):
        port = ports.child(f"port@{link}")
        port.set_cells("reg", link)
        if links == 2:
            port.set_cells(f"dual-lvds-{'even' if link else 'odd'}-pixels")
        tree.point(port.child("endpoint"), "remote-endpoint",
                   tree.add_outside(f"lvds_out{link}"))


def set_timing(panel: Node, timing: TimingProperties) -> None:
    node = panel.child("panel-timing")
    for name, (low, typical, high) in timing.items():
        if high >> 32:
            raise InputError(f"{name} would be {high}, which is too large: check its "
                             "unit")
        node.set_cells(name, *([typical] if low == high else [low, typical, high]))


def keep_usable_timings(tree: Tree, panel: Node) -> list[str]:
    """Removes those of a table that the driver does not offer. Returns notes."""
    table = panel.children.get("display-timings")
    usable = ranged.usable_nodes(tree, panel)
    if not table or len(usable) == len(table.children):
        return []
    left_out = [name for name, node in table.children.items() if node not in usable]
    for name in left_out:
        del table.children[name]
    why = "native-mode names it" if "native-mode" in table else "it is the first"
    return [f"{usable[0].name} is used, since {why}. These are left out, for their "
            f"size, their figures or lack of room: {', '.join(left_out)}."]


def set_sequence(panel: Node, least_ms: dict[str, int]) -> list[str]:
    """Returns notes. A span that the node has already is kept."""
    notes = []
    for span, milliseconds in least_ms.items():
        if span in panelnode.given_spans(panel):
            continue
        if milliseconds > figures.LONGEST_SPAN:
            raise InputError(f"the delays make {span} {milliseconds}, and the driver "
                             f"takes at most {figures.LONGEST_SPAN}: check their unit")
        if span.removesuffix("-ms") in figures.SLOW_SPANS \
                and 0 < milliseconds < figures.SHORTEST_SLOW_SPAN:
            notes.append(f"{span} is raised from {milliseconds} to the least that the "
                         "driver takes.")
            milliseconds = figures.SHORTEST_SLOW_SPAN
        panel.child("power-sequence").set_cells(span, milliseconds)
    return notes


def _move_children(channel: Node, panel: Node) -> list[str]:
    """Returns the source lines that remove them from the channel."""
    names = [name for name in ("panel-timing", "display-timings", "power-sequence")
             if name in channel.children]
    for name in names:
        panel.children[name] = channel.children.pop(name)
        panel.children[name].parent = panel
    return [f"/delete-node/ {name};" for name in names]


def move_timing(channel: Node, panel: Node) -> list[str]:
    """From an LDB channel to its panel. Returns the lines that change the channel."""
    return dtwriter.amendment(channel, _move_children(channel, panel))


def move_out_of_channel(tree: Tree, channel: Node) -> tuple[Node, list[str]]:
    """Gives an LDB channel's timing to a new panel node behind the channel's output.

    Returns that node, and the source lines that change the channel.
    """
    panel, changes = add_panel(tree), []
    for name in ("compatible", "data-mapping", "power-supply", "backlight",
                 "enable-gpios", "width-mm", "height-mm"):
        if name in channel:
            panel.properties[name] = channel.properties.pop(name)
            changes.append(f"/delete-property/ {name};")
    changes += _move_children(channel, panel)

    number = imx_ldb.output_port(channel)
    port = channel.child(f"port@{number}")
    port.set_cells("reg", number)
    ours, theirs = panel.child("port").child("endpoint"), port.child("endpoint")
    _give_label(tree, ours, "panel_in")
    _give_label(tree, theirs, "ldb_out")
    tree.point(ours, "remote-endpoint", theirs)
    tree.point(theirs, "remote-endpoint", ours)
    return panel, dtwriter.amendment(
        channel, [*changes, "", *dtwriter.node_lines(tree, port)])
