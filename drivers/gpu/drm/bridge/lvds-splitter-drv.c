// SPDX-License-Identifier: GPL-2.0-only
/* Transmitters that split one RGB bus across one, two or four LVDS links. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <video/display_timing.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_managed.h>
#include <drm/drm_panel.h>

#include "lvds-splitter-power.h"

/**
 * struct lvds_splitter - a transmitter
 * @bridge: what DRM sees
 * @timings: the sampling edge, for sources that look for it there
 * @config: what the device tree says
 * @panel: the panel behind it
 * @panel_checker: a bridge that the panel offers for checking modes, or NULL
 * @panel_bridge: the bridge around @panel
 * @panel_timings: the panel's ranges, if it tells them
 * @num_panel_timings: number of @panel_timings
 * @lock: protects the members below
 * @power: the wires
 * @mapping: the mapping of the last start, or NULL if there was none
 * @mode: the mode of the last start
 */
struct lvds_splitter {
	struct drm_bridge bridge;
	struct drm_bridge_timings timings;
	struct lvds_splitter_config config;

	struct drm_panel *panel;
	struct drm_bridge *panel_checker;
	struct drm_bridge *panel_bridge;
	struct display_timing *panel_timings;
	unsigned int num_panel_timings;

	struct mutex lock; /* against debugfs and shutdown */
	struct lvds_splitter_power power;
	const struct lvds_splitter_mapping *mapping;
	struct drm_display_mode mode;
};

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
	struct drm_bridge *checker = splitter->panel_checker;
	int ret;

	/* The display controller then goes first, taking the pipeline down. */
	device_link_add(encoder->dev->dev, splitter->power.dev, DL_FLAG_AUTOPROBE_CONSUMER);

	/* An open card outlives its controller, and DRM holds no bridge's module. */
	__module_get(THIS_MODULE);
	ret = drmm_add_action_or_reset(encoder->dev, lvds_splitter_put_module, NULL);
	if (!ret && checker)
		ret = drm_bridge_attach(encoder, checker, bridge, flags);
	if (ret)
		return ret;

	return drm_bridge_attach(encoder, splitter->panel_bridge, checker ?: bridge, flags);
}

static enum drm_mode_status lvds_splitter_mode_valid(struct drm_bridge *bridge,
						     const struct drm_display_info *info,
						     const struct drm_display_mode *mode)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	char why[LVDS_SPLITTER_REASON_SIZE];
	enum drm_mode_status status;

	status = lvds_splitter_check_mode(&splitter->config, mode, why) ?:
		 lvds_splitter_check_panel(splitter->panel_timings,
					   splitter->num_panel_timings, mode, why);
	if (status != MODE_OK)
		dev_warn_ratelimited(splitter->power.dev, "mode %ux%u refused: %s; use a listed mode, at a clock that the source can make\n",
				     mode->hdisplay, mode->vdisplay, why);

	return status;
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
					lvds_splitter_mapping_by_format(output_fmt), why)) {
		dev_warn_ratelimited(splitter->power.dev, "%s\n", why);
		return NULL;
	}

	*num_input_fmts = 1;

	return kmemdup(&splitter->config.input_format, sizeof(u32), GFP_KERNEL);
}

/*
 * The core checks only the mode that was asked for. It holds the chain's lock
 * here, so drm_bridge_chain_mode_valid() would deadlock.
 */
static bool lvds_splitter_adjusted_mode_ok(struct drm_bridge *bridge,
					   const struct drm_crtc_state *crtc_state,
					   const struct drm_connector *connector)
{
	struct drm_bridge *checker = to_lvds_splitter(bridge)->panel_checker;
	const struct drm_display_mode *mode = &crtc_state->adjusted_mode;
	const struct drm_display_info *info = &connector->display_info;

	return lvds_splitter_mode_valid(bridge, info, mode) == MODE_OK &&
	       (!checker || checker->funcs->mode_valid(checker, info, mode) == MODE_OK);
}

static int lvds_splitter_atomic_check(struct drm_bridge *bridge,
				      struct drm_bridge_state *bridge_state,
				      struct drm_crtc_state *crtc_state,
				      struct drm_connector_state *conn_state)
{
	if (bridge->timings)
		bridge_state->input_bus_cfg.flags = bridge->timings->input_bus_flags;

	/* Blanking must work, whatever the source made of the mode. */
	if (!crtc_state->active || !drm_atomic_crtc_needs_modeset(crtc_state))
		return 0;

	return lvds_splitter_adjusted_mode_ok(bridge, crtc_state, conn_state->connector) ?
	       0 : -EINVAL;
}

