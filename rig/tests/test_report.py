# SPDX-License-Identifier: GPL-2.0-only
"""lvds-tv-report in the guest, and lvds-tv-check on what it wrote."""

import os
import re
import subprocess
import sys

import libfdt
import pytest

from rig.board.pipeline import Pipeline
from rig.host import ROOT, run

from .common import DUAL, LED, SAMPLES, SINGLE, assert_rules_hold, panel, sequence, tool
from .test_tools import SAVED

pytestmark = pytest.mark.thorough

SAMPLE = SAMPLES / "report-1.txt"
BOARDS = [
    Pipeline(SINGLE, dts=sequence("data-to-backlight-ms = <6000>;")
             + panel(r'label = "a \"b\" \\";')
             + '/ { serial-number = "private"; other { key = "private"; }; };'),
    Pipeline(LED, "b", backlight="unit")]
PRELUDE = """cd /tmp; tracing=/sys/kernel/tracing
    keep() { section $1; cat $1; }
    report() {
        name=$1; shift; section $name.said
        lvds-tv-report "$@" $name || echo "status $?"
        [ ! -e $name ] || keep $name
    }
    """
# Its options would make a trace unreadable.
OWN_TRACING = """echo 1 > $tracing/events/lvds_tv/enable; echo 1 > $tracing/options/hex
    echo counter > $tracing/trace_clock; echo mine > $tracing/trace_marker
    setup() { section $1; ls $tracing/instances; cat $tracing/set_event \\
        $tracing/trace_clock $tracing/trace_options $tracing/tracing_on; }
    """


@pytest.fixture
def check(tmp_path):
    def on(text, *options):
        path = tmp_path / "report.txt"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return tool("lvds-tv-check", path, *options)
    return on


def part(report, name):
    return re.search(rf"^@@ {name}[^\n]* @@\n(.*?)^@@ ", report, re.M | re.S)[1]


@pytest.fixture(scope="module", params=[False, True], ids=["bare", "fbcon"])
def whole(boot, request):
    guest = boot(BOARDS, PRELUDE + OWN_TRACING + """
        echo 'usb 1-1: SerialNumber: private' > /dev/kmsg
        echo 'lvds_tv_edge: dev=a-panel n=77 edge=cut short' > /dev/kmsg
        setup before; report whole; setup after
        echo 0 > $tracing/options/hex; section mine; cat $tracing/trace
        pause 8000; section steps; grep step: /sys/kernel/debug/panel-lvds-tv/*
        """, fbcon=request.param, cmdline="tp_printk loglevel=5 secret=private-lvds")
    guest.fbcon = request.param
    return guest


def test_one_command_gives_every_span(whole, check):
    assert whole.sections["whole.said"] == "Wrote whole\n"
    report = whole.sections["whole"]
    assert "lvds_tv_edge: dev=a-panel n=77" in part(report, "log")
    result = check(report, "--strict")
    assert result.returncode == 0, result.stdout + result.stderr
    assert result.stdout.count("Verdict: every rule holds") == 2
    assert re.search(r"^data to backlight on, ms .* 600\d\.", result.stdout, re.M)
    assert "24 V up to ON" in result.stdout
    assert not re.search("^(Problem|Found):", result.stdout, re.M)
    assert "step: lit" in part(report, "lit /sys/kernel/debug/panel-lvds-tv/a-panel")
    for p in BOARDS:
        assert_rules_hold(whole[p.name])


def test_the_board_is_left_as_it_was(whole):
    assert whole.sections["after"] == whole.sections["before"]
    assert "tracing_mark_write: mine" in whole.sections["mine"]
    assert re.findall(r"step: (\w+)", whole.sections["steps"]) \
        == 2 * ["lit" if whole.fbcon else "off"]


def test_nothing_but_the_display_is_in_it(whole):
    assert "private" not in whole.sections["whole"]


def test_the_nodes_compile_to_what_the_board_has(whole, tmp_path):
    def get(blob, *words):
        return run(["fdtget", "-t", "x", blob, *words]).split()

    def name_of(blob, phandle):
        tree = libfdt.Fdt(blob.read_bytes())
        return tree.get_name(tree.node_offset_by_phandle(int(phandle, 16)))

    ours, real = tmp_path / "report.dtb", whole.folder / "board.dtb"
    source = part(whole.sections["whole"], "device-tree")
    run(["dtc", "-q", "-o", ours], stdin=source)
    assert "power-supply = <&{/a-supply}>;" in source
    assert "fsl,imx8mp-lcdif" in source
    for node in ("/a-panel", "/a-panel/power-sequence", "/a-supply", "/a-tx",
                 "/b-backlight", "/b-unit-supply", "/b-pwm"):
        for name in set(run(["fdtget", "-p", real, node]).split()) - {"phandle"}:
            got, wanted = get(ours, node, name), get(real, node, name)
            if re.search("supply$|gpios$|^backlight$|^pwms$", name):
                assert name_of(ours, got[0]) == name_of(real, wanted[0])
                got, wanted = got[1:3], wanted[1:3]
            assert got == wanted, (node, name)


