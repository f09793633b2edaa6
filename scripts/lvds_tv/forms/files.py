# SPDX-License-Identifier: GPL-2.0-only
"""Tell from its contents which form a file has. Its name is not used."""

import re

from .. import InputError, devicetree, dtsource
from . import allwinner, edid, lcd_parameters, modeline
from .description import Choice, Description

# The opening of a node, or a line that only device-tree source has.
TREE_SOURCE = re.compile(
    r"^(?![ \t]*[#;])[^\n]*?[\w/}]\s*\{|/dts-v1/|^[ \t]*#[ \t]*include\b|/include/",
    re.MULTILINE)
UNKNOWN = ("it is neither device-tree source nor a compiled tree, nor a fex file, "
           "lcd_parameters, an EDID or a modeline")


def _read_text(text: str, choice: Choice) -> Description:
    if not text.strip():
        raise InputError("it is empty")
    results = [allwinner.read_fex(text, choice), modeline.read(text, choice)]
    if not (choice.name and any(results)):
        results += [lcd_parameters.read(text), edid.read_hex(text)]
    found = [panel for panel in results if panel]
    if not found:
        raise InputError(f"it has no nodes, and no figures that can be read: {UNKNOWN}")
    if any(panel.timing != found[0].timing for panel in found):
        raise InputError("it has " + " and ".join(panel.origin for panel in found)
                         + ", whose timings differ: keep only one in the file")
    return found[0]


def is_tree(data: bytes) -> bool:
    """Raises InputError if it is not text, nor any binary form that can be read."""
    if data.startswith(devicetree.MAGIC):
        return True
    if edid.is_binary(data):
        return False
    return bool(TREE_SOURCE.search(_decode(data)))


def _decode(data: bytes) -> str:
    try:
        return dtsource.decode(data)
    except InputError:
        raise InputError(f"it has bytes that are not text, so {UNKNOWN}. If it is "
                         "packed, unpack it; a script.bin needs bin2fex") from None


def read(data: bytes, choice: Choice) -> Description:
    """For a file that is no tree."""
    if edid.is_binary(data):
        return edid.read_binary(data)
    return _read_text(_decode(data), choice)
