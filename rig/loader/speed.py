# SPDX-License-Identifier: GPL-2.0-only
"""How long U-Boot's panel driver holds the boot up, and how soon it gives light."""

from dataclasses import dataclass

from rig.board.machine import Machine, Run
from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import with_sequence
from rig.host import CACHE
from rig.loader.u_boot import UBoot, show_logos, version
from scripts.lvds_tv.datasheets import PANELS, Panel
from scripts.lvds_tv.verdict import MS

LATE_TARGET_MS = 10
# What probe may take beyond its waits: it reads the node, and polls the clock.
OVERHEAD_TARGET_MS = 1


@dataclass(frozen=True)
class Figures:
    """In ms, from the moment when the display controller asks for the panel."""

    blocked: float
    # The off time, the supply's slowest rise, and the least time from there to data.
    waits: float
    light: float
    earliest_light: float

    @property
    def late(self) -> float:
        return self.light - self.earliest_light

    @property
    def met(self) -> bool:
        return (0 <= self.blocked - self.waits <= OVERHEAD_TARGET_MS
                and 0 <= self.late <= LATE_TARGET_MS)


def measure(run: Run, p: Pipeline) -> Figures:
    spans = p.panel.sequence
    start = run.marks(f"{p.name}.probe")[0]
    waits = spans.off_time.low + spans.rise.top + spans.supply_to_data.low
    return Figures(
        blocked=(run.marks(f"{p.name}.probe-done")[0] - start) / MS, waits=waits,
        light=(run[p.name].times("backlight")[0] - start) / MS,
        earliest_light=waits + p.transmitter.lock_ms + spans.data_to_light.low)


def bench(machine: Machine, panels: list[Panel]) -> bool:
    """Prints the figures of each panel, and returns whether the targets are met."""
    boards = [Pipeline(panel, f"p{i}",
                       dts="" if panel in PANELS else with_sequence(panel))
              for i, panel in enumerate(panels)]
    run = machine.boot(CACHE / "bench" / "u-boot", boards, "",
                       start=UBoot(show_logos(boards)))
    print(f"\nThe logo in {version(run)}\n{'Panel':15}{'Boot waits':>12}{'Least':>9}"
          f"{'Light':>9}{'Earliest':>10}{'Late':>7}  Rules broken in the run")
    met = True
    for p in boards:
        figures, broken = measure(run, p), len(run[p.name].verdict.broken)
        print(f"{p.panel.name:15}{figures.blocked:12.1f}{figures.waits:9.1f}"
              f"{figures.light:9.1f}{figures.earliest_light:10.1f}{figures.late:7.1f}"
              f"  {broken}")
        met &= figures.met and not broken
    return met
