# SPDX-License-Identifier: GPL-2.0-only
"""The hex digits in a dump, without its offsets, text column and log prefixes."""

import re
from itertools import groupby

SEPARATORS = re.compile(r"[\s,;=\[\]{}<>\"]+")
C_BYTE = re.compile(r"0x([0-9a-f]{1,2})")
DIGITS = re.compile(r"[0-9a-f]{2,}")


def _kind(word: str) -> int:
    """The words of data on one line are all alike. Any other word has kind 0."""
    if C_BYTE.fullmatch(word):
        return 1
    return len(word) if DIGITS.fullmatch(word) else 0


def _digits(word: str) -> str:
    return word.removeprefix("0x").zfill(2)


def _data_in(line: str) -> str:
    """The longest run of like words, since an offset is written in another way."""
    runs = ["".join(map(_digits, words))
            for kind, words in groupby(SEPARATORS.split(line), _kind) if kind]
    return max(runs, key=len, default="")


def rows(text: str) -> list[str]:
    """The digits of each line that has any."""
    text = re.sub(r"/\*.*?\*/|//.*", " ", text.lower())
    return [row for row in map(_data_in, text.split("\n")) if row]
