################################################################################
#
# lvds-tv
#
################################################################################

LVDS_TV_SITE = $(BR2_EXTERNAL_LVDS_TV_PATH)/../../..
LVDS_TV_SITE_METHOD = local
LVDS_TV_LICENSE = GPL-2.0
LVDS_TV_LICENSE_FILES = COPYING

# The last two drivers select helpers that have no prompt.
define LVDS_TV_LINUX_CONFIG_FIXUPS
	$(foreach option,OF GPIOLIB REGULATOR PWM BACKLIGHT_CLASS_DEVICE DRM \
		DRM_LVDS_CODEC DRM_PANEL_LVDS, \
		$(call KCONFIG_ENABLE_OPT,CONFIG_$(option))$(sep))
endef

$(eval $(kernel-module))
$(eval $(generic-package))
