# SPDX-License-Identifier: GPL-2.0-only
"""A user's device tree as nodes, from a file in any of its forms."""

import re
import struct
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from . import InputError, dtsource

# Far more than a board's tree, so that a wrong file is refused at once.
LARGEST = 2 << 20
DEEPEST = 32
MAGIC = b"\xd0\x0d\xfe\xed"
BEGIN_NODE, END_NODE, PROPERTY, NOTHING = 1, 2, 3, 4
NAME = re.compile(r"[\w,.+*#?@-]+", re.ASCII)
# Far above what dtc gives out.
FIRST_OUTSIDE_PHANDLE = 0x7f00_0000


@dataclass(eq=False)
class Node:
    """One whose name is &label is outside the file, and has what an overlay adds."""

    name: str
    parent: "Node | None" = None
    properties: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)
    labels: list[str] = field(default_factory=list)

    def __contains__(self, name: str) -> bool:
        return name in self.properties

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def number(self, name: str, default: int = 0) -> int:
        return [*self.cells(name), default][0]

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode(errors="replace").split("\0")[:-1]

    def word(self, name: str) -> str:
        """A property's first string, in lower case."""
        return [*self.strings(name), ""][0].strip().lower()

    def set_cells(self, name: str, *cells: int) -> None:
        self.properties[name] = struct.pack(f">{len(cells)}I", *cells)

    def set_strings(self, name: str, *strings: str) -> None:
        self.properties[name] = "".join(f"{text}\0" for text in strings).encode()

    @property
    def compatible(self) -> list[str]:
        return self.strings("compatible")

    @property
    def ancestry(self) -> list["Node"]:
        """Itself first."""
        return [self, *(self.parent.ancestry if self.parent else [])]

    @property
    def path(self) -> str:
        return "/".join(node.name for node in reversed(self.ancestry)) or "/"

    @property
    def outside(self) -> bool:
        return self.name.startswith("&")

    @property
    def enabled(self) -> bool:
        return all(node.strings("status") in ([], ["okay"], ["ok"])
                   for node in self.ancestry)

    def child(self, name: str) -> "Node":
        """Makes it, if need be."""
        return self.children.setdefault(name, Node(name, self))

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()


class Tree:
    """An overlay comes out as if applied to a board of which nothing is known."""

    def __init__(self, root: Node) -> None:
        self.root, self.outside = root, list[Node]()
        self.phandles = {node.number(name): node for node in root.walk()
                         for name in ("phandle", "linux,phandle") if name in node}
        special = {name: root.children.pop(f"__{name}__", Node(name))
                   for name in ("symbols", "fixups", "local_fixups")}
        for label in special["symbols"].properties:
            # Who deletes a node from a decompiled tree tends to leave its symbol.
            if node := self._existing(special["symbols"].strings(label)[0]):
                node.labels.append(label)
        for label in special["fixups"].properties:
            self._point_outside(label, special["fixups"].strings(label))
        for fragment in list(root.children.values()):
            if "__overlay__" in fragment.children:
                del root.children[fragment.name]
                self._merge(fragment.children["__overlay__"],
                            self.target(fragment, "target")
                            or self._at(fragment.strings("target-path")[0]))

    def _at(self, path: str) -> Node:
        node = self.root
        for name in filter(None, path.split("/", DEEPEST)):
            node = node.child(name)
        return node

    def _existing(self, path: str) -> Node | None:
        node = self.root
        for name in filter(None, path.split("/")):
            if name not in node.children:
                return None
            node = node.children[name]
        return node

    def add_outside(self, label: str) -> Node:
        """A node that the file only names."""
        node = Node(f"&{label}", labels=[label])
        self.phandles[FIRST_OUTSIDE_PHANDLE + len(self.outside)] = node
        self.outside.append(node)
        return node

    def _phandle_of(self, node: Node) -> int:
        """Gives it one, if need be."""
        for phandle, owner in self.phandles.items():
            if owner is node:
                return phandle
        phandle = next(number for number in count(1) if number not in self.phandles)
        self.phandles[phandle] = node
        node.set_cells("phandle", phandle)
        return phandle

    def point(self, node: Node, name: str, target: Node) -> None:
        """Sets a property to the target's phandle."""
        node.set_cells(name, self._phandle_of(target))

    def _point_outside(self, label: str, places: list[str]) -> None:
        phandle = self._phandle_of(self.add_outside(label))
        for path, name, offset in (place.split(":") for place in places):
            value = bytearray(self._at(path).properties[name])
            struct.pack_into(">I", value, int(offset), phandle)
            self._at(path).properties[name] = bytes(value)

    def _merge(self, new: Node, into: Node) -> None:
        into.properties |= new.properties
        into.labels += new.labels
        if "phandle" in new:
            self.phandles[new.number("phandle")] = into
        for name, child in list(new.children.items()):
            self._merge(child, into.child(name))

    def walk(self) -> Iterator[Node]:
        for top in [self.root, *self.outside]:
            yield from top.walk()

    def target(self, node: Node, name: str) -> Node | None:
        """What a property's first cell points at."""
        return self.phandles.get(node.number(name))


