# SPDX-License-Identifier: GPL-2.0-only
"""What the demos share: the quickest machine for a source, and how a run is shown."""

import functools
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from scripts.lvds_tv import diagram

from . import borrowed, initramfs, kernel, modules, stock
from .host import ROOT, say
from .machine import Machine, card
from .model import Model
from .sources import Source

OUT = ROOT / "out"


def _is_packaged(chip: Source | None) -> bool:
    """Debian's kernel serves, unless the user or the source asks for another."""
    return ((not chip or chip.kernel == "KERNEL_LTS")
            and not os.environ.get("KERNEL_SRC")
            and kernel.setting("KERNEL_LTS") == kernel.default("KERNEL_LTS"))


def tree(chip: Source | None = None) -> Path:
    """The source of the kernel that machine() takes, or enough of it."""
    if _is_packaged(chip):
        return stock.excerpt()
    return kernel.source(chip.kernel if chip else "KERNEL_LTS")


@functools.cache
def _packaged_machine(chip: Source | None) -> Machine:
    # Downloading and unpacking leave the cores idle, so they run alongside.
    with ThreadPoolExecutor() as background:
        others = [background.submit(stock.excerpt),
                  background.submit(initramfs.layer, "base")]
        debian = stock.fetch()
        say(f"Building the drivers for Debian's Linux {debian.release}")
        ours = modules.with_board(debian.kernel)
        for job in others:
            job.result()
    files = sorted(ours.rglob("*.ko")) + debian.missing_drivers()
    wanted = list(stock.SUPPLIERS)
    if chip:
        files += borrowed.build(debian.kernel, chip, symbols=ours / "Module.symvers")
        wanted += filter(debian.kernel.has_module, chip.drivers)
    wanted += [name for file in files for name in stock.needs(file)]
    return Machine(debian.image, debian.release, files + debian.packaged(wanted))


@functools.cache
def built_machine(chip: Source | None) -> Machine:
    if not chip:
        return Machine.of(kernel.build())
    say(f"This takes Linux {kernel.setting(chip.kernel)}"
        + f" with patches/{chip.patches}" * bool(chip.patches)
        + ", built from source: about ten minutes, the first time.")
    return Machine.with_source(kernel.build(chip.kernel), chip,
                               borrowed.patches(chip.patches))


def machine(chip: Source | None) -> Machine:
    """With the driver of a source, or else for a transmitter."""
    return _packaged_machine(chip) if _is_packaged(chip) else built_machine(chip)


def show(model: Model, name: str, unjudged: list[str]) -> int:
    """Prints the verdict on the capture "frame", and returns the exit status."""
    panel, stem = model.pipeline.panel, OUT / name.lower()
    received = model.received("frame")
    wrong = received.differences(card(panel.size))
    files = diagram.write(stem, name, model.edges, model.verdict)
    received.image().save(f"{stem}.png")

    print(model.verdict.table())
    print(model.verdict.summary(unjudged))
    print(f"\nPixels that differ from the test card: {wrong}"
          + " (the panel is dark)" * (not received.pixels.any()))
    print(f"Picture:  {stem}.png\nSequence: {files[0]}\n          {files[1]}")
    return 1 if wrong or model.verdict.broken else 0
