# SPDX-License-Identifier: GPL-2.0-only
"""What the rig has to know of a source."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path

from rig.board import dts

# The last value of each line and register, by its name in the log.
Levels = dict[str, int]
DRM = "drivers/gpu/drm/"


@dataclass(frozen=True)
class Slot:
    """Where a source sits on the board, and what it feeds."""

    address: int
    irq: int
    size: tuple[int, int]
    # For each output, the panel's port.
    inputs: tuple[int, ...]
    gate: str | None
    # The GPIO, without its flags, that takes a chip out of reset.
    awake: str

    def outputs(self, first_port: int) -> list[str]:
        return [dts.port(first_port + i, f"out{i}", f"in{port}")
                for i, port in enumerate(self.inputs)]


@dataclass(frozen=True)
class Output:
    mapping: str
    links: int
    swapped: bool = False


def mapping(eight_bits: int, jeida: int) -> str:
    return "jeida-18" if not eight_bits else "jeida-24" if jeida else "vesa-24"


class Source(ABC):
    compatible: str
    # Other chips with the same driver.
    kin: tuple[str, ...] = ()
    links = 2
    # The properties of its node that say how it drives the links.
    link_properties: tuple[str, ...] = ()
    # The kernel that the demo takes, and the patches that it needs there.
    kernel = "KERNEL_LTS"
    patches = ""
    # For each module, its C files in the kernel's tree; and their compiler flags.
    drivers: dict[str, list[str]] = {}
    flags = ""
    # The files in this folder that play its hardware.
    stand_ins: tuple[str, ...] = ()
    # How many bytes its registers take.
    window = 0x2000
    # Its least delay: the sleeps in its driver, and its bits on I2C at 400 kHz.
    delay_ms = 0
    # It drives the links even while it gets no pixels.
    has_own_clock = True
    # Something between controller and source logs "gate" as it passes pixels.
    gated = False

    def variant(self, compatible: list[str]) -> "Source":
        """What plays one of its kin."""
        return self

    def drivers_in(self, tree: Path) -> dict[str, list[str]]:
        """`drivers`, with any differences of this kernel tree."""
        return self.drivers

    @abstractmethod
    def nodes(self, slot: Slot) -> str:
        """The controller and the source, with the endpoints @_out0 and so on."""

    @abstractmethod
    def output(self, levels: Levels) -> Output | None:
        """What the registers say that it sends, if anything."""
