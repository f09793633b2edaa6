// SPDX-License-Identifier: GPL-2.0-only
/* The timing decisions. Every limit here is from a datasheet, or a documented assumption. */

#include "panel-helpers.h"

/* 120 Hz, the rate of the one panel that counts a limit in frames */
#define FRAME_US	8333
#define MS		1000
/* Each case counts its times, in microseconds, from an edge at this instant. */
#define T0		ms_to_ktime(60000)
#define AT_ONCE		(-1)

#define SWITCHED	{ .counts_from_probe = true }

static s64 us_after_t0(ktime_t time)
{
	return time ? ktime_us_delta(time, T0) : AT_ONCE;
}

#define EXPECT_AT(test, time, us)	KUNIT_EXPECT_EQ(test, us_after_t0(time), (s64)(us))

/* A panel whose regulator, and every other signal, had its last edge at T0. */
static struct lvds_tv_facts facts_of(struct kunit *test, const char *compatible,
				     const struct lvds_tv_wiring *wiring, bool on)
{
	const struct lvds_tv_switch edge = { .on = on, .since = T0 };

	return (struct lvds_tv_facts) {
		.delay = &desc_of(test, compatible)->delay,
		.wiring = wiring,
		.frame_us = FRAME_US,
		.start = LVDS_TV_WORKER_FIRST,
		.power = { .regulator = edge, .panel = edge },
		.edges = { T0, T0, T0, T0, T0, T0 },
	};
}

static const struct minima {
	const char *name;
	u32 rise, to_data, to_backlight, to_data_off, to_supply_off, off;
} minima[] = {
	{ LTA230, 10 * MS, 10 * MS, 1000 * MS, 100 * MS, 0, 1000 * MS },
	{ LSC400, 10 * MS, 10 * MS, 1000 * MS, 150 * MS, 0, 1000 * MS },
	{ LC320, 20 * MS, 0, 700 * MS, 200 * MS, 100 * MS, 1000 * MS },
	{ LC420, 20 * MS, 500, 200 * MS, 200 * MS, 0, 2000 * MS },
	{ V400, 10 * MS, 15 * MS, 550 * MS, 150 * MS, 0, 1000 * MS },
#ifdef CONFIG_DRM_PANEL_LVDS_TV_GENERIC
	{ GENERIC, 20 * MS, 10 * MS, 1000 * MS, 200 * MS, 0, 2000 * MS },
#endif
};

KUNIT_ARRAY_PARAM_DESC(minima, minima, name);

static void each_span_lasts_exactly_its_minimum(struct kunit *test)
{
	const struct lvds_tv_wiring wiring = { SWITCHED };
	const struct minima *m = test->param_value;
	struct lvds_tv_facts facts = facts_of(test, m->name, &wiring, true);
	struct lvds_tv_plan plan = lvds_tv_make_plan(&facts);

	KUNIT_EXPECT_EQ(test, plan.handoff, LVDS_TV_LEAVE_NOTHING);
	EXPECT_AT(test, plan.switch_on_at, AT_ONCE);
	EXPECT_AT(test, plan.set_pins_at, m->rise);
	EXPECT_AT(test, plan.start_data_at, m->rise + m->to_data);
	EXPECT_AT(test, plan.light_at, m->to_backlight);
	EXPECT_AT(test, plan.stop_data_at, m->to_data_off);
	EXPECT_AT(test, plan.earliest_cut, m->to_supply_off);

	facts = facts_of(test, m->name, &wiring, false);
	EXPECT_AT(test, lvds_tv_make_plan(&facts).switch_on_at, m->off);
}

