/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What an LVDS TV panel tells the backlight unit built into it, beyond the
 * on and off that the backlight class can express.
 */

#ifndef __DRM_PANEL_LVDS_TV_H__
#define __DRM_PANEL_LVDS_TV_H__

#include <linux/ktime.h>

struct backlight_device;
struct notifier_block;

/**
 * enum lvds_tv_backlight_action - why a backlight unit is notified
 * @LVDS_TV_BACKLIGHT_STANDBY: the panel is powering up. The unit should get
 *	ready, without blocking, and stay dark until backlight_enable().
 * @LVDS_TV_BACKLIGHT_RELEASE: the backlight is disabled and not needed soon
 */
enum lvds_tv_backlight_action {
	LVDS_TV_BACKLIGHT_STANDBY,
	LVDS_TV_BACKLIGHT_RELEASE,
};

/**
 * struct lvds_tv_backlight_notice - the data of a notification
 * @backlight: the unit that is meant
 * @refresh_hz: the panel's frame rate
 * @dark_since: now, on CLOCK_BOOTTIME. On release, a unit that went dark
 *	earlier stores when, which shortens the panel's wait.
 */
struct lvds_tv_backlight_notice {
	struct backlight_device *backlight;
	unsigned int refresh_hz;
	ktime_t dark_since;
};

int lvds_tv_register_backlight_notifier(struct notifier_block *nb);
void lvds_tv_unregister_backlight_notifier(struct notifier_block *nb);

#endif
