// SPDX-License-Identifier: GPL-2.0-only
/* The supply, pins and clock that the sequence runs on. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>
#include <linux/string_helpers.h>

#include "panel-lvds-tv.h"

#define CREATE_TRACE_POINTS
#include "panel_lvds_tv_trace.h"

/* How late a wait may end, for the timer core to merge wake-ups. */
#define LVDS_TV_SLACK_US	50

static ktime_t lvds_tv_now(struct lvds_tv_sequence *seq)
{
	return ktime_get_boottime();
}

/* Both msleep() and fsleep() can overshoot by more than a maximum allows. */
static void lvds_tv_sleep_until(struct lvds_tv_sequence *seq, ktime_t time)
{
	s64 us = ktime_us_delta(time, ktime_get_boottime()) + 1;

	if (us > 0)
		usleep_range(us, us + LVDS_TV_SLACK_US);
}

static void lvds_tv_start_timer(struct lvds_tv_sequence *seq, ktime_t time)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);

	if (seq->step == LVDS_TV_SETTLING)
		lvds_tv_backlight_mark_pending(tv->backlight);
	hrtimer_start(&tv->timer, time, HRTIMER_MODE_ABS_HARD);
}

static int lvds_tv_log_failure(struct lvds_tv *tv, int ret, const char *what, bool on)
{
	if (ret)
		dev_err(tv->panel.dev, "cannot switch %s %s: %pe\n", what, str_on_off(on),
			ERR_PTR(ret));

	return ret;
}

static int lvds_tv_set_supply(struct lvds_tv_sequence *seq, bool on)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);
	int ret = on ? regulator_enable(tv->supply) : regulator_disable(tv->supply);

	return lvds_tv_log_failure(tv, ret, "power-supply", on);
}

/* This sets the direction too, since probe takes the lines as it finds them. */
static int lvds_tv_set_pin(struct lvds_tv *tv, enum lvds_tv_pin pin, bool on)
{
	struct gpio_descs *lines = tv->pins[pin];
	unsigned int i;
	int ret = 0;

	for (i = 0; lines && i < lines->ndescs && !ret; i++)
		ret = gpiod_direction_output(lines->desc[i],
					     on && (pin < LVDS_TV_FIRST_OPTION_PIN ||
						    lvds_tv_pin_level(&tv->config, pin, i)));

	return lvds_tv_log_failure(tv, ret, lvds_tv_pin_names[pin], on);
}

static int lvds_tv_set_enable(struct lvds_tv_sequence *seq, bool on)
{
	return lvds_tv_set_pin(sequence_to_lvds_tv(seq), LVDS_TV_PIN_ENABLE, on);
}

static int lvds_tv_set_reset(struct lvds_tv_sequence *seq, bool asserted)
{
	return lvds_tv_set_pin(sequence_to_lvds_tv(seq), LVDS_TV_PIN_RESET, asserted);
}

/* One pin that fails does not keep the others from being set. */
static int lvds_tv_set_pins(struct lvds_tv_sequence *seq, bool on)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);
	struct gpio_descs *reset = tv->pins[LVDS_TV_PIN_RESET];
	int pin, err, ret = 0;

	/* A panel that may be getting data keeps the levels that it has. */
	if (on && seq->needs_reset)
		tv->config.stereo = READ_ONCE(tv->next_stereo);

	/* No input may be high without power, not even a reset that is active high. */
	if (reset && !on)
		ret = lvds_tv_set_reset(seq, gpiod_is_active_low(reset->desc[0]));

	for (pin = LVDS_TV_FIRST_OPTION_PIN; pin < LVDS_TV_NUM_PINS; pin++) {
		err = lvds_tv_set_pin(tv, pin, on);
		if (err)
			ret = err;
	}

	return ret;
}

static int lvds_tv_set_backlight(struct lvds_tv_sequence *seq, bool on)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);
	int ret = on ? lvds_tv_backlight_light(tv->backlight) :
		       lvds_tv_backlight_darken(tv->backlight);

	return lvds_tv_log_failure(tv, ret, "backlight", on);
}

static void lvds_tv_edge(struct lvds_tv_sequence *seq, const char *name)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);

	trace_lvds_tv_edge(tv, atomic_inc_return(&tv->edges), name);

	/* Every span begins or ends at one of these, so any capture has the limits. */
	if (trace_lvds_tv_limits_enabled() &&
	    lvds_tv_list_has("supply-* data-on data-may-stop", name))
		trace_lvds_tv_limits(tv);
}

static const struct lvds_tv_sequence_ops lvds_tv_board_ops = {
	.now = lvds_tv_now,
	.sleep_until = lvds_tv_sleep_until,
	.start_timer = lvds_tv_start_timer,
	.set_supply = lvds_tv_set_supply,
	.set_enable = lvds_tv_set_enable,
	.set_pins = lvds_tv_set_pins,
	.set_reset = lvds_tv_set_reset,
	.set_backlight = lvds_tv_set_backlight,
	.backlight_standby = lvds_tv_backlight_standby,
	.backlight_release = lvds_tv_backlight_release,
	.edge = lvds_tv_edge,
	.report = lvds_tv_warn,
};

static enum hrtimer_restart lvds_tv_timer_expired(struct hrtimer *timer)
{
	struct lvds_tv *tv = container_of(timer, struct lvds_tv, timer);

	kthread_queue_work(tv->worker, &tv->work);

