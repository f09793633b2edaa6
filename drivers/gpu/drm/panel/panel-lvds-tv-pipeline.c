// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's place in a display pipeline: its connector, the mode, and the
 * order in which the devices suspend, shut down and unbind.
 *
 * That order is controller, source, panel, backlight. Only the controller can
 * take the pipeline down, and it uses the source's bridge to do so. The source
 * in turn has a panel bridge that lives in the panel's memory.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "panel-lvds-tv.h"

/* As long as the atomic helpers wait for a commit. */
#define LVDS_TV_COMMIT_TIMEOUT	(10 * HZ)

/* Checks a mode. If it is out of limits, logs why and what comes of that. */
static enum drm_mode_status lvds_tv_judge_mode(struct lvds_tv *tv,
					       const struct drm_display_mode *mode,
					       const char *outcome)
{
	struct lvds_tv_reason why = { };
	enum drm_mode_status status;

	status = lvds_tv_check_mode(&tv->config.model.limits, mode, &why);
	if (status != MODE_OK)
		dev_warn_ratelimited(tv->panel.dev, "mode %ux%u %s: %s; use a listed mode, at a clock that the source can make\n",
				     mode->hdisplay, mode->vdisplay, outcome, why.text);

	return status;
}

enum drm_mode_status lvds_tv_mode_valid(struct lvds_tv_sink *sink,
					const struct drm_display_mode *mode)
{
	return lvds_tv_judge_mode(sink_to_lvds_tv(sink), mode, "refused");
}

/*
 * A panel is told nothing of the commit, but its connector knows. That connector
 * may be gone with its display controller, which its sysfs device shows. The
 * state is stable in a panel's hooks, since the next commit stalls until then.
 */
static struct drm_connector_state *lvds_tv_connector_state(struct lvds_tv *tv)
{
	struct lvds_tv_pipeline *pipeline = &tv->pipeline;
	struct drm_connector *connector = NULL;

	mutex_lock(&pipeline->lock);
	if (pipeline->connector_dev && device_is_registered(pipeline->connector_dev))
		connector = dev_get_drvdata(pipeline->connector_dev);
	mutex_unlock(&pipeline->lock);

	return connector ? connector->state : NULL;
}

static struct drm_crtc *lvds_tv_crtc(struct lvds_tv *tv)
{
	struct drm_connector_state *state = lvds_tv_connector_state(tv);

	return state ? state->crtc : NULL;
}

void lvds_tv_learn_mode(struct lvds_tv *tv)
{
	struct drm_crtc *crtc = lvds_tv_crtc(tv);

	if (!crtc)
		return;

	drm_mode_copy(&tv->mode, &crtc->state->adjusted_mode);
	lvds_tv_judge_mode(tv, &tv->mode, "is out of limits");
}

/* Whether the commit that is disabling the panel only changes the mode. */
bool lvds_tv_stays_on(struct lvds_tv *tv)
{
	struct drm_crtc *crtc = lvds_tv_crtc(tv);

	return crtc && crtc->state->active;
}

/* Most controllers start their CRTC before they prepare the panel, but not all. */
bool lvds_tv_data_runs(struct lvds_tv *tv)
{
	struct drm_crtc *crtc = lvds_tv_crtc(tv);

	if (!tv->config.wiring.early_source)
		return false;
	if (!crtc || !drm_dev_has_vblank(crtc->dev))
		return true;
	if (drm_crtc_vblank_get(crtc))
		return false;

	drm_crtc_vblank_put(crtc);

	return true;
}

/* Returns whether an unprepare was put off, which is then the caller's to do. */
bool lvds_tv_take_unprepare(struct lvds_tv *tv)
{
	struct lvds_tv_pipeline *pipeline = &tv->pipeline;
	bool owed = pipeline->unprepare_owed;

	if (pipeline->stopping)
		drm_crtc_commit_put(pipeline->stopping);
	pipeline->stopping = NULL;
	pipeline->unprepare_owed = false;

	return owed;
}

/*
 * An early source also stops late, along with its CRTC. That has happened when
 * the commit is done with the hardware. Returns whether unprepare waits for it.
 */
bool lvds_tv_unprepare_after_commit(struct lvds_tv *tv)
{
	struct drm_connector_state *state = lvds_tv_connector_state(tv);

	lvds_tv_take_unprepare(tv);
	if (!tv->config.wiring.early_source || tv->sequence.step == LVDS_TV_OFF)
		return false;

	if (state && state->commit) {
		if (completion_done(&state->commit->hw_done))
			return false;

		tv->pipeline.stopping = drm_crtc_commit_get(state->commit);
	}

	tv->pipeline.unprepare_owed = true;
	queue_work(system_highpri_wq, &tv->pipeline.stop_work);

	return true;
}

static void lvds_tv_await_stop(struct work_struct *work)
{
	struct lvds_tv *tv = container_of(work, struct lvds_tv, pipeline.stop_work);
	struct drm_crtc_commit *commit;
	u32 frame_us;

	rt_mutex_lock(&tv->lock);
	commit = tv->pipeline.stopping ? drm_crtc_commit_get(tv->pipeline.stopping) : NULL;
	frame_us = lvds_tv_frame_us(&tv->mode);
	rt_mutex_unlock(&tv->lock);

	/* A controller that unbinds has no connector left. Assumed: it stops within a frame. */
	if (commit)
		wait_for_completion_timeout(&commit->hw_done, LVDS_TV_COMMIT_TIMEOUT);
	else
		usleep_range(2 * frame_us, 2 * frame_us + 100);

	/* A commit that changes the mode has prepared the panel again by now. */
	rt_mutex_lock(&tv->lock);
	if (tv->pipeline.stopping == commit && lvds_tv_take_unprepare(tv))
		lvds_tv_sequence_unprepare(&tv->sequence);
	rt_mutex_unlock(&tv->lock);

	if (commit)
		drm_crtc_commit_put(commit);
}

