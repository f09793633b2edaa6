# SPDX-License-Identifier: GPL-2.0-only
"""The splitter decides the clock's edge, and passes the panel's other flags on."""

import pytest

from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED, described, with_sequence

from .common import each, named, panel

pytestmark = pytest.mark.every_kernel

AUO = UNLISTED[0]
# In the LCDIF's CTRL, and among the connector's bus flags.
INVERTED_DE, INVERTED_CLOCK = 1 << 2, 1 << 3
DE_LOW, DE_HIGH, DRIVE_ON_RISING, DRIVE_ON_FALLING = 1, 2, 4, 8
RISING = "&@_rgb { pclk-sample = <1>; };"


def board(de_active, edge, node=with_sequence(AUO)):
    """The panel asks for the clock edge that pclk-sample overrules."""
    timing = f"panel-timing {{ de-active = <{de_active}>; pixelclk-active = <1>; }};"
    return Pipeline(AUO, gate="", dts=node + panel(timing) + edge)


BOARDS = named({
    "no pclk-sample": board(0, ""),
    "DE high": board(1, RISING),
    "DE low": board(0, RISING),
    "DE low, panel-lvds": board(0, RISING, described(AUO, "panel-lvds")),
})


@pytest.fixture(scope="module")
def run(boot):
    return boot(list(BOARDS.values()),
                each(BOARDS.values(), "kms on @; rig capture @ @; kms close @"))


@pytest.mark.parametrize("case, bits", [
    ("no pclk-sample", INVERTED_DE),
    ("DE high", INVERTED_CLOCK),
    ("DE low", INVERTED_DE | INVERTED_CLOCK),
    ("DE low, panel-lvds", INVERTED_DE | INVERTED_CLOCK)])
def test_a_controller_that_reads_the_bridges_state(run, case, bits):
    name = BOARDS[case].name
    assert run[name].scanout(name).control & (INVERTED_DE | INVERTED_CLOCK) == bits


@pytest.mark.parametrize("case, flags", [
    ("no pclk-sample", DE_LOW | DRIVE_ON_RISING),
    ("DE high", DE_HIGH | DRIVE_ON_FALLING),
    ("DE low", DE_LOW | DRIVE_ON_FALLING)])
def test_a_controller_that_reads_the_connector(run, case, flags):
    [(_, found)] = [map(int, record.words) for record in run.log
                    if record.name == f"{BOARDS[case].name}.dpi"]
    assert found & (DE_LOW | DE_HIGH | DRIVE_ON_RISING | DRIVE_ON_FALLING) == flags
