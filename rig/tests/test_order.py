# SPDX-License-Identifier: GPL-2.0-only
"""The sequence's steps keep their order, whatever is found, fails or is called off."""

import random
from dataclasses import replace

import pytest

from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED, with_sequence
from scripts.lvds_tv.verdict import MS

from .common import (CCFL, REGULATORS, SINGLE, assert_rules_hold, each, sequence,
                     users)

WITH_RESET = replace(UNLISTED[0], pins={"reset": 1})
SILENT = Pipeline(SINGLE, "silent", has_enable=False, dts="""
    / { @_parent: @-parent { compatible = "regulator-fixed"; regulator-name = "@";
        gpios = <&@_power 0 0>; enable-active-high; }; };
    &@_supply { /delete-property/ gpios; vin-supply = <&@_parent>; };""")
FOUND_LIT = Pipeline(SINGLE, "found", found_high=("backlight",))
PIN = Pipeline(SINGLE, "pin", switch="enable", supply="always-on",
               found_high=("supply",))
UNIT = Pipeline(CCFL, "unit", backlight="unit")
STUCK = Pipeline(SINGLE, "stuck")
CALLED_OFF = Pipeline(SINGLE, "called", source="ldb",
                      dts=sequence("source-delay-ms = <246>;"))
# The first has the longer off time, and the second cuts the supply.
SHARING = [Pipeline(CCFL, "first", supply="first", has_enable=False),
           Pipeline(SINGLE, "second", supply="first", has_enable=False)]
# Each fault lasts for fewer calls than the driver makes on the way down.
FAULTY = Pipeline(WITH_RESET, "faulty", mapping="jeida-18", fallible=True,
                  dts=with_sequence(WITH_RESET))


def calls_and_faults(steps):
    dice = random.Random(2)

    def step():
        line = dice.choice(["supply", "enable", "lvds-select", "reset", "backlight"])
        fault = f"rig fail @.{line} {dice.randrange(2)} {dice.randint(1, 2)}"
        return dice.choices(["kms on @", "kms off @", f"pause {dice.randrange(400)}",
                             fault], [3, 2, 3, 1])[0]

    return "\n".join(step() for _ in range(steps))


@pytest.fixture(scope="module")
def run(boot):
    boards = [SILENT, FOUND_LIT, PIN, UNIT, STUCK, CALLED_OFF, FAULTY, *SHARING]
    script = "mark probed\n"
    script += each([SILENT, PIN, UNIT],
                   "kms on @; kms off @; pause 100; kms on @; kms off @")
    script += each([STUCK], """kms on @; pause 1100; rig fail @.lvds-select 0 99
        kms off @; pause 200; mark stuck; rig fail @.lvds-select 0 0
        kms on @; pause 1100; kms off @""")
    script += each([CALLED_OFF], """rig panel prepare /@-panel
        rig panel unprepare /@-panel; pause 500; mark called-off
        kms on @; kms off @""")
    script += each([FAULTY], calls_and_faults(300) + "\nkms off @; pause 100")
    return boot(boards, script + REGULATORS + """section rest
        kms on first; kms on second; kms off first; pause 2100; kms off second
        finish reboot""")


def test_a_supply_that_reports_no_rise_is_waited_for(run):
    """The regulator has no switch of its own, so the core sends no event."""
    model = run[SILENT.name]
    waited = (model.times("data")[-1] - model.times("supply")[-1]) / MS
    assert model.times("supply")[-1] > model.times("data", 0)[0]
    assert 20 <= waited < 23


def test_a_backlight_found_on_without_supply_goes_off(run):
    model = run[FOUND_LIT.name]
    assert model.times("backlight", 0)[0] < run.marks("probed")[0]
    assert not model.times("supply") and not model.times("backlight")


def test_option_pins_wait_for_the_rise_behind_an_enable_pin(run):
    model = run[PIN.name]
    assert_rules_hold(model)
    raised = [time for time, level in model.changes("lvds-select") if level]
    assert len(raised) == 2
    for power, pin in zip(model.times("supply"), raised, strict=True):
        assert 10 * MS <= pin - power < 12 * MS


def test_the_backlight_gets_ready_only_after_the_off_time(run):
    model = run[UNIT.name]
    assert_rules_hold(model)
    assert len(model.times("supply")) == 2
    for power, ready in zip(model.times("supply"), model.times("unit-supply"),
                            strict=True):
        assert 0 < ready - power < 20 * MS


def test_a_pin_that_stays_high_keeps_the_supply(run):
    model = run[STUCK.name]
    [cut] = model.times("supply", 0)
    assert model.times("data", 0)[0] < run.marks("stuck")[0] < cut
    assert len(model.times("backlight")) == 2
    assert set(model.verdict.broken) <= {"gap in the data, ms"}
    assert users(run)["stuck-supply"] == 0


def test_a_power_up_that_is_called_off_never_switches(run):
    [switched] = run[CALLED_OFF.name].times("supply")
    assert switched > run.marks("called-off")[0]


def test_another_consumers_cut_starts_the_off_time_before_a_reboot(run):
    [cut] = run["first"].times("supply", 0)
    assert cut > run.marks("second.off")[0]
    assert run.marks("reset")[0] - cut >= CCFL.sequence.off_time.low * MS


def test_no_order_of_calls_and_faults_is_unsafe(run):
    model = run[FAULTY.name]
    assert_rules_hold(model)
    assert len(model.times("backlight")) > 10
    assert len({record.words[0] for record in run.log if record.name == "fault"
                and record.words[0].startswith("faulty.")}) == 5
    for start in model.times("data"):
        assert [level for time, level in model.changes("reset") if time < start][-1]
    assert users(run)["faulty-supply"] == 0
