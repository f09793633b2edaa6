# SPDX-License-Identifier: GPL-2.0-only
"""The lcd_parameters file, from which some Rockchip boards' U-Boot fills in a node."""

from .. import InputError
from ..panelnode import ROCKCHIP_DELAYS
from ..ranged import POLARITIES, PROPERTIES
from . import settings
from .description import Description, fixed, mapping_name

LVDS_TYPE = 2


def read(text: str) -> Description | None:
    sections = [section for section in settings.sections(text).values()
                if "panel-type" in section or "hactive" in section]
    if not sections:
        return None
    if len(sections) > 1:
        raise InputError(f"it describes {len(sections)} panels: keep one")

    [given] = sections
    if given.number("panel-type", LVDS_TYPE) != LVDS_TYPE:
        raise InputError("there is no LVDS panel in it: panel-type is "
                         f"{given.number('panel-type')}, and LVDS is {LVDS_TYPE}")

    panel = Description("Rockchip's lcd_parameters")
    panel.timing = fixed(
        {name: given.number(name) for name in PROPERTIES}
        | {name: given.one_of(name, (0, 1)) for name in POLARITIES if name in given})
    if "lvds,mode" in given and "lvds,width" in given:
        panel.mapping = mapping_name(given.one_of("lvds,mode", (0, 1)) == 1,
                                     given.one_of("lvds,width", (18, 24)))
    if "lvds,channel" in given:
        panel.links = given.one_of("lvds,channel", (0, 1)) + 1
    panel.size_mm = given.number("width-mm", 0), given.number("height-mm", 0)

    for span, delays in ROCKCHIP_DELAYS.items():
        if any(name in given for name in delays):
            panel.least_ms[span] = sum(given.number(name, 0) for name in delays)
    if degrees := given.number("orientation", 0):
        panel.notes.append(f"The orientation of {degrees} is Android's, and is left "
                           "out. A panel that is mounted turned takes rotation.")
    return panel
