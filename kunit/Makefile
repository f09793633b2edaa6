# SPDX-License-Identifier: GPL-2.0-only
ccflags-y += -I$(srctree)/drivers/gpu/drm/panel -I$(srctree)/drivers/gpu/drm/bridge \
	     -I$(srctree)/drivers/video/backlight

obj-$(CONFIG_LVDS_TV_KUNIT_TEST) += lvds-tv-test.o
lvds-tv-test-y := backlight-test.o helpers.o panel-of-test.o panel-sequence-test.o \
		  panel-timing-test.o splitter-of-test.o splitter-split-test.o
