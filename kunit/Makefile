# SPDX-License-Identifier: GPL-2.0-only
ccflags-y += -I$(srctree)/drivers/gpu/drm/panel -I$(srctree)/drivers/gpu/drm/bridge

obj-$(CONFIG_LVDS_TV_KUNIT_HELPERS) += lvds-tv-test-helpers.o
lvds-tv-test-helpers-y := helpers.o

obj-$(CONFIG_DRM_PANEL_LVDS_TV_KUNIT_TEST) += panel-lvds-tv-test.o
panel-lvds-tv-test-y := panel-helpers.o panel-modes-test.o panel-of-test.o panel-plan-test.o

obj-$(CONFIG_DRM_LVDS_SPLITTER_KUNIT_TEST) += lvds-splitter-test.o
lvds-splitter-test-y := splitter-of-test.o splitter-split-test.o

# Series part 2 begins
panel-lvds-tv-test-$(CONFIG_DRM_PANEL_LVDS_TV_GENERIC) += generic-sequence-test.o \
							  generic-timings-test.o

ccflags-y += -I$(srctree)/drivers/video/backlight
obj-$(CONFIG_BACKLIGHT_LG_TV_KUNIT_TEST) += lg-tv-backlight-test.o
lg-tv-backlight-test-y := backlight-test.o
# Series part 2 ends
