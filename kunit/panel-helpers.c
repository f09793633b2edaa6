// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>
#include <linux/of.h>

#include "panel-helpers.h"

const struct lvds_tv_model *model_of(struct kunit *test, const char *compatible)
{
	const struct of_device_id *id = lvds_tv_of_match;

	while (id->data && strcmp(id->compatible, compatible))
		id++;
	KUNIT_ASSERT_NOT_NULL(test, id->data);

	return id->data;
}

const char *const timing_names[NUM_TIMING_VALUES] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
	"vactive", "vfront-porch", "vsync-len", "vback-porch",
};

const u32 full_hd[NUM_TIMING_VALUES] = { 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36 };

struct board *panel_board(struct kunit *test, const char *compatible, u32 links, const char *mapping)
{
	struct board *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);
	u32 i;

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->model = model_of(test, compatible);
	b->panel = tree_node(test, NULL, "panel");
	b->source = tree_node(test, NULL, "source");
	tree_set_string(test, b->panel, "data-mapping", mapping);
	for (i = 0; i < links; i++) {
		tree_connect(test, b->panel, i, b->source, i + 1);
		if (links == 2)
			tree_mark(test, b->panel, i, !i);
	}

	return b;
}

struct device_node *add_timing(struct kunit *test, struct board *b, const u32 *values)
{
	struct device_node *np = tree_node(test, b->panel, "panel-timing");
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(timing_names); i++)
		tree_set_u32(test, np, timing_names[i], values[i]);
	tree_set_u32(test, b->panel, "width-mm", 886);
	tree_set_u32(test, b->panel, "height-mm", 498);

	return np;
}

int parse_panel(struct board *b)
{
	b->why = (struct lvds_tv_reason) { };

	return lvds_tv_of_parse(b->panel, b->model, &b->config, &b->why);
}

void expect_refusal(struct kunit *test, struct board *b, const char *reason)
{
	KUNIT_EXPECT_EQ(test, parse_panel(b), -EINVAL);
	expect_text(test, b->why.text, reason);
}

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the LVDS TV panel driver");
MODULE_LICENSE("GPL");
