# SPDX-License-Identifier: GPL-2.0-only
"""Write a panel's node, from a file that describes the panel in another form or from
its datasheet. Or find a legal panel-timing node for a clock that the SoC can make.

Exit status: 0 with a node, 1 if no timing is legal, 2 for wrong arguments.
"""

import argparse
import re
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from . import (VERSION, InputError, clock, conversion, datasheets, figures, panelfile,
               panelnode, ranged, typed)
from .conversion import Conversion, Options
from .datasheets import Panel, Timing
from .devicetree import Node, Tree
from .forms import panel_simple
from .forms.description import Choice
from .ranged import Ranged

PROGRAM = "lvds-tv-timing"
EXAMPLES = f"""examples:
  {PROGRAM} board.dtb -I ~/linux
  {PROGRAM} edid.bin --links 2 --mapping vesa-24
  {PROGRAM} LTA230AN03-W --pll 1039.5MHz --dividers 2-64
  {PROGRAM} panel.dtsi --clock 74.25MHz
  {PROGRAM} --size 1280x1024 --links 2 --mapping vesa-24 \\
      --link-clock 40/54/70MHz --link-htotal 670/844/929 --vtotal 1029/1066/2043 \\
      --supply-rise 0-10 --supply-to-data 0-20 --data-to-backlight 300 \\
      --backlight-to-data-off 200 --data-off-to-supply-off 0-1s --off-time 1s"""
# The figures that may go with a file, which need not have them.
WITH_A_FILE = {"links", "mapping"}


class NoTiming(Exception):
    """The message says why none is legal."""


@dataclass(frozen=True)
class Wish:
    """The clocks that the SoC can make, and the rate that is wanted of them."""

    given: list[int]
    divided: list[int]
    refresh: Fraction | None

    @property
    def has_clocks(self) -> bool:
        return bool(self.given or self.divided)

    def rate(self, typical: Timing) -> Fraction:
        return self.refresh or Fraction(max(round(typical.frame_hz), 1))

    def best(self, panel: Panel, rate: Fraction) -> Timing | None:
        return clock.best_timing(panel, self.given + self.divided, rate)

    def why_none(self, panel: Panel) -> str:
        return clock.why_none(panel, self.given + self.divided, self.given)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=PROGRAM, description=__doc__, epilog=EXAMPLES,
        usage="%(prog)s FILE [--links N] [--mapping NAME] [-I FOLDER]\n"
        "       %(prog)s PANEL CLOCKS [--refresh HZ]\n"
        "       %(prog)s FIGURES [CLOCKS [--refresh HZ]]",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--version", action="version", version=f"%(prog)s {VERSION}")
    parser.add_argument(
        "panel", nargs="?", metavar="FILE | PANEL",
        help="a device tree or its source, a fex file, lcd_parameters, an EDID or a "
        "modeline; or a listed model, or a compatible that panel-simple knows")
    parser.add_argument("--node", default="", help="the panel's path, label or name, "
                        "if the file has several")
    parser.add_argument("-I", dest="includes", action="append", default=[], type=Path,
                        metavar="FOLDER", help="a kernel tree, for includes and "
                        "panel-simple's figures; or a folder of includes")
    clocks = parser.add_argument_group("the clocks that the SoC can make")
    clocks.add_argument("--clock", nargs="+", action="extend", default=[],
                        help="pixel clocks of the whole panel, as 74.25MHz")
    clocks.add_argument("--pll", nargs="+", action="extend", default=[],
                        help="PLL rates, as 1039.5MHz")
    clocks.add_argument("--dividers", help="from the PLL to the pixel clock, "
                        "as 7 or 2,4,8 or 1-64")
    clocks.add_argument("--refresh", help="in Hz (the panel's typical rate)")
    figures.add_options(parser)
    # These could be cut short before later options began alike.
    parser.add_argument("--p", dest="pll", nargs="+", action="extend",
                        help=argparse.SUPPRESS)
    parser.add_argument("--d", dest="dividers", help=argparse.SUPPRESS)
    parser.add_argument("--v", dest="vtotal", nargs="+", help=argparse.SUPPRESS)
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


