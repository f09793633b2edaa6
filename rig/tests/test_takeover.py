# SPDX-License-Identifier: GPL-2.0-only
"""A blank keeps the supply for a moment, in case another client takes over."""

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.datasheets import PLL_LOCK_MS
from scripts.lvds_tv.verdict import MS

from .common import (CCFL, LED, SINGLE, assert_good, assert_rules_hold, each, named,
                     remarks, sequence)

LONGEST_GAP_MS = 50
BOARDS = named({
    "splitter": Pipeline(SINGLE),
    "ldb": Pipeline(SINGLE, source="ldb"),
    "enable pin": Pipeline(SINGLE, switch="enable", supply="always-on",
                           found_high=("supply",)),
    "LED": Pipeline(LED, backlight="unit"),
    "CCFL": Pipeline(CCFL, backlight="unit"),
})
NO_GAP = Pipeline(SINGLE, "q", dts=sequence("data-gap-ms = <0>;"))
RETURNS = {"the next player": "kms next @", "an unblank": "kms off @; kms on @"}


@pytest.fixture(scope="module")
def run(boot):
    boards = [*BOARDS.values(), NO_GAP]
    returns = "".join(f"mark @.leaves; {command}; pause 1100\n"
                      for command in RETURNS.values())
    script = each(boards, f"""kms on @; pause 1100; {returns}
        rig capture @ @; mark @.leaves; kms off @; pause 300; mark @.left""")
    return boot(boards, script + each(boards, "kms on @")
                + "suspend_for 4; mark shutdown; finish poweroff")


def first_after(times, start):
    return min(time for time in times if time > start)


def assert_kept_its_supply(model, left):
    spans = model.pipeline.panel.sequence
    dark = first_after(model.times("backlight", 0), left)
    light = first_after(model.times("backlight"), dark)
    for supply in ("supply", "unit-supply"):
        assert [time for time in model.times(supply, 0) if dark < time < light] == []
    assert (light - dark) / MS <= (spans.dark_to_stop.low + LONGEST_GAP_MS + PLL_LOCK_MS
                                   + spans.data_to_light.low)


def wait_to_cut_ms(model, start):
    """Beyond the datasheet's minimum, for the first cut after `start`."""
    cut = first_after(model.times("supply", 0), start)
    stopped = max(time for time in model.times("data", 0) if time < cut)
    return (cut - stopped) / MS - model.pipeline.panel.sequence.stop_to_cut.low


@pytest.mark.parametrize("who", RETURNS)
@pytest.mark.parametrize("case", BOARDS)
@pytest.mark.every_kernel
def test_a_client_that_comes_at_once_finds_the_supply_on(run, case, who):
    name = BOARDS[case].name
    left = run.marks(f"{name}.leaves")[list(RETURNS).index(who)]
    assert_kept_its_supply(run[name], left)


@pytest.mark.parametrize("p", [
    Pipeline(SINGLE), pytest.param(Pipeline(CCFL), marks=pytest.mark.thorough)],
    ids=lambda p: p.panel.name)
def test_the_console_takes_over_from_a_player(boot, p):
    done = boot([p], "kms on a; pause 1100; mark leaves; kms close a; pause 2600",
                fbcon=True)
    assert_rules_hold(done["a"])
    assert_kept_its_supply(done["a"], done.marks("leaves")[0])


@pytest.mark.parametrize("case", BOARDS)
def test_a_blank_that_nobody_returns_from_is_cut_in_time(run, case):
    p = BOARDS[case]
    model = run[p.name]
    assert_good(model)
    blank, [end] = run.marks(f"{p.name}.leaves")[-1], run.marks(f"{p.name}.left")
    assert wait_to_cut_ms(model, blank) <= LONGEST_GAP_MS
    assert first_after(model.times("supply", 0), blank) < end
    if p.panel.unit:
        assert first_after(model.times("unit-supply", 0), blank) < end
    assert not [line for line in remarks(run, p) if not line.startswith("not proved")]


@pytest.mark.parametrize("mark", ["suspend", "shutdown"])
@pytest.mark.parametrize("case", BOARDS)
def test_suspend_and_shutdown_cut_at_once(run, case, mark):
    assert wait_to_cut_ms(run[BOARDS[case].name], run.marks(mark)[0]) < 3


def test_with_no_gap_every_blank_cuts_at_once(run):
    model = run[NO_GAP.name]
    assert_good(model)
    assert not model.verdict.values("gap in the data")
    assert max(model.verdict.values("data off to supply off")) < 3
