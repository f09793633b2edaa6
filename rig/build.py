# SPDX-License-Identifier: GPL-2.0-only
"""Fill the cache before the tests start, so that progress can be seen."""

from concurrent.futures import ThreadPoolExecutor

from . import initramfs, kernel, stage, stock
from .host import say
from .machine import Machine


def main(*pins: str) -> int:
    # Downloading and unpacking use one core at most, so they run alongside.
    with ThreadPoolExecutor(1) as background:
        downloads = [background.submit(kernel.source, pin) for pin in pins]
        downloads += [background.submit(initramfs.layer, name)
                      for name in initramfs.LAYERS]
        downloads += [background.submit(lambda: stock.fetch().root),
                      background.submit(stock.excerpt)]
        kernels = [kernel.build(pin) for pin in pins]
        for download in downloads:
            download.result()
    for built in kernels + [kernel.build("KERNEL_LTS", "sanitize")]:
        say(f"Building the modules for {built.build.name}")
        Machine.of(built)
    stage.machine(None)
    return 0
