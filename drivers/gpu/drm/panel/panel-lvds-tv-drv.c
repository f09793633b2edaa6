// SPDX-License-Identifier: GPL-2.0-only
/*
 * LVDS TV panels: one, two or four links, 8 or 10 bits a colour, and a power
 * sequence with maxima as well as minima.
 */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "panel-lvds-tv.h"

static struct dentry *lvds_tv_debugfs_dir;

static struct lvds_tv *to_lvds_tv(struct drm_panel *panel)
{
	return container_of(panel, struct lvds_tv, panel);
}

/*
 * A panel is not told the mode, but its connector knows. That connector may be
 * gone, with its display controller; its sysfs device, which we hold, says so.
 * The states are stable here: the next commit stalls until this one is done.
 */
static void lvds_tv_learn_mode(struct lvds_tv *tv)
{
	struct drm_connector *connector;

	if (!tv->connector_dev || !device_is_registered(tv->connector_dev))
		return;

	connector = dev_get_drvdata(tv->connector_dev);
	if (!connector->state || !connector->state->crtc)
		return;

	drm_mode_copy(&tv->mode, &connector->state->crtc->state->adjusted_mode);
	lvds_tv_report_mode(tv, &tv->mode, "is out of limits");
}

static int lvds_tv_prepare(struct drm_panel *panel)
{
	struct lvds_tv *tv = to_lvds_tv(panel);
	u64 frame_us;
	int ret;

	mutex_lock(&tv->lock);

	lvds_tv_learn_mode(tv);
	frame_us = div_u64(1000ULL * tv->mode.htotal * tv->mode.vtotal,
			   max(tv->mode.clock, 1));

	/* First, so that the backlight's own waits run beside ours. */
	lvds_tv_notify_backlight(tv, LVDS_TV_BACKLIGHT_STANDBY);
	ret = lvds_tv_sequence_prepare(&tv->sequence, frame_us);
	if (ret)
		lvds_tv_notify_backlight(tv, LVDS_TV_BACKLIGHT_RELEASE);

	mutex_unlock(&tv->lock);

	return ret;
}

static int lvds_tv_enable(struct drm_panel *panel)
{
	struct lvds_tv *tv = to_lvds_tv(panel);
	int ret;

	mutex_lock(&tv->lock);
	ret = lvds_tv_sequence_enable(&tv->sequence);
	mutex_unlock(&tv->lock);

	return ret;
}

/* Like unprepare, it never fails: the core would skip the next power-up. */
static int lvds_tv_disable(struct drm_panel *panel)
{
	struct lvds_tv *tv = to_lvds_tv(panel);

	mutex_lock(&tv->lock);
	hrtimer_cancel(&tv->timer);
	lvds_tv_sequence_disable(&tv->sequence);
	mutex_unlock(&tv->lock);

	return 0;
}

static int lvds_tv_unprepare(struct drm_panel *panel)
{
	struct lvds_tv *tv = to_lvds_tv(panel);

	mutex_lock(&tv->lock);
	lvds_tv_sequence_unprepare(&tv->sequence);
	lvds_tv_notify_backlight(tv, LVDS_TV_BACKLIGHT_RELEASE);
	mutex_unlock(&tv->lock);

	return 0;
}

static void lvds_tv_put_module(struct drm_device *drm, void *module)
{
	module_put(module);
}

/* An open card outlives its controller, and DRM holds no panel's module. */
static void lvds_tv_hold_module(struct drm_device *drm, struct device *dev)
{
	struct module *module = dev && dev->driver ? dev->driver->owner : NULL;

	if (module && try_module_get(module) && drmm_add_action(drm, lvds_tv_put_module, module))
		module_put(module);
}

static void lvds_tv_remember_connector(struct lvds_tv *tv, struct drm_connector *connector)
{
	struct device *old, *new = get_device(connector->kdev);

	mutex_lock(&tv->lock);
	old = tv->connector_dev;
	tv->connector_dev = new;
	mutex_unlock(&tv->lock);

	/*
	 * Only the display controller can stop the data, so it has to suspend,
	 * shut down and unbind before we do. This is where we first meet it.
	 */
	if (old != new) {
		device_link_add(connector->dev->dev, tv->panel.dev, DL_FLAG_AUTOPROBE_CONSUMER);
		lvds_tv_hold_module(connector->dev, tv->panel.dev);
		if (tv->backlight)
			lvds_tv_hold_module(connector->dev, tv->backlight->dev.parent);
	}
	put_device(old);
}

