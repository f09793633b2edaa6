# SPDX-License-Identifier: GPL-2.0-only
"""Panels that have no descriptor, and the nodes that describe them."""

from scripts.lvds_tv import clock
from scripts.lvds_tv.datasheets import Limit, Panel, Sequence, Timing, Window

Range = tuple[float, float, float]


def _panel(compatible: str, links: int, size: tuple[int, int],
           size_mm: tuple[int, int], mappings: str, mhz: Range, htotal: Range,
           vtotal: Range, spans: list[Limit]) -> Panel:
    """Clock and htotal are per link. The rig's select pin is high for JEIDA."""
    def ends(values: Range, scale: int = links) -> Limit:
        return Limit(values[0] * scale, values[2] * scale)

    to_data, to_light, to_stop, to_cut = spans
    return Panel(
        compatible, links, size, size_mm,
        [Window(ends(mhz), ends(htotal), ends(vtotal, 1))],
        [Timing(round(mhz[1] * links * 1e6), int(htotal[1]) * links, int(vtotal[1]))],
        mappings.split(), 1,
        Sequence(Limit(0, 10), to_data, to_light, to_stop, to_cut, Limit(1000)),
        bits=tuple(sorted({int(name[-2:]) // 3 for name in mappings.split()})))


# Model-read from the makers' datasheets, whose revisions are given. The last two
# count their 20 ms from the start of the rise, as a fastest rise of 0 does.
SHARP = [Limit(0, 20), Limit(300), Limit(200), Limit(0, 1000)]
UNLISTED = [
    # 0.2
    _panel("auo,g121ean01-2", 1, (1280, 800), (261, 163), "vesa-24 jeida-18",
           (60, 74.4, 90), (1350, 1480, 1680), (808, 838, 900),
           [Limit(30, 50), Limit(195), Limit(110), Limit(0, 50)]),
    # LD-26607B
    _panel("sharp,lq190e1lw72", 2, (1280, 1024), (376, 301), "vesa-24",
           (40, 54, 70), (670, 844, 929), (1029, 1066, 2043), SHARP),
    # LD-26605A
    _panel("sharp,lq150x1lw95", 1, (1024, 768), (304, 228),
           "vesa-24 jeida-24 jeida-18",
           (50, 65, 80), (1094, 1344, 1720), (776, 806, 990), SHARP),
    # LD-22Z02E
    _panel("sharp,lq121k1lg52", 1, (1280, 800), (261, 163),
           "vesa-24 jeida-24 jeida-18",
           (70, 83.5, 85), (1480, 1680, 1880), (810, 831, 852), SHARP),
    # LD-23810B
    _panel("sharp,lq104v1lg81", 1, (640, 480), (211, 158), "jeida-18",
           (23, 25.18, 28.3), (750, 800, 900), (515, 525, 560),
           [Limit(0, 20), Limit(300), Limit(300), Limit(0, 1000)]),
]


def described(panel: Panel, compatible: str) -> str:
    """Makes the panel's node one for a driver with no descriptor."""
    mode = panel.modes[0]
    width, height = (round(mm) for mm in panel.size_mm)
    return f"""&@_panel {{
        compatible = "acme,tv", "{compatible}";
        width-mm = <{width}>; height-mm = <{height}>;
        /delete-property/ enable-3d-gpios; /delete-property/ format-3d-gpios;
        /delete-property/ lut-gpios;
        {clock.node(panel, mode, mode.frame_hz)}
    }};"""


def with_sequence(panel: Panel) -> str:
    """The same for our driver, with the datasheet's table in the node."""
    spans = panel.sequence
    lines = "".join(
        f"{name}-ms = <{limit.low:g} {limit.high or ''}>;\n" for name, limit in [
            ("supply-rise", spans.rise), ("supply-to-data", spans.supply_to_data),
            ("data-to-backlight", spans.data_to_light),
            ("backlight-to-data-off", spans.dark_to_stop),
            ("data-off-to-supply-off", spans.stop_to_cut),
            ("off-time", spans.off_time)])
    return described(panel, "panel-lvds-tv") + f"""&@_panel {{
        compatible = "{panel.compatible}", "panel-lvds-tv";
        power-sequence {{ {lines} }};
    }};"""
