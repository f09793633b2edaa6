# SPDX-License-Identifier: GPL-2.0-only
"""Build the project's modules, in the cache, for one kernel."""

import functools
import os
import shutil
from collections.abc import Callable
from pathlib import Path

from rig.build.kernel import Kernel
from rig.host import CACHE, ROOT, digest, locked, run

SOURCES = ["Kbuild", "drivers", "include", "kunit", "rig/module"]
PRODUCT = ["panel-lvds-tv", "lvds-splitter", "lg-tv-backlight"]
TESTS = "CONFIG_LVDS_TV_KUNIT_TEST=m"


def _sources() -> list[Path]:
    """The checkout may hold what a user's own build left."""
    files = [path for name in SOURCES
             for path in [ROOT / name, *(ROOT / name).rglob("*")]]
    return [path.relative_to(ROOT) for path in files
            if path.name in ("Kbuild", "Makefile")
            or path.suffix in (".c", ".h", ".mk") and path.suffixes[0] != ".mod"]


def update(path: Path, text: str) -> None:
    """Leaves an unchanged file alone, so that make does too."""
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def write_sources(folder: Path, texts: dict[Path, str]) -> None:
    """Brings a build folder up to date with these files.

    If a file has gone since the last build, the folder is emptied: the old header
    could still be included, and the old module would still be loaded.
    """
    names = {str(name) for name in texts}
    listing = folder / ".sources"
    is_reusable = listing.exists() and set(listing.read_text().splitlines()) <= names
    if folder.exists() and not is_reusable:
        shutil.rmtree(folder)
    update(listing, "".join(f"{name}\n" for name in sorted(names)))
    for name, text in texts.items():
        update(folder / name, text)


def build(kernel: Kernel, *settings: str, variant: str = "",
          edit: Callable[[Path, str], str] | None = None,
          strict: bool = True) -> Path:
    """Build a copy of the sources, after `edit`; if `strict`, a warning is an error."""
    key = digest(str(ROOT), variant, *settings)
    folder = CACHE / "modules" / f"{kernel.build.name}-{key}"
    texts = {name: (ROOT / name).read_text() for name in _sources()}
    if edit:
        texts = {name: edit(name, text) for name, text in texts.items()}
    warnings = ["W=1", "KCFLAGS=-Werror"] if strict else []
    with locked(folder):
        write_sources(folder, texts)
        compile_in(kernel, folder, *warnings, *settings)
    return folder


def compile_in(kernel: Kernel, folder: Path, *settings: str) -> str:
    # Without a full build there is no list of symbols to resolve against.
    if not (kernel.build / "Module.symvers").exists():
        settings += ("KBUILD_MODPOST_WARN=1",)
    return run(kernel.make("-s", f"M={folder}", *settings, "modules"))


@functools.cache
def for_rig(kernel: Kernel) -> Path:
    """With the test modules, and with gcov under `make coverage`."""
    # The KUnit tests need a newer KUnit.
    if kernel.version.startswith("5."):
        return with_board(kernel)
    if os.environ.get("LVDS_TV_COVERAGE") and kernel.has("GCOV_KERNEL"):
        return build(kernel, TESTS, "GCOV_PROFILE=y")
    return build(kernel, TESTS)


def with_board(kernel: Kernel) -> Path:
    """The drivers and the rig's module. A user's compiler may have new warnings."""
    def edit(name: Path, text: str) -> str:
        return text + "obj-m += rig/module/\n" if name == Path("Kbuild") else text

    return build(kernel, variant="demo", edit=edit, strict=False)
