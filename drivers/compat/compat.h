/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Gives older kernels the mainline API that the drivers are written against.
 * Force-included out of tree; features.mk sets the HAVE_ macros.
 */

#ifndef LVDS_TV_COMPAT_H
#define LVDS_TV_COMPAT_H

#include "compat-linux-5.h"
#include "compat-panel.h"
#include "compat-bridge.h"

#include <linux/backlight.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/slab.h>

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON	FB_BLANK_UNBLANK
#define BACKLIGHT_POWER_OFF	FB_BLANK_POWERDOWN
#endif

#ifdef HAVE_BACKLIGHT_FB_BLANK
/* Leaves only the two reasons for dark that mainline has, and that the drivers undo. */
static inline int compat_backlight_disable(struct backlight_device *backlight)
{
	int ret = backlight_disable(backlight);

	if (backlight)
		backlight->props.fb_blank = FB_BLANK_UNBLANK;

	return ret;
}

#define backlight_disable	compat_backlight_disable
#endif

#if !defined(HAVE_DEV_FROM_FWNODE) && !defined(get_dev_from_fwnode)
#define get_dev_from_fwnode(fwnode)	get_device((fwnode)->dev)
#endif

#ifndef kthread_run_worker
#define kthread_run_worker	kthread_create_worker
#endif

#ifndef kzalloc_obj
#define kzalloc_obj(object)	kzalloc(sizeof(object), GFP_KERNEL)
#endif

#ifndef HAVE_OF_PROPERTY_PRESENT
#define of_property_present	of_property_read_bool
#endif

#ifndef HAVE_PWM_MIGHT_SLEEP
#define pwm_apply_might_sleep	pwm_apply_state
#endif

/* The cases are then only numbered. */
#ifndef HAVE_KUNIT_PARAM_DESC
#define KUNIT_ARRAY_PARAM_DESC(name, array, ...)	KUNIT_ARRAY_PARAM(name, array, NULL)
#endif

#ifdef HAVE_BARE_NAMESPACE
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(name)	MODULE_INFO(import_ns, name)
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif
