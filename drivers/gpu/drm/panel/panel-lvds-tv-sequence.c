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
#include <linux/string.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-power.h"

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

void lvds_tv_sequence_init(struct lvds_tv_sequence *seq,
			   const struct lvds_tv_sequence_ops *ops,
			   const struct lvds_tv_delays *delays,
			   const struct lvds_tv_wiring *wiring)
{
	*seq = (struct lvds_tv_sequence) { .ops = ops, .delays = delays, .wiring = wiring };
	seq->stage = LVDS_TV_NO_STAGE;
	seq->source_delay_us = wiring->source_delay_us;
	spin_lock_init(&seq->switch_lock);
	memcpy(seq->limits_us, delays->span_us, sizeof(seq->limits_us));
	memset(seq->last_us, 0xff, sizeof(seq->last_us));
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_init);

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

/* A pin that stays high keeps the supply on, which does the panel less harm. */
void lvds_tv_cut(struct lvds_tv_sequence *seq)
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
	lvds_tv_sequence_finish_power_up(seq);
	if (seq->data_was_early && seq->source_delay_us) {
		seq->ops->report(seq, LVDS_TV_WRONG_DELAY, LVDS_TV_SUPPLY_TO_DATA);
		seq->source_delay_us = 0;
	}

	/* The core enables a panel even if preparing it failed. */
	if (seq->step < LVDS_TV_READY)
		return -EIO;

	if (seq->step == LVDS_TV_SETTLING || seq->step == LVDS_TV_RUNNING)
		return 0;

	/* A disable that no unprepare followed has released the backlight. */
	if (seq->step == LVDS_TV_STOPPING)
		seq->ops->backlight_standby(seq);

	seq->ops->edge(seq, "data-on");
	lvds_tv_close_gap(seq);
	seq->gap.expected = false;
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

/* A timer that is left over from an earlier power-up lights nothing. */
void lvds_tv_sequence_timer(struct lvds_tv_sequence *seq)
{
	ktime_t due = lvds_tv_span_end(seq, LVDS_TV_DATA_TO_LIGHT, seq->step_since);

	lvds_tv_sequence_finish_power_up(seq);
	lvds_tv_watch_gap(seq);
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

static void lvds_tv_go_dark(struct lvds_tv_sequence *seq)
{
	ktime_t dark;

	if (!seq->lit && seq->step != LVDS_TV_SETTLING)
		return;

	lvds_tv_switch_off(seq, seq->ops->set_backlight);
	if (seq->lit)
		seq->ops->edge(seq, "backlight-off");

	dark = seq->ops->backlight_release(seq, seq->gap.expected);
	if (seq->lit) {
		lvds_tv_wait(seq, LVDS_TV_DARK_TO_STOP, dark);
		lvds_tv_measure(seq, LVDS_TV_DARK_TO_STOP, dark);
	}

	seq->lit = false;
	seq->step = LVDS_TV_STOPPING;
	seq->step_since = seq->ops->now(seq);
	seq->ops->edge(seq, "data-may-stop");
}

/* The same as disable, from a commit that will enable the panel again. */
void lvds_tv_sequence_pause(struct lvds_tv_sequence *seq)
{
	seq->gap.expected = true;
	lvds_tv_go_dark(seq);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_pause);

void lvds_tv_sequence_disable(struct lvds_tv_sequence *seq)
{
	seq->gap.expected = false;
	lvds_tv_go_dark(seq);

	if (seq->gap.open && seq->step == LVDS_TV_STOPPING)
		lvds_tv_power_down(seq);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_disable);

/* The data has stopped, or never started. */
void lvds_tv_power_down(struct lvds_tv_sequence *seq)
{
	bool had_data = seq->step == LVDS_TV_STOPPING;

	seq->gap.open = false;
	seq->ops->backlight_release(seq, false);

	if (lvds_tv_has_power(seq) && (!seq->wiring->always_on || seq->wiring->has_enable))
		lvds_tv_wait(seq, LVDS_TV_STOP_TO_CUT, seq->stopped);
	lvds_tv_cut(seq);

	if (lvds_tv_has_power(seq))
		seq->ops->report(seq, LVDS_TV_LEFT_POWERED, LVDS_TV_STOP_TO_CUT);
	else if (had_data)
		lvds_tv_measure(seq, LVDS_TV_STOP_TO_CUT, seq->step_since);
}

void lvds_tv_sequence_unprepare(struct lvds_tv_sequence *seq)
{
	lvds_tv_end_power_up(seq);

	/* This does nothing, unless the caller skipped disable. */
	lvds_tv_go_dark(seq);
	if (seq->step == LVDS_TV_OFF)
		return;

	if (lvds_tv_has_power(seq))
		seq->ops->edge(seq, "data-off");
	seq->stopped = seq->ops->now(seq);

	if (!lvds_tv_begin_gap(seq))
		lvds_tv_power_down(seq);
	seq->gap.left = seq->ops->now(seq);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_unprepare);
