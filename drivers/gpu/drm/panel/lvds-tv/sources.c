// SPDX-License-Identifier: GPL-2.0-only
/*
 * What is known of particular LVDS sources, from reading their drivers. A graph
 * is refused only for what this table says. Any other source is trusted.
 */

#include <linux/of.h>

#include "sources.h"

#define PARENT		LVDS_TV_SOURCE_IN_PARENT
#define ONE_PORT	LVDS_TV_SOURCE_ONE_PORT
#define TWO_NODES	LVDS_TV_SOURCE_TWO_NODES
#define MARKS		LVDS_TV_SOURCE_NEEDS_MARKS
#define SWAPS		LVDS_TV_SOURCE_SWAPS
#define HALVES		LVDS_TV_SOURCE_HALVES
#define MIRRORS		LVDS_TV_SOURCE_MIRRORS
#define EARLY		LVDS_TV_SOURCE_EARLY
#define SUPPLY_GATES	LVDS_TV_SOURCE_SUPPLY_GATES
#define NEEDS_PATCH	LVDS_TV_SOURCE_NEEDS_PATCH
#define WANTS_MARKS	LVDS_TV_SOURCE_WANTS_MARKS
#define DROPS_BITS	LVDS_TV_SOURCE_DROPS_BITS

#define RK3568_DUAL	(ONE_PORT | TWO_NODES | SWAPS | HALVES | WANTS_MARKS | DROPS_BITS)

/* The first row that matches counts, so those with a property come first. */
static const struct lvds_tv_source lvds_tv_sources[] = {
	{ "rockchip,rk3568-lvds", "rockchip,dual-channel", RK3568_DUAL },
	{ "rockchip,rk3568-lvds", "dual-channel", RK3568_DUAL },
	{ NULL, "rockchip,dual-channel", ONE_PORT },
	{ NULL, "dual-channel", ONE_PORT },
	{ NULL, "rockchip,output", ONE_PORT, .value = "duallvds" },
	{ NULL, "fsl,dual-channel", PARENT | ONE_PORT | TWO_NODES },
	{ NULL, "fsl,companion-ldb", PARENT | TWO_NODES | MARKS | SWAPS },
	{ NULL, "renesas,companion", TWO_NODES | MARKS | SWAPS | MIRRORS },
	{ NULL, "ti,companion-oldi", TWO_NODES | MARKS },
	{ "lvds-encoder", "powerdown-gpios" },

	{ "allwinner,sun7i-a20-tcon0", NULL, NEEDS_PATCH },
	{ "allwinner,sun8i-a23-tcon", NULL, NEEDS_PATCH },
	{ "allwinner,sun8i-a33-tcon", NULL, NEEDS_PATCH },
	{ "allwinner,sun8i-a83t-tcon-lcd", NULL, NEEDS_PATCH },
	{ "fsl,imx53-ldb", NULL, PARENT },
	{ "fsl,imx6q-ldb", NULL, PARENT },
	{ "fsl,imx6sx-ldb", NULL, 0, 80 },
	{ "fsl,imx8mp-ldb", NULL, MARKS, 80 },
	{ "fsl,imx8mp-ldb", NULL, PARENT },
	{ "fsl,imx8mp-ldb-nxp", NULL, PARENT },
	{ "fsl,imx8qm-ldb", NULL, PARENT | TWO_NODES | MARKS },
	{ "fsl,imx93-ldb", NULL, 0, 80 },
	{ "fsl,imx93-ldb-nxp", NULL, PARENT },
	{ "fsl,imx95-ldb", NULL, PARENT | TWO_NODES | WANTS_MARKS },
	{ "lontium,lt9211", NULL, MARKS | SWAPS },
	{ "lvds-encoder", NULL, EARLY | SUPPLY_GATES },
	{ "lvds-splitter", NULL, MARKS | SWAPS },
	{ "rockchip,rk3288-lvds" },
	{ "rockchip,rk3568-lvds", NULL, DROPS_BITS },
	{ "st,stm32mp25-lvds", NULL, EARLY | SWAPS },
	{ "ti,am625-dss", NULL, EARLY | WANTS_MARKS },
	{ "ti,am625-oldi" },
	{ "ti,sn65dsi83" },
	{ "ti,sn65dsi84", NULL, MARKS | SWAPS },
	{ "toshiba,tc358775" },
};

static bool lvds_tv_source_matches(const struct lvds_tv_source *source, struct device_node *np)
{
	if (source->traits & LVDS_TV_SOURCE_IN_PARENT)
		np = np->parent;

	if (!np || (source->compatible && !of_device_is_compatible(np, source->compatible)))
		return false;
	if (source->value)
		return of_property_match_string(np, source->property, source->value) >= 0;

	return !source->property || of_property_present(np, source->property);
}

/* Returns NULL if nothing is known of the node at the other end of a link. */
const struct lvds_tv_source *lvds_tv_find_source(struct device_node *np)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lvds_tv_sources); i++)
		if (lvds_tv_source_matches(&lvds_tv_sources[i], np))
			return &lvds_tv_sources[i];

	return NULL;
}
