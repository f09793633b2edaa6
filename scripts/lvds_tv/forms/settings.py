# SPDX-License-Identifier: GPL-2.0-only
"""Files of "name = value" lines, such as Allwinner's fex and Rockchip's parameters."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from .. import InputError
from ..devicetree import Node

COMMENT = re.compile(r"#.*|//.*")
SECTION = re.compile(r"\[([^\]]*)\]")
SETTING = re.compile(r"([\w,.-]+)\s*=(.*)")
NUMBER = re.compile(r'[<"]?\s*(?:0x([0-9a-f]{1,8})|([0-9]{1,10}))\s*[>"]?')


@dataclass
class Settings:
    """Each name has all the values that it was given, with the place of each."""

    values: dict[str, list[tuple[str, str]]] = field(default_factory=dict)

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def add(self, name: str, text: str, place: str) -> None:
        self.values.setdefault(name, []).append((text, place))

    def number(self, name: str, default: int | None = None) -> int:
        if name not in self:
            if default is None:
                raise InputError(f"{name} is missing: add it")
            return default

        places: dict[int, str] = {}
        for text, place in self.values[name]:
            match = NUMBER.fullmatch(text)
            if not match:
                raise InputError(f"{name} {place} is {text[:40]!r}: write one whole "
                                 "number, with no unit or separator")
            places.setdefault(int(match[1], 16) if match[1] else int(match[2]), place)
        if len(places) > 1:
            found = " and ".join(f"{value} {place}" for value, place in places.items())
            raise InputError(f"{name} is {found}: keep one")
        return next(iter(places))

    def one_of(self, name: str, allowed: Collection[int]) -> int:
        value = self.number(name)
        if value not in allowed:
            raise InputError(f"{name} is {value}: write "
                             + " or ".join(map(str, allowed)))
        return value


def _statements(line: str) -> list[str]:
    """A semicolon ends a setting, and in a fex file also begins a comment."""
    parts = [part.strip() for part in COMMENT.sub("", line).split(";")]
    is_list_of_settings = parts[0] and not parts[-1]
    return parts if is_list_of_settings else parts[:1]


def sections(text: str) -> dict[str, Settings]:
    """In lower case. What stands before the first [section] has the name ""."""
    found = {"": Settings()}
    current = found[""]
    for number, line in enumerate(text.lower().split("\n"), start=1):
        for statement in _statements(line):
            if section := SECTION.fullmatch(statement):
                current = found.setdefault(section[1].strip(), Settings())
            elif (setting := SETTING.fullmatch(statement)) and setting[2].strip():
                current.add(setting[1], setting[2].strip(), f"on line {number}")
    return found


def of_node(node: Node) -> Settings:
    settings = Settings()
    for name, value in node.properties.items():
        if value:
            text = str(node.number(name)) if len(value) == 4 else value.hex(" ")
            settings.add(name.lower(), text, f"in {node.path}")
    return settings
