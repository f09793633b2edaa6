// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bridge that gives the LCDIF other sources' habits. It lets the RGB bus run
 * only once the panel is prepared, and can be slow or change the clock. Like
 * vc4's DPI, it takes the format and the clock edge of its pins from the connector.
 *
 * These are the habits of Rockchip's RK3568 driver:
 * rig,crtc-clock-khz	changes the clock, but only in the mode's crtc_* fields
 * rig,crtc-align	widens a line to a multiple of this, in the same way
 * rig,asks-early	asks for modes before the card is registered, and never again
 */

#include <linux/delay.h>
#include <linux/of.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "rig.h"

struct rig_source {
	struct drm_bridge bridge;
	struct drm_bridge *next;
	const char *name;
	u32 delay_ms;
	u32 clock_khz;
	u32 crtc_clock_khz;
	u32 crtc_align;
};

/* The next mode set takes this long, between unprepare and prepare. */
unsigned int rig_stall_ms;

static struct rig_source *to_rig_source(struct drm_bridge *bridge)
{
	return container_of(bridge, struct rig_source, bridge);
}

static int rig_keep_modes(struct drm_connector *connector, u32 width, u32 height)
{
	return 1;
}

/* As those of the panel bridge's connector, but for fill_modes. */
static const struct drm_connector_funcs rig_asked_connector_funcs = {
	.fill_modes = rig_keep_modes,
	.reset = drm_atomic_helper_connector_reset,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static void rig_ask_early(struct drm_device *drm)
{
	struct drm_connector *connector = list_last_entry(&drm->mode_config.connector_list,
							  struct drm_connector, head);

	mutex_lock(&drm->mode_config.mutex);
	connector->helper_private->get_modes(connector);
	drm_connector_list_update(connector);
	connector->status = connector_status_connected;
	mutex_unlock(&drm->mode_config.mutex);

	connector->funcs = &rig_asked_connector_funcs;
}

static int rig_source_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
			     enum drm_bridge_attach_flags flags)
{
	int ret = drm_bridge_attach(encoder, to_rig_source(bridge)->next, bridge, flags);

	/* With that flag there is no connector yet. */
	if (!ret && !(flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR) &&
	    of_property_read_bool(bridge->of_node, "rig,asks-early"))
		rig_ask_early(bridge->dev);

	return ret;
}

static void rig_widen(struct drm_display_mode *mode, u32 align)
{
	u32 more = roundup(mode->crtc_hdisplay, align) - mode->crtc_hdisplay;

	mode->crtc_hdisplay += more;
	mode->crtc_hsync_start += more;
	mode->crtc_hsync_end += more;
	mode->crtc_htotal += more;
}

static int rig_source_check(struct drm_bridge *bridge, struct drm_bridge_state *state,
			    struct drm_crtc_state *crtc_state,
			    struct drm_connector_state *conn_state)
{
	struct rig_source *source = to_rig_source(bridge);
	u32 khz = source->clock_khz;

	if (khz) {
		crtc_state->adjusted_mode.clock = khz;
		crtc_state->adjusted_mode.crtc_clock = khz;
	}
	if (source->crtc_clock_khz)
		crtc_state->adjusted_mode.crtc_clock = source->crtc_clock_khz;
	if (source->crtc_align)
		rig_widen(&crtc_state->adjusted_mode, source->crtc_align);

	return 0;
}

static void rig_source_mode_set(struct drm_bridge *bridge, const struct drm_display_mode *mode,
				const struct drm_display_mode *adjusted_mode)
{
	unsigned int ms = xchg(&rig_stall_ms, 0);

	if (ms)
		msleep(ms);
}

static void rig_source_enable(struct drm_bridge *bridge, struct drm_atomic_commit *commit)
{
	struct rig_source *source = to_rig_source(bridge);
	struct drm_display_info *info =
		&drm_atomic_get_new_connector_for_encoder(commit, bridge->encoder)->display_info;

	rig_log("%s.dpi %u %u", source->name, info->num_bus_formats ? info->bus_formats[0] : 0,
		info->bus_flags);
	if (source->delay_ms)
		usleep_range(1000 * source->delay_ms, 1000 * source->delay_ms + 1);
	rig_log("%s.gate 1", source->name);
}

static void rig_source_disable(struct drm_bridge *bridge, struct drm_atomic_commit *commit)
{
	struct rig_source *source = to_rig_source(bridge);

	rig_log("%s.gate 0", source->name);
	if (source->delay_ms)
		usleep_range(1000 * source->delay_ms, 1000 * source->delay_ms + 1);
}

static const struct drm_bridge_funcs rig_source_funcs = {
	.attach = rig_source_attach,
	.atomic_check = rig_source_check,
	.mode_set = rig_source_mode_set,
	.atomic_enable = rig_source_enable,
	.atomic_disable = rig_source_disable,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int rig_source_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct rig_source *source;

	source = devm_drm_bridge_alloc(dev, struct rig_source, bridge, &rig_source_funcs);
	if (IS_ERR(source))
		return PTR_ERR(source);

	source->next = devm_drm_of_get_bridge(dev, dev->of_node, 1, 0);
	if (IS_ERR(source->next))
		return PTR_ERR(source->next);

	of_property_read_string(dev->of_node, "label", &source->name);
	of_property_read_u32(dev->of_node, "rig,delay-ms", &source->delay_ms);
	of_property_read_u32(dev->of_node, "rig,clock-khz", &source->clock_khz);
	of_property_read_u32(dev->of_node, "rig,crtc-clock-khz", &source->crtc_clock_khz);
	of_property_read_u32(dev->of_node, "rig,crtc-align", &source->crtc_align);
	source->bridge.of_node = dev->of_node;

	return devm_drm_bridge_add(dev, &source->bridge);
}

struct platform_driver rig_source_driver = {
	.probe = rig_source_probe,
	.driver = {
		.name = "rig-source",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,source" }, { }
		},
	},
};
