# SPDX-License-Identifier: GPL-2.0-only
# The kernels under test, as VERSION/SUITE of Debian's linux-source packages.
export KERNEL_OLDEST ?= 6.1/bookworm
export KERNEL_LTS ?= 6.12/bookworm
export KERNEL_MAINLINE ?= 7.3/trixie-backports
