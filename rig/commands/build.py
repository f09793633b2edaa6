# SPDX-License-Identifier: GPL-2.0-only
"""Fill the cache before the tests start, so that progress can be seen."""

from concurrent.futures import ThreadPoolExecutor

from rig.board import machine_choice
from rig.board.machine import Machine
from rig.build import initramfs, kernel, packaged_kernel
from rig.host import say


def main(*pins: str) -> int:
    # Downloading and unpacking use one core at most, so they run alongside.
    with ThreadPoolExecutor(1) as background:
        downloads = [background.submit(kernel.source, pin) for pin in pins]
        downloads += [background.submit(initramfs.layer, name)
                      for name in initramfs.LAYERS]
        downloads += [background.submit(lambda: packaged_kernel.fetch().root),
                      background.submit(packaged_kernel.excerpt)]
        kernels = [kernel.build(pin) for pin in pins]
        for download in downloads:
            download.result()
    for built in kernels + [kernel.build("KERNEL_LTS", "sanitize")]:
        say(f"Building the modules for {built.build.name}")
        Machine.of(built)
    machine_choice.machine(None)
    return 0
