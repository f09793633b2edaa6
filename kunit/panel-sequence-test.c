// SPDX-License-Identifier: GPL-2.0-only
/* The power sequence, on a clock that only sleeping moves. */

#include "panel-helpers.h"

#define FRAME_US	8333

enum signal { SUPPLY, ENABLE, PINS, RELEASED, BACKLIGHT, NUM_WIRES };

struct bench {
	struct lvds_tv_sequence seq;
	ktime_t now, timer;
	struct lvds_tv_wiring wiring;
	bool shared, silent;
	int users, reports, left_powered;
	ktime_t standby;
	bool on[NUM_WIRES];
	ktime_t changed[NUM_WIRES];
	int failures[NUM_WIRES][2];
};

static struct bench *to_bench(struct lvds_tv_sequence *seq)
{
	return container_of(seq, struct bench, seq);
}

static ktime_t fake_now(struct lvds_tv_sequence *seq)
{
	return to_bench(seq)->now;
}

static void fake_sleep_until(struct lvds_tv_sequence *seq, ktime_t time)
{
	to_bench(seq)->now = max(to_bench(seq)->now, time);
}

static void fake_start_timer(struct lvds_tv_sequence *seq, ktime_t time)
{
	to_bench(seq)->timer = time;
}

static int fake_set(struct bench *b, enum signal wire, bool on)
{
	if (b->failures[wire][on]) {
		b->failures[wire][on]--;
		return -EIO;
	}

	if (b->on[wire] != on)
		b->changed[wire] = b->now;
	b->on[wire] = on;

	return 0;
}

static int fake_set_supply(struct lvds_tv_sequence *seq, bool on)
{
	struct bench *b = to_bench(seq);
	bool was_on = b->on[SUPPLY];
	int ret = fake_set(b, SUPPLY, on || b->shared);

	if (ret)
		return ret;

	b->users += on ? 1 : -1;
	if (on && !was_on)
		b->now = ktime_add_us(b->now, b->wiring.ramp_us);
	if (!(on && b->silent))
		lvds_tv_sequence_supply_changed(seq, b->on[SUPPLY]);

	return 0;
}

static int fake_set_enable(struct lvds_tv_sequence *seq, bool on)
{
	return fake_set(to_bench(seq), ENABLE, on);
}

static int fake_set_pins(struct lvds_tv_sequence *seq, bool on)
{
	if (!on)
		to_bench(seq)->on[RELEASED] = false;

	return fake_set(to_bench(seq), PINS, on);
}

static int fake_set_reset(struct lvds_tv_sequence *seq, bool asserted)
{
	return fake_set(to_bench(seq), RELEASED, !asserted);
}

static int fake_set_backlight(struct lvds_tv_sequence *seq, bool on)
{
	return fake_set(to_bench(seq), BACKLIGHT, on);
}

static void fake_standby(struct lvds_tv_sequence *seq)
{
	to_bench(seq)->standby = to_bench(seq)->now;
}

static ktime_t fake_release(struct lvds_tv_sequence *seq, bool pause)
{
	return to_bench(seq)->changed[BACKLIGHT];
}

static void fake_edge(struct lvds_tv_sequence *seq, const char *name)
{
}

static void fake_report(struct lvds_tv_sequence *seq, enum lvds_tv_problem problem,
			enum lvds_tv_span span)
{
	to_bench(seq)->reports += problem == LVDS_TV_OVERRUN;
	to_bench(seq)->left_powered += problem == LVDS_TV_LEFT_POWERED;
}

static const struct lvds_tv_sequence_ops fake_ops = {
	fake_now, fake_sleep_until, fake_start_timer, fake_set_supply, fake_set_enable,
	fake_set_pins, fake_set_reset, fake_set_backlight, fake_standby, fake_release,
	fake_edge, fake_report,
};

