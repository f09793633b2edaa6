// SPDX-License-Identifier: GPL-2.0-only
/* The power-sequence node. */

#include <linux/of.h>

#include "panel-helpers.h"

#define TO_DATA		"supply-to-data-ms", LVDS_TV_SUPPLY_TO_DATA
#define TO_LIGHT	"data-to-backlight-ms", LVDS_TV_DATA_TO_BACKLIGHT
#define TO_STOP		"backlight-to-data-off-ms", LVDS_TV_BACKLIGHT_TO_DATA_OFF
#define TO_CUT		"data-off-to-supply-off-ms", LVDS_TV_DATA_OFF_TO_SUPPLY_OFF
#define OFF		"off-time-ms", LVDS_TV_OFF_TIME
#define RISE		"supply-rise-ms", LVDS_TV_SUPPLY_RISE

/* A property, and either the limits that come of it or why it is refused. */
static const struct given {
	const char *name, *compatible, *property;
	enum lvds_tv_span span;
	int cells;
	u32 ms[3];
	struct lvds_tv_range us;
	const char *reason;
} givens[] = {
	{ "a range replaces the guess", GENERIC, TO_DATA, 2, { 0, 20 }, { 0, 20000 } },
	{ "a minimum drops its maximum", GENERIC, TO_DATA, 1, { 60 }, { 60000 } },
	{ "to light", GENERIC, TO_LIGHT, 1, { 195 }, { 195000 } },
	{ "to stop", GENERIC, TO_STOP, 1, { 110 }, { 110000 } },
	{ "to cut", GENERIC, TO_CUT, 2, { 0, 1000 }, { 0, 1000000 } },
	{ "the longest span", GENERIC, OFF, 1, { 10000 }, { 10000000 } },
	{ "rise", GENERIC, RISE, 2, { 1, 5 }, { 1000, 5000 } },
	{ "an assumed span is replaced", LSC400, TO_LIGHT, 1, { 500 }, { 500000 } },
	{ "a datasheet's maximum stays", LTA230, TO_DATA, 1, { 20 }, { 20000, 50000 } },
	{ "both ends are tightened", LTA230, TO_DATA, 2, { 12, 40 }, { 12000, 40000 } },
	{ "0 stands for 0.5", LTA230, RISE, 2, { 0, 10 }, { 500, 10000 } },
	{ "within three frames", LC420, TO_DATA, 2, { 1, 30 }, { 1000, 30000 } },

	{ "a looser minimum", LTA230, OFF, 1, { 999 }, { }, "at least 1000000 us" },
	{ "below a datasheet's part", LC320, TO_LIGHT, 1, { 199 }, { }, "write at least 200" },
	{ "a looser maximum", LTA230, TO_CUT, 2, { 0, 51 }, { }, "at most 50000" },
	{ "a minimum past the maximum", LTA230, TO_DATA, 1, { 51 }, { }, "at most 50000" },
	{ "past three frames", LC420, TO_DATA, 2, { 1, 31 }, { }, "at most 30000" },
	{ "a slower rise", LTA230, RISE, 2, { 1, 11 }, { }, "outside the datasheet" },
	{ "backwards", GENERIC, TO_DATA, 2, { 50, 30 }, { }, "a minimum above its maximum" },
	{ "no room", GENERIC, TO_CUT, 2, { 0, 0 }, { }, "a maximum of 0" },
	{ "empty", GENERIC, TO_STOP, 0, { }, { }, "0 cell(s): write <min> or <min max>" },
	{ "min, typ and max", GENERIC, TO_DATA, 3, { 1, 2, 3 }, { }, "3 cell(s)" },
	{ "half a rise", GENERIC, RISE, 1, { 10 }, { }, "write <min max>" },
	{ "a longest off time", GENERIC, OFF, 2, { 1000, 2000 }, { }, "write <min>," },
	{ "over 10 s", GENERIC, OFF, 1, { 10001 }, { }, "no span may exceed 10000 ms" },
	{ "microseconds", GENERIC, TO_DATA, 2, { 10000, 50000 }, { }, "microseconds, write 50" },
	{ "a rise in microseconds", GENERIC, RISE, 2, { 500, 10000 }, { }, "write <0 10>" },
	{ "seconds off", GENERIC, OFF, 1, { 2 }, { }, "looks like seconds: write <2000>" },
	{ "seconds to light", GENERIC, TO_LIGHT, 1, { 1 }, { }, "looks like seconds" },
	{ "a delay in microseconds", LTA230, "source-delay-ms", 0, 1, { 5000 }, { }, "write <5>" },
	{ "a range of delays", LTA230, "source-delay-ms", 0, 2, { 14, 20 }, { }, "write <min>," },
	{ "a gap in microseconds", LTA230, "data-gap-ms", 0, 1, { 50000 }, { }, "write 50" },
	{ "past 32 bits of us", GENERIC, OFF, 1, { U32_MAX }, { }, "no span may exceed" },
};

KUNIT_ARRAY_PARAM_DESC(givens, givens, name);

static void a_span_is_taken_or_refused_by_name(struct kunit *test)
{
	const struct given *g = test->param_value;
	u32 links = desc_of(test, g->compatible)->links;
	struct board *b = panel_board(test, g->compatible, links ? links : 2, "jeida-24");
	const struct lvds_tv_range *spans = b->config.desc.delay.span;
	__be32 cells[ARRAY_SIZE(g->ms)];
	unsigned int i;

	if (!links)
		add_timing(test, b, full_hd);
	cpu_to_be32_array(cells, g->ms, ARRAY_SIZE(cells));
	tree_set(test, tree_node(test, b->panel, "power-sequence"), g->property, cells,
		 g->cells * sizeof(cells[0]));

	if (g->reason) {
		expect_refusal(test, b, g->reason);
		expect_text(test, b->why.text, g->property);
		return;
	}

	KUNIT_ASSERT_EQ_MSG(test, parse_panel(b), 0, "%s", b->why.text);
	KUNIT_EXPECT_EQ(test, spans[g->span].min, g->us.min);
	KUNIT_EXPECT_EQ(test, spans[g->span].max, g->us.max);
	KUNIT_EXPECT_FALSE(test, b->config.desc.assumed & BIT(g->span));

	for (i = 0; i < LVDS_TV_NUM_SPANS; i++)
		KUNIT_EXPECT_TRUE(test, i == g->span ||
				  !memcmp(&spans[i], &b->desc->delay.span[i], sizeof(*spans)));
}

static void a_spoilt_sequence_is_refused_or_sound(struct kunit *test)
{
	static const char *const names[] = {
		"supply-rise-ms", "supply-to-data-ms", "data-to-backlight-ms",
		"backlight-to-data-off-ms", "data-off-to-supply-off-ms", "off-time-ms",
		"source-delay-ms", "data-gap-ms",
	};

	spoil_panels(test, names, ARRAY_SIZE(names));
}

static struct kunit_case generic_sequence_cases[] = {
	KUNIT_CASE_PARAM(a_span_is_taken_or_refused_by_name, givens_gen_params),
	KUNIT_CASE(a_spoilt_sequence_is_refused_or_sound),
	{ }
};

static struct kunit_suite generic_sequence_suite = {
	.name = "lvds_tv_generic_sequence",
	.init = tree_init,
	.exit = tree_exit,
	.test_cases = generic_sequence_cases,
};

kunit_test_suite(generic_sequence_suite);
