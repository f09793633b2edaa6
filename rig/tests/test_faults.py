# SPDX-License-Identifier: GPL-2.0-only
"""Calls that fail, and drivers that go away."""

import pytest

from rig.board import Pipeline

from .common import (DUAL, LED, REGULATORS, SINGLE, assert_good, each, named,
                     users)

FALLIBLE = Pipeline(SINGLE, fallible=True, extra_pins=("oe", "vcc"))
UNIT = Pipeline(LED, fallible=True, backlight="unit")
FAULTS = named({
    **{(line, level): FALLIBLE for level in (1, 0) for line in (
        "supply", "enable", "lvds-select", "backlight", "vcc", "mode",
        "powerdown", "oe")},
    **{(line, level, "unit"): UNIT for level in (1, 0)
       for line in ("unit-supply", "backlight")},
})
RETRY = "kms on @; pause 1100; rig capture @ @; kms close @"


@pytest.fixture(scope="module")
def faults(boot):
    return boot(list(FAULTS.values()), "".join(each([p], f"""
        rig fail @.{line} {level} 1; kms on @; pause 1100; kms off @; {RETRY}
        """) for (line, level, *_), p in FAULTS.items()) + REGULATORS)


@pytest.mark.parametrize("case", FAULTS, ids=str)
def test_a_failing_call(faults, case):
    name = FAULTS[case].name
    assert any(record.name == "fault" and record.words == [f"{name}.{case[0]}"]
               for record in faults.log)
    assert_good(faults[name])
    assert users(faults)[f"{name}-supply"] == 0
    assert not any(count for regulator, count in users(faults).items()
                   if regulator.startswith(f"{name}-"))


def test_enable_after_a_failed_prepare_starts_nothing(faults):
    name = FAULTS["supply", 1].name
    assert len(faults[name].times("data")) == 1
    assert len(faults[name].times("backlight")) == 1
    assert any("cannot switch power-supply on" in message
               for message in faults.messages(f"{name}-panel"))
    assert any("panel failed to power up" in message
               for message in faults.messages(f"{name}-tx"))


def test_a_supply_that_cannot_be_cut_is_not_counted_twice(boot):
    run = boot([Pipeline(SINGLE, fallible=True, supply="a")], """
        kms on a; rig fail a.supply 0 99; kms off a; rig fail a.supply 0 0
        """ + RETRY.replace("@", "a") + "\n" + REGULATORS)
    assert_good(run["a"])
    assert len(run["a"].times("supply")) == 1
    assert users(run) == {"a-supply": 0}


REMOVALS = {
    "unbind panel": "unbind panel-lvds-tv a-panel # bind panel-lvds-tv a-panel",
    "unbind splitter": "unbind lvds-splitter a-tx # bind lvds-splitter a-tx",
    "unbind backlight": "unbind lg-tv-backlight a-backlight "
                        "# bind lg-tv-backlight a-backlight",
    "unbind controller": "unbind imx-lcdif '*lcdif' # bind imx-lcdif '*lcdif'",
    "rmmod splitter": "rmmod lvds-splitter # coldplug",
    "rmmod backlight": "rmmod lg-tv-backlight # coldplug",
    "rmmod controller": "rmmod imx-lcdif # coldplug",
}


def remove_and_return(boot, p, removals):
    """fbcon is the client, since an open card keeps any driver's module."""
    script = "pause 3000\n"
    for i, removal in enumerate(removals):
        remove, restore = removal.split("#")
        script += (f"mark lit; {remove}; mark gone; {REGULATORS}"
                   .replace("regulators", f"regulators {i}")
                   + f"{restore}; settle; pause 3000\n")
    run = boot([p], script + "kms on a; pause 2200; rig capture a a", fbcon=True)
    assert_good(run["a"])
    for i, (lit, gone) in enumerate(zip(run.marks("lit"), run.marks("gone"))):
        for signal in ("backlight", "data", "supply"):
            assert any(lit < time < gone for time in run["a"].times(signal, 0))
        run.sections["regulators"] = run.sections[f"regulators {i}"]
        assert not any(users(run).values())


def test_each_driver_leaves_a_lit_pipeline_in_order(boot):
    remove_and_return(boot, Pipeline(LED, backlight="unit"), REMOVALS.values())


def test_rmmod_of_the_panel_driver(boot):
    remove_and_return(boot, Pipeline(DUAL), ["rmmod panel-lvds-tv # coldplug"])


def test_unbinding_the_panel_behind_another_source(boot):
    remove_and_return(boot, Pipeline(DUAL, source="ldb"), [
        "unbind panel-lvds-tv a-panel; unbind fsl-ldb '*a-tx' || true "
        "# bind panel-lvds-tv a-panel; bind fsl-ldb '*a-tx' || true; "
        "bind imx-lcdif '*lcdif' || true"])
