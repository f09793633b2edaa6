# SPDX-License-Identifier: GPL-2.0-only
"""Is the panel connected as its source's driver expects?

The facts were read in the drivers of Linux 6.12 and 7.3, and of Rockchip's kernel.
Where the rig has the driver, that decides as well, but its log seldom says what to
change.
"""

import re
from dataclasses import dataclass

from scripts.lvds_tv import panelnode
from scripts.lvds_tv.devicetree import Node

from ..display import Display, output_order, output_port, port_number
from ..notes import Notes


@dataclass(frozen=True)
class Outputs:
    # The port of each link. A number repeats if each link has a node or an endpoint.
    ports: tuple[int, ...]
    # The property without which there is only one link.
    pairing: str = ""
    # A single link may be on any of the ports.
    either: bool = False
    # It splits the picture whenever both ports are connected to something.
    always_splits: bool = False
    # The same chip with two links.
    larger: str = ""
    # Such a chip can have the fifth lane that 10 bits a colour need.
    ten_bits: bool = False


# By a pattern for the compatible.
OUTPUTS = {
    r"allwinner,.*-tcon.*": Outputs((1,)),
    r"fsl,imx53-ldb": Outputs((2, 2)),
    r"fsl,imx6q-ldb": Outputs((4, 4)),
    r"fsl,imx(6sx|93)-ldb": Outputs((1,)),
    r"fsl,imx8mp-ldb": Outputs((1, 2), either=True, always_splits=True),
    r"fsl,imx8qm-ldb": Outputs((1, 1)),
    r"fsl,imx8qxp-ldb": Outputs((1, 1), pairing="fsl,companion-ldb"),
    r"lontium,lt9211": Outputs((2, 3)),
    r"lvds-encoder|thine,thc63lvdm83d": Outputs((1,), ten_bits=True),
    r"microchip,sam9x75-lvds": Outputs((1,)),
    r"renesas,.*-lvds": Outputs((1, 1), pairing="renesas,companion"),
    r"rockchip,px30-lvds": Outputs((1,)),
    r"rockchip,rk3288-lvds": Outputs((1, 1)),
    r"rockchip,rk3568-lvds": Outputs((1, 1)),
    r"st,stm32mp25-lvds": Outputs((1, 2)),
    r"ti,am625-dss": Outputs((1, 1), pairing="ti,companion-oldi"),
    r"ti,sn65dsi83": Outputs((2,), larger="ti,sn65dsi84"),
    r"ti,sn65dsi84": Outputs((2, 3)),
    r"toshiba,tc358764": Outputs((1,)),
    r"toshiba,tc3587[67]5": Outputs((1, 2), always_splits=True),
}
# fsl,data-mapping and fsl,data-width, as data-mapping would say them.
LDB_MAPPINGS = {("spwg", 18): "jeida-18", ("spwg", 24): "vesa-24",
                ("jeida", 24): "jeida-24"}


def _outputs_of(source: Node) -> Outputs | None:
    return next((outputs for name in source.compatible
                 for pattern, outputs in OUTPUTS.items()
                 if re.fullmatch(pattern, name)), None)


def _splits_one_port(source: Node) -> bool:
    return (any(name.endswith("dual-channel") for name in source.properties)
            or source.strings("rockchip,output") == ["duallvds"])


def _check_connected(display: Display, notes: Notes) -> None:
    panel = display.panel
    if display.wired or display.named_by:
        return
    if display.is_whole_board:
        notes.fault(f"{panel.path} is connected to no source",
                    "give it a port, with a remote-endpoint in both directions")
    elif display.links:
        notes.changes.append(f"{panel.path}: connect its port(s) to the source.")
    else:
        notes.changes.append(
            f"{panel.path} has no port, so it may be only half of a node. If the "
            "board's tree has the rest, merge the two with fdtoverlay and try the "
            "result. Otherwise give it a port for each link.")


def _check_both_directions(display: Display, notes: Notes) -> None:
    """A source finds its panel by its own remote-endpoint."""
    for link in display.wired:
        if not link.remote or not display.source or link.remote.ancestry[-1].outside:
            continue
        if display.tree.target(link.remote, "remote-endpoint") is not link.endpoint:
            notes.fault(f"{link.remote.path} does not point back at the panel",
                        f"write remote-endpoint = <&{{{link.endpoint.path}}}> in it")


