# SPDX-License-Identifier: GPL-2.0-only
"""The modules compile against Linux 5.10, for as long as Debian offers that."""

import re

import pytest

from rig.build import kernel, modules
from rig.build.archive import NotOffered, Unreadable
from rig.host import run

# Where all that the modules call is defined.
FOLDERS = """arch/arm64 init kernel lib mm fs/debugfs fs/sysfs fs/seq_file.c
    drivers/base drivers/gpio drivers/gpu/drm drivers/of drivers/pwm drivers/regulator
    drivers/spi drivers/video""".split()
EXPORTED_BY_A_MACRO = {"_dev_err", "_dev_info", "_dev_warn"}


def not_exported(tree, files):
    """Without a whole kernel, modpost cannot tell which symbols a module may use."""
    def symbols(option):
        return set(re.findall(r" [A-Za-z] (\w+)$", run(
            ["aarch64-linux-gnu-nm", option, *files]), re.M))

    exports = run(["grep", "-rhE", "--include=*.[cS]", "--exclude-dir=amd",
                   r"^EXPORT_\w*SYMBOL", *FOLDERS], cwd=tree)
    return (symbols("--undefined-only") - symbols("--defined-only")
            - set(re.findall(r"\((\w+)", exports)))


def test_builds_without_warnings():
    try:
        kernel.source("KERNEL_LEGACY")
    except (NotOffered, Unreadable) as reason:
        pytest.skip(f"Debian no longer offers this kernel: {reason}")

    built = kernel.build("KERNEL_LEGACY", "base")
    # With W=1, this kernel's own headers have an unused variable.
    folder = modules.build(built, "KCFLAGS=-Werror -Wno-unused-but-set-variable")
    files = list(folder.rglob("*.ko"))
    assert sorted(file.stem for file in files) == sorted(modules.PRODUCT)
    assert not_exported(built.source, files) == EXPORTED_BY_A_MACRO
    assert built.version.startswith("5.")
