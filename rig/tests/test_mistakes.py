# SPDX-License-Identifier: GPL-2.0-only
"""What goes wrong at bring-up is explained, and the advice works."""

import re
from dataclasses import replace

import pytest

from rig.board.pipeline import Pipeline

from .common import (CCFL, DUAL, LED, SINGLE, assert_good, assert_rules_hold, each,
                     named, panel, sequence)


def timing(clock, width, front, sync, back, height=1080, below=36):
    return f"""&@_panel {{ panel-timing {{
        clock-frequency = <{clock}>; hactive = <{width}>;
        hfront-porch = <{front}>; hsync-len = <{sync}>; hback-porch = <{back}>;
        vactive = <{height}>; vfront-porch = <4>; vsync-len = <5>;
        vback-porch = <{below}>;
    }}; }};"""


def unwired(*links):
    return "".join(f"&@_{end}{link} {{ /delete-property/ remote-endpoint; }};"
                   for link in links for end in ("in", "out"))


ANY = panel('compatible = "acme,tv", "panel-lvds-tv";')
SIZED = ANY + panel("width-mm = <698>; height-mm = <393>;")
UNIT = Pipeline(LED, backlight="unit", local_dimming=True)
# For each: the board, the device that objects, and what it says.
WRONG = {
    "per-link timing": (
        Pipeline(LED, dts=timing(74250000, 480, 22, 11, 37)), "panel",
        "480x1080, allowed is 1920x1080.*look per-link.*hactive = <1920>"),
    "per-link blanking": (
        Pipeline(LED, dts=timing(297000000, 1920, 22, 11, 37)), "panel",
        "htotal is 1990.*look per-link.*hback-porch = <148>"),
    "per-link, no descriptor": (
        Pipeline(LED, dts=SIZED + timing(74250000, 480, 22, 11, 37)), "panel",
        "look per-link.*<297000000>"),
    "kHz": (Pipeline(DUAL, dts=timing(148500, 1920, 88, 44, 148)), "panel",
            "148500, which looks like kHz.*write <148500000>"),
    "MHz": (Pipeline(LED, dts=timing(297, 1920, 88, 44, 148)), "panel",
            "297, which looks like MHz.*write <297000000>"),
    "odd total": (Pipeline(DUAL, dts=timing(148500000, 1920, 88, 44, 147)),
                  "panel", "2199, which 2 links do not divide: use 2198 or 2200"),
    "1366 on four": (
        Pipeline(LED, dts=SIZED + timing(78000000, 1366, 88, 44, 126, 768)),
        "panel", "hactive is 1366, which 4 links do not divide"),
    "incomplete timing": (
        Pipeline(DUAL, dts=panel("panel-timing { hactive = <1920>; };")),
        "panel", "panel-timing: incomplete; it needs clock-frequency"),
    "no descriptor, no timing": (Pipeline(LED, dts=SIZED), "panel",
                                 "panel-timing: missing"),
    "half a size": (Pipeline(LED, dts=ANY + panel("height-mm = <393>;")), "panel",
                    "width-mm is missing"),
    "minimum above maximum": (
        Pipeline(DUAL, dts=sequence("supply-to-data-ms = <50 30>;")), "panel",
        "supply-to-data-ms is <50 30>, a minimum above its maximum"),
    "one cell of two": (Pipeline(DUAL, dts=sequence("supply-rise-ms = <10>;")),
                        "panel", "supply-rise-ms has 1 cell.*write <min max>"),
    "microseconds": (Pipeline(DUAL, dts=sequence("off-time-ms = <1000000>;")),
                     "panel", "off-time-ms has 1000000.*microseconds, write 1000$"),
    "seconds": (Pipeline(DUAL, dts=sequence("off-time-ms = <1>;")), "panel",
                "off-time-ms is 1, which looks like seconds: write <1000>"),
    "looser than the datasheet": (
        Pipeline(SINGLE, dts=sequence("off-time-ms = <500>;")), "panel",
        "off-time-ms is outside the datasheet.*at least 1000000 us"),
    "two spellings": (Pipeline(DUAL, dts=panel("bus-format = <0x1011>;")), "panel",
                      'bus-format means "vesa-24", but data-mapping is "jeida-24"'),
    "nine timings": (
        Pipeline(DUAL, dts=panel("display-timings { %s };" % "".join(
            f"timing{i} {{ }};" for i in range(9)))), "panel",
        "display-timings has 9 timings, allowed is 1 to 8"),
    "no mapping": (Pipeline(SINGLE, dts=panel("/delete-property/ data-mapping;")),
                   "panel", 'data-mapping is missing.*"vesa-24" "jeida-24"$'),
    "misspelt": (Pipeline(SINGLE, dts=panel('data-mapping = "jedia-24";')),
                 "panel", '"jedia-24" is unknown; write one of'),
    "capitals": (Pipeline(SINGLE, dts=panel('data-mapping = "JEIDA-24";')),
                 "panel", '"JEIDA-24" must be in lower case'),
    "wrong for the model": (Pipeline(SINGLE, mapping="vesa-30"), "panel",
                            '"vesa-30" does not suit this model'),
    "drops the top bits": (Pipeline(CCFL, mapping="vesa-24"), "panel",
                           'drop the top two bits.*"jeida-24" "vesa-30"'),
    "beyond the chip": (
        Pipeline(DUAL, mapping="vesa-30", source="thc63lvd827"), "tx",
        '"vesa-30", but thine,thc63lvd827 carries 8 bits.*"jeida-24"'),
    "too few links": (Pipeline(LED, dts=unwired(2, 3)), "panel",
                      "2 wired, but the panel has 4 link.*connect port@2"),
    "both odd": (
        Pipeline(DUAL, dts="""&@_in1_port { dual-lvds-odd-pixels;
            /delete-property/ dual-lvds-even-pixels; };"""), "panel",
        "port@1 has dual-lvds-odd-pixels.*must have dual-lvds-even-pixels"),
    "unmarked": (
        Pipeline(DUAL, dts="""&@_in0_port {
            /delete-property/ dual-lvds-odd-pixels; };"""), "panel",
        "port@0 has no dual-lvds mark.*must have dual-lvds-odd-pixels"),
    "crossed": (Pipeline(DUAL, described=(1, 0), wiring=(1, 0)), "tx",
                "crossed.*uncross them.*or add swap-gpios"),
    "two sources": (
        Pipeline(DUAL, dts="&@_in1 { remote-endpoint = <&@_lcdif_out>; };"),
        "panel", "port@0 goes to /.*-tx but port@1 to /.*-lcdif.*one source"),
    "no endpoint": (Pipeline(SINGLE, dts=unwired(0)), "panel",
                    "no port has an endpoint.*connect port@0"),
    "rotation": (Pipeline(SINGLE, dts=panel("rotation = <45>;")), "panel",
                 "rotation is 45.*<270>"),
    "no such pin": (
        Pipeline(SINGLE, dts=panel("bit-select-gpios = <&@_power 2 0>;")),
        "panel", "bit-select-gpios: this model has no such pin"),
    "unknown chip pin": (
        Pipeline(DUAL, source="ds90c387",
                 dts="&@_tx { map-gpios = <&@_power 2 0>; };"), "tx",
        "map-gpios: no such pin is known for ti,ds90c387"),
    "one mode pin of two": (
        Pipeline(DUAL, source="ds90c187",
                 dts="&@_tx { mode-gpios = <&@_power 2 0>; };"), "tx",
        "mode-gpios has one line, but ti,ds90c187 takes two"),
    "pwm too fast": (
        replace(UNIT, local_dimming=False,
                dts="&@_backlight { pwms = <&@_pwm 0 50000 0>; };"),
        "backlight", "pwms: the period is 50000 ns, allowed is 3968254 to "
        "10000000: write 8333333"),
    "no ON pin": (
        replace(UNIT, local_dimming=False,
                dts="&@_backlight { /delete-property/ enable-gpios; };"),
        "backlight", "cannot get enable-gpios"),
    "spi too fast": (
        replace(UNIT, dts="&@_backlight { spi-max-frequency = <1000000>; };"),
        "spi", "spi-max-frequency is 1000000, allowed is 100000 to 500000"),
}
BOARDS = named({case: row[0] for case, row in WRONG.items()})


