# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DRM_PANEL_LVDS_TV) += panel-lvds-tv.o
panel-lvds-tv-y := $(addprefix lvds-tv/, \
	backlight.o connector.o counters.o debugfs.o device-links.o drv.o \
	followers.o handover.o modes.o of.o of-graph.o of-supply.o panels.o \
	pins.o pipeline.o plan.o reason.o sequence.o sink.o sources.o \
	stereo.o supply.o trace.o warnings.o)
# Series part 2 begins
panel-lvds-tv-$(CONFIG_DRM_PANEL_LVDS_TV_GENERIC) += $(addprefix lvds-tv/generic/, \
	advice.o node.o per-link.o power-sequence.o timings.o)
# Series part 2 ends
CFLAGS_lvds-tv/trace.o := -I$(src)/lvds-tv