/* A panel that was probed at time 0. */
static struct bench *bench_wired(struct kunit *test, const char *compatible,
				 struct lvds_tv_wiring wiring, struct lvds_tv_boot_state found)
{
	struct bench *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->wiring = wiring;
	b->shared = wiring.always_on;
	b->on[SUPPLY] = found.supply_on;
	b->on[BACKLIGHT] = found.backlight_on;
	lvds_tv_sequence_init(&b->seq, &fake_ops, &model_of(test, compatible)->delays, &b->wiring);
	KUNIT_ASSERT_EQ(test, lvds_tv_sequence_adopt(&b->seq, &found), 0);
	KUNIT_EXPECT_EQ(test, b->now, 0);

	return b;
}

static struct bench *bench_with(struct kunit *test, const char *compatible, u32 ramp_us,
				bool powered, bool lit)
{
	return bench_wired(test, compatible, (struct lvds_tv_wiring) { .ramp_us = ramp_us },
			   (struct lvds_tv_boot_state) { powered, true, true, lit });
}

static struct bench *bench(struct kunit *test, const char *compatible)
{
	return bench_with(test, compatible, 0, false, false);
}

static void pass_ms(struct bench *b, u32 ms)
{
	b->now = ktime_add_ms(b->now, ms);
}

static s64 us_since(struct bench *b, ktime_t time)
{
	return ktime_us_delta(b->now, time);
}

static int prepare(struct bench *b)
{
	return lvds_tv_sequence_prepare(&b->seq, FRAME_US, LVDS_TV_TIMER_FIRST);
}

static void start(struct kunit *test, struct bench *b)
{
	KUNIT_ASSERT_EQ(test, prepare(b), 0);
	KUNIT_ASSERT_EQ(test, lvds_tv_sequence_enable(&b->seq), 0);
}

static void light(struct kunit *test, struct bench *b)
{
	start(test, b);
	fake_sleep_until(&b->seq, b->timer);
	lvds_tv_sequence_timer(&b->seq);
}

/* In microseconds, from the datasheets or the documented assumptions. */
static const struct minima {
	const char *name;
	u32 rise, to_data, to_light, to_stop, to_cut, off;
} minima[] = {
	{ LTA230, 10000, 10000, 1000000, 100000, 0, 1000000 },
	{ LSC400, 10000, 10000, 1000000, 150000, 0, 1000000 },
	{ LC320, 20000, 0, 700000, 200000, 100000, 1000000 },
	{ LC420, 20000, 500, 200000, 200000, 0, 2000000 },
	{ V400, 10000, 15000, 550000, 150000, 0, 1000000 },
	{ GENERIC, 20000, 10000, 1000000, 200000, 0, 2000000 },
};

KUNIT_ARRAY_PARAM_DESC(minima, minima, name);

static void each_span_lasts_exactly_its_minimum(struct kunit *test)
{
	const struct minima *m = test->param_value;
	struct bench *b = bench(test, m->name);
	ktime_t cut = 0, edge;
	int cycle;

	for (cycle = 0; cycle < 2; cycle++) {
		start(test, b);
		KUNIT_EXPECT_EQ(test, ktime_us_delta(b->changed[SUPPLY], cut), m->off);
		KUNIT_EXPECT_EQ(test, ktime_us_delta(b->changed[PINS], b->changed[SUPPLY]),
				m->rise);
		KUNIT_EXPECT_EQ(test, us_since(b, b->changed[SUPPLY]), m->rise + m->to_data);
		KUNIT_EXPECT_EQ(test, ktime_us_delta(b->timer, b->now), m->to_light);
		KUNIT_EXPECT_FALSE(test, b->on[BACKLIGHT]);

		b->now = b->timer;
		lvds_tv_sequence_timer(&b->seq);
		KUNIT_EXPECT_TRUE(test, b->on[BACKLIGHT]);

		pass_ms(b, 5000);
		lvds_tv_sequence_disable(&b->seq);
		KUNIT_EXPECT_EQ(test, us_since(b, b->changed[BACKLIGHT]), m->to_stop);

		edge = b->now;
		lvds_tv_sequence_unprepare(&b->seq);
		cut = b->changed[SUPPLY];
		KUNIT_EXPECT_EQ(test, ktime_us_delta(cut, edge), m->to_cut);
		KUNIT_EXPECT_FALSE(test, b->on[SUPPLY] || b->on[PINS] || b->on[BACKLIGHT]);
	}

	KUNIT_EXPECT_EQ(test, b->users, 0);
	KUNIT_EXPECT_EQ(test, b->reports, 0);
}

