// SPDX-License-Identifier: GPL-2.0-only
/* Transmitters that split one RGB bus across one, two or four LVDS links. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include <drm/drm_panel.h>

#include "lvds-splitter-drv.h"

static struct dentry *lvds_splitter_debugfs_dir;

/* The link comes last, since the panel's own probe may not be over yet. */
static int lvds_splitter_connect(struct lvds_splitter *splitter, struct device *dev,
				 struct drm_panel *panel)
{
	int ret;

	ret = lvds_splitter_power_get(&splitter->power, dev, splitter->config.chip);
	if (ret)
		return ret;

	/* The panel's bridge lives in the panel's memory, so we must unbind first. */
	if (!device_link_add(dev, panel->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(dev, "cannot link to the panel: unbind the display controller first\n");

	return lvds_splitter_use_panel(splitter, panel);
}

static int lvds_splitter_find_panel(struct lvds_splitter *splitter, struct device *dev)
{
	struct device_node *np = lvds_splitter_of_sink(dev->of_node, 0);
	struct drm_panel *panel = of_drm_find_panel(np);
	int ret;

	if (IS_ERR(panel)) {
		/* A disabled node can be enabled by an overlay, so that defers too. */
		ret = dev_err_probe(dev, -EPROBE_DEFER, "panel %pOF is %s\n", np,
				    of_device_is_available(np) ? "not bound" : "disabled");
	} else {
		ret = lvds_splitter_connect(splitter, dev, panel);
		drm_panel_put(panel);
	}
	of_node_put(np);

	return ret;
}

/* Takes over from the boot loader, which may have left half a pipeline on. */
static int lvds_splitter_adopt(struct lvds_splitter *splitter)
{
	if (!lvds_splitter_power_found_on(&splitter->power)) {
		lvds_splitter_panel_darken(splitter);
		return lvds_splitter_power_down(&splitter->power);
	}

	if (splitter->power.ungated && !lvds_splitter_prepares_panel(splitter))
		dev_warn(splitter->power.dev, "no powerdown-gpios or oe-gpios: data may reach the panel while it is off\n");

	if (lvds_splitter_panel_is_powered(splitter, false))
		return lvds_splitter_power_keep(&splitter->power);

	lvds_splitter_stop_with_panel(splitter);

	return 0;
}

/* For when DRM has not stopped us: it knows nothing of a boot loader's picture. */
static void lvds_splitter_stop(void *data)
{
	struct lvds_splitter *splitter = data;

	mutex_lock(&splitter->lock);
	if (splitter->power.running || splitter->power.supplied)
		lvds_splitter_stop_with_panel(splitter);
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

	ret = lvds_splitter_find_panel(splitter, dev);
	if (ret)
		return ret;

	ret = lvds_splitter_adopt(splitter);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, lvds_splitter_stop, splitter);
	if (ret)
		return ret;

	ret = lvds_splitter_debugfs_add(splitter, lvds_splitter_debugfs_dir);
	if (ret)
		return ret;

	return devm_drm_bridge_add(dev, &splitter->bridge);
}

/* If the CRTC is still feeding an ungated transmitter, the panel must keep its power. */
static void lvds_splitter_halt(struct lvds_splitter *splitter)
{
	if (splitter->power.ungated && !splitter->power.switchable && splitter->power.running)
		lvds_splitter_panel_darken(splitter);
	else
		lvds_splitter_stop(splitter);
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
