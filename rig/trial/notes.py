# SPDX-License-Identifier: GPL-2.0-only
"""What a trial tells the user about their tree."""

import textwrap
from dataclasses import dataclass, field


@dataclass
class Notes:
    # What they must change, and where the rig differs from their board.
    changes: list[str] = field(default_factory=list)
    stand_ins: list[str] = field(default_factory=list)


def tell(title: str, lines: list[str]) -> None:
    if lines:
        print(f"\n{title}")
    for line in dict.fromkeys(lines):
        print(textwrap.fill(line, 88, initial_indent="  - ", subsequent_indent="    ",
                            break_on_hyphens=False, break_long_words=False))
