// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the rest of the display pipeline is doing. DRM tells a panel nothing of the
 * commit that calls its hooks, so we ask the panel's connector for the mode, and
 * for when the CRTC runs.
 *
 * The CRTC matters only behind an early source, whose data runs whenever the CRTC
 * does. As a rule, that is from before prepare until after unprepare.
 */

#include <linux/device.h>

#include <drm/drm_atomic.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_vblank.h>

#include "lvds-tv.h"

/* As long as the atomic helpers wait for a commit. */
#define LVDS_TV_COMMIT_TIMEOUT	(10 * HZ)

static void lvds_tv_forget_unregistered(void *data)
{
	struct lvds_tv_pipeline *pipeline = data;

	WRITE_ONCE(pipeline->unregistered, NULL);
}

/*
 * Some controllers ask for modes before they register their card. Their connector has
 * no sysfs device yet to show that it still exists, so we keep a pointer to it until
 * the controller unbinds. A device link makes that happen before we do.
 */
static void lvds_tv_keep_unregistered(struct lvds_tv_pipeline *pipeline,
				      struct drm_connector *connector)
{
	lockdep_assert_held(&pipeline->lock);

	if (connector->kdev) {
		lvds_tv_forget_unregistered(pipeline);
	} else if (connector != pipeline->unregistered) {
		WRITE_ONCE(pipeline->unregistered, connector);
		if (devm_add_action_or_reset(connector->dev->dev, lvds_tv_forget_unregistered,
					     pipeline))
			dev_warn(connector->dev->dev, "out of memory, so the panel's mode is not checked\n");
	}
}

/* Returns whether the connector is a new one. */
bool lvds_tv_set_connector(struct lvds_tv *tv, struct drm_connector *connector)
{
	struct lvds_tv_pipeline *pipeline = &tv->pipeline;
	bool is_new;

	/* A client can go on asking for modes after the controller has unbound. */
	if (drm_connector_is_unregistered(connector))
		return false;

	mutex_lock(&pipeline->lock);
	WRITE_ONCE(pipeline->shares_card, connector->dev->mode_config.num_connector > 1);
	is_new = !connector->kdev || pipeline->connector_dev != connector->kdev;
	if (is_new) {
		put_device(pipeline->connector_dev);
		put_device(pipeline->controller);
		pipeline->connector_dev = get_device(connector->kdev);
		pipeline->controller = get_device(connector->dev->dev);
		if (connector != pipeline->unregistered)
			pipeline->crtc = NULL;
		lvds_tv_keep_unregistered(pipeline, connector);
	}
	mutex_unlock(&pipeline->lock);

	return is_new;
}

/* The connector goes away with its display controller, which its sysfs device shows. */
static struct drm_connector *lvds_tv_connector(struct lvds_tv_pipeline *pipeline)
{
	lockdep_assert_held(&pipeline->lock);

	if (!pipeline->connector_dev || !device_is_registered(pipeline->connector_dev))
		return NULL;

	return dev_get_drvdata(pipeline->connector_dev);
}

/* The state is stable within a commit, as the next has to wait. The worker must not use it. */
static struct drm_connector_state *lvds_tv_connector_state(struct lvds_tv *tv)
{
	struct lvds_tv_pipeline *pipeline = &tv->pipeline;
	struct drm_connector *connector;

	mutex_lock(&pipeline->lock);
	connector = lvds_tv_connector(pipeline);
	mutex_unlock(&pipeline->lock);

	return connector ? connector->state : NULL;
}

/* For prepare: the CRTC that feeds the panel in this commit, or NULL if that is unknown. */
static struct drm_crtc *lvds_tv_crtc(struct lvds_tv *tv)
{
	struct drm_connector *unregistered = READ_ONCE(tv->pipeline.unregistered);
	struct drm_connector_state *state;

	/* It may have been registered since. */
	if (unregistered)
		lvds_tv_set_connector(tv, unregistered);

	state = unregistered ? unregistered->state : lvds_tv_connector_state(tv);

	return state ? state->crtc : NULL;
}

/* For prepare. Only a splitter can refuse a mode, so all that we can do here is warn. */
void lvds_tv_read_mode(struct lvds_tv *tv)
{
	struct drm_crtc *crtc = lvds_tv_crtc(tv);

	if (!crtc)
		return;

	mutex_lock(&tv->pipeline.lock);
	tv->pipeline.crtc = crtc;
	mutex_unlock(&tv->pipeline.lock);

	lvds_tv_mode_as_sent(&crtc->state->mode, &crtc->state->adjusted_mode, &tv->mode);
	lvds_tv_warn_of_sent_mode(tv, &crtc->state->mode);
}

/* A CRTC gives out vblank references only while it is on. */
static bool lvds_tv_crtc_runs(struct drm_crtc *crtc)
{
	if (drm_crtc_vblank_get(crtc))
		return false;

	drm_crtc_vblank_put(crtc);

	return true;
}

