# SPDX-License-Identifier: GPL-2.0-only
"""The patch series, applied to the mainline tree."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rig.board import pipeline
from rig.board.pipeline import Pipeline
from rig.board.transmitters import TRANSMITTERS
from rig.board.unlisted_panels import UNLISTED, with_sequence
from rig.build import kernel, modules
from rig.build.schemas import BINDINGS, OURS, Schemas, dt_tool
from rig.host import CACHE, JOBS, ROOT, run
from rig.tests.common import CCFL, DUAL, LED, SINGLE, named
from scripts.lvds_tv.datasheets import PANELS

TESTS = "drivers/gpu/drm/tests/lvds-tv"
KERNELS_BINDINGS = "Documentation/devicetree/bindings"
# The last patch of each part, counted from 1.
PART_1, PART_2 = 7, 14
FILES_OF_PART_2 = r"generic/|generic-.*-test|lg.tv.backlight|backlight-test|/backlight/"
WORDS_OF_PART_2 = [
    "panel-lvds-tv", "power-sequence", "panel-timing", "display-timings", "jeida-18",
    "left|right", "Programmable logic", "port@[34]$", "DRM_PANEL_LVDS_TV_GENERIC",
    "lvds-tv/generic", "generic-timings-test", "BACKLIGHT_LG_TV", "lg-tv-backlight"]
DRIVERS = ["DRM_PANEL_LVDS_TV", "DRM_LVDS_SPLITTER", "BACKLIGHT_LG_TV"]
OPTIONS = DRIVERS + [f"{name}_KUNIT_TEST" for name in DRIVERS]
# With the helpers that these select built in, no step rebuilds the kernel.
HELPERS = ["DRM_LVDS_CODEC=y", "DRM_PANEL_LVDS=y"]
# Most of this is what User Mode Linux would spend minutes compiling.
CONFIG = """MODULES=y SPI=y EXPERT=y
    CC_OPTIMIZE_FOR_SIZE=y INIT_STACK_NONE=y FORTIFY_SOURCE=n BLOCK=n IO_URING=n
    INPUT=n AIO=n COREDUMP=n PROC_FS=n SHMEM=n FILE_LOCKING=n DNOTIFY=n
    INOTIFY_USER=n EPOLL=n FUTEX=n NAMESPACES=n GPIO_CDEV=n""".split()
IDENTITY = {"GIT_AUTHOR_NAME": "Test", "GIT_COMMITTER_NAME": "Test",
            "GIT_AUTHOR_EMAIL": "test@example.org",
            "GIT_COMMITTER_EMAIL": "test@example.org"}
builds_a_kernel = pytest.mark.exhaustive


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
            for name in re.findall(r"^--- a/(.*)", patch.read_text(), re.M)
            if (source / name).exists()})
        self.run("git", "commit", "-qm", "base")
        self.run("git", "am", "--whitespace=error", *patches)
        # The kernel as it was, and then after each patch.
        self.commits = self.run("git", "rev-list", "--reverse", "HEAD").split()

    def run(self, *command):
        return run(command, cwd=self.path)

    def check_out(self, patch):
        self.run("git", "checkout", "-q", self.commits[patch])

    def changes(self, first, last, *options):
        """What the patches from first to last do."""
        return self.run("git", "diff", *options, self.commits[first - 1],
                        self.commits[last])

    def new_files(self, first, last):
        return self.changes(first, last, "--name-only", "--diff-filter=A").split()

    def kunit(self, patch, config):
        """Builds everything in, on User Mode Linux, and runs it."""
        self.check_out(patch)
        return self.run(sys.executable, "tools/testing/kunit/kunit.py", "run",
                        f"--kunitconfig={TESTS}", f"--build_dir={self.build}",
                        *(f"--kconfig_add=CONFIG_{option}" for option in config))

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
def part_1_kunit(tree):
    """Without HELPERS, which would hide an option that part 1 fails to select."""
    return tree.kunit(PART_1, CONFIG)


@pytest.fixture(scope="module")
def kunit_output(tree):
    return tree.kunit(PART_2, CONFIG + HELPERS)


def test_the_series_has_the_form_that_the_process_asks_for(series):
    cover, *patches = (path.read_text() for path in series)
    assert "***" not in cover and "None of it has run on hardware" in cover
    assert f"Part 1 (patches 1-{PART_1})" in cover
    assert f"Part 2 (patches {PART_1 + 1}-{PART_2})" in cover
    assert len(patches) == PART_2
    subjects = [re.search(r"Subject: \[.*?\] (\S+):", text)[1] for text in patches]
    assert subjects[:PART_1] == ["dt-bindings"] * 3 + [
        "drm/panel", "drm/bridge", "drm/tests", "MAINTAINERS"]
    assert subjects[PART_1:] == ["dt-bindings"] * 3 + [
        "drm/panel", "backlight", "drm/tests", "MAINTAINERS"]
    for text in patches:
        assert "\nAssisted-by: LLM" in text
        assert "Signed-off-by" not in text and "compat/" not in text
        assert "prepare-delay-ms" not in text and "# Series part" not in text


def test_a_marker_with_no_partner_is_refused(tmp_path):
    for folder in ("scripts/series", "dt-bindings"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    script = shutil.copy(ROOT / "scripts/make-series", tmp_path / "scripts")
    binding = tmp_path / "dt-bindings/display/panel/panel-lvds-tv.yaml"
    binding.write_text(binding.read_text().replace("# Series part 2 ends", "#", 1))
    done = subprocess.run(
        ["env", *(f"{name}={value}" for name, value in IDENTITY.items()),
         sys.executable, script, kernel.source("KERNEL_MAINLINE"), tmp_path / "out"],
        capture_output=True, text=True)
    assert done.returncode == 1 and f"{binding} has a marker" in done.stderr


def test_both_parts_give_exactly_the_projects_files(tree):
    def lines(text):
        return [line for line in text.splitlines()
                if line and "# Series part 2" not in line]

    ours = run(["git", "ls-files", "drivers/*.[ch]", "include", "kunit",
                "dt-bindings/*.yaml", "Documentation/ABI", "Documentation/*/panels.rst",
                ":!*/compat/*", ":!*/Kbuild"], cwd=ROOT).split()
    places = {re.sub("^kunit", TESTS, re.sub("^dt-bindings", KERNELS_BINDINGS, name)):
              ROOT / name for name in ours}
    assert sorted(tree.new_files(1, PART_2)) == sorted(places)

    tree.check_out(PART_2)
    for name, file in places.items():
        if file.suffix in (".c", ".h"):
            assert (tree.path / name).read_bytes() == file.read_bytes(), name
        else:
            text = re.sub(r"(?s) *# Vendor spellings begin.*?# Vendor spellings end",
                          "", file.read_text())
            assert lines((tree.path / name).read_text()) == lines(text), name

    for folder in ("gpu/drm/panel", "gpu/drm/bridge", "video/backlight"):
        for file in ("Kconfig", "Makefile"):
            name = Path("drivers", folder, file)
            _licence, *entries = lines((ROOT / name).read_text())
            theirs = lines((tree.path / name).read_text())
            assert "\n".join(entries) in "\n".join(theirs)


def test_each_new_file_is_in_its_part(tree):
    assert tree.new_files(PART_1 + 1, PART_2) == [
        name for name in tree.new_files(1, PART_2) if re.search(FILES_OF_PART_2, name)]


def test_part_2_only_adds(tree):
    changed = tree.changes(PART_1 + 1, PART_2, "--numstat", "--diff-filter=M")
    assert changed
    for line in changed.splitlines():
        _added, removed, name = line.split()
        assert removed == "0" and not name.endswith((".c", ".h")), line


def test_part_1_has_no_word_of_part_2_but_in_its_c_files(tree):
    def added(first, last):
        diff = tree.run("git", "diff", tree.commits[first - 1], tree.commits[last],
                        "--", "*.yaml", "*Kconfig", "*Makefile", "*.kunitconfig",
                        "MAINTAINERS")
        text = "\n".join(re.findall(r"^\+(?!\+\+)(.*)", diff, re.M))
        # The binding, the module and the driver are named like the generic compatible.
        return re.sub(r"(called |driver-)panel-lvds-tv|panel-lvds-tv[.-]", "", text)

    part_1, part_2 = added(1, PART_1), added(PART_1 + 1, PART_2)
    assert [word for word in WORDS_OF_PART_2 if word in part_1] == []
    assert [word for word in WORDS_OF_PART_2 if word not in part_2] == []


def test_part_1s_bindings_stand_alone(tree, tmp_path):
    tree.check_out(PART_1)
    schemas = Schemas(kernel.source("KERNEL_LTS"), tmp_path)
    for path in OURS:
        (schemas.tree / path.relative_to(BINDINGS)).unlink()
    bindings = [
        shutil.copy(tree.path / name, schemas.tree / Path(name).relative_to(
            KERNELS_BINDINGS))
        for name in tree.new_files(1, PART_1) if name.endswith(".yaml")]
    assert len(bindings) == 2
    dt_tool("dt-mk-schema", "-j", "-o", schemas.processed, schemas.tree)

    tree.run("yamllint", "--strict", "-c", f"{KERNELS_BINDINGS}/.yamllint", *bindings)
    assert dt_tool("dt-doc-validate", "-u", schemas.tree, *bindings) == ""
    for binding in bindings:
        example = tmp_path / "example.dts"
        example.write_text(dt_tool("dt-extract-example", binding))
        assert schemas.complaints(schemas.compile(example)) == ""

    boards = named({
        **{panel.compatible: Pipeline(panel) for panel in PANELS},
        "sequence": Pipeline(SINGLE, dts="&@_panel { power-sequence { }; };"),
        "halves": Pipeline(DUAL, dts="&@_in0_port { dual-lvds-left-pixels; };")})
    blob = pipeline.compile_tree(list(boards.values()), tmp_path)
    refused = re.findall(r"^\S+\.dtb: (\w+-(?:panel|tx)): ", schemas.complaints(blob),
                         re.M)
    # Only programmable logic can feed four links.
    assert set(refused) == {
        f"{boards['sequence'].name}-panel", f"{boards['halves'].name}-panel",
        *(f"{board.name}-tx" for board in boards.values()
          if board.transmitter.compatible == TRANSMITTERS["logic"].compatible)}


def test_checkpatch(tree):
    tree.check_out(PART_2)
    # The last patch of each part adds the new files to MAINTAINERS; see below.
    tree.run("scripts/checkpatch.pl", "--strict", "--no-signoff", "--show-types",
             "--ignore", "FILE_PATH_CHANGES", *tree.patches)


def bindings_that_may_apply(folder):
    """All 5,700 would take minutes. Most only list compatibles of other devices."""
    def may_apply(path):
        text = path.read_text()
        return (path.relative_to(folder).parts[0] in ("display", "leds")
                or "\nselect:" in text or "\n  compatible:" not in text)

    return list(filter(may_apply, folder.rglob("*.yaml")))


def test_nodes_pass_the_kernels_other_bindings_too(tree, tmp_path):
    tree.check_out(PART_2)
    dt_tool("dt-mk-schema", "-j", "-o", tmp_path / "all.json",
            *bindings_that_may_apply(tree.path / KERNELS_BINDINGS))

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


@pytest.mark.parametrize("last", [PART_1, PART_2], ids=["part 1", "part 2"])
def test_maintainers_covers_every_new_file(tree, last):
    tree.check_out(last)
    patterns = re.findall(r"^\+F:\t(.*)", tree.changes(1, last), re.M)
    assert sorted(tree.new_files(1, last)) == sorted(
        tree.run("git", "ls-files", "--error-unmatch", "--", *patterns).split())


def suites_of(tree, last):
    """The KUnit suites that the patches up to this one define."""
    return set(re.findall(r'kunit_suite \w+ = {\n\+\t\.name = "(\w+)"',
                          tree.changes(1, last)))


def assert_all_passed(output, suites, more_than):
    ran, passed = re.search(r"Ran (\d+) tests: passed: (\d+)", output).groups()
    assert ran == passed and int(ran) > more_than
    assert suites and suites <= set(re.findall(r"\[PASSED\] (\w+) =", output))


@builds_a_kernel
def test_part_1_passes_its_kunit_tests_alone(tree, part_1_kunit):
    assert_all_passed(part_1_kunit, suites_of(tree, PART_1), more_than=100)


@builds_a_kernel
def test_kunit_passes_built_in(tree, kunit_output):
    assert_all_passed(kunit_output, suites_of(tree, PART_2), more_than=150)


@builds_a_kernel
def test_every_patch_builds_without_warnings(tree, kunit_output):
    compiled = 0
    for patch in range(1, PART_2 + 1):
        tree.check_out(patch)
        objects = re.findall(r"^(.*)\.c$", tree.changes(patch, patch, "--name-only"),
                             re.M)
        if objects:
            tree.configure("--enable")
            assert tree.make("W=1", *(f"{name}.o" for name in objects)) == ""
            compiled += len(objects)
    assert compiled == len(run(["git", "ls-files", "drivers/*.c", "kunit/*.c",
                                ":!*/compat/*"], cwd=ROOT).split())


@builds_a_kernel
def test_it_links_as_modules(tree, kunit_output):
    tree.check_out(PART_2)
    tree.configure("--module")
    assert "WARNING" not in tree.make("vmlinux", "modules")
    assert {name + end for name in modules.PRODUCT for end in ("", "-test")} \
        <= set(re.findall(r"([\w-]+)\.o", (tree.build / "modules.order").read_text()))
