# SPDX-License-Identifier: GPL-2.0-only
"""The backlight class, and the LG modules' own backlight units."""

import re
from functools import reduce
from operator import xor

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import CCFL, LED, assert_good, assert_rules_hold, durations, duty_at

UNIT = "cd /sys/class/backlight/*\n"


@pytest.mark.parametrize("kind, value", [("gpio", 1), ("pwm", 4), ("unit", 4)])
def test_bl_power_written_after_the_commit_is_obeyed(boot, kind, value):
    run = boot([Pipeline(LED, backlight=kind)], UNIT + f"""
        kms on a; pause 200; echo {value} > bl_power; pause 1500; cat bl_power
        mark wanted; echo 0 > bl_power; pause 600; rig capture a a
        rest a; kms on a; pause 800; cat bl_power""")
    assert_good(run["a"])
    assert run.output.split()[:2] == [str(value), "0"]
    first, _ = run["a"].times("backlight")
    assert first > run.marks("wanted")[0]


@pytest.mark.every_kernel
def test_led_duty_on_the_pin(boot):
    levels = [1, 2, 128, 253, 255]
    run = boot([Pipeline(LED, backlight="unit")], UNIT + f"""
        kms on a; pause 800
        for level in {" ".join(map(str, levels))}; do
            echo $level > brightness; pause 100; mark level
        done
        rig capture a a; cat /sys/kernel/debug/lg-tv-backlight/a-backlight""")
    assert_good(run["a"])
    duties = [duty_at(run["a"], time - 20 * MS) for time in run.marks("level")]
    assert duties == sorted(set(duties))
    assert 0.01 <= duties[0] < 0.02 and 0.98 < duties[-1] <= 0.99
    assert "step: lit" in run.output


def test_ccfl_warms_up_and_is_off_at_zero(boot):
    run = boot([Pipeline(CCFL, backlight="unit")], UNIT + """
        kms open a; pause 2000; kms on a; pause 300
        mark write; echo 200 > brightness; mark write-done
        section waiting; cat actual_brightness; pause 500
        mark write; echo 64 > brightness; mark write-done
        pause 1000; mark warm; section lit; cat actual_brightness
        mark zero; echo 0 > brightness; pause 100
        mark write; echo 1 > brightness; mark write-done
        pause 1200; mark dimmest; rig capture a a""")
    model = run["a"]
    assert_good(model)
    assert len(model.verdict.values("full level after ON")) == 2
    assert max(model.verdict.values("full level after ON")) < 1010
    assert duty_at(model, run.marks("warm")[0]) == pytest.approx(0.25, abs=0.01)
    assert duty_at(model, run.marks("dimmest")[0]) == 0
    assert model.times("backlight", 0)[0] - run.marks("zero")[0] < 2 * MS
    assert (run.sections["waiting"], run.sections["lit"]) == ("200\n", "64\n")
    # The unit's 520 ms run beside the panel's 230, and block nobody.
    assert model.times("backlight")[0] - run.marks("a.on")[0] < 530 * MS
    assert max(durations(run, "write")) < 9 and durations(run, "a.on")[0] < 60


def test_a_unit_that_never_lit_delays_no_blank(boot):
    run = boot([Pipeline(CCFL, backlight="unit")],
               "kms open a; pause 2000; kms on a; pause 350; kms off a")
    assert_rules_hold(run["a"])
    assert not run["a"].times("backlight") and durations(run, "a.off")[0] < 50


def test_24_v_that_stay_on_cost_no_wait(boot):
    run = boot([Pipeline(CCFL, backlight="unit", found_high=("unit-supply",),
                         dts="&@_unit_supply { regulator-always-on; };")],
               "kms on a; pause 300; rest a; kms on a; pause 300")
    assert_rules_hold(run["a"])
    assert [ms < 203 for ms in run["a"].verdict.values("data to backlight")] \
        == [True, True]


