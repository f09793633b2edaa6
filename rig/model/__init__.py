# SPDX-License-Identifier: GPL-2.0-only
"""What a panel makes of the wires that a boot logged: its signals and picture."""
