# SPDX-License-Identifier: GPL-2.0-only
"""A kernel's source: from Debian's linux-source packages, or the user's own tree."""

import os
import re
from pathlib import Path

from rig.build import settings
from rig.build.archive import Archive, NotOffered, Package, readable
from rig.host import (CACHE, RigError, cached, check_make_can_use, is_complete, run,
                      say, say_once)

PREFIX = "linux-source-"


def source(pin: str) -> Path:
    """The source tree for a setting such as KERNEL_LTS."""
    if pin == "KERNEL_LTS" and os.environ.get("KERNEL_SRC"):
        return _own_source(Path(os.environ["KERNEL_SRC"]).expanduser())
    version, suites = settings.version_and_suites(pin)
    # What is in the cache needs no network, even if the archive has dropped it.
    for suite in suites:
        if is_complete(_folder(version, suite)):
            return _folder(version, suite) / f"{PREFIX}{version}"

    archive, package = _find(pin)
    folder = _folder(package.name.removeprefix(PREFIX), archive.suite)
    with cached(folder) as stale:
        if stale:
            unpack(archive, package, folder)
    return folder / package.name


def _folder(version: str, suite: str) -> Path:
    return CACHE / "source" / f"{version}-{suite}"


def _find(pin: str) -> tuple[Archive, Package]:
    version, suites = settings.version_and_suites(pin)
    wanted = f"{PREFIX}{version}"
    lacks = []
    for archive in readable(suites):
        offered = archive.find(rf"{PREFIX}\d+\.\d+")
        for package in offered:
            if package.name == wanted:
                return archive, package
        # Backports keep a kernel only until the next one comes.
        if pin == "KERNEL_MAINLINE" and offered and archive.suite == suites[-1]:
            say_once(f"{wanted} is not in {archive.suite}, so taking the newest "
                     f"there, {offered[0].name}.")
            return archive, offered[0]
        names = ", ".join(sorted({package.name for package in offered}))
        lacks.append(f"{archive.suite}, which has {names or 'no kernel source'}")
    raise NotOffered(f"{wanted} is not in {', or in '.join(lacks)}. Change "
                     f"{pin}=VERSION/SUITE, on the make command line or in "
                     "rig/kernels.mk.")


def unpack(archive: Archive, package: Package, folder: Path, *tar_words: str) -> None:
    """The download is kept, since the demo and the tests unpack different parts."""
    download = CACHE / "download" / f"{package.name}_{package.version}"
    with cached(download) as stale:
        if stale:
            archive.unpack([str(package)], download)
    say(f"Unpacking {package.name}")
    run(["tar", "-xf", download / f"usr/src/{package.name}.tar.xz", "-I", "xz -T0",
         *tar_words], cwd=folder)


def _own_source(tree: Path) -> Path:
    if not (tree / "scripts/kconfig").is_dir() or not (tree / "mm").is_dir():
        raise RigError(f"KERNEL_SRC={tree} is not a kernel source tree: "
                       "name the folder that holds its top Makefile.")
    if (tree / ".config").exists():
        raise RigError(f"KERNEL_SRC={tree} has been built in place, and "
                       "the rig builds outside the tree: name a clean copy.")
    check_make_can_use(tree.resolve(), "Move the tree that KERNEL_SRC names.")
    return tree.resolve()


def version_of(tree: Path) -> str:
    return ".".join(re.findall(r"^(?:VERSION|PATCHLEVEL|SUBLEVEL) = (\d+)",
                               (tree / "Makefile").read_text(), re.M))
