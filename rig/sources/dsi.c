// SPDX-License-Identifier: GPL-2.0-only
/* A DSI host that takes no time. It sends pixels from its enable to its disable. */

#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_mipi_dsi.h>

#include "../module/rig.h"

struct rig_dsi {
	struct drm_bridge bridge;
	struct mipi_dsi_host host;
	const char *name;
};

static int rig_dsi_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
			  enum drm_bridge_attach_flags flags)
{
	struct device_node *chip = of_graph_get_remote_node(bridge->of_node, 1, -1);

	return drm_bridge_attach(encoder, of_drm_find_and_get_bridge(chip), bridge, flags);
}

static u32 *rig_dsi_formats(struct drm_bridge *bridge, struct drm_bridge_state *state,
			    struct drm_crtc_state *crtc_state,
			    struct drm_connector_state *conn_state, u32 output, unsigned int *count)
{
	static const u32 format = MEDIA_BUS_FMT_RGB888_1X24;

	*count = 1;

	return kmemdup(&format, sizeof(format), GFP_KERNEL);
}

static void rig_dsi_enable(struct drm_bridge *bridge, struct drm_atomic_commit *commit)
{
	rig_log("%s.gate 1", container_of(bridge, struct rig_dsi, bridge)->name);
}

static void rig_dsi_disable(struct drm_bridge *bridge, struct drm_atomic_commit *commit)
{
	rig_log("%s.gate 0", container_of(bridge, struct rig_dsi, bridge)->name);
}

static const struct drm_bridge_funcs rig_dsi_funcs = {
	.attach = rig_dsi_attach,
	.atomic_enable = rig_dsi_enable,
	.atomic_disable = rig_dsi_disable,
	.atomic_get_input_bus_fmts = rig_dsi_formats,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

/* Only now is there a next bridge, so only now may the controller find this one. */
static int rig_dsi_add_chip(struct mipi_dsi_host *host, struct mipi_dsi_device *chip)
{
	drm_bridge_add(&container_of(host, struct rig_dsi, host)->bridge);

	return 0;
}

static int rig_dsi_remove_chip(struct mipi_dsi_host *host, struct mipi_dsi_device *chip)
{
	drm_bridge_remove(&container_of(host, struct rig_dsi, host)->bridge);

	return 0;
}

static int rig_dsi_probe(struct platform_device *pdev)
{
	static const struct mipi_dsi_host_ops ops = { rig_dsi_add_chip, rig_dsi_remove_chip };
	struct device *dev = &pdev->dev;
	struct rig_dsi *dsi;

	dsi = devm_drm_bridge_alloc(dev, struct rig_dsi, bridge, &rig_dsi_funcs);
	if (IS_ERR(dsi))
		return PTR_ERR(dsi);

	of_property_read_string(dev->of_node, "label", &dsi->name);
	dsi->bridge.of_node = dev->of_node;
	dsi->host.dev = dev;
	dsi->host.ops = &ops;

	return mipi_dsi_host_register(&dsi->host);
}

static const struct of_device_id rig_dsi_of_match[] = {
	{ .compatible = "rig,dsi" },
	{ }
};
MODULE_DEVICE_TABLE(of, rig_dsi_of_match);

static struct platform_driver rig_dsi_driver = {
	.probe = rig_dsi_probe,
	.driver = { .name = "rig-dsi", .of_match_table = rig_dsi_of_match },
};
module_platform_driver(rig_dsi_driver);

MODULE_DESCRIPTION("Stand-in for a DSI host");
MODULE_LICENSE("GPL");