@pytest.fixture(scope="module")
def hindered(boot):
    return boot([Pipeline(DUAL)], PRELUDE + """
        echo precious > old; report old; report /none/x
        busybox mkdir /etc; echo 'user:x:9:9::/:/bin/sh' > /etc/passwd
        section user.said
        busybox start-stop-daemon -S -c 9:9 -x /bin/lvds-tv-report -- user ||
            echo "status $?"
        section full.said; lvds-tv-report - > /dev/full || echo "status $?"
        kms on a; report held; kms close a
        section stopped.said; lvds-tv-report stopped & pause 3000; kill $!
        wait $! || echo "status $?"; keep stopped
        put 0 /sys/class/backlight/a-backlight/brightness
        echo 'usb 1-1: unrelated' > /dev/kmsg; report dark -a
        section instances; ls $tracing/instances
        busybox umount $tracing
        busybox mount -t tmpfs tmpfs /sys/kernel/debug; report unmounted
        mount -t tracefs tracefs $tracing; report no-debugfs
        busybox umount /sys/kernel/debug
        """).sections


@pytest.mark.parametrize("name, said, status", [
    ("old", "File exists.*name another file", 2),
    ("/none/x", "No such file.*such as /tmp", 2),
    ("user", "needs root; run it with sudo", 2),
    ("full", "cut short .No space left", 2),
    ("held", "another program has the display; stop it first", 1),
    ("stopped", "interrupted", 1),
    ("unmounted", "mount -t debugfs.*mount -t tracefs", 1),
])
def test_a_hindrance_is_named(hindered, check, name, said, status):
    assert re.search(f"{said}.*status {status}\n$", hindered[f"{name}.said"], re.S)
    if status == 1:
        result = check(hindered[name], "--strict")
        assert result.returncode == 2
        assert re.search(f"Problem: .*{said}", result.stdout, re.S)
        assert DUAL.compatible in part(hindered[name], "device-tree")


def test_nothing_is_lost_or_left_behind(hindered):
    assert hindered["old"] == "precious\n"
    assert hindered["instances"] == ""


def test_without_debugfs_the_trace_is_still_whole(hindered, check):
    verdict = check(hindered["no-debugfs"]).stdout.split("Verdict: ")[1]
    assert re.findall("Not judged: (.*?);", verdict) == ["what the report lacks"]
    assert "Broken" not in verdict


def test_a_dark_panel_is_explained(hindered, check):
    assert "Found: a-backlight has brightness 0" in check(hindered["dark"]).stdout
    assert "usb 1-1: unrelated" in part(hindered["dark"], "log whole")


def test_a_panel_that_did_not_bind_is_explained(boot, check):
    guest = boot([
        Pipeline(DUAL, dts=panel('data-mapping = "vesa-99";')),
        Pipeline(DUAL, "b", dts='&@_backlight { status = "disabled"; };'),
        Pipeline(SINGLE, "c", dts=panel("""compatible = "panel-lvds";
            width-mm = <1>; height-mm = <1>; data-mapping = "vesa-24"; panel-timing {
                clock-frequency = <74250000>; hactive = <1366>; vactive = <768>;
                hfront-porch = <9>; hsync-len = <9>; hback-porch = <9>;
                vfront-porch = <9>; vsync-len = <9>; vback-porch = <9>; };""")),
    ], PRELUDE + "report early; coldplug; report late", coldplug=False)
    assert "modprobe panel-lvds-tv" in check(guest.sections["early"]).stdout
    assert "has no panel" in guest.sections["late.said"]
    result = check(guest.sections["late"])
    assert result.returncode == 2 and "no power sequence to judge" in result.stderr
    for fact in ["Found: /a-panel has no driver", "Log: .*a-panel: .*vesa-99",
                 'Found: /b-backlight has status = "disabled"', "Found: /b-panel waits",
                 "Found: /c-panel was taken by panel-lvds:"]:
        assert re.search(fact, result.stdout), result.stdout


@pytest.mark.parametrize("form", [form for form in SAVED if form not in (
    "trace-cmd report", "printed twice")])
def test_a_stored_report_as_people_save_it(check, form):
    result = check(SAVED[form](SAMPLE.read_text()), "--strict")
    assert result.returncode == 0, result.stdout + result.stderr
    assert result.stdout.count("Verdict: every rule holds") == 2
    assert re.search("^Kernel: 6.12", result.stdout, re.M)
    assert not re.search("^(Problem|Found):", result.stdout, re.M)


@pytest.mark.parametrize("change, said", [
    (lambda text: text.replace("format 1", "format 2"), "has format 2"),
    (lambda text: text + text, "begins a second report"),
    (lambda text: text.split("\n", 1)[1], "lacks its first line"),
    (lambda text: text.split("@@ log")[0], "Problem: the report is cut short"),
    (lambda text: text.split("@@ system")[0], "Problem: the report is cut short"),
    (lambda text: text.replace("step: lit", "step: off").split("@@ trace")[0],
     "a-panel did not light"),
    (lambda text: text.replace("fault: 0", "fault: 1").split("@@ trace")[0],
     "b-backlight: the backlight unit reports a fault"),
])
def test_what_is_wrong_in_a_report_is_named(check, change, said):
    result = check(change(SAMPLE.read_text()), "--strict")
    assert result.returncode == 2 and said in result.stdout + result.stderr


def test_an_error_has_the_line_of_the_report(check):
    before, after = SAMPLE.read_text().split("edge=data-on", 1)
    line = before.count("\n") + 1
    assert f"line {line}: " in check(f"{before}\n{after}").stderr


@pytest.mark.parametrize("words", [
    ["lvds-tv-check", SAMPLE], ["lvds-tv-timing", "lc320eud", "--clock", "297M"]])
def test_a_closed_pipe_leaves_no_traceback(words):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([sys.executable, ROOT / "scripts" / words[0], *words[1:]],
                            stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert result.returncode != 0 and result.stderr == b""