@pytest.fixture(scope="module")
def wrong(boot):
    return boot(list(BOARDS.values()), each(BOARDS.values(), "try on @")
                + "cat /sys/kernel/debug/devices_deferred")


def advice(run, case):
    device = WRONG[case][1]
    device = r"spi\d+\.0" if device == "spi" else f"{BOARDS[case].name}-{device}"
    return [m for m in run.messages(device) if m.startswith("error")]


@pytest.mark.parametrize("case", WRONG)
def test_a_wrong_tree_fails_once_and_powers_nothing(wrong, case):
    [message] = advice(wrong, case)
    assert re.search(WRONG[case][2], message.strip())
    assert wrong[BOARDS[case].name].edges == []


@pytest.mark.thorough
def test_doing_what_a_message_says_fixes_the_tree(wrong, boot):
    """The fixes are taken from the messages, with no other knowledge."""
    fixed = []
    for case, p in BOARDS.items():
        message = advice(wrong, case)[0]
        if values := re.findall(r"([\w-]+ = <\d+>)", message.partition(
                "look per-link")[2]):
            fix = panel(f"panel-timing {{ {'; '.join(values)}; }};")
        elif hertz := re.search(r"in Hz: write (<\d+>)", message):
            fix = panel(f"panel-timing {{ clock-frequency = {hertz[1]}; }};")
        elif mapping := re.search(r'write (?:one of: )?"(.*?)"', message):
            p = replace(p, mapping=mapping[1])
            fix = panel(f'data-mapping = "{mapping[1]}";')
        elif mark := re.search(r"port@(\d) has .* must have (\S+)", message):
            fix = f"""&@_in{mark[1]}_port {{
                /delete-property/ dual-lvds-odd-pixels; }};
                &@_in{mark[1]}_port {{ {mark[2]}; }};"""
        elif pin := re.search(r"(\S+-gpios): .* remove the property", message):
            fix = f"&@_{WRONG[case][1]} {{ /delete-property/ {pin[1]}; }};"
        else:
            continue
        fixed.append(replace(p, dts=p.dts + fix))
    assert len(fixed) == 15
    run = boot(fixed, each(fixed, "kms on @; pause 1100; rig capture @ @; "
                           "kms close @"))
    for p in fixed:
        assert run[p.name].times("backlight")
        assert run[p.name].received(p.name).pixels.any()
        assert run[p.name].frame(p.name).differences(
            run[p.name].received(p.name).at_depth(8)) == 0


