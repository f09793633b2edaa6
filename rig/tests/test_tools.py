# SPDX-License-Identifier: GPL-2.0-only
"""lvds-tv-check, as users run it."""

import re
from xml.etree import ElementTree

import pytest

from rig.board.pipeline import Pipeline

from .common import CCFL, DUAL, SAMPLES, SINGLE, assert_rules_hold, each, tool

BOARDS = [Pipeline(SINGLE, ramp_ms=3), Pipeline(CCFL, "b", backlight="unit")]


@pytest.fixture(scope="module")
def traced(boot):
    setup = """cd /sys/kernel/tracing; echo boot > trace_clock
        put 1 'events/lvds_*/enable events/lg_tv_backlight/enable'
        put 99 /sys/class/backlight/b-backlight/brightness
        """
    cycle = each(BOARDS, "kms on @; pause 1700; kms off @")
    # The pause lets the last cut into the trace.
    return boot(BOARDS, setup + 2 * cycle + "pause 100; section trace; cat trace")


@pytest.fixture
def check(traced, tmp_path):
    """Runs the checker on the trace, after a change to its text."""
    def run(change=lambda text: text, *options):
        data = change(traced.sections["trace"])
        path = tmp_path / "trace.txt"
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return tool("lvds-tv-check", path, *options)
    return run


def test_a_trace_gives_what_the_wires_did(traced, check, tmp_path):
    result = check(lambda text: text, "-o", tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr
    assert re.findall(r"^Verdict: (\w+)", result.stdout, re.M) \
        == ["every", "INCOMPLETE"]
    assert re.search(r"\n  Not proved: supply up to valid data: .*supply-rise-ms\n$",
                     result.stdout)
    assert "lvds_splitter_edge: dev=a-tx edge=locked" in traced.sections["trace"]
    for p, table in zip(BOARDS, result.stdout.split("\nlg,"), strict=True):
        assert_rules_hold(traced[p.name])
        for rule in traced[p.name].verdict.rules.values():
            if rule.values:
                lowest = re.search(rf"^{rule.name}  +\S.*?  +([\d.]+)", table, re.M)
                # On the wire, a new duty shows only within its 5 ms period,
                # and the regulator core oversleeps the ramp a little.
                assert float(lowest[1]) == pytest.approx(
                    min(rule.values), abs=5 if "level" in rule.name else 2), rule.name
        picture = ElementTree.parse(tmp_path / f"{p.name}-panel.svg")
        assert "backlight on" in "".join(picture.getroot().itertext())
    assert (tmp_path / "a-panel.vcd").read_text().count("\n1a") == 2


def test_the_verdict_says_what_it_could_not_judge(boot, tmp_path):
    rail = dict(supply="always-on", found_high=("supply",))
    boards = [Pipeline(SINGLE, has_enable=False, **rail),
              Pipeline(DUAL, "b", has_enable=False, **rail),
              Pipeline(DUAL, "c", switch="enable", ramp_ms=30, **rail)]
    run = boot(boards, "cd /sys/kernel/tracing; echo 1 > events/lvds_tv/enable\n"
               + each(boards, 2 * "kms on @; pause 1100; kms off @; pause 1100; "
                      + "section @; cat trace; echo > trace"))

    def check(name, *options):
        (tmp_path / name).write_text(run.sections[name])
        result = tool("lvds-tv-check", tmp_path / name, *options)
        return result.returncode, result.stdout.split("Verdict: ")[1]

    status, verdict = check("a")
    assert status == 0 and verdict.startswith("INCOMPLETE")
    assert verdict.count("the supply never switched") == 3
    assert check("a", "--strict")[0] == 2
    status, verdict = check("b")
    assert status == 1 and "Broken: powered without data" in verdict
    assert check("c", "--strict") == (0, "every rule holds\n")


@pytest.mark.parametrize("version", [1, 2])
def test_a_trace_saved_with_a_release_is_read_whole(version):
    path = SAMPLES / f"trace-{version}.txt"
    result = tool("lvds-tv-check", path)
    # The drivers that wrote the first version did cut the 24 V too soon.
    assert re.findall("Broken: (.*)", result.stdout) \
        == ["ON off to 24 V off"] * (version == 1), result.stdout + result.stderr
    assert "Not judged" not in result.stdout
    assert result.stdout.count("Verdict") == len(set(re.findall(
        r"lvds_tv_edge: dev=(\S+)", path.read_text())))
    assert "24 V up to ON" in result.stdout


def as_report(text):
    """trace-cmd report has no flags, and pads the event's name."""
    return "cpus=1\n" + "".join(re.sub(
        r"(\[\d+\]) \S+ +(\S+ \w+:) ", r"\1 \2         ", line)
        for line in text.splitlines(True) if line[0] != "#")


def as_serial_log(text):
    return "".join(f"[2026-01-02 10:00:00.123] \x1b[0m{line}\r\r\n"
                   "[   12.345678] usb 1-1: caf\xe9 \n"
                   for line in text.splitlines()).encode("latin-1")


SAVED = {
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "trace-cmd report": as_report,
    "serial log": as_serial_log,
    "printed twice": lambda text: text + text,
}


@pytest.mark.parametrize("form", SAVED)
def test_a_trace_as_people_save_it(check, form):
    result = check(SAVED[form])
    assert (result.returncode, result.stdout) == (0, check().stdout)


def without(pattern, replacement=""):
    return lambda text: re.sub(f".*{pattern}.*\n", replacement, text, count=1)


UNUSABLE = {
    "empty": (lambda text: "", "no lvds_tv_edge event; write 1 to"),
    "dropped line": (without("edge=data-on"), "from event 3 to 5.*dropped"),
    "lost": (without("edge=data-on", "CPU:0 [LOST 9 EVENTS]\n"),
             "LOST 9 EVENTS.*buffer_size_kb"),
    "cut line": (lambda text: text.replace("x802 end", "x8\n02 end", 1),
                 r"line \d+: .*cut short"),
    "counter clock": (lambda text: re.sub(r"(\d+)\.(\d+):", r"\1\2:", text),
                      "no time in seconds"),
    "binary": (lambda text: b"\x17\x08\x44tracing6", "trace-cmd report"),
    "one edge": (lambda text: re.search(".*edge=supply-on model.*", text)[0],
                 "no two edges"),
}


@pytest.mark.parametrize("case", UNUSABLE)
def test_an_unusable_trace_names_the_cause(check, case):
    result = check(UNUSABLE[case][0])
    assert result.returncode == 2
    assert re.search(UNUSABLE[case][1], result.stderr), result.stderr


def test_a_trace_can_begin_anywhere(traced, check):
    lines = traced.sections["trace"].splitlines(True)
    for first in range(12, 62, 3):
        result = check(lambda text: "".join(lines[first:]))
        assert result.returncode == 0, result.stdout + result.stderr


def test_a_broken_rule_in_a_trace_is_found(check):
    def hurry(match):
        return f"{float(match[1]) - 0.002:.6f}{match[2]}"

    result = check(lambda text: re.sub(
        r"(\d+\.\d+)(: lvds_tv_edge: dev=a-panel \S+ edge=backlight-on)",
        hurry, text))
    assert result.returncode == 1
    assert re.findall(r"^(.*?)  .*BROKEN", result.stdout, re.M) \
        == ["data to backlight on, ms"]
