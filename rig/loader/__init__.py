# SPDX-License-Identifier: GPL-2.0-only
"""Boots a board from reset, through U-Boot. board/ plays the hardware in U-Boot."""
