// SPDX-License-Identifier: GPL-2.0-only
/*
 * LVDS TV panels: one, two or four links, 6, 8 or 10 bits a colour, and a power
 * sequence with maxima as well as minima.
 *
 * This file has the panel's hooks, probe and power management. The panels are in
 * panels.c, and the power sequence is in sequence.c.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "generic.h"
#include "lvds-tv.h"

static struct dentry *lvds_tv_debugfs_dir;

static enum lvds_tv_start lvds_tv_when_data_starts(struct lvds_tv *tv)
{
	if (lvds_tv_data_runs(tv))
		return LVDS_TV_DATA_RUNS;

	/* Followers need power when prepare returns, so the worker cannot switch it on. */
	if (lvds_tv_has_followers(tv))
		return LVDS_TV_AFTER_PREPARE;

	/*
	 * The worker may finish a power-up only if the commit's thread cannot keep
	 * it from the CPU. A lower number is a higher priority.
	 */
	if (tv->worker->task->normal_prio < current->normal_prio)
		return LVDS_TV_WORKER_FIRST;

	return LVDS_TV_AFTER_PREPARE;
}

static int lvds_tv_prepare(struct drm_panel *panel)
{
	struct lvds_tv *tv = panel_to_lvds_tv(panel);

	if (lvds_tv_splitter_leads(tv))
		return 0;

	return lvds_tv_sequence_prepare(tv, lvds_tv_when_data_starts(tv));
}

static int lvds_tv_enable(struct drm_panel *panel)
{
	return lvds_tv_sequence_enable(panel_to_lvds_tv(panel));
}

/* Neither this nor unprepare ever fails, or the DRM core would skip the next power-up. */
static int lvds_tv_disable(struct drm_panel *panel)
{
	lvds_tv_sequence_disable(panel_to_lvds_tv(panel), LVDS_TV_MAY_PAUSE);

	return 0;
}

static int lvds_tv_unprepare(struct drm_panel *panel)
{
	lvds_tv_sequence_unprepare(panel_to_lvds_tv(panel), LVDS_TV_MAY_PAUSE);

	return 0;
}

static const struct drm_panel_funcs lvds_tv_panel_funcs = {
	.prepare = lvds_tv_prepare,
	.enable = lvds_tv_enable,
	.disable = lvds_tv_disable,
	.unprepare = lvds_tv_unprepare,
	.get_modes = lvds_tv_get_modes,
	.get_orientation = lvds_tv_get_orientation,
};

/* These may defer the probe, so they change nothing on the board. */
static int lvds_tv_get_resources(struct lvds_tv *tv)
{
	int ret;

	ret = lvds_tv_backlight_get(tv);
	if (ret)
		return ret;

	ret = lvds_tv_pins_get(tv);
	if (ret)
		return ret;

	return lvds_tv_supply_get(tv);
}

static int lvds_tv_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct lvds_tv_desc *desc = device_get_match_data(dev);
	struct lvds_tv_reason why = { };
	struct lvds_tv *tv;
	int ret;

	if (!desc)
		return dev_err_probe(dev, -EINVAL, "a panel that is not listed needs %s\n",
				     LVDS_TV_GENERIC_OPTION);

	tv = devm_drm_panel_alloc(dev, struct lvds_tv, panel, &lvds_tv_panel_funcs,
				  DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(tv))
		return PTR_ERR(tv);

	ret = lvds_tv_of_parse(dev->of_node, desc, &tv->config, &why);
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", why.text);

	tv->sink.funcs = &lvds_tv_sink_funcs;
	tv->sink.mapping = tv->config.mapping;
	platform_set_drvdata(pdev, &tv->sink);
	lvds_tv_counters_init(tv);

	ret = lvds_tv_pipeline_init(tv);
	if (ret)
		return ret;

	ret = lvds_tv_get_resources(tv);
	if (ret)
		return ret;

	ret = lvds_tv_sequence_init(tv);
	if (ret)
		return ret;

	ret = lvds_tv_take_over(tv);
	if (ret)
		return ret;

	ret = lvds_tv_device_links_init(tv);
	if (ret)
		return ret;

	/* The probe can no longer defer, so none of this is said twice. */
	lvds_tv_warn_at_probe(tv);
	lvds_tv_generic_advise(dev, &tv->config);

	ret = lvds_tv_debugfs_add(tv, lvds_tv_debugfs_dir);
	if (ret)
		return ret;

	return devm_drm_panel_add(dev, &tv->panel);
}

/*
 * The display controller has normally unprepared the panel by now. If it has not,
 * data may still be running, so only the backlight can go off.
 */
static void lvds_tv_shutdown(struct platform_device *pdev)
{
	struct lvds_tv *tv = dev_to_lvds_tv(&pdev->dev);

	lvds_tv_sequence_disable(tv, LVDS_TV_FOR_GOOD);
	lvds_tv_sequence_finish_cut(tv);

	/* The boot loader cannot know when the supply went off. */
	if (system_state == SYSTEM_RESTART)
		lvds_tv_sequence_serve_off_time(tv);
}

static int lvds_tv_pm_prepare(struct device *dev)
{
	lvds_tv_sequence_begin_suspend(dev_to_lvds_tv(dev));

	return 0;
}

static void lvds_tv_pm_complete(struct device *dev)
{
	lvds_tv_sequence_end_suspend(dev_to_lvds_tv(dev));
}

static int lvds_tv_suspend(struct device *dev)
{
	lvds_tv_sequence_suspend(dev_to_lvds_tv(dev));

	return 0;
}

/* This late, since another consumer of the regulator may suspend after us. */
static int lvds_tv_suspend_noirq(struct device *dev)
{
	lvds_tv_supply_suspend(dev_to_lvds_tv(dev));

	return 0;
}

/* The kernel that loaded the hibernation image may just have cut the supply. */
static int lvds_tv_restore(struct device *dev)
{
	lvds_tv_supply_forget_times(dev_to_lvds_tv(dev));

	return 0;
}

static const struct dev_pm_ops lvds_tv_pm_ops = {
	.prepare = lvds_tv_pm_prepare,
	.complete = lvds_tv_pm_complete,
	.suspend = lvds_tv_suspend,
	.suspend_noirq = lvds_tv_suspend_noirq,
	.freeze = lvds_tv_suspend,
	.poweroff = lvds_tv_suspend,
	.restore = lvds_tv_restore,
};

static struct platform_driver lvds_tv_driver = {
	.probe = lvds_tv_probe,
	.shutdown = lvds_tv_shutdown,
	.driver = {
		.name = LVDS_TV_DRIVER_NAME,
		.of_match_table = lvds_tv_of_match,
		.dev_groups = lvds_tv_groups,
		.suppress_bind_attrs = true,
		.pm = pm_sleep_ptr(&lvds_tv_pm_ops),
	},
};

static int __init lvds_tv_init(void)
{
	int ret;

	lvds_tv_debugfs_dir = debugfs_create_dir(LVDS_TV_DRIVER_NAME, NULL);
	ret = platform_driver_register(&lvds_tv_driver);
	if (ret)
		debugfs_remove(lvds_tv_debugfs_dir);

	return ret;
}
module_init(lvds_tv_init);

static void __exit lvds_tv_exit(void)
{
	platform_driver_unregister(&lvds_tv_driver);
	debugfs_remove(lvds_tv_debugfs_dir);
}
module_exit(lvds_tv_exit);

MODULE_DESCRIPTION("LVDS TV panels");
MODULE_LICENSE("GPL");
