# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own arm64 kernel, which boots without being built."""

import functools
import re
from dataclasses import dataclass
from pathlib import Path

from rig.build import modules
from rig.build.archive import archive, host_architecture
from rig.build.kernel import Kernel, setting, unpack_source
from rig.host import CACHE, RigError, cached, digest, locked, run

# What the rig wants of the source: drivers to build, and what a board's tree includes.
EXCERPT = ["Makefile", "arch/arm/boot/dts", "arch/arm64/boot/dts",
           "drivers/pwm/pwm-gpio.c", "include/dt-bindings", "include/uapi/linux",
           "scripts/dtc/include-prefixes",
           *(f"drivers/gpu/drm/{name}"
             for name in ("bridge", "mxsfb", "panel", "rockchip"))]
# The packaged modules that any board may need.
SUPPLIERS = ["fixed", "gpio_backlight", "lvds-codec", "pwm_bl", "spi-gpio"]


@dataclass(frozen=True)
class Packaged(Kernel):
    """Headers in the place of a build. Its source is there once excerpt() has run."""

    installed: Path = Path()

    @property
    def module_folder(self) -> Path:
        return self.installed

    def has_module(self, name: str) -> bool:
        # Debian builds that one without LVDS.
        return name != "rockchipdrm" and super().has_module(name)

    def make(self, *words: str) -> list[str]:
        """Debugging information would take a third of the time, and pahole."""
        return super().make("CONFIG_DEBUG_INFO=", "CONFIG_DEBUG_INFO_BTF_MODULES=",
                            *words)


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
    def kernel(self) -> Packaged:
        return Packaged(_excerpt_folder(), self.headers,
                        installed=self.root / "lib/modules" / self.release)

    def packaged(self, names: list[str]) -> list[Path]:
        """Those of the named modules that exist, and what they need."""
        found = {re.sub(r"\.ko.*", "", path.name).replace("-", "_"): path
                 for path in self.kernel.module_folder.rglob("*.ko*")}
        wanted = [name.replace("-", "_") for name in names]
        for name in wanted:
            if name in found:
                wanted += sorted(set(needs(found[name])) - set(wanted))
        return [found[name] for name in dict.fromkeys(wanted) if name in found]

    def missing_drivers(self) -> list[Path]:
        """What the rig needs and Debian does not build, from Debian's source."""
        drivers = excerpt() / "drivers"
        folder = CACHE / "modules" / f"{self.release}-missing"
        with locked(folder):
            for file in [*drivers.glob("gpu/drm/mxsfb/lcdif_*"),
                         drivers / "pwm/pwm-gpio.c"]:
                modules.update(folder / file.name, file.read_text())
            modules.update(folder / "Kbuild", "obj-m := imx-lcdif.o pwm-gpio.o\n"
                           "imx-lcdif-y := lcdif_drv.o lcdif_kms.o\n")
            modules.compile_in(self.kernel, folder)
        return list(folder.glob("*.ko"))


def needs(module: Path) -> list[str]:
    listed = run(["/sbin/modinfo", "-F", "depends", module])
    return re.findall(r"\w+", listed.replace("-", "_"))


def _version_and_suite() -> tuple[str, str]:
    version, _, suite = setting("KERNEL_LTS").partition("/")
    return version, suite


def _excerpt_folder() -> Path:
    return CACHE / "stock" / "-".join([*_version_and_suite(), digest(*EXCERPT)])


def excerpt() -> Path:
    """A few folders of the source. All of it would take much longer to unpack."""
    (version, suite), folder = _version_and_suite(), _excerpt_folder()
    package = f"linux-source-{version}"
    with cached(folder) as stale:
        if stale:
            unpack_source(package, suite, folder, "--strip-components=1",
                          *(f"{package}/{name}" for name in EXCERPT))
    return folder


@functools.cache
def fetch() -> Stock:
    version, suite = _version_and_suite()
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
    others = arm64.depends(headers)
    arm64.unpack([headers.replace("headers", "image"), headers]
                 + [name for name in others if name.endswith("-common")], folder)
    # The build's helper programs run on the host.
    archive(suite, host_architecture()).unpack(
        [name for name in others if "kbuild" in name], folder)
    [build] = folder.glob("usr/src/*-arm64")
    # Other hosts than Debian 12 have another gcc.
    for name, old, new in [("Makefile", " /usr/src/", f" {folder}/usr/src/"),
                           (".kernelvariables", r"gcc-\d+", "gcc")]:
        (build / name).write_text(re.sub(old, new, (build / name).read_text()))
