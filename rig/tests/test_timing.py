# SPDX-License-Identifier: GPL-2.0-only
"""lvds-tv-timing: for a listed panel, for a node, and from a datasheet's figures."""

import os
import random
import re
import shlex
import subprocess
import sys
from fractions import Fraction

import pytest

from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED
from rig.host import ROOT
from scripts.lvds_tv import InputError, clock, timing, typed
from scripts.lvds_tv.datasheets import PANELS, Limit, Panel, Sequence, Timing, Window

from .common import (DUAL, SHARP_NODE, SINGLE, assert_good, assert_rules_hold, each,
                     named, remarks, tool)

SHARP = UNLISTED[1]
FIGURES = ("--size 1280x1024 --links 2 --mapping vesa-24 --link-clock 40/54/70MHz "
           "--link-htotal 670/844/929 --vtotal 1029/1066/2043 --supply-rise 0-10 "
           "--supply-to-data 0-20 --data-to-backlight 300 --backlight-to-data-off 200 "
           "--data-off-to-supply-off 0-1000 --off-time 1000")


@pytest.fixture
def ask(capsys):
    def run(words):
        try:
            status = timing.main(shlex.split(words))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()
    return run


def ranges(text):
    """The clock, htotal and vtotal in a printed node: least, typical and most."""
    def cells(name):
        values = [int(n) for n in re.search(f"{name} = <(.*)>", text)[1].split()]
        assert values == sorted(values)
        return values * (3 // len(values))

    return [cells("clock-frequency")] + [[sum(column) for column in zip(*(
        cells(axis + part)
        for part in ("active", "front-porch", "sync-len", "back-porch")
    ))] for axis in "hv"]


def typical(text):
    return Timing(*(row[1] for row in ranges(text)))


@pytest.mark.thorough
def test_the_driver_accepts_what_the_timing_finder_prints(boot):
    dice, wanted = random.Random(1), {}
    while len(wanted) < 15:
        panel = PANELS[len(wanted) % len(PANELS)]
        limit = panel.windows[0].clock_mhz
        hertz = round(dice.uniform(limit.low, limit.high) * 1e6)
        # Some rates are out of reach, which puts the result on a limit.
        rate = Fraction(dice.choice([24, 50, 60, 100, 120, 144]))
        if timing := clock.best_timing(panel, [hertz], rate):
            wanted[timing] = Pipeline(
                panel, dts=f"&@_panel {{ {clock.node(panel, timing, rate)} }};")
    boards = named(wanted)
    run = boot(list(boards.values()),
               each(boards.values(), "kms on @; kms close @"))
    for timing, p in boards.items():
        assert p.panel.allows(timing)
        assert [e.timing for e in run[p.name].edges if e.timing] == [Timing(
            timing.clock_hz // 1000 * 1000, timing.htotal, timing.vtotal)]
        assert_rules_hold(run[p.name])


def test_no_legal_timing_is_nearer_than_the_one_found():
    rate, hertz = Fraction(60000, 1001), 73_333_000
    nearest = min(
        abs(timing.frame_hz - rate) for htotal in range(1460, 2001)
        for vtotal in range(780, 860)
        if abs(hertz / htotal / vtotal - 59.94) < 0.5
        and SINGLE.allows(timing := Timing(hertz, htotal, vtotal)))
    assert abs(clock.best_timing(SINGLE, [hertz], rate).frame_hz - rate) == nearest


@pytest.mark.parametrize("words, status, text", [
    ("lta230an03 --pll 1039.5MHz --dividers 2-64 --refresh 60", 0,
     r"60.0000 Hz, \+0.0000 Hz.*clock-frequency = <74250000>"),
    (f"{DUAL.compatible} --clock 148.8M", 0, r"\+2020 ppm"),
    ("LSC400HF03-W --clock 150MHz", 1, "takes 147.7.*nearest clock is 150 MHz"),
    ("lc320eud --clock 74.25MHz", 1, "looks per-link"),
    ("v400hk3 --clock 270MHz", 1, "no legal totals"),
    ("lc320eud --clock 297000", 2, "as in 297000kHz"),
    ("lc320eud --pll 1GHz --dividers 0", 2, "not a divider"),
    ("lc320eud --clock 297M --refresh fast", 2, "not a refresh rate"),
    ("lc999 --clock 297M", 2, "choose one of LTA230AN03-W"),
])
def test_the_timing_finders_answers(words, status, text):
    result = tool("lvds-tv-timing", *words.split())
    assert result.returncode == status
    assert re.search(text, result.stdout + result.stderr, re.S)


SHARP_RANGES = [[80_000_000, 108_000_000, 140_000_000], [1340, 1688, 1858],
                [1029, 1066, 2043]]


def test_a_node_is_the_limits(ask):
    status, out, _ = ask(f"{SHARP_NODE} --clock 99MHz")
    assert status == 0 and "de-active = <1>;" in out
    assert [row[::2] for row in ranges(out)] == [row[::2] for row in SHARP_RANGES]
    assert SHARP.allows(typical(out)) and typical(out).frame_hz == 60

    status, _, error = ask(f"{SHARP_NODE} --clock 54MHz")
    assert status == 1 and re.search("takes 80 to 140 MHz.*looks per-link", error)


def test_a_lone_clock_in_a_node_has_half_a_percent(ask, tmp_path):
    path = tmp_path / "panel.dtsi"
    path.write_text(SHARP_NODE.read_text().replace("80000000 108000000 140000000",
                                                   "108000000"))
    assert "clock-frequency = <108540000>;" in ask(f"{path} --clock 108.54M")[1]
    assert "least and most clock" in ask(f"{path} --clock 108.55M")[2]


def test_a_listed_panels_node_brings_its_datasheet(ask):
    overlay = ROOT / "dt-bindings/overlays/imx8mp-evk-lta230an03.dtso"
    assert ask(f"{overlay} --clock 80MHz") == ask("lta230an03 --clock 80MHz")


def test_of_several_timings_the_one_that_fits_is_taken(ask, tmp_path):
    def node(name, mhz):
        return f"""{name} {{ clock-frequency = <{mhz}000000>;
            hactive = <800>; hfront-porch = <100>; hsync-len = <50>; hback-porch = <50>;
            vactive = <480>; vfront-porch = <10>; vsync-len = <5>; vback-porch = <5>;
        }};"""

    (tmp_path / "n").write_text(f"""panel {{ compatible = "simple-panel";
        display-timings {{ {node("fast", 30)} {node("slow", 25)} }}; }};""")
    assert "\nslow {" in ask(f"{tmp_path / 'n'} --clock 25MHz 40MHz")[1]


def test_figures_give_a_whole_node(ask):
    status, out, error = ask(
        FIGURES + " --size-mm 376,32x301.06 --model sharp,LQ190E1LW72")
    assert (status, error, ranges(out)) == (0, "", SHARP_RANGES)
    for line in ['"sharp,lq190e1lw72", "panel-lvds-tv";', "width-mm = <376>;",
                 "supply-to-data-ms = <0 20>;", "off-time-ms = <1000>;",
                 "dual-lvds-even-pixels;"]:
        assert line in out


@pytest.mark.parametrize("old, new", [
    ("--link-clock 40/54/70MHz", "--pixel-clock 80e6/108e6/1.4e8"),
    ("--link-clock 40/54/70MHz", "--link-clock 40,0 / 54,00 / 70 MHz"),
    ("--link-clock 40/54/70MHz", "--link-clock 40MHz 54000 kHz 70,000,000"),
    ("--link-htotal 670/844/929", "--htotal 1,340 1.688 1858"),
    ("--link-htotal 670/844/929", "--link-htotal 670, 844, 929"),
    ("1280x1024", "1280 \xd7 1024"), ("vesa-24", "VESA 24"),
    ("to-data 0-20", "to-data 0\u201320 ms"), ("to-data 0-20", "to-data '<= 20'"),
    ("to-data 0-20", "to-data 0 to 20.9"), ("rise 0-10", "rise 20\xb5s..9,5ms"),
    ("light 300", "light \u2265299.5"), ("time 1000", "time 1,0 s"),
])
def test_figures_as_people_type_them(ask, old, new):
    assert old in FIGURES and ask(FIGURES.replace(old, new)) == ask(FIGURES)


@pytest.mark.parametrize("text", [
    "74,25 MHz", "74.25MHz", "74.25e6", "7,425E+07", "74250 kHz", "74,250 kHz",
    "74,250 MHz", "74,250,000", "74.250.000 Hz", "74 250 000", "74\u202f250\u202f000",
    "74'250'000", "74_250_000", "0.07425GHz", " 74.25\xa0m "])
def test_a_frequency_as_people_type_it(text):
    assert typed.frequency(text) == 74_250_000


@pytest.mark.parametrize("text", ["1,039 MHz", "74.25", "1e99", "nan", "-74M", "74 ms",
                                  "7,4,2M", "", "74 25 MHz"])
def test_a_doubtful_frequency_is_refused(text):
    with pytest.raises(InputError, match="write|add the unit"):
        typed.frequency(text)


def test_a_unit_may_be_a_word_of_its_own(ask):
    assert ask("lta230an03 --clock 74,25 MHz --refresh 59,94 Hz") \
        == ask("lta230an03 --clock 74250000 --refresh 59.94")


@pytest.mark.parametrize("old, new, status, text", [
    ("--link-htotal", "--htotal", 2, "or use --link-htotal"),
    ("--link-clock", "--pixel-clock", 0, "warning: .*30.0 Hz.*use --link-clock"),
    ("--off-time 1000", "", 0, "warning: without --off-time, the driver guesses"),
    ("--off-time 1000", "--off-time 1", 2, "looks like seconds: write 1s"),
    ("--off-time 1000", "--off-time 1,000", 2, "two ways: write 1000 or 1.000"),
    ("--off-time 1000", "--off-time 1-2s", 2, "takes no most"),
    ("light 300", "light 300000", 2, "over 10000 ms"),
    ("to-data 0-20", "to-data 20-0", 2, "not a span"),
    ("to-data 0-20", "to-data 0-0.5", 2, "no whole millisecond"),
    ("rise 0-10", "rise 10", 2, "needs a least and a most"),
    ("1029/1066/2043", "1029/2043", 2, "has 2 figures"),
    ("1029/1066/2043", "1066/1029/2043", 2, "out of order"),
    ("1029/1066/2043", "42", 2, "not the blanking"),
    ("40/54/70MHz", "540MHz/1GHz/2GHz", 2, "check the clock"),
    ("1280x1024", "640x1024 --size-mm 376x301", 2, "the whole panel's, 1280x1024"),
    ("1280x1024", "1281x1024", 2, "links do not divide"),
    ("--links 2", "--links 3", 2, "1, 2 or 4"),
    ("--mapping vesa-24", "", 2, "--mapping is missing"),
    ("vesa-24", "rgb", 2, "choose jeida-18"),
    ("--links 2", "--links 2 --htotal 1688", 2, "either --htotal, or"),
    ("--links 2", "--links 2 --model LQ190", 2, "not vendor,model"),
    ("--links 2", "--links 2 --clock 150M", 1, "takes 80 to 140 MHz"),
    ("--size", "lta230an03 --size", 2, "either PANEL, or"),
])
def test_doubtful_figures_are_named(ask, old, new, status, text):
    found, out, error = ask(FIGURES.replace(old, new))
    assert found == status and re.search(text, error) and bool(out) == (not status)


def test_no_traceback_when_the_reader_has_gone():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([sys.executable, ROOT / "scripts/lvds-tv-timing",
                           *FIGURES.split()], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert done.stderr == b""


def random_datasheet(dice):
    """A panel that does not exist, and the options that give its figures."""
    links, mapping = dice.choice([1, 2, 4]), dice.choice(
        ["jeida-18", "jeida-24", "vesa-24", "jeida-30", "vesa-30"])
    size = 4 * dice.randint(100, 200), dice.randint(240, 480)
    htotal, vtotal = (sorted(active + dice.choice([1, 2, 3, dice.randint(4, 300)])
                             for _ in range(3))
                      for active in (size[0] // links, size[1]))
    khz = sorted(htotal[1] * vtotal[1] * dice.randint(50, 75) // 1000 for _ in range(3))
    first = dice.choice([0, 0.5, 10, 30])
    spans = [Limit(0.5, dice.choice([4.5, 10])), Limit(first, first + 40),
             *(Limit(dice.randint(20, 400) / 2) for _ in range(2)),
             Limit(dice.choice([0, 2.5]), 50), Limit(dice.randint(10, 500))]
    sheet = Panel(
        "acme,tv", links, size, (0, 0),
        [Window(Limit(khz[0] * links / 1000, khz[2] * links / 1000),
                Limit(htotal[0] * links, htotal[2] * links), Limit(*vtotal[::2]))],
        [], [mapping], int("vesa" in mapping), Sequence(*spans),
        bits=(int(mapping[-2:]) // 3,))

    def row(per_link, whole, values):
        name, scale = dice.choice([(per_link, 1), (whole, links)])
        return f"--{name} " + "/".join(str(value * scale) for value in values)

    words = [f"--size {size[0]}x{size[1]} --links {links} --mapping {mapping}",
             row("link-clock", "pixel-clock", khz) + "kHz",
             row("link-htotal", "htotal", htotal), "--vtotal %d/%d/%d" % tuple(vtotal)]
    words += [f"--{name} {span.low}" + f"-{span.high}" * bool(span.high)
              for name, span in zip(
                  ("supply-rise supply-to-data data-to-backlight backlight-to-data-off "
                   "data-off-to-supply-off off-time").split(), spans)]
    return sheet, " ".join(words)


def on_the_rig(node):
    """Gives the labels the rig's names, and changes nothing else."""
    node = node.replace("port@", "port{at}").replace("panel {", "@_panel: @-panel {")
    node = re.sub(r"endpoint { remote-endpoint = <&lvds_out(\d?)>",
                  lambda found: "@_in{0}: endpoint {{ remote-endpoint = <&@_out{0}>"
                  .format(found[1] or 0), node)
    return "/delete-node/ &@_panel;" + node.replace("&vlcd", "&@_supply").replace(
        "&backlight", "&@_backlight")


def test_the_driver_keeps_a_datasheet_by_the_node_that_is_written(ask, boot, tmp_path):
    dice, boards = random.Random(2), []
    for i in range(12):
        sheet, words = random_datasheet(dice)
        status, node, error = ask(words)
        assert (status, error) == (0, ""), words
        # Every other node is then moved to another clock, with itself as the limits.
        if i % 2:
            limit = sheet.windows[0].clock_mhz
            (tmp_path / "node").write_text(node)
            status, moved, error = ask(
                f"{tmp_path / 'node'} --refresh {dice.randint(40, 90)}"
                f" --clock {dice.uniform(limit.low, limit.high):.3f}M")
            assert status == 0 and ranges(moved) != ranges(node), error
            node = re.sub(r"panel-timing {.*?};", moved, node, flags=re.S)
        boards.append(Pipeline(sheet, f"p{i}", "logic", sheet.mappings[0],
                               has_enable=False, dts=on_the_rig(node)))
    run = boot(boards, each(boards, "kms on @; pause 250; rest @; kms on @;"
                            "pause 250; rig capture @ @; kms close @"))
    for p in boards:
        assert_good(run[p.name])
        assert not remarks(run, p) and not run[p.name].verdict.unproved
        assert run[p.name].verdict.values("htotal")


def test_an_early_mistake_in_a_long_file_is_still_explained(tmp_path):
    """dtc stops reading there."""
    (tmp_path / "long.dts").write_text("/dts-v1/; / { a = ; " + "b { };\n" * 100_000)
    result = tool("lvds-tv-timing", tmp_path / "long.dts", "--clock", "74.25M")
    assert result.returncode == 2 and "syntax error" in result.stderr
