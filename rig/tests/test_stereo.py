# SPDX-License-Identifier: GPL-2.0-only
"""3D, and the option pin for local dimming."""

import io
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from rig.board.pipeline import Pipeline
from rig.build import initramfs
from rig.commands import demo

from .common import DUAL, LED, OPEN_CELL, assert_good

# V400HK3-PE1, section 5.1, notes 3 and 4: 3D_EN, LUT1 and LUT0.
LEVELS = {"hot": (1, 0, 1), "room": (1, 1, 0), "cold": (1, 1, 1), "off": (0, 0, 0)}
L_DIM = replace(LED, pins=LED.pins | {"local-dimming": 1})
FILE = "/sys/devices/platform/a-panel/stereo"


@pytest.fixture(scope="module")
def run(boot):
    one_lut = "&@_panel { lut-gpios = <&@_pins 3 0>; };"
    return boot([Pipeline(OPEN_CELL, stereo="room"), Pipeline(DUAL, "b"),
                 Pipeline(OPEN_CELL, "c", dts=one_lut), Pipeline(L_DIM, "d")], f"""
        section files; ls /sys/devices/platform/*/stereo; cat {FILE}; kms on a
        for value in hot room cold; do
            echo $value > {FILE}; pause 600; mark pending
            kms off a; kms on a; mark lit
        done
        section refused
        for text in on 1 Room 'room hot' ''; do echo "$text" > {FILE} || true; done
        section kept; cat {FILE}
        echo off > {FILE}; mark pending; kms on a 247500 2200 1125; mark lit
        pause 600; rig capture a a; kms close a
        kms on d; pause 800; rig capture d d; kms off d""")


def levels_at(model, time):
    return tuple(([0] + [level for at, level in model.changes(line) if at < time])[-1]
                 for line in ("enable-3d", "lut1", "lut0"))


def test_a_value_takes_effect_at_the_next_power_up(run):
    assert_good(run["a"])
    wanted = list(LEVELS.values())
    assert [levels_at(run["a"], time) for time in run.marks("lit")] == wanted
    assert [levels_at(run["a"], time) for time in run.marks("pending")] \
        == [LEVELS["off"], *wanted[:-1]]
    # The last was a change of rate, which cycled the supply since it moved pins.
    assert len(run["a"].times("supply")) == 5


def test_the_file_is_there_only_with_all_three_pins(run):
    assert run.sections["files"] == f"{FILE}\noff\n"


def test_anything_else_is_refused(run):
    assert run.sections["refused"].count("Invalid argument") == 5
    assert run.sections["kept"] == "cold\n"


def test_the_local_dimming_pin_is_high_while_the_panel_runs(run):
    assert_good(run["d"])
    (rise, high), (fall, low) = run["d"].changes("local-dimming")
    assert (high, low) == (1, 0)
    assert rise < run["d"].times("data")[0] and run["d"].times("data", 0)[0] < fall


def test_each_eye_gets_a_digit_of_its_own():
    rows = np.array(Image.open(io.BytesIO(subprocess.check_output(
        [initramfs.tool("lvds-tv-card", "gcc"), "-p", "1920x1080", "-e"]))))
    first, second = rows[0::2], rows[1::2]
    assert first[:, :960].any() and not first[:, 960:].any()
    assert second[:, 960:].any() and not second[:, :960].any()


def test_the_demo_refuses_a_wrong_choice():
    for name, value, error in [(DUAL.name, "room", "choose PANEL=V400HK3-PE1"),
                               (OPEN_CELL.name, "on", "choose off, cold")]:
        with pytest.raises(demo.InputError, match=error):
            demo.main(name, "", value)
