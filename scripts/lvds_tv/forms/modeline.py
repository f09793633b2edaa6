# SPDX-License-Identifier: GPL-2.0-only
"""An X11 modeline, as in xorg.conf, in X's log, or from cvt, gtf and xrandr."""

import re
from fractions import Fraction

from .. import InputError
from .description import Choice, Description, fixed, timing_from_edges

NAMED = re.compile(r"""(?:\bmodeline|--newmode)\s+
                       (?:["'“”](?P<quoted>[^"'“”]*)["'“”]\S*|(?P<plain>\S+))
                       (?P<rest>.*)""", re.VERBOSE)
# The same without the keyword, and perhaps without the name. Sizes have three digits
# or more, which sets it apart from a row of a hex dump.
BARE = re.compile(r"""(?:"(?P<quoted>[^"]*)"|(?P<plain>\d+x\d\S*))?
                      (?P<rest>\s?[\d.,]+(\s[1-9]\d{2,4}){8}(\s[^\d.].*)?)""",
                  re.VERBOSE)
FIGURES = re.compile(r"\s*(\d{1,9}(?:[.,]\d{1,9})?)((?:\s+\d{1,9}){8})(\s+\D.*|\s*)")
# X's log ends the line with the rates, in brackets.
COMMENT = re.compile(r"#.*|\([^()]*\)\s*$")
POLARITIES = {"+hsync": ("hsync-active", 1), "-hsync": ("hsync-active", 0),
              "+vsync": ("vsync-active", 1), "-vsync": ("vsync-active", 0)}
FASTEST_MHZ = 2000


def _read_line(name: str, rest: str) -> Description:
    figures = FIGURES.fullmatch(rest)
    if not figures:
        raise InputError(f"the modeline {name} is malformed: after its name, write the "
                         "clock in MHz, four horizontal and four vertical figures")
    megahertz = Fraction(figures[1].replace(",", "."))
    if not 1 <= megahertz <= FASTEST_MHZ:
        raise InputError(f"the modeline {name} has a clock of {figures[1]}: write it "
                         "in MHz")

    panel = Description(f"the modeline {name}")
    panel.timing = timing_from_edges(round(megahertz * 10**6),
                                     [int(edge) for edge in figures[2].split()])
    for flag in figures[3].replace("\u2013", "-").replace("\u2212", "-").split():
        if flag not in POLARITIES:
            raise InputError(f"the modeline {name} has {flag!r}, which an LVDS panel's "
                             "timing cannot have: only the syncs' polarities may "
                             "follow the figures")
        polarity, level = POLARITIES[flag]
        panel.timing |= fixed({polarity: level})
    return panel


def read(text: str, choice: Choice) -> Description | None:
    modes: dict[str, str] = {}
    for number, line in enumerate(text.lower().split("\n"), start=1):
        line = " ".join(COMMENT.sub("", line).split())
        match = NAMED.search(line) or BARE.fullmatch(line)
        # A title may have the word "modeline" too.
        if not match or len(re.findall(r"\d+", match["rest"])) < 4:
            continue
        name = match["quoted"] or match["plain"] or f"line-{number}"
        rest = match["rest"].strip()
        if modes.setdefault(name, rest) != rest:
            modes[f"{name}-line-{number}"] = rest
    if not modes:
        return None
    name = choice.among(list(modes), "modeline")
    return _read_line(name, modes[name])
