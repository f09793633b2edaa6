# SPDX-License-Identifier: GPL-2.0-only
"""Other architectures and configurations, and the ways to build."""

import re
import shutil

import pytest

from rig import bench, kernel, modules
from rig.host import ROOT, RigError, run

LEAN = ("SUSPEND", "DEBUG_FS", "SPI")
# What the compiler calls for 64-bit division, and the kernel does not have.
DIVISION = re.compile(r"__aeabi_u?ldivmod|__u?(div|mod)di3")


@pytest.mark.parametrize("pin, arch, without", [
    ("KERNEL_OLDEST", "arm", ()), ("KERNEL_MAINLINE", "x86_64", LEAN)])
def test_builds_without_warnings(pin, arch, without):
    built = kernel.build(pin, "base", arch, without)
    assert built.has("64BIT") == (arch != "arm")
    assert not built.has("TRACING")
    assert built.has("PM") == built.has("DEBUG_FS") == (not without)
    files = list(modules.build(built).rglob("*.ko"))
    assert sorted(file.stem for file in files) == sorted(modules.PRODUCT)
    symbols = run([kernel.CROSS_COMPILE[arch] + "nm", "-u", *files])
    assert "regulator_enable" in symbols and not DIVISION.search(symbols)


@pytest.fixture
def checkout(tmp_path):
    return shutil.copytree(ROOT, tmp_path / "checkout",
                           ignore=shutil.ignore_patterns(".git", "out"))


def test_make_install_leaves_the_test_modules_out(checkout, tmp_path):
    built = kernel.build()
    assert built.has("KUNIT")
    run(["make", "-j2", "install", "tools", f"KDIR={built.build}", "ARCH=arm64",
         "CROSS_COMPILE=aarch64-linux-gnu-", f"INSTALL_MOD_PATH={tmp_path}"],
        cwd=checkout)
    assert sorted(file.stem for file in (tmp_path / "lib").rglob("*.ko")) \
        == sorted(modules.PRODUCT)
    assert "AArch64" in run(["readelf", "-h", checkout / "out/lvds-tv-card"])


@pytest.mark.parametrize("option", ["REGULATOR", "PWM", "VIDEOMODE_HELPERS"])
def test_a_missing_option_is_named(checkout, option):
    with pytest.raises(RigError, match=f"This kernel lacks CONFIG_{option}\\."):
        modules.compile_in(kernel.build(), checkout, f"CONFIG_{option}=")


def test_a_kernel_that_left_its_suite_names_the_setting(monkeypatch):
    monkeypatch.setenv("KERNEL_OLDEST", "4.19/bookworm")
    with pytest.raises(RigError, match="linux-source-4.19 is not in bookworm, "
                       "which has .*Change KERNEL_OLDEST="):
        kernel.source("KERNEL_OLDEST")


def test_kernel_src_names_another_tree(monkeypatch, tmp_path):
    other = kernel.source("KERNEL_OLDEST")
    monkeypatch.setenv("KERNEL_SRC", str(other))
    assert kernel.source("KERNEL_LTS") == other
    monkeypatch.setenv("KERNEL_SRC", str(tmp_path))
    with pytest.raises(RigError, match="not a kernel source tree"):
        kernel.source("KERNEL_LTS")


def test_the_benchmark_meets_its_speed_targets():
    """In emulated time, which the host's load does not change."""
    assert bench.speed()