static void time_that_has_passed_is_not_waited_again(struct kunit *test)
{
	struct bench *b = bench(test, LTA230);

	pass_ms(b, 600);
	start(test, b);
	KUNIT_EXPECT_EQ(test, us_since(b, 0), 1020000);
}

static void a_declared_ramp_counts_towards_the_rise(struct kunit *test)
{
	struct bench *brief = bench_with(test, LTA230, 4000, false, false);
	struct bench *slow = bench_with(test, LTA230, 80000, false, false);

	start(test, brief);
	KUNIT_EXPECT_EQ(test, us_since(brief, brief->changed[SUPPLY]), 20000);
	start(test, slow);
	KUNIT_EXPECT_EQ(test, us_since(slow, slow->changed[SUPPLY]), 90000);
	KUNIT_EXPECT_EQ(test, slow->reports, 0);
}

static void a_supply_that_reports_no_rise_is_waited_for(struct kunit *test)
{
	struct bench *b = bench(test, LTA230);

	b->silent = true;
	start(test, b);
	KUNIT_EXPECT_EQ(test, us_since(b, b->changed[SUPPLY]), 20000);
}

static void blanking_before_the_light_does_not_wait(struct kunit *test)
{
	struct bench *b = bench(test, LTA230);
	ktime_t before;

	start(test, b);
	pass_ms(b, 999);
	before = b->now;
	lvds_tv_sequence_disable(&b->seq);
	KUNIT_EXPECT_EQ(test, b->now, before);

	pass_ms(b, 2);
	lvds_tv_sequence_timer(&b->seq);
	KUNIT_EXPECT_FALSE(test, b->on[BACKLIGHT]);
}

static void an_early_timer_does_not_light(struct kunit *test)
{
	struct bench *b = bench(test, LTA230);

	start(test, b);
	b->now = b->timer - 1;
	lvds_tv_sequence_timer(&b->seq);
	KUNIT_EXPECT_FALSE(test, b->on[BACKLIGHT]);
}

static const struct maximum {
	const char *name, *compatible;
	u32 starting_us, stopping_us;
	int late_starts, late_stops, unproved;
} maxima[] = {
	/* Data may start 20 ms after the switch, and the rise takes 0.5 to 10. */
	{ "at both, after the fastest rise", LTA230, 30500, 50000, 0, 0, 0 },
	{ "late after the fastest rise", LTA230, 30501, 0, 0, 0, 1 },
	{ "at both, after the slowest rise", LTA230, 40000, 50000, 0, 0, 1 },
	{ "past the start's", LTA230, 40001, 0, 1, 0 },
	{ "past the stop's", LTA230, 0, 50001, 0, 1 },
	{ "at three frames", LC420, 3 * FRAME_US - 500, 0, 0, 0, 1 },
	{ "past three frames", LC420, 3 * FRAME_US - 499, 0, 1, 0 },
	{ "where there is none", LC320, 900000, 900000, 0, 0 },
};

KUNIT_ARRAY_PARAM_DESC(maxima, maxima, name);

static void a_missed_maximum_is_counted(struct kunit *test)
{
	const struct maximum *m = test->param_value;
	struct bench *b = bench(test, m->compatible);

	prepare(b);
	b->now = ktime_add_us(b->now, m->starting_us);
	KUNIT_EXPECT_EQ(test, lvds_tv_sequence_enable(&b->seq), 0);
	lvds_tv_sequence_disable(&b->seq);
	b->now = ktime_add_us(b->now, m->stopping_us);
	lvds_tv_sequence_unprepare(&b->seq);

	KUNIT_EXPECT_EQ(test, b->seq.overruns[LVDS_TV_SUPPLY_TO_DATA], m->late_starts);
	KUNIT_EXPECT_EQ(test, b->seq.overruns[LVDS_TV_STOP_TO_CUT], m->late_stops);
	KUNIT_EXPECT_EQ(test, b->seq.unproved, m->unproved);
	KUNIT_EXPECT_EQ(test, b->reports, m->late_starts + m->late_stops);
}

