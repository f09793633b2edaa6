// SPDX-License-Identifier: GPL-2.0-only
/* The supply, pins, backlight and clock that the sequence runs on. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "panel-lvds-tv.h"

#define CREATE_TRACE_POINTS
#include "panel_lvds_tv_trace.h"

/* How late a wait may end, for the timer core to merge wake-ups. */
#define LVDS_TV_SLACK_US	50

const char *const lvds_tv_fact_names[LVDS_TV_NUM_FACTS] = {
	[LVDS_TV_SUPPLY_TO_DATA] = "supply up to data",
	[LVDS_TV_DATA_TO_LIGHT] = "data to backlight on",
	[LVDS_TV_DARK_TO_STOP] = "backlight off to data off",
	[LVDS_TV_STOP_TO_CUT] = "data off to supply off",
	[LVDS_TV_OFF_TIME] = "supply off to on",
	[LVDS_TV_RISE] = "supply rise",
	[LVDS_TV_TOLERANCE] = "rate tolerance",
	[LVDS_TV_PIXEL_ORDER] = "pixel order",
	[LVDS_TV_PIN_LEVELS] = "pin levels",
};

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

/* Returns since when a released backlight has been dark. */
ktime_t lvds_tv_notify_backlight(struct lvds_tv *tv, enum lvds_tv_backlight_action action)
{
	struct lvds_tv_backlight_notice notice = {
		.backlight = tv->backlight,
		.refresh_hz = drm_mode_vrefresh(&tv->mode),
		.dark_since = ktime_get_boottime(),
	};

	blocking_notifier_call_chain(&lvds_tv_backlight_chain, action, &notice);

	return notice.dark_since;
}

static struct lvds_tv *sequence_to_lvds_tv(struct lvds_tv_sequence *seq)
{
	return container_of(seq, struct lvds_tv, sequence);
}

static ktime_t lvds_tv_now(struct lvds_tv_sequence *seq)
{
	return ktime_get_boottime();
}

/* Not msleep() or fsleep(): either can overshoot by more than a maximum. */
static void lvds_tv_sleep_until(struct lvds_tv_sequence *seq, ktime_t time)
{
	s64 us = ktime_us_delta(time, ktime_get_boottime()) + 1;

	if (us > 0)
		usleep_range(us, us + LVDS_TV_SLACK_US);
}

static void lvds_tv_start_timer(struct lvds_tv_sequence *seq, ktime_t time)
{
	hrtimer_start(&sequence_to_lvds_tv(seq)->timer, time, HRTIMER_MODE_ABS);
}

static int lvds_tv_report(struct lvds_tv *tv, int ret, const char *what, bool on)
{
	if (ret)
		dev_err(tv->panel.dev, "cannot switch %s %s: %pe\n", what,
			on ? "on" : "off", ERR_PTR(ret));

	return ret;
}

static int lvds_tv_set_supply(struct lvds_tv_sequence *seq, bool on)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);
	int ret = on ? regulator_enable(tv->supply) : regulator_disable(tv->supply);

	return lvds_tv_report(tv, ret, "power-supply", on);
}

/* Sets the direction too: the pins of a powered panel were taken as found. */
static int lvds_tv_set_pins(struct lvds_tv_sequence *seq, bool on)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);
	int pin, ret = 0;

	for (pin = 0; pin < ARRAY_SIZE(tv->pins); pin++) {
		bool level = on && lvds_tv_pin_level(&tv->config, pin);

		ret = lvds_tv_report(tv, gpiod_direction_output(tv->pins[pin], level),
				     lvds_tv_pin_names[pin], level) ?: ret;
	}

	return ret;
}

static int lvds_tv_set_backlight(struct lvds_tv_sequence *seq, bool on)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);
	int ret = on ? backlight_enable(tv->backlight) : backlight_disable(tv->backlight);

	return lvds_tv_report(tv, ret, "backlight", on);
}

static ktime_t lvds_tv_dark_since(struct lvds_tv_sequence *seq)
{
	return lvds_tv_notify_backlight(sequence_to_lvds_tv(seq), LVDS_TV_BACKLIGHT_RELEASE);
}

static void lvds_tv_edge(struct lvds_tv_sequence *seq, const char *name)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);

	trace_lvds_tv_edge(tv, atomic_inc_return(&tv->edges), name);
}

