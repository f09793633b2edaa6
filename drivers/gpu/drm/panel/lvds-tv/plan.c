// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every timing decision of the power sequence. These are pure functions: they
 * read no clock and touch no hardware. sequence.c acts on what they return.
 *
 * Each wait counts from the time of an edge, so time that has already passed is
 * not waited again.
 *
 * The driver can see neither the supply's voltage nor the links. The supply is up
 * at some time between its fastest and its slowest rise. The source starts its
 * data between prepare and enable, and stops it between disable and unprepare.
 * So the plan assumes the worst: the minimum from supply to data counts from the
 * slowest rise, for example, and the maximum from the fastest.
 * Where a minimum and a maximum conflict, the minimum wins.
 */

#include <linux/minmax.h>

#include <kunit/visibility.h>

#include "plan.h"

/*
 * Assumed: no datasheet says how long the data may pause. We take it that a panel
 * may wait as long as for its first data, but never longer than this.
 */
#define LVDS_TV_LONGEST_GAP_US	50000
/* How much slower than the last time a source may be to start. */
#define LVDS_TV_JITTER_US	1000
/* For the worker to wake up and set the pins. If it needs more, that is learnt. */
#define LVDS_TV_WAKE_UP_US	1000
/* For the worker to wake up and cut the supply, if the GPIOs take no time. */
#define LVDS_TV_CUT_US		5000

/* A span's maximum, or 0 if it has none. */
u32 lvds_tv_max_us(const struct lvds_tv_delays *delay, enum lvds_tv_span span, u32 frame_us)
{
	if (span == LVDS_TV_SUPPLY_TO_DATA)
		return min_not_zero(delay->supply_to_data.max,
				    delay->max_frames_to_data * frame_us);

	return delay->span[span].max;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_max_us);

/* The longest pause in the data that the supply stays on for. With 0 it never does. */
u32 lvds_tv_gap_us(const struct lvds_tv_delays *delay, const struct lvds_tv_wiring *wiring,
		   u32 frame_us)
{
	if (wiring->gap_given)
		return wiring->gap_us;

	return min_not_zero(lvds_tv_max_us(delay, LVDS_TV_SUPPLY_TO_DATA, frame_us),
			    (u32)LVDS_TV_LONGEST_GAP_US);
}

/* Judges a span that is only known to have lasted from @shortest_us to @longest_us. */
enum lvds_tv_outcome lvds_tv_judge(u32 max_us, s64 shortest_us, s64 longest_us)
{
	if (!max_us || longest_us <= max_us)
		return LVDS_TV_KEPT;

	return shortest_us <= max_us ? LVDS_TV_UNPROVED : LVDS_TV_OVERRUN;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_judge);

/* When a voltage is up: after the slowest rise, or a declared ramp that is longer. */
static ktime_t lvds_tv_latest_up(const struct lvds_tv_delays *delay,
				 const struct lvds_tv_switch *edge)
{
	u32 switched_to_up_us = max(delay->supply_rise.max, edge->ramp_us);

	return ktime_add_us(edge->since, switched_to_up_us - edge->ramp_us);
}

static void lvds_tv_plan_power_up(const struct lvds_tv_facts *facts, struct lvds_tv_plan *plan)
{
	const struct lvds_tv_switch *panel = &facts->power.panel;
	const struct lvds_tv_wiring *wiring = facts->wiring;
	const struct lvds_tv_delays *delay = facts->delay;

	/*
	 * The enable pin waits for the regulator's voltage. But if the pin is the
	 * only switch and data is running, the panel needs its power at once.
	 */
	if (facts->start != LVDS_TV_DATA_RUNS || !wiring->supply.no_switch)
		plan->set_enable_at = lvds_tv_latest_up(delay, &facts->power.regulator);

	plan->earliest_up = ktime_add_us(ktime_sub_us(panel->since, panel->ramp_us),
					 delay->supply_rise.min);
	plan->set_pins_at = lvds_tv_latest_up(delay, panel);
	plan->start_data_at = max(ktime_add_us(plan->set_pins_at, delay->supply_to_data.min),
				  ktime_add_us(facts->edges.reset_released,
					       wiring->after_reset_us));
}

/* How long the worker needs from the panel's voltage being up until it takes data. */
static u32 lvds_tv_up_to_ready_us(const struct lvds_tv_facts *facts)
{
	u32 reset_us = facts->wiring->in_reset_us + facts->wiring->after_reset_us;

	return max(facts->delay->supply_to_data.min, reset_us) +
	       LVDS_TV_WAKE_UP_US + facts->learnt.worker_late_us;
}

/* The same, from enabling the regulator. */
static u32 lvds_tv_switch_to_ready_us(const struct lvds_tv_facts *facts)
{
	const struct lvds_tv_regulator *supply = &facts->wiring->supply;
	u32 rise_us = facts->delay->supply_rise.max;
	u32 us = max(rise_us, supply->ramp_us) + lvds_tv_up_to_ready_us(facts);

	/* The enable pin may be a second switch in series, with a rise of its own. */
	if (facts->wiring->has_enable && supply->no_switch && !supply->always_on)
		us += rise_us;

	return us;
}

