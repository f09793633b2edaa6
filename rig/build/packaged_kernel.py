# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own arm64 kernel, which boots without being built."""

import re
from dataclasses import dataclass
from pathlib import Path

from rig.build import kernel_source, modules, packaged_headers, settings
from rig.build.archive import NotOffered, archive, host_architecture
from rig.build.kernel import Kernel
from rig.build.kernel_packages import KernelPackages, newest_complete
from rig.host import CACHE, cached, digest, is_complete, locked, run

# What the rig wants of the source: drivers to build, and what a board's tree includes.
EXCERPT = ["Makefile", "arch/arm/boot/dts", "arch/arm64/boot/dts",
           "drivers/pwm/pwm-gpio.c", "include/dt-bindings", "include/uapi/linux",
           "scripts/dtc/include-prefixes",
           *(f"drivers/gpu/drm/{name}"
             for name in ("bridge", "mxsfb", "panel", "rockchip"))]
# The packaged modules that any board may need.
SUPPLIERS = ["fixed", "gpio_backlight", "lvds-codec", "pwm_bl", "spi-gpio"]


@dataclass(frozen=True)
class PackagedKernel(Kernel):
    """Headers in the place of a build. Its source is there once excerpt() has run."""

    # Where its packages are unpacked.
    root: Path = Path()

    @property
    def release(self) -> str:
        return self.build.name.removeprefix("linux-headers-")

    @property
    def image(self) -> Path:
        return self.root / f"boot/vmlinuz-{self.release}"

    @property
    def module_folder(self) -> Path:
        # Debian 13 has moved /lib into /usr.
        old = self.root / "lib/modules" / self.release
        is_old = (old / "modules.order").exists()
        return old if is_old else self.root / "usr/lib/modules" / self.release

    def has_module(self, name: str) -> bool:
        # Debian builds that one without LVDS.
        return name != "rockchipdrm" and super().has_module(name)

    def make(self, *words: str) -> list[str]:
        """Debugging information would take a third of the time, and pahole."""
        return super().make("CONFIG_DEBUG_INFO=", "CONFIG_DEBUG_INFO_BTF_MODULES=",
                            *words)

    def packaged_modules(self, names: list[str]) -> list[Path]:
        """Those of the named modules that exist, and what they need."""
        found = {re.sub(r"\.ko.*", "", path.name).replace("-", "_"): path
                 for path in self.module_folder.rglob("*.ko*")}
        wanted = [name.replace("-", "_") for name in names]
        for name in wanted:
            if name in found:
                wanted += sorted(set(needs(found[name])) - set(wanted))
        return [found[name] for name in dict.fromkeys(wanted) if name in found]

    def missing_drivers(self) -> list[Path]:
        """What the rig needs and Debian does not build, from Debian's source."""
        drivers = excerpt() / "drivers"
        texts = {Path(file.name): file.read_text() for file in [
            *drivers.glob("gpu/drm/mxsfb/lcdif_*"), drivers / "pwm/pwm-gpio.c"]}
        texts[Path("Kbuild")] = ("obj-m := imx-lcdif.o pwm-gpio.o\n"
                                 "imx-lcdif-y := lcdif_drv.o lcdif_kms.o\n")
        folder = CACHE / "modules" / f"{self.release}-missing-{digest(str(self.root))}"
        with locked(folder):
            modules.write_sources(folder, texts)
            modules.compile_in(self, folder)
        return list(folder.glob("*.ko"))


def needs(module: Path) -> list[str]:
    listed = run(["/sbin/modinfo", "-F", "depends", module])
    return re.findall(r"\w+", listed.replace("-", "_"))


@dataclass(frozen=True)
class Origin:
    """Which kernel this is: enough to find its files, and the source that matches."""

    suite: str
    release: str
    package_version: str


def _root() -> Path:
    version, suites = settings.version_and_suites("KERNEL_LTS")
    return CACHE / "packaged" / "-".join([version, *suites])


def _packages() -> KernelPackages:
    version, suites = settings.version_and_suites("KERNEL_LTS")
    # EXCERPT and the missing drivers are those of one version.
    known = settings.default("KERNEL_LTS").partition("/")[0]
    if version != known:
        raise NotOffered(f"The rig boots Debian's packages only for Linux {known}.")
    return newest_complete(version, tuple(suites))


def origin() -> Origin:
    """Of the kernel in the cache, or else of the one that fetch() will download."""
    if is_complete(_root()):
        return Origin(*(_root() / "origin").read_text().split())
    packages = _packages()
    return Origin(packages.suite, packages.release, packages.headers.version)


def _excerpt_folder() -> Path:
    return CACHE / "packaged" / f"source-{origin().package_version}-{digest(*EXCERPT)}"


def excerpt() -> Path:
    """A few folders of the source. All of it would take much longer to unpack."""
    folder = _excerpt_folder()
    with cached(folder) as stale:
        if stale:
            _unpack_excerpt(origin(), folder)
    return folder


def _unpack_excerpt(kernel: Origin, folder: Path) -> None:
    """Of the kernel's own version if the archive still has that, or else the newest."""
    version, _ = settings.version_and_suites("KERNEL_LTS")
    name, suite = f"linux-source-{version}", archive(kernel.suite)
    offered = suite.find(re.escape(name))
    if not offered:
        raise NotOffered(f"Debian's {kernel.suite} has no {name}.")
    matching = [package for package in offered
                if package.version == kernel.package_version]
    package = matching[0] if matching else offered[0]
    kernel_source.unpack(suite, package, folder, "--strip-components=1",
                         *(f"{name}/{path}" for path in EXCERPT))


def fetch() -> PackagedKernel:
    root = _root()
    with cached(root) as stale:
        if stale:
            _unpack_kernel(_packages(), root)
    headers = _headers(root, origin().release)
    return PackagedKernel(_excerpt_folder(), headers, root=root)


def _headers(root: Path, release: str) -> Path:
    return root / f"usr/src/linux-headers-{release}"


def _unpack_kernel(packages: KernelPackages, root: Path) -> None:
    for_arm64 = [packages.image, packages.headers, packages.common_headers]
    archive(packages.suite).unpack([str(package) for package in for_arm64], root)
    host = archive(packages.suite, host_architecture())
    host.unpack([str(packages.kbuild)], root)
    host.unpack(["libc6"], root / "libc")
    packaged_headers.adapt(_headers(root, packages.release), root, root / "libc")
    (root / "origin").write_text(
        f"{packages.suite} {packages.release} {packages.headers.version}\n")
