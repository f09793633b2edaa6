# SPDX-License-Identifier: GPL-2.0-only
"""The two waits that viewers see: the first light, and a change of rate."""

import re
from itertools import groupby

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import (CCFL, DUAL, LED, SINGLE, assert_good, assert_rules_hold, durations,
                     each, named, said, sequence, tool)


def off_on(ms):
    return f"&@_supply {{ off-on-delay-us = <{ms * 1000}>; }};"


def test_the_regulators_own_off_time_replaces_ours_at_boot(boot):
    boards = [Pipeline(CCFL, dts=off_on(2000)), Pipeline(CCFL, "b", dts=off_on(1999))]
    run = boot(boards, "modprobe fixed; pause 3000; coldplug; kms on a; kms on b\n"
               "rest b; kms on b", coldplug=False)
    assert durations(run, "a.on")[0] < 60 and durations(run, "b.on")[0] > 1000
    assert not said(run, boards[0], "first light")
    [advice] = said(run, boards[1], "first light")
    waited = re.search(r"waited (\d+) ms.*off-on-delay-us = <2000000>", advice)
    assert 0 < durations(run, "b.on")[0] - int(waited[1]) < 60


def test_a_supply_that_was_just_cut_still_gets_its_off_time(boot):
    run = boot([Pipeline(CCFL, found_high=("supply",), dts=off_on(2000) + """
        &@_supply { /delete-property/ regulator-boot-on; };""")], "kms on a")
    assert_rules_hold(run["a"])
    assert run["a"].verdict.values("supply off to on")


CHANGES = named({
    "splitter": Pipeline(SINGLE),
    "ldb": Pipeline(DUAL, source="ldb"),
    "LED": Pipeline(LED, backlight="unit"),
    "CCFL": Pipeline(CCFL, backlight="unit"),
    "enable pin": Pipeline(SINGLE, switch="enable", supply="always-on",
                           found_high=("supply",)),
    "no gap": Pipeline(SINGLE, dts=sequence("data-gap-ms = <0>;")),
    "always slow": Pipeline(DUAL, gate="rig,delay-ms = <22>;"),
    "stalls once": Pipeline(SINGLE, gate=""),
    "fails": Pipeline(SINGLE, fallible=True),
})
KEPT = list(CHANGES)[:5]


@pytest.fixture(scope="module")
def changed(boot):
    def script(case, p):
        mode = p.panel.modes[-1]
        before = {"stalls once": "rig stall 300",
                  "fails": "rig fail @.powerdown 1 1"}.get(case, "true")
        return each([p], f"""kms on @; pause 1100; {before}
            kms on @ {mode.clock_hz // 1000} {mode.htotal} {mode.vtotal}; pause 1100
            kms on @; pause 1100; rig capture @ @; kms off @; kms close @""")

    tracing = """cd /sys/kernel/tracing
        echo boot > trace_clock; put 1 'events/lvds_tv/enable events/lg_tv*/enable'
        """
    changes = "".join(script(*item) for item in CHANGES.items())
    return boot(list(CHANGES.values()), tracing + changes + "section trace; cat trace")


@pytest.mark.parametrize("case", KEPT)
def test_a_change_of_rate_keeps_the_supply(changed, case):
    p = CHANGES[case]
    model = changed[p.name]
    assert_good(model)
    assert len(model.verdict.values("gap in the data")) == 2
    assert len(model.times("supply")) == 1 and len(model.times("backlight")) == 3
    assert len(model.times("unit-supply")) == bool(p.panel.unit)
    assert max(durations(changed, f"{p.name}.on")[1:]) \
        < p.panel.sequence.dark_to_stop.low + 70
    # The blank keeps the supply no longer than a gap may last.
    [cut] = model.verdict.values("data off to supply off")
    assert cut < max(p.panel.sequence.stop_to_cut.low + 3, 50)


def test_the_leds_pulses_follow_the_new_rate(changed):
    rates = [round(1e9 / edge.value) for edge in changed[CHANGES["LED"].name].edges
             if edge.signal == "period" and edge.value]
    assert [hz for hz, _ in groupby(rates)] == [120, 100, 120]


@pytest.mark.parametrize("case", ["no gap", "always slow"])
def test_straight_to_the_full_cycle(changed, case):
    model = changed[CHANGES[case].name]
    assert_good(model)
    assert len(model.times("supply")) == 3
    assert max(model.verdict.values("data off to supply off")) < 30


@pytest.mark.parametrize("case", ["stalls once", "fails"])
def test_a_source_that_is_not_back_in_time_costs_a_whole_cycle(changed, case):
    model = changed[CHANGES[case].name]
    assert_good(model)
    assert model.verdict.values("supply off to on")[0] >= 1000
    first_cut = model.times("supply", 0)[0] - model.times("data", 0)[0]
    assert (30 if case == "stalls once" else 0) * MS < first_cut <= 50 * MS


def test_the_checker_judges_the_gap(changed, tmp_path):
    def check(device, change=lambda text: text):
        lines = [line for line in changed.sections["trace"].splitlines()
                 if f"dev={CHANGES[device].name}-" in line]
        (tmp_path / "trace").write_text(change("\n".join(lines)))
        return tool("lvds-tv-check", tmp_path / "trace")

    for case in KEPT:
        result = check(case)
        assert result.returncode == 0, result.stdout
        assert re.search(r"gap in the data, ms +0 to \d+ \(A\) .* ok", result.stdout)
    tight = check("splitter", lambda text: text.replace(
        "gap=0-50000 from_node=0", "gap=0-5000 from_node=64"))
    assert tight.returncode == 1 and "Broken: gap in the data" in tight.stdout
