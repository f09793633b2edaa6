# SPDX-License-Identifier: GPL-2.0-only
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from rig.board.machine import card
from rig.host import ROOT
from scripts.lvds_tv.datasheets import find
from scripts.lvds_tv.rules import FULL_DUTY
from scripts.lvds_tv.verdict import MS

SINGLE, DUAL, LED, CCFL, OPEN_CELL = map(
    find, ["LTA230AN03", "LSC400HF03", "LC320EUD", "LC420WU4", "V400HK3"])
# What users stored with each release.
SAMPLES = Path(__file__).parent / "samples"
SHARP_NODE = SAMPLES / "lq190e1lw72.dtsi"
# The pause is for the cut that the last blank left pending.
REGULATORS = "pause 110; section regulators; cat /sys/kernel/debug/regulator/*summary\n"


def named(cases):
    """Gives each of a dictionary's pipelines a name of its own."""
    return {key: replace(p, name=f"p{i}")
            for i, (key, p) in enumerate(cases.items())}


def each(pipelines, script):
    return "".join(script.replace("@", p.name) + "\n" for p in pipelines)


def assert_rules_hold(model):
    assert not model.verdict.broken, model.verdict.table()


def assert_shows_card(model, capture=None):
    received = model.received(capture or model.pipeline.name)
    assert received.differences(card(model.pipeline.panel.size)) == 0


def assert_good(model, capture=None):
    assert_rules_hold(model)
    assert_shows_card(model, capture)


def durations(run, mark):
    """Of each commit with this mark, in ms."""
    return [(end - start) / MS for start, end in
            zip(run.marks(mark), run.marks(f"{mark}-done"))]


def duty_at(model, time):
    return [edge.value for edge in model.edges
            if edge.signal == "duty" and edge.time <= time][-1] / FULL_DUTY


def users(run):
    """Each of the board's regulators, with its use count."""
    found = re.findall(r"^ (\w+-\S+) +(\d+)", run.sections["regulators"], re.M)
    return {name: int(count) for name, count in found
            if name != "regulator-dummy"}


def said(run, p, pattern):
    """The panel's log lines that match."""
    return [message for message in run.messages(f"{p.name}-panel")
            if re.search(pattern, message)]


def remarks(run, p):
    """The same for all lines, but the advice that a commit soon after probe gets."""
    return said(run, p, "^(?!the first light waited)")


def panel(text):
    return f"&@_panel {{ {text} }};"


def sequence(text):
    return panel(f"power-sequence {{ {text} }};")


def tool(name, *words):
    return subprocess.run([sys.executable, ROOT / "scripts" / name, *words],
                          capture_output=True, text=True)
