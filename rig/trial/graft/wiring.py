# SPDX-License-Identifier: GPL-2.0-only
"""The rig's GPIO lines, in the place of the user's SoC.

The tree is trusted on polarity, so every line here is active high.
"""

import re

from rig.board import dts
from scripts.lvds_tv import InputError
from scripts.lvds_tv.devicetree import FIRST_OUTSIDE_PHANDLE, Node, Tree

from ..notes import Notes

# The kernel's core would act on these, and they mean nothing on the rig.
OF_THE_SOC = re.compile(r"(assigned-clock|interrupt|iommus|pinctrl-|power-domain).*")
NOT_COPIED = re.compile(r"(linux,)?phandle|name|status")
GPIOS = re.compile(r"(?:(.*)-)?gpios?")
MOST_LINES = 48

Lines = tuple[int, ...]


class Wiring:
    def __init__(self, tree: Tree, notes: Notes) -> None:
        self.tree, self.notes = tree, notes
        self.lines: dict[tuple[object, ...], int] = {}
        self.owners: dict[int, tuple[Node, str]] = {}
        self.found_high: set[int] = set()
        # Each of the model's signals is high while all of its lines are.
        self.signals: dict[str, Lines] = {}
        # For the rig's name of each device, the user's.
        self.names: dict[str, str] = {}
        # The copies of the user's regulators and backlight.
        self.nodes: list[str] = []

    @property
    def text(self) -> str:
        names = [f"line{i}" for i in range(max(len(self.lines), 1))]
        return dts.gpio("lines", names, [names[i] for i in sorted(self.found_high)]) \
            + "\n".join(self.nodes)

    def target(self, node: Node, name: str) -> Node:
        found = self.tree.target(node, name)
        if not found:
            raise InputError(f"{name} in {node.path} points at no node: write it as "
                             "<&label>")
        return found

    def copy(self, node: Node, own: dict[str, str]) -> str:
        """A node's properties, with the text in `own` in the place of some."""
        dropped = [name for name in node.properties if OF_THE_SOC.fullmatch(name)]
        if dropped:
            self.notes.stand_ins.append("Pin multiplexing, clocks, interrupts and "
                                        "power domains are the SoC's, and not tried.")
        kept = [dts.raw(name, value) for name, value in node.properties.items()
                if name not in (*own, *dropped) and not NOT_COPIED.fullmatch(name)]
        return "".join([*kept, *own.values()])

    def line(self, *key: object) -> int:
        """Two users of one GPIO get one line."""
        line = self.lines.setdefault(key, len(self.lines))
        if line >= MOST_LINES:
            raise InputError(f"the panel and its suppliers name more than {MOST_LINES} "
                             "GPIOs: remove those that they do not need")
        return line

    def specifiers(self, node: Node, name: str, kind: str) -> list[list[int]]:
        """Each phandle in a list, with its arguments."""
        cells, found = node.cells(name), list[list[int]]()
        while cells or not found:
            provider = self.tree.phandles.get(cells[0]) if cells else None
            count = provider.number(f"#{kind}-cells") if provider else 0
            if provider and provider.outside and not count:
                count = next((i for i, cell in enumerate(cells[1:])
                              if cell >= FIRST_OUTSIDE_PHANDLE), len(cells) - 1)
            if not provider or not 0 < count < len(cells):
                raise InputError(
                    f"{name} in {node.path} is malformed: write the label of a "
                    f"controller, and as many cells as its #{kind}-cells")
            found.append(cells[:count + 1])
            cells = cells[count + 1:]
        return found

    def active_low(self, node: Node, name: str) -> bool:
        specifier = self.specifiers(node, name, "gpio")[0]
        return len(specifier) > 2 and bool(specifier[-1] & 1)

    def _claim(self, line: int, node: Node, name: str) -> None:
        """Only fixed regulators can share a GPIO on every kernel."""
        owner, its_name = self.owners.setdefault(line, (node, name))
        if (owner, its_name) != (node, name) and not all(
                "regulator-fixed" in user.compatible for user in (owner, node)):
            self.notes.changes.append(
                f"{its_name} in {owner.path} and {name} in {node.path} are one GPIO, "
                "which Linux 6.12 gives to only one of them. Keep it in the node of "
                "what it switches.")

    def gpios(self, node: Node, name: str, flags: int = 0) -> tuple[str, Lines]:
        lines = tuple(self.line(*(specifier[:-1] if len(specifier) > 2 else specifier))
                      for specifier in self.specifiers(node, name, "gpio"))
        for line in lines:
            self._claim(line, node, name)
        return f"{name} = " + ", ".join(
            f"<&@_lines {line} {flags:d}>" for line in lines) + ";", lines

    def pins(self, node: Node, own: dict[str, str]) -> dict[str, Lines]:
        """All of a node's GPIOs, by the name before -gpios."""
        pins = {}
        for name in node.properties:
            if match := GPIOS.fullmatch(name):
                # The driver knows a reset's own level, and warns of an unusual one.
                flags = match[1] == "reset" and self.active_low(node, name)
                own[name], pins[match[1] or ""] = self.gpios(node, name, flags)
        return pins

    def check_single(self, node: Node, name: str, lines: Lines) -> None:
        """For a property of which the node's driver takes only the first GPIO."""
        if len(lines) > 1:
            self.notes.fault(
                f"{name} in {node.path} lists {len(lines)} GPIOs, but its driver takes "
                "only the first, so the second is never driven",
                "keep one, and give each other pin a regulator-fixed or a gpio-hog")
