// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transmitters that split one RGB bus across one, two or four LVDS links.
 *
 * This file has the bridge's hooks, in the order in which DRM calls them, and then
 * probe. The chips are in chips.c.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_managed.h>

#include "splitter.h"

static struct dentry *lvds_splitter_debugfs_dir;

static struct lvds_splitter *to_lvds_splitter(struct drm_bridge *bridge)
{
	return container_of(bridge, struct lvds_splitter, bridge);
}

static void lvds_splitter_put_module(struct drm_device *drm, void *unused)
{
	module_put(THIS_MODULE);
}

static int lvds_splitter_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
				enum drm_bridge_attach_flags flags)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	struct device *dev = splitter->dev;
	int ret;

	/* The controller then suspends and unbinds first, and takes the pipeline down. */
	if (!device_link_add(encoder->dev->dev, dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(dev, "cannot link to the display controller: unbind that first\n");

	/* An open card outlives its controller, and DRM holds no reference to our module. */
	__module_get(THIS_MODULE);
	ret = drmm_add_action_or_reset(encoder->dev, lvds_splitter_put_module, NULL);
	if (ret)
		return ret;

	return drm_bridge_attach(encoder, splitter->next_bridge, bridge, flags);
}

static enum drm_mode_status lvds_splitter_mode_valid(struct drm_bridge *bridge,
						     const struct drm_display_info *info,
						     const struct drm_display_mode *mode)
{
	return lvds_splitter_judge_mode(to_lvds_splitter(bridge), mode);
}

static u32 *lvds_splitter_get_input_bus_fmts(struct drm_bridge *bridge,
					     struct drm_bridge_state *bridge_state,
					     struct drm_crtc_state *crtc_state,
					     struct drm_connector_state *conn_state,
					     u32 output_fmt, unsigned int *num_input_fmts)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	char why[LVDS_SPLITTER_REASON_SIZE];

	*num_input_fmts = 0;
	if (lvds_splitter_check_mapping(&splitter->config,
					lvds_splitter_mapping(splitter, output_fmt), why)) {
		dev_warn_ratelimited(splitter->dev, "%s\n", why);
		return NULL;
	}

	*num_input_fmts = 1;

	return kmemdup(&splitter->config.input_format, sizeof(u32), GFP_KERNEL);
}

static int lvds_splitter_atomic_check(struct drm_bridge *bridge,
				      struct drm_bridge_state *bridge_state,
				      struct drm_crtc_state *crtc_state,
				      struct drm_connector_state *conn_state)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	u32 panel_flags = conn_state->connector->display_info.bus_flags;

	/*
	 * Some controllers look in the state, and others in the timings. Only the
	 * connector knows the panel's flags, so the timings cannot be filled in at
	 * probe. They get the same value in every check.
	 */
	if (bridge->timings) {
		u32 flags = lvds_tv_input_bus_flags(&splitter->transmitter, panel_flags);

		bridge_state->input_bus_cfg.flags = flags;
		splitter->timings.input_bus_flags = flags;
	}

	/* Blanking must work, whatever the source made of the mode. */
	if (!crtc_state->active || !drm_atomic_crtc_needs_modeset(crtc_state))
		return 0;

	/* The DRM core checks only the mode that was asked for, and not the adjusted one. */
	if (lvds_splitter_judge_mode(splitter, &crtc_state->adjusted_mode) != MODE_OK)
		return -EINVAL;

	/* Otherwise an unblank would skip mode_set. */
	if (lvds_splitter_prepares_panel(splitter))
		crtc_state->mode_changed = true;

	return 0;
}

/* This is the last hook before the CRTC starts. */
static void lvds_splitter_mode_set(struct drm_bridge *bridge, const struct drm_display_mode *mode,
				   const struct drm_display_mode *adjusted_mode)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	struct drm_crtc *crtc = bridge->encoder->crtc;

	if (lvds_splitter_prepares_panel(splitter) && crtc && crtc->state->active)
		lvds_splitter_before_crtc(splitter);
}

/* We start here and not in pre_enable, where the RGB bus may run before the panel has power. */
static void lvds_splitter_atomic_enable(struct drm_bridge *bridge,
					struct drm_atomic_commit *commit)
{
	struct drm_bridge_state *bridge_state = drm_atomic_get_new_bridge_state(commit, bridge);
	struct drm_crtc_state *crtc_state;
	struct drm_connector *connector;
	struct drm_crtc *crtc;

	connector = drm_atomic_get_new_connector_for_encoder(commit, bridge->encoder);
	crtc = drm_atomic_get_new_connector_state(commit, connector)->crtc;
	crtc_state = drm_atomic_get_new_crtc_state(commit, crtc);

	lvds_splitter_start(to_lvds_splitter(bridge), &crtc_state->adjusted_mode,
			    bridge_state->output_bus_cfg.format);
}

static void lvds_splitter_atomic_disable(struct drm_bridge *bridge,
					 struct drm_atomic_commit *commit)
{
	lvds_splitter_stop(to_lvds_splitter(bridge));
}

