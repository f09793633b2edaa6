# SPDX-License-Identifier: GPL-2.0-only
"""The packages in a chroot, and DKMS against Debian's packaged arm64 kernel."""

import hashlib
import os
import re
import shutil

import pytest

from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.build import modules, packaged_kernel
from rig.commands.pictures import show
from rig.host import ROOT, RigError, run
from rig.tests.common import DUAL, LED, SAMPLES, SHARP_NODE, assert_good
from scripts.lvds_tv import VERSION

from . import chroot

PACKAGING = ROOT / "scripts/packaging"
MANUAL = "usr/share/doc/lvds-tv"
# Debian builds no gpio-sim, so the status pin is one of the rig's.
BOARDS = [Pipeline(DUAL), Pipeline(LED, "b", backlight="unit", local_dimming=True,
          dts="&@_backlight { status-gpios = <&@_fast 3 0>; };")]
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="dkms wants root")


@pytest.fixture(scope="module")
def deb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deb")
    run([PACKAGING / "build-deb", folder])
    return folder / f"lvds-tv-dkms_{VERSION}_all.deb"


@pytest.fixture(scope="module")
def debs(deb):
    [tools] = deb.parent.glob(f"lvds-tv-tools_{VERSION}_*.deb")
    return [deb, tools]


def dkms(root, *words):
    for name in ("dkms", "usr/src"):
        (root / name).mkdir(parents=True, exist_ok=True)
    return run(["/usr/sbin/dkms", *words, "--dkmstree", root / "dkms",
                "--sourcetree", root / "usr/src"])


def dkms_build(root):
    kernel = packaged_kernel.fetch()
    assert kernel.release != os.uname().release
    dkms(root, "build", f"lvds-tv/{VERSION}", "-k", f"{kernel.release}/aarch64",
         "--kernelsourcedir", kernel.build)
    [log] = root.rglob("aarch64/log/make.log")
    assert "warning:" not in log.read_text()
    files = list(root.rglob("aarch64/module/*.ko*"))
    assert sorted(file.name.split(".")[0] for file in files) \
        == sorted(modules.PRODUCT)
    return files


def test_the_packages_are_lintian_clean(deb, debs):
    run(["lintian", "--allow-root", "--fail-on", "error,warning,info", *debs])
    assert "kunit/helpers" not in run(["dpkg-deb", "--contents", deb])


def test_the_manual_is_packaged_as_it_is_in_the_checkout(debs, tmp_path):
    """So its links and its includes lead where they do here."""
    run(["dpkg-deb", "--extract", debs[1], tmp_path])
    manual = tmp_path / MANUAL
    names = run(["git", "ls-files", "README.md", "Documentation", "dt-bindings",
                 "patches"], cwd=ROOT).splitlines()
    assert {str(path.relative_to(manual)) for path in manual.rglob("*")
            if path.is_file()} == set(names)
    assert [name for name in names
            if (manual / name).read_bytes() != (ROOT / name).read_bytes()] == []

    links = re.findall(r"\]\(([^):#]+)[)#]", (manual / "README.md").read_text())
    assert links
    assert [link for link in links if not (manual / link).exists()] == []


def test_the_tools_package_cross_builds(tmp_path):
    run([PACKAGING / "build-deb", tmp_path, "arm64"])
    run(["dpkg-deb", "--extract", tmp_path / f"lvds-tv-tools_{VERSION}_arm64.deb",
         tmp_path / "root"])
    for name in ("lvds-tv-card", "lvds-tv-report"):
        assert "AArch64" in run(["readelf", "-h", tmp_path / "root/usr/bin" / name])


@pytest.fixture
def pc(debs, tmp_path):
    """Runs a script on a Debian PC, in a folder with the packages and samples."""
    if not debs[1].stem.endswith("_amd64"):
        pytest.skip("the chroot is an amd64 one")
    root = tmp_path / "root"
    chroot.create(root)
    for file in [*debs, SAMPLES / "report-1.txt", SHARP_NODE]:
        shutil.copy(file, root / "tmp")
    yield lambda script: chroot.shell(root, f"cd /tmp; {script}")
    assert str(root) not in run(["cat", "/proc/mounts"])
    shutil.rmtree(root)


