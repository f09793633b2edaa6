// SPDX-License-Identifier: GPL-2.0-only
/* When the panel's power came and went, and the spans that count from an edge. */

#include <linux/minmax.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-power.h"

ktime_t lvds_tv_span_end(struct lvds_tv_sequence *seq, enum lvds_tv_span span, ktime_t start)
{
	return ktime_add_us(start, seq->limits_us[span].min);
}

void lvds_tv_wait(struct lvds_tv_sequence *seq, enum lvds_tv_span span, ktime_t start)
{
	seq->ops->sleep_until(seq, lvds_tv_span_end(seq, span, start));
}

/* Records a span that ends now. Returns whether it kept its maximum. */
bool lvds_tv_measure(struct lvds_tv_sequence *seq, enum lvds_tv_span span, ktime_t start)
{
	u32 max = seq->limits_us[span].max;

	seq->last_us[span] = ktime_us_delta(seq->ops->now(seq), start);
	if (!max || seq->last_us[span] <= max)
		return true;

	seq->overruns[span]++;
	seq->ops->report(seq, LVDS_TV_OVERRUN, span);

	return false;
}

struct lvds_tv_switch lvds_tv_read(struct lvds_tv_sequence *seq, const struct lvds_tv_switch *sw)
{
	struct lvds_tv_switch copy;

	spin_lock(&seq->switch_lock);
	copy = *sw;
	spin_unlock(&seq->switch_lock);

	return copy;
}

bool lvds_tv_has_power(struct lvds_tv_sequence *seq)
{
	return lvds_tv_read(seq, &seq->power).on;
}

/* When the voltage is up after its slowest rise, or a longer declared ramp. */
ktime_t lvds_tv_latest_up(struct lvds_tv_sequence *seq, const struct lvds_tv_switch *sw)
{
	struct lvds_tv_switch edge = lvds_tv_read(seq, sw);
	u32 slowest_us = seq->limits_us[LVDS_TV_RISE].max;

	return ktime_add_us(edge.since, slowest_us - min(slowest_us, edge.ramp_us));
}

/* When the panel's voltage is up after its fastest rise. */
ktime_t lvds_tv_earliest_up(struct lvds_tv_sequence *seq)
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
void lvds_tv_enable_changed(struct lvds_tv_sequence *seq, bool on)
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

void lvds_tv_wait_off_time(struct lvds_tv_sequence *seq, u32 off_on_us)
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
