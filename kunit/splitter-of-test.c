// SPDX-License-Identifier: GPL-2.0-only
/* The transmitter's node, and the chips' pins and limits that it selects. */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_connector.h>

#include "helpers.h"
#include "lvds-splitter/split.h"

#define THINE827	"thine,thc63lvd827"
#define THINE823	"thine,thc63lvd823b"
#define TI187		"ti,ds90c187"
#define TI387		"ti,ds90c387"
#define LOGIC		"lvds-splitter"

struct board {
	struct device_node *splitter, *input, *panel;
	struct lvds_splitter_config config;
	char why[LVDS_SPLITTER_REASON_SIZE];
};

/* @wiring has a digit for each link: the panel's port that it goes to. */
static struct board *board(struct kunit *test, const char *compatible, const char *wiring)
{
	struct board *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);
	u32 i;

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->splitter = tree_node(test, NULL, "splitter");
	b->panel = tree_node(test, NULL, "panel");
	tree_set_string(test, b->splitter, "compatible", compatible);
	tree_connect(test, b->splitter, 0, tree_node(test, NULL, "source"), 0);
	b->input = tree_port(test, b->splitter, 0)->child;
	for (i = 0; wiring[i]; i++) {
		tree_connect(test, b->splitter, i + 1, b->panel, wiring[i] - '0');
		if (strlen(wiring) == 2)
			tree_mark(test, b->panel, i, !i);
	}

	return b;
}

static int parse(struct board *b)
{
	b->why[0] = '\0';

	return lvds_splitter_of_parse(b->splitter, &b->config, b->why);
}

static void expect_refusal(struct kunit *test, struct board *b, const char *reason)
{
	KUNIT_EXPECT_EQ(test, parse(b), -EINVAL);
	expect_text(test, b->why, reason);
}

#define MODE0	BIT(LVDS_SPLITTER_MODE0)
#define MODE1	BIT(LVDS_SPLITTER_MODE1)
#define MAP	BIT(LVDS_SPLITTER_MAP)

/* From the makers' documents. 0 is no known limit. */
static const struct chip {
	const char *name, *compatible, *wiring;
	unsigned long jeida_straps;
	int min_khz, max_khz;
} chips[] = {
	{ "THC63LVD827 single", THINE827, "0", MODE0 | MAP, 10000, 174000 },
	{ "THC63LVD827 dual", THINE827, "01", MAP, 10000, 2 * 87000 },
	{ "THC63LVD823B single", THINE823, "0", MODE1 | MODE0 },
	{ "THC63LVD823B dual", THINE823, "01", MODE1 },
	{ "DS90C187 single", TI187, "0", 0, 25000, 105000 },
	{ "DS90C187 dual", TI187, "01", MODE0 },
	{ "DS90C387 dual", TI387, "01", 0, 0, 170000 },
	{ "logic quad", LOGIC, "0123", MAP },
};

KUNIT_ARRAY_PARAM_DESC(chips, chips, name);

static enum drm_mode_status check_clock(struct board *b, int khz)
{
	struct drm_display_mode mode = mode_of(khz, 1920, 2200, 1080, 1125);

	return lvds_splitter_check_mode(&b->config, &mode, b->why);
}

static void the_compatible_selects_pins_and_limits(struct kunit *test)
{
	const struct chip *c = test->param_value;
	struct board *b = board(test, c->compatible, c->wiring);
	const struct lvds_tv_mapping *jeida, *vesa;

	KUNIT_ASSERT_EQ_MSG(test, parse(b), 0, "%s", b->why);
	KUNIT_EXPECT_EQ(test, b->config.links, strlen(c->wiring));

	jeida = lvds_tv_mapping(LVDS_TV_JEIDA_24);
	vesa = lvds_tv_mapping(LVDS_TV_VESA_24);
	KUNIT_EXPECT_EQ(test, lvds_splitter_straps(&b->config, jeida), c->jeida_straps);
	KUNIT_EXPECT_EQ(test, lvds_splitter_straps(&b->config, vesa), c->jeida_straps & ~MAP);

	KUNIT_EXPECT_EQ(test, check_clock(b, c->min_khz ?: 1), MODE_OK);
	KUNIT_EXPECT_EQ(test, check_clock(b, c->max_khz ?: INT_MAX), MODE_OK);
	if (c->min_khz)
		KUNIT_EXPECT_EQ(test, check_clock(b, c->min_khz - 1), MODE_CLOCK_LOW);
	if (c->max_khz)
		KUNIT_EXPECT_EQ(test, check_clock(b, c->max_khz + 1), MODE_CLOCK_HIGH);
}

