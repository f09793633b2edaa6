# SPDX-License-Identifier: GPL-2.0-only
"""What the tree alone shows to be wrong. None of this needs a kernel or a boot."""

from ..display import Display
from ..notes import Notes
from . import devices, links, power


def run(display: Display, notes: Notes) -> None:
    for module in (devices, links, power):
        module.check(display, notes)
