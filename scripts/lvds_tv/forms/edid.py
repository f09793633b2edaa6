# SPDX-License-Identifier: GPL-2.0-only
"""An EDID, binary or as hex. Its first detailed timing is the panel's own."""

import re

from .. import InputError
from . import hexdump
from .description import Description, fixed, timing_from_edges

HEADER = bytes.fromhex("00 ff ff ff ff ff ff 00")
BLOCK_SIZE, DESCRIPTOR_SIZE = 128, 18
# Offsets in the first block.
VERSION, WIDTH_CM, HEIGHT_CM, EXTENSIONS = 18, 21, 22, 126
DESCRIPTORS = (54, 72, 90, 108)
# The bits of a detailed timing's last byte.
INTERLACED, SEPARATE_SYNCS, VSYNC_HIGH, HSYNC_HIGH = 0x80, 0x18, 0x04, 0x02
READ_AGAIN = "read it from the panel again"


def is_binary(data: bytes) -> bool:
    """Also if the header is slightly damaged, so that the message can say so."""
    return sum(byte == wanted for byte, wanted in zip(data, HEADER)) >= 6


def _check(data: bytes) -> None:
    if not data.startswith(HEADER):
        raise InputError(f"the EDID is damaged: it begins with {data[:8].hex(' ')}, "
                         f"not with {HEADER.hex(' ')}; {READ_AGAIN}")
    if len(data) < BLOCK_SIZE:
        raise InputError(f"the EDID is cut short, at {len(data)} of {BLOCK_SIZE} "
                         f"bytes: {READ_AGAIN}")
    if remainder := sum(data[:BLOCK_SIZE]) % 256:
        checksum = data[BLOCK_SIZE - 1]
        raise InputError(f"the EDID is damaged: its checksum is {checksum:#04x}, but "
                         f"its bytes need {(checksum - remainder) % 256:#04x}; "
                         f"{READ_AGAIN}")
    if data[VERSION] != 1:
        raise InputError(f"the EDID has version {data[VERSION]}, and only version 1 is "
                         "read: give the timing as a modeline")


def _twelve_bit_pair(three_bytes: bytes) -> tuple[int, int]:
    """Each figure's low byte, and then a byte with the high four bits of both."""
    first, second, high = three_bytes
    return first | (high >> 4) << 8, second | (high & 0xf) << 8


def _edges(panel: Description, sizes: bytes, front: int, sync: int) -> list[int]:
    active, blanking = _twelve_bit_pair(sizes)
    if front <= blanking < front + sync:
        panel.notes.append("A sync runs past the end of the blanking, and is cut "
                           "short there.")
        sync = blanking - front
    return [active, active + front, active + front + sync, active + blanking]


def _read_timing(panel: Description, detail: bytes) -> None:
    high, flags = detail[11], detail[17]
    if flags & INTERLACED:
        raise InputError("the EDID's first timing is interlaced, which is a TV set's "
                         "and not its panel's: use the panel's datasheet")

    horizontal = _edges(panel, detail[2:5], front=detail[8] | (high >> 6) << 8,
                        sync=detail[9] | (high >> 4 & 3) << 8)
    vertical = _edges(panel, detail[5:8], front=detail[10] >> 4 | (high >> 2 & 3) << 4,
                      sync=detail[10] & 0xf | (high & 3) << 4)
    clock_hz = int.from_bytes(detail[:2], "little") * 10_000
    panel.timing = timing_from_edges(clock_hz, horizontal + vertical)
    if flags & SEPARATE_SYNCS == SEPARATE_SYNCS:
        panel.timing |= fixed({"hsync-active": int(bool(flags & HSYNC_HIGH)),
                               "vsync-active": int(bool(flags & VSYNC_HIGH))})


def _size_mm(data: bytes, detail: bytes) -> tuple[int, int]:
    """Some makers put centimetres or an aspect ratio in the timing's size."""
    fine = _twelve_bit_pair(detail[12:15])
    coarse = data[WIDTH_CM] * 10, data[HEIGHT_CM] * 10
    return coarse if all(coarse) and fine[0] < coarse[0] / 2 else fine


def read_binary(data: bytes) -> Description:
    _check(data)
    descriptors = [data[start:start + DESCRIPTOR_SIZE] for start in DESCRIPTORS]
    # Any other kind of descriptor has 0 in the place of the clock.
    details = [detail for detail in descriptors if any(detail[:2])]
    if not details:
        raise InputError("the EDID's first block has no detailed timing: use the "
                         "panel's datasheet")

    panel = Description("an EDID", size_mm=_size_mm(data, details[0]))
    _read_timing(panel, details[0])
    if len(set(details)) > 1:
        panel.notes.append(f"Only the first of its {len(details)} detailed timings, "
                           "the preferred one, is used.")
    if data[EXTENSIONS]:
        panel.notes.append("Its extension blocks are neither read nor checked.")
    return panel


def _swapped(digits: str) -> str:
    """Plain hexdump and od -x print 16-bit words, with the second byte first."""
    return re.sub("(..)(..)", r"\2\1", digits)


def _block_at(digits: str, start: int) -> bytes:
    block = digits[start:start + 2 * BLOCK_SIZE]
    return bytes.fromhex(block[:len(block) // 2 * 2])


def read_hex(text: str) -> Description | None:
    rows = hexdump.rows(text)
    for digits in ("".join(rows), "".join(map(_swapped, rows))):
        blocks = {_block_at(digits, header.start())
                  for header in re.finditer(HEADER.hex(), digits)}
        if len(blocks) > 1:
            raise InputError(f"it has {len(blocks)} different EDIDs: keep only the "
                             "panel's")
        if blocks:
            return read_binary(blocks.pop())

    for index in range(len(rows)):
        block = _block_at("".join(rows[index:index + BLOCK_SIZE]), 0)
        if is_binary(block):
            return read_binary(block)
    return None
