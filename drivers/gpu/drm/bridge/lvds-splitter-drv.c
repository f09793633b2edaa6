// SPDX-License-Identifier: GPL-2.0-only
/* Transmitters that split one RGB bus across one, two or four LVDS links. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include <video/display_timing.h>

#include <drm/drm_panel.h>

#include "lvds-splitter-drv.h"

static struct dentry *lvds_splitter_debugfs_dir;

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

static bool lvds_splitter_panel_is_powered(struct drm_panel *panel)
{
	struct regulator *supply = regulator_get_optional(panel->dev, "power");
	bool powered = IS_ERR(supply) || regulator_is_enabled(supply) > 0;

	regulator_put(supply);

	return powered;
}

/* Takes over from the boot loader, which may have left half a pipeline on. */
static int lvds_splitter_adopt(struct lvds_splitter *splitter)
{
	struct drm_panel *panel = splitter->panel;

	if (lvds_splitter_power_found_on(&splitter->power) && lvds_splitter_panel_is_powered(panel))
		return lvds_splitter_power_keep(&splitter->power);

	/* A panel that was found lit cannot know that it gets no data. */
	if (splitter->panel_checker && panel->funcs->disable)
		panel->funcs->disable(panel);

	return lvds_splitter_power_down(&splitter->power);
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

	return lvds_splitter_debugfs_add(splitter, lvds_splitter_debugfs_dir) ?:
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
