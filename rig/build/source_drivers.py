# SPDX-License-Identifier: GPL-2.0-only
"""Build a source's own driver from the kernel's tree, when it is first needed."""

import functools
import shutil
import tempfile
from pathlib import Path

from rig.build import modules
from rig.build.kernel import Kernel
from rig.host import CACHE, ROOT, RigError, digest, locked, run
from rig.sources import Source

COMPAT = ("-I$(src)/drivers/compat/include -include $(src)/drivers/compat/compat.h "
          "$(lvds-tv-features)")


def patches(folder: str) -> tuple[Path, ...]:
    """The patches for one driver, in their order."""
    return tuple(sorted((ROOT / "patches" / folder).glob("*.patch"))) if folder else ()


def _drivers(kernel: Kernel, source: Source) -> dict[str, list[str]]:
    """Those that the kernel was not built with."""
    drivers = {name: files for name, files in source.drivers_in(kernel.source).items()
               if not kernel.has_module(name)}
    for file in (file for files in drivers.values() for file in files):
        if not (kernel.source / file).exists():
            raise RigError(f"Linux {kernel.version} has no {file}: try this "
                           f"source on {source.kernel}.")
    return drivers


def _kbuild(drivers: dict[str, list[str]], source: Source) -> str:
    """Only the stand-ins get the compat headers: the drivers are as they come."""
    lines = ["include $(src)/drivers/compat/features.mk",
             f"subdir-ccflags-y += {source.flags}"]
    lines += [f"CFLAGS_rig/sources/{name}.o := {COMPAT} -Werror"
              for name in source.stand_ins]
    for name, files in (drivers | {f"rig-{name}": [f"rig/sources/{name}.c"]
                                   for name in source.stand_ins}).items():
        lines += [f"obj-m += {name}.o",
                  f"{name}-y := " + " ".join(file[:-1] + "o" for file in files)]
    return "\n".join(lines) + "\n"


def apply_patch(patch: Path, folder: Path, version: str) -> None:
    # Without --forward, patch would undo a change that the kernel already has.
    try:
        run(["patch", "-p1", "--fuzz=0", "--batch", "--forward",
             "--no-backup-if-mismatch", "-i", patch], cwd=folder)
    except RigError as error:
        reason = str(error).partition("\n")[2]
        raise RigError(f"{patch} does not apply to Linux {version}:\n{reason}"
                       "Rebase the patch, or delete it if the kernel now has the "
                       "change.") from error


@functools.cache
def build(kernel: Kernel, source: Source, patches: tuple[Path, ...] = (),
          symbols: Path | None = None) -> list[Path]:
    """The driver's modules, with `patches` applied, and those of its stand-ins.

    A kernel that checks symbols' versions needs the rig module's `symbols`.
    """
    drivers = _drivers(kernel, source)
    if not drivers and not source.stand_ins:
        return []
    theirs = [kernel.source / file for files in drivers.values() for file in files]
    theirs += [header for parent in {file.parent for file in theirs}
               for header in parent.glob("*.h")]
    ours = [ROOT / f"rig/sources/{name}.c" for name in source.stand_ins]
    ours += [*ROOT.glob("rig/*/*.h"), *ROOT.glob("drivers/compat/**/*.[hm]*")]
    kbuild = _kbuild(drivers, source)
    key = digest(str(ROOT), kbuild, *(patch.name for patch in patches))
    folder = CACHE / "modules" / f"{kernel.build.name}-source-{key}"
    with locked(folder), tempfile.TemporaryDirectory() as scratch:
        for top, files in [(kernel.source, theirs), (ROOT, ours)]:
            for file in files:
                copy = scratch / file.relative_to(top)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(file, copy)
        for patch in patches:
            apply_patch(patch, Path(scratch), kernel.version)
        texts = {copy.relative_to(scratch): copy.read_text()
                 for copy in Path(scratch).rglob("*.*")}
        modules.write_sources(folder, texts | {Path("Kbuild"): kbuild})
        # The stand-ins call the rig's module, which is built elsewhere.
        modules.compile_in(kernel, folder, "KBUILD_MODPOST_WARN=1",
                           f"KBUILD_EXTRA_SYMBOLS={symbols or ''}")
    return sorted(folder.glob("*.ko"))
