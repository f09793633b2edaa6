# SPDX-License-Identifier: GPL-2.0-only
# What the panel's module gets out of tree. Its Kbuild includes this file, so paths
# start in drivers/gpu/drm/panel/. wrapped.h says how a -D here wraps a function.
include $(src)/../../../compat/features.mk

# Inside the tree of a kernel before 6.10, $(src) is a relative path.
ifeq ($(KBUILD_EXTMOD),)
CFLAGS_lvds-tv/trace.o += -I$(srctree)/$(src)/lvds-tv
endif

ifeq ($(filter -DHAVE_PANEL_FOLLOWERS,$(lvds-tv-features)),)
panel-lvds-tv-y := $(filter-out lvds-tv/followers.o,$(panel-lvds-tv-y)) \
		   ../../../compat/panel-lvds-tv-no-followers.o
endif

ifeq ($(VERSION),5)
panel-lvds-tv-y += ../../../compat/panel-lvds-tv-old-regulators.o
CFLAGS_lvds-tv/of-supply.o := -Dlvds_tv_of_parse_supply=lvds_tv_mainline_parse_supply
endif

# Older kernels start the CRTC before they prepare the panel, so more sources are early.
# No header shows that order. devm_drm_bridge_alloc() stands in for it, since that was
# added just before the order changed.
ifeq ($(filter -DHAVE_BRIDGE_ALLOC,$(lvds-tv-features)),)
panel-lvds-tv-y += ../../../compat/panel-lvds-tv-old-sources.o
CFLAGS_lvds-tv/sources.o := -Dlvds_tv_find_source=lvds_tv_mainline_find_source
endif

# The reader of vendor spellings takes the place of these two functions, and calls them.
CFLAGS_lvds-tv/of.o := -Dlvds_tv_of_parse=lvds_tv_mainline_parse
CFLAGS_lvds-tv/generic/node.o := -Dlvds_tv_of_reads=lvds_tv_mainline_reads

ifeq ($(CONFIG_DRM_PANEL_LVDS_TV_GENERIC),y)
panel-lvds-tv-y += ../../../compat/panel-lvds-tv-vendor.o
else
panel-lvds-tv-y += ../../../compat/panel-lvds-tv-no-vendor.o
endif
