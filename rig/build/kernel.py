# SPDX-License-Identifier: GPL-2.0-only
"""Configure and build kernels, cached by version and configuration."""

import functools
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from rig.build import initramfs
# Those who build a kernel also get its source through this module.
from rig.build.kernel_source import source as source, version_of as version_of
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


def _compile(kernel: Kernel, targets: list[str]) -> None:
    name = kernel.build.name.rpartition("-")[0]
    run_with_progress(f"Building Linux {name}", kernel.make(*targets),
                      kernel.build / "log")


def _resume_or_start(kernel: Kernel, options: str, targets: list[str]) -> None:
    """make can go on after an interruption, unless that left a file half written."""
    if any(kernel.build.iterdir()):
        try:
            _configure(kernel, options)
            _compile(kernel, targets)
            return
        except RigError:
            say("The unfinished build cannot be resumed, so starting it anew.")
            shutil.rmtree(kernel.build)
            kernel.build.mkdir()
    _configure(kernel, options)
    _compile(kernel, targets)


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
    is_bootable = "rig" in FLAVOURS[flavour]
    targets = ["Image", "modules"] if is_bootable else ["modules_prepare"]
    is_users_tree = not tree.is_relative_to(CACHE)
    if is_users_tree:
        # A vendor's panel-simple may call its SoC's driver, which is left out.
        targets.append("KBUILD_MODPOST_WARN=1")

    with cached(kernel.build, resume=True) as stale:
        if stale:
            if is_bootable:
                # If that download is going to fail, it should before the long build.
                initramfs.layer("base")
            _resume_or_start(kernel, options, targets)
        elif is_users_tree:
            # It may have been edited since the last run.
            _compile(kernel, targets)
    return kernel
