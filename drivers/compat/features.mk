# SPDX-License-Identifier: GPL-2.0-only
# Looks for features in the target's headers. Versions tell too little, since
# stable and vendor trees backport.

# $(call lvds-tv-have,NAME,header,pattern)
lvds-tv-have = $(shell grep -qsE '$(3)' $(srctree)/include/$(2) && echo -DHAVE_$(1))

lvds-tv-features := \
	$(call lvds-tv-have,BRIDGE_ALLOC,drm/drm_bridge.h,devm_drm_bridge_alloc) \
	$(call lvds-tv-have,BRIDGE_PUT,drm/drm_bridge.h,void drm_bridge_put) \
	$(call lvds-tv-have,BRIDGE_FIND_AND_GET,drm/drm_bridge.h,of_drm_find_and_get_bridge) \
	$(call lvds-tv-have,BRIDGE_CREATE_STATE,drm/drm_bridge.h,\*atomic_create_state) \
	$(call lvds-tv-have,BRIDGE_ATTACH_ENCODER,drm/drm_bridge.h,\*attach.*struct drm_encoder) \
	$(call lvds-tv-have,BRIDGE_OLD_STATE,drm/drm_bridge.h,struct drm_bridge_state \*old_bridge_state) \
	$(call lvds-tv-have,ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit ) \
	$(call lvds-tv-have,PANEL_ALLOC,drm/drm_panel.h,devm_drm_panel_alloc) \
	$(call lvds-tv-have,PANEL_DEVM_ADD,drm/drm_panel.h,devm_drm_panel_add.struct) \
	$(call lvds-tv-have,PANEL_TRACKING,drm/drm_panel.h,bool prepared;) \
	$(call lvds-tv-have,PANEL_FOLLOWERS,drm/drm_panel.h,struct list_head followers;) \
	$(call lvds-tv-have,PANEL_TIMINGS,drm/drm_panel.h,\*get_timings) \
	$(call lvds-tv-have,PANEL_BRIDGE_TYPED,drm/drm_bridge.h,devm_drm_panel_bridge_add_typed) \
	$(call lvds-tv-have,BACKLIGHT_FB_BLANK,linux/backlight.h,int fb_blank;) \
	$(call lvds-tv-have,OF_PANEL_ORIENTATION,drm/drm_of.h,drm_of_get_panel_orientation) \
	$(call lvds-tv-have,DEV_FROM_FWNODE,linux/device.h,get_dev_from_fwnode) \
	$(call lvds-tv-have,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup) \
	$(call lvds-tv-have,OF_PROPERTY_PRESENT,linux/of.h,of_property_present) \
	$(call lvds-tv-have,PWM_MIGHT_SLEEP,linux/pwm.h,pwm_apply_might_sleep) \
	$(call lvds-tv-have,KUNIT_PARAM_DESC,kunit/test.h,KUNIT_ARRAY_PARAM_DESC) \
	$(call lvds-tv-have,BARE_NAMESPACE,linux/module.h,import_ns. __stringify) \
	$(call lvds-tv-have,STR_ON_OFF,linux/string_*.h,str_on_off) \
	$(call lvds-tv-have,PLAIN_PM_OPS,linux/pm.h,_DEFINE_DEV_PM_OPS) \
	$(call lvds-tv-have,OF_DATA_MAPPING,drm/drm_of.h,drm_of_lvds_get_data_mapping) \
	$(call lvds-tv-have,BRIDGE_DEVM_ADD,drm/drm_bridge.h,devm_drm_bridge_add) \
	$(call lvds-tv-have,OF_GET_BRIDGE,drm/drm_bridge.h,devm_drm_of_get_bridge) \
	$(call lvds-tv-have,BRIDGE_IS_PANEL,drm/drm_bridge.h,drm_bridge_is_panel) \
	$(call lvds-tv-have,PANEL_ORIENTATION_HOOK,drm/drm_panel.h,\*get_orientation)

# See rockchip-logo.h. No public header shows this. A kernel's headers package has
# the list of symbols, and a tree that is not built yet has the driver's own header.
ifdef CONFIG_DRM_PANEL_SIMPLE
lvds-tv-features += $(shell grep -qsw panel_simple_loader_protect \
	$(objtree)/Module.symvers $(KBUILD_EXTRA_SYMBOLS) \
	$(srctree)/drivers/gpu/drm/panel/panel-simple.h && echo -DHAVE_PANEL_SIMPLE_CAST)
endif
