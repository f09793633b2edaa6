# SPDX-License-Identifier: GPL-2.0-only
# The Debian suites that the rig downloads from, in order of preference.
export DEBIAN_SUITES ?= bookworm trixie

# The kernels under test, as versions of Debian's linux-source packages. Each comes
# from the first suite above that has it, unless it is written as VERSION/SUITE.
export KERNEL_OLDEST ?= 6.1
export KERNEL_LTS ?= 6.12
export KERNEL_MAINLINE ?= 7.3/trixie-backports
# The tests only compile against this one.
export KERNEL_LEGACY ?= 5.10/bullseye