static void a_lit_panel_is_taken_over_without_a_wait(struct kunit *test)
{
	struct bench *b = bench_with(test, LTA230, 0, true, true);

	start(test, b);
	KUNIT_EXPECT_EQ(test, b->now, 0);
	KUNIT_EXPECT_TRUE(test, b->on[SUPPLY] && b->on[BACKLIGHT]);

	lvds_tv_sequence_unprepare(&b->seq);
	KUNIT_EXPECT_EQ(test, ktime_us_delta(b->changed[SUPPLY], b->changed[BACKLIGHT]), 100000);
	KUNIT_EXPECT_EQ(test, b->users, 0);
}

static void a_backlight_found_on_without_supply_goes_off(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, bench_with(test, LTA230, 0, false, true)->on[BACKLIGHT]);
}

static void a_supply_that_stays_on_costs_no_wait(struct kunit *test)
{
	struct bench *b = bench_with(test, LTA230, 0, true, false);
	ktime_t before;

	b->shared = true;
	pass_ms(b, 100);
	before = b->now;
	start(test, b);
	lvds_tv_sequence_unprepare(&b->seq);
	start(test, b);
	KUNIT_EXPECT_EQ(test, b->now, before);
	KUNIT_EXPECT_EQ(test, b->reports, 0);
	KUNIT_EXPECT_EQ(test, b->left_powered, 1);
}

static void the_enable_pin_is_the_switch_of_a_supply_that_stays_on(struct kunit *test)
{
	const struct lvds_tv_wiring wiring = { 4000, .always_on = true, .has_enable = true };
	const struct minima *m = test->param_value;
	struct bench *b = bench_wired(test, m->name, wiring,
				      (struct lvds_tv_boot_state) { .supply_on = true });
	ktime_t cut = 0, stopped;
	int cycle;

	for (cycle = 0; cycle < 2; cycle++) {
		KUNIT_EXPECT_FALSE(test, lvds_tv_sequence_takes_data(&b->seq));
		start(test, b);
		KUNIT_EXPECT_EQ(test, ktime_us_delta(b->changed[ENABLE], cut), m->off);
		KUNIT_EXPECT_EQ(test, ktime_us_delta(b->changed[PINS], b->changed[ENABLE]),
				m->rise);
		KUNIT_EXPECT_EQ(test, us_since(b, b->changed[ENABLE]), m->rise + m->to_data);

		stopped = b->now;
		lvds_tv_sequence_unprepare(&b->seq);
		cut = b->changed[ENABLE];
		KUNIT_EXPECT_EQ(test, ktime_us_delta(cut, stopped), m->to_cut);
	}

	KUNIT_EXPECT_EQ(test, b->left_powered, 0);
}

/* The regulator says that it went off, though its parent may not have. */
static void the_enable_pin_counts_behind_a_regulator_with_no_switch(struct kunit *test)
{
	struct bench *b = bench_wired(test, LTA230, (struct lvds_tv_wiring) { .has_enable = true },
				      (struct lvds_tv_boot_state) { .supply_on = true });
	int cycle;

	b->silent = true;
	for (cycle = 1; cycle < 3; cycle++) {
		start(test, b);
		KUNIT_EXPECT_GE(test, ktime_to_ms(b->changed[ENABLE]), 1000 * cycle);
		KUNIT_EXPECT_EQ(test, us_since(b, b->changed[ENABLE]), 20000);
		lvds_tv_sequence_unprepare(&b->seq);
	}
}

static void the_backlight_gets_ready_only_after_the_off_time(struct kunit *test)
{
	struct bench *b = bench(test, LC420);

	start(test, b);
	KUNIT_EXPECT_EQ(test, ktime_to_ms(b->standby), 2000);
}

