# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DRM_LVDS_SPLITTER) += lvds-splitter.o
lvds-splitter-y := $(addprefix lvds-splitter/, \
	chips.o debugfs.o drv.o of.o power.o sequence.o sink.o split.o)
CFLAGS_lvds-splitter/power.o := -I$(src)/lvds-splitter
