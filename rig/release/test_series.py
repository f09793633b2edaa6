# SPDX-License-Identifier: GPL-2.0-only
"""The patch series, applied to the mainline tree."""

import re
import shutil
import sys

import pytest

from rig.board import pipeline
from rig.board.pipeline import Pipeline
from rig.board.transmitters import TRANSMITTERS
from rig.board.unlisted_panels import UNLISTED, with_sequence
from rig.build import kernel, modules
from rig.build.schemas import dt_tool
from rig.host import CACHE, JOBS, ROOT, run
from rig.tests.common import CCFL, DUAL, LED, SINGLE, named
from scripts.lvds_tv.datasheets import PANELS

TESTS = "drivers/gpu/drm/tests/lvds-tv"
DRIVERS = ["DRM_PANEL_LVDS_TV", "DRM_LVDS_SPLITTER", "BACKLIGHT_LG_TV"]
OPTIONS = DRIVERS + [f"{name}_KUNIT_TEST" for name in DRIVERS]
# With the helpers built in throughout, no step rebuilds the kernel. The rest
# is what User Mode Linux would spend minutes compiling.
CONFIG = """MODULES=y SPI=y DRM_LVDS_CODEC=y DRM_PANEL_LVDS=y EXPERT=y
    CC_OPTIMIZE_FOR_SIZE=y INIT_STACK_NONE=y FORTIFY_SOURCE=n BLOCK=n IO_URING=n
    INPUT=n AIO=n COREDUMP=n PROC_FS=n SHMEM=n FILE_LOCKING=n DNOTIFY=n
    INOTIFY_USER=n EPOLL=n FUTEX=n NAMESPACES=n GPIO_CDEV=n""".split()
IDENTITY = {"GIT_AUTHOR_NAME": "Test", "GIT_COMMITTER_NAME": "Test",
            "GIT_AUTHOR_EMAIL": "test@example.org",
            "GIT_COMMITTER_EMAIL": "test@example.org"}


class Tree:
    """Hard links to the cached source: git replaces files, and never edits."""

    def __init__(self, patches):
        source = kernel.source("KERNEL_MAINLINE")
        self.patches = patches
        self.path = CACHE / "series" / kernel.version_of(source)
        self.build = self.path.with_name(f"{self.path.name}-um")
        shutil.rmtree(self.path, ignore_errors=True)
        self.path.parent.mkdir(exist_ok=True)
        run(["cp", "-al", source, self.path])
        self.run("git", "init", "-q")
        self.run("git", "add", "-f", "LICENSES", *{
            name for patch in patches
            for name in re.findall(r"^--- a/(.*)", patch.read_text(), re.M)})
        self.run("git", "commit", "-qm", "base")
        self.run("git", "am", "--whitespace=error", *patches)

    def run(self, *command):
        return run(command, cwd=self.path)

    def make(self, *words):
        return self.run("make", "-s", JOBS, "ARCH=um", f"O={self.build}", *words)

    def configure(self, how):
        self.run("scripts/config", "--file", self.build / ".config",
                 *(word for option in OPTIONS for word in (how, option)))
        self.make("olddefconfig")


@pytest.fixture(scope="module")
def series(tmp_path_factory):
    folder = tmp_path_factory.mktemp("series")
    with pytest.MonkeyPatch.context() as environment:
        for name, value in IDENTITY.items():
            environment.setenv(name, value)
        run([sys.executable, ROOT / "scripts/make-series",
             kernel.source("KERNEL_MAINLINE"), folder])
        yield sorted(folder.iterdir())


@pytest.fixture(scope="module")
def tree(series):
    return Tree(series[1:])


@pytest.fixture(scope="module")
def kunit_output(tree):
    """Builds everything in, on User Mode Linux."""
    return tree.run(sys.executable, "tools/testing/kunit/kunit.py", "run",
                    f"--kunitconfig={TESTS}", f"--build_dir={tree.build}",
                    *(f"--kconfig_add=CONFIG_{option}" for option in CONFIG))


