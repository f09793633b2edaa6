// SPDX-License-Identifier: GPL-2.0-only
/* What the panel tells its connector: the modes, the bus format and the orientation. */

#include <linux/of.h>

#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_device.h>

#include "lvds-tv.h"

/*
 * This is asked as the connector is made, so it is where we first hear of the
 * display controller. It may be a long time before anything asks for modes.
 */
enum drm_panel_orientation lvds_tv_get_orientation(struct drm_panel *panel)
{
	struct lvds_tv *tv = panel_to_lvds_tv(panel);
	struct device_node *np = lvds_tv_of_source(panel->dev->of_node);
	struct drm_bridge *source = np ? of_drm_find_and_get_bridge(np) : NULL;

	if (source && source->dev)
		lvds_tv_link_controller(tv, source->dev);

	drm_bridge_put(source);
	of_node_put(np);

	return tv->config.orientation;
}

/*
 * Some controllers, such as vc4's DPI, set their pins by the connector and not by
 * the first bridge. So behind a splitter, the connector describes the splitter's
 * RGB input.
 */
static int lvds_tv_describe_bus(struct lvds_tv *tv, struct drm_display_info *info)
{
	const struct lvds_tv_transmitter *transmitter = tv->transmitter;
	u32 bus_format = tv->config.mapping->bus_format;

	info->bpc = tv->config.mapping->bpc;
	info->bus_flags = tv->config.bus_flags;

	if (transmitter) {
		bus_format = transmitter->input_format;
		info->bus_flags = lvds_tv_input_bus_flags(transmitter, info->bus_flags);
	}

	return drm_display_info_set_bus_formats(info, &bus_format, 1);
}

/*
 * Some sources make their own connector, and never ask for the orientation. The DRM
 * core warns if the property is added after the card is registered, but user space
 * does get it. So this is done only for a panel that would otherwise be sideways.
 */
static void lvds_tv_set_late_orientation(struct lvds_tv *tv, struct drm_connector *connector)
{
	enum drm_panel_orientation orientation = tv->config.orientation;

	if (orientation != DRM_MODE_PANEL_ORIENTATION_NORMAL)
		drm_connector_set_panel_orientation(connector, orientation);
}

int lvds_tv_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct lvds_tv *tv = panel_to_lvds_tv(panel);
	const struct lvds_tv_desc *desc = &tv->config.desc;
	unsigned int i;

	/* Not every source is a bridge, or asks for the orientation. */
	if (lvds_tv_set_connector(tv, connector)) {
		lvds_tv_link_controller(tv, connector->dev);
		lvds_tv_warn_of_connector(tv, connector);
	}

	lvds_tv_set_late_orientation(tv, connector);

	info->width_mm = desc->size.width;
	info->height_mm = desc->size.height;
	if (lvds_tv_describe_bus(tv, info))
		return 0;

	for (i = 0; i < desc->num_modes; i++) {
		struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, &desc->modes[i]);

		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		mode->width_mm = info->width_mm;
		mode->height_mm = info->height_mm;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}
