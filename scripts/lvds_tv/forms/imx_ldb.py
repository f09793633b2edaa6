# SPDX-License-Identifier: GPL-2.0-only
"""The older i.MX form: no panel node, but a timing and a format in an LDB channel."""

from .. import InputError
from ..devicetree import Node
from .description import Description, mapping_name

MAPPING, WIDTH = "fsl,data-mapping", "fsl,data-width"


def _ldb_compatibles(channel: Node) -> list[str]:
    compatibles = channel.parent.compatible if channel.parent else []
    return [name for name in compatibles if name.startswith("fsl,") and "-ldb" in name]


def is_channel(node: Node) -> bool:
    """An overlay may name a channel by its label, and show nothing of the LDB."""
    if "lvds-channel" in node.name.replace("_", "-"):
        return True
    return not node.compatible and MAPPING in node


def output_port(channel: Node) -> int:
    """The ports before it are the channel's inputs."""
    compatibles = _ldb_compatibles(channel)
    if not compatibles or "fsl,imx6q-ldb" in compatibles:
        return 4
    return 2 if "fsl,imx53-ldb" in compatibles else 1


def is_dual(channel: Node) -> bool:
    """The LDB then splits the first channel's picture, and ignores the second."""
    return channel.parent is not None and "fsl,dual-channel" in channel.parent


def read(channel: Node) -> Description | None:
    """The format alone, since the timing is already as our binding has it.

    A width of 18 needs no order, as there is only one.
    """
    if MAPPING not in channel and channel.number(WIDTH) != 18:
        return None

    order, bits = channel.word(MAPPING) or "spwg", channel.number(WIDTH)
    if order not in ("spwg", "jeida") or bits not in (18, 24, 30):
        raise InputError(
            f'{channel.path} has {MAPPING} "{order}" and {WIDTH} {bits or "missing"}: '
            'write "spwg" or "jeida", and <18> or <24>')
    panel = Description(f"the LDB channel {channel.path}",
                        mapping=mapping_name(order == "jeida", bits))
    if channel.parent and "split-mode" in channel.parent and not is_dual(channel):
        panel.notes.append(f"split-mode in {channel.parent.path} is NXP's word for two "
                           "links. Mainline's driver needs fsl,dual-channel there.")
    return panel
