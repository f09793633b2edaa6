# SPDX-License-Identifier: GPL-2.0-only
"""Other architectures and configurations, and the ways to build."""

import re
import shutil

import pytest

from rig.build import kernel, modules
from rig.commands import bench
from rig.host import ROOT, RigError, run
from rig.tests.common import SAMPLES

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
    assert [path.name for path in sorted(tmp_path.iterdir())] == ["checkout", "lib"]
    for name in ("lvds-tv-card", "lvds-tv-report"):
        assert "AArch64" in run(["readelf", "-h", checkout / "out" / name])


def files_in(root):
    return sorted(str(path.relative_to(root)) for path in root.rglob("*")
                  if not path.is_dir())


def test_installed_tools_run_without_the_checkout(checkout, tmp_path):
    stage, root = tmp_path / "a stage", tmp_path / "root"
    (checkout / "dt-bindings/overlays/left-by-a-build.dtbo").touch()
    for _ in range(2):
        run(["make", "install-tools", f"DESTDIR={stage}", "PREFIX=/opt/tv",
             f"INSTALL_MOD_PATH={tmp_path}/unused", "CFLAGS=-O0"], cwd=checkout)
    shutil.rmtree(checkout)
    tools = stage.rename(root) / "opt/tv/bin"
    for words, said in [(["lvds-tv-check", SAMPLES / "report-1.txt"], "rule holds"),
                        (["lvds-tv-timing", "lc320eud", "--clock", "297M"], "hactive"),
                        (["lvds-tv-card", "-p", "8x8"], "P6"),
                        (["lvds-tv-report", "-h"], "usage")]:
        assert said in run([tools / words[0], *words[1:]], cwd=tmp_path)
    manual = root / "opt/tv/share/doc/lvds-tv"
    assert (manual / "README.md").exists()
    assert files_in(manual / "dt-bindings") == files_in(ROOT / "dt-bindings")

    (tools / "other").touch()
    run(["make", "uninstall-tools", f"DESTDIR={root}", "prefix=/opt/tv"], cwd=ROOT)
    assert files_in(tmp_path) == ["root/opt/tv/bin/other"]


@pytest.mark.parametrize("compiler", [
    "CROSS_COMPILE=aarch64-linux-gnu-", "CC=aarch64-linux-gnu-gcc"])
def test_the_board_tools_take_the_usual_variables(checkout, tmp_path, compiler):
    root = tmp_path / "root"
    said = run(["make", "install-board-tools", compiler, f"INSTALL_MOD_PATH={root}",
                "CPPFLAGS=-DONE", "CFLAGS=-DTWO", "LDFLAGS=-static"], cwd=checkout)
    assert said.count("-DONE -DTWO") == 2
    assert files_in(root) == ["usr/local/bin/lvds-tv-card",
                              "usr/local/bin/lvds-tv-report"]
    header = run(["readelf", "-hl", root / "usr/local/bin/lvds-tv-report"])
    assert "AArch64" in header and "INTERP" not in header


def test_a_cross_build_is_not_installed_on_the_host(checkout):
    # With no such compiler, nothing is installed even if the guard fails.
    with pytest.raises(RigError, match="set DESTDIR or INSTALL_MOD_PATH"):
        run(["make", "install-tools", "CROSS_COMPILE=none-"], cwd=checkout)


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
