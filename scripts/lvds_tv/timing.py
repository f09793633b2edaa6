# SPDX-License-Identifier: GPL-2.0-only
"""Write a panel's node from its datasheet, or find a legal panel-timing node for a
clock that the SoC can make.

Exit status: 0 with a node, 1 if no timing is legal, 2 for wrong arguments.
"""

import argparse
import re
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from . import (InputError, clock, datasheets, devicetree, figures, panelnode, ranged,
               typed)
from .datasheets import Panel, Timing
from .ranged import Ranged

PROGRAM = "lvds-tv-timing"
EXAMPLES = f"""examples:
  {PROGRAM} LTA230AN03-W --pll 1039.5MHz --dividers 2-64
  {PROGRAM} panel.dtsi --clock 74.25MHz
  {PROGRAM} --size 1280x1024 --links 2 --mapping vesa-24 \\
      --link-clock 40/54/70MHz --link-htotal 670/844/929 --vtotal 1029/1066/2043 \\
      --supply-rise 0-10 --supply-to-data 0-20 --data-to-backlight 300 \\
      --backlight-to-data-off 200 --data-off-to-supply-off 0-1s --off-time 1s"""


class NoTiming(Exception):
    """The message says why none is legal."""


@dataclass(frozen=True)
class Wish:
    """The clocks that the SoC can make, and the rate that is wanted of them."""

    given: list[int]
    divided: list[int]
    refresh: Fraction | None

    def rate(self, typical: Timing) -> Fraction:
        return self.refresh or Fraction(max(round(typical.frame_hz), 1))

    def best(self, panel: Panel, rate: Fraction) -> Timing | None:
        return clock.best_timing(panel, self.given + self.divided, rate)

    def why_none(self, panel: Panel) -> str:
        return clock.why_none(panel, self.given + self.divided, self.given)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=PROGRAM, description=__doc__, epilog=EXAMPLES,
        usage="%(prog)s PANEL CLOCKS [--refresh HZ]\n"
        "       %(prog)s FIGURES [CLOCKS [--refresh HZ]]",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("panel", nargs="?", metavar="PANEL", help="a listed model or "
                        "compatible, or a device-tree file with the panel's node")
    parser.add_argument("--node", default="", help="the panel's path or label, if the "
                        "file has several")
    parser.add_argument("-I", dest="includes", action="append", default=[], type=Path,
                        metavar="FOLDER", help="a kernel tree, or a folder of includes")
    clocks = parser.add_argument_group("the clocks that the SoC can make")
    clocks.add_argument("--clock", nargs="+", action="extend", default=[],
                        help="pixel clocks of the whole panel, as 74.25MHz")
    clocks.add_argument("--pll", nargs="+", action="extend", default=[],
                        help="PLL rates, as 1039.5MHz")
    clocks.add_argument("--dividers", help="from the PLL to the pixel clock, "
                        "as 7 or 2,4,8 or 1-64")
    clocks.add_argument("--refresh", help="in Hz (the panel's typical rate)")
    figures.add_options(parser)
    # These could be cut short before the figures' options began alike.
    parser.add_argument("--p", dest="pll", nargs="+", action="extend",
                        help=argparse.SUPPRESS)
    parser.add_argument("--d", dest="dividers", help=argparse.SUPPRESS)
    return parser


def _with_units_joined(words: list[str]) -> list[str]:
    """The shell has split 74,25 MHz in two."""
    joined: list[str] = []
    for word in words:
        if joined and joined[-1][-1:].isdigit() and re.fullmatch(typed.UNIT,
                                                                 typed.plain(word)):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined


def _for_listed(panel: Panel, wish: Wish) -> str:
    rate = wish.rate(panel.modes[0])
    timing = wish.best(panel, rate)
    if not timing:
        raise NoTiming(wish.why_none(panel))
    return clock.node(panel, timing, rate)


def _within(limits: list[Ranged], wish: Wish) -> tuple[Ranged, str]:
    """The best of these nodes, moved to the SoC's clock, and a remark on its rate."""
    rate = wish.rate(limits[0].typical)
    found = [node.at(timing) for node in limits
             if (timing := wish.best(node.panel("panel"), rate))]
    if not found:
        first = limits[0].panel("panel")
        raise NoTiming(wish.why_none(first) + (
            ", or give the datasheet's least and most clock too"
            if first.windows[0].clock_mhz.assumed else ""))
    best = min(found, key=lambda node: abs(node.typical.frame_hz - rate))
    return best, clock.remark("%dx%d" % best.size, best.typical, rate)


def _for_panel(args: argparse.Namespace, wish: Wish) -> str:
    path = Path(args.panel)
    try:
        return _for_listed(datasheets.find(args.panel), wish)
    except InputError as error:
        if not path.exists():
            raise InputError(f"{error}; or name a device-tree file that exists, or "
                             "give the datasheet's figures as --help shows") from None

    tree = devicetree.load(path, args.includes)
    try:
        node = panelnode.find(tree, args.node, "--node ")
        if sheet := panelnode.listed(node):
            return _for_listed(sheet, wish)
        best, remark = _within(ranged.of_node(tree, node), wish)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return "\n".join([remark, *best.lines()])


def _for_figures(given: dict[str, str], wish: Wish) -> str:
    sheet = figures.Figures(given)
    timing = sheet.timing()
    remark = f"/* {float(timing.typical.frame_hz):.4f} Hz */"
    if wish.given or wish.divided:
        timing, remark = _within([timing], wish)
    text = sheet.node(timing, remark)
    for doubt in sheet.doubts:
        print(f"{PROGRAM}: warning: {doubt}", file=sys.stderr)
    return text


def main(words: list[str] | None = None) -> int:
    parser = _parser()
    words = sys.argv[1:] if words is None else words
    args = parser.parse_args(_with_units_joined(words))
    given = {name: " ".join(vars(args)[name]) for name in figures.OPTIONS
             if vars(args)[name]}
    if bool(args.panel) == bool(given):
        parser.error("give either PANEL, or the datasheet's figures")
    if bool(args.pll) != bool(args.dividers) or not (args.clock or args.pll) and (
            args.panel or args.refresh):
        parser.error("give --clock, or both --pll and --dividers")
    if (args.node or args.includes) and not Path(args.panel or "").is_file():
        parser.error("--node and -I go with a device-tree file that exists")
    try:
        wish = Wish([typed.frequency(text) for text in args.clock],
                    [typed.frequency(text) // divider for text in args.pll
                     for divider in typed.dividers(args.dividers)],
                    typed.refresh_rate(args.refresh) if args.refresh else None)
        print(_for_figures(given, wish) if given else _for_panel(args, wish))
    except InputError as error:
        print(f"{PROGRAM}: {error}", file=sys.stderr)
        return 2
    except NoTiming as error:
        print(f"{PROGRAM}: no legal timing: {error}", file=sys.stderr)
        return 1
    return 0
