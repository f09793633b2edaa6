# SPDX-License-Identifier: GPL-2.0-only
"""Will Linux make a device of the panel, and of all that the panel needs?"""

import re
from collections.abc import Iterator

from scripts.lvds_tv import finder, panelnode
from scripts.lvds_tv.devicetree import Node, Tree

from ..display import Display, output_port, port_number
from ..notes import Notes

# Lists of phandles with arguments, and the property that counts those arguments.
LISTS = {"clocks": "#clock-cells", "phys": "#phy-cells", "pwms": "#pwm-cells",
         "power-domains": "#power-domain-cells", "resets": "#reset-cells"}
GPIOS = re.compile(r"(.*-)?gpios?")
# Their own suppliers are needed too. A clock controller, for one, can list inputs
# that it does without.
FOLLOWED = re.compile(r"backlight|phys|pwms|.*-supply")
# Without these nodes, Rockchip's and Allwinner's drivers make no card.
CARDS = re.compile(r"rockchip,display-subsystem|allwinner,.*-display-engine")
# Linux makes platform devices of the children of these.
PLATFORM_BUSES = {"simple-bus", "simple-mfd", "simple-pm-bus"}
OTHER_BUSES = {"dsi": "a DSI host", "i2c": "an I2C bus", "spi": "an SPI bus"}


def _providers(tree: Tree, node: Node, name: str, count: str) -> Iterator[Node]:
    cells = node.cells(name)
    while cells and (provider := tree.phandles.get(cells[0])):
        yield provider
        if count not in provider:
            # It is outside the file, so where the next phandle starts is not known.
            return
        cells = cells[1 + provider.number(count):]


def _suppliers(tree: Tree, node: Node) -> Iterator[tuple[str, Node]]:
    """Each with the property that names it."""
    for name in node.properties:
        if name in LISTS or GPIOS.fullmatch(name):
            for provider in _providers(tree, node, name,
                                       LISTS.get(name, "#gpio-cells")):
                yield name, provider
        elif FOLLOWED.fullmatch(name) and (supplier := tree.target(node, name)):
            yield name, supplier


def _bridge_inputs(tree: Tree, bridge: Node, output: int) -> list[Node]:
    """What can feed a bridge, whose inputs are the ports before its output."""
    return [link.source for link in panelnode.links_of(tree, bridge)
            if link.source and port_number(link.port) < output]


def _upstream(display: Display) -> Iterator[tuple[Node, Node]]:
    """Each bridge before the panel, with the node that feeds it.

    A display controller is not followed: its other ports are outputs too.
    """
    source = display.source
    if not source or not finder.LVDS_SOURCE.search(" ".join(source.compatible)):
        return
    link = display.wired[0]
    bridge, output = link.source, output_port(link)
    seen = []
    while bridge and bridge not in seen:
        seen.append(bridge)
        inputs = _bridge_inputs(display.tree, bridge, output)
        if not inputs:
            return
        # One of several is enough.
        feeder = next((node for node in inputs if node.enabled), inputs[0])
        yield bridge, feeder
        bridge, output = (feeder if "dsi" in feeder.name else None), 1


def _needed(display: Display) -> dict[Node, str]:
    """Every node that the picture depends on, and why."""
    needed = {display.panel: ""}
    needed |= {node: ", but feeds the panel" for node in display.channels}
    if display.source:
        needed[display.source] = ", but feeds the panel"
    for bridge, feeder in _upstream(display):
        needed.setdefault(feeder, f", but feeds {bridge.path}")

    consumers = list(needed)
    for consumer in consumers:
        for name, supplier in _suppliers(display.tree, consumer):
            needed.setdefault(supplier, f", but {consumer.path} needs it for {name}")
            if FOLLOWED.fullmatch(name) and supplier not in consumers:
                consumers.append(supplier)

    for node in display.tree.root.children.values():
        if any(map(CARDS.fullmatch, node.compatible)):
            needed[node] = ", so there is no display device"
    return needed


def _check_enabled(display: Display, notes: Notes) -> None:
    disabled: dict[Node, str] = {}
    for node, why in _needed(display).items():
        for above in node.ancestry:
            if above.strings("status") not in ([], ["okay"], ["ok"]):
                disabled.setdefault(above, why)
    for node, why in disabled.items():
        notes.fault(f"{node.path} is disabled{why}", 'write status = "okay" in it')


def _check_bus(display: Display, notes: Notes) -> None:
    """The panel driver takes only platform devices."""
    panel, parent = display.panel, display.panel.parent
    if not parent or parent is display.tree.root \
            or PLATFORM_BUSES & set(parent.compatible):
        return
    fix = "move it to the root of the tree, and connect its port to the LVDS source"
    names = " ".join([parent.name, *parent.compatible])
    bus = next((word for word in OTHER_BUSES if word in names), "")
    if bus == "dsi":
        fix += ". A DSI-to-LVDS chip needs a node and a driver of its own"
    if bus:
        notes.fault(f"{panel.path} is the child of {OTHER_BUSES[bus]}, so it never "
                    "reaches this driver", fix)
    elif parent.compatible:
        notes.risk(f"{panel.path} gets a device only if the driver of {parent.path} "
                   "makes one", fix)
    elif display.is_whole_board:
        notes.fault(f"{panel.path} gets no device, since {parent.path} is no bus", fix)


def check(display: Display, notes: Notes) -> None:
    _check_enabled(display, notes)
    _check_bus(display, notes)