	return HRTIMER_NORESTART;
}

static void lvds_tv_work(struct kthread_work *work)
{
	struct lvds_tv *tv = container_of(work, struct lvds_tv, work);

	rt_mutex_lock(&tv->lock);
	lvds_tv_sequence_timer(&tv->sequence);
	rt_mutex_unlock(&tv->lock);
}

/* If so, the caller's source cannot get on while our timer is waiting for a CPU. */
bool lvds_tv_timer_outranks_caller(struct lvds_tv *tv)
{
	return tv->worker->task->normal_prio < current->normal_prio;
}

static void lvds_tv_timer_release(void *data)
{
	struct lvds_tv *tv = data;

	hrtimer_cancel(&tv->timer);
	kthread_destroy_worker(tv->worker);
}

static int lvds_tv_timer_init(struct lvds_tv *tv)
{
	hrtimer_setup(&tv->timer, lvds_tv_timer_expired, CLOCK_BOOTTIME, HRTIMER_MODE_ABS_HARD);
	kthread_init_work(&tv->work, lvds_tv_work);

	tv->worker = kthread_run_worker(0, "lvds-tv");
	if (IS_ERR(tv->worker))
		return PTR_ERR(tv->worker);

	if (tv->config.wiring.source_delay_us)
		sched_set_fifo(tv->worker->task);
	else
		set_user_nice(tv->worker->task, MIN_NICE);

	return devm_add_action_or_reset(tv->panel.dev, lvds_tv_timer_release, tv);
}

/* This also runs within our own calls to the regulator, so it takes no mutex. */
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

	rt_mutex_lock(&tv->lock);
	lvds_tv_sequence_disable(&tv->sequence);
	lvds_tv_sequence_unprepare(&tv->sequence);
	rt_mutex_unlock(&tv->lock);
}

static void lvds_tv_drop_supply(void *supply)
{
	regulator_disable(supply);
}

static int lvds_tv_hold_supply(struct lvds_tv *tv)
{
	int ret;

	if (!lvds_tv_holds_supply(&tv->config.wiring))
		return 0;

	ret = lvds_tv_set_supply(&tv->sequence, true);
	if (ret)
		return ret;

	tv->config.wiring.always_on = true;

	return devm_add_action_or_reset(tv->panel.dev, lvds_tv_drop_supply, tv->supply);
}

/* A line that cannot be read is given the benefit of the doubt. */
static bool lvds_tv_pin_matches(struct lvds_tv *tv, enum lvds_tv_pin pin)
{
	struct gpio_descs *lines = tv->pins[pin];
	unsigned int i;

	for (i = 0; lines && i < lines->ndescs; i++)
		if (gpiod_get_value_cansleep(lines->desc[i]) ==
		    !lvds_tv_pin_level(&tv->config, pin, i))
			return false;

	return true;
}

static int lvds_tv_board_adopt(struct lvds_tv *tv)
{
	struct lvds_tv_boot_state found = {
		.supply_on = regulator_is_enabled(tv->supply) > 0,
		.enabled = lvds_tv_pin_matches(tv, LVDS_TV_PIN_ENABLE),
		.pins_match = lvds_tv_pin_matches(tv, LVDS_TV_PIN_RESET),
		.backlight_on = tv->backlight && !backlight_is_blank(tv->backlight),
	};
	unsigned int pin;

	for (pin = LVDS_TV_FIRST_OPTION_PIN; pin < LVDS_TV_NUM_PINS; pin++)
		found.pins_match &= lvds_tv_pin_matches(tv, pin);

	return lvds_tv_sequence_adopt(&tv->sequence, &found);
}

/* Whatever can defer comes first, since a deferred probe must change nothing. */
int lvds_tv_board_init(struct lvds_tv *tv)
{
	struct device *dev = tv->panel.dev;
	unsigned int pin;
	int ret;

	tv->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(tv->supply))
		return dev_err_probe(dev, PTR_ERR(tv->supply), "cannot get power-supply\n");

	tv->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(tv->backlight))
		return dev_err_probe(dev, PTR_ERR(tv->backlight), "cannot get backlight\n");

	for (pin = 0; pin < LVDS_TV_NUM_PINS; pin++) {
		const char *name = lvds_tv_pin_names[pin];

		tv->pins[pin] = devm_gpiod_get_array_optional(dev, name, GPIOD_ASIS);
		if (IS_ERR(tv->pins[pin]))
			return dev_err_probe(dev, PTR_ERR(tv->pins[pin]),
					     "cannot get %s-gpios\n", name);
	}
	tv->config.wiring.has_enable = tv->pins[LVDS_TV_PIN_ENABLE];

	ret = lvds_tv_timer_init(tv);
	if (ret)
		return ret;

	lvds_tv_sequence_init(&tv->sequence, &lvds_tv_board_ops, &tv->config.model.delays,
			      &tv->config.wiring);

	tv->supply_notifier.notifier_call = lvds_tv_supply_event;
	ret = devm_regulator_register_notifier(tv->supply, &tv->supply_notifier);
	if (ret)
		return ret;

	ret = lvds_tv_board_adopt(tv);
	if (ret)
		return ret;

	ret = lvds_tv_hold_supply(tv);
	if (ret) {
		lvds_tv_board_release(tv);
		return ret;
	}

	return devm_add_action_or_reset(dev, lvds_tv_board_release, tv);
}
