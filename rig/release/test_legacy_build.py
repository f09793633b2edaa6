# SPDX-License-Identifier: GPL-2.0-only
"""The modules compile against Linux 5.10, for as long as Debian offers that."""

import pytest

from rig.build import kernel, modules
from rig.build.archive import NotOffered, Unreadable


def test_builds_without_warnings():
    try:
        kernel.source("KERNEL_LEGACY")
    except (NotOffered, Unreadable) as reason:
        pytest.skip(f"Debian no longer offers this kernel: {reason}")

    built = kernel.build("KERNEL_LEGACY", "base")
    # With W=1, this kernel's own headers have an unused variable.
    folder = modules.build(built, "KCFLAGS=-Werror -Wno-unused-but-set-variable")
    assert sorted(file.stem for file in folder.rglob("*.ko")) == sorted(modules.PRODUCT)
    assert built.version.startswith("5.")
