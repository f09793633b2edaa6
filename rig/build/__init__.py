# SPDX-License-Identifier: GPL-2.0-only
"""What the rig downloads and builds: kernels, modules and the guest's programs."""