static void the_supplys_discharge_adds_to_the_off_time(struct kunit *test)
{
	struct bench *b = bench_wired(test, LTA230,
				      (struct lvds_tv_wiring) { .off_on_us = 1300000 },
				      (struct lvds_tv_boot_state) { .enabled = true });

	start(test, b);
	lvds_tv_sequence_unprepare(&b->seq);
	lvds_tv_sequence_serve_off_time(&b->seq);
	KUNIT_EXPECT_EQ(test, us_since(b, b->changed[SUPPLY]), 1300000);
}

static void the_off_time_starts_again_after_hibernation(struct kunit *test)
{
	struct bench *b = bench(test, LTA230);

	pass_ms(b, 60000);
	lvds_tv_sequence_forget_times(&b->seq);
	start(test, b);
	KUNIT_EXPECT_EQ(test, ktime_to_ms(b->changed[SUPPLY]), 61000);
}

static void enable_after_disable_lights_again(struct kunit *test)
{
	struct bench *b = bench(test, LTA230);

	light(test, b);
	lvds_tv_sequence_disable(&b->seq);
	KUNIT_ASSERT_EQ(test, lvds_tv_sequence_enable(&b->seq), 0);
	KUNIT_EXPECT_EQ(test, b->standby, b->now);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(b->timer, b->now), 1000);

	b->now = b->timer;
	lvds_tv_sequence_timer(&b->seq);
	KUNIT_EXPECT_TRUE(test, b->on[BACKLIGHT]);
	KUNIT_EXPECT_EQ(test, b->reports, 0);
}

static void a_pin_that_the_boot_loader_set_wrong_moves_in_the_dark(struct kunit *test)
{
	struct bench *b = bench_wired(test, LTA230, (struct lvds_tv_wiring) { },
				      (struct lvds_tv_boot_state) { true, true, false, true });

	KUNIT_EXPECT_FALSE(test, lvds_tv_sequence_takes_data(&b->seq));
	start(test, b);
	KUNIT_EXPECT_FALSE(test, b->on[BACKLIGHT]);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(b->changed[PINS], b->changed[BACKLIGHT]), 100);
	KUNIT_EXPECT_TRUE(test, lvds_tv_sequence_takes_data(&b->seq));
}

static void another_consumers_cut_starts_the_off_time(struct kunit *test)
{
	struct bench *b = bench_with(test, LTA230, 0, true, false);

	b->shared = true;
	lvds_tv_sequence_unprepare(&b->seq);
	pass_ms(b, 3000);
	b->on[SUPPLY] = false;
	lvds_tv_sequence_supply_changed(&b->seq, false);

	lvds_tv_sequence_serve_off_time(&b->seq);
	KUNIT_EXPECT_EQ(test, us_since(b, 0), 4000000);
}

static void a_pin_that_stays_high_keeps_the_supply(struct kunit *test)
{
	struct bench *b = bench(test, LTA230);

	light(test, b);
	b->failures[PINS][0] = 100;
	lvds_tv_sequence_unprepare(&b->seq);
	KUNIT_EXPECT_TRUE(test, b->on[SUPPLY]);

	b->failures[PINS][0] = 0;
	light(test, b);
	lvds_tv_sequence_unprepare(&b->seq);
	KUNIT_EXPECT_EQ(test, b->users, 0);
}

static const struct delay {
	const char *name;
	u32 ms;
	enum lvds_tv_start start;
	/* From the switch until the data, if the source takes just that long. */
	u32 data_ms;
} delays[] = {
	{ "less than the wait", 6, LVDS_TV_TIMER_FIRST, 20 },
	{ "into the rise", 14, LVDS_TV_TIMER_FIRST, 21 },
	{ "before the switch", 246, LVDS_TV_TIMER_FIRST, 21 },
	{ "with a caller that outranks the timer", 246, LVDS_TV_SOURCE_FIRST, 256 },
};

KUNIT_ARRAY_PARAM_DESC(delays, delays, name);

