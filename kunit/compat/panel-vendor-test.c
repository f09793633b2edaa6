// SPDX-License-Identifier: GPL-2.0-only
/* Rockchip's spelling of a panel. Like its reader, this is not in the patch series. */

#include <linux/of.h>

#include "../panel-helpers.h"

static struct board *vendor_board(struct kunit *test)
{
	struct board *b = panel_board(test, GENERIC, 2, NULL);

	add_timing(test, b, full_hd);
	tree_set_u32(test, b->panel, "bus-format", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA);

	return b;
}

static void bus_format_stands_for_data_mapping(struct kunit *test)
{
	struct board *b = vendor_board(test);

	KUNIT_ASSERT_EQ(test, parse_panel(b), 0);
	KUNIT_EXPECT_STREQ(test, &b->config.mapping->name[0], "jeida-24");

	tree_set_string(test, b->panel, "data-mapping", "jeida-24");
	KUNIT_EXPECT_EQ(test, parse_panel(b), 0);
	tree_set_string(test, b->panel, "data-mapping", "vesa-24");
	expect_refusal(test, b, "make them agree");
	tree_set_u32(test, b->panel, "bus-format", MEDIA_BUS_FMT_RGB888_1X24);
	expect_refusal(test, b, "bus-format is 0x100a or malformed; write one of: <0x1011> for");
}

static void a_delay_replaces_only_its_own_guess(struct kunit *test)
{
	struct board *b = vendor_board(test);
	const struct lvds_tv_range *spans = b->config.desc.delay.span;

	tree_set_u32(test, b->panel, "prepare-delay-ms", 100);
	KUNIT_ASSERT_EQ(test, parse_panel(b), 0);
	KUNIT_EXPECT_EQ(test, spans[LVDS_TV_SUPPLY_RISE].max + spans[LVDS_TV_SUPPLY_TO_DATA].min,
			100000);
	KUNIT_EXPECT_EQ(test, spans[LVDS_TV_SUPPLY_TO_DATA].max, 0);
	KUNIT_EXPECT_EQ(test, spans[LVDS_TV_OFF_TIME].min, 2000000);

	tree_set_u32(test, b->panel, "prepare-delay-ms", 100000);
	expect_refusal(test, b, "prepare-delay-ms has 100000");
}

static void a_delay_must_agree_with_power_sequence(struct kunit *test)
{
	struct board *b = vendor_board(test);
	struct device_node *sequence = tree_node(test, b->panel, "power-sequence");

	tree_set_u32(test, sequence, "off-time-ms", 500);
	tree_set_u32(test, b->panel, "unprepare-delay-ms", 500);
	tree_set_u32(test, sequence, "supply-to-data-ms", 30);
	tree_set_u32(test, b->panel, "prepare-delay-ms", 50);
	KUNIT_EXPECT_EQ(test, parse_panel(b), 0);

	tree_set_u32(test, b->panel, "init-delay-ms", 1);
	expect_refusal(test, b, "51 ms, but supply-to-data-ms in power-sequence means 30 to 50");
	tree_set_u32(test, b->panel, "unprepare-delay-ms", 20);
	expect_refusal(test, b, "unprepare-delay-ms makes 20 ms, but off-time-ms");
	expect_refusal(test, b, "means 500: make them agree");
}

static void an_inverted_supply_is_refused(struct kunit *test)
{
	struct board *b = vendor_board(test);

	tree_set(test, b->panel, "power-invert", "", 0);
	expect_refusal(test, b, "power-invert is not supported");
}

static void a_spoilt_vendor_node_is_refused_or_sound(struct kunit *test)
{
	static const char *const names[] = {
		"bus-format", "prepare-delay-ms", "reset-delay-ms", "init-delay-ms",
		"enable-delay-ms", "disable-delay-ms", "unprepare-delay-ms",
	};

	spoil_panels(test, names, ARRAY_SIZE(names));
}

static struct kunit_case panel_vendor_cases[] = {
	KUNIT_CASE(bus_format_stands_for_data_mapping),
	KUNIT_CASE(a_delay_replaces_only_its_own_guess),
	KUNIT_CASE(a_delay_must_agree_with_power_sequence),
	KUNIT_CASE(an_inverted_supply_is_refused),
	KUNIT_CASE(a_spoilt_vendor_node_is_refused_or_sound),
	{ }
};

static struct kunit_suite panel_vendor_suite = {
	.name = "lvds_tv_vendor",
	.init = tree_init,
	.exit = tree_exit,
	.test_cases = panel_vendor_cases,
};

kunit_test_suite(panel_vendor_suite);
