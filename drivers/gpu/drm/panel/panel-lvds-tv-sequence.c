// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence. Every wait runs from the time of an edge, so what has
 * passed is not waited again. A minimum is always kept; a maximum that the
 * source makes us miss is counted.
 *
 * The source starts data between prepare and enable, and stops it between
 * disable and unprepare. Each limit takes the end that is worse for it.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-sequence.h"

/* Going down cannot be called off, so a failed step is tried again. */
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

static void lvds_tv_measure(struct lvds_tv_sequence *seq, enum lvds_tv_span span,
			    ktime_t start)
{
	u32 max = seq->limits_us[span].max;

	seq->last_us[span] = ktime_us_delta(seq->ops->now(seq), start);
	if (max && seq->last_us[span] > max) {
		seq->overruns[span]++;
		seq->ops->overrun(seq, span);
	}
}

static struct lvds_tv_supply_state lvds_tv_supply(struct lvds_tv_sequence *seq)
{
	struct lvds_tv_supply_state supply;

	spin_lock(&seq->supply_lock);
	supply = seq->supply;
	spin_unlock(&seq->supply_lock);

	return supply;
}

static ktime_t lvds_tv_supply_up(struct lvds_tv_sequence *seq)
{
	return ktime_add_us(lvds_tv_supply(seq).since, seq->rise_left_us);
}

/* To be called when the supply was really switched, by whichever consumer. */
void lvds_tv_sequence_supply_changed(struct lvds_tv_sequence *seq, bool on)
{
	spin_lock(&seq->supply_lock);
	if (seq->supply.on != on) {
		seq->ops->edge(seq, on ? "supply-on" : "supply-off");
		seq->supply.on = on;
		seq->supply.since = seq->ops->now(seq);
	}
	spin_unlock(&seq->supply_lock);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_supply_changed);

void lvds_tv_sequence_init(struct lvds_tv_sequence *seq,
			   const struct lvds_tv_sequence_ops *ops,
			   const struct lvds_tv_delays *delays, u32 ramp_us)
{
	*seq = (struct lvds_tv_sequence) {
		.ops = ops,
		.max_frames_to_data = delays->max_frames_to_data,
		.rise_left_us = delays->rise_us - min(delays->rise_us, ramp_us),
	};
	spin_lock_init(&seq->supply_lock);
	memcpy(seq->limits_us, delays->span_us, sizeof(seq->limits_us));
	memset(seq->last_us, 0xff, sizeof(seq->last_us));
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_init);

/*
 * Takes the panel as it was found. Its supply may have been switched a moment
 * ago, by the regulator's own probe, so that edge counts as now.
 */
int lvds_tv_sequence_adopt(struct lvds_tv_sequence *seq, bool powered, bool lit)
{
	int ret;

	spin_lock(&seq->supply_lock);
	seq->supply = (struct lvds_tv_supply_state) { powered, seq->ops->now(seq) };
	spin_unlock(&seq->supply_lock);

	ret = powered && lit ? 0 : lvds_tv_switch_off(seq, seq->ops->set_backlight);
	if (ret || !powered)
		return ret;

	/* Else the regulator core would cut it as unused, under running data. */
	ret = seq->ops->set_supply(seq, true);
	if (ret)
		return ret;

	seq->step = lit ? LVDS_TV_LIT : LVDS_TV_HELD;
	seq->ops->edge(seq, lit ? "found-lit" : "found-powered");

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_adopt);

void lvds_tv_sequence_serve_off_time(struct lvds_tv_sequence *seq)
{
	struct lvds_tv_supply_state supply;

	/* Another consumer may switch the supply while we sleep. */
	do {
		supply = lvds_tv_supply(seq);
		if (supply.on)
			return;

		lvds_tv_wait(seq, LVDS_TV_OFF_TIME, supply.since);
	} while (lvds_tv_supply(seq).since != supply.since);

	lvds_tv_measure(seq, LVDS_TV_OFF_TIME, supply.since);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_serve_off_time);

/* A pin that stays high keeps the supply on: that does the panel less harm. */
static void lvds_tv_cut(struct lvds_tv_sequence *seq)
{
	seq->step = LVDS_TV_HELD;

	if (lvds_tv_switch_off(seq, seq->ops->set_pins))
		return;
	seq->ops->edge(seq, "pins-off");

	if (!lvds_tv_switch_off(seq, seq->ops->set_supply))
		seq->step = LVDS_TV_OFF;
}

