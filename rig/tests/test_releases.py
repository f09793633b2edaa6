# SPDX-License-Identifier: GPL-2.0-only
"""A tree written for a release gives the same modes and sequence ever after."""

import re
from dataclasses import replace

import pytest

from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED
from scripts.lvds_tv.datasheets import FALLBACK, Timing

from .common import LED, SAMPLES, assert_good, each

pytestmark = pytest.mark.every_kernel

AUO = replace(UNLISTED[0], pins={"reset": 1}, modes=[
    *UNLISTED[0].modes, Timing(62_012_000, 1480, 838)])
VERSIONS = {
    1: [Pipeline(LED, backlight="unit"),
        Pipeline(replace(UNLISTED[1], sequence=FALLBACK), "b", mapping="vesa-24")],
    2: [Pipeline(AUO, source="ldb", mapping="jeida-18")],
}


def stored(version):
    """The board's pipelines, with the sample's nodes in the place of their own."""
    *boards, last = VERSIONS[version]
    text = (SAMPLES / f"bindings-{version}.dtsi").read_text()
    return [*boards, replace(last, dts=text.replace("@", "{at}"))]


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_tree(boot, version):
    boards = stored(version)
    run = boot(boards, each(boards, """section @
        card=$(ls /sys/bus/platform/devices/*.@-lcdif/drm | grep card)
        lvds-tv-card -t 1 -d /dev/dri/$card
        kms on @; pause 1100; rig capture @ @; kms close @"""))
    for p in boards:
        model, spans = run[p.name], p.panel.sequence
        assert_good(model)
        rates = re.findall(r"\d: \d+x\d+ at (\S+) Hz", run.sections[p.name])
        assert rates == [f"{float(mode.frame_hz):.3f}" for mode in p.panel.modes]
        for name, limit in [("supply up to data", spans.supply_to_data),
                            ("data to backlight on", spans.data_to_light),
                            ("backlight off to data off", spans.dark_to_stop),
                            ("supply off to on", spans.off_time)]:
            assert 0 <= min(model.verdict.values(name)) - limit.low < 3, name
        # A blank keeps the supply for a gap of up to 50 ms, or for a longer minimum.
            latest = max(50, spans.stop_to_cut.low + 3)
        assert spans.stop_to_cut.low <= min(
            model.verdict.values("data off to supply off")) < latest
