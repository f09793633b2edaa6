// SPDX-License-Identifier: GPL-2.0-only
/* A row for the table of sources that is no longer true of mainline. */

#include <linux/of.h>

#include "../gpu/drm/panel/lvds-tv/sources.h"
#include "wrapped.h"

/* In Linux 6.1 and 6.12, tidss starts and stops the AM65's OLDI with the CRTC. */
static const struct lvds_tv_source am65 = { "ti,am65x-dss", NULL, LVDS_TV_SOURCE_EARLY };

const struct lvds_tv_source *lvds_tv_find_source(struct device_node *np)
{
	if (np && of_device_is_compatible(np, am65.compatible))
		return &am65;

	return lvds_tv_mainline_find_source(np);
}
