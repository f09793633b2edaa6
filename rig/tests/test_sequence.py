# SPDX-License-Identifier: GPL-2.0-only
"""The power sequence holds, and wastes no time, whatever the system does."""

import random
import re

import pytest

from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.build import modules
from rig.build.kernel import build
from scripts.lvds_tv.verdict import MS

from .common import (CCFL, DUAL, LED, REGULATORS, SINGLE, assert_good,
                     assert_rules_hold, assert_shows_card, durations, each, named,
                     users)

LIGHT = "kms on @; pause 1100; rig capture @ @"
TWICE = f"kms open @; pause 2100; {LIGHT}; rest @; {LIGHT}2; kms close @"
VARIOUS = named({
    "long ramp": Pipeline(SINGLE, ramp_ms=80),
    "short ramp": Pipeline(SINGLE, ramp_ms=4),
    "expander": Pipeline(DUAL, expander_us=700, extra_pins=("oe",)),
    "waits before its ramp": Pipeline(SINGLE, dts="""&@_supply {
        off-on-delay-us = <1500000>; };"""),
    "panel prepared first": Pipeline(SINGLE, gate=""),
    "panel prepared first, ldb": Pipeline(DUAL, source="ldb", gate=""),
    "always on": Pipeline(SINGLE, supply="always-on", found_high=("supply",),
                          has_enable=False),
    "dummy": Pipeline(SINGLE, supply="always-on", found_high=("supply",),
                      has_enable=False,
                      dts="&@_panel { /delete-property/ power-supply; };"),
})


@pytest.fixture(scope="module")
def various(boot):
    return boot(list(VARIOUS.values()), each(VARIOUS.values(), TWICE))


@pytest.mark.parametrize("case", VARIOUS)
@pytest.mark.every_kernel
def test_board(various, case):
    model = various[VARIOUS[case].name]
    assert_good(model)
    assert len(model.times("backlight")) == 2


@pytest.mark.parametrize("case", ["long ramp", "short ramp"])
def test_a_declared_ramp_is_not_waited_again(various, case):
    waits = various[VARIOUS[case].name].verdict.values("supply up to data")
    # The regulator core oversleeps a little; a second rise would make it 20.
    assert len(waits) == 2 and max(waits) < 19


@pytest.mark.parametrize("case", ["always on", "dummy"])
def test_a_supply_that_stays_on_costs_no_wait(various, case):
    name = VARIOUS[case].name
    # All that is left before the data is the commit's own work.
    for start, data in zip(various.marks(f"{name}.on"),
                           various[name].times("data"), strict=True):
        assert data - start < 5 * MS


@pytest.mark.every_kernel
def test_the_orders_of_crtc_and_panel_really_differ(various):
    def rgb_comes_first(case, wire):
        model = various[VARIOUS[case].name]
        return model.changes(wire)[0][0] < model.times("data")[0] - 10 * MS
    assert rgb_comes_first("long ramp", "scanout")
    assert not rgb_comes_first("panel prepared first", "gate")


def test_a_supply_that_is_never_cut_delays_no_blank(boot):
    run = boot([Pipeline(LED, supply="always-on", found_high=("supply",),
                         has_enable=False)], "kms on a; kms off a")
    assert durations(run, "a.off")[0] < 50


def test_two_panels_on_one_supply(boot):
    run = boot([Pipeline(SINGLE, supply="a", has_enable=False),
                Pipeline(DUAL, "b", supply="a", has_enable=False)],
               """kms open b; kms on a; pause 200; kms on b; pause 1100
               rig capture a a; kms off a; pause 100; rig capture b b
               rest b; kms on a; pause 1100; kms off a\n""" + REGULATORS)
    assert_good(run["a"])
    assert_shows_card(run["b"], "b")
    assert run["b"].verdict.broken == ["powered without data, ms"]
    assert run["b"].times("data")[0] - run.marks("b.on")[0] < 5 * MS
    assert run["a"].verdict.values("supply off to on")
    assert not any(users(run).values())


def test_blanking_at_any_moment(boot):
    moments = [0, 1, 500, 960, 980, 990, 1000, 1200]
    run = boot([Pipeline(SINGLE)], "".join(
        f"kms on a; pause {ms}; kms off a\n" for ms in moments))
    assert_rules_hold(run["a"])
    lit = len(run["a"].times("backlight"))
    assert 0 < lit < len(moments) - 2
    # Only a blank that finds the backlight on has its 100 ms to wait.
    assert [ms > 100 for ms in durations(run, "a.off")] \
        == [False] * (len(moments) - lit) + [True] * lit


def test_a_client_killed_in_its_commit(boot):
    run = boot([Pipeline(SINGLE)], """
        kms killed a 100; kms killed a 500; pause 2000; kms killed a 15
        """ + LIGHT.replace("@", "a"))
    assert_good(run["a"])
    for start, kill in zip(run.marks("a.on"), run.marks("a.kill")):
        assert start < kill < min(time for time in run["a"].times("valid")
                                  if time > start)


@pytest.mark.every_kernel
def test_fbcon_as_the_only_client(boot):
    run = boot([Pipeline(SINGLE)], """
        pause 2500; echo hello > /dev/tty1; pause 100; rig capture a a
        for ms in 300 1200; do
            echo 4 > /sys/class/graphics/fb0/blank
            echo 0 > /sys/class/graphics/fb0/blank; pause $ms
        done""", fbcon=True)
    assert_rules_hold(run["a"])
    assert len(run["a"].times("data")) == 3
    assert len(run["a"].times("backlight")) == 2
    shown = run["a"].received("a")
    assert shown.pixels.any() and not shown.differences(run["a"].frame("a"))