int lvds_tv_sequence_prepare(struct lvds_tv_sequence *seq, u32 frame_us)
{
	bool was_off = seq->step == LVDS_TV_OFF;
	int ret;

	if (seq->max_frames_to_data)
		seq->limits_us[LVDS_TV_SUPPLY_TO_DATA].max =
			seq->max_frames_to_data * min_t(u32, frame_us, USEC_PER_SEC);

	seq->claimed = true;
	seq->raised_supply = was_off && !lvds_tv_supply(seq).on;

	if (was_off) {
		lvds_tv_sequence_serve_off_time(seq);

		ret = seq->ops->set_supply(seq, true);
		if (ret)
			return ret;

		/* A regulator that only its parent switches reports nothing. */
		lvds_tv_sequence_supply_changed(seq, true);
	}

	/* The boot loader's picture is on: no wait, and its pins will do too. */
	if (seq->step == LVDS_TV_LIT) {
		seq->ops->set_pins(seq, true);
		return 0;
	}

	seq->ops->sleep_until(seq, lvds_tv_supply_up(seq));

	ret = seq->ops->set_pins(seq, true);
	if (ret) {
		/* A supply that we found on may have data running into it. */
		if (was_off)
			lvds_tv_cut(seq);
		return ret;
	}
	seq->ops->edge(seq, "pins-on");

	lvds_tv_wait(seq, LVDS_TV_SUPPLY_TO_DATA, lvds_tv_supply_up(seq));
	seq->step = LVDS_TV_READY;
	seq->ops->edge(seq, "data-may-start");

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_prepare);

int lvds_tv_sequence_enable(struct lvds_tv_sequence *seq)
{
	if (seq->step == LVDS_TV_LIT)
		return 0;

	/* The core enables a panel even if preparing it failed. */
	if (seq->step != LVDS_TV_READY)
		return -EIO;

	seq->ops->edge(seq, "data-on");
	seq->step = LVDS_TV_SETTLING;
	seq->step_since = seq->ops->now(seq);
	seq->ops->start_timer(seq, lvds_tv_span_end(seq, LVDS_TV_DATA_TO_LIGHT,
						    seq->step_since));

	if (seq->raised_supply)
		lvds_tv_measure(seq, LVDS_TV_SUPPLY_TO_DATA, lvds_tv_supply_up(seq));

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_enable);

/* A timer left over from an earlier power-up does nothing. */
void lvds_tv_sequence_timer(struct lvds_tv_sequence *seq)
{
	ktime_t due = lvds_tv_span_end(seq, LVDS_TV_DATA_TO_LIGHT, seq->step_since);

	if (seq->step != LVDS_TV_SETTLING || ktime_before(seq->ops->now(seq), due))
		return;

	lvds_tv_measure(seq, LVDS_TV_DATA_TO_LIGHT, seq->step_since);
	seq->ops->edge(seq, "backlight-on");

	/* Even after an error it may give light, so it counts as lit. */
	seq->ops->set_backlight(seq, true);
	seq->step = LVDS_TV_LIT;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_timer);

void lvds_tv_sequence_disable(struct lvds_tv_sequence *seq)
{
	if (seq->step == LVDS_TV_LIT) {
		ktime_t dark;

		lvds_tv_switch_off(seq, seq->ops->set_backlight);
		seq->ops->edge(seq, "backlight-off");

		dark = seq->ops->dark_since(seq);
		lvds_tv_wait(seq, LVDS_TV_DARK_TO_STOP, dark);
		lvds_tv_measure(seq, LVDS_TV_DARK_TO_STOP, dark);
	} else if (seq->step != LVDS_TV_SETTLING) {
		return;
	}

	seq->step = LVDS_TV_STOPPING;
	seq->step_since = seq->ops->now(seq);
	seq->ops->edge(seq, "data-may-stop");
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_disable);

void lvds_tv_sequence_unprepare(struct lvds_tv_sequence *seq)
{
	bool had_data;

	/* Does nothing, unless the caller skipped it. */
	lvds_tv_sequence_disable(seq);
	if (seq->step == LVDS_TV_OFF)
		return;

	had_data = seq->step == LVDS_TV_STOPPING;
	seq->ops->edge(seq, "data-off");
	lvds_tv_wait(seq, LVDS_TV_STOP_TO_CUT, seq->ops->now(seq));
	lvds_tv_cut(seq);

	if (had_data && !lvds_tv_supply(seq).on)
		lvds_tv_measure(seq, LVDS_TV_STOP_TO_CUT, seq->step_since);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_sequence_unprepare);
