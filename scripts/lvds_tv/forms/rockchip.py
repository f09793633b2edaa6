# SPDX-License-Identifier: GPL-2.0-only
"""The properties with which Rockchip's 4.4 kernel describes the LVDS format.

The later spelling, bus-format and the delays, is read by our driver itself.
"""

from .. import InputError
from ..devicetree import Node
from .description import Description, mapping_name

MAPPING, WIDTH = "rockchip,data-mapping", "rockchip,data-width"
OUTPUT = "rockchip,output"
PROPERTIES = (MAPPING, WIDTH, OUTPUT)
# The values of rockchip,output that mean LVDS.
LINKS = {"lvds": 1, "duallvds": 2}


def read(node: Node) -> Description | None:
    if not any(name in node for name in PROPERTIES):
        return None

    panel = Description(f"Rockchip's older properties in {node.path}")
    if OUTPUT in node:
        if node.word(OUTPUT) not in LINKS:
            raise InputError(f'{OUTPUT} in {node.path} is "{node.word(OUTPUT)}": for '
                             'an LVDS panel, write "lvds" or "duallvds"')
        panel.links = LINKS[node.word(OUTPUT)]

    order = node.word(MAPPING) if MAPPING in node else "jeida"
    bits = node.number(WIDTH) if WIDTH in node else 24
    if order not in ("vesa", "jeida"):
        raise InputError(f'{MAPPING} in {node.path} is "{order}": write "vesa" or '
                         '"jeida"')
    if bits not in (18, 24):
        raise InputError(f"{WIDTH} in {node.path} is {bits}: write <18> or <24>")

    if MAPPING not in node and WIDTH not in node:
        return panel
    panel.mapping = mapping_name(order == "jeida", bits)
    for name, default in [(MAPPING, order), (WIDTH, bits)]:
        if name not in node:
            panel.notes.append(f"{name} is missing, so it is {default}, as in "
                               "Rockchip's driver.")
    return panel
