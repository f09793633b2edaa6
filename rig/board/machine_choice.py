# SPDX-License-Identifier: GPL-2.0-only
"""The machine that a demo boots: the one that is ready soonest for its source."""

import functools
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig.board.machine import Machine
from rig.build import initramfs, kernel, modules, packaged_kernel, source_drivers
from rig.host import say
from rig.sources import Source


def _is_packaged(chip: Source | None) -> bool:
    """Debian's kernel serves, unless the user or the source asks for another."""
    return ((not chip or chip.kernel == "KERNEL_LTS")
            and not os.environ.get("KERNEL_SRC")
            and kernel.setting("KERNEL_LTS") == kernel.default("KERNEL_LTS"))


def tree(chip: Source | None = None) -> Path:
    """The source of the kernel that machine() takes, or enough of it."""
    if _is_packaged(chip):
        return packaged_kernel.excerpt()
    return kernel.source(chip.kernel if chip else "KERNEL_LTS")


@functools.cache
def _packaged_machine(chip: Source | None) -> Machine:
    # Downloading and unpacking leave the cores idle, so they run alongside.
    with ThreadPoolExecutor() as background:
        others = [background.submit(packaged_kernel.excerpt),
                  background.submit(initramfs.layer, "base")]
        debian = packaged_kernel.fetch()
        say(f"Building the drivers for Debian's Linux {debian.release}")
        ours = modules.with_board(debian.kernel)
        for job in others:
            job.result()
    files = sorted(ours.rglob("*.ko")) + debian.missing_drivers()
    wanted = list(packaged_kernel.SUPPLIERS)
    if chip:
        files += source_drivers.build(debian.kernel, chip,
                                      symbols=ours / "Module.symvers")
        wanted += filter(debian.kernel.has_module, chip.drivers)
    wanted += [name for file in files for name in packaged_kernel.needs(file)]
    return Machine(debian.image, debian.release, files + debian.packaged(wanted))


@functools.cache
def built_machine(chip: Source | None) -> Machine:
    if not chip:
        return Machine.of(kernel.build())
    say(f"This takes Linux {kernel.setting(chip.kernel)}"
        + f" with patches/{chip.patches}" * bool(chip.patches)
        + ", built from source: about ten minutes, the first time.")
    return Machine.with_source(kernel.build(chip.kernel), chip,
                               source_drivers.patches(chip.patches))


def machine(chip: Source | None) -> Machine:
    """With the driver of a source, or else for a transmitter."""
    return _packaged_machine(chip) if _is_packaged(chip) else built_machine(chip)
