# SPDX-License-Identifier: GPL-2.0-only
"""Write nodes as device-tree source, with labels in the place of phandles."""

import re
import textwrap

from .devicetree import FIRST_OUTSIDE_PHANDLE, Node, Tree

NOT_WRITTEN = ("phandle", "linux,phandle", "name")
# A compiled tree does not say which cells are phandles, but the property's name does.
# Each kind of list has the property that counts the arguments after each phandle.
PHANDLE_LISTS = {
    r"(.*-)?gpios?": "#gpio-cells",
    r"clocks|assigned-clocks|assigned-clock-parents": "#clock-cells",
    r"power-domains": "#power-domain-cells",
    r"pwms": "#pwm-cells",
    r".*-supply|backlight|ddc-i2c-bus|native-mode|pinctrl-\d+|remote-endpoint": "",
}
STRINGS = re.compile(rb"([ !#-\[\]-~]+\0)+")


def block(name: str, lines: list[str]) -> list[str]:
    return [f"{name} {{", *(line and f"\t{line}" for line in lines), "};"]


def comment(paragraphs: list[str]) -> list[str]:
    """A paragraph that begins with "- " is an item of a list."""
    lines = []
    for paragraph in paragraphs:
        indent = " *   " if paragraph.startswith("- ") else " * "
        lines += textwrap.wrap(
            paragraph.replace("*/", "* /"), 80, initial_indent=" * ",
            subsequent_indent=indent, break_on_hyphens=False,
            break_long_words=False) or [" *"]
    return ["/*", *lines, " */"]


def reference(node: Node) -> str:
    return f"&{node.labels[0]}" if node.labels else f"&{{{node.path}}}"


def _phandle_list(tree: Tree, cells: list[int], counter: str) -> str:
    entries: list[list[str]] = []
    arguments_left = 0
    for cell in cells:
        target = tree.phandles.get(cell)
        # A provider outside the file has no count, but its phandle is unmistakable.
        if target and (arguments_left <= 0 or cell >= FIRST_OUTSIDE_PHANDLE):
            entries.append([reference(target)])
            arguments_left = target.number(counter, len(cells)) if counter else 0
        elif entries:
            entries[-1].append(str(cell))
            arguments_left -= 1
        else:
            entries.append([str(cell)])
    return ", ".join(f"<{' '.join(entry)}>" for entry in entries)


def property_line(tree: Tree, node: Node, name: str) -> str:
    value = node.properties[name]
    if not value:
        return f"{name};"
    for pattern, counter in PHANDLE_LISTS.items():
        if re.fullmatch(pattern, name) and len(value) % 4 == 0:
            return f"{name} = {_phandle_list(tree, node.cells(name), counter)};"
    # A clock's four bytes can happen to look like text.
    if STRINGS.fullmatch(value) and name != "clock-frequency":
        texts = ", ".join(f'"{text}"' for text in node.strings(name))
        return f"{name} = {texts};"
    if len(value) % 4:
        return f"{name} = [{value.hex(' ')}];"
    style = "#x" if name == "bus-format" else "d"
    return f"{name} = <{' '.join(format(cell, style) for cell in node.cells(name))}>;"


def node_lines(tree: Tree, node: Node) -> list[str]:
    lines = [property_line(tree, node, name) for name in node.properties
             if name not in NOT_WRITTEN]
    for child in node.children.values():
        if lines:
            lines.append("")
        lines += node_lines(tree, child)
    return block(node.name if node.outside else ": ".join([*node.labels, node.name]),
                 lines)


def amendment(node: Node, lines: list[str]) -> list[str]:
    """Puts the lines into a node, which is reached from the nearest label or root."""
    if node.labels:
        return block(reference(node), lines)
    if not node.parent:
        return block("/", lines)
    return amendment(node.parent, block(node.name, lines))


def in_place(tree: Tree, node: Node) -> list[str]:
    lines = node_lines(tree, node)
    return amendment(node.parent, lines) if node.parent else lines
