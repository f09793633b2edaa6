# SPDX-License-Identifier: GPL-2.0-only

# A copy of this folder inside a kernel's tree is built into that kernel.
ifeq ($(KBUILD_EXTMOD),)
lvds-tv-kind := y
lvds-tv-top := $(if $(wildcard $(srctree)/$(src)/Kbuild),$(srctree)/$(src),$(src))
else
lvds-tv-kind := m
lvds-tv-top := $(src)
endif

export CONFIG_DRM_PANEL_LVDS_TV := $(lvds-tv-kind)
export CONFIG_DRM_PANEL_LVDS_TV_GENERIC ?= y
export CONFIG_DRM_LVDS_SPLITTER ?= $(lvds-tv-kind)
export CONFIG_BACKLIGHT_LG_TV ?= $(lvds-tv-kind)

include $(src)/drivers/compat/options.mk
include $(src)/drivers/compat/features.mk

subdir-ccflags-y += -I$(lvds-tv-top)/include -I$(lvds-tv-top)/drivers/compat/include \
		    -include $(lvds-tv-top)/drivers/compat/compat.h $(lvds-tv-features)
ifeq ($(lvds-tv-kind),m)
subdir-ccflags-y += -include $(src)/drivers/compat/module-version.h
endif

ifeq ($(CONFIG_DRM_PANEL_LVDS_TV_GENERIC),y)
subdir-ccflags-y += -DCONFIG_DRM_PANEL_LVDS_TV_GENERIC=1
else ifneq ($(filter-out n,$(CONFIG_DRM_PANEL_LVDS_TV_GENERIC)),)
$(error CONFIG_DRM_PANEL_LVDS_TV_GENERIC is part of the panel's module: write y or n)
endif

lvds-tv-drivers := drivers/gpu/drm/panel/ drivers/gpu/drm/bridge/ drivers/video/backlight/
obj-$(lvds-tv-kind) += $(lvds-tv-drivers)

# Only when asked for, so that test modules are never installed.
ifeq ($(CONFIG_LVDS_TV_KUNIT_TEST),m)
export CONFIG_LVDS_TV_KUNIT_HELPERS := m
export CONFIG_DRM_PANEL_LVDS_TV_KUNIT_TEST := m
export CONFIG_DRM_LVDS_SPLITTER_KUNIT_TEST := $(CONFIG_DRM_LVDS_SPLITTER)
export CONFIG_BACKLIGHT_LG_TV_KUNIT_TEST := $(CONFIG_BACKLIGHT_LG_TV)
subdir-ccflags-y += $(addprefix -I$(src)/,$(lvds-tv-drivers))
obj-m += kunit/ rig/module/
endif
