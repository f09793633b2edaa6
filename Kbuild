# SPDX-License-Identifier: GPL-2.0-only
export CONFIG_DRM_PANEL_LVDS_TV := m
export CONFIG_DRM_PANEL_LVDS_TV_GENERIC ?= y
export CONFIG_DRM_LVDS_SPLITTER ?= m
export CONFIG_BACKLIGHT_LG_TV ?= m

include $(src)/drivers/compat/options.mk
include $(src)/drivers/compat/features.mk

subdir-ccflags-y += -I$(src)/include -I$(src)/drivers/compat/include \
		    -include $(src)/drivers/compat/compat.h $(lvds-tv-features)
subdir-ccflags-y += -include $(src)/drivers/compat/module-version.h

ifeq ($(CONFIG_DRM_PANEL_LVDS_TV_GENERIC),y)
subdir-ccflags-y += -DCONFIG_DRM_PANEL_LVDS_TV_GENERIC=1
else ifneq ($(filter-out n,$(CONFIG_DRM_PANEL_LVDS_TV_GENERIC)),)
$(error CONFIG_DRM_PANEL_LVDS_TV_GENERIC is part of the panel's module: write y or n)
endif

lvds-tv-drivers := drivers/gpu/drm/panel/ drivers/gpu/drm/bridge/ drivers/video/backlight/
obj-m += $(lvds-tv-drivers)

# Only when asked for, so that test modules are never installed.
ifeq ($(CONFIG_LVDS_TV_KUNIT_TEST),m)
export CONFIG_LVDS_TV_KUNIT_HELPERS := m
export CONFIG_DRM_PANEL_LVDS_TV_KUNIT_TEST := m
export CONFIG_DRM_LVDS_SPLITTER_KUNIT_TEST := $(CONFIG_DRM_LVDS_SPLITTER)
export CONFIG_BACKLIGHT_LG_TV_KUNIT_TEST := $(CONFIG_BACKLIGHT_LG_TV)
subdir-ccflags-y += $(addprefix -I$(src)/,$(lvds-tv-drivers))
obj-m += kunit/ rig/module/
endif
