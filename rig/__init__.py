# SPDX-License-Identifier: GPL-2.0-only
"""The virtual board in QEMU, and what builds, runs and judges it.

build/     downloads and builds kernels, modules and the guest's programs
board/     describes a board and boots it; sources/ has the LVDS sources for it
loader/    builds U-Boot, and boots a board through it
model/     turns the wires that a boot logged into the panel's signals and picture
commands/  what the Makefile's targets run; trial/ is the demo of a user's own tree

module/ and guest/ run inside the guest. tests/ and release/ are the tests.
"""
