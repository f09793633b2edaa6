# SPDX-License-Identifier: GPL-2.0-only
"""The machine that a demo boots: the one that is ready soonest for its source."""

import functools
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig.board.machine import Machine
from rig.build import (initramfs, kernel, modules, packaged_kernel, settings,
                       source_drivers)
from rig.build.archive import NotOffered, Unreadable
from rig.host import say, say_once
from rig.sources import Source


def is_packaged(chip: Source | None = None) -> bool:
    """Debian's kernel serves, unless the user or the source asks for another."""
    if os.environ.get("KERNEL_SRC") or (chip and chip.kernel != "KERNEL_LTS"):
        return False
    try:
        packaged_kernel.origin()
    except NotOffered as reason:
        say_once(f"{reason} Taking a kernel built from source instead.")
        return False
    except Unreadable:
        # An earlier run may have left the source. If not, this reports the mirror.
        kernel.source("KERNEL_LTS")
        say_once("Cannot read Debian's archive, so taking the source in the cache.")
        return False
    return True


def tree(chip: Source | None = None) -> Path:
    """The source of the kernel that machine() takes, or enough of it."""
    if is_packaged(chip):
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
        ours = modules.with_board(debian)
        for job in others:
            job.result()
    files = sorted(ours.rglob("*.ko")) + debian.missing_drivers()
    wanted = list(packaged_kernel.SUPPLIERS)
    if chip:
        files += source_drivers.build(debian, chip, symbols=ours / "Module.symvers")
        wanted += filter(debian.has_module, chip.drivers)
    wanted += [name for file in files for name in packaged_kernel.needs(file)]
    files += debian.packaged_modules(wanted)
    return Machine(debian.image, debian.release, files)


@functools.cache
def built_machine(chip: Source | None) -> Machine:
    if not chip:
        return Machine.of(kernel.build())
    patched = f" with patches/{chip.patches}" if chip.patches else ""
    say(f"This takes Linux {settings.value(chip.kernel)}{patched}, built from source: "
        "about ten minutes, the first time.")
    return Machine.with_source(kernel.build(chip.kernel), chip,
                               source_drivers.patches(chip.patches))


def machine(chip: Source | None) -> Machine:
    """With the driver of a source, or else for a transmitter."""
    return _packaged_machine(chip) if is_packaged(chip) else built_machine(chip)