/* For prepare. Most controllers start their CRTC before that, but not all. */
bool lvds_tv_data_runs(struct lvds_tv *tv)
{
	struct drm_crtc *crtc = lvds_tv_crtc(tv);

	if (!tv->config.wiring.early_source)
		return false;

	return !crtc || !drm_dev_has_vblank(crtc->dev) || lvds_tv_crtc_runs(crtc);
}

/* For the worker: whether a new commit has started the CRTC, and not yet prepared us. */
bool lvds_tv_data_has_restarted(struct lvds_tv *tv)
{
	struct lvds_tv_pipeline *pipeline = &tv->pipeline;
	struct drm_connector *connector;
	bool restarted = false;

	if (!tv->config.wiring.early_source)
		return false;

	/* The device's lock keeps the controller from unbinding, which would free the CRTC. */
	mutex_lock(&pipeline->lock);
	if (pipeline->crtc && device_trylock(pipeline->controller)) {
		connector = lvds_tv_connector(pipeline);
		/* A connector that has lost its encoder has left the CRTC to another output. */
		if (connector && READ_ONCE(connector->encoder))
			restarted = lvds_tv_crtc_runs(pipeline->crtc);
		device_unlock(pipeline->controller);
	}
	mutex_unlock(&pipeline->lock);

	return restarted;
}

static void lvds_tv_set_stopping(struct lvds_tv_pipeline *pipeline, struct drm_crtc_commit *commit)
{
	lockdep_assert_held(&pipeline->lock);

	if (pipeline->stopping)
		drm_crtc_commit_put(pipeline->stopping);
	pipeline->stopping = commit ? drm_crtc_commit_get(commit) : NULL;
}

/*
 * For unprepare: whether the data outlasts that. If so, it has stopped when @until
 * has passed and lvds_tv_wait_for_stop() has returned.
 */
bool lvds_tv_data_runs_on(struct lvds_tv *tv, ktime_t *until)
{
	struct drm_connector_state *state;
	struct drm_crtc_commit *commit;

	if (!tv->config.wiring.early_source)
		return false;

	state = lvds_tv_connector_state(tv);
	commit = state ? state->commit : NULL;
	if (commit && completion_done(&commit->hw_done))
		return false;

	mutex_lock(&tv->pipeline.lock);
	lvds_tv_set_stopping(&tv->pipeline, commit);
	mutex_unlock(&tv->pipeline.lock);

	/* A controller that unbinds has no commit to show. Assumed: it stops within a frame. */
	*until = ktime_add_us(ktime_get(), commit ? 0 : 2 * lvds_tv_frame_us(&tv->mode));

	return true;
}

/* Waits until the commit that is stopping the CRTC, if there is one, has done so. */
void lvds_tv_wait_for_stop(struct lvds_tv *tv)
{
	struct lvds_tv_pipeline *pipeline = &tv->pipeline;
	struct drm_crtc_commit *commit;

	mutex_lock(&pipeline->lock);
	commit = pipeline->stopping ? drm_crtc_commit_get(pipeline->stopping) : NULL;
	mutex_unlock(&pipeline->lock);

	if (!commit)
		return;

	wait_for_completion_timeout(&commit->hw_done, LVDS_TV_COMMIT_TIMEOUT);

	mutex_lock(&pipeline->lock);
	if (pipeline->stopping == commit)
		lvds_tv_set_stopping(pipeline, NULL);
	mutex_unlock(&pipeline->lock);

	drm_crtc_commit_put(commit);
}

/* After lvds_tv_wait_for_stop(), this is false only if a later commit is stopping the CRTC. */
bool lvds_tv_crtc_has_stopped(struct lvds_tv *tv)
{
	bool stopped;

	mutex_lock(&tv->pipeline.lock);
	stopped = !tv->pipeline.stopping;
	mutex_unlock(&tv->pipeline.lock);

	return stopped;
}

void lvds_tv_forget_stop(struct lvds_tv *tv)
{
	mutex_lock(&tv->pipeline.lock);
	lvds_tv_set_stopping(&tv->pipeline, NULL);
	mutex_unlock(&tv->pipeline.lock);
}

static void lvds_tv_pipeline_release(void *data)
{
	struct lvds_tv *tv = data;

	lvds_tv_forget_stop(tv);
	put_device(tv->pipeline.connector_dev);
	put_device(tv->pipeline.controller);
}

int lvds_tv_pipeline_init(struct lvds_tv *tv)
{
	mutex_init(&tv->pipeline.lock);
	drm_mode_copy(&tv->mode, &tv->config.desc.modes[0]);

	return devm_add_action_or_reset(tv->panel.dev, lvds_tv_pipeline_release, tv);
}