def _name_at(blob: bytes, start: int) -> str:
    name = blob[start:blob.index(0, start, start + 256)].decode()
    if not NAME.fullmatch(name):
        raise ValueError(f"{name!r} is no name")
    return name


def _unflatten(blob: bytes) -> Node:
    """By hand, since libfdt's Python binding crashes on a damaged tree."""
    def word(offset: int) -> int:
        return int(struct.unpack_from(">I", blob, offset)[0])

    strings, root = word(12), Node("")
    # The root's tag and empty name are skipped.
    at, open_nodes = word(8) + 8, [root]
    while open_nodes:
        tag, at = word(at), at + 4
        if tag == BEGIN_NODE:
            open_nodes.append(open_nodes[-1].child(_name_at(blob, at)))
            at += len(open_nodes[-1].name) + 1
        elif tag == PROPERTY:
            name, end = _name_at(blob, strings + word(at + 4)), at + 8 + word(at)
            open_nodes[-1].properties[name], at = blob[at + 8:end], end
        elif tag == END_NODE:
            open_nodes.pop()
        elif tag != NOTHING:
            raise ValueError(f"byte {at - 4} begins no node or property")
        if len(open_nodes) > DEEPEST:
            raise InputError(f"it is too deep: its nodes are more than {DEEPEST} deep. "
                             "Give only the panel's node and what that names")
        at += -at % 4
    return root


def parse(blob: bytes) -> Tree:
    size = int.from_bytes(blob[4:8], "big")
    if not 40 <= size <= len(blob):
        raise InputError(f"it is cut short, at {len(blob)} bytes: copy it again, as a "
                         "binary file")
    if MAGIC in blob[size:size + 8]:
        raise InputError("it is several trees in a row: give only the board's own")
    try:
        root = _unflatten(blob)
        if {"images", "configurations"} <= root.children.keys():
            raise InputError("it is a FIT image: take the tree out with dumpimage")
        return Tree(root)
    except (LookupError, ValueError, RecursionError, struct.error) as error:
        raise InputError(f"it is damaged ({error}): build it again, and copy it as a "
                         "binary file") from None


def contents(path: Path) -> bytes:
    if not path.is_file():
        raise InputError("it is not a file" if path.exists()
                         else "there is no such file")
    with path.open("rb") as file:
        data = file.read(LARGEST + 1)
    if len(data) > LARGEST:
        raise InputError(f"it is larger than {LARGEST >> 20} MiB: give the board's "
                         "tree alone, or only the panel's node")
    return data


def from_contents(path: Path, data: bytes, folders: Sequence[Path],
                  spare_tree: Callable[[], Path] | None) -> Tree:
    """Includes come from `folders`, and the file's own kernel tree or the spare one."""
    if not data.startswith(MAGIC):
        text, own = dtsource.decode(data), dtsource.kernel_tree_of(path)
        if not own and spare_tree and dtsource.INCLUDE.search(text):
            own = spare_tree()
        data = dtsource.compile_text(path, text, [*folders, *filter(None, [own])])
    return parse(data)


def load(path: Path, folders: Sequence[Path] = (),
         spare_tree: Callable[[], Path] | None = None) -> Tree:
    try:
        return from_contents(path, contents(path), folders, spare_tree)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