static void lvds_tv_forget_connector(void *data)
{
	struct lvds_tv *tv = data;

	put_device(tv->connector_dev);
}

static int lvds_tv_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct lvds_tv *tv = to_lvds_tv(panel);
	const struct lvds_tv_config *config = &tv->config;
	unsigned int i;

	lvds_tv_remember_connector(tv, connector);

	info->width_mm = config->model.width_mm;
	info->height_mm = config->model.height_mm;
	info->bpc = config->mapping->bpc;
	info->bus_flags = config->bus_flags;
	if (drm_display_info_set_bus_formats(info, &config->mapping->bus_format, 1))
		return 0;

	for (i = 0; i < config->num_modes; i++) {
		struct drm_display_mode *mode;

		mode = drm_mode_duplicate(connector->dev, &config->modes[i]);
		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		mode->width_mm = info->width_mm;
		mode->height_mm = info->height_mm;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static enum drm_panel_orientation lvds_tv_get_orientation(struct drm_panel *panel)
{
	return to_lvds_tv(panel)->config.orientation;
}

static int lvds_tv_panel_get_timings(struct drm_panel *panel, unsigned int num_timings,
				     struct display_timing *timings)
{
	return lvds_tv_get_timings(&to_lvds_tv(panel)->config.model, num_timings, timings);
}

static const struct drm_panel_funcs lvds_tv_panel_funcs = {
	.prepare = lvds_tv_prepare,
	.enable = lvds_tv_enable,
	.disable = lvds_tv_disable,
	.unprepare = lvds_tv_unprepare,
	.get_modes = lvds_tv_get_modes,
	.get_orientation = lvds_tv_get_orientation,
	.get_timings = lvds_tv_panel_get_timings,
};

/* A source's panel bridge lives in our device's memory, so it must go first. */
static void lvds_tv_link_source(struct device *dev)
{
	struct device_node *endpoint = of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);
	struct device_node *np = of_graph_get_remote_port_parent(endpoint);
	struct platform_device *source = of_find_device_by_node(np);

	if (source)
		device_link_add(&source->dev, dev, DL_FLAG_AUTOPROBE_CONSUMER);

	platform_device_put(source);
	of_node_put(np);
	of_node_put(endpoint);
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

	mutex_init(&tv->lock);
	drm_mode_copy(&tv->mode, &tv->config.modes[0]);
	platform_set_drvdata(pdev, tv);

	ret = lvds_tv_board_init(tv);
	if (ret)
		return ret;

	lvds_tv_link_source(dev);

	if (!model->modes[0].clock_khz)
		dev_warn(dev, "no descriptor for %s: using a cautious, assumed power sequence; check it against the datasheet\n",
			 tv->config.name);

	return devm_add_action_or_reset(dev, lvds_tv_forget_connector, tv) ?:
	       lvds_tv_debugfs_add(tv, lvds_tv_debugfs_dir) ?:
	       devm_drm_panel_add(dev, &tv->panel) ?:
	       lvds_tv_bridge_add(tv);
}

/*
 * The display controller has normally powered the panel down by now. If not,
 * data may still be running, so only the backlight can go.
 */
static void lvds_tv_shutdown(struct platform_device *pdev)
{
	struct lvds_tv *tv = platform_get_drvdata(pdev);

	lvds_tv_disable(&tv->panel);

	/* The boot loader cannot know when the supply went off. */
	if (system_state == SYSTEM_RESTART) {
		mutex_lock(&tv->lock);
		lvds_tv_sequence_serve_off_time(&tv->sequence);
		mutex_unlock(&tv->lock);
	}
}

/* A boot loader's picture, which DRM knows nothing of, will not survive. */
static int lvds_tv_suspend(struct device *dev)
{
	struct lvds_tv *tv = dev_get_drvdata(dev);

	return tv->sequence.claimed ? 0 : lvds_tv_disable(&tv->panel);
}

static DEFINE_SIMPLE_DEV_PM_OPS(lvds_tv_pm_ops, lvds_tv_suspend, NULL);

static struct platform_driver lvds_tv_driver = {
	.probe = lvds_tv_probe,
	.shutdown = lvds_tv_shutdown,
	.driver = {
		.name = "panel-lvds-tv",
		.of_match_table = lvds_tv_of_match,
		.suppress_bind_attrs = true,
		.pm = pm_sleep_ptr(&lvds_tv_pm_ops),
	},
};

static int __init lvds_tv_init(void)
{
	int ret;

	lvds_tv_debugfs_dir = debugfs_create_dir("panel-lvds-tv", NULL);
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
