# SPDX-License-Identifier: GPL-2.0-only
"""The supply is never cut under the data of a transmitter that has no pin."""

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import (SINGLE, assert_rules_hold, assert_shows_card, each, named, remarks,
                     said, sequence)

pytestmark = pytest.mark.every_kernel

CODEC = dict(source="lvds-codec", has_powerdown=False)
WAIT_TO_CUT = sequence("data-off-to-supply-off-ms = <20 50>;")
# From the end of a blank until the next commit, in ms.
PAUSES = [0, 10, 18, 25, 45, 100]
RETURNING = {
    "codec": Pipeline(SINGLE, "a", **CODEC, dts=WAIT_TO_CUT),
    "splitter": Pipeline(SINGLE, "b", has_powerdown=False, dts=WAIT_TO_CUT),
}
# On the panel's own regulator. In the model, their data runs whenever the CRTC does.
SHARING = named({
    "codec": Pipeline(SINGLE, **CODEC, dts="&@_tx { power-supply = <&@_supply>; };"),
    **{chip: Pipeline(SINGLE, source=chip, has_powerdown=False,
                      dts="&@_tx { vcc-supply = <&@_supply>; };")
       for chip in ("ds90c387", "thc63lvd827")},
    "behind a converter": Pipeline(SINGLE, has_powerdown=False, dts="""
        / { @_ldo: @-ldo { compatible = "regulator-fixed"; regulator-name = "@-ldo";
            vin-supply = <&@_supply>; }; };
        &@_tx { vcc-supply = <&@_ldo>; };"""),
})


@pytest.fixture(scope="module")
def run(boot):
    returns = "".join(f"kms off @; pause {ms}; kms on @; pause 50\n" for ms in PAUSES)
    ending = "pause 1100; rig capture @ @; kms off @; pause 100"
    return boot([*RETURNING.values(), *SHARING.values()],
                each(RETURNING.values(), f"kms on @\n{returns}{ending}")
                + each(SHARING.values(), 2 * f"kms on @; {ending}\n"))


def level_at(changes, time):
    return [0, *(level for at, level in changes if at < time)][-1]


def assert_cut_after_the_data(model, least_ms):
    data = [(edge.time, edge.value) for edge in model.edges if edge.signal == "data"]
    assert model.times("supply", 0)
    for cut in model.times("supply", 0):
        assert not level_at(data, cut)
        stopped = max(time for time in model.times("data", 0) if time < cut)
        assert least_ms * MS <= cut - stopped <= 50 * MS


@pytest.mark.parametrize("case", RETURNING)
def test_a_commit_that_comes_during_the_wait_to_the_cut(run, case):
    model = run[RETURNING[case].name]
    assert_cut_after_the_data(model, 20)
    assert_shows_card(model)


@pytest.mark.parametrize("case", ["ds90c387", "thc63lvd827", "behind a converter"])
def test_a_splitter_on_the_panels_supply_is_ungated(run, case):
    p = SHARING[case]
    model = run[p.name]
    assert_rules_hold(model)
    assert len(model.times("supply", 0)) == 2
    for cut in model.times("supply", 0):
        assert not any(level_at(model.changes(line), cut)
                       for lines in p.transmitter_lines.values() for line in lines)
    assert_shows_card(model)
    assert remarks(run, p) == []


def test_a_codec_on_the_panels_supply_is_ungated(run):
    p = SHARING["codec"]
    model = run[p.name]
    assert_cut_after_the_data(model, 0)
    for data, supply in zip(model.times("data"), model.times("supply"), strict=True):
        assert abs(supply - data) < 2 * MS
    assert_shows_card(model)
    assert len(said(run, p, "starts before the panel is prepared")) == 1


def test_a_first_commit_that_comes_at_once_still_sets_the_boot_loaders_wrong_pin(boot):
    found = ("supply", "enable", "backlight", "mode", "map", "lvds-select")
    done = boot([Pipeline(SINGLE, has_powerdown=False, found_high=found)],
                "pause 2500; kms on a; pause 1100; rig capture a a", fbcon=True)
    assert_shows_card(done["a"])
    assert not [line for line in done.messages("a-tx") if "failed" in line]
