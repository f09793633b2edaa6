# SPDX-License-Identifier: GPL-2.0-only

obj-y += drv.o handover.o hardware.o names.o node.o panels.o sequence.o