/* Takes panel and transmitter down in order, where no commit will. */
static void lvds_splitter_stop_pipeline(struct lvds_splitter *splitter)
{
	struct drm_panel *panel = splitter->panel;

	if (splitter->power.running) {
		/* The core disables no panel that it has not enabled. */
		if (!panel->prepared)
			drm_panel_prepare(panel);
		if (!panel->enabled)
			drm_panel_enable(panel);
		drm_panel_disable(panel);
	}

	lvds_splitter_power_down(&splitter->power);

	if (panel->prepared)
		drm_panel_unprepare(panel);
}

/*
 * Not in pre_enable: the RGB bus may be running before the panel has power.
 * A commit cannot fail any more, so when the transmitter does not start, the
 * panel is unprepared, from which its driver can tell to stay dark.
 */
static void lvds_splitter_atomic_enable(struct drm_bridge *bridge,
					struct drm_atomic_commit *commit)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	struct drm_bridge_state *bridge_state;
	struct drm_crtc_state *crtc_state;
	struct drm_connector *connector;
	struct drm_crtc *crtc;

	if (!splitter->panel->prepared) {
		dev_err(splitter->power.dev, "not starting: the panel failed to power up\n");
		return;
	}

	connector = drm_atomic_get_new_connector_for_encoder(commit, bridge->encoder);
	crtc = drm_atomic_get_new_connector_state(commit, connector)->crtc;
	crtc_state = drm_atomic_get_new_crtc_state(commit, crtc);
	bridge_state = drm_atomic_get_new_bridge_state(commit, bridge);

	mutex_lock(&splitter->lock);

	splitter->mapping = lvds_splitter_mapping_by_format(bridge_state->output_bus_cfg.format);
	drm_mode_copy(&splitter->mode, &crtc_state->adjusted_mode);

	/* Encoders and CRTCs adjust the mode after the bridges have checked it. */
	if (!lvds_splitter_adjusted_mode_ok(bridge, crtc_state, connector) ||
	    lvds_splitter_power_up(&splitter->power,
				   lvds_splitter_straps(&splitter->config, splitter->mapping))) {
		dev_err(splitter->power.dev, "not starting: powering the panel down\n");
		lvds_splitter_stop_pipeline(splitter);
	}

	mutex_unlock(&splitter->lock);
}

static void lvds_splitter_atomic_disable(struct drm_bridge *bridge,
					 struct drm_atomic_commit *commit)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);

	mutex_lock(&splitter->lock);
	lvds_splitter_power_down(&splitter->power);
	mutex_unlock(&splitter->lock);
}

