// SPDX-License-Identifier: GPL-2.0-only
/*
 * Powering the panel up, so that the source's data lands inside its window.
 *
 * A source that is known to be slow is let go before the panel is ready, or
 * even before it has power, and the timer takes the stages that are left. No
 * hook could hold the source back after that. So whatever might block for long
 * comes first, the timer's thread outranks the source's, and a delay that turns
 * out to be wrong is not trusted again.
 */

#include <linux/minmax.h>
#include <linux/time64.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-power.h"

/* For the timer's thread to wake up and set the pins. More is learnt if needed. */
#define LVDS_TV_HEAD_START_US	1000

static void lvds_tv_sleep(struct lvds_tv_sequence *seq, u32 us)
{
	if (us)
		seq->ops->sleep_until(seq, ktime_add_us(seq->ops->now(seq), us));
}

static void lvds_tv_set_raising(struct lvds_tv_sequence *seq, bool raising)
{
	spin_lock(&seq->switch_lock);
	seq->raising = raising;
	spin_unlock(&seq->switch_lock);
}

static int lvds_tv_raise_supply(struct lvds_tv_sequence *seq)
{
	int ret;

	lvds_tv_set_raising(seq, true);
	ret = seq->ops->set_supply(seq, true);
	lvds_tv_set_raising(seq, false);

	/*
	 * A regulator with no switch sends no event. Its parent may have come on
	 * just now or long ago, so we wait for its rise and for the pin's.
	 */
	if (!ret)
		lvds_tv_sequence_supply_changed(seq, true);

	return ret;
}

/* The enable pin waits for the supply, unless it is the only switch and data is running. */
static int lvds_tv_switch_on(struct lvds_tv_sequence *seq)
{
	int ret;

	if (seq->step == LVDS_TV_OFF) {
		ret = lvds_tv_raise_supply(seq);
		if (ret)
			return ret;

		seq->step = LVDS_TV_HELD;
	}

	/* No earlier, as the backlight's supply may share its switch with ours. */
	seq->ops->backlight_standby(seq);

	if (lvds_tv_has_power(seq))
		return 0;

	if (seq->start != LVDS_TV_DATA_RUNS || !seq->wiring->no_switch)
		seq->ops->sleep_until(seq, lvds_tv_latest_up(seq, &seq->supply));

	ret = seq->ops->set_enable(seq, true);
	if (!ret)
		lvds_tv_enable_changed(seq, true);

	return ret;
}

static ktime_t lvds_tv_power_up_time(struct lvds_tv_sequence *seq)
{
	return lvds_tv_latest_up(seq, &seq->power);
}

static void lvds_tv_set_ready_at(struct lvds_tv_sequence *seq, ktime_t time)
{
	spin_lock(&seq->switch_lock);
	seq->ready_at = time;
	spin_unlock(&seq->switch_lock);
}

static int lvds_tv_raise_pins(struct lvds_tv_sequence *seq)
{
	int ret;

	seq->ops->sleep_until(seq, lvds_tv_power_up_time(seq));
	ret = seq->ops->set_enable(seq, true);
	if (ret)
		return ret;

	ret = seq->ops->set_pins(seq, true);
	if (ret)
		return ret;

	if (seq->needs_reset) {
		ret = seq->ops->set_reset(seq, true);
		if (ret)
			return ret;

		lvds_tv_sleep(seq, seq->delays->in_reset_us);
	}

	ret = seq->ops->set_reset(seq, false);
	if (ret)
		return ret;

	seq->ops->edge(seq, seq->pins_wrong ? "pins-moved" : "pins-on");
	seq->pins_wrong = false;

	lvds_tv_set_ready_at(seq, max(ktime_add_us(seq->ops->now(seq), seq->needs_reset ?
						   seq->delays->after_reset_us : 0),
				      lvds_tv_span_end(seq, LVDS_TV_SUPPLY_TO_DATA,
						       lvds_tv_power_up_time(seq))));

	return 0;
}

static int lvds_tv_settle(struct lvds_tv_sequence *seq)
{
	seq->ops->sleep_until(seq, seq->ready_at);
	seq->step = LVDS_TV_READY;
	seq->ops->edge(seq, "data-may-start");

	return 0;
}

/* Drops the stages that are left. */
void lvds_tv_end_power_up(struct lvds_tv_sequence *seq)
{
	seq->stage = LVDS_TV_NO_STAGE;
	lvds_tv_set_ready_at(seq, 0);
}

