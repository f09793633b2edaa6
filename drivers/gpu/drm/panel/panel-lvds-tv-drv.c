// SPDX-License-Identifier: GPL-2.0-only
/*
 * LVDS TV panels: one, two or four links, 8 or 10 bits a colour, and a power
 * sequence with maxima as well as minima.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "panel-lvds-tv.h"

static struct dentry *lvds_tv_debugfs_dir;

static enum lvds_tv_start lvds_tv_how_data_starts(struct lvds_tv *tv)
{
	if (lvds_tv_data_runs(tv))
		return LVDS_TV_DATA_RUNS;

	return lvds_tv_timer_outranks_caller(tv) ? LVDS_TV_TIMER_FIRST : LVDS_TV_SOURCE_FIRST;
}

static int lvds_tv_power_up(struct lvds_tv *tv, enum lvds_tv_start start)
{
	int ret;

	rt_mutex_lock(&tv->lock);

	/* If an early source is already back, the panel is best left powered. */
	if (lvds_tv_take_unprepare(tv) && start != LVDS_TV_DATA_RUNS)
		lvds_tv_sequence_unprepare(&tv->sequence);

	lvds_tv_learn_mode(tv);
	ret = lvds_tv_sequence_prepare(&tv->sequence, lvds_tv_frame_us(&tv->mode), start);

	rt_mutex_unlock(&tv->lock);

	return ret;
}

static int lvds_tv_prepare(struct drm_panel *panel)
{
	struct lvds_tv *tv = panel_to_lvds_tv(panel);

	return lvds_tv_power_up(tv, lvds_tv_how_data_starts(tv));
}

static int lvds_tv_enable(struct drm_panel *panel)
{
	struct lvds_tv *tv = panel_to_lvds_tv(panel);
	int ret;

	lvds_tv_sequence_data_seen(&tv->sequence);

	rt_mutex_lock(&tv->lock);
	ret = lvds_tv_sequence_enable(&tv->sequence);
	rt_mutex_unlock(&tv->lock);

	return ret;
}

static void lvds_tv_darken(struct lvds_tv *tv, bool pause)
{
	rt_mutex_lock(&tv->lock);
	hrtimer_cancel(&tv->timer);
	if (pause && !lvds_tv_stereo_changes(tv))
		lvds_tv_sequence_pause(&tv->sequence);
	else
		lvds_tv_sequence_disable(&tv->sequence);
	rt_mutex_unlock(&tv->lock);
}

/* Neither this nor unprepare ever fails, or the core would skip the next power-up. */
static int lvds_tv_disable(struct drm_panel *panel)
{
	struct lvds_tv *tv = panel_to_lvds_tv(panel);

	lvds_tv_darken(tv, lvds_tv_stays_on(tv));

	return 0;
}

static int lvds_tv_unprepare(struct drm_panel *panel)
{
	struct lvds_tv *tv = panel_to_lvds_tv(panel);

	rt_mutex_lock(&tv->lock);
	if (!lvds_tv_unprepare_after_commit(tv))
		lvds_tv_sequence_unprepare(&tv->sequence);
	rt_mutex_unlock(&tv->lock);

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

static bool lvds_tv_is_powered(struct lvds_tv_sink *sink)
{
	struct lvds_tv *tv = sink_to_lvds_tv(sink);
	bool powered;

	rt_mutex_lock(&tv->lock);
	lvds_tv_sequence_finish_power_up(&tv->sequence);
	powered = lvds_tv_sequence_takes_data(&tv->sequence);
	rt_mutex_unlock(&tv->lock);

	return powered;
}

static void lvds_tv_no_data(struct lvds_tv_sink *sink, void (*stop)(void *arg), void *arg)
{
	struct lvds_tv *tv = sink_to_lvds_tv(sink);

	lvds_tv_darken(tv, false);
	if (!stop)
		return;

	stop(arg);
	lvds_tv_unprepare(&tv->panel);
}

/* A source that says when it starts needs no help, and keeps its own timing. */
static void lvds_tv_prepare_early(struct lvds_tv_sink *sink)
{
	struct lvds_tv *tv = sink_to_lvds_tv(sink);

	if (tv->config.source_waits)
		return;

	tv->config.wiring.early_source = true;
	lvds_tv_power_up(tv, LVDS_TV_SOURCE_FIRST);
}

static int lvds_tv_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct lvds_tv_model *model = device_get_match_data(dev);
	struct lvds_tv_reason why = { };
	struct lvds_tv *tv;
	int ret;

	if (!model)
		return -ENODEV;

	tv = devm_drm_panel_alloc(dev, struct lvds_tv, panel, &lvds_tv_panel_funcs,
				  DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(tv))
		return PTR_ERR(tv);

	ret = lvds_tv_of_parse(dev->of_node, model, &tv->config, &why);
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", why.text);

	rt_mutex_init(&tv->lock);
	drm_mode_copy(&tv->mode, &tv->config.modes[0]);

	tv->sink.is_powered = lvds_tv_is_powered;
	tv->sink.no_data = lvds_tv_no_data;
	tv->sink.mode_valid = lvds_tv_mode_valid;
	tv->sink.prepare_early = lvds_tv_prepare_early;
	tv->sink.mapping = tv->config.mapping;
	platform_set_drvdata(pdev, &tv->sink);

	ret = lvds_tv_board_init(tv);
	if (ret)
		return ret;

	ret = lvds_tv_pipeline_init(tv);
	if (ret)
		return ret;

	lvds_tv_warn_at_probe(tv);

	ret = lvds_tv_debugfs_add(tv, lvds_tv_debugfs_dir);
	if (ret)
		return ret;

	return devm_drm_panel_add(dev, &tv->panel);
}

/*
 * The display controller has normally powered the panel down by now. If not,
 * data may still be running, so only the backlight can go.
 */
static void lvds_tv_shutdown(struct platform_device *pdev)
{
	struct lvds_tv *tv = sink_to_lvds_tv(platform_get_drvdata(pdev));

	flush_work(&tv->pipeline.stop_work);
	lvds_tv_darken(tv, false);

	/* The boot loader cannot know when the supply went off. */
	if (system_state == SYSTEM_RESTART) {
		rt_mutex_lock(&tv->lock);
		lvds_tv_sequence_serve_off_time(&tv->sequence);
		rt_mutex_unlock(&tv->lock);
	}
}

/* A boot loader's picture, which DRM knows nothing of, will not survive. */
static int lvds_tv_suspend(struct device *dev)
{
	struct lvds_tv *tv = sink_to_lvds_tv(dev_get_drvdata(dev));

	flush_work(&tv->pipeline.stop_work);
	if (!tv->sequence.ever_prepared)
		lvds_tv_darken(tv, false);

	return 0;
}

/* The kernel that loaded the hibernation image may just have cut the supply. */
static int lvds_tv_restore(struct device *dev)
{
	struct lvds_tv *tv = sink_to_lvds_tv(dev_get_drvdata(dev));

	rt_mutex_lock(&tv->lock);
	lvds_tv_sequence_forget_times(&tv->sequence);
	rt_mutex_unlock(&tv->lock);

	return 0;
}

static const struct dev_pm_ops lvds_tv_pm_ops = {
	.suspend = lvds_tv_suspend,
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
