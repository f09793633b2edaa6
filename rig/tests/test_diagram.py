# SPDX-License-Identifier: GPL-2.0-only
"""What the sequence diagram says, on edges that are written by hand."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from scripts.lvds_tv import diagram, rules
from scripts.lvds_tv.datasheets import FALLBACK, Limit
from scripts.lvds_tv.verdict import Verdict

from .common import DUAL, SINGLE
from .test_rules import CYCLE, edges

SVG = "{http://www.w3.org/2000/svg}"


def draw(change={}, sequence=SINGLE.sequence, unjudged=[]):
    verdict, wires = Verdict(), edges(CYCLE | change, None)
    rules.judge_panel(verdict, sequence, [], wires)
    if sequence is FALLBACK:
        verdict.only_warn_of_assumed_limits(sequence)
    return ElementTree.fromstring(diagram.svg("<title>", wires, verdict, unjudged))


def colours(picture):
    return {text.text: text.get("fill") for text in picture.iter(f"{SVG}text")}


def test_each_span_has_its_name_its_limit_and_its_length():
    texts = "|".join(draw().itertext()).replace("|\n", "")
    for row in ["supply up to data|limit: > 10 ms|11.00",
                "supply up to valid data|limit: > 10 to 50 ms|30.50",
                "data to backlight on|limit: >= 1000 ms|1000.00",
                "backlight off to data off|limit: >= 100 ms|100.00",
                "valid data to supply off|limit: > 0 to 50 ms|2.00",
                "supply off to on|limit: >= 1000 ms|1000.00"]:
        assert row in texts
    assert not {diagram.AMBER, diagram.RED} & set(colours(draw()).values())


def test_each_span_starts_at_a_corner_of_a_signal():
    paths = list(draw().iter(f"{SVG}path"))
    corners = {x for path in paths if path.get("stroke") == diagram.INK
               for x in re.findall(r"[MLH]([\d.]+)", path.get("d"))}
    starts = [re.match(r"M([\d.]+)", path.get("d"))[1] for path in paths
              if path.get("stroke") == diagram.GREEN]
    assert len(starts) == 7 and set(starts) <= corners


@pytest.mark.parametrize("change, sequence, label, colour", [
    ({"+backlight": 531}, SINGLE.sequence, "500.00 BROKEN", diagram.RED),
    ({"+valid": 58, "+backlight": 1100}, SINGLE.sequence, "57.50 not proved",
     diagram.AMBER),
    ({"+backlight": 531}, FALLBACK, "500.00 warning", diagram.AMBER),
    ({"+pins": 22}, SINGLE.sequence, "Broken: option pin moves under data",
     diagram.RED),
])
def test_what_did_not_hold_is_marked(change, sequence, label, colour):
    assert colours(draw(change, sequence))[label] == colour


def test_the_handover_is_marked_between_the_edges_around_it():
    verdict, wires = Verdict(), edges(CYCLE | {"+handover": 500}, None)
    picture = ElementTree.fromstring(diagram.svg("", wires, verdict, []))
    places = {text.text: float(text.get("x")) for text in picture.iter(f"{SVG}text")}
    [*_, valid, backlight] = [
        float(re.search(r"H([\d.]+)", path.get("d"))[1])
        for path in picture.iter(f"{SVG}path") if path.get("stroke") == diagram.INK]
    assert valid < places["boot loader"] < places["Linux"] < backlight
    assert "Linux" not in colours(draw())


def test_what_was_not_judged_is_listed():
    picture = draw(unjudged=["the supply"])
    assert colours(picture)["Not judged: the supply"] == diagram.AMBER


def test_a_supply_that_is_cut_during_its_rise_is_not_drawn_backwards():
    slow = replace(SINGLE.sequence, rise=Limit(0.5, 5000))
    supply = next(path for path in draw(sequence=slow).iter(f"{SVG}path")
                  if path.get("fill") == "none" and path.get("stroke") == diagram.INK)
    corners = [float(x) for x in re.findall(r"[MLH]([\d.]+)", supply.get("d"))]
    assert corners == sorted(corners)


@pytest.mark.parametrize("sequence, reason", [
    (DUAL.sequence, "a drawing, which we did not have: supply up to data, "),
    (DUAL.sequence, "none of our datasheets gives a figure: powered without data"),
    (FALLBACK, "its node gives no figure: supply up to data, "),
])
def test_an_assumed_limit_has_its_reason(sequence, reason):
    assert reason in " ".join("".join(draw(sequence=sequence).itertext()).split())
