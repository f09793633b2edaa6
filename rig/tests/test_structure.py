# SPDX-License-Identifier: GPL-2.0-only
"""Each driver minds its own device, and rests on nothing that mainline drops."""

import re
from graphlib import CycleError, TopologicalSorter

import pytest

from rig.board.pipeline import Pipeline
from rig.build import kernel, modules
from rig.host import ROOT, run

from .common import DUAL, LED, SINGLE, assert_good, durations

# For each folder, what its sources must not have, and a line that has it.
BANNED = {
    "drivers/[gv]*": (r"get_timings|_typed\(|links\.status|\?:$",
                      "ret = step() ?:"),
    "drivers/gpu/drm/bridge": (r"panel->funcs|regulator_get_optional",
                               "panel->funcs->disable(panel);"),
}


@pytest.mark.parametrize("folder", BANNED)
def test_the_sources(folder):
    pattern, example = BANNED[folder]
    files = list(ROOT.glob(f"{folder}/**/*.[ch]"))
    assert files and re.search(pattern, example)
    assert [file.name for file in files
            if re.search(pattern, file.read_text(), re.M)] == []


def dependencies(objects):
    """For each object file, those that define a symbol which it uses."""
    def symbols(file, which):
        return run(["aarch64-linux-gnu-nm", "-gj", which, file]).split()

    owner = {name: file for file in objects for name in symbols(file, "--defined-only")}
    return {file: {owner[name] for name in symbols(file, "-u") if name in owner}
            for file in objects}


@pytest.mark.parametrize("name", modules.PRODUCT)
def test_no_object_files_depend_on_each_other_in_a_circle(name):
    folder = modules.for_rig(kernel.build())
    [listing] = folder.rglob(f"{name}.mod")
    graph = dependencies([folder / line for line in listing.read_text().split()])
    assert len(graph) > 5 and any(graph.values())
    TopologicalSorter(graph).prepare()


def test_a_circle_would_be_found(tmp_path):
    for name, other in ["ab", "bc", "ca"]:
        run(["aarch64-linux-gnu-gcc", "-c", "-xc", "-", "-o", tmp_path / f"{name}.o"],
            stdin=f"void {other}(void); void {name}(void) {{ {other}(); }}")
    with pytest.raises(CycleError):
        TopologicalSorter(dependencies(list(tmp_path.glob("*.o")))).prepare()


def test_the_modules_are_built_at_their_released_paths():
    """A module at a second path would be installed beside the old one."""
    folder = modules.for_rig(kernel.build())
    built = folder.glob("drivers/**/*.ko")
    assert {str(file.relative_to(folder)) for file in built} == {
        "drivers/gpu/drm/panel/panel-lvds-tv.ko",
        "drivers/gpu/drm/bridge/lvds-splitter.ko",
        "drivers/video/backlight/lg-tv-backlight.ko"}


def test_the_splitter_loads_without_the_panel_driver():
    [module] = modules.for_rig(kernel.build()).rglob("lvds-splitter.ko")
    assert "lvds" not in run(["/sbin/modinfo", "-F", "depends", module])


@pytest.mark.every_kernel
def test_modes_are_refused_though_the_panels_node_has_another_bridge(boot):
    # Only the line rate is out of limits.
    done = boot([Pipeline(LED)], """rig panel add-bridge /a-panel; coldplug
        try on a 312000 2080 1100; echo "$answer"
        kms on a; pause 800; rig capture a a""", coldplug=False)
    assert "the mode was refused" in done.output
    assert_good(done["a"])


@pytest.mark.every_kernel
def test_the_panel_keeps_its_link_to_its_supply(boot):
    # A running transmitter makes the splitter ask whether the panel has power.
    done = boot([Pipeline(DUAL, found_high=(
        "supply", "enable", "backlight", "powerdown", "map"))],
        "ls /sys/devices/platform/a-supply/regulator/*/")
    assert "a-panel-power" in done.output.split()


def test_asking_for_modes_does_not_wait_for_the_sequence(boot):
    done = boot([Pipeline(LED)], """kms on a; pause 800
        rig panel disable /a-panel & pause 20
        mark probe; put detect '/sys/class/drm/*LVDS*/status'; mark probe-done
        wait $!""")
    assert durations(done, "probe")[0] < 10
    assert done["a"].times("backlight", 0)[0] < done.marks("probe")[0]


@pytest.mark.parametrize("p", [Pipeline(SINGLE), Pipeline(LED, backlight="unit")],
                         ids=["gpio", "unit"])
def test_enable_after_disable_lights_the_panel_again(boot, p):
    done = boot([p], """kms on a; pause 1100; rig panel disable /a-panel
        rig panel enable /a-panel; pause 1100; rig capture a a""")
    assert_good(done["a"])
    assert len(done["a"].times("backlight")) == 2
