# SPDX-License-Identifier: GPL-2.0-only
"""Joins what U-Boot and Linux logged into one record of the wires."""

from rig.host import RigError
from rig.model.signals import Record


def _on_the_counter(linux: list[Record]) -> list[Record]:
    """Linux logs the time since its own start, and U-Boot that of the CPU's counter."""
    for record in linux:
        if record.name == "counter":
            ticks, hz = map(int, record.words)
            start = ticks * 10**9 // hz - record.time
            return [Record(start + r.time, r.name, r.words) for r in linux]
    return linux


def join(loader: list[Record], linux: list[Record]) -> list[Record]:
    """Each line keeps its level as Linux starts, and goes low at a reset."""
    high: set[str] = set()
    joined = []
    for record in sorted(loader + _on_the_counter(linux), key=lambda r: r.time):
        if "found" in record.words:
            if record.name not in high:
                raise RigError(f"Linux found {record.name} high, but the boot loader "
                               "left it low.")
            continue
        if record.name == "mark" and record.words == ["u-boot"]:
            joined += [Record(record.time, name, ["0"]) for name in sorted(high)]
            high.clear()
        elif "." in record.name and record.words[0] == "1":
            high.add(record.name)
        else:
            high.discard(record.name)
        joined.append(record)
    return joined
