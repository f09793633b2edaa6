/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that the rest of the driver knows of generic/, the optional part that reads
 * timings and a power sequence from the panel's node.
 */

#ifndef LVDS_TV_GENERIC_H
#define LVDS_TV_GENERIC_H

#include <linux/of.h>

#include "config.h"

#define LVDS_TV_GENERIC_OPTION	"CONFIG_DRM_PANEL_LVDS_TV_GENERIC=y"

#ifdef CONFIG_DRM_PANEL_LVDS_TV_GENERIC

extern const struct lvds_tv_desc lvds_tv_generic_desc;
#define LVDS_TV_GENERIC_DESC	(&lvds_tv_generic_desc)

int lvds_tv_generic_parse(struct device_node *np, struct lvds_tv_config *config,
			  struct lvds_tv_reason *why);
void lvds_tv_generic_advise(struct device *dev, const struct lvds_tv_config *config);

#else

#define LVDS_TV_GENERIC_DESC	NULL

/* To pass over a timing or a power sequence could harm the panel. */
static inline int lvds_tv_generic_parse(struct device_node *np, struct lvds_tv_config *config,
					struct lvds_tv_reason *why)
{
	struct device_node *child;

	for_each_child_of_node(np, child) {
		if (of_node_name_eq(child, "panel-timing") ||
		    of_node_name_eq(child, "display-timings") ||
		    of_node_name_eq(child, "power-sequence")) {
			lvds_tv_refuse(why, "%pOFP needs %s: set that, or remove the node", child,
				       LVDS_TV_GENERIC_OPTION);
			of_node_put(child);
			return -EINVAL;
		}
	}

	return 0;
}

static inline void lvds_tv_generic_advise(struct device *dev, const struct lvds_tv_config *config)
{
}

#endif

#endif
