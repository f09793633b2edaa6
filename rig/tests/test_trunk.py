# SPDX-License-Identifier: GPL-2.0-only
"""The panel driver without its generic part."""

import pytest

from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED, described, with_sequence
from rig.build import kernel, modules
from rig.commands import demo
from rig.commands.bench import TRUNK_ONLY
from scripts.lvds_tv.datasheets import PANELS

from .common import SINGLE, assert_good, each, named, panel, said, sequence

pytestmark = pytest.mark.thorough

LISTED = [demo.pipeline(sheet, f"listed{i}") for i, sheet in enumerate(PANELS)]
# Each by what its error has to name.
REFUSED = named({
    "not listed": Pipeline(UNLISTED[0], dts=with_sequence(UNLISTED[0])),
    "panel-timing": Pipeline(SINGLE, dts=described(SINGLE, SINGLE.compatible)),
    "display-timings": Pipeline(SINGLE, dts=panel("display-timings { };")),
    "power-sequence": Pipeline(SINGLE, dts=sequence("off-time-ms = <2000>;")),
    "prepare-delay-ms": Pipeline(SINGLE, dts=panel("prepare-delay-ms = <30>;")),
    "bus-format": Pipeline(SINGLE, dts=panel("bus-format = <0x1011>;")),
})


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    built = kernel.build()
    trunk = modules.build(built, TRUNK_ONLY, "CONFIG_BACKLIGHT_LG_TV=n",
                          "CONFIG_DRM_LVDS_SPLITTER=n")
    script = each(LISTED, """kms on @; pause 1100; kms off @; pause 200
        kms on @; pause 1100; rig capture @ @; kms close @""")
    return Machine.of(built, replacements=list(trunk.rglob("*.ko"))).boot(
        tmp_path_factory.mktemp("trunk"), [*LISTED, *REFUSED.values()],
        "coldplug\n" + script)


@pytest.mark.parametrize("p", LISTED, ids=lambda p: p.panel.name)
def test_a_listed_panel_lights_and_keeps_every_rule(run, p):
    assert_good(run[p.name])
    assert run[p.name].verdict.values("supply off to on")


@pytest.mark.parametrize("what", REFUSED)
def test_a_node_that_needs_the_generic_part_is_refused_by_the_options_name(run, what):
    p = REFUSED[what]
    assert said(run, p, f"^error.*{what} needs CONFIG_DRM_PANEL_LVDS_TV_GENERIC=y")
    assert not run[p.name].times("supply")
