# SPDX-License-Identifier: GPL-2.0-only
"""Pixels into links, lanes and bit slots, and back out of them."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Pixels = NDArray[np.uint16]
# Indexed by lane, row and clock; each value is a lane's seven slots.
Link = NDArray[np.uint8]

LANES = 5
# Slots 0 to 6 of each lane, as in the kernel's lvds-data-mapping.yaml.
_LOW_SIX = ["G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1",
            "DE VS HS B5 B4 B3 B2"]
_VESA_24 = _LOW_SIX + ["-- B7 B6 G7 G6 R7 R6"]
LAYOUTS = {
    "jeida-18": _LOW_SIX,
    "vesa-24": _VESA_24,
    "vesa-30": _VESA_24 + ["-- B9 B8 G9 G8 R9 R8"],
    "jeida-24": ["G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3",
                 "DE VS HS B7 B6 B5 B4", "-- B1 B0 G1 G0 R1 R0"],
    "jeida-30": ["G4 R9 R8 R7 R6 R5 R4", "B5 B4 G9 G8 G7 G6 G5",
                 "DE VS HS B9 B8 B7 B6", "-- B3 B2 G3 G2 R3 R2",
                 "-- B1 B0 G1 G0 R1 R0"],
}


def depth(mapping: str) -> int:
    return int(mapping[-2:]) // 3


@dataclass(frozen=True, eq=False)
class Picture:
    """Indexed by colour, row and column."""

    pixels: Pixels
    bits: int = 8

    def at_depth(self, bits: int) -> "Picture":
        """Widening pads with zeros, as an idle fifth lane does."""
        wide = self.pixels << np.uint16(10 - self.bits)
        return Picture(wide >> np.uint16(10 - bits), bits)

    def differences(self, original: "Picture") -> int:
        """How many pixels are not those of the original, widened."""
        expected = original.at_depth(self.bits).pixels
        return int((self.pixels != expected).any(axis=0).sum())

    def image(self) -> Image.Image:
        return Image.fromarray(
            self.at_depth(8).pixels.transpose(1, 2, 0).astype(np.uint8))


def from_image(image: Image.Image) -> Picture:
    return Picture(np.array(image, np.uint16).transpose(2, 0, 1).copy())


def from_frame(path: Path, width: int, height: int) -> Picture:
    """From a frame buffer in XRGB8888."""
    rows = np.fromfile(path, np.uint8).reshape(height, -1, 4)
    return Picture(np.stack([rows[:, :width, i] for i in (2, 1, 0)])
                   .astype(np.uint16))


def _slots(mapping: str) -> list[tuple[int, int, int, int]]:
    """Lane, slot, colour and bit of all that a mapping carries."""
    return [(lane, slot, "RGB".index(name[0]), int(name[1]))
            for lane, names in enumerate(LAYOUTS[mapping])
            for slot, name in enumerate(names.split()) if name[1].isdigit()]


def serialise(picture: Picture, mapping: str, links: int) -> list[Link]:
    pixels = picture.at_depth(depth(mapping)).pixels
    lanes = np.zeros((LANES, *pixels.shape[1:]), np.uint8)
    for lane, slot, colour, bit in _slots(mapping):
        lanes[lane] |= ((pixels[colour] >> bit & 1) << slot).astype(np.uint8)
    return [lanes[:, :, link::links] for link in range(links)]


def deserialise(links: list[Link | None], mapping: str,
                size: tuple[int, int]) -> Picture:
    """A link that nothing drives gives zeros."""
    width, height = size
    lanes = np.zeros((LANES, height, width), np.uint8)
    for index, link in enumerate(links):
        if link is not None:
            clocks = min(width // len(links), link.shape[2])
            lanes[:, :, index::len(links)][:, :, :clocks] = link[:, :, :clocks]
    pixels = np.zeros((3, height, width), np.uint16)
    for lane, slot, colour, bit in _slots(mapping):
        pixels[colour] |= (lanes[lane] >> slot & 1).astype(np.uint16) << bit
    return Picture(pixels, depth(mapping))
