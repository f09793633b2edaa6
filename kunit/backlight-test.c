// SPDX-License-Identifier: GPL-2.0-only
/* The LG units' dimming signal and local dimming frames. */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/string.h>

#include <kunit/test.h>

#include "lg-tv-backlight-unit.h"

#define LED	(&lg_tv_lc320eud_unit)
#define CCFL	(&lg_tv_lc420wu4_unit)
#define WARM_MS	1000

/* Table 3 and its note 6, at 252, 120 and 100 Hz. */
static void led_duty_rises_and_avoids_both_ends(struct kunit *test)
{
	static const u64 periods[] = { 3968254, 8333333, 10000000 };
	unsigned int i, level;

	for (i = 0; i < ARRAY_SIZE(periods); i++) {
		u64 duty, period = periods[i], last = 0;

		KUNIT_EXPECT_EQ(test, lg_tv_duty_ns(LED, period, 0, 0), 0);
		for (level = 1; level <= LG_TV_MAX_BRIGHTNESS; level++, last = duty) {
			duty = lg_tv_duty_ns(LED, period, level, 0);
			KUNIT_EXPECT_GT(test, duty, last);
			KUNIT_EXPECT_GE(test, 100 * duty, period);
			KUNIT_EXPECT_LE(test, 100 * duty, 99 * period);
		}
	}
}

static void ccfl_duty_spans_the_whole_voltage(struct kunit *test)
{
	unsigned int level;

	KUNIT_EXPECT_EQ(test, lg_tv_duty_ns(CCFL, 40000, 1, WARM_MS), 0);
	for (level = 2; level <= LG_TV_MAX_BRIGHTNESS; level++)
		KUNIT_EXPECT_GT(test, lg_tv_duty_ns(CCFL, 40000, level, WARM_MS),
				lg_tv_duty_ns(CCFL, 40000, level - 1, WARM_MS));
	KUNIT_EXPECT_EQ(test, lg_tv_duty_ns(CCFL, 40000, LG_TV_MAX_BRIGHTNESS, WARM_MS), 40000);
}

/* Table 11, note 2 */
static void ccfl_is_at_full_level_until_a_second_after_on(struct kunit *test)
{
	unsigned int level;

	for (level = 0; level < LG_TV_MAX_BRIGHTNESS; level++) {
		KUNIT_EXPECT_EQ(test, lg_tv_duty_ns(CCFL, 40000, level, -1), 40000);
		KUNIT_EXPECT_EQ(test, lg_tv_duty_ns(CCFL, 40000, level, WARM_MS - 1), 40000);
		KUNIT_EXPECT_LT(test, lg_tv_duty_ns(CCFL, 40000, level, WARM_MS), 40000);
	}
}

static void only_the_led_period_follows_the_panel(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, lg_tv_period_ns(LED, 5000000, 0), 5000000);
	KUNIT_EXPECT_EQ(test, lg_tv_period_ns(LED, 5000000, 10526), 10526000);
	KUNIT_EXPECT_EQ(test, lg_tv_period_ns(LED, 5000000, 9090), 9090000);
	KUNIT_EXPECT_EQ(test, lg_tv_period_ns(LED, 5000000, 1000), 3968254);
	KUNIT_EXPECT_EQ(test, lg_tv_period_ns(CCFL, 40000, 10000), 40000);
}

/* Appendix VI-2 */
static void a_frame_is_indicator_command_levels_and_checksum(struct kunit *test)
{
	static const struct lg_tv_dimming dimming = {
		LG_TV_LOCAL_DIMMING | LG_TV_REVERSE, { 1, 2, 4, 8, 16, 32, 64, 128, 0, 15 }
	};
	static const u8 expected[] = { 0xaa, 0x81, 1, 2, 4, 8, 16, 32, 64, 128, 0, 15, 0xdb };
	u8 frame[LG_TV_FRAME_SIZE];

	KUNIT_ASSERT_EQ(test, sizeof(frame), sizeof(expected));
	lg_tv_encode_frame(&dimming, frame);
	KUNIT_EXPECT_EQ(test, memcmp(frame, expected, sizeof(frame)), 0);

	lg_tv_encode_frame(&(struct lg_tv_dimming) { LG_TV_SCANNING }, frame);
	KUNIT_EXPECT_EQ(test, frame[1], 0x02);
	KUNIT_EXPECT_EQ(test, frame[12], 0xa8);
}

static const struct text {
	const char *name, *text;
	bool valid;
	size_t hidden;
} texts[] = {
	{ "plain", "0 1 2 3 4 5 6 7 8 255", true },
	{ "spaces and CRLF", "  0 1  2\t3 4 5 6 007 8 255 \r\n", true },
	{ "empty", "" },
	{ "nine", "0 1 2 3 4 5 6 7 8" },
	{ "eleven", "0 1 2 3 4 5 6 7 8 9 10" },
	{ "too bright", "0 1 2 3 4 5 6 7 8 256" },
	{ "wraps into range", "0 1 2 3 4 5 6 7 8 4294967297" },
	{ "negative", "0 1 2 3 4 5 6 7 8 -1" },
	{ "commas", "0,1,2,3,4,5,6,7,8,9" },
	{ "stray text", "0 1 2 3 4 5 6 7 8 9x" },
	{ "text behind a NUL", "0 1 2 3 4 5 6 7 8 9\0x", false, 2 },
};

KUNIT_ARRAY_PARAM_DESC(texts, texts, name);

static void levels_change_all_or_not_at_all(struct kunit *test)
{
	static const u8 before[LG_TV_ZONES] = { 99, 99, 99 };
	static const u8 after[LG_TV_ZONES] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 255 };
	const struct text *t = test->param_value;
	u8 levels[LG_TV_ZONES];

	memcpy(levels, before, sizeof(levels));
	KUNIT_EXPECT_EQ(test, lg_tv_parse_levels(t->text, strlen(t->text) + t->hidden, levels),
			t->valid ? 0 : -EINVAL);
	KUNIT_EXPECT_EQ(test, memcmp(levels, t->valid ? after : before, sizeof(levels)), 0);
}

static struct kunit_case backlight_cases[] = {
	KUNIT_CASE(led_duty_rises_and_avoids_both_ends),
	KUNIT_CASE(ccfl_duty_spans_the_whole_voltage),
	KUNIT_CASE(ccfl_is_at_full_level_until_a_second_after_on),
	KUNIT_CASE(only_the_led_period_follows_the_panel),
	KUNIT_CASE(a_frame_is_indicator_command_levels_and_checksum),
	KUNIT_CASE_PARAM(levels_change_all_or_not_at_all, texts_gen_params),
	{ }
};

static struct kunit_suite backlight_suite = {
	.name = "lg_tv_backlight",
	.test_cases = backlight_cases,
};

kunit_test_suite(backlight_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the backlight units of LG TV modules");
MODULE_LICENSE("GPL");
