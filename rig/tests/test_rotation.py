# SPDX-License-Identifier: GPL-2.0-only
"""The node's rotation reaches user space behind a source with its own connector."""

import re

import pytest

from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import described
from rig.build import kernel as kernels
from rig.host import RigError
from rig.sources import SOURCES

from .common import SINGLE, panel

pytestmark = pytest.mark.needs(kernel="KERNEL_LTS", layer="modetest")
RIGHT_SIDE_UP = "3"


def behind_rockchip(folder, node):
    """Returns the property's values, and the functions in which the kernel warned.

    This source asks the panel nothing until its card is registered. The kernel
    warns of a property that is added so late, but user space does get it.
    """
    machine = Machine.with_source(kernels.build(), SOURCES["rk3288"])
    board = Pipeline(SINGLE, source="rk3288", dts=node + panel("rotation = <90>;"))
    try:
        machine.boot(folder, [board], "coldplug; modetest -M rockchip -c",
                     layers=["modetest"])
    except RigError as error:
        assert "The kernel complained" in str(error)
    output, console = ((folder / name).read_text() for name in ("output", "console"))
    assert "1366x768" in output and "=== end" in output
    return (re.findall(r"panel orientation:\n.*\n.*\n\s*value: (\d)\n", output),
            set(re.findall(r"WARNING:.* (\w+)\+0x", console)))


@pytest.mark.thorough
def test_it_gets_there_as_with_panel_lvds(tmp_path):
    values, warnings = behind_rockchip(tmp_path / "panel-lvds",
                                       described(SINGLE, "panel-lvds"))
    assert values == [RIGHT_SIDE_UP]
    our_values, our_warnings = behind_rockchip(tmp_path / "ours", "")
    assert our_values == values and our_warnings <= warnings
