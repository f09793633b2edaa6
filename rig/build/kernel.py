# SPDX-License-Identifier: GPL-2.0-only
"""Fetch, configure and build kernels, cached by version and configuration."""

import functools
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from rig.build.archive import archive
from rig.host import (CACHE, JOBS, ROOT, RigError, cached, digest, run,
                      run_with_progress, say)

CROSS_COMPILE = {
    "arm64": "aarch64-linux-gnu-",
    "arm": "arm-linux-gnueabihf-",
    "x86_64": "x86_64-linux-gnu-",
}
# The fragments in rig/config/ that make each kind of kernel.
FLAVOURS = {
    "base": ["base"],
    "small": ["base", "small"],
    "rig": ["base", "rig", "sockets"],
    "sanitize": ["base", "rig", "sanitize", "hibernate"],
}


def default(name: str) -> str:
    defaults: dict[str, str] = dict(re.findall(
        r"^export (\w+) \?= (.*)$", (ROOT / "rig/kernels.mk").read_text(), re.M))
    return defaults[name]


def setting(name: str) -> str:
    """A value from the environment, or its default from rig/kernels.mk."""
    return os.environ.get(name) or default(name)


def unpack_source(package: str, suite: str, folder: Path, *tar_words: str) -> None:
    archive(suite).unpack([package], folder)
    say(f"Unpacking {package}")
    run(["tar", "-xf", f"usr/src/{package}.tar.xz", "-I", "xz -T0", *tar_words],
        cwd=folder)
    shutil.rmtree(folder / "usr")


def source(pin: str) -> Path:
    """The source tree for a setting such as KERNEL_LTS."""
    if pin == "KERNEL_LTS" and os.environ.get("KERNEL_SRC"):
        return _own_source(Path(os.environ["KERNEL_SRC"]).expanduser())
    version, _, suite = setting(pin).partition("/")
    if not suite:
        raise RigError(f"{pin}={version} names no suite: write "
                       "VERSION/SUITE, such as 6.12/bookworm.")
    package = f"linux-source-{version}"
    folder = CACHE / "source" / f"{version}-{suite}"
    with cached(folder) as stale:
        if stale:
            offered = archive(suite).names("linux-source-")
            if package not in offered:
                raise RigError(
                    f"{package} is not in {suite}, which has "
                    f"{', '.join(offered) or 'no kernel source'}. Change "
                    f"{pin}=VERSION/SUITE, on the make command line or in "
                    "rig/kernels.mk.")
            unpack_source(package, suite, folder)
    return folder / package


def _own_source(tree: Path) -> Path:
    if not (tree / "scripts/kconfig").is_dir() or not (tree / "mm").is_dir():
        raise RigError(f"KERNEL_SRC={tree} is not a kernel source tree: "
                       "name the folder that holds its top Makefile.")
    if (tree / ".config").exists():
        raise RigError(f"KERNEL_SRC={tree} has been built in place, and "
                       "the rig builds outside the tree: name a clean copy.")
    return tree.resolve()


def version_of(tree: Path) -> str:
    return ".".join(re.findall(r"^(?:VERSION|PATCHLEVEL|SUBLEVEL) = (\d+)",
                               (tree / "Makefile").read_text(), re.M))


@dataclass(frozen=True)
class Kernel:
    source: Path
    build: Path
    arch: str = "arm64"

    @property
    def version(self) -> str:
        return version_of(self.source)

    @property
    def image(self) -> Path:
        return self.build / "arch/arm64/boot/Image"

    @property
    def release(self) -> str:
        header = (self.build / "include/generated/utsrelease.h").read_text()
        return header.split('"')[1]

    @property
    def module_folder(self) -> Path:
        return self.build

    def has(self, option: str) -> bool:
        config = (self.build / ".config").read_text()
        return f"\nCONFIG_{option}=" in config

    def has_module(self, name: str) -> bool:
        """Built in, or not."""
        return any(f"/{name}." in (self.module_folder / file).read_text()
                   for file in ("modules.order", "modules.builtin"))

    def make(self, *words: str) -> list[str]:
        return ["make", JOBS, "-C", str(self.build), f"ARCH={self.arch}",
                f"CROSS_COMPILE={CROSS_COMPILE[self.arch]}", *words]


def _options(tree: Path, flavour: str) -> str:
    text = "".join((ROOT / f"rig/config/{name}.config").read_text()
                   for name in FLAVOURS[flavour])
    # Some stable kernels do not link with NET alone; INET costs minutes.
    header = (tree / "include/net/request_sock.h").read_text()
    if "CONFIG_NET=y" in text and "void __reqsk_free(struct request_sock " \
            "*req);" in header and (tree / "net/core/request_sock.c").exists():
        text += "CONFIG_INET=y\n"
    # Newer kernels need this where two devices name one GPIO.
    if "rig" in FLAVOURS[flavour] and (tree / "drivers/gpio/gpiolib-shared.c").exists():
        text += "CONFIG_GPIO_SHARED_PROXY=y\n"
    return "".join(re.findall(r"^CONFIG_.*\n", text, re.M))


def _configure(kernel: Kernel, options: str) -> None:
    wanted = kernel.build / "wanted.config"
    wanted.write_text(options)
    run(["make", "-C", kernel.source, f"O={kernel.build}",
         *kernel.make(f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig")[4:]])


def plain() -> Kernel:
    """Optimised for size as tinyconfig is, and without any debugging."""
    return build("KERNEL_LTS", "small", without=("DEBUG_FS",))


@functools.cache
def build(pin: str = "KERNEL_LTS", flavour: str = "rig",
          arch: str = "arm64", without: tuple[str, ...] = ()) -> Kernel:
    """A bootable kernel or, without "rig", only what modules compile against."""
    tree = source(pin)
    options = "".join(
        line for line in _options(tree, flavour).splitlines(keepends=True)
        if line.removeprefix("CONFIG_").split("=")[0] not in without)
    name = f"{version_of(tree)}-{arch}-{flavour}"
    kernel = Kernel(
        tree, CACHE / "kernel" / f"{name}-{digest(str(tree), options)}", arch)
    with cached(kernel.build) as stale:
        if stale:
            _configure(kernel, options)
        # A user's own tree may have been edited since the last run.
        if stale or not tree.is_relative_to(CACHE):
            targets = (["Image", "modules"] if "rig" in FLAVOURS[flavour]
                       else ["modules_prepare"])
            # A vendor's panel-simple may call its SoC's driver, which is left out.
            if not tree.is_relative_to(CACHE):
                targets.append("KBUILD_MODPOST_WARN=1")
            run_with_progress(f"Building Linux {name}",
                              kernel.make(*targets), kernel.build / "log")
    return kernel