/*
 * A slow source, such as a DSI bridge, would miss the maximum from supply to data
 * if it began only when the panel is ready. So prepare returns source-delay-ms
 * ahead of that time, and the worker finishes the power-up meanwhile.
 *
 * Nothing can hold the source back once prepare has returned. So the worker gets
 * only steps whose length we know, and only if the source cannot overtake it.
 */
static void lvds_tv_plan_handoff(const struct lvds_tv_facts *facts, struct lvds_tv_plan *plan)
{
	u32 delay_us = facts->wiring->source_delay_us;
	u32 switch_to_ready_us = lvds_tv_switch_to_ready_us(facts);
	u32 up_to_ready_us = lvds_tv_up_to_ready_us(facts);

	if (!delay_us || facts->learnt.delay_is_wrong || facts->start == LVDS_TV_DATA_RUNS)
		return;

	plan->source_due = ktime_add_us(facts->edges.prepared, delay_us);

	if (facts->start != LVDS_TV_WORKER_FIRST || delay_us <= up_to_ready_us) {
		plan->handoff = LVDS_TV_LEAVE_WAIT;
		plan->release_source_at = ktime_sub_us(plan->start_data_at, delay_us);
	} else if (facts->wiring->supply.slow_parent || delay_us <= switch_to_ready_us) {
		plan->handoff = LVDS_TV_LEAVE_PINS;
		plan->release_source_at = ktime_sub_us(plan->set_pins_at,
						       delay_us - up_to_ready_us);
	} else {
		plan->handoff = LVDS_TV_LEAVE_ALL;
		plan->worker_delay_us = delay_us - switch_to_ready_us;
	}
}

static void lvds_tv_plan_off_time(const struct lvds_tv_facts *facts, struct lvds_tv_plan *plan)
{
	const struct lvds_tv_regulator *supply = &facts->wiring->supply;
	const struct lvds_tv_power *power = &facts->power;
	u32 off_us = facts->delay->off_time.min;

	if (power->panel.on)
		return;

	plan->off_time_over = ktime_add_us(power->panel.since, power->regulator.on ?
					   off_us : max(off_us, supply->off_on_us));

	/* Data into a panel with no power does more harm than a short off time. */
	if (facts->start == LVDS_TV_DATA_RUNS)
		return;

	/*
	 * We can count the first off time only from our probe. The regulator core
	 * counts from the regulator's probe, which is earlier and just as safe. But
	 * the core must not make the worker wait, as the source is then under way.
	 */
	plan->regulator_could_wait = power->off_since_probe && !power->regulator.on &&
				     supply->counts_from_probe && !supply->no_switch &&
				     !supply->always_on && plan->handoff != LVDS_TV_LEAVE_ALL;
	if (plan->regulator_could_wait && supply->off_on_us >= off_us)
		return;

	plan->switch_on_at = plan->off_time_over;
}

/*
 * When the data stops, the supply stays on in case it comes back. Once prepare has
 * returned, data may start at any moment and the supply can no longer be cut. So
 * prepare must come early enough for a source that is as slow as it was last time.
 */
static void lvds_tv_plan_cut(const struct lvds_tv_facts *facts, struct lvds_tv_plan *plan)
{
	const struct lvds_tv_range *to_cut = &facts->delay->data_off_to_supply_off;
	const struct lvds_tv_wiring *wiring = facts->wiring;
	u32 gap_us = lvds_tv_gap_us(facts->delay, wiring, facts->frame_us);
	ktime_t data_may_stop = facts->edges.data_may_stop;

	/* There is nothing to wait for if the panel's power cannot be cut. */
	if (facts->power.panel.on && (!wiring->supply.always_on || wiring->has_enable))
		plan->earliest_cut = ktime_add_us(facts->edges.data_off, to_cut->min);

	plan->last_prepare = ktime_sub_us(ktime_add_us(data_may_stop, gap_us),
					  facts->learnt.source_us + LVDS_TV_JITTER_US);
	plan->pause_over = plan->last_prepare;

	/* A node that allows a gap longer than this maximum overrules it. */
	if (to_cut->max && !(wiring->gap_given && gap_us > to_cut->max)) {
		/* The pins go low first, and the supply's switch may be as slow as they are. */
		u32 cut_us = LVDS_TV_CUT_US + 2 * facts->learnt.pins_us;
		ktime_t deadline = ktime_add_us(data_may_stop, to_cut->max);

		plan->pause_over = min(plan->pause_over, ktime_sub_us(deadline, cut_us));
	}

	plan->pause_over = max(plan->pause_over, plan->earliest_cut);
}

struct lvds_tv_plan lvds_tv_make_plan(const struct lvds_tv_facts *facts)
{
	const struct lvds_tv_edges *edges = &facts->edges;
	const struct lvds_tv_delays *delay = facts->delay;
	struct lvds_tv_plan plan = { };

	/* The second of these needs the first, and the third needs the second. */
	lvds_tv_plan_power_up(facts, &plan);
	lvds_tv_plan_handoff(facts, &plan);
	lvds_tv_plan_off_time(facts, &plan);

	plan.light_at = ktime_add_us(edges->data_on, delay->data_to_backlight.min);
	plan.stop_data_at = ktime_add_us(edges->backlight_off, delay->backlight_to_data_off.min);

	lvds_tv_plan_cut(facts, &plan);

	return plan;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_make_plan);
