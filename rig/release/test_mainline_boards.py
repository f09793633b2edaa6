# SPDX-License-Identifier: GPL-2.0-only
"""The finder and the readers, on all of mainline's LVDS boards, overlays and models."""

import re
from collections import Counter

import pytest

from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.build import kernel
from rig.tests.common import SINGLE
from rig.tests.test_forms import on_the_rig
from scripts.lvds_tv import InputError, conversion, devicetree, finder
from scripts.lvds_tv.forms.panel_simple import SOURCE, Models

# The boards are picked by their text, so that the finder has no say in it.
SIGNS = [r'"panel-lvds"', "data-mapping", r"fsl,data-width", "dual-lvds-",
         r"\b(panel-lvds|lvds\d*-panel)\d* \{"]
# What may be said of a panel's node in the place of a new one.
NO_FIGURES = "has no timing|no timing and no panel|figures are in another driver"


@pytest.fixture(scope="module")
def tree():
    return kernel.source("KERNEL_MAINLINE")


def lvds_models(tree):
    source = (tree / SOURCE).read_text()
    descriptors = {name for name, body in re.findall(
        r"struct panel_desc (\w+) = \{(.*?)\n\};", source, re.S)
        if re.search("CONNECTOR_LVDS|_1X7X", body)}
    return [compatible for compatible, name in re.findall(
        r'compatible = "([^"]+)",\s*\.data = &(\w+)', source) if name in descriptors]


def lvds_boards(tree):
    signs = re.compile("|".join(SIGNS + [f'"{name}"' for name in lvds_models(tree)]))
    found, includers = [], {}
    for file in sorted(tree.glob("arch/*/boot/dts/**/*.dts*")):
        text = file.read_text(errors="replace")
        if signs.search(text):
            found.append(file)
        for name in re.findall(r'include/?\s*["<](?:[^">]*/)?([^">/]+)', text):
            includers.setdefault(name, []).append(file)
    for file in found:
        found += [other for other in includers.get(file.name, []) if other not in found]
    return [file for file in dict.fromkeys(found) if file.suffix != ".dtsi"]


def outcome(file, models):
    board = devicetree.load(file)
    panels = finder.panels(board, models)
    if not panels:
        with pytest.raises(InputError, match="^its LVDS link ends at"):
            finder.find(board, models)
        return "a receiver"

    converted = 0
    for panel in panels:
        try:
            converted += "hactive" in conversion.from_node(board, panel, models).text
        except InputError as error:
            assert re.search(NO_FIGURES, str(error)), file
    return "a node" if converted else "no figures"


def test_the_finder_on_every_lvds_board(tree):
    models = Models([tree])
    counts = Counter(outcome(file, models) for file in lvds_boards(tree))
    assert counts["a node"] >= 180 and counts["a receiver"] <= 10


def test_each_of_panel_simples_lvds_models_binds(tree, tmp_path):
    models, names = Models([tree]), lvds_models(tree)
    boards = [Pipeline(SINGLE, f"p{i}", dts=on_the_rig(
        conversion.from_model(models.by_compatible[name.lower()]).text))
        for i, name in enumerate(names)]
    done = Machine.of(kernel.build()).boot(
        tmp_path, boards, "coldplug; ls /sys/bus/platform/drivers/panel-lvds-tv")
    unbound = {name: done.messages(f"{p.name}-panel") for p, name in zip(boards, names)
               if f"{p.name}-panel" not in done.output.split()}
    assert len(names) >= 98 and unbound == {}
