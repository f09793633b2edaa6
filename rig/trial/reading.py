# SPDX-License-Identifier: GPL-2.0-only
"""What the driver made of the user's node: its file in debugfs."""

import re


class Reading:
    def __init__(self, text: str) -> None:
        def numbers(pattern: str) -> list[int]:
            return [int(number) for number in re.findall(pattern, text, re.M)[0]]

        self.mapping: str = re.findall(r"^mapping: ([\w-]+)", text, re.M)[0]
        self.khz, width, height, self.htotal, vtotal = numbers(
            r"^timing: (\d+) kHz, (\d+)x(\d+) of (\d+)x(\d+)")
        self.size = (width, height)
        self.hertz = 1000 * self.khz / self.htotal / vtotal
        self.to_light_ms = int(re.findall(r"^data to backlight on: min (\d+)", text,
                                          re.M)[0]) // 1000
        links = re.findall(r"^(?:port@|link )\d: (?:pixels (\d)|\w+ half)", text, re.M)
        self.links, self.halves = len(links), not all(links)
        # Each link's first pixel, from 0.
        self.first_pixels = [int(first) - 1 if first else i
                             for i, first in enumerate(links)]

    @property
    def links_that_divide(self) -> int:
        """Only a source that splits one port by itself can take an odd line."""
        if self.htotal % self.links or self.size[0] % self.links:
            return 1
        return self.links

    def __str__(self) -> str:
        return (f"{self.size[0]}x{self.size[1]} at {self.hertz:.2f} Hz and "
                f"{self.khz / 1000:g} MHz, {self.links} link(s), {self.mapping}")