def test_modes_out_of_limits(boot):
    fast = "rig,clock-khz = <90000>;"
    boards = [Pipeline(LED), Pipeline(SINGLE, "b", gate=fast),
              Pipeline(DUAL, "c", source="ldb"),
              Pipeline(SINGLE, "d", source="lvds-codec", gate=fast),
              Pipeline(SINGLE, "e", gate="rig,clock-khz = <77000>;")]
    run = boot(boards, """
        for mode in '320000 2200 1125' '297000 2202 1125' '312000 2080 1100'; do
            try on a $mode; echo "$answer"
        done
        kms on a 290000 2200 1120; pause 1100; rig capture a a
        kms on b; pause 1100; kms off b
        kms on c 140000 2200 1125; kms on d; kms on e; pause 1100
        rig capture e e""")
    assert run.output.count("the mode was refused") == 3
    assert_good(run["a"])
    assert_good(run["e"])
    assert len(run["a"].times("supply")) == 1
    log = "\n".join(run.messages(r"\w-(?:tx|panel)"))
    for text in [
        "refused: pixel clock is 320.000 MHz, allowed is 267.880 MHz to 312.000",
        "refused: hactive is 1920 and htotal 2202, allowed are multiples of 4",
        "refused: line rate is 150.000 kHz, allowed is 121.800 kHz to 140.000",
        "refused: pixel clock is 90.000 MHz, allowed is 72.000 MHz to 85.000",
        "out of limits: pixel clock is 140.000 MHz, allowed is 147.758 MHz to",
        "out of limits: pixel clock is 90.000 MHz, allowed is 72.000 MHz to",
    ]:
        assert text in log
    # The splitter keeps the panel dark; other sources cannot.
    assert_rules_hold(run["b"])
    assert not run["b"].times("data") and not run["b"].times("backlight")
    assert run["c"].times("backlight") and run["d"].times("backlight")
    assert run["c"].verdict.broken == ["pixel clock, MHz"]


def test_a_mode_from_the_command_line_is_refused(boot):
    run = boot([Pipeline(SINGLE)], "pause 2500", fbcon=True,
               cmdline="video=LVDS-1:1280x720@60")
    assert any("refused: hactive x vactive is 1280x720, allowed is 1366x768"
               in message for message in run.messages("a-panel"))
    assert_rules_hold(run["a"])
    assert run["a"].times("backlight")