static const struct format {
	const char *name;
	u32 code;
	bool chip, logic, six_bit;
} formats[] = {
	{ "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, true, true, true },
	{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, true, true },
	{ "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, true, true },
	{ "jeida-30", MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, false, true },
	{ "vesa-30", MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, false, true },
	{ "parallel", MEDIA_BUS_FMT_RGB888_1X24 },
	{ "none", MEDIA_BUS_FMT_FIXED },
};

KUNIT_ARRAY_PARAM_DESC(formats, formats, name);

static void chips_carry_eight_bits_and_logic_ten(struct kunit *test)
{
	const struct format *f = test->param_value;
	const struct lvds_tv_mapping *mapping = lvds_tv_mapping(lvds_tv_mapping_id(f->code));
	struct board *b = board(test, LOGIC, "01");

	KUNIT_ASSERT_EQ(test, parse(b), 0);
	KUNIT_EXPECT_EQ(test, !lvds_splitter_check_mapping(&b->config, mapping, b->why), f->logic);
	KUNIT_EXPECT_EQ(test, b->config.input_format, MEDIA_BUS_FMT_RGB888_1X24);

	tree_set_string(test, b->splitter, "compatible", THINE827);
	KUNIT_ASSERT_EQ(test, parse(b), 0);
	KUNIT_EXPECT_EQ(test, !lvds_splitter_check_mapping(&b->config, mapping, b->why), f->chip);
	if (f->chip)
		KUNIT_EXPECT_EQ(test, f->six_bit, !!(lvds_splitter_straps(&b->config, mapping) &
						     BIT(LVDS_SPLITTER_6BIT)));
}

static void the_input_endpoint_sets_width_and_edge(struct kunit *test)
{
	struct board *b = board(test, LOGIC, "0");

	tree_set_u32(test, b->input, "bus-width", 30);
	tree_set_u32(test, b->input, "pclk-sample", 0);
	KUNIT_ASSERT_EQ(test, parse(b), 0);
	KUNIT_EXPECT_EQ(test, b->config.input_format, MEDIA_BUS_FMT_RGB101010_1X30);
	KUNIT_EXPECT_EQ(test, b->config.sample_flags, DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE);

	tree_set_u32(test, b->input, "pclk-sample", 2);
	expect_refusal(test, b, "pclk-sample is 2");
	tree_set_string(test, b->splitter, "compatible", TI387);
	expect_refusal(test, b, "bus-width is 30, allowed is <24>");
	tree_set(test, b->input, "remote-endpoint", NULL, 0);
	expect_refusal(test, b, "port@0 has no endpoint");
}

static void crossed_links_need_the_swap_pin(struct kunit *test)
{
	struct board *b = board(test, THINE827, "10");

	expect_refusal(test, b, "add swap-gpios");
	tree_set_u32(test, b->splitter, "swap-gpios", 0);
	KUNIT_ASSERT_EQ(test, parse(b), 0);
	KUNIT_EXPECT_EQ(test, lvds_splitter_port_of_pixel(&b->config, 0), 2);
	KUNIT_EXPECT_EQ(test, lvds_splitter_port_of_pixel(&b->config, 1919), 1);
}

static void a_pin_may_have_the_older_suffix(struct kunit *test)
{
	struct board *b = board(test, THINE827, "10");

	tree_set_u32(test, b->splitter, "swap-gpio", 0);
	KUNIT_EXPECT_EQ(test, parse(b), 0);
}

static const struct wrong_wiring {
	const char *name, *compatible, *wiring, *reason;
} wrong_wirings[] = {
	{ "no link", LOGIC, "", "port@1 has no endpoint" },
	{ "three links", LOGIC, "012", "connect port@4" },
	{ "four links on a chip", THINE827, "0123", "programmable logic" },
	{ "four links crossed", LOGIC, "0213",
	  "port@2 goes to the panel's port@2; connect it to port@1" },
};

KUNIT_ARRAY_PARAM_DESC(wrong_wirings, wrong_wirings, name);

static void wrong_wiring_is_explained(struct kunit *test)
{
	const struct wrong_wiring *w = test->param_value;

	expect_refusal(test, board(test, w->compatible, w->wiring), w->reason);
}

static void two_links_need_both_marks_on_one_panel(struct kunit *test)
{
	struct board *b = board(test, LOGIC, "0");

	tree_mark(test, b->panel, 0, true);
	expect_refusal(test, b, "one of 2: connect port@2");
	tree_connect(test, b->splitter, 2, b->panel, 1);
	expect_refusal(test, b, "no pixel order");
	tree_connect(test, b->splitter, 2, tree_node(test, NULL, "other"), 1);
	expect_refusal(test, b, "connect all links to one panel");
}

static void a_spoilt_node_is_refused_or_sound(struct kunit *test)
{
	static const char *const names[] = {
		"compatible", "reg", "remote-endpoint", "bus-width", "pclk-sample", "map-gpios",
		"data-mapping", "dual-lvds-odd-pixels", "dual-lvds-even-pixels",
	};
	static const char *const wirings[] = { "0", "01", "0123" };
	int round, i, accepted = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 4);
	for (round = 0; round < 9; round++) {
		struct board *b = board(test, round < 2 ? TI187 : LOGIC, wirings[round % 3]);

		tree_set_u32(test, b->input, "bus-width", 24);
		tree_set_u32(test, b->input, "pclk-sample", 1);
		tree_set_string(test, b->panel, "data-mapping", "vesa-24");

		for (i = 0; i < 100; i++) {
			tree_spoil(test, &random, NULL, names, ARRAY_SIZE(names));
			if (parse(b)) {
				KUNIT_ASSERT_GT(test, strlen(b->why), 30);
			} else {
				accepted++;
				KUNIT_ASSERT_TRUE(test, is_power_of_2(b->config.links));
				KUNIT_ASSERT_LE(test, b->config.links, 4);
				KUNIT_ASSERT_FALSE(test, b->config.swapped);
			}

			/* Mostly undone, or the first fault would hide the later ones. */
			if (i < 90)
				tree_restore(test);
		}
		tree_exit(test);
	}

	KUNIT_EXPECT_GT(test, accepted, 10);
}

static struct kunit_case splitter_of_cases[] = {
	KUNIT_CASE_PARAM(the_compatible_selects_pins_and_limits, chips_gen_params),
	KUNIT_CASE_PARAM(chips_carry_eight_bits_and_logic_ten, formats_gen_params),
	KUNIT_CASE(the_input_endpoint_sets_width_and_edge),
	KUNIT_CASE(crossed_links_need_the_swap_pin),
	KUNIT_CASE(a_pin_may_have_the_older_suffix),
	KUNIT_CASE_PARAM(wrong_wiring_is_explained, wrong_wirings_gen_params),
	KUNIT_CASE(two_links_need_both_marks_on_one_panel),
	KUNIT_CASE(a_spoilt_node_is_refused_or_sound),
	{ }
};

static struct kunit_suite splitter_of_suite = {
	.name = "lvds_splitter_of",
	.init = tree_init,
	.exit = tree_exit,
	.test_cases = splitter_of_cases,
};

kunit_test_suite(splitter_of_suite);
