// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transmitters. A limit or pin that is not known is left out. Assumed for
 * all: the first link carries the first pixel.
 */

#include <linux/of.h>

#include "split.h"

#define MODE0	BIT(LVDS_SPLITTER_MODE0)
#define MODE1	BIT(LVDS_SPLITTER_MODE1)
#define FORMAT	(BIT(LVDS_SPLITTER_MAP) | BIT(LVDS_SPLITTER_6BIT))

static const struct lvds_splitter_chip lvds_splitter_chips[] = {
	{
		/* THine note THAN0078 */
		.compatible = "thine,thc63lvd823b",
		.supplies = { "vcc" },
		.single = { .mode_pins = MODE1 | MODE0 },
		.split = { .mode_pins = MODE1 },
		.max_links = 2,
		.max_bpc = 8,
		.pins = MODE1 | MODE0,
	}, {
		/* Datasheet, rev. 1.00. Split, each link takes up to 87 MHz. */
		.compatible = "thine,thc63lvd827",
		.supplies = { "vcc", "pllvcc", "lvdsvcc", "iovcc" },
		.single = { .min_khz = 10000, .max_khz = 174000, .mode_pins = MODE0 },
		.split = { .min_khz = 10000, .max_khz = 174000 },
		.max_links = 2,
		.max_bpc = 8,
		.pins = MODE0 | FORMAT,
	}, {
		.compatible = "ti,ds90c187",
		.supplies = { "vcc" },
		.single = { .min_khz = 25000, .max_khz = 105000 },
		.split = { .mode_pins = MODE0 },
		.max_links = 2,
		.max_bpc = 8,
		.pins = MODE1 | MODE0,
	}, {
		/* The board fixes mode and mapping. Each link takes 85 MHz. */
		.compatible = "ti,ds90c387",
		.supplies = { "vcc" },
		.split = { .max_khz = 170000 },
		.max_links = 2,
		.max_bpc = 8,
	}, {
		/* Programmable logic, last. The binding defines its pins. */
		.compatible = "lvds-splitter",
		.supplies = { "vcc" },
		.single = { .mode_pins = MODE0 },
		.max_links = 4,
		.max_bpc = 10,
		.pins = MODE0 | FORMAT,
	},
};

/* A chip that is not in the table is taken for programmable logic. */
const struct lvds_splitter_chip *lvds_splitter_find_chip(const struct device_node *np)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lvds_splitter_chips) - 1; i++)
		if (of_device_is_compatible(np, lvds_splitter_chips[i].compatible))
			break;

	return &lvds_splitter_chips[i];
}
