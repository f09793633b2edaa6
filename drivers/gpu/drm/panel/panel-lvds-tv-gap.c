// SPDX-License-Identifier: GPL-2.0-only
/*
 * A change of mode, across which the supply stays on while the data pauses.
 *
 * Once prepare has returned, data may start at any moment and the supply cannot
 * be cut. So the gap is kept only if the source will be back in time, going by
 * how long it took the last time.
 */

#include <linux/minmax.h>

#include "panel-lvds-tv-power.h"

/*
 * Assumed: no datasheet speaks of a gap. We take it that a panel may wait for data
 * to come back as long as for its first data, but never longer than this.
 */
#define LVDS_TV_LONGEST_GAP_US	50000
/* How much slower than the last time a source may start. */
#define LVDS_TV_JITTER_US	1000
/* For the timer to lower the pins and cut the supply. */
#define LVDS_TV_CUT_US		3000

/* The longest time from the end of valid data to its return, or 0 for none. */
u32 lvds_tv_sequence_gap_us(const struct lvds_tv_sequence *seq)
{
	if (seq->delays->gap_given)
		return seq->delays->gap_us;

	return min_not_zero(seq->limits_us[LVDS_TV_SUPPLY_TO_DATA].max,
			    (u32)LVDS_TV_LONGEST_GAP_US);
}

/* When prepare has to return, for the data to be in time. */
static ktime_t lvds_tv_last_chance(struct lvds_tv_sequence *seq)
{
	return ktime_sub_us(ktime_add_us(seq->step_since, lvds_tv_sequence_gap_us(seq)),
			    seq->gap.start_us + LVDS_TV_JITTER_US);
}

/* For unprepare. Returns whether the supply stays on, until the timer says otherwise. */
bool lvds_tv_begin_gap(struct lvds_tv_sequence *seq)
{
	u32 to_cut_us = seq->limits_us[LVDS_TV_STOP_TO_CUT].max;
	struct lvds_tv_gap *gap = &seq->gap;

	if (!gap->expected || seq->step != LVDS_TV_STOPPING || !lvds_tv_has_power(seq))
		return false;

	/* A node that allows a gap beyond the maximum to the cut overrules that. */
	gap->deadline = lvds_tv_last_chance(seq);
	if (to_cut_us && (!seq->delays->gap_given || seq->delays->gap_us <= to_cut_us))
		gap->deadline = min(gap->deadline,
				    ktime_sub_us(ktime_add_us(seq->step_since, to_cut_us),
						 LVDS_TV_CUT_US));

	if (ktime_after(ktime_add_us(seq->ops->now(seq), gap->return_us), gap->deadline))
		return false;

	gap->open = true;
	seq->ops->start_timer(seq, gap->deadline);

	return true;
}

/* For the timer. */
void lvds_tv_watch_gap(struct lvds_tv_sequence *seq)
{
	if (seq->gap.open && seq->step == LVDS_TV_STOPPING &&
	    !ktime_before(seq->ops->now(seq), seq->gap.deadline))
		lvds_tv_power_down(seq);
}

/*
 * For prepare, once the limits are those of the new mode. Returns whether the gap
 * goes on, in which case the panel is ready as it is.
 */
bool lvds_tv_return_from_gap(struct lvds_tv_sequence *seq)
{
	struct lvds_tv_gap *gap = &seq->gap;

	if (gap->expected)
		gap->return_us = ktime_us_delta(seq->ops->now(seq), gap->left);
	gap->expected = false;

	if (!gap->open)
		return false;

	/* This takes time too, so it comes before the decision. */
	seq->ops->backlight_standby(seq);
	if (ktime_after(seq->ops->now(seq), lvds_tv_last_chance(seq))) {
		lvds_tv_power_down(seq);
		return false;
	}

	seq->step = LVDS_TV_READY;
	seq->ops->edge(seq, "data-may-start");

	return true;
}

/* For enable, at the end of any power-up. */
void lvds_tv_close_gap(struct lvds_tv_sequence *seq)
{
	struct lvds_tv_gap *gap = &seq->gap;
	ktime_t now = seq->ops->now(seq);

	if (seq->step == LVDS_TV_READY)
		gap->start_us = ktime_us_delta(now, gap->prepared);

	if (!gap->open)
		return;

	gap->open = false;
	gap->last_us = ktime_us_delta(now, seq->step_since);
	if (gap->last_us > lvds_tv_sequence_gap_us(seq)) {
		gap->overruns++;
		seq->ops->report(seq, LVDS_TV_LONG_GAP, LVDS_TV_STOP_TO_CUT);
	}
}
