// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence. Every wait runs from the time of an edge, so what has
 * passed is not waited again. A minimum is always kept; a maximum that the
 * source makes us miss is counted.
 *
 * We see neither the supply's voltage nor the links. The supply is up at some
 * time between its fastest and its slowest rise. The source starts the data
 * between prepare and enable, and stops it between disable and unprepare. Each
 * limit is counted from the end of these ranges that is worse for it.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-sequence.h"

/* Powering down cannot be called off, so a step that fails is tried again. */
#define LVDS_TV_OFF_ATTEMPTS	3

static int lvds_tv_switch_off(struct lvds_tv_sequence *seq,
			      int (*set)(struct lvds_tv_sequence *seq, bool on))
{
	int ret, attempts = LVDS_TV_OFF_ATTEMPTS;

	do {
		ret = set(seq, false);
	} while (ret && --attempts);

	return ret;
}

static ktime_t lvds_tv_span_end(struct lvds_tv_sequence *seq,
				enum lvds_tv_span span, ktime_t start)
{
	return ktime_add_us(start, seq->limits_us[span].min);
}

static void lvds_tv_wait(struct lvds_tv_sequence *seq, enum lvds_tv_span span,
			 ktime_t start)
{
	seq->ops->sleep_until(seq, lvds_tv_span_end(seq, span, start));
}

static void lvds_tv_sleep(struct lvds_tv_sequence *seq, u32 us)
{
	if (us)
		seq->ops->sleep_until(seq, ktime_add_us(seq->ops->now(seq), us));
}

/* Records a span that ends now. Returns whether it kept its maximum. */
static bool lvds_tv_measure(struct lvds_tv_sequence *seq, enum lvds_tv_span span,
			    ktime_t start)
{
	u32 max = seq->limits_us[span].max;

	seq->last_us[span] = ktime_us_delta(seq->ops->now(seq), start);
	if (!max || seq->last_us[span] <= max)
		return true;

	seq->overruns[span]++;
	seq->ops->report(seq, LVDS_TV_OVERRUN, span);

	return false;
}

static struct lvds_tv_switch lvds_tv_read(struct lvds_tv_sequence *seq,
					  const struct lvds_tv_switch *sw)
{
	struct lvds_tv_switch copy;

	spin_lock(&seq->switch_lock);
	copy = *sw;
	spin_unlock(&seq->switch_lock);

	return copy;
}

static bool lvds_tv_has_power(struct lvds_tv_sequence *seq)
{
	return lvds_tv_read(seq, &seq->power).on;
}

/* When the voltage is up after its slowest rise, or a longer declared ramp. */
static ktime_t lvds_tv_latest_up(struct lvds_tv_sequence *seq, const struct lvds_tv_switch *sw)
{
	struct lvds_tv_switch edge = lvds_tv_read(seq, sw);
	u32 slowest_us = seq->limits_us[LVDS_TV_RISE].max;

	return ktime_add_us(edge.since, slowest_us - min(slowest_us, edge.ramp_us));
}

/* When the panel's voltage is up after its fastest rise. */
static ktime_t lvds_tv_earliest_up(struct lvds_tv_sequence *seq)
{
	struct lvds_tv_switch edge = lvds_tv_read(seq, &seq->power);

	return ktime_add_us(ktime_sub_us(edge.since, edge.ramp_us),
			    seq->limits_us[LVDS_TV_RISE].min);
}

static void lvds_tv_power_changed(struct lvds_tv_sequence *seq, bool on, u32 ramp_us)
{
	lockdep_assert_held(&seq->switch_lock);

	if (seq->power.on == on)
		return;

	seq->power.on = on;
	seq->power.ramp_us = ramp_us;
	seq->ops->edge(seq, on ? "supply-on" : "supply-off");
	seq->power.since = seq->ops->now(seq);
}

/*
 * Many boards wire the enable pin to a power switch, behind a supply that stays
 * on. We cannot tell those from boards where it is a logic input. So whenever
 * the supply did not switch, the pin's edge is taken for the power's.
 */
static void lvds_tv_enable_changed(struct lvds_tv_sequence *seq, bool on)
{
	spin_lock(&seq->switch_lock);
	if (seq->wiring->has_enable)
		lvds_tv_power_changed(seq, on, 0);
	spin_unlock(&seq->switch_lock);
}

