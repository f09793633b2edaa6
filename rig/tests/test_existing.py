# SPDX-License-Identifier: GPL-2.0-only
"""Nodes as vendors write them drop in, and nothing in a node goes unmentioned."""

import re
from dataclasses import replace

import pytest

from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED, described, with_sequence
from scripts.lvds_tv import clock
from scripts.lvds_tv.datasheets import Limit, Sequence, Timing
from scripts.lvds_tv.verdict import MS

from .common import (DUAL, SINGLE, assert_good, assert_shows_card, each, named, panel,
                     said)

AUO, SXGA, XGA = UNLISTED[:3]
VESA_24, JEIDA_18 = 0x1011, 0x1010


def timings(datasheet, modes, native=0):
    nodes = "".join(
        clock.node(datasheet, mode, mode.frame_hz).replace(
            "panel-timing", f"@_timing{i}: timing{i}")
        for i, mode in enumerate(modes))
    return panel(f"display-timings {{ native-mode = <&@_timing{native}>; {nodes} }};")


def rockchip(datasheet, bus_format, extra=""):
    return panel(f"""compatible = "panel-lvds-tv"; bus-format = <{bus_format}>;
        /delete-property/ data-mapping; {extra}""") + timings(
        datasheet, datasheet.modes)


def delays(**ms):
    return "".join(f"{name}-delay-ms = <{value}>;" for name, value in ms.items())


def test_rockchips_spelling(boot):
    spans = Sequence(Limit(0, 20), Limit(0), Limit(250), Limit(120), Limit(0),
                     Limit(600))
    plain = replace(XGA, sequence=spans)
    reset = replace(plain, pins={"reset": 1})
    rest = delays(enable=250, disable=120, unprepare=600)
    boards = [
        Pipeline(plain, source="ldb", mapping="vesa-24", has_enable=False,
                 dts=rockchip(XGA, VESA_24, delays(prepare=100) + rest)),
        Pipeline(reset, "b", mapping="jeida-18", dts=rockchip(
            XGA, JEIDA_18, delays(prepare=30, reset=20, init=40) + rest)),
        Pipeline(SINGLE, "c", dts=panel(delays(prepare=100, unprepare=20)))]
    run = boot(boards, each(boards, """kms on @; pause 1100; rest @
        kms on @; pause 1100; rig capture @ @; kms close @"""))

    def ms(name, first, second):
        return (second(run[name]) - first(run[name])) / MS

    def at(line):
        return lambda model: model.changes(line)[0][0]

    def data(model):
        return model.times("data")[0]

    for name in "ab":
        assert_good(run[name])
        for span, low in [("data to backlight", 250), ("backlight off to", 120),
                          ("supply off to on", 600)]:
            assert 0 <= max(run[name].verdict.values(span)) - low < 3
    assert 100 <= ms("a", at("supply"), data) < 103
    assert 50 <= ms("b", at("enable"), at("reset")) < 53
    assert 40 <= ms("b", at("reset"), data) < 43
    assert not any(said(run, p, "not acted on") for p in boards)
    # On a listed panel a delay only lengthens, even past the datasheet's maximum.
    assert ms("c", at("enable"), data) >= 100
    assert run["c"].verdict.broken == ["supply up to valid data, ms"]
    assert said(run, boards[2], "supply up to data took")


def test_several_timings_give_several_modes(boot):
    tv = [Timing(148_500_000, 2200, 1125), Timing(148_500_000, 2640, 1125)]
    listed = [Timing(74_250_000, 1500, 825), Timing(74_250_000, 1500, 990)]
    boards = [
        Pipeline(replace(DUAL, windows=[], pins={}, jeida_level=1), dts=panel(
            'compatible = "panel-lvds-tv";') + timings(DUAL, tv, native=1)),
        Pipeline(SINGLE, "b", dts=timings(SINGLE, listed))]
    run = boot(boards, each(boards, """section @; kms on @; kms close @
        card=$(ls /sys/bus/platform/devices/*.@-lcdif/drm | grep card)
        lvds-tv-card -m 1 -t 5 -d /dev/dri/$card & pause 4000; rig capture @ @
        wait $!""") + 'try on a 148500 2400 1125; echo "$answer"')
    for name, modes in [("a", tv[::-1]), ("b", listed)]:
        assert_good(run[name])
        assert [e.timing for e in run[name].edges if e.timing] == modes
    assert "the mode was refused" in run.output


