// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's backlight, which the worker lights long after the commit has returned.
 *
 * The backlight class has three reasons to be dark. User space can take two of them
 * away: bl_power by a write, and BL_CORE_FBBLANK by unblanking the framebuffer. So
 * whenever the panel has no valid data, we also set the third, BL_CORE_SUSPENDED.
 */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/timekeeping.h>

#include <drm/panel_lvds_tv.h>

#include "lvds-tv.h"

/*
 * The value of bl_power from the commit until the backlight is due. Any value but 0
 * means dark, and user space writes 1 or 4 for that. The backlight class does not
 * tell us of a write, so this is how we see afterwards that there was one.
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

/* Returns when the backlight last gave light, on CLOCK_MONOTONIC. */
static ktime_t lvds_tv_backlight_notify(struct lvds_tv *tv, enum lvds_tv_backlight_action action)
{
	struct lvds_tv_backlight_notice notice = {
		.backlight = tv->backlight,
		.frame_us = lvds_tv_frame_us(&tv->mode),
	};
	ktime_t now = ktime_get();
	ktime_t boottime = ktime_mono_to_any(now, TK_OFFS_BOOT);

	notice.dark_since = boottime;
	blocking_notifier_call_chain(&lvds_tv_backlight_chain, action, &notice);

	/* If CLOCK_BOOTTIME jumped during the call, the answer may lie in the future. */
	return min(ktime_add(now, ktime_sub(notice.dark_since, boottime)), ktime_get());
}

/* Has a backlight unit get ready or stay ready, since it will be needed soon. */
ktime_t lvds_tv_backlight_get_ready(struct lvds_tv *tv)
{
	return lvds_tv_backlight_notify(tv, LVDS_TV_BACKLIGHT_STANDBY);
}

/* Lets a backlight unit power down. */
ktime_t lvds_tv_backlight_release(struct lvds_tv *tv)
{
	return lvds_tv_backlight_notify(tv, LVDS_TV_BACKLIGHT_RELEASE);
}

/* As with any panel, the commit overrules what was written to bl_power before it. */
void lvds_tv_backlight_mark_pending(struct lvds_tv *tv)
{
	struct backlight_device *backlight = tv->backlight;

	if (!backlight)
		return;

	mutex_lock(&backlight->ops_lock);
	if (backlight_is_blank(backlight)) {
		backlight->props.power = LVDS_TV_BACKLIGHT_PENDING;
		backlight->props.state |= BL_CORE_SUSPENDED;
	}
	mutex_unlock(&backlight->ops_lock);
}

/* Lights the backlight, unless user space has switched it off since the commit. */
int lvds_tv_backlight_on(struct lvds_tv *tv)
{
	struct backlight_device *backlight = tv->backlight;
	int ret = 0;

	if (!backlight)
		return 0;

	mutex_lock(&backlight->ops_lock);
	backlight->props.state &= ~BL_CORE_SUSPENDED;
	if (backlight->props.power == LVDS_TV_BACKLIGHT_PENDING ||
	    backlight->props.power == BACKLIGHT_POWER_ON)
		ret = backlight_enable(backlight);
	else
		backlight->props.state &= ~BL_CORE_FBBLANK;
	mutex_unlock(&backlight->ops_lock);

	return lvds_tv_log_failure(tv, ret, "backlight", true);
}

int lvds_tv_backlight_off(struct lvds_tv *tv)
{
	struct backlight_device *backlight = tv->backlight;
	int ret;

	if (!backlight)
		return 0;

	mutex_lock(&backlight->ops_lock);
	backlight->props.state |= BL_CORE_SUSPENDED;
	ret = backlight_disable(backlight);
	mutex_unlock(&backlight->ops_lock);

	return lvds_tv_log_failure(tv, ret, "backlight", false);
}

/* The backlight's own resume may have cleared BL_CORE_SUSPENDED. */
void lvds_tv_backlight_resume(struct lvds_tv *tv)
{
	struct backlight_device *backlight = tv->backlight;

	if (!backlight || tv->state.lit)
		return;

	mutex_lock(&backlight->ops_lock);
	backlight->props.state |= BL_CORE_SUSPENDED;
	mutex_unlock(&backlight->ops_lock);
}

/* The backlight stays dark by bl_power, and the next driver can light it. */
static void lvds_tv_backlight_put(void *data)
{
	struct backlight_device *backlight = data;

	mutex_lock(&backlight->ops_lock);
	backlight->props.state &= ~BL_CORE_SUSPENDED;
	mutex_unlock(&backlight->ops_lock);
}

int lvds_tv_backlight_get(struct lvds_tv *tv)
{
	struct device *dev = tv->panel.dev;

	tv->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(tv->backlight))
		return dev_err_probe(dev, PTR_ERR(tv->backlight), "cannot get backlight\n");
	if (!tv->backlight)
		return 0;

	return devm_add_action_or_reset(dev, lvds_tv_backlight_put, tv->backlight);
}
