# SPDX-License-Identifier: GPL-2.0-only
"""Line coverage of drivers/, from the counts that each boot left."""

import json
import subprocess
from collections import defaultdict
from pathlib import Path

TARGET = 95


def main(counts: str) -> int:
    lines: dict[str, dict[int, bool]] = defaultdict(dict)
    for boot in Path(counts).iterdir():
        files = list(boot.rglob("*.gcda"))
        # Below a boot's folder, the files have the paths of the build.
        for file in files:
            notes = file.with_suffix(".gcno")
            notes.unlink(missing_ok=True)
            notes.symlink_to("/" / notes.relative_to(boot))
        reports = subprocess.check_output(
            ["aarch64-linux-gnu-gcov", "--json-format", "--stdout", *files],
            text=True) if files else ""
        for report in map(json.loads, reports.splitlines()):
            for source in report["files"]:
                _, ours, name = source["file"].rpartition("/drivers/")
                if not ours or "/modules/" not in source["file"]:
                    continue
                for line in source["lines"]:
                    number = line["line_number"]
                    lines[name][number] = (lines[name].get(number, False)
                                           or line["count"] > 0)

    for name, hits in sorted(lines.items()):
        missed = [str(number) for number in sorted(hits) if not hits[number]]
        print(f"{100 * sum(hits.values()) / len(hits):5.1f} %  drivers/{name}"
              + (f"  (missed: {' '.join(missed)})" if missed else ""))
    total = sum(map(len, lines.values()))
    run = sum(sum(hits.values()) for hits in lines.values())
    print(f"{100 * run / max(total, 1):5.1f} %  {run} of {total} lines; "
          f"the target is {TARGET} %")
    return 0 if total and 100 * run >= TARGET * total else 1
