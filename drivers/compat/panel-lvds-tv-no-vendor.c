// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of panel-lvds-tv-vendor.c in a build without the generic part.
 * A node with a vendor's spelling is refused, as it would otherwise be misread.
 */

#include <linux/of.h>
#include <linux/string.h>

#include <kunit/visibility.h>

#include "../gpu/drm/panel/lvds-tv/generic.h"
#include "rockchip-logo.h"
#include "vendor-delays.h"
#include "wrapped.h"

int lvds_tv_of_parse(struct device_node *np, const struct lvds_tv_desc *desc,
		     struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	struct property *property;
	int ret;

	ret = rockchip_check_logo(np, why);
	if (ret)
		return ret;

	for_each_property_of_node(np, property) {
		const char *name = property->name;

		if (!strcmp(name, "bus-format") || !strcmp(name, "power-invert") ||
		    match_string(vendor_delay_names, NUM_DELAYS, name) >= 0)
			return lvds_tv_refuse(why, "%s needs %s: set that, or remove the property",
					      name, LVDS_TV_GENERIC_OPTION);
	}

	return lvds_tv_mainline_parse(np, desc, config, why);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_of_parse);