static void lvds_tv_give_up(struct lvds_tv_sequence *seq)
{
	lvds_tv_end_power_up(seq);
	if (seq->step == LVDS_TV_OFF)
		return;

	seq->ops->backlight_release(seq, false);

	/* A supply that was on at probe may have data running into it. */
	if (seq->was_off || seq->powered_up)
		lvds_tv_cut(seq);
	else
		seq->step = LVDS_TV_HELD;
}

/* Takes the stages that come before @end. */
static int lvds_tv_power_up_to(struct lvds_tv_sequence *seq, enum lvds_tv_stage end)
{
	static int (*const stages[])(struct lvds_tv_sequence *seq) = {
		[LVDS_TV_SWITCH_ON] = lvds_tv_switch_on,
		[LVDS_TV_RAISE_PINS] = lvds_tv_raise_pins,
		[LVDS_TV_SETTLE] = lvds_tv_settle,
	};
	int ret;

	for (; seq->stage < end; seq->stage++) {
		ret = stages[seq->stage](seq);
		if (ret) {
			lvds_tv_give_up(seq);
			return ret;
		}
	}

	return 0;
}

/* From the panel's voltage being up until it takes data, when the timer sets the pins. */
static u32 lvds_tv_up_to_ready_us(struct lvds_tv_sequence *seq)
{
	return max(seq->limits_us[LVDS_TV_SUPPLY_TO_DATA].min,
		   seq->delays->in_reset_us + seq->delays->after_reset_us) +
	       LVDS_TV_HEAD_START_US + seq->timer_late_us;
}

/* The same from the first switch. An enable pin may be a second, with a rise of its own. */
static u32 lvds_tv_switch_to_ready_us(struct lvds_tv_sequence *seq)
{
	const struct lvds_tv_wiring *wiring = seq->wiring;
	u32 rise_us = seq->limits_us[LVDS_TV_RISE].max;
	bool twice = wiring->has_enable && wiring->no_switch && !wiring->always_on;

	return max(rise_us, wiring->ramp_us) + twice * rise_us + lvds_tv_up_to_ready_us(seq);
}

/* The switch is left to the timer only if all that it will wait for is known. */
static bool lvds_tv_timer_may_switch(struct lvds_tv_sequence *seq)
{
	return seq->start == LVDS_TV_TIMER_FIRST && !seq->wiring->slow_parent &&
	       seq->source_delay_us > lvds_tv_switch_to_ready_us(seq);
}

/* Takes as many stages as there is time for before the source has to be let go. */
static int lvds_tv_power_up_ahead(struct lvds_tv_sequence *seq)
{
	u32 delay_us = seq->source_delay_us, lead_us = lvds_tv_switch_to_ready_us(seq);
	bool timed = seq->start == LVDS_TV_TIMER_FIRST;
	ktime_t ready;
	int ret;

	if (!lvds_tv_timer_may_switch(seq)) {
		ret = lvds_tv_power_up_to(seq, LVDS_TV_RAISE_PINS);
		if (ret)
			return ret;

		ready = ktime_add_us(lvds_tv_power_up_time(seq), lvds_tv_up_to_ready_us(seq));
		if (!timed || delay_us <= lvds_tv_up_to_ready_us(seq)) {
			ret = lvds_tv_power_up_to(seq, LVDS_TV_SETTLE);
			if (ret)
				return ret;

			ready = seq->ready_at;
		}

		seq->ops->sleep_until(seq, ktime_sub_us(ready, delay_us));
		lead_us = delay_us;
	}

	seq->data_due = ktime_add_us(seq->ops->now(seq), delay_us);
	seq->timer_due = ktime_sub_us(seq->data_due, lead_us);
	seq->ops->start_timer(seq, seq->timer_due);

	return 0;
}

static void lvds_tv_set_frame_time(struct lvds_tv_sequence *seq, u32 frame_us)
{
	u32 frames_us = seq->delays->max_frames_to_data * frame_us;

	seq->limits_us[LVDS_TV_SUPPLY_TO_DATA].max =
		min_not_zero(seq->delays->span_us[LVDS_TV_SUPPLY_TO_DATA].max, frames_us);
}

/* The boot loader's picture is on. Its pins only become our outputs. */
static void lvds_tv_keep_picture(struct lvds_tv_sequence *seq)
{
	seq->ops->backlight_standby(seq);
	seq->ops->set_enable(seq, true);
	seq->ops->set_pins(seq, true);
	seq->ops->set_reset(seq, false);
	seq->step = LVDS_TV_READY;
}

/*
 * We count the first off time from our probe. The regulator core knows better, as
 * only the regulator's own probe can have cut the supply. But it must find nothing
 * to wait for once the source has been let go.
 */
