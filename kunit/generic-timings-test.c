// SPDX-License-Identifier: GPL-2.0-only
/* Panels that are not listed, and the timing nodes. */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include "panel-helpers.h"

static void a_panel_that_is_not_listed_may_have_six_bits(struct kunit *test)
{
	struct board *b = panel_board(test, GENERIC, 1, "jeida-18");

	add_timing(test, b, full_hd);
	KUNIT_ASSERT_EQ_MSG(test, parse_panel(b), 0, "%s", b->why.text);
	KUNIT_EXPECT_EQ(test, b->config.mapping->bus_format, MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
	KUNIT_EXPECT_EQ(test, b->config.mapping->bpc, 6);
	KUNIT_EXPECT_TRUE(test, pin_level(b, LVDS_TV_PIN_LVDS_SELECT));
	KUNIT_EXPECT_FALSE(test, pin_level(b, LVDS_TV_PIN_BIT_SELECT));
}

static const struct wrong_timing {
	const char *name, *compatible;
	u32 links, values[ARRAY_SIZE(timing_names)];
	const char *reason;
} wrong_timings[] = {
	{ "all per link", LC320, 4, { 74250000, 480, 22, 11, 37, 1080, 4, 5, 36 },
	  "hactive = <1920>, hfront-porch = <88>, hsync-len = <44>, hback-porch = <148>" },
	{ "blanking per link", LC320, 4, { 297000000, 1920, 22, 11, 37, 1080, 4, 5, 36 },
	  "<297000000>, hactive = <1920>, hfront-porch = <88>" },
	{ "clock per link", LSC400, 2, { 74250000, 1920, 88, 44, 148, 1080, 4, 5, 36 },
	  "look per-link. For all 2 links write clock-frequency = <148500000>" },
	{ "per link, no descriptor", GENERIC, 4, { 74250000, 480, 22, 11, 37, 1080, 4, 5, 36 },
	  "<297000000>, hactive = <1920>" },
	{ "kHz", LSC400, 2, { 148500, 1920, 88, 44, 148, 1080, 4, 5, 36 },
	  "kHz, but must be in Hz: write <148500000>" },
	{ "MHz", LTA230, 1, { 78, 1366, 88, 44, 126, 768, 4, 5, 25 },
	  "MHz, but must be in Hz: write <78000000>" },
	{ "no clock", LTA230, 1, { 0, 1366, 88, 44, 126, 768, 4, 5, 25 }, "is 0" },
	{ "1366 on four links", GENERIC, 4, { 78000000, 1366, 88, 44, 126, 768, 4, 5, 25 },
	  "hactive is 1366, which 4 links do not divide" },
	{ "too fast", LTA230, 1, { 90000000, 1366, 88, 44, 126, 768, 4, 5, 25 },
	  "typical is clock-frequency = <78000000> with totals of 1624x802" },
	{ "wraps in 16 bits", LTA230, 1, { 78000000, 1366, 88, 44, 65662, 768, 4, 5, 25 },
	  "htotal 67160" },
	{ "wraps in 32 bits", LTA230, 1, { 78000000, 1366, U32_MAX, 44, 215, 768, 4, 5, 25 },
	  "htotal 4294968920" },
	{ "no blanking", GENERIC, 1, { 78000000, 1366, 88, 44, 126, 768 }, "vtotal 768" },
};

KUNIT_ARRAY_PARAM_DESC(wrong_timings, wrong_timings, name);

static void a_wrong_timing_is_explained(struct kunit *test)
{
	const struct wrong_timing *w = test->param_value;
	struct board *b = panel_board(test, w->compatible, w->links, "jeida-24");

	add_timing(test, b, w->values);
	expect_refusal(test, b, w->reason);
}

static void a_legal_timing_replaces_the_modes(struct kunit *test)
{
	static const u32 values[] = { 74250000, 1366, 60, 30, 100, 768, 5, 5, 17 };
	struct board *b = panel_board(test, LTA230, 1, "vesa-24");

	add_timing(test, b, values);
	KUNIT_ASSERT_EQ(test, parse_panel(b), 0);
	KUNIT_EXPECT_EQ(test, b->config.desc.num_modes, 1);
	KUNIT_EXPECT_EQ(test, b->config.desc.modes[0].clock, 74250);
	KUNIT_EXPECT_EQ(test, b->config.desc.modes[0].htotal, 1556);
}

static void ranges_become_the_limits_without_a_descriptor(struct kunit *test)
{
	__be32 clock[] = { cpu_to_be32(140000000), cpu_to_be32(148500000), cpu_to_be32(150000000) };
	__be32 porch[] = { cpu_to_be32(40), cpu_to_be32(88), cpu_to_be32(200) };
	struct board *b = panel_board(test, GENERIC, 2, "vesa-30");
	const struct lvds_tv_timing_range *range = b->config.node.ranges;
	struct device_node *timing;

	expect_refusal(test, b, "panel-timing: missing");
	timing = add_timing(test, b, full_hd);
	tree_set(test, timing, "clock-frequency", clock, sizeof(clock));
	tree_set(test, timing, "hfront-porch", porch, sizeof(porch));
	KUNIT_ASSERT_EQ(test, parse_panel(b), 0);
	KUNIT_EXPECT_EQ(test, b->config.desc.links, 2);
	KUNIT_EXPECT_TRUE(test, range->clock_khz.min == 140000 && range->clock_khz.max == 150000);
	KUNIT_EXPECT_TRUE(test, range->htotal.min == 2152 && range->htotal.max == 2312);

	swap(porch[0], porch[2]);
	tree_set(test, timing, "hfront-porch", porch, sizeof(porch));
	expect_refusal(test, b, "htotal is <2312 2200 2152>");
	swap(clock[0], clock[2]);
	tree_set(test, timing, "clock-frequency", clock, sizeof(clock));
	expect_refusal(test, b, "<min typ max>");
}

static void the_size_is_optional_and_data_mirror_is_a_bus_flag(struct kunit *test)
{
	struct board *b = panel_board(test, GENERIC, 2, "vesa-24");

	add_timing(test, b, full_hd);
	tree_set(test, b->panel, "width-mm", NULL, 0);
	expect_refusal(test, b, "width-mm is missing");
	tree_set(test, b->panel, "height-mm", NULL, 0);
	KUNIT_ASSERT_EQ(test, parse_panel(b), 0);
	KUNIT_EXPECT_FALSE(test, b->config.bus_flags & DRM_BUS_FLAG_DATA_LSB_TO_MSB);

	tree_set(test, b->panel, "data-mirror", "", 0);
	KUNIT_ASSERT_EQ(test, parse_panel(b), 0);
	KUNIT_EXPECT_TRUE(test, b->config.bus_flags & DRM_BUS_FLAG_DATA_LSB_TO_MSB);
}

static void each_of_several_timings_is_a_mode_with_its_own_limits(struct kunit *test)
{
	static const u32 pal[] = { 148500000, 1920, 528, 44, 148, 1080, 4, 5, 36 };
	static const u32 small[] = { 74250000, 1280, 110, 40, 220, 720, 5, 5, 20 };
	struct board *b = panel_board(test, GENERIC, 2, "vesa-24");
	struct device_node *timings = tree_node(test, b->panel, "display-timings");
	struct drm_display_mode mixed = mode_of(74250, 1920, 2200, 1080, 1125);
	struct device_node *native;
	unsigned int i;

	expect_refusal(test, b, "has 0 timings");
	add_timing_node(test, timings, "timing0", full_hd);
	native = add_timing_node(test, timings, "timing1", pal);
	add_timing_node(test, timings, "timing2", small);
	tree_set_u32(test, timings, "native-mode", b->source->phandle);
	expect_refusal(test, b, "native-mode names none of the timings");
	tree_set_u32(test, timings, "native-mode", native->phandle);

	KUNIT_ASSERT_EQ_MSG(test, parse_panel(b), 0, "%s", b->why.text);
	KUNIT_ASSERT_EQ(test, b->config.desc.num_modes, 3);
	KUNIT_EXPECT_EQ(test, b->config.desc.modes[0].htotal, 2640);
	for (i = 0; i < 3; i++)
		KUNIT_EXPECT_EQ(test, MODE_OK,
				lvds_tv_check_mode(&b->config.desc, &b->config.desc.modes[i],
						   &b->why));
	KUNIT_EXPECT_NE(test, MODE_OK, lvds_tv_check_mode(&b->config.desc, &mixed, &b->why));

	b->desc = desc_of(test, LSC400);
	expect_refusal(test, b, "timing1: htotal is 2640");
	add_timing(test, b, full_hd);
	expect_refusal(test, b, "panel-timing differs from the native mode");
	tree_set(test, native, "vsync-len", NULL, 0);
	expect_refusal(test, b, "timing1: incomplete; it needs vsync-len");
}

/* The native timing is the last. Before it come others of its size, and of other sizes. */
static const struct table {
	const char *name, *compatible;
	unsigned int same_size, other_sizes;
	unsigned int modes;
} tables[] = {
	{ "as many as fit are all kept", GENERIC, 1, 6, 8 },
	{ "one more, and only the native size is", GENERIC, 1, 7, 2 },
	{ "too many of the native size", GENERIC, 10, 10, 8 },
	{ "a listed panel takes no other size", LSC400, 1, 1, 2 },
};

KUNIT_ARRAY_PARAM_DESC(tables, tables, name);

static void a_table_of_panels_gives_the_native_one(struct kunit *test)
{
	static const u32 same_size[] = { 148352000, 1920, 88, 44, 148, 1080, 4, 5, 36 };
	static const u32 other_size[] = { 74250000, 1280, 110, 40, 220, 720, 5, 5, 20 };
	const struct table *t = test->param_value;
	struct board *b = panel_board(test, t->compatible, 2, "vesa-24");
	struct device_node *timings = tree_node(test, b->panel, "display-timings");
	unsigned int i, others = t->same_size + t->other_sizes;
	struct device_node *native;

	for (i = 0; i < others; i++) {
		char name[24];

		snprintf(name, sizeof(name), "timing%u", i);
		add_timing_node(test, timings, name, i < t->other_sizes ? other_size : same_size);
	}
	native = add_timing_node(test, timings, "native", full_hd);

	/* Without native-mode, nothing says which panel is fitted. */
	KUNIT_EXPECT_EQ(test, !parse_panel(b), t->modes == others + 1);

	tree_set_u32(test, timings, "native-mode", native->phandle);
	KUNIT_ASSERT_EQ_MSG(test, parse_panel(b), 0, "%s", b->why.text);
	KUNIT_EXPECT_EQ(test, b->config.desc.modes[0].clock, 148500);
	KUNIT_EXPECT_EQ(test, b->config.desc.num_modes, t->modes);
	KUNIT_EXPECT_EQ(test, b->config.node.timings_left_out, others + 1 - t->modes);
}

static void a_spoilt_timing_is_refused_or_sound(struct kunit *test)
{
	spoil_panels(test, timing_names, ARRAY_SIZE(timing_names));
}

static struct kunit_case generic_timings_cases[] = {
	KUNIT_CASE(a_panel_that_is_not_listed_may_have_six_bits),
	KUNIT_CASE_PARAM(a_wrong_timing_is_explained, wrong_timings_gen_params),
	KUNIT_CASE(a_legal_timing_replaces_the_modes),
	KUNIT_CASE(ranges_become_the_limits_without_a_descriptor),
	KUNIT_CASE(the_size_is_optional_and_data_mirror_is_a_bus_flag),
	KUNIT_CASE(each_of_several_timings_is_a_mode_with_its_own_limits),
	KUNIT_CASE_PARAM(a_table_of_panels_gives_the_native_one, tables_gen_params),
	KUNIT_CASE(a_spoilt_timing_is_refused_or_sound),
	{ }
};

static struct kunit_suite generic_timings_suite = {
	.name = "lvds_tv_generic_timings",
	.init = tree_init,
	.exit = tree_exit,
	.test_cases = generic_timings_cases,
};

kunit_test_suite(generic_timings_suite);
