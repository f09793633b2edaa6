# SPDX-License-Identifier: GPL-2.0-only
"""DKMS, in trees of its own, against Debian's packaged arm64 kernel."""

import hashlib
import os
import re

import pytest

from rig import modules, stock
from rig.board import Pipeline
from rig.host import ROOT, run
from rig.kernel import Kernel
from rig.machine import Machine
from rig.pictures import show

from ..tests.common import DUAL, assert_good

PACKAGING = ROOT / "scripts/packaging"
# dkms.conf's, which the package must have too.
VERSION = re.search('VERSION="(.*)"', (ROOT / "dkms.conf").read_text())[1]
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
    assert "warning" not in log.read_text()
    files = list(root.rglob("aarch64/module/*.ko*"))
    assert sorted(file.name.split(".")[0] for file in files) \
        == sorted(modules.PRODUCT)
    return files


def test_the_package_is_lintian_clean(deb):
    run(["lintian", "--allow-root", "--fail-on", "error,warning,info", deb])
    assert "kunit/helpers" not in run(["dpkg-deb", "--contents", deb])


@needs_root
def test_the_package_lights_a_panel_on_debians_kernel(deb, tmp_path):
    kernel = stock.fetch()
    run(["dpkg-deb", "--extract", deb, tmp_path / "root"])
    ours = dkms_build(tmp_path / "root")
    board = modules.board_only(Kernel(kernel.headers, kernel.headers))
    theirs = kernel.modules(["imx-lcdif", "fsl-ldb", "fixed", "pwm_bl", "pwm-gpio",
                             "drm", "drm_kms_helper"])
    # Debian builds no gpio-backlight, so the rig's own stands in.
    p = Pipeline(DUAL, fallible=True)
    done = Machine(kernel.image, kernel.release, [*ours, board, *theirs]).boot(
        tmp_path / "boot", [p], "coldplug; cat /proc/modules\n" + show(p))
    assert "panel_lvds_tv" in done.output and "lvds_splitter" in done.output
    assert_good(done["a"])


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
