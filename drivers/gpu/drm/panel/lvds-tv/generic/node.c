// SPDX-License-Identifier: GPL-2.0-only
/* A panel that its device tree node describes, in whole or in part. */

#include <linux/media-bus-format.h>
#include <linux/string.h>

#include "node.h"

static const u32 lvds_tv_all_formats[] = {
	MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG,
	MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA,
};

/* For a panel that is not listed. Its node gives the modes, the links and the size. */
const struct lvds_tv_desc lvds_tv_generic_desc = {
	.bus_formats = lvds_tv_all_formats,
	.num_bus_formats = ARRAY_SIZE(lvds_tv_all_formats),
	/* A guess for what the node leaves out: the closest fit to the listed panels. */
	.delay = {
		.supply_rise = { .min = 0, .max = 20000 },
		.supply_to_data = { .min = 10000, .max = 50000 },
		.data_to_backlight = { .min = 1000000 },
		.backlight_to_data_off = { .min = 200000 },
		.data_off_to_supply_off = { .min = 0, .max = 50000 },
		.off_time = { .min = 2000000 },
	},
	.select_high_is_jeida = true,
	.extra_pins = BIT(LVDS_TV_PIN_BIT_SELECT),
	.assumed = LVDS_TV_ALL_SPANS | BIT(LVDS_TV_RATE_TOLERANCE) | BIT(LVDS_TV_PIXEL_ORDER),
};

/* The timings come first, since one maximum of the sequence is counted in frames. */
int lvds_tv_generic_parse(struct device_node *np, struct lvds_tv_config *config,
			  struct lvds_tv_reason *why)
{
	int ret;

	ret = lvds_tv_of_parse_timings(np, config, why);
	if (ret)
		return ret;

	return lvds_tv_of_parse_sequence(np, config, why);
}

/* Whether the driver acts on a property of the panel's own node, other than a pin. */
bool lvds_tv_of_reads(const char *property)
{
	static const char *const names[] = {
		"backlight", "data-mapping", "data-mirror", "height-mm", "power-supply",
		"rotation", "width-mm",
	};

	return match_string(names, ARRAY_SIZE(names), property) >= 0;
}
