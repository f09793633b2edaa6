// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>
#include <linux/of.h>

#include "panel-helpers.h"

const struct lvds_tv_desc *desc_of(struct kunit *test, const char *compatible)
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

struct board *panel_board(struct kunit *test, const char *compatible, u32 links,
			  const char *mapping)
{
	struct board *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);
	u32 i;

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->desc = desc_of(test, compatible);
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

struct device_node *add_timing_node(struct kunit *test, struct device_node *parent,
				    const char *name, const u32 *values)
{
	struct device_node *np = tree_node(test, parent, name);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(timing_names); i++)
		tree_set_u32(test, np, timing_names[i], values[i]);

	return np;
}

struct device_node *add_timing(struct kunit *test, struct board *b, const u32 *values)
{
	struct device_node *np = add_timing_node(test, b->panel, "panel-timing", values);

	tree_set_u32(test, b->panel, "width-mm", 886);
	tree_set_u32(test, b->panel, "height-mm", 498);

	return np;
}

int parse_panel(struct board *b)
{
	b->why = (struct lvds_tv_reason) { };

	return lvds_tv_of_parse(b->panel, b->desc, &b->config, &b->why);
}

bool pin_level(struct board *b, enum lvds_tv_pin pin)
{
	return lvds_tv_pin_level(&b->config, LVDS_TV_STEREO_OFF, pin, 0);
}

void expect_refusal(struct kunit *test, struct board *b, const char *reason)
{
	KUNIT_EXPECT_EQ(test, parse_panel(b), -EINVAL);
	expect_text(test, b->why.text, reason);
}

/* A good node with all that the driver reads in this build. */
static struct board *board_to_spoil(struct kunit *test, int round)
{
	static const char *const models[] = { LSC400, GENERIC, GENERIC };
	bool generic = IS_ENABLED(CONFIG_DRM_PANEL_LVDS_TV_GENERIC);
	int kind = generic ? round % 3 : 0;
	struct board *b = panel_board(test, models[kind], kind == 2 ? 4 : 2, "vesa-30");
	__be32 rise[] = { cpu_to_be32(1), cpu_to_be32(10) };
	struct device_node *np;

	tree_set_u32(test, b->panel, "rotation", 0);
	tree_set_u32(test, b->panel, "power-supply", b->source->phandle);
	tree_set_string(test, b->panel, "compatible", "test,panel");
	if (!generic)
		return b;

	np = tree_node(test, b->panel, "power-sequence");
	tree_set(test, np, "supply-rise-ms", rise, sizeof(rise));
	tree_set_u32(test, np, "supply-to-data-ms", 30);
	tree_set_u32(test, np, "data-to-backlight-ms", 1000);
	tree_set_u32(test, np, "backlight-to-data-off-ms", 90);
	tree_set_u32(test, np, "data-off-to-supply-off-ms", 0);
	tree_set_u32(test, np, "off-time-ms", 1000);

	if (round % 2) {
		add_timing(test, b, full_hd);
	} else {
		np = tree_node(test, b->panel, "display-timings");
		add_timing_node(test, np, "timing0", full_hd);
		tree_set_u32(test, np, "native-mode",
			     add_timing_node(test, np, "timing1", full_hd)->phandle);
	}

	return b;
}

static void assert_sound(struct kunit *test, const struct lvds_tv_config *config)
{
	const struct drm_display_mode *mode;
	const struct lvds_tv_range *span;
	unsigned int i;

	KUNIT_ASSERT_GT(test, config->desc.num_modes, 0);
	for (i = 0; i < config->desc.num_modes; i++) {
		mode = &config->desc.modes[i];
		KUNIT_ASSERT_GT(test, mode->clock, 0);
		KUNIT_ASSERT_GT(test, mode->htotal, mode->hdisplay);
		KUNIT_ASSERT_GT(test, mode->vtotal, mode->vdisplay);
		KUNIT_ASSERT_EQ(test, mode->htotal % config->desc.links, 0);
	}

	KUNIT_ASSERT_TRUE(test, is_power_of_2(config->graph.links));
	for (i = 0; i < LVDS_TV_NUM_SPANS; i++) {
		span = &config->desc.delay.span[i];
		KUNIT_ASSERT_LE(test, max(span->min, span->max), 10000000);
		KUNIT_ASSERT_TRUE(test, !span->max || span->min <= span->max);
	}
}

/* Spoils the named properties at random. Each tree is refused with a reason, or sound. */
void spoil_panels(struct kunit *test, const char *const *names, unsigned int count)
{
	int round, i, accepted = 0, refused = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 3);
	for (round = 0; round < 6; round++) {
		struct board *b = board_to_spoil(test, round);

		for (i = 0; i < 100; i++) {
			tree_spoil(test, &random, i % 2 ? b->panel : NULL, names, count);

			if (parse_panel(b)) {
				refused++;
				KUNIT_ASSERT_GT(test, strlen(b->why.text), 30);
				KUNIT_ASSERT_LT(test, strlen(b->why.text), sizeof(b->why.text) - 1);
			} else {
				accepted++;
				assert_sound(test, &b->config);
			}

			/* Mostly undone, or the first fault would hide the later ones. */
			if (i < 90)
				tree_restore(test);
		}
		tree_exit(test);
	}

	KUNIT_EXPECT_GT(test, accepted, 10);
	KUNIT_EXPECT_GT(test, refused, 10);
}

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the LVDS TV panel driver");
MODULE_LICENSE("GPL");