@pytest.mark.every_kernel
def test_the_ranges_of_another_drivers_panel_are_checked(boot):
    # panel-simple has 134 to 149 MHz, 2046 to 2170 by up to 1129 for this one.
    run = boot([Pipeline(DUAL, dts=panel("""compatible = "auo,g133han01";
        /delete-property/ data-mapping;"""))], """
        for mode in '134000 2046 1102' '149000 2170 1129' '133999 2046 1102' \
                '149100 2170 1129' '141000 2172 1110' '141000 2100 1130'; do
            try on a $mode; echo "$answer"
        done""")
    assert [line == "ok" for line in run.output.splitlines()[:6]] \
        == [True] * 2 + [False] * 4
    log = "\n".join(run.messages("a-tx"))
    for text in ["clock in kHz is 133999, but the panel allows 134000 to 149000",
                 "htotal is 2172", "vtotal is 1130"]:
        assert text in log


def test_a_panel_that_is_not_lvds_is_refused(boot):
    run = boot([Pipeline(SINGLE, dts=panel("""compatible = "innolux,at070tn92";
        /delete-property/ data-mapping;"""))], 'try on a; echo "$answer"')
    assert "refused" in run.output and not run["a"].times("data")
    assert any("no LVDS bus format" in m for m in run.messages("a-tx"))


DISABLED = {"supply": "power-supply", "backlight": "backlight",
            "pins": "enable-gpios", "panel": r"panel /\w+-panel is disabled"}


@pytest.mark.every_kernel
def test_a_disabled_supplier_is_named_and_can_arrive(boot, kernel):
    # fw_devlink does not see the graph's cycle in a node that comes late.
    late = panel("post-init-providers = <&@_tx>;")
    boards = named({
        node: Pipeline(SINGLE, dts=f'&@_{node} {{ status = "disabled"; }};'
                       + late * (node == "panel")) for node in DISABLED})
    knows_it = "post-init-providers" in (
        kernel.source / "drivers/of/property.c").read_text()
    run = boot(list(boards.values()), """
        section deferred; cat /sys/kernel/debug/devices_deferred
        section rest; mark enabling\n""" + "".join(
        f"rig enable /{p.name}-{node}\n" for node, p in boards.items())
        + "coldplug\n" + each(boards.values(), """
        kms on @; pause 1100; rig capture @ @; kms close @"""),
        cmdline="" if knows_it else "fw_devlink=permissive")
    for node, p in boards.items():
        assert re.search(rf"^{p.name}-(panel|tx)\s.*({DISABLED[node]}|"
                         rf"{p.name}-{node})", run.sections["deferred"], re.M)
        assert not any(m.startswith("error") for m in run.messages(
            f"{p.name}-(?:panel|tx)"))
        assert run[p.name].edges[0].time > run.marks("enabling")[0]
        assert_good(run[p.name])


def test_a_missing_panel_driver_is_named(boot):
    run = boot([Pipeline(SINGLE)], """modprobe lvds-splitter; pause 100
        cat /sys/kernel/debug/devices_deferred""", coldplug=False)
    assert re.search(r"^a-tx\s.*a-panel", run.output, re.M)


def test_debugfs_shows_the_resolved_state(boot):
    show = "cat /sys/kernel/debug/panel-lvds-tv/* /sys/kernel/debug/lvds-spl*/*"
    run = boot([Pipeline(DUAL, extra_pins=("swap",), described=(1, 0))], f"""
        section before; {show}
        kms on a 148352 2200 1125; pause 1100; section after; {show}""")
    assert run.sections["before"].count("step: off (bound, never enabled)") == 2
    ours, splitter = run.sections["after"].split("model: thine,thc63lvd827")
    for text in ["model: samsung,lsc400hf03-w", "mapping: jeida-24", "links: 2",
                 "port@0: pixels 1, 3", "148352 kHz, 1920x1080 of 2200x1125",
                 "per link: 74176 kHz, 960 of 1100", "step: lit\n",
                 "assumed: supply off to on", "assumed: pixel order"]:
        assert text in ours
    assert re.search(r"data to backlight on: min 1000000 us, last 100\d{4} us, "
                     "overruns 0", ours)
    for text in ["port@2: pixels 1, 3", "per link: 74176000 Hz, 960 of 1100",
                 "step: running\n"]:
        assert text in splitter
