// SPDX-License-Identifier: GPL-2.0-only
/* The panel's backlight, which is lit from a timer and not from the commit. */

#include <linux/backlight.h>
#include <linux/export.h>

#include "panel-lvds-tv.h"

/*
 * The value of bl_power from the commit until the backlight is due. Like any but
 * 0 it means dark. User space writes 1 or 4 for that, and the class calls nobody
 * about a write, so this is how we can tell afterwards that there was one.
 */
#define LVDS_TV_BACKLIGHT_PENDING	3

static BLOCKING_NOTIFIER_HEAD(lvds_tv_backlight_chain);

/**
 * lvds_tv_register_backlight_notifier - hear when a panel needs its backlight
 * @nb: called, in a context that may sleep, with an
 *	&enum lvds_tv_backlight_action and a &struct lvds_tv_backlight_notice
 *
 * Return: 0, or a negative error code.
 */
int lvds_tv_register_backlight_notifier(struct notifier_block *nb)
{
	return blocking_notifier_chain_register(&lvds_tv_backlight_chain, nb);
}
EXPORT_SYMBOL_GPL(lvds_tv_register_backlight_notifier);

/**
 * lvds_tv_unregister_backlight_notifier - stop hearing from the panels
 * @nb: what lvds_tv_register_backlight_notifier() was given
 */
void lvds_tv_unregister_backlight_notifier(struct notifier_block *nb)
{
	blocking_notifier_chain_unregister(&lvds_tv_backlight_chain, nb);
}
EXPORT_SYMBOL_GPL(lvds_tv_unregister_backlight_notifier);

static ktime_t lvds_tv_backlight_notify(struct lvds_tv *tv, enum lvds_tv_backlight_action action)
{
	struct lvds_tv_backlight_notice notice = {
		.backlight = tv->backlight,
		.frame_us = lvds_tv_frame_us(&tv->mode),
		.dark_since = ktime_get_boottime(),
	};

	blocking_notifier_call_chain(&lvds_tv_backlight_chain, action, &notice);

	return notice.dark_since;
}

void lvds_tv_backlight_standby(struct lvds_tv_sequence *seq)
{
	lvds_tv_backlight_notify(sequence_to_lvds_tv(seq), LVDS_TV_BACKLIGHT_STANDBY);
}

ktime_t lvds_tv_backlight_release(struct lvds_tv_sequence *seq, bool pause)
{
	return lvds_tv_backlight_notify(sequence_to_lvds_tv(seq), pause ?
					LVDS_TV_BACKLIGHT_STANDBY : LVDS_TV_BACKLIGHT_RELEASE);
}

/* As with any panel, the commit overrules what was written to bl_power before it. */
void lvds_tv_backlight_mark_pending(struct backlight_device *backlight)
{
	if (!backlight)
		return;

	mutex_lock(&backlight->ops_lock);
	if (backlight_is_blank(backlight))
		backlight->props.power = LVDS_TV_BACKLIGHT_PENDING;
	mutex_unlock(&backlight->ops_lock);
}

/* Ends our blanking, but keeps what was written to bl_power since the commit. */
int lvds_tv_backlight_light(struct backlight_device *backlight)
{
	int ret = 0;

	if (!backlight)
		return 0;

	mutex_lock(&backlight->ops_lock);
	if (backlight->props.power == LVDS_TV_BACKLIGHT_PENDING ||
	    backlight->props.power == BACKLIGHT_POWER_ON)
		ret = backlight_enable(backlight);
	else
		backlight->props.state &= ~BL_CORE_FBBLANK;
	mutex_unlock(&backlight->ops_lock);

	return ret;
}

int lvds_tv_backlight_darken(struct backlight_device *backlight)
{
	int ret;

	if (!backlight)
		return 0;

	mutex_lock(&backlight->ops_lock);
	ret = backlight_disable(backlight);
	mutex_unlock(&backlight->ops_lock);

	return ret;
}
