// SPDX-License-Identifier: GPL-2.0-only
/* The timing of each link, and which pixels it carries. */

#include <linux/module.h>

#include "helpers.h"
#include "lvds-splitter/split.h"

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

static struct kunit_case splitter_split_cases[] = {
	KUNIT_CASE(four_links_carry_what_lg_specifies),
	KUNIT_CASE(pixels_go_round_the_links),
	KUNIT_CASE(a_mode_passes_exactly_if_its_links_multiply_back),
	{ }
};

static struct kunit_suite splitter_split_suite = {
	.name = "lvds_splitter_split",
	.test_cases = splitter_split_cases,
};

kunit_test_suite(splitter_split_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the LVDS splitter driver");
MODULE_LICENSE("GPL");