static void each_span_counts_from_its_own_edge(struct kunit *test)
{
	const struct lvds_tv_wiring wiring = { SWITCHED };
	struct lvds_tv_facts facts = facts_of(test, LC320, &wiring, true);
	struct lvds_tv_plan plan;

	facts.edges.data_on = ktime_add_ms(T0, 1);
	facts.edges.backlight_off = ktime_add_ms(T0, 2);
	facts.edges.data_may_stop = ktime_add_ms(T0, 3);
	facts.edges.data_off = ktime_add_ms(T0, 4);
	plan = lvds_tv_make_plan(&facts);

	EXPECT_AT(test, plan.light_at, 701 * MS);
	EXPECT_AT(test, plan.stop_data_at, 202 * MS);
	EXPECT_AT(test, plan.last_prepare, 52 * MS);
	EXPECT_AT(test, plan.earliest_cut, 104 * MS);
}

/* The regulator has been on for long, with a ramp of its own, and the pin rose at T0. */
static void the_enable_pin_is_the_switch_of_a_regulator_that_stays_on(struct kunit *test)
{
	const struct lvds_tv_wiring wiring = {
		.supply = { .ramp_us = 4 * MS, .off_on_us = 9000 * MS, .always_on = true },
		.has_enable = true,
	};
	const struct minima *m = test->param_value;
	struct lvds_tv_facts facts = facts_of(test, m->name, &wiring, true);
	struct lvds_tv_plan plan;

	facts.power.regulator = (struct lvds_tv_switch) { true, 0, 4 * MS };
	plan = lvds_tv_make_plan(&facts);
	KUNIT_EXPECT_LT(test, plan.set_enable_at, T0);
	EXPECT_AT(test, plan.set_pins_at, m->rise);
	EXPECT_AT(test, plan.start_data_at, m->rise + m->to_data);
	EXPECT_AT(test, plan.earliest_cut, m->to_supply_off);

	facts.power.panel.on = false;
	EXPECT_AT(test, lvds_tv_make_plan(&facts).switch_on_at, m->off);
}

/* The LTA230AN03-W is switched on at T0. It rises in 0.5 to 10 ms, and then needs 10. */
static const struct rise {
	const char *name;
	struct lvds_tv_wiring wiring;
	enum lvds_tv_start start;
	u32 reset_released;
	s32 set_enable, set_pins, start_data;
} rises[] = {
	{ "no ramp", { }, 0, 0, 10 * MS, 10 * MS, 20 * MS },
	{ "a short ramp", { { .ramp_us = 4 * MS } }, 0, 0, 10 * MS, 10 * MS, 20 * MS },
	{ "a long ramp", { { .ramp_us = 80 * MS } }, 0, 0, 80 * MS, 80 * MS, 90 * MS },
	{ "a short reset", { .after_reset_us = 5 * MS }, 0, 11 * MS, 10 * MS, 10 * MS, 20 * MS },
	{ "a long reset", { .after_reset_us = 40 * MS }, 0, 30 * MS, 10 * MS, 10 * MS, 70 * MS },
	{ "data runs", { }, LVDS_TV_DATA_RUNS, 0, 10 * MS, 10 * MS, 20 * MS },
	{ "data runs, and the pin is the only switch", { { .no_switch = true } },
	  LVDS_TV_DATA_RUNS, 0, AT_ONCE, 10 * MS, 20 * MS },
};

KUNIT_ARRAY_PARAM_DESC(rises, rises, name);

static void a_declared_ramp_counts_towards_the_rise(struct kunit *test)
{
	const struct rise *r = test->param_value;
	u32 ramp_us = r->wiring.supply.ramp_us;
	struct lvds_tv_facts facts = facts_of(test, LTA230, &r->wiring, true);
	struct lvds_tv_plan plan;

	/* A regulator reports its edge when the ramp is over. */
	facts.power.regulator.since = ktime_add_us(T0, ramp_us);
	facts.power.regulator.ramp_us = ramp_us;
	facts.power.panel = facts.power.regulator;
	facts.edges.reset_released = ktime_add_us(T0, r->reset_released);
	facts.start = r->start;
	plan = lvds_tv_make_plan(&facts);

	EXPECT_AT(test, plan.earliest_up, 500);
	EXPECT_AT(test, plan.set_enable_at, r->set_enable);
	EXPECT_AT(test, plan.set_pins_at, r->set_pins);
	EXPECT_AT(test, plan.start_data_at, r->start_data);
}

