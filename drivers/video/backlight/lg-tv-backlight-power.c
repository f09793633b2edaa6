// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order is supply, dimming signal, ON, and the reverse. Going down is done at
 * once, with its one short wait; going up takes the steps that are due and leaves
 * the rest to a timer.
 *
 * The times are on CLOCK_MONOTONIC. CLOCK_BOOTTIME can jump by a whole sleep in the
 * middle of a resume, which would end a wait that has just begun.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "lg-tv-backlight.h"

#define LG_TV_POLL_MS		1000
/* Going down cannot be called off, so a failed step is tried again. */
#define LG_TV_OFF_ATTEMPTS	3

/* Whether a time has come. If not, sets the timer for it. */
static bool lg_tv_reached(struct lg_tv *lg, ktime_t time)
{
	if (!ktime_before(ktime_get(), time))
		return true;

	hrtimer_start(&lg->timer, time, HRTIMER_MODE_ABS);

	return false;
}

/* Drops the lock, since a regulator's ramp blocks. Only the worker leaves OFF. */
static int lg_tv_raise_supply(struct lg_tv *lg)
{
	bool was_up;
	int ret;

	/* ON may have been stuck when the supply went off. */
	ret = gpiod_direction_output(lg->on_pin, 0);
	if (ret)
		return lg_tv_edge(lg, ret, "off");

	mutex_unlock(&lg->lock);
	was_up = regulator_is_enabled(lg->supply) > 0;
	ret = regulator_enable(lg->supply);
	mutex_lock(&lg->lock);
	if (ret)
		return lg_tv_edge(lg, ret, "supply-on");

	lg->step = LG_TV_SUPPLIED;

	/* A supply that is always on, or shared, has long been up. */
	if (was_up && !READ_ONCE(lg->supply_was_cut))
		return lg_tv_edge(lg, 0, "found-powered");

	WRITE_ONCE(lg->supply_was_cut, false);
	lg->supply_up = ktime_add_ms(ktime_get(), lg->unit->rise_ms);

	return lg_tv_edge(lg, 0, "supply-on");
}

static int lg_tv_set_on(struct lg_tv *lg, bool on)
{
	int ret = lg_tv_edge(lg, gpiod_direction_output(lg->on_pin, on), on ? "on" : "off");

	if (!ret) {
		lg->on_changed = ktime_get();
		lg->fault_logged = false;
		lg->signal_unknown = false;
	}

	return ret;
}

/* Only a figure shows which edges the datasheets' 10 ms span, so they are kept both ways. */
static void lg_tv_wait_after_off(struct lg_tv *lg)
{
	s64 us = ktime_us_delta(ktime_add_ms(lg->on_changed, lg->unit->dimming_ms),
				ktime_get()) + 1;

	if (us > 0)
		usleep_range(us, us + 100);
}

static int lg_tv_step_down(struct lg_tv *lg)
{
	int ret;

	switch (lg->step) {
	case LG_TV_LIT:
		return lg_tv_set_on(lg, false);
	case LG_TV_DIMMING:
		lg_tv_wait_after_off(lg);
		return lg_tv_edge(lg, lg_tv_stop_signal(lg), "dimming-off");
	default:
		ret = regulator_disable(lg->supply);
		return lg_tv_edge(lg, ret, ret || READ_ONCE(lg->supply_was_cut) ?
				  "supply-off" : "supply-left-on");
	}
}

/* On the way to OFF a stuck signal is passed over: without supply it is dark too. */
static int lg_tv_go_down(struct lg_tv *lg, enum lg_tv_step target)
{
	while (lg->step > target) {
		int ret, attempts = LG_TV_OFF_ATTEMPTS;

		do {
			ret = lg_tv_step_down(lg);
		} while (ret && --attempts);

		if (ret && (target != LG_TV_OFF || lg->step == LG_TV_SUPPLIED))
			return ret;
		lg->step--;
	}

	return 0;
}

/* Takes the steps that are due, from SUPPLIED on. */
static int lg_tv_go_up(struct lg_tv *lg, enum lg_tv_step target)
{
	const struct lg_tv_unit *unit = lg->unit;
	int ret;

	if (target < LG_TV_DIMMING ||
	    (lg->step == LG_TV_SUPPLIED && !lg_tv_reached(lg, lg->supply_up)))
		return 0;

	ret = lg_tv_start_signal(lg);
	if (ret)
		return ret;

	if (lg->step == LG_TV_SUPPLIED) {
		lg->dimming_since = ktime_get();
		lg->step = LG_TV_DIMMING;
	}

	if (lg->step == target ||
	    !lg_tv_reached(lg, max(ktime_add_ms(lg->supply_up, unit->supply_ms),
				   ktime_add_ms(lg->dimming_since, unit->dimming_ms))))
		return 0;

	ret = lg_tv_set_on(lg, true);
	if (ret)
		return ret;

	lg->step = LG_TV_LIT;
	/* The unit forgets it with the supply. An error is no reason for dark. */
	lg_tv_send_dimming(lg, &lg->dimming);

	return 0;
}

