# SPDX-License-Identifier: GPL-2.0-only
"""The rig on ordinary hosts: their paths, their packages, and builds cut short."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rig import host
from rig.build import kernel, modules, source_drivers
from rig.host import ROOT, RigError, run


def test_a_space_in_the_caches_path_is_named_before_any_download(tmp_path):
    cache = tmp_path / "my cache"
    with pytest.raises(RigError, match="my cache, because that path has a space in it. "
                       "Name another cache with LVDS_TV_CACHE="):
        run(["env", f"LVDS_TV_CACHE={cache}", f"DEBIAN_MIRROR=file:{tmp_path}",
             f"DEBIAN_SECURITY_MIRROR=file:{tmp_path}",
             sys.executable, "-m", "rig", "demo", ""], cwd=ROOT)
    assert not cache.exists()


def test_a_space_in_the_checkouts_path_is_named(tmp_path):
    checkout = tmp_path / "my checkout"
    (checkout / "rig").mkdir(parents=True)
    for name in ("Makefile", "rig/kernels.mk"):
        shutil.copy(ROOT / name, checkout / name)
    (tmp_path / "Makefile").write_text("clean:\n\tfalse\n")
    with pytest.raises(RigError, match="my checkout, because that path has a space"):
        run(["make", f"KDIR={tmp_path}"], cwd=checkout)
    run(["make", f"KDIR={tmp_path}", "clean"], cwd=checkout)


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


@pytest.fixture
def install(tmp_path):
    """Runs install-packages with a dpkg database and an apt-get of the test's own."""
    def with_database(status, apt_status=0):
        (tmp_path / "status").write_text(status)
        script(tmp_path / "sudo", 'exec "$@"')
        script(tmp_path / "apt-get", f'echo "apt was asked: $*"; exit {apt_status}')
        return subprocess.run(
            [ROOT / "scripts/install-packages", "docs"], text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            env={"PATH": f"{tmp_path}:{os.defpath}", "DPKG_ADMINDIR": str(tmp_path)})
    return with_database


PROVIDER = """Package: provider
Status: install ok installed
Maintainer: Test <test@example.org>
Architecture: all
Version: 1
Provides: other, python3-sphinx (= 1)
Description: test
"""
REMOVED = PROVIDER.replace("install ok installed", "deinstall ok config-files")


def test_a_virtual_package_counts_as_installed(install):
    done = install(PROVIDER)
    assert (done.returncode, done.stdout) == (0, "")


def test_apt_is_heard_only_when_it_fails(install):
    done = install(REMOVED)
    assert (done.returncode, done.stdout) == (0, "Installing python3-sphinx\n")
    done = install(REMOVED, apt_status=100)
    assert done.returncode and "install python3-sphinx" in done.stdout


@pytest.fixture
def fake_kernel(monkeypatch, tmp_path):
    """Builds a tree whose Makefile fails on "damage", and leaves an image otherwise."""
    tree = tmp_path / "source"
    (tree / "include/net").mkdir(parents=True)
    (tree / "include/net/request_sock.h").touch()
    (tree / "Makefile").write_text(
        "VERSION = 1\n"
        "allnoconfig:\n\tcp Makefile $(O)\n"
        "Image modules:\n\ttest ! -e damage\n\ttouch image\n")
    monkeypatch.setattr(kernel, "CACHE", tmp_path)
    monkeypatch.setattr(kernel.initramfs, "layer", lambda name: None)
    monkeypatch.setattr(kernel, "source", lambda pin: tree)
    return lambda: kernel.build.__wrapped__().build


@pytest.mark.parametrize("left, is_kept", [("object", True), ("damage", False)])
def test_an_interrupted_build_is_resumed_if_it_can_be(fake_kernel, left, is_kept):
    folder = fake_kernel()
    for name in (".complete", "image"):
        (folder / name).unlink()
    (folder / left).touch()
    assert fake_kernel() == folder
    assert host.is_complete(folder) and (folder / "image").exists()
    assert (folder / left).exists() == is_kept


def test_a_download_fails_before_the_build(fake_kernel, monkeypatch, tmp_path):
    def no_network(name):
        raise RigError("no network")

    monkeypatch.setattr(kernel.initramfs, "layer", no_network)
    with pytest.raises(RigError, match="no network"):
        fake_kernel()
    assert not list(tmp_path.rglob("image"))


def test_a_file_that_left_the_checkout_takes_its_module_along(tmp_path):
    folder = tmp_path / "build"
    modules.write_sources(folder, {Path("old.c"): ""})
    (folder / "old.ko").touch()
    modules.write_sources(folder, {Path("old.c"): "", Path("new/new.c"): ""})
    assert (folder / "old.ko").exists()
    modules.write_sources(folder, {Path("new/new.c"): ""})
    assert [path.name for path in folder.rglob("*.[ck]*")] == ["new.c"]


@pytest.mark.parametrize("text, reason", [("other\n", "FAILED"),
                                          ("new\n", "previously applied")])
def test_a_patch_that_no_longer_applies(tmp_path, text, reason):
    patch, driver = tmp_path / "fix.patch", tmp_path / "driver.c"
    patch.write_text("--- a/driver.c\n+++ b/driver.c\n@@ -1 +1 @@\n-old\n+new\n")
    driver.write_text(text)
    with pytest.raises(RigError, match="fix.patch does not apply to Linux 7.4:"
                       f"(.|\n)*{reason}(.|\n)*Rebase the patch"):
        source_drivers.apply_patch(patch, tmp_path, "7.4")
    assert driver.read_text() == text


def needs_of(*selection):
    """In a process of its own, and as make test would ask."""
    code = ("import sys; from rig.commands.build import needs_of; "
            "needs = needs_of(sys.argv[1:]); "
            "print(sorted(needs.kernels), sorted(needs.sources), needs.demo)")
    return run(["env", "-u", "KERNELS", sys.executable, "-c", code, *selection],
               cwd=ROOT).strip()


@pytest.mark.thorough
def test_make_test_needs_one_kernel_and_no_backports():
    assert needs_of("-m", "not thorough", "rig/tests") \
        == "[('KERNEL_LTS', 'rig')] ['KERNEL_LTS'] True"


@pytest.mark.thorough
def test_make_test_ci_leaves_out_only_repeats_and_the_series_kernel():
    def collected(marks):
        lines = run(["env", "PYTEST_ADDOPTS=", "KERNELS=KERNEL_LTS KERNEL_MAINLINE",
                     sys.executable, "-m", "pytest", "--collect-only", "-m", marks,
                     "rig/release", "rig/tests"], cwd=ROOT).splitlines()
        return {line for line in lines if "::" in line}

    kept, left_out = collected("not exhaustive"), collected("exhaustive")
    assert "rig/tests/test_kunit.py::test_kunit[mainline]" in kept
    assert "rig/tests/test_weston.py::test_weston[mainline]" in left_out
    on_lts = {re.sub(r"\bmainline\b", "lts", name, count=1) for name in left_out}
    assert {name.partition("::")[0] for name in on_lts - kept} \
        == {"rig/release/test_series.py"}


def test_tests_that_boot_nothing_need_no_kernel():
    assert needs_of("rig/tests/test_mirror.py") == "[] [] False"
