// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel's sink, and asks it what the panel takes. */

#include <linux/device.h>

#include "splitter.h"

/*
 * Most panel drivers offer no sink, and get this one. Such a panel is only the next
 * bridge, as it is for lvds-codec.
 */
struct lvds_splitter_plain_sink {
	struct lvds_tv_sink sink;
	struct drm_bridge *bridge;
};

static enum drm_mode_status lvds_splitter_any_mode(struct lvds_tv_sink *sink,
						   const struct drm_display_mode *mode)
{
	return MODE_OK;
}

/* We are asked at probe, and in a commit that has prepared the panel. */
static bool lvds_splitter_is_past_probe(struct lvds_tv_sink *sink)
{
	return container_of(sink, struct lvds_splitter_plain_sink, sink)->bridge->dev;
}

static void lvds_splitter_do_nothing(struct lvds_tv_sink *sink)
{
}

static const struct lvds_tv_sink_funcs lvds_splitter_plain_sink_funcs = {
	.mode_valid = lvds_splitter_any_mode,
	.takes_data = lvds_splitter_is_past_probe,
	.darken = lvds_splitter_do_nothing,
	.power_down = lvds_splitter_do_nothing,
};

/* Takes a registered panel, and sets the splitter's panel, sink and next bridge. */
int lvds_splitter_use_panel(struct lvds_splitter *splitter, struct drm_panel *panel)
{
	struct lvds_splitter_plain_sink *plain;
	struct device *dev = splitter->dev;

	/* The bridge holds the reference to the panel for us. */
	splitter->next_bridge = devm_drm_of_get_bridge(dev, dev->of_node, 1, -1);
	if (IS_ERR(splitter->next_bridge))
		return PTR_ERR(splitter->next_bridge);

	splitter->panel = panel;
	splitter->sink = lvds_tv_sink_of(panel);
	if (splitter->sink)
		return 0;

	plain = devm_kzalloc(dev, sizeof(*plain), GFP_KERNEL);
	if (!plain)
		return -ENOMEM;

	plain->sink.funcs = &lvds_splitter_plain_sink_funcs;
	plain->bridge = &splitter->bridge;
	splitter->sink = &plain->sink;

	return 0;
}

/* The panel's mapping. @bus_format is what the bridge chain has from the connector. */
const struct lvds_tv_mapping *lvds_splitter_mapping(struct lvds_splitter *splitter,
						    u32 bus_format)
{
	if (splitter->sink->mapping)
		return splitter->sink->mapping;

	return lvds_tv_mapping(lvds_tv_mapping_id(bus_format));
}

void lvds_splitter_log_refusal(struct lvds_splitter *splitter,
			       const struct drm_display_mode *mode, const char *why)
{
	dev_warn_ratelimited(splitter->dev, "mode %ux%u refused: %s; use a listed mode, at a clock that the source can make\n",
			     mode->hdisplay, mode->vdisplay, why);
}

/* Whether both the chip and the panel take a mode. The one that does not logs why. */
enum drm_mode_status lvds_splitter_judge_mode(struct lvds_splitter *splitter,
					      const struct drm_display_mode *mode)
{
	char why[LVDS_SPLITTER_REASON_SIZE];
	enum drm_mode_status status;

	status = lvds_splitter_check_mode(&splitter->config, mode, why);
	if (status != MODE_OK) {
		lvds_splitter_log_refusal(splitter, mode, why);
		return status;
	}

	return splitter->sink->funcs->mode_valid(splitter->sink, mode);
}
