# SPDX-License-Identifier: GPL-2.0-only
"""What the project says of itself: its version, its options and its targets."""

import re
import subprocess
import sys

import pytest

from rig.build import initramfs, modules
from rig.host import ROOT, run
from scripts.lvds_tv import VERSION

C_TOOLS = ["lvds-tv-card", "lvds-tv-report"]
TOOLS = [*C_TOOLS, "lvds-tv-check", "lvds-tv-timing"]
# Each file that has to repeat the version, and where it does.
COPIES = {
    "dkms.conf": r'^PACKAGE_VERSION="(.*)"',
    "drivers/compat/version.h": r'^#define LVDS_TV_VERSION\s+"(.*)"',
    "scripts/packaging/debian/changelog": r"\Alvds-tv \((.*)\)",
    "scripts/packaging/yocto/recipes-kernel/lvds-tv/lvds-tv.inc": r'^PV = "(.*)\+git"',
}
OPTION = re.compile(r"(?<![\w-])--?[A-Za-z][\w-]*")


def ask(name, *words):
    if name in C_TOOLS:
        program = [initramfs.tool(name, "gcc")]
    else:
        program = [sys.executable, ROOT / "scripts" / name]
    return subprocess.run([*program, *words], capture_output=True, text=True)


@pytest.mark.parametrize("file", COPIES)
def test_the_copies_of_the_version_agree(file):
    assert re.findall(COPIES[file], (ROOT / file).read_text(), re.M) == [VERSION]


@pytest.mark.parametrize("name", TOOLS)
def test_a_tool_gives_its_version(name):
    done = ask(name, "--version")
    assert (done.returncode, done.stdout, done.stderr) == (0, f"{name} {VERSION}\n", "")


@pytest.mark.parametrize("name", modules.PRODUCT)
@pytest.mark.every_kernel
def test_a_module_gives_its_version_once(kernel, name):
    [module] = modules.for_rig(kernel).rglob(f"{name}.ko")
    assert run(["/sbin/modinfo", "-F", "version", module]) == f"{VERSION}\n"
    assert run(["/sbin/modinfo", "-F", "description", module]).count("\n") == 1


@pytest.mark.parametrize("name", TOOLS)
def test_a_tool_gives_help(name):
    done = ask(name, "--help")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(f"usage: {name} ")
    assert ask(name, "-h").stdout == done.stdout


@pytest.mark.parametrize("name", TOOLS)
def test_an_unknown_option_is_refused(name):
    done = ask(name, "--unknown")
    assert (done.returncode, done.stdout) == (2, "")
    assert f"usage: {name} " in done.stderr


def options_in_the_man_page(name):
    """Those with an entry of their own, whose title is the line after .TP."""
    page = (ROOT / f"scripts/man/{name}.1").read_text()
    titles = " ".join(re.findall(r"^\.TP\n(.*)", page, re.M))
    without_fonts = re.sub(r"\\f[A-Z]", "", titles)
    return set(OPTION.findall(without_fonts.replace(r"\-", "-")))


@pytest.mark.parametrize("name", TOOLS)
def test_the_man_page_lists_the_options_that_help_shows(name):
    shown = set(OPTION.findall(ask(name, "--help").stdout))
    assert {"--help", "--version"} < shown
    assert options_in_the_man_page(name) == shown


@pytest.mark.parametrize("words, short, whole", [
    ("lta230an03 {} 1039.5MHz --dividers 2-64", "--p", "--pll"),
    ("lta230an03 --pll 1039.5MHz {} 2-64", "--d", "--dividers"),
    ("--size 1280x800 --mapping vesa-24 --pixel-clock 71MHz --htotal 1440 {} 823",
     "--v", "--vtotal"),
])
def test_a_new_option_leaves_old_abbreviations_alone(words, short, whole):
    done = ask("lvds-tv-timing", *words.format(short).split())
    assert done.returncode == 0, done.stderr
    assert done.stdout == ask("lvds-tv-timing", *words.format(whole).split()).stdout


def test_make_help_lists_every_target():
    makefile = (ROOT / "Makefile").read_text().replace("\\\n", "")
    [phony] = re.findall(r"^\.PHONY:(.*)", makefile, re.M)
    # The checks are only steps of other targets.
    targets = {name for name in phony.split() if not name.startswith("check-")}
    assert set(re.findall(r"^  (\S+)", run(["make", "help"], cwd=ROOT), re.M)) \
        == targets


def test_plain_make_builds_the_modules():
    plan = run(["make", "--dry-run", "MAKE=echo", "KDIR=/kernel"], cwd=ROOT)
    assert f"-C /kernel M={ROOT} modules\n" in plan
