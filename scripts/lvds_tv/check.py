# SPDX-License-Identifier: GPL-2.0-only
"""Check a power sequence that was traced on a board.

Exit status: 0 if no rule is broken, 1 if one is, 2 if the trace cannot be
judged. The verdict at the end says what was not proved or not judged.
"""

import argparse
import sys
from pathlib import Path
from typing import BinaryIO

from . import VERSION, InputError, datasheets, diagram, lines, report, rules, trace
from .verdict import Verdict

SPANS = ("supply up to data", "data to backlight on",
         "backlight off to data off", "data off to supply off",
         "supply off to on")
PROPERTIES = {"rise": "supply-rise-ms", "supply_to_data": "supply-to-data-ms",
              "data_to_light": "data-to-backlight-ms",
              "dark_to_stop": "backlight-to-data-off-ms",
              "stop_to_cut": "data-off-to-supply-off-ms", "off_time": "off-time-ms"}


def not_seen(verdict: Verdict, edges: list[rules.Edge],
             shared: bool) -> list[str]:
    """The spans that the edges never put to the test."""
    switched = any(edge.signal == "supply" and not edge.found for edge in edges)
    missing = [
        f"{name}: " + ("the supply never switched in this trace"
                       if "supply" in name and not switched
                       else "not in this trace; blank and unblank twice")
        for name in SPANS if not verdict.values(name)]
    return missing + ["the maxima, on a shared supply"] * shared


def guesses(sequence: datasheets.Sequence) -> str:
    """Names the spans for which a panel with no descriptor has no limits."""
    missing = ", ".join(name for span, name in PROPERTIES.items()
                        if getattr(sequence, span).assumed)
    return missing and f"the panel's own limits: give {missing} in power-sequence"


def _judge(events: list[trace.Event], device: str, out: Path | None,
           shared: bool, lacking: list[str]) -> int:
    """Returns 1 if a rule is broken, else 2 if the verdict is incomplete."""
    first = next(event for event in events
                 if event.kind == trace.PANEL and event["dev"] == device)
    panel = next((panel for panel in datasheets.PANELS
                  if panel.compatible == first["model"]), None)
    known = panel.sequence if panel else datasheets.FALLBACK
    sequence = trace.sequence_of(events, device, known)
    edges = trace.edges_of(events, device)
    verdict = Verdict()
    rules.judge_panel(verdict, sequence, panel.windows if panel else [], edges,
                      own_supply=not shared, end=events[-1].time)
    unjudged = not_seen(verdict, edges, shared) + lacking
    if not panel and (guessed := guesses(sequence)):
        unjudged.append(f"{guessed}, and enable all of events/lvds_tv")
    if panel and panel.unit:
        if any(edge.signal == "unit-supply" for edge in edges):
            rules.judge_unit(verdict, panel.unit, edges)
        else:
            unjudged.append("the backlight unit: enable events/lg_tv_backlight")
    if not verdict.spans and not verdict.broken:
        raise InputError(f"{device} has no two edges that make a span: "
                         "blank and unblank the panel while tracing")

    title = f"{first['model']} ({device})"
    if sequence != known:
        print(f"{title}: with the limits from its node")
    else:
        print(title + ("" if panel else ": no datasheet, so by guessed limits"))
    print(verdict.table())
    if out:
        stem = out / device.replace("/", "_")
        for path in diagram.write(stem, title, edges, verdict, unjudged):
            print(f"Wrote {path}")
    print(verdict.summary(unjudged))
    return 1 if verdict.broken else 2 if unjudged or verdict.unproved else 0


def _read(file: BinaryIO) -> tuple[list[trace.Event], list[str]]:
    """The events, and what a report lacks. Prints what else a report tells."""
    gathered = report.parse(lines.of_file(file))
    if not gathered.sections:
        return trace.parse(gathered.trace), []
    print(*gathered.account(), "", sep="\n", flush=True)
    if not any(f"{trace.PANEL}: " in line.text for line in gathered.trace):
        raise InputError("this report has no power sequence to judge: fix what "
                         "is listed above, and run lvds-tv-report again")
    return (trace.parse(gathered.trace),
            ["what the report lacks; see its problems above"] * bool(gathered.problems))


def main() -> int:
    parser = argparse.ArgumentParser(prog="lvds-tv-check", description=__doc__)
    parser.add_argument("trace", help="lvds-tv-report's file, the 'trace' file, "
                        "trace-cmd's report or a serial log; - for standard input")
    parser.add_argument("-o", "--out", type=Path, metavar="FOLDER",
                        help="write each panel's diagram here, as SVG and VCD")
    parser.add_argument("--shared-supply", action="store_true",
                        help="other devices hold the supply too, so skip the "
                        "maxima")
    parser.add_argument("--strict", action="store_true",
                        help="exit with 2 if the verdict is incomplete")
    parser.add_argument("--version", action="version", version=f"%(prog)s {VERSION}")
    args = parser.parse_args()
    try:
        with sys.stdin.buffer if args.trace == "-" else open(args.trace, "rb") as file:
            events, lacking = _read(file)
        devices = {e["dev"] for e in events if e.kind == trace.PANEL}
    except (InputError, OSError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2

    # One idle panel must not hide the verdict on another.
    statuses = set()
    for device in sorted(devices):
        try:
            status = _judge(events, device, args.out, args.shared_supply, lacking)
            statuses.add(status if status == 1 or args.strict else 0)
        except (InputError, OSError) as error:
            print(f"{parser.prog}: {error}", file=sys.stderr)
            statuses.add(2)
    return 1 if 1 in statuses else max(statuses)