/* To be called when the supply was really switched, by whichever consumer. */
void lvds_tv_sequence_supply_changed(struct lvds_tv_sequence *seq, bool on)
{
	u32 ramp_us = seq->wiring->ramp_us;

	spin_lock(&seq->switch_lock);
	if (seq->supply.on != on) {
		/* If another consumer switched it on, the enable pin is still low. */
		if (!on || seq->raising || !seq->wiring->has_enable)
			lvds_tv_power_changed(seq, on, ramp_us);

		seq->supply = (struct lvds_tv_switch) { on, seq->ops->now(seq), ramp_us };

		/* If the pin is only a logic input, the off time begins here. */
		if (!on)
			seq->power.since = seq->supply.since;
	}
	spin_unlock(&seq->switch_lock);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_supply_changed);

void lvds_tv_sequence_init(struct lvds_tv_sequence *seq,
			   const struct lvds_tv_sequence_ops *ops,
			   const struct lvds_tv_delays *delays,
			   const struct lvds_tv_wiring *wiring)
{
	*seq = (struct lvds_tv_sequence) { .ops = ops, .delays = delays, .wiring = wiring };
	spin_lock_init(&seq->switch_lock);
	memcpy(seq->limits_us, delays->span_us, sizeof(seq->limits_us));
	memset(seq->last_us, 0xff, sizeof(seq->last_us));
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_init);

/* For when the power may have been switched a moment ago, without our seeing it. */
void lvds_tv_sequence_forget_times(struct lvds_tv_sequence *seq)
{
	spin_lock(&seq->switch_lock);
	seq->supply.since = seq->ops->now(seq);
	seq->power.since = seq->supply.since;
	spin_unlock(&seq->switch_lock);

	seq->off_since_probe = false;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_forget_times);

static int lvds_tv_lower_pins(struct lvds_tv_sequence *seq)
{
	int ret;

	ret = lvds_tv_switch_off(seq, seq->ops->set_pins);
	if (ret)
		return ret;

	return lvds_tv_switch_off(seq, seq->ops->set_enable);
}

/*
 * Takes the panel as the boot loader left it. The regulator's own probe may just
 * have switched the supply, so its last edge counts as now.
 */
int lvds_tv_sequence_adopt(struct lvds_tv_sequence *seq, const struct lvds_tv_boot_state *found)
{
	bool powered = found->supply_on && found->enabled;
	ktime_t now = seq->ops->now(seq);
	int ret;

	spin_lock(&seq->switch_lock);
	seq->supply = (struct lvds_tv_switch) { found->supply_on, now, seq->wiring->ramp_us };
	seq->power = seq->supply;
	seq->power.on = powered;
	spin_unlock(&seq->switch_lock);

	seq->off_since_probe = !powered;
	seq->lit = powered && found->backlight_on;
	if (!seq->lit) {
		ret = lvds_tv_switch_off(seq, seq->ops->set_backlight);
		if (ret)
			return ret;
	}

	if (!powered) {
		ret = lvds_tv_lower_pins(seq);
		if (ret || !found->supply_on)
			return ret;
	}

	/* The regulator core would cut an unused supply, under running data. */
	ret = seq->ops->set_supply(seq, true);
	if (ret)
		return ret;

	seq->step = LVDS_TV_HELD;
	seq->pins_wrong = powered && !found->pins_match;
	if (powered)
		seq->ops->edge(seq, seq->lit ? "found-lit" : "found-powered");

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_adopt);

/* Whether data would meet a panel that has power, and its pins at their levels. */
bool lvds_tv_sequence_takes_data(struct lvds_tv_sequence *seq)
{
	if (seq->pins_wrong || !lvds_tv_has_power(seq))
		return false;

	return seq->step >= LVDS_TV_READY || (seq->step == LVDS_TV_HELD && !seq->ever_prepared);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_takes_data);

static void lvds_tv_wait_off_time(struct lvds_tv_sequence *seq, u32 off_on_us)
{
	struct lvds_tv_switch power;

	/* Another consumer may switch the supply while we sleep. */
	do {
		power = lvds_tv_read(seq, &seq->power);
		if (power.on)
			return;

		lvds_tv_wait(seq, LVDS_TV_OFF_TIME, power.since);
		if (!lvds_tv_read(seq, &seq->supply).on)
			seq->ops->sleep_until(seq, ktime_add_us(power.since, off_on_us));
	} while (lvds_tv_read(seq, &seq->power).since != power.since);

	lvds_tv_measure(seq, LVDS_TV_OFF_TIME, power.since);
}

