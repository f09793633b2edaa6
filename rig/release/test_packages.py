# SPDX-License-Identifier: GPL-2.0-only
"""DKMS, in trees of its own, against Debian's packaged arm64 kernel."""

import hashlib
import os
import re

import pytest

from rig import modules, stock
from rig.board import Pipeline
from rig.host import ROOT, run
from rig.machine import Machine
from rig.pictures import show

from ..tests.common import DUAL, LED, assert_good

PACKAGING = ROOT / "scripts/packaging"
# dkms.conf's, which the package must have too.
VERSION = re.search('VERSION="(.*)"', (ROOT / "dkms.conf").read_text())[1]
# Debian builds no gpio-sim, so the status pin is one of the rig's.
BOARDS = [Pipeline(DUAL), Pipeline(LED, "b", backlight="unit", local_dimming=True,
          dts="&@_backlight { status-gpios = <&@_fast 3 0>; };")]
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="dkms wants root")


@pytest.fixture(scope="module")
def deb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deb")
    run([PACKAGING / "build-deb", folder])
    return folder / f"lvds-tv-dkms_{VERSION}_all.deb"


def dkms(root, *words):
    for name in ("dkms", "usr/src"):
        (root / name).mkdir(parents=True, exist_ok=True)
    return run(["/usr/sbin/dkms", *words, "--dkmstree", root / "dkms",
                "--sourcetree", root / "usr/src"])


def dkms_build(root):
    kernel = stock.fetch()
    assert kernel.release != os.uname().release
    dkms(root, "build", f"lvds-tv/{VERSION}", "-k", f"{kernel.release}/aarch64",
         "--kernelsourcedir", kernel.headers)
    [log] = root.rglob("aarch64/log/make.log")
    assert "warning:" not in log.read_text()
    files = list(root.rglob("aarch64/module/*.ko*"))
    assert sorted(file.name.split(".")[0] for file in files) \
        == sorted(modules.PRODUCT)
    return files


def test_the_package_is_lintian_clean(deb):
    run(["lintian", "--allow-root", "--fail-on", "error,warning,info", deb])
    assert "kunit/helpers" not in run(["dpkg-deb", "--contents", deb])


@pytest.fixture(scope="module")
def on_debian(deb, tmp_path_factory):
    """The package's modules, built by DKMS, on Debian's own kernel."""
    kernel, folder = stock.fetch(), tmp_path_factory.mktemp("stock")
    run(["dpkg-deb", "--extract", deb, folder / "root"])
    files = [*dkms_build(folder / "root"), modules.board_only(kernel.kernel),
             *kernel.missing_drivers(), *kernel.packaged([
                 "fixed", "gpio_backlight", "spi-gpio", "drm_dma_helper"])]
    return Machine(kernel.image, kernel.release, files).boot(
        folder / "boot", BOARDS,
        "coldplug; cat /proc/modules\n" + "".join(map(show, BOARDS)))


@needs_root
def test_the_package_lights_panels_on_debians_kernel(on_debian):
    for name in modules.PRODUCT:
        assert name.replace("-", "_") in on_debian.output
    for p in BOARDS:
        assert_good(on_debian[p.name])


@needs_root
def test_the_local_dimming_clock(on_debian):
    """Here, as only a kernel without lockdep bit-bangs fast enough."""
    sent = on_debian["b"].spi_frames[0]
    # 100 to 500 kHz. An interrupt may stretch a bit-banged clock.
    periods, gaps = sorted(sent.periods), sorted(sent.gaps)
    assert 2000 <= periods[0] and periods[-3] <= 10_000
    assert 6000 <= gaps[0] and gaps[-2] <= 30_000


@needs_root
def test_dkms_builds_a_clone(tmp_path):
    run(["git", "clone", "-q", f"file://{ROOT}", tmp_path / "clone"])
    dkms(tmp_path / "root", "add", tmp_path / "clone")
    dkms_build(tmp_path / "root")


def test_the_recipes_point_at_this_checkout():
    recipe = next(PACKAGING.rglob("*.bb")).read_text()
    assert hashlib.md5((ROOT / "COPYING").read_bytes()).hexdigest() in recipe
    assert f'PV = "{VERSION}+git"' in recipe
    for name, file in [("buildroot", "package/lvds-tv/lvds-tv.mk"),
                       ("yocto", "conf/layer.conf")]:
        way_up = re.search(r"(/\.\.)+", (PACKAGING / name / file).read_text())[0]
        assert (PACKAGING / f"{name}{way_up}").resolve() == ROOT
