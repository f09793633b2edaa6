# SPDX-License-Identifier: GPL-2.0-only
"""Our driver, panel-simple and panel-lvds, side by side on the same board."""

import re
from dataclasses import dataclass, replace
from math import ceil
from pathlib import Path

from rig.board.machine import Machine, Run
from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED, described, with_sequence
from rig.build import kernel, modules
from rig.build.kernel import Kernel
from rig.host import CACHE, RigError, run
from rig.loader import speed as loader_speed
from scripts.lvds_tv.datasheets import PANELS, PLL_LOCK_MS, Limit, Panel, Timing
from scripts.lvds_tv.verdict import MS

COMMIT_TARGET_MS, CHANGE_TARGET_MS, LATE_TARGET_MS = 60, 70, 3
# The modules are loaded 3 s after the regulators.
BOOT = "modprobe fixed; pause 3000; coldplug\n"
FIRST = "kms on @\n"
# A power-up with the off time served, a change of rate, and a test of the off time.
CYCLE = """
kms off @; pause 3500; kms on @; pause 1500; kms on @ {rate}; pause 1500
rest @; kms on @; pause 1500; kms off @; kms close @
"""
# In a boot of its own: a player exits, and the next one takes over at once.
TAKEOVER = "kms on @; pause 1500; mark @.exit; kms next @; pause 1500; kms close @\n"
TRUNK_ONLY = "CONFIG_DRM_PANEL_LVDS_TV_GENERIC=n"
SITUATIONS = ["First commit after boot", "Unblank, with the off time served",
              "Change of rate"]
# With its datasheet's whole rise, no commit could return before the fourth frame.
AUO = replace(UNLISTED[0], bits=(8,),
              sequence=replace(UNLISTED[0].sequence, rise=Limit(0, 5)))
# The spans, and the rules that count as each.
SPANS = ["supply up to|data without", "data to backlight|backlight without",
         "backlight off to", "to supply off", "supply off to on",
         "gap in the data", "24 V|dimming|full level"]


def _descriptor(panel: Panel) -> str:
    """The best that panel-simple can hold, as an of_device_id entry."""
    (width, height), mode = panel.size, panel.modes[0]
    spans = panel.sequence
    return f"""{{ .compatible = "bench,{panel.name}",
        .data = &(const struct panel_desc) {{
            .modes = &(const struct drm_display_mode) {{
                .clock = {mode.clock_hz // 1000}, .hdisplay = {width},
                .hsync_start = {width + 88}, .hsync_end = {width + 132},
                .htotal = {mode.htotal}, .vdisplay = {height},
                .vsync_start = {height + 4}, .vsync_end = {height + 9},
                .vtotal = {mode.vtotal} }},
            .num_modes = 1, .bpc = 8, .bus_flags = DRM_BUS_FLAG_DE_HIGH,
            .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
            .connector_type = DRM_MODE_CONNECTOR_LVDS,
            .delay = {{
                .prepare = {ceil(spans.rise.top + spans.supply_to_data.low)},
                .enable = {spans.data_to_light.low},
                .disable = {spans.dark_to_stop.low},
                .unprepare = {spans.off_time.low} }} }} }},
    """


def panel_simple(built: Kernel, panels: list[Panel]) -> Path:
    """The kernel's own driver, with descriptors for these panels added."""
    text = (built.source / "drivers/gpu/drm/panel/panel-simple.c").read_text()
    table = "static const struct of_device_id platform_of_match[] = {\n"
    if table not in text:
        raise RigError("This kernel's panel-simple has no platform_of_match "
                       "to add to; run the benchmark on the default kernel.")
    folder = CACHE / "modules" / f"{built.build.name}-panel-simple"
    modules.update(folder / "Kbuild", "obj-m := panel-simple.o\n")
    modules.update(folder / "panel-simple.c", text.replace(
        table, table + "".join(map(_descriptor, panels))))
    modules.compile_in(built, folder)
    return folder / "panel-simple.ko"


@dataclass
class Row:
    commit_ms: float
    light_ms: float
    earliest_ms: float
    # The target for commit_ms.
    longest_ms: float

    @property
    def late_ms(self) -> float:
        return self.light_ms - self.earliest_ms

    @property
    def met(self) -> bool:
        return self.commit_ms <= self.longest_ms and 0 <= self.late_ms <= LATE_TARGET_MS


def _other_rate(panel: Panel) -> Timing:
    """50 or 100 Hz where the panel has that, and else the rate for NTSC's films."""
    first = panel.modes[0]
    return panel.modes[2] if len(panel.modes) > 2 else replace(
        first, clock_hz=round(first.clock_hz / 1001) * 1000)


def _after(times: list[int], start: int) -> int:
    return next(time for time in times if time > start)


def _least_dark_ms(done: Run, p: Pipeline, start: int) -> float:
    """For the first gap in the data after `start`, if the supply stays on."""
    model, spans = done[p.name], p.panel.sequence
    stopped = _after(model.times("data", 0), start)
    gap = min((_after(model.times("data"), stopped) - stopped) / MS, 50)
    return spans.dark_to_stop.low + gap + PLL_LOCK_MS + spans.data_to_light.low


def _count_broken(done: Run, p: Pipeline) -> int:
    names = "\n".join(done[p.name].verdict.broken)
    return sum(bool(re.search(span, names)) for span in SPANS)