static void lg_tv_read_status(struct lg_tv *lg)
{
	int level = gpiod_get_value_cansleep(lg->status_pin);
	bool fault = level == lg->unit->fault_level;
	char *env[2] = { };

	if (level < 0 || fault == lg->fault)
		return;

	lg->fault = fault;
	if (fault && !lg->fault_logged) {
		lg->fault_logged = true;
		dev_err(lg->dev, "the unit reports a fault: check its 24 V supply, cables and lamps\n");
	}

	env[0] = fault ? "BACKLIGHT_FAULT=1" : "BACKLIGHT_FAULT=0";
	sysfs_notify(&lg->dev->kobj, NULL, "fault");
	kobject_uevent_env(&lg->backlight->dev.kobj, KOBJ_CHANGE, env);
}

static enum lg_tv_step lg_tv_target(const struct lg_tv *lg)
{
	if (lg->halted || !(lg->unblanked || lg->standby))
		return LG_TV_OFF;

	/* Brightness 0 keeps the supply, so that the light can come back at once. */
	if (!lg->brightness)
		return LG_TV_SUPPLIED;

	return lg->unblanked ? LG_TV_LIT : LG_TV_DIMMING;
}

/**
 * lg_tv_update - move towards what is wanted, without waiting
 * @lg: the unit, locked
 *
 * Return: 0, or the error of a step that failed. The next call tries again.
 */
int lg_tv_update(struct lg_tv *lg)
{
	enum lg_tv_step target = lg_tv_target(lg);
	int ret;

	lockdep_assert_held(&lg->lock);
	hrtimer_cancel(&lg->timer);

	if (lg->step == LG_TV_OFF && target != LG_TV_OFF) {
		queue_work(system_highpri_wq, &lg->work);
		return 0;
	}

	ret = lg_tv_go_down(lg, target);
	if (ret)
		return ret;

	ret = lg_tv_go_up(lg, target);
	if (ret || lg->step != LG_TV_LIT ||
	    !lg_tv_reached(lg, ktime_add_ms(lg->on_changed, lg->unit->starting_ms)))
		return ret;

	if (lg->status_pin)
		lg_tv_read_status(lg);

	/* The link has no reply, so only repeating a frame mends one that was lost. */
	if (ktime_ms_delta(ktime_get(), lg->dimming_sent) >= LG_TV_POLL_MS)
		lg_tv_send_dimming(lg, &lg->dimming);

	if (lg->spi || lg->poll_status)
		hrtimer_start(&lg->timer,
			      ktime_add_ms(lg->spi ? lg->dimming_sent : ktime_get(),
					   LG_TV_POLL_MS), HRTIMER_MODE_ABS);

	/* Again, as the warm-up may have ended only a moment ago. */
	return lg_tv_start_signal(lg);
}

void lg_tv_work(struct work_struct *work)
{
	struct lg_tv *lg = container_of(work, struct lg_tv, work);

	mutex_lock(&lg->lock);
	if (lg->step != LG_TV_OFF || lg_tv_target(lg) == LG_TV_OFF || !lg_tv_raise_supply(lg))
		lg_tv_update(lg);
	mutex_unlock(&lg->lock);
}

/* A regulator with no switch says that it is on, whatever its parent does. */
static bool lg_tv_supply_may_lie(struct lg_tv *lg)
{
	struct device_node *np = of_parse_phandle(lg->dev->of_node, "power-supply", 0);
	bool may_lie = of_property_present(np, "vin-supply") &&
		       !of_property_present(np, "regulator-always-on");

	of_node_put(np);

	return may_lie;
}

/* Keeps a unit lit that the boot loader lit; makes any other dark. */
int lg_tv_adopt(struct lg_tv *lg)
{
	ktime_t now = ktime_get();
	int ret;

	/* The regulator's own probe may just have switched the supply on. */
	lg->supply_up = ktime_add_ms(now, lg->unit->rise_ms);
	lg->brightness = LG_TV_MAX_BRIGHTNESS;

	lg->supply_was_cut = regulator_is_enabled(lg->supply) <= 0;
	if (lg->supply_was_cut || gpiod_get_value_cansleep(lg->on_pin) <= 0) {
		lg->supply_was_cut |= lg_tv_supply_may_lie(lg);
		ret = gpiod_direction_output(lg->on_pin, 0);
		if (ret)
			return ret;

		return lg_tv_stop_signal(lg);
	}

	/* A pull-up may be all that holds the pin. */
	ret = gpiod_direction_output(lg->on_pin, 1);
	if (ret)
		return ret;

	ret = lg_tv_edge(lg, regulator_enable(lg->supply), "found-lit");
	if (ret)
		return ret;

	lg_tv_adopt_signal(lg);

	/* Taken as started: a second warm-up would flash a dimmed picture. */
	lg->on_changed = ktime_sub_ms(now, lg->unit->starting_ms);
	lg->unblanked = true;
	lg->step = LG_TV_LIT;

	return 0;
}