static void a_slow_sources_data_lands_in_the_window(struct kunit *test)
{
	const struct delay *d = test->param_value;
	struct bench *b = bench_wired(test, LTA230,
				      (struct lvds_tv_wiring) { .source_delay_us = 1000 * d->ms },
				      (struct lvds_tv_boot_state) { .enabled = true });
	ktime_t data;

	KUNIT_ASSERT_EQ(test, lvds_tv_sequence_prepare(&b->seq, FRAME_US, d->start), 0);
	data = ktime_add_ms(b->now, d->ms);
	fake_sleep_until(&b->seq, b->timer);
	lvds_tv_sequence_timer(&b->seq);

	KUNIT_EXPECT_GE(test, ktime_to_ms(b->changed[SUPPLY]), 1000);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(b->changed[PINS], b->changed[SUPPLY]), 10);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(data, b->changed[SUPPLY]), d->data_ms);
}

static void a_power_up_that_is_called_off_never_switches(struct kunit *test)
{
	struct bench *b = bench_wired(test, LTA230,
				      (struct lvds_tv_wiring) { .source_delay_us = 246000 },
				      (struct lvds_tv_boot_state) { .enabled = true });

	prepare(b);
	lvds_tv_sequence_unprepare(&b->seq);
	b->now = b->timer;
	lvds_tv_sequence_timer(&b->seq);
	KUNIT_EXPECT_FALSE(test, b->on[SUPPLY]);
}

static const struct change {
	const char *name, *compatible;
	u32 starting_ms, away_ms;
	/* From the end of the data until the supply is cut, or -1 if it is not. */
	int cut_ms;
} changes[] = {
	{ "back in time", LTA230, 10, 38, -1 },
	{ "not back in time", LTA230, 10, 45, 39 },
	{ "cut within the maximum", LTA230, 0, 500, 47 },
	{ "always too slow", LTA230, 60, 0, 0 },
	{ "within three frames", LC420, 10, 13, -1 },
	{ "past three frames", LC420, 10, 16, 13 },
	{ "the wait before the cut", LC320, 10, 45, 100 },
};

KUNIT_ARRAY_PARAM_DESC(changes, changes, name);

static void a_change_of_mode_keeps_the_supply_if_the_source_is_quick(struct kunit *test)
{
	const struct change *c = test->param_value;
	struct bench *b = bench(test, c->compatible);
	ktime_t stopped, back;

	prepare(b);
	pass_ms(b, c->starting_ms);
	lvds_tv_sequence_enable(&b->seq);
	lvds_tv_sequence_pause(&b->seq);
	stopped = b->now;
	back = ktime_add_ms(stopped, c->away_ms);
	lvds_tv_sequence_unprepare(&b->seq);

	fake_sleep_until(&b->seq, min(b->timer, back));
	lvds_tv_sequence_timer(&b->seq);
	KUNIT_ASSERT_EQ(test, b->on[SUPPLY], c->cut_ms < 0);
	if (c->cut_ms >= 0)
		KUNIT_EXPECT_EQ(test, ktime_ms_delta(b->changed[SUPPLY], stopped), c->cut_ms);

	/* Setting the pins again would take time that the gap does not have. */
	b->failures[PINS][1] = c->cut_ms < 0;
	fake_sleep_until(&b->seq, back);
	start(test, b);
	KUNIT_EXPECT_TRUE(test, c->cut_ms < 0 ? b->now == back : us_since(b, stopped) > 1000000);
}

