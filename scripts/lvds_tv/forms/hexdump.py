# SPDX-License-Identifier: GPL-2.0-only
"""The hex digits in a dump, without its offsets, text column and log prefixes."""

import re
from itertools import groupby

SEPARATORS = re.compile(r"[\s,;=\[\]{}<>\"]+")
C_BYTE = re.compile(r"0x([0-9a-f]{1,2})")
DIGITS = re.compile(r"[0-9a-f]{2,}")
COMMENT = re.compile(r"/\*.*?\*/|//.*")
ROW_SIZE, MOST_REPEATS = 16, 16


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


def _offset(line: str) -> int | None:
    """That of a line from hexdump, or from od -Ax."""
    offset = re.match(r"[0-9a-f]{6,8}(?!\S)", line)
    return int(offset[0], 16) if offset else None


def _with_repeats(lines: list[str]) -> list[str]:
    """hexdump and od print * for rows that are the same as the one above."""
    found: list[str] = []
    for above, line, below in zip(["", *lines], lines, [*lines[1:], ""]):
        start, end = _offset(above), _offset(below)
        if line == "*" and start is not None and end is not None:
            found += [above] * min((end - start) // ROW_SIZE - 1, MOST_REPEATS)
        else:
            found.append(line)
    return found


def rows(text: str) -> list[str]:
    """The digits of each line that has any."""
    lines = [COMMENT.sub(" ", line).strip() for line in text.lower().split("\n")]
    return [row for row in map(_data_in, _with_repeats(list(filter(None, lines))))
            if row]