def test_the_series_has_the_form_that_the_process_asks_for(series):
    cover, *patches = (path.read_text() for path in series)
    assert "***" not in cover and "None of it has run on hardware" in cover
    subjects = [re.search(r"Subject: \[.*?\] (\S+):", text)[1] for text in patches]
    assert subjects == ["dt-bindings"] * 4 + [
        "drm/panel", "drm/bridge", "backlight", "drm/tests", "MAINTAINERS"]
    for text in patches:
        assert "\nAssisted-by: LLM" in text
        assert "Signed-off-by" not in text and "compat/" not in text
        assert "prepare-delay-ms" not in text


def test_checkpatch(tree):
    # The last patch adds the new files to MAINTAINERS; see the next test.
    tree.run("scripts/checkpatch.pl", "--strict", "--no-signoff", "--show-types",
             "--ignore", "FILE_PATH_CHANGES", *tree.patches)


def test_nodes_pass_the_kernels_whole_set_of_bindings(tree, tmp_path):
    bindings = tree.path / "Documentation/devicetree/bindings"
    dt_tool("dt-mk-schema", "-j", "-o", tmp_path / "all.json", bindings)

    def complaints(pipelines):
        blob = pipeline.compile_tree(list(named(dict(enumerate(pipelines))).values()),
                                     tmp_path)
        return re.findall(r"^\S+\.dtb: \w+-(?:panel|tx|backlight): .*", dt_tool(
            "dt-validate", "-s", tmp_path / "all.json", blob), re.M)

    def as_encoder(pins):
        return Pipeline(SINGLE, source="lvds-codec", dts=f"""&@_tx {{
            compatible = "ti,ds90c187", "lvds-encoder"; {pins} }};""")

    assert complaints(
        [as_encoder(""), Pipeline(LED, backlight="unit"),
         Pipeline(CCFL, backlight="unit")]
        + [Pipeline(panel) for panel in PANELS]
        + [Pipeline(panel, dts=with_sequence(panel)) for panel in UNLISTED]
        + [Pipeline(DUAL, source=chip) for chip, tx in TRANSMITTERS.items()
           if "lvds-splitter" in tx.compatible]) == []
    assert complaints([as_encoder("oe-gpios = <&@_power 2 0>;")])


def test_maintainers_covers_every_new_file(tree):
    new = tree.run("git", "diff", "--name-only", "--diff-filter=A",
                   f"HEAD~{len(tree.patches)}").split()
    patterns = re.findall(r"^F:\t(.*)", (
        ROOT / "scripts/series/MAINTAINERS").read_text(), re.M)
    assert sorted(new) == sorted(
        tree.run("git", "ls-files", "--", *patterns).split())


def test_kunit_passes_built_in(kunit_output):
    ran, passed = re.search(r"Ran (\d+) tests: passed: (\d+)", kunit_output).groups()
    assert ran == passed and int(ran) > 150


def test_every_patch_builds_without_warnings(tree, kunit_output):
    commits = tree.run("git", "rev-list", "--reverse", "HEAD").split()[1:]
    compiled = 0
    for commit in commits:
        tree.run("git", "checkout", "-q", commit)
        objects = re.findall(r"^(.*)\.c$", tree.run(
            "git", "show", "--name-only", "--format=", commit), re.M)
        if objects:
            tree.configure("--enable")
            assert tree.make("W=1", *(f"{name}.o" for name in objects)) == ""
            compiled += len(objects)
    assert compiled == len(run(["git", "ls-files", "drivers/*.c", "kunit/*.c",
                                ":!*/compat/*"], cwd=ROOT).split())


def test_it_links_as_modules(tree, kunit_output):
    tree.configure("--module")
    assert "WARNING" not in tree.make("vmlinux", "modules")
    assert {name + end for name in modules.PRODUCT for end in ("", "-test")} \
        <= set(re.findall(r"([\w-]+)\.o", (tree.build / "modules.order").read_text()))
