# SPDX-License-Identifier: GPL-2.0-only
"""What editors and terminals add to a text: byte-order marks and colour codes."""

import codecs
import re

TERMINAL_CODE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")


def wide_encoding(data: bytes) -> str:
    """The one that the data's mark names, or else an empty string."""
    # UTF-32 goes first, as one of its marks begins with one of UTF-16's.
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return ""
