# SPDX-License-Identifier: GPL-2.0-only
"""The compatible with which a node reaches our driver, and no other."""

import re
from pathlib import Path

from rig.build.kernel import version_of
from scripts.lvds_tv import panelnode
from scripts.lvds_tv.devicetree import Node

from .notes import Notes


def quoted(names: list[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)


def _takers(trees: list[Path]) -> dict[str, str]:
    """For each compatible that these kernels' panel drivers match, the driver."""
    takers = {"panel-lvds": "mainline's panel-lvds",
              "simple-panel": "Rockchip's panel-simple"}
    for tree in trees:
        for file in sorted(tree.glob("drivers/gpu/drm/panel/panel-*.c")):
            if not file.name.startswith(panelnode.GENERIC):
                for name in re.findall(r'\.compatible\s*=\s*"([^"]+)"',
                                       file.read_text(errors="replace")):
                    takers.setdefault(name, f"Linux {version_of(tree)}'s {file.stem}")
    return takers


def corrected(panel: Node, trees: list[Path], notes: Notes) -> list[str]:
    takers, sheet = _takers(trees), panelnode.listed(panel)
    taken = [name for name in panel.compatible if name in takers]
    if not taken:
        return panel.compatible

    new = [name for name in panel.compatible if name not in takers]
    if not sheet:
        # The schema has room for one model.
        new = [name for name in new if "," in name][:1] + [panelnode.GENERIC]
    why = ", and ".join(f'{takers[name]} binds to "{name}"' for name in taken)
    notes.changes.append(f"{panel.path}: write compatible = {quoted(new)}; it is tried "
                         f"that way. Another driver would take it as it is: {why}.")
    if "panel-lvds" in taken and "reset-gpios" in panel:
        notes.changes.append(
            f"{panel.path}: panel-lvds never releases reset-gpios, and this driver "
            "does. If the panel lights today, invert that GPIO's flag.")
    return new
