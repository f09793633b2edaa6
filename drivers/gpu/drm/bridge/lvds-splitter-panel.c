// SPDX-License-Identifier: GPL-2.0-only
/*
 * The little that the transmitter knows of its panel. Most panel drivers offer
 * no sink. Such a panel is only the next bridge, as it is for lvds-codec.
 */

#include <linux/of.h>

#include <drm/lvds_tv_sink.h>

#include "lvds-splitter-drv.h"

/* Takes a panel that is registered, and sets the sink and the next bridge. */
int lvds_splitter_use_panel(struct lvds_splitter *splitter, struct drm_panel *panel)
{
	struct device *dev = splitter->power.dev;

	/* The bridge keeps the panel for us. */
	splitter->next_bridge = devm_drm_of_get_bridge(dev, dev->of_node, 1, -1);
	splitter->panel = panel;
	splitter->sink = lvds_tv_sink_of(panel);
	if (splitter->sink) {
		splitter->sink->input_format = splitter->config.input_format;
		splitter->sink->input_flags = splitter->timings.input_bus_flags;
	}

	return PTR_ERR_OR_ZERO(splitter->next_bridge);
}

/* A panel that cannot say has power once it is prepared, and none at probe. */
bool lvds_splitter_panel_is_powered(struct lvds_splitter *splitter, bool prepared)
{
	struct lvds_tv_sink *sink = splitter->sink;

	return sink ? sink->is_powered(sink) : prepared;
}

enum drm_mode_status lvds_splitter_panel_mode_valid(struct lvds_splitter *splitter,
						    const struct drm_display_mode *mode)
{
	struct lvds_tv_sink *sink = splitter->sink;

	return sink ? sink->mode_valid(sink, mode) : MODE_OK;
}

/* @bus_format is what the bridge chain has from the connector. */
const struct lvds_tv_mapping *lvds_splitter_panel_mapping(struct lvds_splitter *splitter,
							  u32 bus_format)
{
	if (splitter->sink && splitter->sink->mapping)
		return splitter->sink->mapping;

	return lvds_tv_mapping(lvds_tv_mapping_id(bus_format));
}

/* Whether the panel has to be prepared before the CRTC starts, and can be. */
bool lvds_splitter_prepares_panel(struct lvds_splitter *splitter)
{
	return splitter->power.ungated && splitter->sink && splitter->sink->prepare_early;
}

void lvds_splitter_prepare_panel(struct lvds_splitter *splitter)
{
	splitter->sink->prepare_early(splitter->sink);
}

/* A panel that the boot loader lit cannot know that the transmitter is off. */
void lvds_splitter_panel_darken(struct lvds_splitter *splitter)
{
	if (splitter->sink)
		splitter->sink->no_data(splitter->sink, NULL, NULL);
}

static void lvds_splitter_stop_data(void *power)
{
	lvds_splitter_power_down(power);
}

/* Takes the panel and the transmitter down in order, where no commit will. */
void lvds_splitter_stop_with_panel(struct lvds_splitter *splitter)
{
	if (splitter->sink)
		splitter->sink->no_data(splitter->sink, lvds_splitter_stop_data, &splitter->power);
	else
		lvds_splitter_power_down(&splitter->power);
}

/* The same from within a commit, which has prepared the panel and will enable it. */
void lvds_splitter_stop_and_prepare_panel(struct lvds_splitter *splitter)
{
	lvds_splitter_stop_with_panel(splitter);
	drm_panel_unprepare(splitter->panel);
	drm_panel_prepare(splitter->panel);
}
