# SPDX-License-Identifier: GPL-2.0-only
"""The user's nodes, as device tree that takes the place of the rig's.

They are copied for the real drivers to read. Only what points at the user's SoC is
replaced. Throughout, `own` maps a property's name to the text that replaces it.
"""

from .panel import Graft

__all__ = ["Graft"]
