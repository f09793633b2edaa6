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
 * @LVDS_TV_BACKLIGHT_STANDBY: the panel is powering up, or its data may be back in
 *	a moment. The unit should get or stay ready, without blocking, and be
 *	dark until backlight_enable().
 * @LVDS_TV_BACKLIGHT_RELEASE: the backlight is disabled and not needed soon
 */
enum lvds_tv_backlight_action {
	LVDS_TV_BACKLIGHT_STANDBY,
	LVDS_TV_BACKLIGHT_RELEASE,
};

/**
 * struct lvds_tv_backlight_notice - the data of a notification
 * @backlight: the unit that is meant
 * @frame_us: how long one of the panel's frames lasts
 * @dark_since: now, on CLOCK_BOOTTIME. A unit that went dark earlier stores
 *	when, which shortens the panel's wait.
 */
struct lvds_tv_backlight_notice {
	struct backlight_device *backlight;
	u32 frame_us;
	ktime_t dark_since;
};

int lvds_tv_register_backlight_notifier(struct notifier_block *nb);
void lvds_tv_unregister_backlight_notifier(struct notifier_block *nb);

#endif