static const struct drm_bridge_funcs lvds_splitter_bridge_funcs = {
	.attach = lvds_splitter_attach,
	.mode_valid = lvds_splitter_mode_valid,
	.atomic_get_input_bus_fmts = lvds_splitter_get_input_bus_fmts,
	.atomic_check = lvds_splitter_atomic_check,
	.atomic_enable = lvds_splitter_atomic_enable,
	.atomic_disable = lvds_splitter_atomic_disable,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int lvds_splitter_state_show(struct seq_file *m, void *unused)
{
	struct lvds_splitter *splitter = m->private;
	const struct lvds_splitter_config *config = &splitter->config;
	const struct drm_display_mode *mode = &splitter->mode;
	struct lvds_splitter_link_timing link;
	unsigned int x;

	if (mutex_lock_interruptible(&splitter->lock))
		return -ERESTARTSYS;

	seq_printf(m, "model: %s\nlinks: %u\n", config->chip->compatible, config->links);
	for (x = 0; x < config->links; x++)
		seq_printf(m, "port@%u: pixels %u, %u, ...\n",
			   lvds_splitter_port_of_pixel(config, x), x + 1, x + 1 + config->links);

	if (splitter->mapping) {
		link = lvds_splitter_link_timing(config, mode);
		seq_printf(m, "mapping: %s\ntiming: %u kHz, %ux%u of %ux%u\nper link: %llu Hz, %u of %u\n",
			   splitter->mapping->name, mode->clock, mode->hdisplay, mode->vdisplay,
			   mode->htotal, mode->vtotal, link.clock_hz, link.hactive, link.htotal);
	}

	seq_printf(m, "step: %s%s\nassumed: PLL lock time\nassumed: pixel order\n",
		   splitter->power.running ? "running" : "off",
		   splitter->mapping ? "" : " (bound, never enabled)");

	mutex_unlock(&splitter->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(lvds_splitter_state);

static void lvds_splitter_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

static void lvds_splitter_put_checker(void *bridge)
{
	drm_bridge_put(bridge);
}

static int lvds_splitter_find_panel(struct lvds_splitter *splitter, struct device *dev)
{
	struct device_node *np = lvds_splitter_of_sink(dev->of_node, 0);
	struct drm_panel *panel = of_drm_find_panel(np);
	struct drm_bridge *checker;

	/* A panel that is still probing may not have added its checker yet. */
	if (!IS_ERR(panel) && panel->dev->links.status != DL_DEV_DRIVER_BOUND) {
		drm_panel_put(panel);
		panel = ERR_PTR(-EPROBE_DEFER);
	}

	/* A disabled node can be enabled by an overlay, so that defers too. */
	if (IS_ERR(panel)) {
		dev_err_probe(dev, -EPROBE_DEFER, "panel %pOF is %s\n", np,
			      of_device_is_available(np) ? "not bound" : "disabled");
		of_node_put(np);
		return -EPROBE_DEFER;
	}

	checker = of_drm_find_and_get_bridge(np);
	of_node_put(np);
	if (checker && checker->funcs->mode_valid)
		splitter->panel_checker = checker;

	/* The panel bridge holds the panel, and the link keeps it bound. */
	device_link_add(dev, panel->dev, DL_FLAG_AUTOPROBE_CONSUMER);
	splitter->panel = panel;
	splitter->panel_bridge = devm_drm_panel_bridge_add_typed(dev, panel,
								 DRM_MODE_CONNECTOR_LVDS);
	drm_panel_put(panel);

	return devm_add_action_or_reset(dev, lvds_splitter_put_checker, checker) ?:
	       PTR_ERR_OR_ZERO(splitter->panel_bridge);
}

static int lvds_splitter_learn_timings(struct lvds_splitter *splitter, struct device *dev)
{
	struct drm_panel *panel = splitter->panel;
	int count = panel->funcs->get_timings ? panel->funcs->get_timings(panel, 0, NULL) : 0;

	if (count <= 0)
		return 0;

	splitter->panel_timings = devm_kcalloc(dev, count, sizeof(struct display_timing),
					       GFP_KERNEL);
	if (!splitter->panel_timings)
		return -ENOMEM;

	panel->funcs->get_timings(panel, count, splitter->panel_timings);
	splitter->num_panel_timings = count;

	return 0;
}

/* Takes over from the boot loader, which may have left half a pipeline on. */
static int lvds_splitter_adopt(struct lvds_splitter *splitter)
{
	struct drm_panel *panel = splitter->panel;
	struct regulator *supply = regulator_get_optional(panel->dev, "power");
	bool panel_powered = IS_ERR(supply) || regulator_is_enabled(supply) > 0;
	int ret;

	regulator_put(supply);
	ret = lvds_splitter_power_adopt(&splitter->power, panel_powered);

	/* A panel that was found lit cannot know that it gets no data. */
	if (!splitter->power.running && splitter->panel_checker && panel->funcs->disable)
		panel->funcs->disable(panel);

	return ret;
}

/* For when DRM has not stopped us: it knows nothing of a boot loader's picture. */
static void lvds_splitter_stop(void *data)
{
	struct lvds_splitter *splitter = data;

	mutex_lock(&splitter->lock);
	if (splitter->power.running || splitter->power.supplied)
		lvds_splitter_stop_pipeline(splitter);
	mutex_unlock(&splitter->lock);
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

	ret = lvds_splitter_of_parse(dev->of_node, &splitter->config, why);
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", why);

	mutex_init(&splitter->lock);
	platform_set_drvdata(pdev, splitter);

	splitter->bridge.of_node = dev->of_node;
	if (splitter->config.sample_flags) {
		splitter->timings.input_bus_flags = splitter->config.sample_flags |
						    DRM_BUS_FLAG_DE_HIGH;
		splitter->bridge.timings = &splitter->timings;
	}

	ret = lvds_splitter_find_panel(splitter, dev) ?:
	      lvds_splitter_learn_timings(splitter, dev) ?:
	      lvds_splitter_power_get(&splitter->power, dev, splitter->config.chip) ?:
	      lvds_splitter_adopt(splitter) ?:
	      devm_add_action_or_reset(dev, lvds_splitter_stop, splitter);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, lvds_splitter_debugfs_remove,
					debugfs_create_file(dev_name(dev), 0444,
							    lvds_splitter_debugfs_dir, splitter,
							    &lvds_splitter_state_fops)) ?:
	       devm_drm_bridge_add(dev, &splitter->bridge);
}

static void lvds_splitter_shutdown(struct platform_device *pdev)
{
	lvds_splitter_stop(platform_get_drvdata(pdev));
}

/* Once DRM has started us, suspend and resume are its business. */
static int lvds_splitter_suspend(struct device *dev)
{
	struct lvds_splitter *splitter = dev_get_drvdata(dev);

	if (!splitter->mapping)
		lvds_splitter_stop(splitter);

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
