# SPDX-License-Identifier: GPL-2.0-only
"""A timing node whose ranges are the limits of a panel with no descriptor."""

from dataclasses import dataclass, field, replace

from . import InputError, datasheets, panelnode
from .datasheets import Limit, Panel, Timing, Window
from .devicetree import Node, Tree
from .typed import SLOWEST_HZ, Range

CLOCK = "clock-frequency"
BLANKING = ("front-porch", "sync-len", "back-porch")
PROPERTIES = [CLOCK] + [axis + part for axis in "hv" for part in ("active", *BLANKING)]
POLARITIES = ("hsync-active", "vsync-active", "de-active", "pixelclk-active")
LARGEST_TOTAL = 0xffff
# The driver has room for this many.
MOST_MODES = 8


def cells(values: Range) -> str:
    return f"<{values[1]}>" if values[0] == values[2] else "<%d %d %d>" % values


@dataclass(frozen=True)
class Ranged:
    """In whole-panel pixels."""

    links: int
    values: dict[str, Range]
    name: str = "panel-timing"
    # The node's other lines, such as de-active.
    others: list[str] = field(default_factory=list)

    @property
    def size(self) -> tuple[int, int]:
        return self.values["hactive"][1], self.values["vactive"][1]

    def total(self, axis: str) -> Range:
        low, typical, high = (
            self.values[f"{axis}active"][1]
            + sum(self.values[axis + part][end] for part in BLANKING)
            for end in range(3))
        return low, typical, high

    @property
    def typical(self) -> Timing:
        return Timing(self.values[CLOCK][1], self.total("h")[1], self.total("v")[1])

    def panel(self, name: str) -> Panel:
        """The driver counts in kHz, and gives a lone clock 0.5 % either way."""
        low, khz, high = (hertz // 1000 for hertz in self.values[CLOCK])
        slack = khz // 200
        clock = (datasheets.assumed((khz - slack) / 1000, (khz + slack) / 1000,
                                    why=datasheets.ONLY_TYPICAL)
                 if len(set(self.values[CLOCK])) == 1
                 else Limit(low / 1000, self.values[CLOCK][2] / 10**6))
        window = Window(clock, *(Limit(*self.total(axis)[::2]) for axis in "hv"))
        return Panel(name, self.links, self.size, (0, 0), [window], [self.typical], [],
                     1, datasheets.FALLBACK)

    def _with_total(self, axis: str, total: int) -> dict[str, Range]:
        """The porches take the difference by turns; the sync only if they cannot."""
        values = {axis + part: list(self.values[axis + part]) for part in BLANKING}
        front, sync, back = values.values()
        missing = total - self.total(axis)[1]
        for size in (self.links if axis == "h" else 1, 1):
            while abs(missing) >= size:
                step = size if missing > 0 else -size
                free = [part for part in (front, back, sync)
                        if part[0] <= part[1] + step <= part[2]]
                if not free:
                    break
                for part in [part for part in free if part is not sync] or free:
                    if abs(missing) >= size:
                        part[1] += step
                        missing -= step
        return {name: (part[0], part[1], part[2]) for name, part in values.items()}

    def at(self, timing: Timing) -> "Ranged":
        """The same ranges, around another typical timing."""
        low, _, high = self.values[CLOCK]
        clock = timing.clock_hz
        return replace(self, values=self.values | {
            CLOCK: (clock,) * 3 if low == high else (min(low, clock), clock, high)}
            | self._with_total("h", timing.htotal)
            | self._with_total("v", timing.vtotal))

    def lines(self) -> list[str]:
        return [f"{self.name} {{",
                *(f"\t{name} = {cells(self.values[name])};" for name in PROPERTIES),
                *(f"\t{line}" for line in self.others), "};"]


def _read(node: Node, links: int) -> Ranged:
    values: dict[str, Range] = {}
    for name in PROPERTIES:
        given = node.cells(name)
        if len(given) not in (1, 3) or given != sorted(given):
            raise InputError(f"{node.path} needs {name}, as <value> or <min typ max>")
        values[name] = given[0], given[len(given) // 2], given[-1]
    others = [f"{name} = <{' '.join(map(str, node.cells(name)))}>;" if value
              else f"{name};" for name, value in node.properties.items()
              if name not in (*PROPERTIES, "phandle", "linux,phandle")]
    timing = Ranged(links, values, ": ".join([*node.labels[:1], node.name]), others)

    if values[CLOCK][1] < SLOWEST_HZ:
        raise InputError(f"{CLOCK} in {node.path} is {values[CLOCK][1]}: write it in "
                         "Hz")
    for axis in "hv":
        low, typical, high = timing.total(axis)
        if not 0 < values[f"{axis}active"][1] < typical <= high <= LARGEST_TOTAL:
            raise InputError(f"{node.path} has a {axis}total of up to {high}: it must "
                             f"be above {axis}active, and at most {LARGEST_TOTAL}")
    return timing


def usable_nodes(tree: Tree, panel: Node) -> list[Node]:
    """The native timing first, then the others of its size that the driver offers."""
    nodes = [*filter(None, [panel.children.get("panel-timing")])]
    native = None
    if several := panel.children.get("display-timings"):
        native = tree.target(several, "native-mode")
        nodes = sorted(several.children.values(), key=lambda node: node is not native)
    if not nodes:
        raise InputError(f"{panel.path} has no panel-timing: give the datasheet's "
                         "figures instead, as --help shows")

    size, usable = _read(nodes[0], 1).size, []
    for node in nodes:
        try:
            if _read(node, 1).size == size:
                usable.append(node)
        except InputError:
            # With native-mode, the other timings may be those of other panels.
            if not native:
                raise
    return usable[:MOST_MODES]


def of_node(tree: Tree, panel: Node) -> list[Ranged]:
    links = max(len(panelnode.links_of(tree, panel)), 1)
    return [_read(node, links) for node in usable_nodes(tree, panel)]
