# SPDX-License-Identifier: GPL-2.0-only
"""The two boots of a trial, and what the kernel logged in them."""

import re
from pathlib import Path

from rig.board.machine import Machine, Run
from rig.board.pipeline import Pipeline
from scripts.lvds_tv import datasheets

from .graft import Graft
from .reading import Reading

BIND = """dmesg -c > /dev/null; coldplug
section log; dmesg -c
section deferred; cat /sys/kernel/debug/devices_deferred
section state; cat /sys/kernel/debug/panel-lvds-tv/* 2> /dev/null || true
"""
# Twice, so that the off time is measured too.
LIGHT = """dmesg -c > /dev/null; coldplug
section probe; dmesg -c
cd /sys/kernel/tracing; echo 1 > events/lvds_tv/enable
try on a; section commit; echo "$answer"
if [ "$answer" = ok ]; then
    pause {wait}; rig capture a frame
    rest a; kms on a; pause {wait}; kms off a; pause 2500
fi
section log; dmesg -c
section deferred; cat /sys/kernel/debug/devices_deferred
section state; cat /sys/kernel/debug/panel-lvds-tv/* 2> /dev/null || true
section trace; cat trace
"""
# On top of the node's wait: an LG inverter's start and warm-up.
MARGIN_MS = 1800
# The copies keep phandles that point nowhere.
CMDLINE = "fw_devlink=off"
# What the kernel says of any board, or of the rig's own nodes.
NOISE = re.compile(r"taint|\[drm\]|dummy regulator|driver from|module is from|"
                   r"a-(lcdif|display|subsystem|engine|vop|dss|mixer)|random:|hrtimer:|"
                   r"Configured LDB clock|no pinctrl handle|call_rcu_tasks")


def bind(machine: Machine, folder: Path, graft: Graft) -> Run:
    unfed = Pipeline(datasheets.PANELS[0], backlight="none", dts=graft.unfed())
    return machine.boot(folder / "bind", [unfed], BIND, CMDLINE)


def light(machine: Machine, folder: Path, board: Pipeline, reading: Reading) -> Run:
    script = LIGHT.format(wait=reading.to_light_ms + MARGIN_MS)
    return machine.boot(folder / "light", [board], script, CMDLINE)


def messages(run: Run, graft: Graft, section: str) -> list[str]:
    """What was logged, with the user's names for the nodes."""
    lines = [re.sub(r"^\[[ \d.]+\] ", "", line)
             for line in run.sections[section].splitlines()]
    lines += ["still waiting for a supplier: " + " ".join(line.split())
              for line in run.sections["deferred"].splitlines()]
    lines = [line for line in lines if not NOISE.search(line)]
    for name, path in graft.wiring.names.items():
        ours = re.compile(rf"(/idle)?/?\ba-{name}\b")
        lines = [ours.sub(lambda _: path, line) for line in lines]
    return lines