def test_two_units_on_one_slow_supply(boot):
    run = boot([
        Pipeline(CCFL, backlight="unit", dts="""&@_unit_supply {
            regulator-enable-ramp-delay = <200000>; };"""),
        Pipeline(CCFL, "b", backlight="unit", dts="""&@_backlight {
            power-supply = <&a_unit_supply>; };""")], """
        kms open a; kms open b; pause 2000; kms on a
        mark write; put 9 /sys/class/backlight/a-*/brightness; mark write-done
        kms on b; pause 1500""")
    assert durations(run, "write")[0] < 9 and durations(run, "a.on")[0] < 60
    for name in "ab":
        assert (run[name].times("backlight")[0]
                - run["a"].times("unit-supply")[0]) >= 700 * MS


@pytest.mark.parametrize("panel, polled", [(LED, False), (CCFL, False),
                                           (LED, True)],
                         ids=["led", "ccfl", "no interrupt"])
def test_a_fault_is_reported_once_and_only_while_lit(boot, panel, polled):
    def status(fault):
        level = int(fault == bool(panel.unit.fault_level))
        if polled:
            return f"rig drive a.polled {level}"
        return (f"put pull-{'up' if level else 'down'} "
                "'/sys/devices/platform/a-status/*/*/pull'")

    board = Pipeline(panel, backlight="unit", dts=polled * """&@_backlight {
        status-gpios = <&@_fast 3 0>; };""")
    starting = 100 + (730 if panel is LED else 520)
    run = boot([board], UNIT + f"""
        uevent sh -c 'echo "event $SUBSYSTEM ${{BACKLIGHT_FAULT:--}}"' &
        kms open a; pause 2000; {status(True)}; pause 1100; cat device/fault
        kms on a; pause {starting - 30}; cat device/fault
        grep -c 'step: lit' /sys/kernel/debug/lg-tv-backlight/*
        {status(False)}; pause 1100; cat device/fault
        for i in 1 2; do
            {status(True)}; pause 1100; cat device/fault
            {status(False)}; pause 1100; cat device/fault
        done""")
    assert re.findall(r"^\d+$", run.output, re.M) \
        == ["0", "0", "1", "0", "1", "0", "1", "0"]
    assert re.findall(r"event backlight (\d)", run.output) == list("1010")
    assert sum("reports a fault" in m for m in run.messages("a-backlight")) == 1


def frame(command, levels):
    words = [0xaa, command, *levels]
    return bytes(words + [reduce(xor, words)])


def test_local_dimming(boot):
    board = Pipeline(LED, backlight="unit", local_dimming=True)
    run = boot([board], UNIT + r"""cd device
        echo 1 > local_dimming; kms on a; pause 800
        echo '  0 1 2 3  4 5 6 7 8 255 ' > zone_levels
        echo ' 1 ' > scanning; echo -n 1 > reverse; echo 0 > scanning
        section refused
        for text in '1 2 3' '0 0 0 0 0 0 0 0 0 256' '0 0 0 0 0 0 0 0 0 0 x'; do
            echo "$text" > zone_levels || true
        done
        for text in 2 10 yes '1 x'; do echo "$text" > scanning || true; done
        section state; cat zone_levels local_dimming scanning reverse
        rest a; kms on a; pause 800; rig capture a a
        { echo 'P6 10 1 255'; echo -n a000b000cd000e000fg000h000ij00; } |
            zones-from-picture > zone_levels""")
    assert_good(run["a"])
    ramp = [0, 1, 2, 3, 4, 5, 6, 7, 8, 255]
    frames = run["a"].spi_frames
    assert [f.data for f in frames] == [
        frame(0x01, [255] * 10), frame(0x01, ramp), frame(0x03, ramp),
        frame(0x83, ramp), frame(0x81, ramp), frame(0x81, ramp),
        frame(0x81, b"abcdefghij")]
    assert run.sections["refused"].count("Invalid argument") == 7
    assert run.sections["state"] == "0 1 2 3 4 5 6 7 8 255\n1\n0\n1\n"
    # Under lockdep, spi-gpio cannot reach 100 kHz: test_packages.py checks that.
    for sent in frames:
        assert sent.end - sent.start < 1e9 / 122
        assert min(sent.periods) >= 2000 and min(sent.gaps) >= 6000
    assert frames[5].start > run["a"].times("backlight")[1]