def source(label, properties, ports=(1,), parent=""):
    """A source that the rig has no driver for, with an endpoint for each port."""
    ends = "".join(f"""port{{at}}{port} {{ reg = <{port}>; @_{label}{port}: endpoint {{
        remote-endpoint = <&@_end_{label}{port}>; }}; }};""" for port in ports)
    return f"""/ {{ @-sources {{ ldb {{ {parent} {label} {{ {properties} ports {{
        #address-cells = <1>; #size-cells = <0>; {ends} }}; }}; }}; }}; }};"""


def fed_by(datasheet, *links):
    """Connects each port to a source's endpoint, with a mark: ("x1", "odd")."""
    ports = "".join(f"""port{{at}}{i} {{ reg = <{i}>;
        {f"dual-lvds-{mark}-pixels;" if mark else ""}
        @_end_{end}: endpoint {{ remote-endpoint = <&@_{end}>; }}; }};"""
                    for i, (end, mark) in enumerate(links))
    return ((with_sequence(datasheet) if datasheet in UNLISTED else "")
            + "/delete-node/ &@_tx; /delete-node/ &@_lcdif;"
            + panel("/delete-node/ ports;") + panel(
                f"ports {{ #address-cells = <1>; #size-cells = <0>; {ports} }};")
            * bool(links))


RK3568 = 'compatible = "rockchip,rk3568-lvds";'
RK3288 = 'compatible = "rockchip,rk3288-lvds";'
ODD_EVEN = ("x1", "odd"), ("y1", "even")
UNMARKED = ("x1", ""), ("y1", "")
HALVES = ("x1", "left"), ("y1", "right")


def pair(first, second, parent=""):
    return source("x", first, parent=parent) + source("y", second)