def _for_node(tree: Tree, node: Node, wish: Wish) -> str:
    if sheet := panelnode.listed(node):
        return _for_listed(sheet, wish)
    best, remark = _within(ranged.of_node(tree, node), wish)
    return "\n".join([remark, *best.lines()])


def _answer(converted: Conversion, wish: Wish) -> str:
    if wish.has_clocks:
        return _for_node(converted.tree, converted.panel, wish)
    return converted.text


def _for_file(args: argparse.Namespace, options: Options, wish: Wish) -> str:
    found = panelfile.read(Path(args.panel), Choice(args.node), args.includes)
    # A clock needs only the timing, so it does not matter what else the node lacks.
    if wish.has_clocks and isinstance(found, panelfile.InTree) and not options.links \
            and panelnode.has_known_compatible(found.node) \
            and (found.is_usable or panelnode.has_timing(found.node)):
        return _for_node(found.tree, found.node, wish)
    return _answer(found.convert(options), wish)


def _for_panel(args: argparse.Namespace, options: Options, wish: Wish) -> str:
    """PANEL is a listed model, a file, or a model that panel-simple knows."""
    try:
        sheet = datasheets.find(args.panel)
    except InputError as error:
        sheet, not_listed = None, error
    exists = Path(args.panel).exists()
    if sheet and (wish.has_clocks or not exists):
        if options != Options():
            raise InputError("give either PANEL, or the datasheet's figures: the "
                             f"{sheet.name} is listed, and needs none")
        if not wish.has_clocks:
            raise InputError("give --clock, or both --pll and --dividers: the "
                             f"{sheet.name} is listed, so its node needs no timing")
        return _for_listed(sheet, wish)

    if exists:
        try:
            return _for_file(args, options, wish)
        except InputError as error:
            raise InputError(f"{args.panel}: {error}") from None

    models = panel_simple.Models([*args.includes, *panel_simple.demo_trees()])
    if model := models.by_compatible.get(args.panel.lower()):
        return _answer(conversion.from_model(model, options), wish)
    raise InputError(f"{not_listed}; or name a file that exists, a compatible that "
                     "panel-simple knows in the kernel tree given by -I, or give the "
                     "datasheet's figures as --help shows")


def _options(given: dict[str, str]) -> Options:
    return Options(figures.read_links(given["links"]) if "links" in given else 0,
                   figures.read_mapping(given["mapping"]) if "mapping" in given else "")


def _for_figures(given: dict[str, str], wish: Wish) -> str:
    sheet = figures.Figures(given)
    timing = sheet.timing()
    remark = f"/* {float(timing.typical.frame_hz):.4f} Hz */"
    if wish.has_clocks:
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
    has_figures = bool(given.keys() - WITH_A_FILE if args.panel else given)
    if bool(args.panel) == has_figures:
        parser.error("give either PANEL, or the datasheet's figures; only --links and "
                     "--mapping go with a file")
    if bool(args.pll) != bool(args.dividers) \
            or args.refresh and not (args.clock or args.pll):
        parser.error("give --clock, or both --pll and --dividers")
    if args.node and not Path(args.panel or "").is_file() \
            or args.includes and not args.panel:
        parser.error("--node and -I go with a file that exists")
    for folder in args.includes:
        if not folder.is_dir():
            parser.error(f"-I {folder}: there is no such folder")
    try:
        wish = Wish([typed.frequency(text) for text in args.clock],
                    [typed.frequency(text) // divider for text in args.pll
                     for divider in typed.dividers(args.dividers)],
                    typed.refresh_rate(args.refresh) if args.refresh else None)
        print(_for_panel(args, _options(given), wish) if args.panel
              else _for_figures(given, wish))
    except InputError as error:
        print(f"{PROGRAM}: {error}", file=sys.stderr)
        return 2
    except NoTiming as error:
        print(f"{PROGRAM}: no legal timing: {error}", file=sys.stderr)
        return 1
    return 0
