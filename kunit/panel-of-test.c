// SPDX-License-Identifier: GPL-2.0-only
/* The panel's node: what good ones resolve to, and that bad ones do no harm. */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include "panel-helpers.h"

static const struct strapping {
	const char *name, *compatible, *mapping;
	u32 links, format, bpc;
	bool select;
} strappings[] = {
	{ "Samsung VESA", LTA230, "vesa-24", 1, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, 1 },
	{ "Samsung JEIDA", LTA230, "jeida-24", 1, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8, 0 },
	{ "two links", LSC400, "vesa-30", 2, MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, 10, 1 },
	{ "LG VESA", LC320, "vesa-24", 4, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, 0 },
	{ "LG JEIDA", LC320, "jeida-30", 4, MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, 10, 1 },
	{ "LG top eight bits", LC420, "jeida-24", 4, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8, 1 },
	{ "Innolux JEIDA", V400, "jeida-30", 4, MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, 10, 0 },
};

KUNIT_ARRAY_PARAM_DESC(strappings, strappings, name);

static void the_mapping_sets_format_and_pins(struct kunit *test)
{
	const struct strapping *s = test->param_value;
	struct board *b = panel_board(test, s->compatible, s->links, s->mapping);

	KUNIT_ASSERT_EQ_MSG(test, parse_panel(b), 0, "%s", b->why.text);
	KUNIT_EXPECT_EQ(test, b->config.mapping->bus_format, s->format);
	KUNIT_EXPECT_EQ(test, b->config.mapping->bpc, s->bpc);
	KUNIT_EXPECT_EQ(test, pin_level(b, LVDS_TV_PIN_LVDS_SELECT), s->select);
	KUNIT_EXPECT_EQ(test, pin_level(b, LVDS_TV_PIN_BIT_SELECT), s->bpc == 10);
}

static const struct wrong_mapping {
	const char *name, *compatible, *mapping, *reason;
	u32 links;
} wrong_mappings[] = {
	{ "missing", LTA230, NULL, "is missing; write one of: \"vesa-24\" \"jeida-24\"", 1 },
	{ "misspelt", LTA230, "jeida24", "\"jeida24\" is unknown", 1 },
	{ "capitals", LTA230, "VESA-24", "lower case", 1 },
	{ "too deep", LTA230, "vesa-30", "does not suit", 1 },
	{ "bottom eight bits", V400, "vesa-24", "drop the top two bits", 4 },
};

KUNIT_ARRAY_PARAM_DESC(wrong_mappings, wrong_mappings, name);

static void a_wrong_mapping_lists_the_choices(struct kunit *test)
{
	const struct wrong_mapping *w = test->param_value;

	expect_refusal(test, panel_board(test, w->compatible, w->links, w->mapping), w->reason);
}

static void rotation_is_a_right_angle(struct kunit *test)
{
	struct board *b = panel_board(test, LTA230, 1, "vesa-24");

	tree_set_u32(test, b->panel, "rotation", 270);
	KUNIT_EXPECT_EQ(test, parse_panel(b), 0);
	KUNIT_EXPECT_EQ(test, b->config.orientation, DRM_MODE_PANEL_ORIENTATION_LEFT_UP);

	tree_set_u32(test, b->panel, "rotation", 45);
	expect_refusal(test, b, "rotation is 45");
}

static void the_ports_are_the_panels_links(struct kunit *test)
{
	struct board *b = panel_board(test, LC420, 0, "jeida-30");

	KUNIT_EXPECT_EQ(test, parse_panel(b), 0);
	tree_port(test, b->panel, 0);
	expect_refusal(test, b, "no port has an endpoint");
	tree_connect(test, b->panel, 0, b->source, 1);
	tree_connect(test, b->panel, 1, b->source, 2);
	tree_connect(test, b->panel, 3, b->source, 4);
	expect_refusal(test, b, "3 wired, but the panel has 4 link(s): connect port@2");
	b->desc = desc_of(test, LSC400);
	expect_refusal(test, b, "remove port@3");
	tree_connect(test, b->panel, 4, b->source, 5);
	expect_refusal(test, b, "port@4/endpoint is one too many");
}

static void a_known_source_must_be_paired(struct kunit *test)
{
	struct board *b = panel_board(test, LSC400, 2, "vesa-24");
	struct device_node *second = tree_node(test, NULL, "second");

	tree_connect(test, b->panel, 1, second, 1);
	KUNIT_EXPECT_EQ(test, parse_panel(b), 0);
	tree_set_string(test, b->source, "compatible", "ti,am625-oldi");
	expect_refusal(test, b, "connect all links to one source");
	tree_set_u32(test, b->source, "ti,companion-oldi", second->phandle);
	KUNIT_EXPECT_EQ(test, parse_panel(b), 0);
}

static void a_spoilt_node_is_refused_or_sound(struct kunit *test)
{
	static const char *const names[] = {
		"data-mapping", "rotation", "width-mm", "height-mm", "power-supply", "reg",
		"remote-endpoint", "dual-lvds-odd-pixels", "lut-gpios", "compatible",
		"dual-lvds-left-pixels", "dual-lvds-right-pixels", "data-mirror", "reset-gpios",
		"native-mode", "off-on-delay-us", "dual-channel", "rockchip,output",
	};

	spoil_panels(test, names, ARRAY_SIZE(names));
}

/* Without the generic part, these would be passed over. */
static void a_timing_or_a_sequence_needs_the_generic_part(struct kunit *test)
{
	static const char *const nodes[] = { "panel-timing", "display-timings", "power-sequence" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nodes); i++) {
		struct board *b = panel_board(test, LTA230, 1, "vesa-24");

		tree_node(test, b->panel, nodes[i]);
		parse_panel(b);
		KUNIT_EXPECT_EQ(test, !strstr(b->why.text, "CONFIG_DRM_PANEL_LVDS_TV_GENERIC"),
				IS_ENABLED(CONFIG_DRM_PANEL_LVDS_TV_GENERIC));
		tree_exit(test);
	}
}

static struct kunit_case panel_of_cases[] = {
	KUNIT_CASE_PARAM(the_mapping_sets_format_and_pins, strappings_gen_params),
	KUNIT_CASE_PARAM(a_wrong_mapping_lists_the_choices, wrong_mappings_gen_params),
	KUNIT_CASE(rotation_is_a_right_angle),
	KUNIT_CASE(the_ports_are_the_panels_links),
	KUNIT_CASE(a_known_source_must_be_paired),
	KUNIT_CASE(a_timing_or_a_sequence_needs_the_generic_part),
	KUNIT_CASE(a_spoilt_node_is_refused_or_sound),
	{ }
};

static struct kunit_suite panel_of_suite = {
	.name = "lvds_tv_of",
	.init = tree_init,
	.exit = tree_exit,
	.test_cases = panel_of_cases,
};

kunit_test_suite(panel_of_suite);
