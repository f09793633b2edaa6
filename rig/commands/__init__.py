# SPDX-License-Identifier: GPL-2.0-only
"""One module for each command of "python3 -m rig", and what they share."""