static void lvds_tv_await_first_off_time(struct lvds_tv_sequence *seq)
{
	const struct lvds_tv_wiring *wiring = seq->wiring;
	bool core_can = wiring->fixed && !wiring->no_switch && !wiring->always_on &&
			!lvds_tv_read(seq, &seq->supply).on && !lvds_tv_timer_may_switch(seq);
	ktime_t start = seq->ops->now(seq);

	if (core_can && wiring->off_on_us >= seq->limits_us[LVDS_TV_OFF_TIME].min)
		return;

	lvds_tv_wait_off_time(seq, wiring->off_on_us);
	seq->boot_wait_us = ktime_us_delta(seq->ops->now(seq), start);
	if (core_can && seq->boot_wait_us >= USEC_PER_MSEC)
		seq->ops->report(seq, LVDS_TV_SLOW_BOOT, LVDS_TV_OFF_TIME);
}

/* Data into a panel with no power does more harm than a short off time. */
static void lvds_tv_await_off_time(struct lvds_tv_sequence *seq)
{
	if (seq->start == LVDS_TV_DATA_RUNS && seq->powered_up) {
		seq->ops->edge(seq, "data-may-start");
		seq->ops->report(seq, LVDS_TV_EARLY_SOURCE, LVDS_TV_SUPPLY_TO_DATA);
	} else if (seq->off_since_probe) {
		lvds_tv_await_first_off_time(seq);
	} else {
		lvds_tv_wait_off_time(seq, seq->wiring->off_on_us);
	}

	seq->off_since_probe = false;
}

static int lvds_tv_begin_power_up(struct lvds_tv_sequence *seq)
{
	/* A panel that is ready may be getting data, and is not reset. */
	seq->needs_reset = !lvds_tv_sequence_takes_data(seq);
	seq->was_off = seq->step == LVDS_TV_OFF;

	/* We cannot stop the boot loader's data, but nobody need see a pin move. */
	if (seq->pins_wrong)
		lvds_tv_sequence_disable(seq);

	seq->ever_prepared = true;
	seq->powered_up = !lvds_tv_has_power(seq);
	lvds_tv_await_off_time(seq);

	if (seq->lit) {
		lvds_tv_keep_picture(seq);
		return 0;
	}

	seq->stage = LVDS_TV_SWITCH_ON;
	if (!seq->source_delay_us || !seq->powered_up || seq->start == LVDS_TV_DATA_RUNS)
		return lvds_tv_power_up_to(seq, LVDS_TV_NO_STAGE);

	lvds_tv_set_ready_at(seq, KTIME_MAX);

	return lvds_tv_power_up_ahead(seq);
}

int lvds_tv_sequence_prepare(struct lvds_tv_sequence *seq, u32 frame_us, enum lvds_tv_start start)
{
	int ret;

	if (seq->stage != LVDS_TV_NO_STAGE ||
	    (seq->step >= LVDS_TV_READY && seq->step != LVDS_TV_STOPPING))
		return 0;

	seq->start = start;
	lvds_tv_set_frame_time(seq, frame_us);

	ret = lvds_tv_return_from_gap(seq) ? 0 : lvds_tv_begin_power_up(seq);
	seq->gap.prepared = seq->ops->now(seq);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_prepare);

/* Takes the stages that prepare left, if any, and returns when data may start. */
void lvds_tv_sequence_finish_power_up(struct lvds_tv_sequence *seq)
{
	s64 late_us, woke_late_us = ktime_us_delta(seq->ops->now(seq), seq->timer_due);

	if (seq->stage == LVDS_TV_NO_STAGE || lvds_tv_power_up_to(seq, LVDS_TV_NO_STAGE))
		return;

	late_us = ktime_us_delta(seq->ready_at, seq->data_due);
	if (late_us <= 0)
		return;

	/* Slow pins will be slow again, but a stall of the CPU tells nothing. */
	seq->timer_late_us += clamp_t(s64, late_us - woke_late_us, 0, late_us);
	seq->ops->report(seq, LVDS_TV_LATE_TIMER, LVDS_TV_SUPPLY_TO_DATA);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_finish_power_up);

/*
 * To be called as soon as the source says that data runs. This needs no lock,
 * since the timer may be holding that while it waits for the supply to rise.
 */
void lvds_tv_sequence_data_seen(struct lvds_tv_sequence *seq)
{
	ktime_t now = seq->ops->now(seq);

	spin_lock(&seq->switch_lock);
	seq->data_was_early = ktime_before(now, min(seq->ready_at, seq->data_due));
	if (ktime_before(now, seq->ready_at))
		seq->ops->edge(seq, "data-may-start");
	spin_unlock(&seq->switch_lock);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_data_seen);