#define OFF_ON(ms)	{ .counts_from_probe = true, .off_on_us = (ms) * MS }

/* The LTA230AN03-W, which needs 1000 ms, was cut at T0 or found off then. */
static const struct off_time {
	const char *name;
	struct lvds_tv_wiring wiring;
	bool since_probe;
	s32 over, switch_on;
	bool regulator_could_wait;
	enum lvds_tv_start start;
} off_times[] = {
	{ "the discharge adds to it", { OFF_ON(1300) }, false, 1300 * MS, 1300 * MS },
	{ "a short off-on delay", { OFF_ON(300) }, false, 1000 * MS, 1000 * MS },
	{ "at boot", { SWITCHED }, true, 1000 * MS, 1000 * MS, true },
	{ "at boot, by the regulator", { OFF_ON(1000) }, true, 1000 * MS, AT_ONCE, true },
	{ "at boot, 1 ms short", { OFF_ON(999) }, true, 1000 * MS, 1000 * MS, true },
	{ "at boot, not a fixed regulator", { { .off_on_us = 1100 * MS } }, true,
	  1100 * MS, 1100 * MS },
	{ "at boot, switched by the worker", { OFF_ON(1000), .source_delay_us = 246 * MS }, true,
	  1000 * MS, 1000 * MS, false, LVDS_TV_WORKER_FIRST },
	{ "under running data", { SWITCHED }, false, 1000 * MS, AT_ONCE, false, LVDS_TV_DATA_RUNS },
};

KUNIT_ARRAY_PARAM_DESC(off_times, off_times, name);

static void the_off_time_is_waited_once(struct kunit *test)
{
	const struct off_time *o = test->param_value;
	struct lvds_tv_facts facts = facts_of(test, LTA230, &o->wiring, false);
	struct lvds_tv_plan plan;

	facts.power.off_since_probe = o->since_probe;
	facts.start = o->start;
	plan = lvds_tv_make_plan(&facts);

	EXPECT_AT(test, plan.off_time_over, o->over);
	EXPECT_AT(test, plan.switch_on_at, o->switch_on);
	KUNIT_EXPECT_EQ(test, plan.regulator_could_wait, o->regulator_could_wait);
}

static void a_panel_that_cannot_be_cut_waits_for_no_cut(struct kunit *test)
{
	const struct lvds_tv_wiring wiring = { { .always_on = true } };
	struct lvds_tv_facts facts = facts_of(test, LC320, &wiring, true);

	EXPECT_AT(test, lvds_tv_make_plan(&facts).earliest_cut, AT_ONCE);
}

/* How long the source takes to start, once it may, and to stop. */
static const struct maximum {
	const char *name, *compatible;
	u32 starting_us, stopping_us;
	enum lvds_tv_outcome start, stop;
} maxima[] = {
	/* Data may start 20 ms after the switch, and the rise takes 0.5 to 10. */
	{ "at both, after the fastest rise", LTA230, 30500, 50000, LVDS_TV_KEPT, LVDS_TV_KEPT },
	{ "late after the fastest rise", LTA230, 30501, 0, LVDS_TV_UNPROVED, LVDS_TV_KEPT },
	{ "at both, after the slowest rise", LTA230, 40000, 50000, LVDS_TV_UNPROVED, LVDS_TV_KEPT },
	{ "past the start's", LTA230, 40001, 0, LVDS_TV_OVERRUN, LVDS_TV_KEPT },
	{ "past the stop's", LTA230, 0, 50001, LVDS_TV_KEPT, LVDS_TV_OVERRUN },
	{ "at three frames", LC420, 3 * FRAME_US - 500, 0, LVDS_TV_UNPROVED, LVDS_TV_KEPT },
	{ "past three frames", LC420, 3 * FRAME_US - 499, 0, LVDS_TV_OVERRUN, LVDS_TV_KEPT },
	{ "where there is none", LC320, 900000, 900000, LVDS_TV_KEPT, LVDS_TV_KEPT },
};