@needs_root
def test_both_packages_come_and_go_without_device_trees(pc):
    ours = "find / -xdev -path /tmp -prune -o -name '*lvds[-_]tv*' -print"
    assert "# CONFIG_OF is not set" in pc("cat /lib/modules/*/build/.config")
    release = pc("ls /lib/modules").strip()
    new_kernel = f"/etc/kernel/postinst.d/dkms {release}"

    assert f"no modules for {release}: that kernel lacks CONFIG_OF" \
        in pc("dpkg -i *.deb")
    assert pc("dkms status") == f"lvds-tv/{VERSION}: added\n"
    pc(new_kernel)

    assert "every rule holds" in pc("lvds-tv-check --strict report-1.txt")
    assert "clock-frequency" in pc("lvds-tv-timing lc320eud --clock 297M")
    assert " 111375000 " in pc(f"lvds-tv-timing {SHARP_NODE.name} --clock 111.375M")
    assert pc("lvds-tv-card -p 8x8").startswith("P6")
    assert pc("lvds-tv-report -h").startswith("usage")
    assert "/usr/bin/lvds-tv-report" in pc(ours)

    pc("dpkg --remove lvds-tv-dkms lvds-tv-tools")
    assert pc(ours) == ""

    # DKMS really is put to the test: without its directive, the same package fails.
    with pytest.raises(RigError, match="Bad return status for module build"):
        pc("dpkg --unpack *dkms*.deb; sed -i /^BUILD_EXCLUSIVE/d /usr/src/*/dkms.conf; "
           "dpkg --configure lvds-tv-dkms")


def needed_options():
    """What a default build misses in a kernel that has nothing but modules."""
    with pytest.raises(RigError) as refusal:
        run(["make", "-f", "Kbuild", "src=.", "CONFIG_MODULES=y"], cwd=ROOT)
    return re.search(r"This kernel lacks ([\w ]+)\.", str(refusal.value))[1].split()


def test_dkms_asks_for_the_options_that_the_build_needs():
    asked = run(["bash", "-c", ". ./dkms.conf; echo $BUILD_EXCLUSIVE_CONFIG"], cwd=ROOT)
    assert sorted(asked.split()) == sorted(needed_options())


@needs_root
def test_a_kernel_with_device_trees_but_no_drm_is_skipped(pc):
    """Debian's cloud-arm64 is one. Here the PC's kernel claims to be like it."""
    def claim(release, options):
        """Debian 13's DKMS reads auto.conf in the place of .config."""
        build = f"/lib/modules/{release}/build"
        pc(f"mkdir -p {build}/include/config; cd {build}; "
           f"printf '%s=m\\n' {' '.join(options)} "
           "| tee .config include/config/auto.conf")

    release = pc("ls /lib/modules").strip()
    new_kernel = f"/etc/kernel/postinst.d/dkms {release}"
    needed = needed_options()
    drm = [option for option in needed if option.startswith("CONFIG_DRM")]
    claim(release, [option for option in needed if option not in drm])

    said = pc("dpkg -i *dkms*.deb")
    [named] = re.findall(rf"no modules for {release}: that kernel lacks (.*)\.", said)
    assert sorted(named.split()) == sorted(drm)
    assert "Building module" not in pc(new_kernel)

    # It is also skipped beside a kernel that has all it takes.
    claim("6.0-other", needed)
    assert "Building module" not in pc(new_kernel)
    assert pc("dkms status") == f"lvds-tv/{VERSION}: added\n"

    # A new kernel that claims every option does get a build, which fails here.
    claim(release, needed)
    with pytest.raises(RigError, match="(?s)Building module.*Bad return status"):
        pc(new_kernel)