@pytest.mark.parametrize("p", [
    Pipeline(SINGLE), Pipeline(DUAL, source="ldb"),
    Pipeline(CCFL, backlight="unit")], ids=["splitter", "ldb", "unit"])
@pytest.mark.every_kernel
def test_suspend_lit_and_pending(boot, p):
    run = boot([p], """
        kms on a; pause 1100; suspend_for 4
        pause 50; suspend_for 4; pause 1100; rig capture a a
        section times; cat /proc/uptime; grep -m1 'now at' /proc/timer_list""")
    assert_good(run["a"])
    assert len(run["a"].times("backlight")) == 2
    # The monotonic clock stood still, and yet resume waited for no off time.
    uptime, monotonic = re.search(r"(\S+) .*\nnow at (\d+)",
                                  run.sections["times"]).groups()
    assert float(uptime) - int(monotonic) / 1e9 > 4
    for start, end in zip(run.marks("suspend"), run.marks("resumed")):
        assert end - start < 4200 * MS


@pytest.mark.parametrize("how", ["poweroff", "reboot"])
@pytest.mark.every_kernel
def test_going_down(boot, how):
    boards = [Pipeline(SINGLE), Pipeline(DUAL, "b", source="ldb"),
              Pipeline(CCFL, "c", backlight="unit")]
    run = boot(boards, each(boards, "kms on @") + f"pause 1100; finish {how}")
    end = run.marks("reset" if how == "reboot" else "power-off")[0]
    for p in boards:
        assert_rules_hold(run[p.name])
        assert run[p.name].times("backlight")
        assert run[p.name].times("supply", 0)[0] < end
    off_ms = (end - run["c"].times("supply", 0)[0]) / MS
    assert 2000 <= off_ms < 3500 if how == "reboot" else off_ms < 1000


def test_the_off_time_counts_from_probe_which_does_not_sleep(boot):
    # The boot loader left the supply on, but the regulator's probe cuts it.
    run = boot([Pipeline(CCFL, found_high=("supply",), dts="""&@_supply {
        /delete-property/ regulator-boot-on; };""")], """
        mark start; coldplug; mark probed; kms on a; pause 300
        rig capture a a""", coldplug=False)
    assert_good(run["a"])
    assert run["a"].verdict.values("supply off to on")
    assert run.marks("probed")[0] - run.marks("start")[0] < 1000 * MS


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.thorough
def test_modules_in_any_order(boot, seed):
    names = ["fixed", "gpio_backlight", "panel-lvds-tv", "lvds-splitter",
             "imx-lcdif"]
    random.Random(seed).shuffle(names)
    run = boot([Pipeline(SINGLE)], "".join(
        f"modprobe {name}; pause 200\n" for name in names)
        + LIGHT.replace("@", "a"), coldplug=False)
    assert_good(run["a"])


def test_a_steady_picture_costs_no_timer(boot):
    run = boot([Pipeline(SINGLE), Pipeline(CCFL, "b", backlight="unit")], """
        cd /sys/kernel/tracing
        kms on b; kms on a
        echo 1 > events/timer/hrtimer_expire_entry/enable
        echo 1 > events/timer/timer_expire_entry/enable
        echo 1 > events/workqueue/workqueue_execute_start/enable
        for phase in settling steady; do
            echo > trace; pause 3000
            section $phase; grep -E 'lvds_|lg_tv' trace /proc/timer_list || true
        done""")
    assert "lvds_tv_timer" in run.sections["settling"]
    assert "lg_tv_timer" in run.sections["settling"]
    assert run.sections["steady"] == ""


def test_a_slow_source_is_counted_without_flooding(boot):
    run = boot([Pipeline(SINGLE, gate="rig,delay-ms = <60>;")], """
        for i in 1 2 3 4 5 6 7; do kms on a; kms off a; done
        cat /sys/kernel/debug/panel-lvds-tv/a-panel""")
    assert run["a"].verdict.broken == ["supply up to valid data, ms",
                                       "valid data to supply off, ms"]
    for span in ("supply up to data", "data off to supply off"):
        assert re.search(f"{span}: .*max 50000 us, .*overruns 7", run.output)
        reports = [m for m in run.messages("a-panel") if m.startswith(span)]
        assert len(reports) == 3 and "allowed is 50000" in reports[0]


@pytest.mark.thorough
def test_the_rig_catches_a_shortened_delay(tmp_path):
    def shorten(name, text):
        return text.replace(".backlight_to_data_off = { .min = 100000 }",
                            ".backlight_to_data_off = { .min = 99000 }")

    kernel = build()
    short = modules.build(kernel, "CONFIG_BACKLIGHT_LG_TV=n",
                          "CONFIG_DRM_LVDS_SPLITTER=n", variant="short",
                          edit=shorten)
    run = Machine.of(kernel, replacements=list(short.rglob("*.ko"))).boot(
        tmp_path, [Pipeline(SINGLE)], "coldplug; kms on a; pause 1100; kms off a")
    assert run["a"].verdict.broken == ["backlight off to data off, ms"]