def _check_ports(display: Display, source: Node, outputs: Outputs,
                 notes: Notes) -> None:
    chip, wired = source.compatible[0], sorted(display.wired, key=output_order)
    links = display.sheet.links if display.sheet else len(wired)
    if links > len(outputs.ports):
        fix = "this panel needs another source"
        if outputs.larger and links == 2:
            fix = f'if the board has that chip, write compatible = "{outputs.larger}"'
        notes.fault(f"the panel has {links} links, but {source.path} is a {chip}, "
                    f"which has only {len(outputs.ports)}", fix)
        return
    if len(wired) < links and not _splits_one_port(source):
        notes.fault(f"the panel has {links} links, but {len(wired)} is connected",
                    "connect a port for each")

    for link, port in zip(wired, outputs.ports):
        found = output_port(link)
        if link.source and found not in (outputs.ports if outputs.either else (port,)):
            notes.fault(f"the panel is on port@{found} of {source.path}, but the "
                        f"driver of {chip} looks for it on port@{port}",
                        f"move the endpoint to port@{port}, with reg = <{port}>")

    holders = [node for channel in display.channels for node in channel.ancestry]
    if len(wired) == 2 and outputs.pairing and not any(
            outputs.pairing in node for node in holders):
        notes.fault(f"{source.path} sends one link only, as it has no "
                    f"{outputs.pairing}", "name the second link's node with that")


def _other_sinks(display: Display, channel: Node, ports: tuple[int, ...]) -> list[Node]:
    """The enabled nodes on those ports, other than the panel."""
    return [link.source for link in panelnode.links_of(display.tree, channel)
            if port_number(link.port) in ports and link.source
            and link.source.enabled and link.source is not display.panel]


def _check_shared(display: Display, source: Node, outputs: Outputs,
                  notes: Notes) -> None:
    """A source that splits one picture cannot feed two panels."""
    def shared_with(other: Node) -> str:
        return (f"{source.path} splits one picture across its two links, but they go "
                f"to {display.panel.path} and {other.path}")

    if outputs.always_splits:
        for other in _other_sinks(display, source, outputs.ports):
            notes.fault(shared_with(other), "disable one of the two")
    if "fsl,dual-channel" not in source:
        return
    others = [other for channel in source.children.values() if channel.enabled
              for other in _other_sinks(display, channel, outputs.ports)]
    fix = "for panels of one link, remove fsl,dual-channel"
    if others:
        notes.fault(shared_with(others[0]), fix)
    elif display.channels[0].number("reg"):
        notes.fault(f"{source.path} has fsl,dual-channel, so its driver ignores "
                    f"{display.channels[0].name}",
                    f"move the panel to lvds-channel@0, or {fix}")


def _check_ldb_mapping(display: Display, mapping: str, notes: Notes) -> None:
    for channel in display.channels:
        family = channel.word("fsl,data-mapping")
        sent = LDB_MAPPINGS.get((family, channel.number("fsl,data-width")))
        if sent and mapping and sent != mapping:
            notes.fault(f"{channel.path} overrides the panel's {mapping} with {sent}",
                        "remove fsl,data-mapping and fsl,data-width from it")


def _check_rockchip_output(display: Display, source: Node, notes: Notes) -> None:
    right = ["duallvds"] if len(display.wired) == 2 else ["lvds", "duallvds"]
    found = source.word("rockchip,output") or "rgb"
    if found not in right:
        notes.fault(f'the output of {source.path} is "{found}"',
                    f'write rockchip,output = "{right[0]}" in it')


def _check_rk3568_marks(display: Display, source: Node, notes: Notes) -> None:
    marked = [link for link in display.wired if link.is_marked]
    if _splits_one_port(source) and len(marked) < 2:
        notes.risk(f"{source.path} sends the even pixels on its first link, as the "
                   "panel has no two marked ports", "give it port@0 with "
                   "dual-lvds-odd-pixels, and port@1 with dual-lvds-even-pixels")


def check_depth(chip: str, mapping: str, notes: Notes) -> None:
    """For a source that has no fifth lane."""
    if mapping.endswith("-30"):
        notes.fault(f"{chip} sends at most 8 bits a colour, but data-mapping is "
                    f'"{mapping}"', 'write data-mapping = "jeida-24", and set the '
                    "panel to JEIDA, where the fifth lane has only the lowest bits")


def check(display: Display, notes: Notes) -> None:
    _check_connected(display, notes)
    _check_both_directions(display, notes)
    source = display.source
    outputs = _outputs_of(source) if source else None
    if not source or not outputs:
        return

    mapping = panelnode.own_mapping(display.panel)
    _check_shared(display, source, outputs, notes)
    _check_ldb_mapping(display, mapping, notes)
    if not outputs.ten_bits:
        check_depth(source.compatible[0], mapping, notes)
    if "rockchip,rk3568-lvds" in source.compatible:
        _check_rk3568_marks(display, source, notes)
    if display.has_vendors_binding:
        return
    _check_ports(display, source, outputs, notes)
    if "rockchip,rk3288-lvds" in source.compatible:
        _check_rockchip_output(display, source, notes)


def explain_refusal(display: Display, notes: Notes) -> None:
    """The driver takes two ports for two links, and asks for their marks."""
    marked = any(link.is_marked for link in display.wired)
    if len(display.wired) == 2 and not marked and not display.sheet:
        notes.changes.append(
            f"{display.panel.path} has two ports with no dual-lvds mark. If it is a "
            "panel of one link, and the second port only clones the first, remove "
            "port@1 and the source's second output. Mark the ports only if the panel "
            "takes odd and even pixels.")
