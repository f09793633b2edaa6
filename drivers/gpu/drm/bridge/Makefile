# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DRM_LVDS_SPLITTER) += lvds-splitter.o
lvds-splitter-y := lvds-splitter-bridge.o lvds-splitter-chips.o \
		   lvds-splitter-debugfs.o lvds-splitter-drv.o lvds-splitter-of.o \
		   lvds-splitter-panel.o lvds-splitter-power.o lvds-splitter-split.o
CFLAGS_lvds-splitter-power.o := -I$(src)
