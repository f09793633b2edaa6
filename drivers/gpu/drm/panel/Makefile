# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DRM_PANEL_LVDS_TV) += panel-lvds-tv.o
panel-lvds-tv-y := panel-lvds-tv-backlight.o panel-lvds-tv-board.o \
		   panel-lvds-tv-debugfs.o panel-lvds-tv-drv.o \
		   panel-lvds-tv-gap.o panel-lvds-tv-models.o \
		   panel-lvds-tv-of.o panel-lvds-tv-of-graph.o \
		   panel-lvds-tv-of-sequence.o panel-lvds-tv-of-timing.o \
		   panel-lvds-tv-of-unread.o panel-lvds-tv-pipeline.o \
		   panel-lvds-tv-power.o panel-lvds-tv-power-up.o \
		   panel-lvds-tv-sequence.o panel-lvds-tv-sources.o \
		   panel-lvds-tv-stereo.o panel-lvds-tv-timing.o \
		   panel-lvds-tv-warnings.o
CFLAGS_panel-lvds-tv-board.o := -I$(src)
