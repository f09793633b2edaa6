# SPDX-License-Identifier: GPL-2.0-only
"""Our driver, panel-simple and panel-lvds, side by side on the same board."""

import re
from dataclasses import dataclass, replace
from math import ceil
from pathlib import Path

from scripts.lvds_tv.datasheets import PANELS, PLL_LOCK_MS, Panel
from scripts.lvds_tv.rules import MS

from . import kernel, modules
from .board import Pipeline
from .host import CACHE, RigError, run
from .kernel import Kernel
from .machine import Machine, Run
from .unlisted import described

COMMIT_TARGET_MS, LATE_TARGET_MS, SIZE_TARGET = 60, 3, 24 * 1024
# The first power-up comes long after probe; the second tests the off time.
CYCLE = """
kms open @; pause 2500; kms on @; pause 1500; kms off @; pause 1500
kms on @; pause 1500; kms off @; kms on @; pause 1500; kms off @; kms close @
"""
# The five spans, and the rules that count as each.
SPANS = ["supply up to|data without", "data to backlight|backlight without",
         "backlight off to", "to supply off", "supply off to on"]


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
    broken: int

    @property
    def late_ms(self) -> float:
        return self.light_ms - self.earliest_ms


def _measure(done: Run, p: Pipeline) -> Row:
    model, spans, unit = done[p.name], p.panel.sequence, p.panel.unit
    earliest = (spans.rise.top + spans.supply_to_data.low + PLL_LOCK_MS
                + spans.data_to_light.low)
    if unit and p.backlight == "unit":
        earliest = max(earliest, unit.rise + unit.supply_to_on.low)
    start = done.marks(f"{p.name}.on")[0]
    return Row(
        (done.marks(f"{p.name}.on-done")[0] - start) / MS,
        (model.times("backlight")[0] - start) / MS, earliest,
        sum(any(re.search(span, name) for name in model.verdict.broken)
            for span in SPANS + ["24 V|dimming|full level"]))


def _size(file: Path) -> int:
    text, data = run(["aarch64-linux-gnu-size", file]).splitlines()[1].split()[:2]
    return int(text) + int(data)


def main() -> int:
    """The exit status is that of the speed targets; see the manual on size."""
    built = kernel.build()
    machine = Machine.of(built, replacements=[panel_simple(built, PANELS)])
    met = True
    print(f"Linux {built.version}, emulated time in ms\n\n"
          f"{'Panel':15}{'Driver':22}{'Commit':>8}{'Light':>8}{'Earliest':>10}"
          f"{'Late':>9}  Rules broken")
    for panel in PANELS:
        ours = Pipeline(panel, mapping="jeida-24")
        boards = {"panel-lvds-tv": ours}
        if panel.unit:
            boards["  with LG's backlight"] = replace(
                ours, name="b", backlight="unit",
                local_dimming=panel.unit.pulsed)
        boards["panel-simple"] = replace(ours, name="c", dts=(
            f'&@_panel {{ compatible = "bench,{panel.name}"; }};'))
        boards["panel-lvds"] = replace(ours, name="d",
                                       dts=described(panel, "panel-lvds"))
        done = machine.boot(
            CACHE / "bench" / panel.name, list(boards.values()), "coldplug"
            + "".join(CYCLE.replace("@", p.name) for p in boards.values()))
        for driver, p in boards.items():
            row = _measure(done, p)
            print(f"{panel.name:15}{driver:22}{row.commit_ms:8.1f}"
                  f"{row.light_ms:8.1f}{row.earliest_ms:10.1f}"
                  f"{row.late_ms:9.1f}  {row.broken}", flush=True)
            if not p.dts:
                met &= (row.commit_ms <= COMMIT_TARGET_MS and not row.broken
                        and 0 <= row.late_ms <= LATE_TARGET_MS)

    plain = kernel.plain()
    files = {file.stem: file for file in modules.build(plain).rglob("*.ko")}
    sizes = {name: _size(files[name]) for name in modules.PRODUCT}
    together = sizes["panel-lvds-tv"] + sizes["lvds-splitter"]
    sizes |= {"panel and splitter": together,
              "panel-simple": _size(panel_simple(plain, []))}
    print("\nText and data on arm64, -Os and no debugging, in KiB")
    for name, size in sizes.items():
        print(f"{name:20}{size / 1024:6.1f}")

    print(f"\nSpeed targets (commit {COMMIT_TARGET_MS} ms, late "
          f"{LATE_TARGET_MS} ms): {'met' if met else 'MISSED'}\n"
          f"Size target ({SIZE_TARGET // 1024} KiB): "
          f"{'met' if together <= SIZE_TARGET else 'MISSED'}")
    return 0 if met else 1