# For each: the panel, its links, the sources, and what debugfs or the log then has.
SHAPES = {
    "RK3568": (DUAL, ODD_EVEN, pair(RK3568 + "rockchip,dual-channel;", RK3568),
               "links: 2\nport@0: pixels 1, 3"),
    "RK3568, no prefix": (SXGA, ODD_EVEN, pair(RK3568 + "dual-channel;", RK3568),
                          "links: 2"),
    "RK3568, swapped": (DUAL, (("x1", "even"), ("y1", "odd")),
                        pair(RK3568 + "dual-channel;", RK3568),
                        "port@0: pixels 2, 4.*asks the source to swap"),
    "RK3568, halves": (SXGA, HALVES, pair(RK3568 + "dual-channel;", RK3568),
                       "port@0: left half\nport@1: right half"),
    "RK3568, a stray mark": (XGA, (("x1", "even"),), source("x", RK3568),
                             "links: 1.*dual-lvds mark, which is not acted on"),
    "RK3568, unmarked": (DUAL, UNMARKED, pair(RK3568 + "dual-channel;", RK3568),
                         "links: 2.*without marks, this source does not send"),
    "RK3568, one port": (DUAL, (("x1", ""),), source("x", RK3568 + "dual-channel;"),
                         "links: 2.*without marks, this source does not send"),
    "RK3568, 30 bits": (DUAL, ODD_EVEN, pair(RK3568 + "dual-channel;", RK3568)
                        + panel('data-mapping = "jeida-30";'),
                        'links: 2.*sends "jeida-30" with only 8 bits'),
    "TI's 6.1, unmarked": (DUAL, (("x0", ""), ("x2", "")),
                           source("x", 'compatible = "ti,am625-dss";', ports=(0, 2)),
                           "links: 2.*without marks, this source does not send"),
    "NXP's recent i.MX93, one port for two links": (
        DUAL, (("x1", ""),),
        source("x", "", parent='compatible = "fsl,imx93-ldb-nxp";'),
        "^error.*connect port@1"),
    "i.MX95, unmarked": (DUAL, UNMARKED, pair("", "", 'compatible = "fsl,imx95-ldb";'),
                         "links: 2.*without marks, this source does not send"),
    "i.MX95": (DUAL, ODD_EVEN, pair("", "", 'compatible = "fsl,imx95-ldb";'),
               "links: 2"),
    "NXP's i.MX8MP": (DUAL, (("x1", ""),), source(
        "x", "", parent='compatible = "fsl,imx8mp-ldb"; fsl,dual-channel;'),
        "links: 2\nlink 1: pixels 1, 3.*per link: 74250 kHz"),
    "RK3288": (SXGA, (("x1", ""),),
               source("x", RK3288 + 'rockchip,output = "duallvds";'), "links: 2"),
    "unknown pair, unmarked": (DUAL, UNMARKED, pair("", ""), "links: 2"),
    "unknown source, one port": (DUAL, (("x1", ""),), source("x", ""),
                                 "links: 2.*one port is wired, but the panel has 2"),
    "no port": (XGA, (), "", "links: 1.*no port, so only a source that names it"),
    "RK3568, not paired": (DUAL, ODD_EVEN, pair(RK3568, RK3568),
                           "^error.*pair the two"),
    "RK3288, not dual": (DUAL, (("x1", ""),),
                         source("x", RK3288 + 'rockchip,output = "lvds";'),
                         "^error.*connect port@1"),
    "dual, for one link": (SINGLE, (("x1", ""),), source("x", "dual-channel;"),
                           "^error.*dual-channel makes 2 links of one port"),
    "halves, for a listed panel": (DUAL, HALVES,
                                   pair(RK3568 + "dual-channel;", RK3568),
                                   "^error.*the panel takes odd and even"),
    "halves, from another source": (
        SXGA, HALVES, pair("", "", 'compatible = "fsl,imx95-ldb";'),
        "^error.*the source sends odd and even"),
}
SHAPED = named({case: Pipeline(datasheet, dts=sources + fed_by(datasheet, *links))
                for case, (datasheet, links, sources, _) in SHAPES.items()})


@pytest.fixture(scope="module")
def shaped(boot):
    # fw_devlink would wait for the sources, which have no devices here.
    return boot(list(SHAPED.values()), "mark probed\n" + each(
        SHAPED.values(),
        "section @; cat /sys/kernel/debug/panel-lvds-tv/@-panel 2> /dev/null || true"),
        cmdline="fw_devlink=permissive")


@pytest.mark.parametrize("case", SHAPES)
def test_a_graph_is_refused_only_if_it_is_known_to_be_wrong(shaped, case):
    p, expected = SHAPED[case], SHAPES[case][3]
    messages = said(shaped, p, "")
    assert re.search(expected, shaped.sections[p.name] + "\n".join(messages), re.S)
    assert bool(shaped.sections[p.name]) != ("error" in expected)
    assert "error" in expected or ".*" in expected or not messages


EXCHANGED = """&@_in0_port { /delete-property/ dual-lvds-odd-pixels;
    dual-lvds-even-pixels; };
    &@_in1_port { /delete-property/ dual-lvds-even-pixels; dual-lvds-odd-pixels; };"""


def test_exchanged_marks_swap_the_links_where_the_source_can(boot):
    boards = [Pipeline(DUAL, wiring=(1, 0), extra_pins=("swap",), dts=EXCHANGED),
              Pipeline(DUAL, "b", dts=EXCHANGED),
              Pipeline(DUAL, "c", source="ldb", dts=EXCHANGED)]
    run = boot(boards, "kms on a; pause 1100; rig capture a a")
    assert_good(run["a"])
    assert any("add swap-gpios" in message for message in run.messages("b-tx"))
    assert said(run, boards[2], "error.*to swap the links, exchange them in the cable")


