# SPDX-License-Identifier: GPL-2.0-only
"""Check a power sequence that was traced on a board.

Exit status: 0 if every rule holds, 1 if one is broken, 2 if the trace
cannot be judged.
"""

import argparse
import sys
from pathlib import Path

from . import InputError, datasheets, diagram, rules, trace


def _report(events: list[trace.Event], device: str, out: Path | None,
            shared: bool) -> rules.Verdict:
    first = next(event for event in events
                 if event.kind == trace.PANEL and event["dev"] == device)
    panel = next((panel for panel in datasheets.PANELS
                  if panel.compatible == first["model"]), None)
    edges = trace.edges_of(events, device)
    verdict = rules.Verdict()
    rules.judge_panel(verdict, panel.sequence if panel else datasheets.CAUTIOUS,
                      panel.windows if panel else [], edges,
                      int(first["ramp"]) / 1000, own_supply=not shared)
    has_unit = any(edge.signal == "unit-supply" for edge in edges)
    if panel and panel.unit and has_unit:
        rules.judge_unit(verdict, panel.unit, edges)
    if not verdict.spans and not verdict.broken:
        raise InputError(f"{device} has no two edges that make a span: "
                         "blank and unblank the panel while tracing")

    title = f"{first['model']} ({device})"
    print(title + ("" if panel else ": no datasheet, so by the cautious limits"))
    print(verdict.table())
    for name in ("supply up to data", "data to backlight on",
                 "backlight off to data off", "data off to supply off",
                 "supply off to on"):
        if not verdict.values(name):
            print(f"Not in this trace: {name}")
    if panel and panel.unit and not has_unit:
        print("Not in this trace: the backlight unit (events/lg_tv_backlight)")
    if out:
        for path in diagram.write(out / device.replace("/", "_"), title,
                                  edges, verdict):
            print(f"Wrote {path}")
    return verdict


def main() -> int:
    parser = argparse.ArgumentParser(prog="lvds-tv-check", description=__doc__)
    parser.add_argument("trace", help="the 'trace' file, trace-cmd's report "
                        "or a serial log; - for standard input")
    parser.add_argument("-o", "--out", type=Path, metavar="FOLDER",
                        help="write each panel's diagram here, as SVG and VCD")
    parser.add_argument("--shared-supply", action="store_true",
                        help="other devices hold the supply too, so skip the "
                        "maxima")
    args = parser.parse_args()
    try:
        data = (sys.stdin.buffer.read() if args.trace == "-"
                else Path(args.trace).read_bytes())
        events = trace.parse(trace.decode(data))
        devices = {e["dev"] for e in events if e.kind == trace.PANEL}
    except (InputError, OSError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2

    # One idle panel must not hide the verdict on another.
    verdicts = []
    for device in sorted(devices):
        try:
            verdicts.append(
                _report(events, device, args.out, args.shared_supply))
        except (InputError, OSError) as error:
            print(f"{parser.prog}: {error}", file=sys.stderr)
    if any(verdict.broken for verdict in verdicts):
        return 1
    return 0 if len(verdicts) == len(devices) else 2