static void no_order_of_calls_and_faults_is_unsafe(struct kunit *test)
{
	const struct minima *m = test->param_value;
	struct bench *b = bench(test, m->name);
	ktime_t data_since = 0, cut = 0;
	struct rnd_state random;
	int i, times_lit = 0;
	bool data = false;

	prandom_seed_state(&random, 2);
	for (i = 0; i < 3000; i++) {
		bool was_lit = b->on[BACKLIGHT], was_on = b->on[SUPPLY];
		u32 choice = random_between(&random, 0, 9);

		if (choice < 3 && !data) {
			/* As the core does: enable follows even a failed prepare. */
			data = !prepare(b);
			data_since = b->now;
			KUNIT_ASSERT_EQ(test, !lvds_tv_sequence_enable(&b->seq), data);
		} else if (choice < 7) {
			pass_ms(b, random_between(&random, 0, 600));
			lvds_tv_sequence_timer(&b->seq);
		} else if (choice < 9 && data) {
			lvds_tv_sequence_disable(&b->seq);
			KUNIT_ASSERT_TRUE(test, !was_lit ||
					  us_since(b, b->changed[BACKLIGHT]) >= m->to_stop);
			data = false;
			lvds_tv_sequence_unprepare(&b->seq);
		} else {
			b->failures[i % NUM_WIRES][random_between(&random, 0, 1)] = 1 + i % 2;
		}

		if (b->on[BACKLIGHT] && !was_lit) {
			times_lit++;
			KUNIT_ASSERT_GE(test, us_since(b, data_since), m->to_light);
		}
		if (b->on[SUPPLY] && !was_on)
			KUNIT_ASSERT_GE(test, ktime_us_delta(b->changed[SUPPLY], cut), m->off);
		if (!b->on[SUPPLY])
			cut = b->changed[SUPPLY];

		KUNIT_ASSERT_TRUE(test, data || !b->on[BACKLIGHT]);
		KUNIT_ASSERT_TRUE(test, b->on[SUPPLY] || !(data || b->on[PINS] || b->on[ENABLE]));
		KUNIT_ASSERT_TRUE(test, b->on[RELEASED] ? b->on[SUPPLY] : !data);
		KUNIT_ASSERT_EQ(test, b->users, (int)b->on[SUPPLY]);
	}

	KUNIT_EXPECT_GT(test, times_lit, 20);
}

static struct kunit_case panel_sequence_cases[] = {
	KUNIT_CASE_PARAM(each_span_lasts_exactly_its_minimum, minima_gen_params),
	KUNIT_CASE(time_that_has_passed_is_not_waited_again),
	KUNIT_CASE(a_declared_ramp_counts_towards_the_rise),
	KUNIT_CASE(a_supply_that_reports_no_rise_is_waited_for),
	KUNIT_CASE(blanking_before_the_light_does_not_wait),
	KUNIT_CASE(an_early_timer_does_not_light),
	KUNIT_CASE_PARAM(a_missed_maximum_is_counted, maxima_gen_params),
	KUNIT_CASE(a_lit_panel_is_taken_over_without_a_wait),
	KUNIT_CASE(a_backlight_found_on_without_supply_goes_off),
	KUNIT_CASE(a_supply_that_stays_on_costs_no_wait),
	KUNIT_CASE_PARAM(the_enable_pin_is_the_switch_of_a_supply_that_stays_on, minima_gen_params),
	KUNIT_CASE(the_enable_pin_counts_behind_a_regulator_with_no_switch),
	KUNIT_CASE(the_backlight_gets_ready_only_after_the_off_time),
	KUNIT_CASE(the_supplys_discharge_adds_to_the_off_time),
	KUNIT_CASE(the_off_time_starts_again_after_hibernation),
	KUNIT_CASE(enable_after_disable_lights_again),
	KUNIT_CASE(a_pin_that_the_boot_loader_set_wrong_moves_in_the_dark),
	KUNIT_CASE(another_consumers_cut_starts_the_off_time),
	KUNIT_CASE(a_pin_that_stays_high_keeps_the_supply),
	KUNIT_CASE_PARAM(a_slow_sources_data_lands_in_the_window, delays_gen_params),
	KUNIT_CASE(a_power_up_that_is_called_off_never_switches),
	KUNIT_CASE_PARAM(a_change_of_mode_keeps_the_supply_if_the_source_is_quick,
			 changes_gen_params),
	KUNIT_CASE_PARAM(no_order_of_calls_and_faults_is_unsafe, minima_gen_params),
	{ }
};

static struct kunit_suite panel_sequence_suite = {
	.name = "lvds_tv_sequence",
	.test_cases = panel_sequence_cases,
};

kunit_test_suite(panel_sequence_suite);
