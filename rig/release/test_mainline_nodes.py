# SPDX-License-Identifier: GPL-2.0-only
"""Every panel-lvds node in mainline binds, with only its compatible changed."""

import re

import libfdt
import pytest

from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.build import kernel
from rig.build.schemas import compile_tree
from rig.host import run
from rig.tests.common import SINGLE

OLD, NEW = b"panel-lvds\0", b"panel-lvds-tv\0"
# These name parts of the board that the rig has nothing in the place of.
DROPPED = re.compile(r"phandle|status|pinctrl-.*")


def including(tree, text):
    found = run(["sh", "-c", 'grep -rlF "$0" arch/*/boot/dts || true', text], cwd=tree)
    return sorted(tree / name for name in found.split())


def board_with(tree, file):
    """The first board or overlay that has the file in it."""
    if file.suffix != ".dtsi":
        return file
    return next(filter(None, (board_with(tree, other) for other in
                              including(tree, f'{file.name}"'))), None)


class Node:
    def __init__(self, fdt, offset):
        self.fdt, self.offset, self.name = fdt, offset, fdt.get_name(offset)
        self.properties = {}
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            found = fdt.get_property_by_offset(at)
            self.properties[found.name] = bytes(found)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)

    @property
    def children(self):
        at = self.fdt.first_subnode(self.offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            yield Node(self.fdt, at)
            at = self.fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)

    @property
    def parent(self):
        return Node(self.fdt, self.fdt.parent_offset(self.offset))

    def panels(self):
        if OLD in self.properties.get("compatible", b""):
            yield self
        for child in self.children:
            yield from child.panels()

    def remote_source(self):
        """None if an overlay leaves that to the board."""
        phandle = int.from_bytes(self.properties["remote-endpoint"], "big")
        if phandle == 0xffffffff:
            return None
        node = Node(self.fdt, self.fdt.node_offset_by_phandle(phandle)).parent.parent
        return node.parent if node.name == "ports" else node


def raw(name, value):
    return f"{name} = [{value.hex(' ')}];"


class Graft:
    """A board's node, with the rig's supply, pins and backlight, and no source."""

    def __init__(self, node):
        self.sources, self.pins = {}, iter(["@_pins 0", "@_pins 1", "@_power 2"])
        body = self.body(node)
        sources = "".join(
            f"ldb{i} {{ {parent} source {{ {own} ports {{ {ends} }}; }}; }};"
            for i, (parent, own, ends) in enumerate(self.sources.values()))
        self.text = f"""
            /delete-node/ &@_panel; /delete-node/ &@_tx; /delete-node/ &@_lcdif;
            / {{ @-sources {{ {sources} }}; @-panel {{ {body} }}; }};"""

    @staticmethod
    def traits(node):
        return "".join(raw(name, value) if name in ("compatible", "rockchip,output")
                       else f"{name};" for name, value in node.properties.items()
                       if re.search("^compatible$|companion|dual|,output$", name))

    def link(self, endpoint):
        source, label = endpoint.remote_source(), f"@_far{endpoint.offset}"
        entry = self.sources.setdefault(source and source.offset, [
            self.traits(source.parent) if source else "",
            self.traits(source) if source else "", ""])
        entry[2] += f"port{{at}}{endpoint.offset} {{ {label}: endpoint {{ }}; }};"
        return f"<&{label}>"

    def line(self, node, name, value):
        if name == "compatible":
            return raw(name, value.replace(OLD, NEW))
        if name == "remote-endpoint":
            return f"{name} = {self.link(node)};"
        if name.endswith("-gpios"):
            return f"{name} = <&{next(self.pins)} {value[-1] & 1}>;"
        ours = {"power-supply": "supply", "backlight": "backlight",
                "ddc-i2c-bus": "pins"}
        return f"{name} = <&@_{ours[name]}>;" if name in ours else raw(name, value)

    def body(self, node):
        return "".join(
            [self.line(node, *item) for item in node.properties.items()
             if not DROPPED.fullmatch(item[0])]
            + [f"{child.name.replace('@', '{at}')} {{ {self.body(child)} }};"
               for child in node.children])


@pytest.fixture(scope="module")
def nodes(tmp_path_factory):
    """Each node as the board that it is part of compiles it, by its file."""
    tree, found = kernel.source("KERNEL_MAINLINE"), []
    for file in including(tree, '"panel-lvds"'):
        blob = compile_tree(tree, board_with(tree, file),
                            tmp_path_factory.mktemp("dt"))
        panels = list(Node(libfdt.Fdt(blob.read_bytes()), 0).panels())
        assert len(panels) == file.read_text().count('"panel-lvds"'), file
        found += [(file.name, node) for node in panels]
    return found


def test_all_bind_but_the_template_that_has_no_timing(nodes, tmp_path):
    boards = [Pipeline(SINGLE, f"p{i}", dts=Graft(node).text)
              for i, (_, node) in enumerate(nodes)]
    done = Machine.of(kernel.build("KERNEL_MAINLINE")).boot(
        tmp_path, boards,
        "coldplug; mark up; ls /sys/bus/platform/drivers/panel-lvds-tv",
        cmdline="fw_devlink=permissive")
    unbound = [(file, node, done.messages(f"{p.name}-panel"))
               for p, (file, node) in zip(boards, nodes)
               if f"{p.name}-panel" not in done.output.split()]
    assert len(nodes) >= 36
    assert [(file, [child.name for child in node.children])
            for file, node, _ in unbound] \
        == [("imx6qdl-apalis.dtsi", ["port"])], unbound
