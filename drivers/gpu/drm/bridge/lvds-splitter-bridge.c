// SPDX-License-Identifier: GPL-2.0-only
/* The transmitter as DRM sees it. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_panel.h>

#include "lvds-splitter-drv.h"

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
void lvds_splitter_stop_pipeline(struct lvds_splitter *splitter)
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

const struct drm_bridge_funcs lvds_splitter_bridge_funcs = {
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
