# SPDX-License-Identifier: GPL-2.0-only
"""Make the rig's node of a source say what the user's says, for the real driver.

The rig keeps its own registers, clocks and input. The compatible, the output ports and
the properties of the links are the user's.
"""

from rig.board import dts
from rig.sources import Source
from rig.sources.dsi import DsiBridge
from rig.sources.tidss import Tidss
from scripts.lvds_tv import panelnode
from scripts.lvds_tv.devicetree import Node

from ..display import port_number
from .panel import Graft, name_of

# On every source that the rig has. The rig's outputs are on the ports after it.
INPUT_PORT = 0
LAST_OUTPUT_PORT = 4
# What I2C runs at when its node does not say.
USUAL_I2C_HZ = 100_000


def _as_in(node: Node, names: tuple[str, ...]) -> str:
    """Gives the rig's node these properties as the user's has them, or lacks them."""
    return "".join(dts.raw(name, node.properties[name]) if name in node
                   else f"/delete-property/ {name};" for name in names)


class OwnSource:
    def __init__(self, graft: Graft, source: Node, chip: Source | None) -> None:
        """`chip` is None for a transmitter."""
        self.graft, self.source, self.chip = graft, source, chip
        self.tree = graft.display.tree
        # What the source's other outputs lead to. These nodes get no device.
        self.other_sinks: list[str] = []

    def _other_sink(self, sink: Node, remote: Node) -> str:
        """Returns its endpoint's label. A driver counts it, and reads its marks."""
        name = f"sink{len(self.other_sinks)}"
        self.graft.wiring.names[name] = sink.path
        marks = [f"{mark};" for mark in remote.ancestry[1].properties
                 if mark.startswith("dual-lvds-")]
        self.other_sinks.append(f"""@-{name} {{
            status = "{"okay" if sink.enabled else "disabled"}";
            port {{ {"".join(marks)} @_{name}: endpoint {{ }}; }}; }};""")
        return f"@_{name}"

    def _endpoint(self, link: panelnode.Link) -> str:
        label = remote = ""
        panels_ends = [own.remote for own in self.graft.links]
        if link.endpoint in panels_ends:
            number = panels_ends.index(link.endpoint)
            label, remote = f"@_far{number}:", f"@_near{number}"
        elif link.remote and link.source:
            remote = self._other_sink(link.source, link.remote)
        own = {"remote-endpoint": f"remote-endpoint = <&{remote}>;" if remote else ""}
        properties = self.graft.wiring.copy(link.endpoint, own)
        return f"{label} {name_of(link.endpoint)} {{ {properties} }};"

    def _outputs(self, label: str, node: Node) -> str:
        """Puts the output ports of the user's node in the place of the rig's."""
        endpoints: dict[Node, list[str]] = {}
        for link in panelnode.links_of(self.tree, node):
            if port_number(link.port) != INPUT_PORT:
                endpoints.setdefault(link.port, []).append(self._endpoint(link))
        ours = [f"/delete-node/ port{{at}}{number};"
                for number in range(INPUT_PORT + 1, LAST_OUTPUT_PORT + 1)]
        theirs = []
        for port, children in endpoints.items():
            number = port_number(port)
            properties = self.graft.wiring.copy(port, {"reg": f"reg = <{number}>;"})
            theirs.append(f"{name_of(port)} {{ {properties} {''.join(children)} }};")
        return f"""&{label} {{ ports {{ {"".join(ours)} }}; }};
            &{label} {{ ports {{ {"".join(theirs)} }}; }};"""

    def _dsi_input(self) -> str:
        """The speed of the chip's I2C bus, and the number of its DSI lanes."""
        hertz = self.source.ancestry[1].number("clock-frequency") \
            if self.source.parent else 0
        text = f"&@_i2c {{ clock-frequency = <{hertz or USUAL_I2C_HZ}>; }};"
        for link in panelnode.links_of(self.tree, self.source):
            if port_number(link.port) == INPUT_PORT and link.remote:
                text += f"""&@_dsi_in {{ {_as_in(link.endpoint, ("data-lanes",))} }};
                    &@_dsi_out {{ {_as_in(link.remote, ("data-lanes",))} }};"""
        return text

    def _oldis(self) -> str:
        """The AM62 has a node for each link. The panel's comes first."""
        channels = self.graft.display.channels
        companion = self.tree.target(channels[0], "ti,companion-oldi")
        oldis = list(dict.fromkeys([*channels, *filter(None, [companion])]))[:2]
        text = ""
        for i, oldi in enumerate(oldis):
            pair = "/delete-property/ ti,companion-oldi;"
            if "ti,companion-oldi" in oldi:
                pair = f"ti,companion-oldi = <&@_oldi{1 - i}>;"
            text += f"""&@_oldi{i} {{
                status = "{"okay" if oldi in channels else "disabled"}";
                {_as_in(oldi, Tidss.link_properties)} {pair} }};"""
            text += self._outputs(f"@_oldi{i}", oldi)
        if len(oldis) == 1:
            text += """&@_oldi1 { status = "disabled";
                ports { /delete-node/ port{at}1; }; };"""
        return text

    def text(self) -> str:
        if isinstance(self.chip, Tidss):
            text = self._oldis()
        else:
            kept = ("compatible", *(self.chip.link_properties if self.chip else ()))
            supplies = "".join(self.graft.source_supplies.values())
            text = f"&@_tx {{ {_as_in(self.source, kept)} {supplies} }};"
            text += self._outputs("@_tx", self.source)
        if isinstance(self.chip, DsiBridge):
            text += self._dsi_input()
        return f"{text} / {{ idle {{ {''.join(self.other_sinks)} }}; }};"
