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

define LVDS_TV_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) $(TARGET_CONFIGURE_OPTS) -C $(@D) board-tools
endef

define LVDS_TV_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 0755 -t $(TARGET_DIR)/usr/bin \
		$(@D)/out/bin/lvds-tv-card $(@D)/out/bin/lvds-tv-report
endef

$(eval $(kernel-module))
$(eval $(generic-package))
