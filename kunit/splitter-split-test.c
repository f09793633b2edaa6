// SPDX-License-Identifier: GPL-2.0-only
/* Per-link timing, the pixels' links, and a panel's ranges. */

#include <video/display_timing.h>

#include "helpers.h"
#include "lvds-splitter.h"

static const struct lvds_splitter_chip unlimited;

/* LC320EUD-SDP1, table 6 */
static void four_links_carry_what_lg_specifies(struct kunit *test)
{
	const struct lvds_splitter_config config = { .links = 4 };
	struct drm_display_mode mode = mode_of(297000, 1920, 2200, 1080, 1125);
	struct lvds_splitter_link_timing link = lvds_splitter_link_timing(&config, &mode);

	KUNIT_EXPECT_EQ(test, link.clock_hz, 74250000);
	KUNIT_EXPECT_EQ(test, link.hactive, 480);
	KUNIT_EXPECT_EQ(test, link.htotal, 550);
}

/* V400HK3-PE1, section 5.1, note 6, which counts from 1 */
static void pixels_go_round_the_links(struct kunit *test)
{
	static const unsigned int pixels[4][3] = {
		{ 1, 5, 1917 }, { 2, 10, 1918 }, { 3, 11, 1915 }, { 4, 8, 1920 },
	};
	const struct lvds_splitter_config config = { .links = 4 };
	unsigned int i;

	for (i = 0; i < 12; i++)
		KUNIT_EXPECT_EQ(test, i / 3 + 1,
				lvds_splitter_port_of_pixel(&config, pixels[i / 3][i % 3] - 1));
}

static void a_mode_passes_exactly_if_its_links_multiply_back(struct kunit *test)
{
	char why[LVDS_SPLITTER_REASON_SIZE];
	struct rnd_state random;
	int i;

	prandom_seed_state(&random, 5);
	for (i = 0; i < 3000; i++) {
		const struct lvds_splitter_config config = { &unlimited, 1 << i % 3 };
		int khz = random_between(&random, 1, INT_MAX);
		u16 width = random_between(&random, 1, 4096);
		u16 htotal = random_between(&random, width, U16_MAX);
		struct drm_display_mode mode = mode_of(khz, width, htotal, 1, 2);
		struct lvds_splitter_link_timing link = lvds_splitter_link_timing(&config, &mode);

		KUNIT_ASSERT_EQ(test, link.clock_hz * config.links, 1000ULL * khz);
		KUNIT_ASSERT_EQ(test, lvds_splitter_check_mode(&config, &mode, why) == MODE_OK,
				link.hactive * config.links == mode.hdisplay &&
				link.htotal * config.links == mode.htotal);
	}
}

#define LG_RANGES(lowest, highest) {						\
	.pixelclock = { 267880000, 297000000, 312000000 },			\
	.hactive = { 1920, 1920, 1920 }, .hsync_len = { 160, 280, 800 },	\
	.vactive = { 1080, 1080, 1080 }, .vback_porch = { lowest, 0, highest },	\
}

static const struct ranged {
	const char *name;
	int khz, htotal, vtotal;
	const char *reason;
} ranged[] = {
	{ "lowest of all", 267880, 2080, 1100 },
	{ "highest of all", 312000, 2720, 1380 },
	{ "slow", 267879, 2200, 1125, "clock in kHz is 267879, but the panel allows 267880 to" },
	{ "fast in the second range", 312001, 2200, 1350, "clock in kHz is 312001" },
	{ "long lines", 297000, 2724, 1125, "htotal is 2724, but the panel allows 2080 to 2720" },
	{ "between the ranges", 297000, 2200, 1167, "vtotal is 1167" },
};

KUNIT_ARRAY_PARAM_DESC(ranged, ranged, name);

static void a_mode_must_fit_one_of_the_panels_timings(struct kunit *test)
{
	static const struct display_timing timings[] = { LG_RANGES(20, 86), LG_RANGES(228, 300) };
	const struct ranged *r = test->param_value;
	struct drm_display_mode mode = mode_of(r->khz, 1920, r->htotal, 1080, r->vtotal);
	char why[LVDS_SPLITTER_REASON_SIZE] = "";

	KUNIT_EXPECT_EQ(test, lvds_splitter_check_panel(NULL, 0, &mode, why), MODE_OK);
	KUNIT_EXPECT_EQ(test, lvds_splitter_check_panel(timings, 2, &mode, why),
			r->reason ? MODE_PANEL : MODE_OK);
	if (r->reason)
		expect_text(test, why, r->reason);
}

static void a_lone_clock_has_half_a_percent_of_room(struct kunit *test)
{
	struct drm_display_mode mode = mode_of(201000, 1920, 2200, 1080, 1125);
	struct display_timing timing = LG_RANGES(20, 86);
	char why[LVDS_SPLITTER_REASON_SIZE];

	timing.pixelclock = (struct timing_entry) { 200000000, 200000000, 200000000 };
	KUNIT_EXPECT_EQ(test, lvds_splitter_check_panel(&timing, 1, &mode, why), MODE_OK);
	mode.clock++;
	KUNIT_EXPECT_EQ(test, lvds_splitter_check_panel(&timing, 1, &mode, why), MODE_PANEL);
}

static struct kunit_case splitter_split_cases[] = {
	KUNIT_CASE(four_links_carry_what_lg_specifies),
	KUNIT_CASE(pixels_go_round_the_links),
	KUNIT_CASE(a_mode_passes_exactly_if_its_links_multiply_back),
	KUNIT_CASE_PARAM(a_mode_must_fit_one_of_the_panels_timings, ranged_gen_params),
	KUNIT_CASE(a_lone_clock_has_half_a_percent_of_room),
	{ }
};

static struct kunit_suite splitter_split_suite = {
	.name = "lvds_splitter_split",
	.test_cases = splitter_split_cases,
};

kunit_test_suite(splitter_split_suite);
