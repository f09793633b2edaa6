# SPDX-License-Identifier: GPL-2.0-only
"""The virtual board in QEMU, and what builds, runs and judges it."""