static void lvds_tv_link(struct lvds_tv *tv, struct device *consumer, struct device *supplier)
{
	if (consumer && supplier && consumer != supplier &&
	    !device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(tv->panel.dev, "cannot order %s before %s: unbind the display controller first\n",
			 dev_name(consumer), dev_name(supplier));
}

static struct device_node *lvds_tv_source_node(struct lvds_tv *tv)
{
	struct device_node *np = tv->panel.dev->of_node;

	return of_graph_is_present(np) ? of_graph_get_remote_node(np, 0, -1) : NULL;
}

/* Returns a reference, or NULL if the source's node has no device. */
static struct device *lvds_tv_source_device(struct lvds_tv *tv)
{
	struct device_node *np = lvds_tv_source_node(tv);
	struct device *source;

	if (lvds_tv_source_has(tv->config.graph.source, LVDS_TV_SOURCE_IN_PARENT))
		np = of_get_next_parent(np);

	source = np ? get_dev_from_fwnode(of_fwnode_handle(np)) : NULL;
	of_node_put(np);

	return source;
}

/*
 * The link from the source waits until our probe is over. The source may be
 * probing too, and about to defer, which the driver core allows only a consumer
 * whose supplier is bound.
 */
static int lvds_tv_bus_event(struct notifier_block *nb, unsigned long action, void *dev)
{
	struct lvds_tv *tv = container_of(nb, struct lvds_tv, pipeline.bus_notifier);
	struct device *source;

	if (action != BUS_NOTIFY_BOUND_DRIVER || dev != tv->panel.dev)
		return NOTIFY_DONE;

	source = lvds_tv_source_device(tv);
	lvds_tv_link(tv, source, dev);
	put_device(source);

	return NOTIFY_OK;
}

static void lvds_tv_put_module(struct drm_device *drm, void *module)
{
	module_put(module);
}

/* An open card outlives its controller, and DRM holds no panel's module. */
static void lvds_tv_hold_module(struct drm_device *drm, struct device *dev)
{
	struct module *module = dev && dev->driver ? dev->driver->owner : NULL;

	if (module && try_module_get(module) &&
	    drmm_add_action_or_reset(drm, lvds_tv_put_module, module))
		dev_warn(dev, "cannot keep the module loaded: close the card before removing it\n");
}

static void lvds_tv_link_controller(struct lvds_tv *tv, struct drm_device *drm)
{
	struct device *source = lvds_tv_source_device(tv);

	/* A supplier that never binds would keep the controller from binding again. */
	if (source && source->driver)
		lvds_tv_link(tv, drm->dev, source);
	lvds_tv_link(tv, drm->dev, tv->panel.dev);
	put_device(source);

	lvds_tv_hold_module(drm, tv->panel.dev);
	if (tv->backlight)
		lvds_tv_hold_module(drm, tv->backlight->dev.parent);
}

/*
 * This is asked as the connector is made, so it is where we first hear of the
 * display controller. Nothing may ask for modes for a long time.
 */
enum drm_panel_orientation lvds_tv_get_orientation(struct drm_panel *panel)
{
	struct lvds_tv *tv = panel_to_lvds_tv(panel);
	struct device_node *np = lvds_tv_source_node(tv);
	struct drm_bridge *source = np ? of_drm_find_and_get_bridge(np) : NULL;

	if (source && source->dev)
		lvds_tv_link_controller(tv, source->dev);

	drm_bridge_put(source);
	of_node_put(np);

	return tv->config.orientation;
}

static void lvds_tv_remember_connector(struct lvds_tv *tv, struct drm_connector *connector)
{
	struct device *old, *new = get_device(connector->kdev);

	mutex_lock(&tv->pipeline.lock);
	old = tv->pipeline.connector_dev;
	tv->pipeline.connector_dev = new;
	mutex_unlock(&tv->pipeline.lock);

	/* Not every source is a bridge, or asks for the orientation. */
	if (old != new) {
		lvds_tv_link_controller(tv, connector->dev);
		lvds_tv_warn_of_connector(tv, connector);
	}
	put_device(old);
}

int lvds_tv_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct lvds_tv *tv = panel_to_lvds_tv(panel);
	const struct lvds_tv_config *config = &tv->config;
	const struct lvds_tv_sink *sink = &tv->sink;
	unsigned int i;

	lvds_tv_remember_connector(tv, connector);

	info->width_mm = config->model.width_mm;
	info->height_mm = config->model.height_mm;
	info->bpc = config->mapping->bpc;
	info->bus_flags = sink->input_flags ? sink->input_flags : config->bus_flags;
	if (drm_display_info_set_bus_formats(info, sink->input_format ? &sink->input_format :
						   &config->mapping->bus_format, 1))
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

static void lvds_tv_pipeline_release(void *data)
{
	struct lvds_tv *tv = data;

	bus_unregister_notifier(tv->panel.dev->bus, &tv->pipeline.bus_notifier);
	flush_work(&tv->pipeline.stop_work);
	put_device(tv->pipeline.connector_dev);
}

int lvds_tv_pipeline_init(struct lvds_tv *tv)
{
	struct device *dev = tv->panel.dev;
	int ret;

	mutex_init(&tv->pipeline.lock);
	INIT_WORK(&tv->pipeline.stop_work, lvds_tv_await_stop);

	if (tv->backlight)
		lvds_tv_link(tv, dev, tv->backlight->dev.parent);

	tv->pipeline.bus_notifier.notifier_call = lvds_tv_bus_event;
	ret = bus_register_notifier(dev->bus, &tv->pipeline.bus_notifier);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, lvds_tv_pipeline_release, tv);
}
