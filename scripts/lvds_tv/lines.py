# SPDX-License-Identifier: GPL-2.0-only
"""Read a log line by line, as people save it, in bounded time and memory."""

import codecs
import os
import stat
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from . import InputError
from .marks import TERMINAL_CODE, wide_encoding

MIB = 1 << 20
# A report has some 50 KiB, and a full trace buffer a few MiB for each CPU.
MAX_BYTES = 256 * MIB
MAX_LINES = 4_000_000
MAX_LINE_LENGTH = MIB
CHUNK = 64 * 1024
INVISIBLE = "\0\ufeff\u200b"
SHORTEN = "keep only the drivers' lines, with: grep -aE 'lvds_tv|lg_tv|EVENTS' FILE"


class Line(NamedTuple):
    """Counted from 1. The text has single spaces, and nothing that a terminal adds."""

    number: int
    text: str


def _refuse_if_too_large(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the input is larger than {MAX_BYTES // MIB} MiB; {SHORTEN}")


def _refuse_if_binary(start: bytes) -> None:
    if start.startswith(b"\x17\x08\x44tracing"):
        raise InputError("this is trace-cmd's binary file: save the output "
                         "of 'trace-cmd report' and pass that")
    if start.startswith((b"\x1f\x8b", b"PK\3\4", b"\xfd7zXZ")):
        raise InputError("this file is compressed: unpack it first")


def _decoded_chunks(file: BinaryIO) -> Iterator[str]:
    """The events are ASCII, so only the width of a character matters."""
    data = file.read(CHUNK)
    _refuse_if_binary(data)
    status = os.fstat(file.fileno())
    if stat.S_ISREG(status.st_mode):
        _refuse_if_too_large(status.st_size)

    # UTF-16 without a mark is read as UTF-8 with NULs, which are then dropped.
    decoder = codecs.getincrementaldecoder(wide_encoding(data) or "utf-8")("replace")
    size = 0
    while data:
        size += len(data)
        _refuse_if_too_large(size)
        text = decoder.decode(data)
        for character in INVISIBLE:
            text = text.replace(character, "")
        yield text
        data = file.read(CHUNK)


def _split(text: str) -> list[str]:
    """A serial console may put several CRs before the LF; a lone CR ends a line too."""
    return [part for line in text.split("\n") for part in line.rstrip("\r").split("\r")]


def _raw_lines(chunks: Iterator[str]) -> Iterator[str]:
    unfinished = ""
    for chunk in chunks:
        text = unfinished + chunk
        *finished, unfinished = _split(text)
        # The LF that belongs to a last CR may be in the next chunk.
        if text.endswith("\r"):
            unfinished += "\r"
        yield from finished
        if len(unfinished) > MAX_LINE_LENGTH:
            raise InputError(f"a line is longer than {MAX_LINE_LENGTH // MIB} MiB, so "
                             "this is no trace; pass the text that the kernel printed")
    yield unfinished


def _cleaned(raw_lines: Iterator[str]) -> Iterator[Line]:
    for number, text in enumerate(raw_lines, 1):
        if number > MAX_LINES:
            raise InputError(f"the input has more than {MAX_LINES:,} lines; {SHORTEN}")
        if "\x1b" in text:
            text = TERMINAL_CODE.sub("", text)
        if words := text.split():
            yield Line(number, " ".join(words))


def of_file(file: BinaryIO) -> Iterator[Line]:
    """The lines that are not blank."""
    return _cleaned(_raw_lines(_decoded_chunks(file)))


def of_text(text: str) -> Iterator[Line]:
    return _cleaned(iter(_split(text)))
