# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own arm64 kernel and headers, unpacked into the cache."""

import functools
import re
from dataclasses import dataclass
from pathlib import Path

from . import modules
from .debian import archive
from .host import CACHE, RigError, cached, run
from .kernel import Kernel, setting, source


@dataclass(frozen=True)
class Stock:
    root: Path
    release: str

    @property
    def image(self) -> Path:
        return self.root / f"boot/vmlinuz-{self.release}"

    @property
    def headers(self) -> Path:
        return self.root / f"usr/src/linux-headers-{self.release}"

    @property
    def kernel(self) -> Kernel:
        return Kernel(self.headers, self.headers)

    def packaged(self, names: list[str]) -> list[Path]:
        """Those of the named modules that exist, and what they need."""
        found = {re.sub(r"\.ko.*", "", path.name).replace("-", "_"): path
                 for path in self.root.rglob("*.ko*")}
        wanted = [name.replace("-", "_") for name in names]
        for name in wanted:
            if name in found:
                needs = run(["/sbin/modinfo", "-F", "depends", found[name]])
                wanted += set(re.findall(r"\w+", needs.replace("-", "_"))
                              ) - set(wanted)
        return [found[name] for name in wanted if name in found]

    def missing_drivers(self) -> list[Path]:
        """What the rig needs and Debian does not build, from Debian's source."""
        drivers = source("KERNEL_LTS") / "drivers"
        folder = CACHE / "modules" / f"{self.release}-missing"
        for file in [*drivers.glob("gpu/drm/mxsfb/lcdif_*"),
                     drivers / "pwm/pwm-gpio.c"]:
            modules.update(folder / file.name, file.read_text())
        modules.update(folder / "Kbuild", "obj-m := imx-lcdif.o pwm-gpio.o\n"
                       "imx-lcdif-y := lcdif_drv.o lcdif_kms.o\n")
        modules.compile_in(self.kernel, folder)
        return list(folder.glob("*.ko"))


@functools.cache
def fetch() -> Stock:
    version, _, suite = setting("KERNEL_LTS").partition("/")
    folder = CACHE / "stock" / f"{version}-{suite}"
    with cached(folder) as stale:
        if stale:
            _unpack(version, suite, folder)
    [image] = folder.glob("boot/vmlinuz-*")
    return Stock(folder, image.name.removeprefix("vmlinuz-"))


def _unpack(version: str, suite: str, folder: Path) -> None:
    arm64, meta = archive(suite), f"linux-headers-{version}-arm64"
    if meta not in arm64.names(meta):
        raise RigError(f"{meta} is not in {suite}. Change KERNEL_LTS="
                       "VERSION/SUITE, on the make command line or in "
                       "rig/kernels.mk.")
    headers = arm64.depends(meta)[0]
    needs = arm64.depends(headers)
    arm64.unpack([headers, headers.replace("headers", "image")]
                 + [name for name in needs if name.endswith("-common")], folder)
    # The build's helper programs run on the host.
    host = run(["dpkg", "--print-architecture"]).strip()
    archive(suite, host).unpack(
        [name for name in needs if "kbuild" in name], folder)
    for makefile in folder.glob("usr/src/*-arm64/Makefile"):
        makefile.write_text(makefile.read_text().replace(
            " /usr/src/", f" {folder}/usr/src/"))
