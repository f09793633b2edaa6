# SPDX-License-Identifier: GPL-2.0-only
"""Allwinner's lcd_* settings, in a fex file or as properties of a node.

Their meaning was read in the vendor's two display drivers: disp, for the A10, A13 and
A20, and disp2, for later SoCs.
"""

from .. import InputError
from ..devicetree import Node
from . import settings
from .description import Choice, Description, mapping_name, timing_from_edges
from .settings import Settings

LVDS_INTERFACE = 3
ONE_LINK, TWO_LINKS, TWO_COPIES = 0, 1, 2
FASTEST_MHZ = 1000


def _name_in(lcd: Settings, *names: str) -> str:
    """The two drivers have different names for some settings."""
    return next((name for name in names if name in lcd), "")


def _edges(lcd: Settings, axis: str, active: int, total: int) -> list[int]:
    """lcd_hbp and lcd_vbp count from the start of the sync, so they include it."""
    sync_name = _name_in(lcd, f"lcd_{axis}spw", f"lcd_hv_{axis}spw")
    # The hardware's shortest pulse is 1, and that is what 0 gives.
    sync = max(lcd.number(sync_name, 0), 1)
    back = max(lcd.number(f"lcd_{axis}bp"), 1)
    if sync > back:
        raise InputError(f"{sync_name} is {sync}, but lcd_{axis}bp, which includes it, "
                         f"is only {back}: correct one of them")
    if active + back > total:
        raise InputError(f"lcd_{axis}t makes a total of {total}, which is less than "
                         f"{active} active and lcd_{axis}bp of {back}: correct it")
    return [active, total - back, total - back + sync, total]


def _read_timing(lcd: Settings, panel: Description) -> None:
    megahertz = lcd.number("lcd_dclk_freq")
    if not 0 < megahertz <= FASTEST_MHZ:
        raise InputError(f"lcd_dclk_freq is {megahertz}: write it in MHz")

    # A file need not name its SoC, but no panel has more blanking than picture.
    height, lines = lcd.number("lcd_y"), lcd.number("lcd_vt")
    if lines > 2 * height:
        panel.notes.append(f"lcd_vt of {lines} is taken as half lines, as the A10, A13 "
                           "and A20 count it.")
        lines //= 2
    panel.timing = timing_from_edges(
        megahertz * 10**6,
        _edges(lcd, "h", lcd.number("lcd_x"), lcd.number("lcd_ht"))
        + _edges(lcd, "v", height, lines))


def _switch(lcd: Settings, panel: Description, allowed: range, *names: str) -> int:
    if name := _name_in(lcd, *names):
        return lcd.one_of(name, allowed)
    panel.notes.append(f"{names[0]} is missing, and is taken as 0.")
    return 0


def _read(lcd: Settings, place: str) -> Description:
    panel = Description(f"Allwinner's lcd_* settings{place}")
    panel.notes.append(
        "They are for Allwinner's own display driver, which takes no DRM panel. This "
        "node needs a kernel with mainline's sun4i driver.")
    _read_timing(lcd, panel)

    links = _switch(lcd, panel, range(3), "lcd_lvds_if", "lcd_lvds_ch")
    panel.links = 2 if links == TWO_LINKS else 1
    if links == TWO_COPIES:
        panel.notes.append("Both links carry the same picture, for two panels. This "
                           "node is one of them.")
    is_jeida = _switch(lcd, panel, range(2), "lcd_lvds_mode")
    is_narrow = _switch(lcd, panel, range(2), "lcd_lvds_colordepth",
                        "lcd_lvds_bitwidth")
    panel.mapping = mapping_name(bool(is_jeida), 18 if is_narrow else 24)
    panel.size_mm = lcd.number("lcd_width", 0), lcd.number("lcd_height", 0)

    if not lcd.number("lcd_used", 1):
        panel.notes.append("lcd_used is 0, so these may not be the fitted panel's.")
    if any(lcd.number(name, 0) for name in ("lcd_lvds_io_cross",
                                            "lcd_lvds_io_polarity")):
        panel.notes.append("The settings invert the LVDS pairs, which a panel's node "
                           "cannot do.")
    return panel


def is_lvds_node(node: Node) -> bool:
    return node.number("lcd_if") == LVDS_INTERFACE


def read_node(node: Node) -> Description:
    return _read(settings.of_node(node), f" in {node.path}")


def read_fex(text: str, choice: Choice) -> Description | None:
    screens = {name: lcd for name, lcd in settings.sections(text).items()
               if "lcd_x" in lcd or "lcd_if" in lcd}
    if not screens:
        return None

    lvds = [name for name, lcd in screens.items()
            if lcd.number("lcd_if", 0) == LVDS_INTERFACE]
    if not lvds:
        raise InputError(f"there is no LVDS panel in it: no lcd_if is {LVDS_INTERFACE}"
                         ", which is Allwinner's number for LVDS")
    used = [name for name in lvds if screens[name].number("lcd_used", 1)]
    name = choice.among(lvds if choice.name else used or lvds, "LVDS panel")
    return _read(screens[name], f" in [{name}]" if name else "")
