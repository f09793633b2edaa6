# SPDX-License-Identifier: GPL-2.0-only
"""Build U-Boot from Debian's source, with our patch and the rig's hardware."""

import functools
import shutil
import sys
import tempfile
from pathlib import Path

from rig.build import settings
from rig.build.archive import SOURCE, Archive, NotOffered, Package, readable
from rig.build.kernel import CROSS_COMPILE
from rig.host import (CACHE, JOBS, ROOT, RigError, cached, digest, is_complete, run,
                      run_with_progress)

# The oldest that scripts/make-u-boot-patch takes.
OLDEST = "2025.01"
CONFIG = ROOT / "rig/loader/u-boot.config"
BOARD = ROOT / "rig/loader/board"


def _source_folder(suite: str) -> Path:
    return CACHE / "source" / f"u-boot-{suite}"


def _find() -> tuple[Archive, Package]:
    lacks = []
    for archive in readable(settings.suites(), SOURCE):
        offered = archive.find_source("u-boot")
        if offered and offered[0].version >= OLDEST:
            return archive, offered[0]
        lacks.append(f"{archive.suite} has {offered[0].version if offered else 'none'}")
    raise NotOffered(f"The rig needs U-Boot {OLDEST} or later, but Debian's "
                     f"{' and '.join(lacks)}. Add a newer suite to DEBIAN_SUITES, on "
                     "the make command line or in rig/kernels.mk.")


def source() -> Path:
    """From the first of DEBIAN_SUITES whose U-Boot is new enough."""
    for suite in settings.suites():
        if is_complete(_source_folder(suite)):
            return _source_folder(suite)

    archive, package = _find()
    folder = _source_folder(archive.suite)
    with cached(folder) as stale:
        if stale:
            archive.unpack_source(package, folder)
    return folder


def patch(tree: Path) -> str:
    """What `make u-boot-patch` writes."""
    with tempfile.NamedTemporaryFile("r") as file:
        run([sys.executable, ROOT / "scripts/make-u-boot-patch", tree, file.name])
        return file.read()


def _prepare(pristine: Path, patch_text: str, tree: Path) -> None:
    # Hard links are quick. patch replaces each file, so the original stays as it is.
    run(["cp", "--archive", "--link", pristine, tree])
    run(["patch", "--strip=1"], cwd=tree, stdin=patch_text)
    shutil.copytree(BOARD, tree / "drivers/rig")
    (tree / "drivers/Makefile").unlink()
    (tree / "drivers/Makefile").write_text(
        (pristine / "drivers/Makefile").read_text() + "obj-y += rig/\n")


def _compile(tree: Path, log: Path) -> None:
    make: list[str | Path] = ["make", JOBS, "-C", tree, "DTC=dtc",
                              f"CROSS_COMPILE={CROSS_COMPILE['arm64']}"]
    run([*make, f"KCONFIG_ALLCONFIG={CONFIG}", "allnoconfig"])
    # The image needs only this one of U-Boot's tools, which are slow to build.
    run(["gcc", "-DUSE_HOSTCC", "-idirafter", "include", "-o", "tools/relocate-rela",
         "tools/relocate-rela.c"], cwd=tree)
    run_with_progress("Building U-Boot",
                      [*make, "--assume-old=tools", "u-boot.bin"], log)
    if "CONFIG_PANEL_LVDS_TV=y" not in (tree / ".config").read_text():
        raise RigError("This U-Boot left the panel driver out: add what its Kconfig "
                       f"depends on to {CONFIG}.")


@functools.cache
def image() -> Path:
    """Only the image and the log are kept, so an interrupted build starts anew."""
    pristine = source()
    patch_text = patch(pristine)
    key = digest(pristine.name, patch_text,
                 *(file.read_bytes() for file in [CONFIG, *sorted(BOARD.iterdir())]))
    folder = CACHE / "u-boot" / key
    with cached(folder) as stale:
        if stale:
            tree = folder / "tree"
            _prepare(pristine, patch_text, tree)
            _compile(tree, folder / "log")
            shutil.copy(tree / "u-boot.bin", folder)
            shutil.rmtree(tree)
    return folder / "u-boot.bin"
