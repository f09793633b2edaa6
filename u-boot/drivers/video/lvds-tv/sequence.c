// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence.
 *
 *	     probe          the controller's          cyclic
 *	OFF -------> POWERED ---------------> SETTLING ------> LIT
 *	                      probe is over           callback
 *
 * Only probe and the power-down make the boot wait. As in Linux, a minimum counts
 * from the supply's slowest rise.
 */

#include <backlight.h>
#include <dm.h>
#include <time.h>
#include <dm/device-internal.h>
#include <linux/delay.h>
#include <power/regulator.h>

#include "lvds-tv.h"

/* How often the cyclic callback looks at the time. */
#define LVDS_TV_POLL_US			500
/* udelay() serves the watchdog and other panels only as it starts, so none is longer. */
#define LVDS_TV_LONGEST_DELAY_US	5000
/* Assumed, as in Linux: long enough for any logic input. */
#define LVDS_TV_RESET_US		1000

static void lvds_tv_wait_until(u64 time)
{
	u64 now;

	for (now = get_timer_us(0); now <= time; now = get_timer_us(0))
		udelay(min_t(u64, time - now + 1, LVDS_TV_LONGEST_DELAY_US));
}

static void lvds_tv_wait(u32 us)
{
	lvds_tv_wait_until(get_timer_us(0) + us);
}

static void lvds_tv_light(struct lvds_tv *tv)
{
	int ret;

	tv->step = LVDS_TV_LIT;
	if (!tv->backlight)
		return;

	/* Once it is probed it may give light even after an error, so it counts as lit. */
	ret = device_probe(tv->backlight);
	if (ret)
		tv->step = LVDS_TV_LEFT_DARK;
	else
		ret = backlight_enable(tv->backlight);
	if (ret)
		lvds_tv_say(tv, "cannot switch the backlight on (error %d)", ret);
}

static void lvds_tv_poll(struct cyclic_info *cyclic)
{
	struct lvds_tv *tv = container_of(cyclic, struct lvds_tv, cyclic);
	bool controller_runs = device_active(tv->controller);

	if (tv->step == LVDS_TV_POWERED && !controller_runs) {
		lvds_tv_say(tv, "powering down, since %s failed to start", tv->controller->name);
		device_remove(tv->dev, DM_REMOVE_NORMAL);
	} else if (tv->step == LVDS_TV_SETTLING && controller_runs &&
		   get_timer_us(tv->data_on) > tv->desc.delay.data_to_backlight.min) {
		lvds_tv_light(tv);
	}
}

/* Returns when the regulator's voltage is up. */
static int lvds_tv_enable_supply(struct lvds_tv *tv)
{
	u32 ramp_us = dev_read_u32_default(tv->supply, "regulator-enable-ramp-delay", 0);
	u32 startup_us = dev_read_u32_default(tv->supply, "startup-delay-us", 0);
	u32 rise_us = max3(tv->desc.delay.supply_rise.max, ramp_us, startup_us);
	int ret;

	ret = regulator_set_enable_if_allowed(tv->supply, true);
	if (ret)
		return ret;

	/* That driver has waited this part itself. */
	if (device_is_compatible(tv->supply, "regulator-fixed"))
		rise_us -= startup_us;
	lvds_tv_wait(rise_us);

	return 0;
}

/* Returns when the panel's voltage is up, with its enable pin active. */
static int lvds_tv_switch_on(struct lvds_tv *tv)
{
	bool supply_is_off = tv->supply && regulator_get_enable(tv->supply) <= 0;
	bool has_enable = dm_gpio_is_valid(&tv->pins[LVDS_TV_PIN_ENABLE][0]);
	u32 off_us = tv->desc.delay.off_time.min;
	int ret = 0;

	/* The power may have gone off only as this probe began, so the whole time is due. */
	if (supply_is_off)
		off_us = max_t(u32, off_us, dev_read_u32_default(tv->supply, "off-on-delay-us", 0));
	if (supply_is_off || has_enable)
		lvds_tv_wait(off_us);

	if (supply_is_off)
		ret = lvds_tv_enable_supply(tv);
	else if (tv->supply)
		ret = regulator_set_enable_if_allowed(tv->supply, true);
	if (ret)
		return ret;

	ret = lvds_tv_set_pin(tv, LVDS_TV_PIN_ENABLE, true);
	if (ret)
		return ret;

	/* If the regulator was on already, the enable pin is the panel's switch. */
	if (!supply_is_off)
		lvds_tv_wait(tv->desc.delay.supply_rise.max);
	tv->supply_up = get_timer_us(0);

	return 0;
}

