# SPDX-License-Identifier: GPL-2.0-only
"""What the datasheets say. Documentation/gpu/lvds-tv/panels.rst cites them."""

from dataclasses import dataclass, field
from fractions import Fraction

from . import InputError

# Why a limit is assumed.
IN_A_DRAWING = "the datasheet has it in a drawing, which we did not have"
NO_FIGURE = "none of our datasheets gives a figure"
ONLY_TYPICAL = "only a typical value is given"
NOT_IN_NODE = "the panel is not listed, and its node gives no figure"


@dataclass(frozen=True)
class Limit:
    """Both ends are allowed, unless `above` excludes the lower one."""

    low: float
    high: float | None = None
    # One of the reasons above; empty for a known figure.
    assumed: str = ""
    above: bool = False

    @property
    def top(self) -> float:
        return self.low if self.high is None else self.high

    def allows(self, value: Fraction | float) -> bool:
        low = Fraction(str(self.low))
        return ((value > low if self.above else value >= low)
                and (self.high is None or value <= Fraction(str(self.high))))

    def __str__(self) -> str:
        if self.high is None:
            return f"{'>' if self.above else '>='} {self.low:g}"
        if self.low == self.high:
            return f"{self.low:g}"
        return f"{'> ' if self.above else ''}{self.low:g} to {self.high:g}"


def assumed(low: float, high: float | None = None, above: bool = False,
            why: str = IN_A_DRAWING) -> Limit:
    return Limit(low, high, why, above)


@dataclass(frozen=True)
class Timing:
    """In whole-panel pixels."""

    clock_hz: int
    htotal: int
    vtotal: int

    @property
    def frame_hz(self) -> Fraction:
        return Fraction(self.clock_hz, self.htotal * self.vtotal)


@dataclass(frozen=True)
class Window:
    """Limits that belong together; None where the datasheet has none."""

    clock_mhz: Limit
    htotal: Limit
    vtotal: Limit
    line_khz: Limit | None = None
    frame_hz: Limit | None = None

    def compare(self, timing: Timing) -> list[tuple[str, Limit, Fraction]]:
        """Each quantity's name, limit and value."""
        rows = [
            ("pixel clock, MHz", self.clock_mhz,
             Fraction(timing.clock_hz, 10**6)),
            ("htotal", self.htotal, Fraction(timing.htotal)),
            ("vtotal", self.vtotal, Fraction(timing.vtotal)),
            ("line rate, kHz", self.line_khz,
             Fraction(timing.clock_hz, 1000 * timing.htotal)),
            ("frame rate, Hz", self.frame_hz, timing.frame_hz),
        ]
        return [(name, limit, value) for name, limit, value in rows if limit]

    def misses(self, timing: Timing) -> int:
        return sum(not limit.allows(value)
                   for _, limit, value in self.compare(timing))


@dataclass(frozen=True)
class Sequence:
    """In milliseconds."""

    rise: Limit
    supply_to_data: Limit
    data_to_light: Limit
    dark_to_stop: Limit
    stop_to_cut: Limit
    off_time: Limit
    frames_to_data: int | None = None
    # The links must not be left undriven while the panel is powered.
    needs_data: bool = True
    # The longest pause in the data that the supply stays on for, if the node gives one.
    gap: Limit | None = None

    @property
    def unfed(self) -> Limit:
        """No datasheet says for how long. A second is past any power-up."""
        return assumed(0, max(1000, 2 * self.stop_to_cut.top,
                              2 * (self.rise.top + self.supply_to_data.top)),
                       why=NO_FIGURE)


@dataclass(frozen=True)
class Unit:
    """A backlight unit. Times are in milliseconds."""

    fault_level: int
    pulsed: bool
    warm_up: Limit | None = None
    rise: float = 20
    supply_to_on: Limit = assumed(500)
    dimming_to_on: Limit = assumed(10)
    off_to_cut: Limit = assumed(10)


@dataclass(frozen=True)
class Panel:
    compatible: str
    links: int
    size: tuple[int, int]
    size_mm: tuple[float, float]
    windows: list[Window]
    modes: list[Timing]
    mappings: list[str]
    # The level of the LVDS select pin that chooses JEIDA.
    jeida_level: int
    sequence: Sequence
    # The depths that it decodes; with two and no pin, the lanes decide.
    bits: tuple[int, ...] = (8, 10)
    # Other pins than LVDS select, and the number of lines of each.
    pins: dict[str, int] = field(default_factory=dict)
    needs_sync: bool = False
    unit: Unit | None = None

    @property
    def name(self) -> str:
        _, comma, model = self.compatible.partition(",")
        return model.upper() if comma else self.compatible

    def allows(self, timing: Timing) -> bool:
        return timing.htotal % self.links == 0 and any(
            not window.misses(timing) for window in self.windows)


FULL_HD = (1920, 1080)
ALL_MAPPINGS = ["jeida-24", "vesa-24", "jeida-30", "vesa-30"]
TEN_BIT_MAPPINGS = ["jeida-30", "vesa-30", "jeida-24"]
AT_120_HZ = [Timing(297_000_000, 2200, 1125), Timing(296_703_000, 2200, 1125)]
LG_MODES = AT_120_HZ + [Timing(297_000_000, 2200, 1350)]