def _measure(done: Run, p: Pipeline, situation: int) -> Row:
    model, spans, unit = done[p.name], p.panel.sequence, p.panel.unit
    start = done.marks(f"{p.name}.on")[situation]
    commit = (done.marks(f"{p.name}.on-done")[situation] - start) / MS
    light = (_after(model.times("backlight"), start) - start) / MS
    if SITUATIONS[situation] == "Change of rate":
        return Row(commit, light, _least_dark_ms(done, p, start),
                   spans.dark_to_stop.low + CHANGE_TARGET_MS)
    earliest = (spans.rise.top + spans.supply_to_data.low + PLL_LOCK_MS
                + spans.data_to_light.low)
    if unit and p.backlight == "unit":
        earliest = max(earliest, unit.rise + unit.supply_to_on.low)
    return Row(commit, light, earliest, COMMIT_TARGET_MS)


def _boards(panel: Panel) -> dict[str, Pipeline]:
    """The same board for each driver. Ours come first, to gain no time after probe."""
    off_us = panel.sequence.off_time.low * 1000
    supply = f"&@_supply {{ off-on-delay-us = <{off_us}>; }};"
    listed = panel in PANELS
    ours = Pipeline(panel, mapping="jeida-24",
                    dts=supply + ("" if listed else with_sequence(panel)))
    boards = {"panel-lvds-tv": ours}
    if panel.unit:
        boards["  with LG's backlight"] = replace(
            ours, name="b", backlight="unit", local_dimming=panel.unit.pulsed)
    return boards | {
        "panel-simple": replace(ours, name="c", dts=supply + (
            f'&@_panel {{ compatible = "bench,{panel.name}"; }};')),
        "panel-lvds": replace(ours, name="d",
                              dts=supply + described(panel, "panel-lvds"))}


def _takeover(machine: Machine, panels: list[Panel]) -> bool:
    """Prints how long the screen is dark, and returns whether the target is met."""
    print(f"\nA player exits, and the next takes over at once\n{'Panel':15}"
          f"{'Driver':22}{'Dark':>8}{'Earliest':>10}{'Late':>9}"
          "  Rules broken in the run")
    met = True
    for panel in panels:
        boards = _boards(panel)
        del boards["panel-lvds"]
        script = BOOT + "".join(TAKEOVER.replace("@", p.name) for p in boards.values())
        done = machine.boot(CACHE / "bench" / f"{panel.name}-takeover",
                            list(boards.values()), script)
        for driver, p in boards.items():
            [start] = done.marks(f"{p.name}.exit")
            went_dark = _after(done[p.name].times("backlight", 0), start)
            dark = (_after(done[p.name].times("backlight"), start) - went_dark) / MS
            earliest, broken = _least_dark_ms(done, p, start), _count_broken(done, p)
            print(f"{panel.name:15}{driver:22}{dark:8.1f}{earliest:10.1f}"
                  f"{dark - earliest:9.1f}  {broken}")
            if p.name in "ab":
                met &= 0 <= dark - earliest <= LATE_TARGET_MS and not broken
    return met


def speed() -> bool:
    """Prints each situation, and returns whether the targets are met."""
    built, panels = kernel.build(), [*PANELS, AUO]
    machine = Machine.of(built, replacements=[panel_simple(built, panels)])
    tables: list[list[str]] = [[] for _ in SITUATIONS]
    met = True
    for panel in panels:
        boards, other = _boards(panel), _other_rate(panel)
        cycle = CYCLE.format(
            rate=f"{other.clock_hz // 1000} {other.htotal} {other.vtotal}")
        script = BOOT + "pause 1500".join(
            "".join(part.replace("@", p.name) for p in boards.values())
            for part in (FIRST, cycle))
        done = machine.boot(CACHE / "bench" / panel.name, list(boards.values()), script)
        for driver, p in boards.items():
            broken = _count_broken(done, p)
            for situation, table in enumerate(tables):
                row = _measure(done, p, situation)
                table.append(f"{panel.name:15}{driver:22}{row.commit_ms:8.1f}"
                             f"{row.light_ms:8.1f}{row.earliest_ms:10.1f}"
                             f"{row.late_ms:9.1f}  {broken}")
                met &= p.name not in "ab" or row.met and not broken

    print(f"Linux {built.version}, emulated time in ms")
    for title, table in zip(SITUATIONS, tables):
        print(f"\n{title}\n{'Panel':15}{'Driver':22}{'Commit':>8}{'Light':>8}"
              f"{'Earliest':>10}{'Late':>9}  Rules broken in the run", *table, sep="\n")
    met &= _takeover(machine, panels)
    met &= loader_speed.bench(machine, panels)
    print(f"\nSpeed targets: {'met' if met else 'MISSED'}", flush=True)
    return met


def _size(file: Path) -> int:
    text, data = run(["aarch64-linux-gnu-size", file]).splitlines()[1].split()[:2]
    return int(text) + int(data)


def _our_sizes(plain: Kernel, *settings: str) -> dict[str, int]:
    files = {file.stem: file for file in modules.build(plain, *settings).rglob("*.ko")}
    sizes = {name: _size(files[name]) for name in modules.PRODUCT}
    sizes["panel and splitter"] = sizes["panel-lvds-tv"] + sizes["lvds-splitter"]
    return sizes


def size() -> None:
    """Prints the sizes of the default build, and of the one for listed panels only."""
    plain = kernel.plain()
    full, trunk = _our_sizes(plain), _our_sizes(plain, TRUNK_ONLY)
    print("\nText and data on arm64, -Os and no debugging, in KiB")
    print(f"{'':20}{'Default':>8}  With {TRUNK_ONLY}")
    for name in full:
        print(f"{name:20}{full[name] / 1024:8.1f}{trunk[name] / 1024:6.1f}")
    print(f"{'panel-simple':20}{_size(panel_simple(plain, [])) / 1024:8.1f}")


def main() -> int:
    met = speed()
    size()
    return 0 if met else 1
