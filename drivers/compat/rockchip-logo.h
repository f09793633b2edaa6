/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Older releases of Rockchip's kernel take over a boot logo by calling
 * panel_simple_loader_protect() on the panel, whichever driver that has. The call
 * would read a regulator from our memory, and write to it. So on a kernel that has
 * that function, no panel is registered where a logo is waiting.
 */

#ifndef LVDS_TV_COMPAT_ROCKCHIP_LOGO_H
#define LVDS_TV_COMPAT_ROCKCHIP_LOGO_H

#include <linux/of.h>
#include <linux/of_graph.h>

#include "../gpu/drm/panel/lvds-tv/config.h"

#ifdef HAVE_PANEL_SIMPLE_CAST
#define rockchip_casts_panels	true
#else
#define rockchip_casts_panels	false
#endif

/* Rockchip's U-Boot adds logo,offset to each route on which it has shown the logo. */
static inline bool rockchip_route_has_logo_for(struct device_node *route, struct device_node *panel)
{
	struct device_node *endpoint = of_parse_phandle(route, "connect", 0);
	struct device_node *routed = endpoint ? of_graph_get_remote_port_parent(endpoint) : NULL;
	struct device_node *source = lvds_tv_of_source(panel);
	bool has_logo = source && source == routed && of_property_present(route, "logo,offset");

	of_node_put(source);
	of_node_put(routed);
	of_node_put(endpoint);

	return has_logo;
}

static inline int rockchip_check_logo(struct device_node *panel, struct lvds_tv_reason *why)
{
	struct device_node *subsystem, *routes, *route;
	int ret = 0;

	if (!rockchip_casts_panels)
		return 0;

	subsystem = of_find_compatible_node(NULL, NULL, "rockchip,display-subsystem");
	routes = of_get_child_by_name(subsystem, "route");

	for_each_available_child_of_node(routes, route)
		if (!ret && rockchip_route_has_logo_for(route, panel))
			ret = lvds_tv_refuse(why,
					     "this kernel would crash as it takes over the logo on %pOFn: disable that node, or build the kernel without CONFIG_DRM_PANEL_SIMPLE",
					     route);

	of_node_put(routes);
	of_node_put(subsystem);

	return ret;
}

#endif