KUNIT_ARRAY_PARAM_DESC(maxima, maxima, name);

static void a_missed_maximum_is_seen(struct kunit *test)
{
	const struct lvds_tv_wiring wiring = { SWITCHED };
	const struct maximum *m = test->param_value;
	struct lvds_tv_facts facts = facts_of(test, m->compatible, &wiring, true);
	struct lvds_tv_plan plan = lvds_tv_make_plan(&facts);
	ktime_t data = ktime_add_us(plan.start_data_at, m->starting_us);
	u32 to_data = lvds_tv_max_us(facts.delay, LVDS_TV_SUPPLY_TO_DATA, FRAME_US);
	u32 to_cut = lvds_tv_max_us(facts.delay, LVDS_TV_DATA_OFF_TO_SUPPLY_OFF, FRAME_US);

	KUNIT_EXPECT_EQ(test, m->start,
			lvds_tv_judge(to_data, ktime_us_delta(data, plan.set_pins_at),
				      ktime_us_delta(data, plan.earliest_up)));
	KUNIT_EXPECT_EQ(test, m->stop, lvds_tv_judge(to_cut, m->stopping_us, m->stopping_us));
}

#define DELAY(ms)	.source_delay_us = (ms) * MS

/* The LTA230AN03-W takes data 20 ms after the switch. The worker is given 1 ms more. */
static const struct slow_source {
	const char *name;
	struct lvds_tv_wiring wiring;
	enum lvds_tv_start start;
	struct lvds_tv_learnt learnt;
	enum lvds_tv_handoff handoff;
	/* From the switch until the data, if the source takes just its delay. */
	u32 data_ms;
} slow_sources[] = {
	{ "less than the wait", { DELAY(6) }, LVDS_TV_WORKER_FIRST, { }, LVDS_TV_LEAVE_WAIT, 20 },
	{ "into the rise", { DELAY(14) }, LVDS_TV_WORKER_FIRST, { }, LVDS_TV_LEAVE_PINS, 21 },
	{ "before the switch", { DELAY(246) }, LVDS_TV_WORKER_FIRST, { }, LVDS_TV_LEAVE_ALL, 21 },
	{ "a caller that outranks the worker", { DELAY(246) }, LVDS_TV_AFTER_PREPARE, { },
	  LVDS_TV_LEAVE_WAIT, 256 },
	{ "a slow parent", { { .slow_parent = true }, DELAY(246) }, LVDS_TV_WORKER_FIRST, { },
	  LVDS_TV_LEAVE_PINS, 246 },
	{ "two switches in series", { { .no_switch = true }, .has_enable = true, DELAY(246) },
	  LVDS_TV_WORKER_FIRST, { }, LVDS_TV_LEAVE_ALL, 31 },
	{ "slow pins", { DELAY(246) }, LVDS_TV_WORKER_FIRST, { .worker_late_us = 3 * MS },
	  LVDS_TV_LEAVE_ALL, 24 },
	{ "a delay that proved wrong", { DELAY(246) }, LVDS_TV_WORKER_FIRST,
	  { .delay_is_wrong = true }, LVDS_TV_LEAVE_NOTHING, 266 },
};

KUNIT_ARRAY_PARAM_DESC(slow_sources, slow_sources, name);