@needs_root
def test_the_packages_alone_lead_from_a_datasheet_to_a_verdict(pc):
    pc("dpkg -i *.deb")
    for name in ("card", "check", "report", "timing"):
        assert pc(f"lvds-tv-{name} --version") == f"lvds-tv-{name} {VERSION}\n"
        page = pc(f"zcat /usr/share/man/man1/lvds-tv-{name}.1.gz")
        assert f"/{MANUAL}/" in page.replace(r"\-", "-")

    node = pc("lvds-tv-timing --size 1280x1024 --links 2 --mapping vesa-24 "
              "--link-clock 54MHz --link-htotal 844 --vtotal 1066 --off-time 1s")
    assert '"panel-lvds-tv"' in node and "<108000000>" in node

    # As the manual compiles an overlay, with the headers that DKMS has too.
    pc(f"cp -r /{MANUAL}/dt-bindings/overlays .")
    overlays = list(ROOT.glob("dt-bindings/overlays/*.dtso"))
    assert overlays
    for overlay in overlays:
        pc("cpp -nostdinc -undef -x assembler-with-cpp "
           f"-I /usr/src/linux-headers-*-common/include overlays/{overlay.name} "
           "-o tv.dts; dtc -@ -o tv.dtbo tv.dts")
        model = overlay.stem.rsplit("-", 1)[1]
        assert f'compatible = "samsung,{model}-w"' in pc("dtc -O dts tv.dtbo")

    assert "every rule holds" in pc("lvds-tv-check --strict report-1.txt")


@pytest.fixture(scope="module")
def on_debian(deb, tmp_path_factory):
    """The package's modules, built by DKMS, on Debian's own kernel."""
    kernel, folder = packaged_kernel.fetch(), tmp_path_factory.mktemp("packaged")
    run(["dpkg-deb", "--extract", deb, folder / "root"])
    [rig_module] = modules.with_board(kernel).glob("rig/module/*.ko")
    suppliers = kernel.packaged_modules(
        ["fixed", "gpio_backlight", "spi-gpio", "drm_dma_helper"])
    files = [*dkms_build(folder / "root"), rig_module, *kernel.missing_drivers(),
             *suppliers]
    return Machine(kernel.image, kernel.release, files).boot(
        folder / "boot", BOARDS,
        "coldplug; cat /proc/modules; grep . /sys/module/*/version\n"
        + "".join(map(show, BOARDS)))


@needs_root
def test_the_package_lights_panels_on_debians_kernel(on_debian):
    for name in modules.PRODUCT:
        assert name.replace("-", "_") in on_debian.output
    for p in BOARDS:
        assert_good(on_debian[p.name])


@needs_root
@pytest.mark.parametrize("name", modules.PRODUCT)
def test_a_loaded_module_shows_its_version(on_debian, name):
    assert f"/sys/module/{name.replace('-', '_')}/version:{VERSION}" \
        in on_debian.output.split()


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
    recipe = next(PACKAGING.rglob("*.inc")).read_text()
    assert hashlib.md5((ROOT / "COPYING").read_bytes()).hexdigest() in recipe
    for name, file in [("buildroot", "package/lvds-tv/lvds-tv.mk"),
                       ("yocto", "conf/layer.conf")]:
        way_up = re.search(r"(/\.\.)+", (PACKAGING / name / file).read_text())[0]
        assert (PACKAGING / f"{name}{way_up}").resolve() == ROOT


def test_the_layer_keeps_to_what_both_yocto_releases_take():
    """BitBake is not run here. Yocto 6.0 refuses the S that 5.0 would need."""
    layer = (PACKAGING / "yocto/conf/layer.conf").read_text()
    assert 'LAYERSERIES_COMPAT_lvds-tv = "scarthgap wrynose"' in layer
    recipes = "".join(file.read_text() for file in PACKAGING.glob("yocto/recipes*/*/*"))
    assert ";destsuffix=${BP}" in recipes
    assert not re.search(r"^S\b", recipes, re.M)
