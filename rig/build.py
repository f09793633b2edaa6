# SPDX-License-Identifier: GPL-2.0-only
"""Fill the cache before the tests start, so that progress can be seen."""

from . import initramfs, kernel
from .host import say
from .machine import Machine


def main(*pins: str) -> int:
    kernels = [kernel.build(pin) for pin in pins]
    for built in kernels + [kernel.build("KERNEL_LTS", "sanitize")]:
        say(f"Building the modules for {built.build.name}")
        Machine.of(built)
    for name in initramfs.LAYERS:
        initramfs.layer(name)
    return 0