FULL_HD_ON_ONE = replace(DUAL, links=1, pins={})
REMARKS = {
    "a second link": (Pipeline(FULL_HD_ON_ONE, source="ldb", dts=described(
        FULL_HD_ON_ONE, "panel-lvds-tv")), "148500 kHz.*second link is probably"),
    "past the source": (Pipeline(UNLISTED[3], source="ldb",
                                 dts=with_sequence(UNLISTED[3])), "the 80 MHz"),
    "mirror": (Pipeline(SINGLE, dts=panel("data-mirror;")), "^data-mirror is not"),
    "polarity": (Pipeline(SINGLE, dts=timings(SINGLE, SINGLE.modes)
                          + "&@_timing1 { de-active = <0>; };"), "^de-active and"),
    "no switch": (Pipeline(SINGLE, has_enable=False, dts="""
        / { @_rail: @-rail { compatible = "regulator-fixed"; regulator-name = "@";
            vin-supply = <&@_supply>; }; };""" + panel("power-supply = <&@_rail>;")),
                  "^power-supply has no switch"),
    "misspelt": (Pipeline(SINGLE, dts=panel("enable-delay = <5>;")),
                 "^enable-delay in .*not acted on"),
    "pin": (Pipeline(SINGLE, dts=panel("stby-gpios = <&@_power 2 0>;")),
            "^stby-gpios in"),
    "in the wrong node": (Pipeline(SINGLE, dts=panel("off-time-ms = <3000>;")),
                          r"^off-time-ms in \w+-panel is"),
    "in the sequence": (Pipeline(SINGLE, dts=panel(
        "power-sequence { off-time-us = <5>; };")), "^off-time-us in power-sequence"),
    "in the timing": (Pipeline(AUO, dts=with_sequence(AUO) + panel(
        "panel-timing { swap-rb = <1>; };")), "^swap-rb in panel-timing"),
    "in the endpoint": (Pipeline(SINGLE, dts='&@_in0 { data-mapping = "vesa-24"; };'),
                        "^data-mapping in endpoint"),
    "node": (Pipeline(SINGLE, dts=panel("power-sequences { };")),
             "^power-sequences in"),
}
REMARKED = named({case: p for case, (p, _) in REMARKS.items()})


@pytest.fixture(scope="module")
def remarked(boot):
    # The panel defers at least once, for its supply.
    return boot(list(REMARKED.values()), "modprobe panel-lvds-tv; coldplug; mark up",
                coldplug=False, cmdline="fw_devlink=permissive")


@pytest.mark.parametrize("case", REMARKS)
def test_what_is_not_acted_on_is_named_once(remarked, case):
    assert len(said(remarked, REMARKED[case], REMARKS[case][1])) == 1
    assert not said(remarked, REMARKED[case], "^error")


def test_the_bare_compatible_reaches_us_though_panel_simple_loads_first(boot):
    node = timings(SXGA, SXGA.modes)
    boards = [Pipeline(SXGA, dts=node + panel('compatible = "panel-lvds-tv";')),
              Pipeline(SXGA, "b", dts=node + panel(
                  'compatible = "auo,p320hvn03", "panel-lvds-tv";'))]
    run = boot(boards, """modprobe -a fixed gpio_backlight panel-simple; coldplug
        for name in a b; do
            section $name; readlink /sys/bus/platform/devices/$name-panel/driver
        done; section rest; kms on a; pause 1100; rig capture a a""", coldplug=False)
    assert run.sections["a"].endswith("/panel-lvds-tv\n")
    assert run.sections["b"].endswith("/panel-simple\n")
    assert_shows_card(run["a"])
