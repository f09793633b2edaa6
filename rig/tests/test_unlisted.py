# SPDX-License-Identifier: GPL-2.0-only
"""Any panel lights from its node alone, and keeps its own datasheet."""

import re
from dataclasses import replace

import pytest

from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED, described, with_sequence
from scripts.lvds_tv.datasheets import Limit

from .common import (CCFL, SINGLE, assert_good, each, named, panel, remarks, said,
                     sequence, tool)

AUO = UNLISTED[0]
TWICE = """kms on @; pause 400; rest @; kms on @; pause 400; rig capture @ @
    rest @; kms close @; section @; cat trace; echo > trace"""
TRACING = "cd /sys/kernel/tracing; echo 1 > events/lvds_tv/enable\n"


def board(datasheet, source, mapping):
    """The splitter's 10 ms fit these panels' 20 only if the board rises in 5."""
    if source == "thc63lvd827":
        datasheet = replace(datasheet, sequence=replace(datasheet.sequence,
                                                        rise=Limit(0, 5)))
    elif datasheet.modes[0].clock_hz > 80e6 * datasheet.links:
        source = "lvds-codec"
    return Pipeline(datasheet, source=source, mapping=mapping,
                    dts=with_sequence(datasheet))


BOARDS = named({
    f"{datasheet.name} {mapping} {source}": board(datasheet, source, mapping)
    for datasheet in UNLISTED for mapping in datasheet.mappings
    for source in ("ldb", "thc63lvd827")})


@pytest.fixture(scope="module")
def lit(boot):
    return boot(list(BOARDS.values()), TRACING + each(BOARDS.values(), TWICE))


@pytest.mark.parametrize("case", BOARDS)
def test_a_panel_keeps_the_sequence_in_its_node(lit, case):
    p = BOARDS[case]
    model, spans = lit[p.name], p.panel.sequence
    assert_good(model)
    assert model.received(p.name).bits == int(p.mapping[-2:]) // 3
    assert not model.verdict.unproved and not remarks(lit, p)
    assert model.verdict.values("supply up to valid data")
    assert model.verdict.values("valid data to supply off")
    for name, limit in [("supply up to data", spans.supply_to_data),
                        ("data to backlight on", spans.data_to_light),
                        ("backlight off to data off", spans.dark_to_stop),
                        ("supply off to on", spans.off_time)]:
        assert 0 <= max(model.verdict.values(name)) - limit.low < 3, name


def test_the_checker_takes_the_limits_from_the_trace(lit, tmp_path):
    name = BOARDS["LQ104V1LG81 jeida-18 ldb"].name
    path = tmp_path / "trace"
    path.write_text(lit.sections[name])
    result = tool("lvds-tv-check", "--strict", path)
    assert result.returncode == 0, result.stdout + result.stderr
    assert re.search(r"backlight off to data off, ms +>= 300 ", result.stdout)
    assert re.search(r"supply up to valid data, ms +0 to 20 ", result.stdout)

    path.write_text(lit.sections[name].replace("to_stop=300000", "to_stop=305000"))
    result = tool("lvds-tv-check", path)
    assert result.returncode == 1 and "Broken: backlight off to" in result.stdout

    path.write_text(lit.sections[name].replace("from_node=63", "from_node=47"))
    assert "Not judged: the panel's own limits: give off-time-ms in" \
        in tool("lvds-tv-check", path).stdout


def test_the_guess_breaks_such_a_panel_and_says_so(boot):
    boards = [Pipeline(AUO, dts=described(AUO, "panel-lvds-tv")),
              Pipeline(AUO, "b", dts=described(AUO, "panel-lvds-tv")
                       + sequence("supply-to-data-ms = <30 80>;"))]
    run = boot(boards, each(boards, "kms on @; kms off @")
               + "cat /sys/kernel/debug/panel-lvds-tv/b-panel")
    assert run["a"].verdict.broken == ["supply up to data, ms"]
    [warning] = said(run, boards[0], "guesses.*power-sequence")
    assert "supply-to-data-ms" in warning and "cautious" not in warning
    [warning] = said(run, boards[1], "guesses")
    assert "supply-to-data-ms" not in warning and "off-time-ms" in warning
    assert re.search("supply up to data: min 30000 us, max 80000 us.*"
                     "min: node, max: node\n", run.output)
    assert re.search("supply off to on: min 2000000 us.*min: guess\n", run.output)


def test_a_node_tightens_a_listed_panel(boot):
    tighter = replace(SINGLE, sequence=replace(
        SINGLE.sequence, supply_to_data=Limit(15, 50), off_time=Limit(1500)))
    fast = replace(CCFL, sequence=replace(CCFL.sequence, rise=Limit(1, 4)))
    boards = [Pipeline(tighter, dts=sequence(
        "supply-to-data-ms = <15>; off-time-ms = <1500>;")),
        Pipeline(fast, "b", dts=sequence("supply-rise-ms = <1 4>;"))]
    run = boot(boards, each(boards, """kms on @; rest @; kms on @; pause 1100
        rig capture @ @""") + "cat /sys/kernel/debug/panel-lvds-tv/a-panel")
    for p in boards:
        assert_good(run[p.name])
        assert not run[p.name].verdict.unproved and not remarks(run, p)
    assert re.search("supply up to data: min 15000 us, max 50000 us.*"
                     "min: node, max: datasheet\n", run.output)


def test_reset_is_released_between_supply_and_data(boot):
    datasheet = replace(AUO, pins={"reset": 1})
    boards = [Pipeline(datasheet, source="ldb", dts=with_sequence(datasheet),
                       mapping="vesa-24"),
              Pipeline(datasheet, "b", dts=with_sequence(datasheet)
                       + panel("reset-gpios = <&@_pins 2 0>;"))]
    run = boot(boards, each(boards, "kms on @; pause 300; rig capture @ @; kms off @"))
    # One that is active high is pulsed, and low while the panel has no power.
    (pulse, _), (end, _) = run["b"].changes("reset")
    assert run["b"].times("supply")[0] < pulse < end - 1e6 < run["b"].times("data")[0]
    model = run["a"]
    assert_good(model)
    (released, _), (asserted, _) = model.changes("reset")
    assert model.times("supply")[0] < released < model.times("data")[0]
    assert model.times("data", 0)[0] < asserted < model.times("supply", 0)[0]
    assert not remarks(run, boards[0])
    assert len(said(run, boards[1], "reset-gpios is active high.*ACTIVE_LOW")) == 1
