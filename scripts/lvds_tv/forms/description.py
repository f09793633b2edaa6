# SPDX-License-Identifier: GPL-2.0-only
"""What a form says about a panel, in the terms of our binding."""

from dataclasses import dataclass, field

from .. import InputError
from ..ranged import CLOCK
from ..typed import Range

# The properties of a panel-timing node. Each is its least, typical and most value.
TimingProperties = dict[str, Range]


@dataclass
class Description:
    """A figure that the form does not have is left empty."""

    # Completes "Written from ...".
    origin: str
    timing: TimingProperties = field(default_factory=dict)
    mapping: str = ""
    links: int = 0
    size_mm: tuple[int, int] = (0, 0)
    # The least time of each span, by its property in power-sequence.
    least_ms: dict[str, int] = field(default_factory=dict)
    # Whole sentences: what was assumed or left out, and what else the user must do.
    notes: list[str] = field(default_factory=list)


def fixed(values: dict[str, int]) -> TimingProperties:
    """For a form that has one value of each figure, and no range."""
    return {name: (value, value, value) for name, value in values.items()}


def axis_from_edges(axis: str, active: int, sync_start: int, sync_end: int,
                    total: int) -> dict[str, int]:
    """Modelines and DRM modes count each edge from the first active pixel."""
    if not active <= sync_start <= sync_end <= total:
        direction = "horizontal" if axis == "h" else "vertical"
        raise InputError(
            f"the {direction} figures {active} {sync_start} {sync_end} {total} are out "
            "of order: they must be active, sync start, sync end and total")
    return {f"{axis}active": active, f"{axis}front-porch": sync_start - active,
            f"{axis}sync-len": sync_end - sync_start,
            f"{axis}back-porch": total - sync_end}


def timing_from_edges(clock_hz: int, edges: list[int]) -> TimingProperties:
    """`edges` has the four horizontal figures, and then the four vertical ones."""
    return fixed({CLOCK: clock_hz} | axis_from_edges("h", *edges[:4])
                 | axis_from_edges("v", *edges[4:]))


def mapping_name(is_jeida: bool, bits: int) -> str:
    """With 18 bits there is only one order, which the binding calls JEIDA."""
    return f"jeida-{bits}" if is_jeida or bits == 18 else f"vesa-{bits}"


@dataclass(frozen=True)
class Choice:
    """Which of a file's several panels the user wants, and the option that says so."""

    name: str = ""
    option: str = "--node "

    def refusal(self, fitting: int, kind: str, names: list[str]) -> InputError:
        problem = (f"it has {fitting} {kind}s" if fitting
                   else f"it has no {kind} called {self.name!r}")
        return InputError(f"{problem}; choose "
                          + " or ".join(self.option + name for name in names))

    def among(self, names: list[str], kind: str) -> str:
        fitting = [name for name in names if self.name.lower() in ("", name)]
        if len(fitting) != 1:
            raise self.refusal(len(fitting), kind, names)
        return fitting[0]
