# SPDX-License-Identifier: GPL-2.0-only
"""Scripts write to the backlight at any moment, and it lights only when it is due."""

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import LED, SINGLE, assert_rules_hold, each, named

BOARDS = named({
    "gpio": Pipeline(SINGLE),
    "pwm": Pipeline(SINGLE, backlight="pwm"),
    "unit": Pipeline(LED, backlight="unit"),
})
FUNCTIONS = """
blank() { put $1 "/sys/bus/platform/devices/*$name-lcdif/graphics/fb*/blank"; }
power() { echo $1 > /sys/class/backlight/$name-backlight/bl_power; }
level() { echo $1 > /sys/class/backlight/$name-backlight/brightness; }
"""
# Each starts with the panel off and the console blanked, and ends with data running.
# "kms" is a player, which keeps the console from the display.
SCRIPTS = {
    "unblank, then bl_power": "blank 0; power 0",
    "unblank, then brightness": "level 0; blank 0; level 1",
    "unblank, then both": "level 0; blank 0; power 0; pause 20; level 1",
    "bl_power, then unblank": "power 0; pause 20; blank 0",
    "after a player's commit": "kms on @; power 0; level 0; level 1",
    "before a player's commit": "power 0; level 0; level 1; pause 20; kms on @",
    "while a player keeps it off": "kms off @; blank 0; power 0; pause 20; kms on @",
    "while it goes down": """kms on @; pause 1100
        (usleep 30000; power 0; level 0; level 1) & kms off @; wait $!
        pause 200; kms on @""",
    "unblank while it goes down": """kms on @; pause 1100
        (usleep 30000; blank 0; power 0) & kms off @; wait $!
        pause 200; kms on @""",
}


@pytest.fixture(scope="module")
def run(boot):
    # Linux 7.3 unblanks the console once by itself, 10 s after the card's probe.
    script = FUNCTIONS + "pause 12000\n"
    # The backlight class counts a blank only after an unblank.
    script += each(BOARDS.values(), "name=@; blank 0; blank 4")
    for text in SCRIPTS.values():
        script += each(BOARDS.values(), f"""name=@; pause 200; mark @.start; {text}
            pause 1100; mark @.end; kms close @; blank 0; blank 4""")
    return boot(list(BOARDS.values()), script, fbcon=True)


@pytest.mark.parametrize("kind", BOARDS)
@pytest.mark.parametrize("case", SCRIPTS)
@pytest.mark.every_kernel
def test_the_backlight_lights_when_it_is_due(run, case, kind):
    p = BOARDS[kind]
    model, number = run[p.name], list(SCRIPTS).index(case)
    start, end = (run.marks(f"{p.name}.{mark}")[number] for mark in ("start", "end"))

    def during(times):
        return [time for time in times if start < time < end]

    assert [rule.name for rule in model.verdict.rules.values()
            if during(rule.broken_at)] == []
    starts, lights = during(model.times("valid")), during(model.times("backlight"))
    assert starts and len(lights) == len(starts)
    for data, light in zip(starts, lights):
        assert 0 <= (light - data) / MS - p.panel.sequence.data_to_light.low < 3
    assert not [time for time in during(model.times("backlight", 0))
                if time > lights[-1]]


def test_a_sleep_does_not_give_the_light_that_a_script_asked_for(boot):
    """gpio-backlight's own resume takes our last reason for dark away."""
    run = boot([Pipeline(SINGLE)], FUNCTIONS + """name=a; blank 0; blank 4; kms off a
        pause 200; blank 0; power 0; suspend_for 2; power 0; pause 100""", fbcon=True)
    assert_rules_hold(run["a"])
    assert not run["a"].times("backlight")
