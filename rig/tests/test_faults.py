# SPDX-License-Identifier: GPL-2.0-only
"""Calls that fail, and drivers that go away."""

import pytest

from rig.board.pipeline import Pipeline

from .common import (DUAL, LED, REGULATORS, SINGLE, assert_good, assert_shows_card,
                     each, named, users)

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
        rig fail @.{line} {level} 1; kms on @; pause 1100; rest @; {RETRY}
        """) for (line, level, *_), p in FAULTS.items()) + REGULATORS)


@pytest.mark.parametrize("case", FAULTS, ids=str)
@pytest.mark.every_kernel
def test_a_failing_call(faults, case):
    name = FAULTS[case].name
    assert any(record.name == "fault" and record.words == [f"{name}.{case[0]}"]
               for record in faults.log)
    assert_good(faults[name])
    assert users(faults)[f"{name}-supply"] == 0
    assert not any(count for regulator, count in users(faults).items()
                   if regulator.startswith(f"{name}-"))


@pytest.mark.every_kernel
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


def test_a_stuck_on_pin_costs_the_unit_its_supply(boot):
    run = boot([UNIT], """kms on a; pause 800; rig fail a.backlight 0 99
        rest a; kms on a; pause 800; mark stuck; kms off a
        rig fail a.backlight 0 0; """ + RETRY.replace("@", "a"))
    model = run["a"]
    assert model.times("unit-supply", 0)[0] < model.times("data", 0)[0]
    assert model.times("unit-supply")[1] > run.marks("stuck")[0]
    assert_shows_card(model)


OURS = "lg-tv-backlight lvds-splitter panel-lvds-tv"


@pytest.mark.parametrize("p", [Pipeline(LED, backlight="unit"),
                               Pipeline(DUAL, source="ldb")],
                         ids=["splitter and unit", "ldb"])
@pytest.mark.every_kernel
def test_unbind_and_rmmod_are_refused_while_a_card_exists(boot, p):
    run = boot([p], f"""kms on a; pause 1100; section refused
        for name in {OURS}; do
            for driver in /sys/bus/*/drivers/$name; do
                [ ! -e $driver/unbind ] || echo "$name can be unbound"
            done
            if rmmod $name 2> /dev/null; then echo "$name was removed"; fi
        done
        section rest; rig capture a a""")
    assert run.sections["refused"] == ""
    assert_good(run["a"])


def remove_and_return(boot, p, removals):
    """fbcon is the client: imx-lcdif cannot lose its device under an open card."""
    script = "pause 3000\n"
    for i, (remove, restore) in enumerate(removals):
        script += (f"mark lit; {remove}; mark gone; {REGULATORS}"
                   .replace("regulators", f"regulators {i}")
                   + f"{restore}; settle; reprobe; pause 3000\n")
    run = boot([p], script + "kms on a; pause 2200; rig capture a a", fbcon=True)
    assert_good(run["a"])
    for i, (lit, gone) in enumerate(zip(run.marks("lit"), run.marks("gone"))):
        for signal in ("backlight", "data", "supply"):
            falls = run["a"].times(signal, 0)
            assert any(lit < time < gone for time in falls), (signal, lit, gone, falls)
        run.sections["regulators"] = run.sections[f"regulators {i}"]
        assert not any(users(run).values())


def rebind(target):
    return f"unbind {target}", f"bind {target}"


@pytest.mark.every_kernel
def test_the_controller_and_suppliers_leave_a_lit_pipeline_in_order(boot):
    """To the panel, the controller's leaving is a blank: the cut follows in 50 ms."""
    unbind, bind = rebind("imx-lcdif '*lcdif'")
    remove_and_return(boot, Pipeline(DUAL), [
        (f"{unbind}; pause 50", bind), rebind("gpio-backlight a-backlight"),
        rebind("reg-fixed-voltage a-supply")])


@pytest.mark.every_kernel
def test_our_modules_unload_after_the_controller(boot):
    remove_and_return(boot, Pipeline(LED, backlight="unit", local_dimming=True), [
        (f"rmmod imx-lcdif {OURS}", "coldplug")])


@pytest.mark.every_kernel
def test_another_source_does_not_outlive_the_panel(boot):
    remove_and_return(boot, Pipeline(DUAL, source="ldb"), [
        ("rmmod imx-lcdif panel-lvds-tv", "coldplug"),
        ("rmmod imx-lcdif panel-lvds-tv fsl-ldb", "coldplug")])


@pytest.mark.parametrize("use", ["kms on a; pause 1100; kms close a", "true"],
                         ids=["lit once", "never opened"])
def test_suppliers_leave_a_pipeline_with_another_source(boot, kernel, use):
    if use == "true" and kernel.version.startswith("6.1."):
        pytest.skip("on 6.1 the panel meets its controller only with its modes")
    script = "".join(
        f"{use}; {remove}; ls /sys/class/drm; {restore}; settle; reprobe\n"
        for remove, restore in [rebind("gpio-backlight a-backlight"),
                                rebind("reg-fixed-voltage a-supply"),
                                rebind("fsl-ldb '*a-tx'")])
    run = boot([Pipeline(SINGLE, source="ldb")],
               script + "kms on a; pause 1100; rig capture a a",
               cmdline="init_on_free=1")
    assert "card" not in run.output
    assert_good(run["a"])


def test_a_source_may_give_up_while_the_panel_probes(boot):
    run = boot([Pipeline(SINGLE)], """modprobe -a fixed gpio_backlight
        echo rig-impatient > /sys/bus/platform/devices/a-tx/driver_override
        echo a-tx > /sys/bus/platform/drivers_probe & pause 20
        modprobe panel-lvds-tv; wait $!""", coldplug=False)
    assert run.marks("linked")


def test_a_source_on_another_bus_is_linked_too(boot):
    board = Pipeline(SINGLE, backlight="pwm", dts="""/delete-node/ &@_tx;
        /delete-node/ &@_lcdif;
        / { @-spi {
            compatible = "spi-gpio"; #address-cells = <1>; #size-cells = <0>;
            sck-gpios = <&@_fast 1 0>; num-chipselects = <0>;
            source{at}0 { compatible = "acme,source"; reg = <0>; port {
                @_out0: endpoint { remote-endpoint = <&@_in0>; }; }; };
        }; };""")
    run = boot([board], "modprobe spi-gpio; coldplug; mark up; ls /sys/class/devlink",
               coldplug=False, cmdline="fw_devlink=off")
    assert "platform:a-panel--spi:spi0.0" in run.output.split()