static void a_slow_sources_data_lands_in_the_window(struct kunit *test)
{
	const struct slow_source *s = test->param_value;
	struct lvds_tv_facts facts = facts_of(test, LTA230, &s->wiring, true);
	struct lvds_tv_plan plan;
	ktime_t released;

	facts.start = s->start;
	facts.learnt = s->learnt;
	plan = lvds_tv_make_plan(&facts);
	KUNIT_ASSERT_EQ(test, plan.handoff, s->handoff);

	/* Prepare returns no sooner than the last step that it takes itself. */
	if (plan.handoff == LVDS_TV_LEAVE_NOTHING)
		released = plan.start_data_at;
	else if (plan.handoff == LVDS_TV_LEAVE_WAIT)
		released = max(plan.release_source_at, plan.set_pins_at);
	else if (plan.handoff == LVDS_TV_LEAVE_PINS)
		released = max(plan.release_source_at, T0);
	else
		released = ktime_sub_us(T0, plan.worker_delay_us);

	EXPECT_AT(test, ktime_add_us(released, s->wiring.source_delay_us), s->data_ms * MS);
}

#define GAP(ms)		.gap_given = true, .gap_us = (ms) * MS

/* The data stops at T0. A time before that means that the supply is cut at once. */
static const struct pause {
	const char *name, *compatible;
	struct lvds_tv_wiring wiring;
	struct lvds_tv_learnt learnt;
	s32 last_prepare, pause_over;
} pauses[] = {
	{ "behind a PLL", LTA230, { }, { .source_us = 10 * MS }, 39 * MS, 39 * MS },
	{ "cut within the maximum", LTA230, { }, { }, 49 * MS, 45 * MS },
	{ "slow GPIOs", LTA230, { }, { .pins_us = 4 * MS }, 49 * MS, 37 * MS },
	{ "always too slow", LTA230, { }, { .source_us = 60 * MS }, -11 * MS, 0 },
	{ "three frames", LC420, { }, { .source_us = 10 * MS }, 13999, 13999 },
	{ "the wait before the cut", LC320, { }, { .source_us = 10 * MS }, 39 * MS, 100 * MS },
	{ "no gap", LTA230, { GAP(0) }, { }, -1 * MS, 0 },
	{ "a shorter gap", LTA230, { GAP(20) }, { }, 19 * MS, 19 * MS },
	{ "a gap past the maximum", LTA230, { GAP(200) }, { }, 199 * MS, 199 * MS },
};

KUNIT_ARRAY_PARAM_DESC(pauses, pauses, name);

static void the_supply_stays_on_while_the_data_can_be_back_in_time(struct kunit *test)
{
	const struct pause *p = test->param_value;
	struct lvds_tv_facts facts = facts_of(test, p->compatible, &p->wiring, true);
	struct lvds_tv_plan plan;

	facts.learnt = p->learnt;
	plan = lvds_tv_make_plan(&facts);

	EXPECT_AT(test, plan.last_prepare, p->last_prepare);
	EXPECT_AT(test, plan.pause_over, p->pause_over);
}

static struct kunit_case panel_plan_cases[] = {
	KUNIT_CASE_PARAM(each_span_lasts_exactly_its_minimum, minima_gen_params),
	KUNIT_CASE(each_span_counts_from_its_own_edge),
	KUNIT_CASE_PARAM(the_enable_pin_is_the_switch_of_a_regulator_that_stays_on,
			 minima_gen_params),
	KUNIT_CASE_PARAM(a_declared_ramp_counts_towards_the_rise, rises_gen_params),
	KUNIT_CASE_PARAM(the_off_time_is_waited_once, off_times_gen_params),
	KUNIT_CASE(a_panel_that_cannot_be_cut_waits_for_no_cut),
	KUNIT_CASE_PARAM(a_missed_maximum_is_seen, maxima_gen_params),
	KUNIT_CASE_PARAM(a_slow_sources_data_lands_in_the_window, slow_sources_gen_params),
	KUNIT_CASE_PARAM(the_supply_stays_on_while_the_data_can_be_back_in_time, pauses_gen_params),
	{ }
};

static struct kunit_suite panel_plan_suite = {
	.name = "lvds_tv_plan",
	.test_cases = panel_plan_cases,
};

kunit_test_suite(panel_plan_suite);
