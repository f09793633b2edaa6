# SPDX-License-Identifier: GPL-2.0-only
"""What a trial tells the user about their tree."""

from dataclasses import dataclass, field

from rig.commands.results import Known, wrapped


@dataclass
class Notes:
    # What the user should change, and where the rig differs from their board.
    changes: list[str] = field(default_factory=list)
    stand_ins: list[str] = field(default_factory=list)
    # What goes into the verdict.
    known: Known = field(default_factory=Known)

    def fault(self, problem: str, fix: str) -> None:
        """The board would show no right picture, so the trial fails."""
        self.known.faults.append(problem)
        self.changes.append(f"{problem}: {fix}.")

    def risk(self, problem: str, fix: str) -> None:
        """The board may be dark, but the tree alone cannot tell."""
        self.known.risks.append(problem)
        self.changes.append(f"{problem}: {fix}.")


def tell(title: str, lines: list[str]) -> None:
    if lines:
        print(f"\n{title}")
    for line in dict.fromkeys(lines):
        print(wrapped(line, "  - "))
