# SPDX-License-Identifier: GPL-2.0-only
import re
from dataclasses import replace

import pytest

from rig.board import pipeline
from rig.board.pipeline import Pipeline
from rig.board.transmitters import TRANSMITTERS
from rig.board.unlisted_panels import UNLISTED, with_sequence
from rig.build import kernel
from rig.build.schemas import BINDINGS, OURS, Schemas, dt_tool
from rig.host import ROOT
from scripts.lvds_tv.datasheets import PANELS

from .common import CCFL, DUAL, LED, OPEN_CELL, SINGLE, named, panel, sequence
from .test_existing import SHAPED, SHAPES, VESA_24, XGA, delays, rockchip
from .test_mistakes import SIZED, WRONG, timing
from .test_releases import VERSIONS, stored
from .test_stereo import L_DIM

pytestmark = pytest.mark.needs(source="KERNEL_LTS")

GOOD = [Pipeline(p, mapping=m) for p in PANELS for m in p.mappings] + [
    Pipeline(DUAL, source=chip, extra_pins=("oe", "swap", "vcc"))
    for chip, tx in TRANSMITTERS.items() if "lvds-splitter" in tx.compatible] + [
    Pipeline(L_DIM, backlight="unit", local_dimming=True,
             dts="&@_backlight { spi-cpol; spi-cpha; };"),
    Pipeline(SINGLE, dts=sequence("source-delay-ms = <246>; data-gap-ms = <0>;")),
    Pipeline(CCFL, backlight="unit"),
    Pipeline(LED, dts=SIZED + timing(297000000, 1920, 88, 44, 148)),
    Pipeline(SINGLE, dts=panel("/delete-property/ power-supply; data-mirror;")),
    Pipeline(CCFL, backlight="unit",
             dts="&@_backlight { /delete-property/ power-supply; };"),
    Pipeline(XGA, dts=rockchip(XGA, VESA_24, delays(
        prepare=1, reset=2, init=3, enable=4, disable=5, unprepare=6)))] + [
    Pipeline(p, mapping=p.mappings[-1], dts=with_sequence(p)) for p in UNLISTED] + [
    p for case, p in SHAPED.items() if "error" not in SHAPES[case][3]]
# For each: the board, and a word that the complaint has.
BAD = {case: (WRONG[case][0], word) for case, word in {
    "no mapping": "data-mapping", "capitals": "JEIDA-24",
    "wrong for the model": "vesa-30", "drops the top bits": "vesa-24",
    "both odd": "dual-lvds", "half a size": "width-mm",
    "one cell of two": "supply-rise-ms", "microseconds": "off-time-ms",
    "no descriptor, no timing": "panel-timing", "rotation": "45",
    "no such pin": "bit-select-gpios", "unknown chip pin": "map-gpios",
    "one mode pin of two": "mode-gpios", "no ON pin": "enable-gpios",
    "spi too fast": "spi-max-frequency"}.items()} | {
    "two ports for one link": (Pipeline(
        DUAL, dts=panel(f'compatible = "{SINGLE.compatible}";')), "port@1"),
    "halves, for a listed panel": (SHAPED["halves, for a listed panel"], "dual-lvds"),
    "six bits, for a listed panel": (Pipeline(DUAL, mapping="jeida-18"), "jeida-18"),
    "two ports for four links": (Pipeline(
        DUAL, dts=panel(f'compatible = "{OPEN_CELL.compatible}";')), "port@3"),
    "marks on four links": (Pipeline(
        LED, dts="&@_in0_port { dual-lvds-odd-pixels; };"), "dual-lvds"),
    "four links on a chip": (Pipeline(LED, source="thc63lvd827"), "port@3"),
    "30 bits into a chip": (Pipeline(
        DUAL, dts="&@_rgb { bus-width = <30>; };"), "bus-width"),
    "unknown chip": (Pipeline(DUAL, dts="""&@_tx {
        compatible = "acme,tx", "lvds-splitter"; };"""), "compatible"),
    "L-DIM on another panel": (Pipeline(replace(CCFL, pins={"local-dimming": 1})),
                               "local-dimming-gpios"),
    "a delay in microseconds": (Pipeline(
        SINGLE, dts=sequence("source-delay-ms = <14000>;")), "source-delay-ms"),
    "inverter on SPI": (Pipeline(CCFL, backlight="unit", local_dimming=True),
                        "reg"),
}
BAD_BOARDS = named({case: p for case, (p, _) in BAD.items()})


@pytest.fixture(scope="module")
def schemas(tmp_path_factory):
    return Schemas(kernel.source("KERNEL_LTS"), tmp_path_factory.mktemp("dt"))


def about_our_nodes(schemas, pipelines):
    blob = pipeline.compile_tree(pipelines, schemas.folder)
    reports = re.findall(r"^\S+\.dtb: (.*\n(?:\t.*\n)*)",
                         schemas.complaints(blob), re.M)
    return [r for r in reports if re.search(r"From schema.*(lvds|lg,)[^/]*\.yaml", r)]


@pytest.fixture(scope="module")
def complaints(schemas):
    return about_our_nodes(schemas, list(BAD_BOARDS.values()))


@pytest.mark.parametrize("path", OURS, ids=lambda path: path.stem)
def test_the_schema_and_its_example_are_valid(schemas, path):
    copy = schemas.tree / path.relative_to(BINDINGS)
    assert dt_tool("dt-doc-validate", "-u", schemas.tree, copy) == ""
    example = schemas.folder / "example.dts"
    example.write_text(dt_tool("dt-extract-example", copy))
    assert schemas.complaints(schemas.compile(example)) == ""


def test_good_nodes_pass(schemas):
    assert about_our_nodes(schemas, [replace(p, name=f"p{i}")
                                     for i, p in enumerate(GOOD)]) == []


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_tree_is_still_valid(schemas, version):
    assert about_our_nodes(schemas, stored(version)) == []


@pytest.mark.parametrize("case", BAD)
def test_a_wrong_node_fails(complaints, case):
    # A node on SPI has no name of its own.
    node = ("backlight@0" if BAD[case][0].local_dimming
            else f"{BAD_BOARDS[case].name}-")
    assert any(report.startswith(node) and BAD[case][1] in report
               for report in complaints)


def test_driver_binding_and_datasheet_table_name_the_same_panels():
    driver = (ROOT / "drivers/gpu/drm/panel/lvds-tv/panels.c").read_text()
    binding = (BINDINGS / "display/panel/panel-lvds-tv.yaml").read_text()
    assert ({p.compatible for p in PANELS}
            == set(re.findall(r'\.compatible = "(\w+,\S+)"', driver))
            == set(re.findall(r"^ {10}- (\w+,\S+)$", binding, re.M)))