static const struct drm_bridge_funcs lvds_splitter_bridge_funcs = {
	.attach = lvds_splitter_attach,
	.mode_valid = lvds_splitter_mode_valid,
	.atomic_get_input_bus_fmts = lvds_splitter_get_input_bus_fmts,
	.atomic_check = lvds_splitter_atomic_check,
	.mode_set = lvds_splitter_mode_set,
	.atomic_enable = lvds_splitter_atomic_enable,
	.atomic_disable = lvds_splitter_atomic_disable,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int lvds_splitter_connect(struct lvds_splitter *splitter, struct drm_panel *panel)
{
	int ret;

	ret = lvds_splitter_power_get(splitter);
	if (ret)
		return ret;

	/*
	 * The panel's bridge lives in the panel's memory, so we must unbind first.
	 * The link comes after all that can defer. The panel's probe may not be over
	 * yet, and the driver core warns if a consumer defers in that time.
	 */
	if (!device_link_add(splitter->dev, panel->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(splitter->dev, "cannot link to the panel: unbind the display controller first\n");

	return lvds_splitter_use_panel(splitter, panel);
}

static int lvds_splitter_find_panel(struct lvds_splitter *splitter)
{
	struct device_node *np = lvds_splitter_of_sink(splitter->dev->of_node, 0);
	struct drm_panel *panel = of_drm_find_panel(np);
	int ret;

	if (IS_ERR(panel)) {
		/* A disabled node can be enabled by an overlay, so that defers too. */
		ret = dev_err_probe(splitter->dev, -EPROBE_DEFER, "panel %pOF is %s\n", np,
				    of_device_is_available(np) ? "not bound" : "disabled");
	} else {
		ret = lvds_splitter_connect(splitter, panel);
		drm_panel_put(panel);
	}
	of_node_put(np);

	return ret;
}

static void lvds_splitter_detach_sink(void *data)
{
	struct lvds_tv_sink *sink = data;

	sink->funcs->detach(sink);
}

static int lvds_splitter_attach_sink(struct lvds_splitter *splitter)
{
	struct lvds_tv_sink *sink = splitter->sink;

	splitter->transmitter.input_format = splitter->config.input_format;
	splitter->transmitter.sample_flags = splitter->config.sample_flags;
	splitter->transmitter.found_running = lvds_splitter_found_running(splitter);
	lvds_splitter_find_gate(splitter);

	if (!sink->funcs->attach)
		return 0;

	sink->funcs->attach(sink, &splitter->transmitter);

	return devm_add_action_or_reset(splitter->dev, lvds_splitter_detach_sink, sink);
}

static int lvds_splitter_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	char why[LVDS_SPLITTER_REASON_SIZE];
	struct lvds_splitter *splitter;
	int ret;

	splitter = devm_drm_bridge_alloc(dev, struct lvds_splitter, bridge,
					 &lvds_splitter_bridge_funcs);
	if (IS_ERR(splitter))
		return PTR_ERR(splitter);

	splitter->dev = dev;
	mutex_init(&splitter->lock);
	mutex_init(&splitter->supply_lock);
	platform_set_drvdata(pdev, splitter);

	ret = lvds_splitter_of_parse(dev->of_node, &splitter->config, why);
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", why);

	ret = lvds_splitter_find_panel(splitter);
	if (ret)
		return ret;

	ret = lvds_splitter_attach_sink(splitter);
	if (ret)
		return ret;

	ret = lvds_splitter_adopt(splitter);
	if (ret)
		return ret;

	ret = lvds_splitter_debugfs_add(splitter, lvds_splitter_debugfs_dir);
	if (ret)
		return ret;

	splitter->bridge.of_node = dev->of_node;
	if (splitter->config.sample_flags) {
		splitter->timings.input_bus_flags =
			lvds_tv_input_bus_flags(&splitter->transmitter, DRM_BUS_FLAG_DE_HIGH);
		splitter->bridge.timings = &splitter->timings;
	}

	return devm_drm_bridge_add(dev, &splitter->bridge);
}

static void lvds_splitter_shutdown(struct platform_device *pdev)
{
	lvds_splitter_halt(platform_get_drvdata(pdev));
}

/* Once DRM has started us, suspend and resume are its business. */
static int lvds_splitter_suspend(struct device *dev)
{
	struct lvds_splitter *splitter = dev_get_drvdata(dev);

	if (!splitter->mapping)
		lvds_splitter_halt(splitter);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(lvds_splitter_pm_ops, lvds_splitter_suspend, NULL);

/* The fallback only, so as never to take a node from a driver for one chip. */
static const struct of_device_id lvds_splitter_of_match[] = {
	{ .compatible = "lvds-splitter" },
	{ }
};
MODULE_DEVICE_TABLE(of, lvds_splitter_of_match);

static struct platform_driver lvds_splitter_driver = {
	.probe = lvds_splitter_probe,
	.shutdown = lvds_splitter_shutdown,
	.driver = {
		.name = "lvds-splitter",
		.of_match_table = lvds_splitter_of_match,
		.suppress_bind_attrs = true,
		.pm = pm_sleep_ptr(&lvds_splitter_pm_ops),
	},
};

static int __init lvds_splitter_init(void)
{
	int ret;

	lvds_splitter_debugfs_dir = debugfs_create_dir("lvds-splitter", NULL);
	ret = platform_driver_register(&lvds_splitter_driver);
	if (ret)
		debugfs_remove(lvds_splitter_debugfs_dir);

	return ret;
}
module_init(lvds_splitter_init);

static void __exit lvds_splitter_exit(void)
{
	platform_driver_unregister(&lvds_splitter_driver);
	debugfs_remove(lvds_splitter_debugfs_dir);
}
module_exit(lvds_splitter_exit);

MODULE_DESCRIPTION("LVDS transmitters that split pixels across links");
MODULE_LICENSE("GPL");