/* Returns when the panel may be powered again, by us or by a boot loader. */
void lvds_tv_sequence_serve_off_time(struct lvds_tv_sequence *seq)
{
	lvds_tv_wait_off_time(seq, seq->wiring->off_on_us);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_serve_off_time);

/* A pin that stays high keeps the supply on, which does the panel less harm. */
static void lvds_tv_cut(struct lvds_tv_sequence *seq)
{
	seq->step = LVDS_TV_HELD;

	if (lvds_tv_lower_pins(seq))
		return;
	seq->pins_wrong = false;
	if (lvds_tv_has_power(seq))
		seq->ops->edge(seq, "pins-off");

	if (!lvds_tv_switch_off(seq, seq->ops->set_supply))
		seq->step = LVDS_TV_OFF;
	lvds_tv_enable_changed(seq, false);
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

/* Each pin waits until the voltage that it depends on is up. */
static int lvds_tv_raise_pins(struct lvds_tv_sequence *seq, bool reset)
{
	int ret;

	seq->ops->sleep_until(seq, lvds_tv_latest_up(seq, &seq->supply));
	ret = seq->ops->set_enable(seq, true);
	if (ret)
		return ret;

	lvds_tv_enable_changed(seq, true);
	seq->ops->sleep_until(seq, lvds_tv_latest_up(seq, &seq->power));
	ret = seq->ops->set_pins(seq, true);
	if (ret)
		return ret;

	if (reset) {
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
	if (reset)
		lvds_tv_sleep(seq, seq->delays->after_reset_us);

	return 0;
}

static void lvds_tv_set_frame_time(struct lvds_tv_sequence *seq, u32 frame_us)
{
	u32 frames_us = seq->delays->max_frames_to_data * frame_us;

	seq->limits_us[LVDS_TV_SUPPLY_TO_DATA].max =
		min_not_zero(seq->delays->span_us[LVDS_TV_SUPPLY_TO_DATA].max, frames_us);
}

int lvds_tv_sequence_prepare(struct lvds_tv_sequence *seq, u32 frame_us)
{
	bool was_ready = lvds_tv_sequence_takes_data(seq);
	bool was_off = seq->step == LVDS_TV_OFF;
	int ret;

	if (seq->step == LVDS_TV_SETTLING || seq->step == LVDS_TV_RUNNING)
		return 0;

	/* We cannot stop the boot loader's data, but nobody need see a pin move. */
	if (seq->pins_wrong)
		lvds_tv_sequence_disable(seq);

	lvds_tv_set_frame_time(seq, frame_us);
	seq->ever_prepared = true;
	seq->powered_up = !lvds_tv_has_power(seq);

	/* The regulator core knows better than we do when its own probe was. */
	lvds_tv_wait_off_time(seq, seq->off_since_probe ? 0 : seq->wiring->off_on_us);
	seq->off_since_probe = false;

	if (was_off) {
		ret = lvds_tv_raise_supply(seq);
		if (ret)
			return ret;
	}

	/* No earlier, as the backlight's supply may share its switch with ours. */
	seq->ops->backlight_standby(seq);

	if (seq->lit) {
		/* The boot loader's picture is on. Its pins only become our outputs. */
		seq->ops->set_enable(seq, true);
		seq->ops->set_pins(seq, true);
		seq->ops->set_reset(seq, false);
		seq->step = LVDS_TV_READY;
		return 0;
	}

	/* A panel that was ready may be getting data, and is not reset. */
	ret = lvds_tv_raise_pins(seq, !was_ready);
	if (ret) {
		seq->ops->backlight_release(seq);

		/* A supply that was on at probe may have data running into it. */
		if (was_off || seq->powered_up)
			lvds_tv_cut(seq);
		else
			seq->step = LVDS_TV_HELD;
		return ret;
	}

	lvds_tv_wait(seq, LVDS_TV_SUPPLY_TO_DATA, lvds_tv_latest_up(seq, &seq->power));
	seq->step = LVDS_TV_READY;
	seq->ops->edge(seq, "data-may-start");

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_prepare);

/* The data was late for certain only if it was so after the slowest rise. */
static void lvds_tv_measure_start(struct lvds_tv_sequence *seq)
{
	u32 max = seq->limits_us[LVDS_TV_SUPPLY_TO_DATA].max;

	if (!lvds_tv_measure(seq, LVDS_TV_SUPPLY_TO_DATA, lvds_tv_latest_up(seq, &seq->power)))
		return;

	if (max && ktime_us_delta(seq->step_since, lvds_tv_earliest_up(seq)) > max) {
		seq->unproved++;
		seq->ops->report(seq, LVDS_TV_UNPROVED, LVDS_TV_SUPPLY_TO_DATA);
	}
}

/*
 * The timer runs even if the backlight was on at probe. It may only have said
 * so, or have been switched off since; to one that is on it does no harm.
 */
int lvds_tv_sequence_enable(struct lvds_tv_sequence *seq)
{
	/* The core enables a panel even if preparing it failed. */
	if (seq->step < LVDS_TV_READY)
		return -EIO;

	if (seq->step == LVDS_TV_SETTLING || seq->step == LVDS_TV_RUNNING)
		return 0;

	/* A disable that no unprepare followed has released the backlight. */
	if (seq->step == LVDS_TV_STOPPING)
		seq->ops->backlight_standby(seq);

	seq->ops->edge(seq, "data-on");
	seq->step = LVDS_TV_SETTLING;
	seq->step_since = seq->ops->now(seq);

	if (seq->powered_up)
		lvds_tv_measure_start(seq);
	seq->powered_up = false;

	seq->ops->start_timer(seq, lvds_tv_span_end(seq, LVDS_TV_DATA_TO_LIGHT,
						    seq->step_since));

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_enable);

/* A timer that is left over from an earlier power-up does nothing. */
void lvds_tv_sequence_timer(struct lvds_tv_sequence *seq)
{
	ktime_t due = lvds_tv_span_end(seq, LVDS_TV_DATA_TO_LIGHT, seq->step_since);

	if (seq->step != LVDS_TV_SETTLING || ktime_before(seq->ops->now(seq), due))
		return;

	lvds_tv_measure(seq, LVDS_TV_DATA_TO_LIGHT, seq->step_since);
	seq->ops->edge(seq, "backlight-on");

	/* Even after an error it may give light, so it counts as lit. */
	seq->ops->set_backlight(seq, true);
	seq->lit = true;
	seq->step = LVDS_TV_RUNNING;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_timer);

void lvds_tv_sequence_disable(struct lvds_tv_sequence *seq)
{
	ktime_t dark;

	if (!seq->lit && seq->step != LVDS_TV_SETTLING)
		return;

	lvds_tv_switch_off(seq, seq->ops->set_backlight);
	if (seq->lit)
		seq->ops->edge(seq, "backlight-off");

	dark = seq->ops->backlight_release(seq);
	if (seq->lit) {
		lvds_tv_wait(seq, LVDS_TV_DARK_TO_STOP, dark);
		lvds_tv_measure(seq, LVDS_TV_DARK_TO_STOP, dark);
	}

	seq->lit = false;
	seq->step = LVDS_TV_STOPPING;
	seq->step_since = seq->ops->now(seq);
	seq->ops->edge(seq, "data-may-stop");
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_disable);

void lvds_tv_sequence_unprepare(struct lvds_tv_sequence *seq)
{
	bool had_data;

	/* This does nothing, unless the caller skipped it. */
	lvds_tv_sequence_disable(seq);
	if (seq->step == LVDS_TV_OFF)
		return;

	had_data = seq->step == LVDS_TV_STOPPING;
	if (!had_data)
		seq->ops->backlight_release(seq);

	if (lvds_tv_has_power(seq)) {
		seq->ops->edge(seq, "data-off");
		if (!seq->wiring->always_on || seq->wiring->has_enable)
			lvds_tv_wait(seq, LVDS_TV_STOP_TO_CUT, seq->ops->now(seq));
	}
	lvds_tv_cut(seq);

	if (lvds_tv_has_power(seq))
		seq->ops->report(seq, LVDS_TV_LEFT_POWERED, LVDS_TV_STOP_TO_CUT);
	else if (had_data)
		lvds_tv_measure(seq, LVDS_TV_STOP_TO_CUT, seq->step_since);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_unprepare);
