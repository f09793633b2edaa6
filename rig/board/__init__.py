# SPDX-License-Identifier: GPL-2.0-only
"""Describe a board, and boot it in QEMU."""
