# SPDX-License-Identifier: GPL-2.0-only
# Out of tree there is no Kconfig to keep dependencies, so they are checked here.
# dkms.conf repeats what a default build needs, to skip a kernel that would fail.

lvds-tv-needs := OF GPIOLIB REGULATOR BACKLIGHT_CLASS_DEVICE DRM DRM_PANEL \
		 DRM_PANEL_BRIDGE DRM_KMS_HELPER
ifeq ($(CONFIG_DRM_PANEL_LVDS_TV_GENERIC),y)
lvds-tv-needs += VIDEOMODE_HELPERS
endif
ifneq ($(CONFIG_BACKLIGHT_LG_TV),n)
lvds-tv-needs += PWM
endif
ifeq ($(CONFIG_LVDS_TV_KUNIT_TEST),m)
lvds-tv-needs += KUNIT OF_DYNAMIC
endif

lvds-tv-lacks := $(strip $(foreach option,$(lvds-tv-needs),$(if $(CONFIG_$(option)),,CONFIG_$(option))))

lvds-tv-hint-CONFIG_PWM := Without an LG backlight unit, add CONFIG_BACKLIGHT_LG_TV=n to the make command instead.
lvds-tv-hint-CONFIG_VIDEOMODE_HELPERS := CONFIG_VIDEOMODE_HELPERS has no prompt: CONFIG_DRM_PANEL_LVDS selects it.
lvds-tv-hint-CONFIG_DRM_KMS_HELPER := CONFIG_DRM_KMS_HELPER has no prompt: CONFIG_DRM_LVDS_CODEC selects it.

# "make clean" reads no configuration.
ifdef CONFIG_MODULES
ifneq ($(lvds-tv-lacks),)
$(error This kernel lacks $(lvds-tv-lacks). Enable that and rebuild the kernel. $(foreach option,$(lvds-tv-lacks),$(lvds-tv-hint-$(option))))
endif
endif