PANELS = [
    Panel(
        "samsung,lta230an03-w", links=1, size=(1366, 768), size_mm=(508.152, 285.696),
        # The clock in MHz, htotal, vtotal, the line rate in kHz and the frame rate.
        windows=[Window(Limit(72, 85), Limit(1460, 2000), Limit(780, 1200),
                        Limit(44, 53), Limit(48, 66))],
        modes=[Timing(78_000_000, 1624, 802), Timing(78_000_000, 1625, 800),
               Timing(78_000_000, 1600, 975), Timing(77_922_000, 1625, 800),
               Timing(78_000_000, 1567, 1037)],
        mappings=["vesa-24", "jeida-24"], bits=(8,), jeida_level=0, needs_sync=True,
        sequence=Sequence(
            rise=Limit(0.5, 10), supply_to_data=Limit(10, 50, above=True),
            data_to_light=Limit(1000), dark_to_stop=Limit(100),
            stop_to_cut=Limit(0, 50, above=True), off_time=Limit(1000),
            needs_data=False)),
    Panel(
        "samsung,lsc400hf03-w", links=2, size=FULL_HD, size_mm=(885.6, 498.15),
        windows=[Window(assumed(147.7575, 149.2425, why=ONLY_TYPICAL),
                        Limit(2200, 2200), Limit(1125, 1125))],
        modes=[Timing(148_500_000, 2200, 1125), Timing(148_352_000, 2200, 1125)],
        mappings=ALL_MAPPINGS, bits=(8, 10), jeida_level=0,
        sequence=Sequence(
            rise=assumed(0.5, 10), supply_to_data=assumed(10, 50, above=True),
            data_to_light=assumed(1000), dark_to_stop=assumed(150),
            stop_to_cut=assumed(0, 50, above=True), off_time=assumed(1000)),
        pins={"enable-3d": 1, "format-3d": 2}),
    Panel(
        "lg,lc320eud-sdp1", links=4, size=FULL_HD, size_mm=(698.4, 392.85),
        windows=[Window(Limit(267.88, 312), Limit(2080, 2720), vtotal,
                        Limit(121.8, 140), frame)
                 for vtotal, frame in [(Limit(1100, 1166), Limit(108, 122)),
                                       (Limit(1308, 1380), Limit(95, 104))]],
        modes=LG_MODES,
        mappings=TEN_BIT_MAPPINGS + ["vesa-24"], bits=(8, 10), jeida_level=1,
        sequence=Sequence(
            rise=Limit(0.5, 20), supply_to_data=Limit(0),
            data_to_light=assumed(700), dark_to_stop=Limit(200),
            stop_to_cut=assumed(100), off_time=Limit(1000)),
        pins={"bit-select": 1}, unit=Unit(fault_level=1, pulsed=True)),
    Panel(
        "lg,lc420wu4-sla1", links=4, size=FULL_HD, size_mm=(930.24, 523.26),
        windows=[Window(Limit(267.88, 300), Limit(2080, 2720), *rest) for rest in [
            (Limit(1090, 1166), Limit(121.8, 136.4), Limit(108.2, 123)),
            (Limit(1308, 1380), Limit(121.8, 140), Limit(90.2, 103.7))]],
        modes=LG_MODES,
        mappings=TEN_BIT_MAPPINGS, bits=(10,), jeida_level=1,
        sequence=Sequence(
            rise=Limit(0.5, 20), supply_to_data=Limit(0.5), frames_to_data=3,
            data_to_light=Limit(200), dark_to_stop=Limit(200),
            stop_to_cut=Limit(0), off_time=Limit(2000)),
        unit=Unit(fault_level=0, pulsed=False, warm_up=Limit(1000))),
    Panel(
        "innolux,v400hk3-pe1", links=4, size=FULL_HD, size_mm=(885.6, 498.15),
        windows=[Window(Limit(240, 320), Limit(2100, 2300), Limit(1115, 1135),
                        None, frame)
                 for frame in [assumed(119.4, 120.6, why=ONLY_TYPICAL),
                               assumed(99.5, 100.5, why=ONLY_TYPICAL)]],
        modes=AT_120_HZ + [Timing(247_500_000, 2200, 1125)],
        mappings=TEN_BIT_MAPPINGS, bits=(10,), jeida_level=0,
        sequence=Sequence(
            rise=assumed(0.5, 10), supply_to_data=assumed(15, 50),
            data_to_light=assumed(550), dark_to_stop=assumed(150),
            stop_to_cut=assumed(0, 50), off_time=assumed(1000)),
        pins={"enable-3d": 1, "lut": 2}),
]

# The guess for a panel with no row above, and no sequence in its node.
FALLBACK = Sequence(
    rise=assumed(0, 20, why=NOT_IN_NODE),
    supply_to_data=assumed(10, 50, why=NOT_IN_NODE),
    data_to_light=assumed(1000, why=NOT_IN_NODE),
    dark_to_stop=assumed(200, why=NOT_IN_NODE),
    stop_to_cut=assumed(0, 50, why=NOT_IN_NODE),
    off_time=assumed(2000, why=NOT_IN_NODE))
# Assumed for every transmitter: the LTA230AN03-W datasheet's figure.
PLL_LOCK_MS = 10


def find(name: str) -> Panel:
    """By compatible or model, in any case, with or without the suffix."""
    wanted = name.strip().lower()
    for panel in PANELS:
        model = panel.name.lower()
        if wanted in (panel.compatible, model, model.split("-")[0]):
            return panel
    raise InputError(f"no panel is called {name!r}; choose one of "
                     + ", ".join(panel.name for panel in PANELS))
