# SPDX-License-Identifier: GPL-2.0-only
"""A real compositor, on the dual-link panel."""

import numpy as np

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import DUAL, assert_rules_hold

pytestmark = [pytest.mark.thorough, pytest.mark.needs(layer="weston")]

SCRIPT = r"""
export XDG_RUNTIME_DIR=/tmp
# Debian 12's Weston needs this option, and Debian 13's refuses it.
if weston --help 2>&1 | grep -q -e --tty; then tty=--tty=2; fi
echo '[core]
idle-time=8
require-input=false
[shell]
background-color=0xff1a6bc3
panel-position=none
locking=false
startup-animation=none' > /tmp/weston.ini
weston --backend=drm-backend.so --use-pixman $tty --continue-without-input \
    --config=/tmp/weston.ini &
pause 7000; rig capture a a; mark idle
pause 6000; mark blanked
kill $!; wait $!
sed -i 's/idle-time=8/idle-time=0/' /tmp/weston.ini
weston --backend=drm-backend.so --use-pixman $tty --continue-without-input \
    --config=/tmp/weston.ini &
pause 5000; mark exit; kill $!; wait $!; mark exited
# The supply stays on for a moment, in case another client takes over.
pause 100
"""


def test_weston(boot):
    run = boot([Pipeline(DUAL)], SCRIPT, layers=["weston"])
    model = run["a"]
    assert_rules_hold(model)
    received = model.received("a")
    assert received.differences(model.frame("a")) == 0
    background = np.array([0x1a, 0x6b, 0xc3]).reshape(3, 1, 1)
    assert (received.pixels == background).all(axis=0).mean() > 0.99
    blank, leave = model.times("supply", 0)
    assert run.marks("idle")[0] < blank < run.marks("blanked")[0]
    latest = run.marks("exited")[0] + DUAL.sequence.stop_to_cut.high * MS
    assert run.marks("exit")[0] < leave < latest
    assert len(model.times("backlight")) == 2