/* A slow source is slow every time: report the 1st, 2nd, 4th, 8th... */
static void lvds_tv_overrun(struct lvds_tv_sequence *seq, enum lvds_tv_span span)
{
	if (is_power_of_2(seq->overruns[span]))
		dev_warn(sequence_to_lvds_tv(seq)->panel.dev,
			 "%s took %lld us, allowed is %u: the source or a GPIO is too slow (overrun %u)\n",
			 lvds_tv_fact_names[span], seq->last_us[span],
			 seq->limits_us[span].max, seq->overruns[span]);
}

static const struct lvds_tv_sequence_ops lvds_tv_board_ops = {
	.now = lvds_tv_now,
	.sleep_until = lvds_tv_sleep_until,
	.start_timer = lvds_tv_start_timer,
	.set_supply = lvds_tv_set_supply,
	.set_pins = lvds_tv_set_pins,
	.set_backlight = lvds_tv_set_backlight,
	.dark_since = lvds_tv_dark_since,
	.edge = lvds_tv_edge,
	.overrun = lvds_tv_overrun,
};

static enum hrtimer_restart lvds_tv_timer_expired(struct hrtimer *timer)
{
	queue_work(system_highpri_wq, &container_of(timer, struct lvds_tv, timer)->work);

	return HRTIMER_NORESTART;
}

static void lvds_tv_work(struct work_struct *work)
{
	struct lvds_tv *tv = container_of(work, struct lvds_tv, work);

	mutex_lock(&tv->lock);
	lvds_tv_sequence_timer(&tv->sequence);
	mutex_unlock(&tv->lock);
}

/* Also called from within our own calls to the regulator: takes no mutex. */
static int lvds_tv_supply_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct lvds_tv *tv = container_of(nb, struct lvds_tv, supply_notifier);

	if (event & (REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_DISABLE))
		lvds_tv_sequence_supply_changed(&tv->sequence, event & REGULATOR_EVENT_ENABLE);

	return NOTIFY_OK;
}

static void lvds_tv_board_release(void *data)
{
	struct lvds_tv *tv = data;

	mutex_lock(&tv->lock);
	lvds_tv_sequence_unprepare(&tv->sequence);
	mutex_unlock(&tv->lock);

	hrtimer_cancel(&tv->timer);
	cancel_work_sync(&tv->work);
}

static int lvds_tv_get_pins(struct lvds_tv *tv, bool powered)
{
	struct device *dev = tv->panel.dev;
	unsigned int pin;

	for (pin = 0; pin < LVDS_TV_NUM_PINS; pin++) {
		const char *name = lvds_tv_pin_names[pin];
		void *got;

		if (pin < ARRAY_SIZE(tv->pins)) {
			got = devm_gpiod_get_optional(dev, name,
						      powered ? GPIOD_ASIS : GPIOD_OUT_LOW);
			tv->pins[pin] = got;
		} else {
			got = devm_gpiod_get_array_optional(dev, name, GPIOD_OUT_LOW);
		}
		if (IS_ERR(got))
			return dev_err_probe(dev, PTR_ERR(got), "cannot get %s-gpios\n", name);
	}

	return 0;
}

/* Whatever can defer comes first: a deferred probe must not cut the supply. */
int lvds_tv_board_init(struct lvds_tv *tv)
{
	struct device *dev = tv->panel.dev;
	bool powered, lit = false;
	int ret;

	tv->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(tv->supply))
		return dev_err_probe(dev, PTR_ERR(tv->supply), "cannot get power-supply\n");

	tv->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(tv->backlight))
		return dev_err_probe(dev, PTR_ERR(tv->backlight), "cannot get backlight\n");

	powered = regulator_is_enabled(tv->supply) > 0;
	ret = lvds_tv_get_pins(tv, powered);
	if (ret)
		return ret;

	if (tv->backlight) {
		struct device *parent = tv->backlight->dev.parent;

		/* So that we suspend, shut down and unbind before it does. */
		if (parent)
			device_link_add(dev, parent, DL_FLAG_AUTOPROBE_CONSUMER);
		lit = !backlight_is_blank(tv->backlight);
	}

	hrtimer_setup(&tv->timer, lvds_tv_timer_expired, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	INIT_WORK(&tv->work, lvds_tv_work);
	lvds_tv_sequence_init(&tv->sequence, &lvds_tv_board_ops,
			      &tv->config.model.delays, tv->config.ramp_us);

	tv->supply_notifier.notifier_call = lvds_tv_supply_event;
	ret = devm_regulator_register_notifier(tv->supply, &tv->supply_notifier) ?:
	      lvds_tv_sequence_adopt(&tv->sequence, powered, lit);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, lvds_tv_board_release, tv);
}