static int lvds_tv_pulse_reset(struct lvds_tv *tv)
{
	int ret;

	if (!dm_gpio_is_valid(&tv->pins[LVDS_TV_PIN_RESET][0]))
		return 0;

	ret = lvds_tv_set_pin(tv, LVDS_TV_PIN_RESET, true);
	if (ret)
		return ret;

	lvds_tv_wait(LVDS_TV_RESET_US);

	return lvds_tv_set_pin(tv, LVDS_TV_PIN_RESET, false);
}

/* If a pin stays high the supply stays on, since no input may be high without it. */
static int lvds_tv_cut(struct lvds_tv *tv)
{
	int ret = lvds_tv_lower_pins(tv);

	if (ret || !tv->supply)
		return ret;

	return regulator_set_enable_if_allowed(tv->supply, false);
}

/* Returns when the data may start. */
int lvds_tv_power_up(struct lvds_tv *tv)
{
	int ret;

	ret = lvds_tv_switch_on(tv);
	if (!ret)
		ret = lvds_tv_raise_option_pins(tv);
	if (!ret)
		ret = lvds_tv_pulse_reset(tv);
	if (ret) {
		lvds_tv_cut(tv);
		return lvds_tv_refuse(tv, "cannot switch its supply or a pin (error %d)", ret);
	}

	lvds_tv_wait_until(tv->supply_up + tv->desc.delay.supply_to_data.min);
	tv->step = LVDS_TV_POWERED;
	cyclic_register(&tv->cyclic, lvds_tv_poll, LVDS_TV_POLL_US, tv->dev->name);

	return 0;
}

/* Returns at once, and leaves the backlight to the cyclic callback. */
void lvds_tv_begin_data(struct lvds_tv *tv)
{
	u32 longest_us = tv->desc.delay.supply_to_data.max;
	u32 took_us = get_timer_us(tv->supply_up);

	tv->data_on = get_timer_us(0);
	tv->step = LVDS_TV_SETTLING;

	if (longest_us && took_us > longest_us)
		lvds_tv_say(tv,
			    "the data came up to %u ms after the supply, but %u are allowed: %s is too slow to start",
			    DIV_ROUND_UP(took_us, US_PER_MS), longest_us / US_PER_MS,
			    tv->controller->name);
}

/* Returns when the data may stop. */
static int lvds_tv_go_dark(struct lvds_tv *tv)
{
	int ret;

	ret = backlight_set_brightness(tv->backlight, BACKLIGHT_OFF);
	if (ret)
		return ret;

	lvds_tv_wait(tv->desc.delay.backlight_to_data_off.min);

	return 0;
}

/* Whether removing the controller stops its data. U-Boot has no other way to. */
bool lvds_tv_can_stop_data(struct lvds_tv *tv)
{
	const struct driver *driver = tv->controller->driver;

	/* The AM62's driver has that flag when its remove method leaves the picture on. */
	return driver->remove && !(driver->flags & DM_FLAG_LEAVE_PD_ON);
}

static int lvds_tv_stop_data(struct lvds_tv *tv)
{
	int ret;

	if (!lvds_tv_can_stop_data(tv))
		return -EOPNOTSUPP;

	ret = device_remove(tv->controller, DM_REMOVE_NORMAL);
	if (ret)
		return ret;

	lvds_tv_wait(tv->desc.delay.data_off_to_supply_off.min);

	return 0;
}

/* Goes no further than a step that fails, since each later one would harm the panel. */
void lvds_tv_power_down(struct lvds_tv *tv)
{
	enum lvds_tv_step step = tv->step;
	int ret = 0;

	/* Removing the controller leads here again if the panel is its child. */
	if (step == LVDS_TV_OFF)
		return;

	tv->step = LVDS_TV_OFF;
	cyclic_unregister(&tv->cyclic);

	if (step == LVDS_TV_LIT && tv->backlight)
		ret = lvds_tv_go_dark(tv);
	if (ret) {
		lvds_tv_say(tv, "stays on: cannot switch the backlight off (error %d)", ret);
		return;
	}

	if (step != LVDS_TV_POWERED && lvds_tv_stop_data(tv)) {
		lvds_tv_say(tv, "stays powered: the driver of %s cannot stop the data",
			    tv->controller->name);
		return;
	}

	ret = lvds_tv_cut(tv);
	if (ret)
		lvds_tv_say(tv, "stays powered: cannot switch its supply or a pin (error %d)", ret);
}
