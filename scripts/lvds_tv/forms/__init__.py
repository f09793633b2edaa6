# SPDX-License-Identifier: GPL-2.0-only
"""One reader for each form in which other drivers and tools describe a panel.

Each reader returns a Description, which conversion.py turns into a node.

In a device tree: panel_simple, imx_ldb, rockchip and allwinner.
In a file of their own: allwinner, lcd_parameters, edid and modeline. files.py tells
those apart.
"""
