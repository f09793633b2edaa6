// SPDX-License-Identifier: GPL-2.0-only
/* The transmitter as DRM sees it. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_managed.h>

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
	struct device *dev = splitter->power.dev;
	int ret;

	/* The display controller then goes first, and takes the pipeline down. */
	if (!device_link_add(encoder->dev->dev, dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(dev, "cannot link to the display controller: unbind that first\n");

	/* An open card outlives its controller, and DRM holds no bridge's module. */
	__module_get(THIS_MODULE);
	ret = drmm_add_action_or_reset(encoder->dev, lvds_splitter_put_module, NULL);
	if (ret)
		return ret;

	return drm_bridge_attach(encoder, splitter->next_bridge, bridge, flags);
}

void lvds_splitter_log_refusal(struct lvds_splitter *splitter,
			       const struct drm_display_mode *mode, const char *why)
{
	dev_warn_ratelimited(splitter->power.dev, "mode %ux%u refused: %s; use a listed mode, at a clock that the source can make\n",
			     mode->hdisplay, mode->vdisplay, why);
}

static enum drm_mode_status lvds_splitter_mode_valid(struct drm_bridge *bridge,
						     const struct drm_display_info *info,
						     const struct drm_display_mode *mode)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	char why[LVDS_SPLITTER_REASON_SIZE];
	enum drm_mode_status status;

	status = lvds_splitter_check_mode(&splitter->config, mode, why);
	if (status != MODE_OK) {
		lvds_splitter_log_refusal(splitter, mode, why);
		return status;
	}

	return lvds_splitter_panel_mode_valid(splitter, mode);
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
					lvds_splitter_panel_mapping(splitter, output_fmt), why)) {
		dev_warn_ratelimited(splitter->power.dev, "%s\n", why);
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

	if (bridge->timings)
		bridge_state->input_bus_cfg.flags = bridge->timings->input_bus_flags;

	/* Blanking must work, whatever the source made of the mode. */
	if (!crtc_state->active || !drm_atomic_crtc_needs_modeset(crtc_state))
		return 0;

	/* The core checks only the mode that was asked for. */
	if (lvds_splitter_mode_valid(bridge, NULL, &crtc_state->adjusted_mode) != MODE_OK)
		return -EINVAL;

	/* Otherwise an unblank would skip mode_set. */
	if (lvds_splitter_prepares_panel(splitter))
		crtc_state->mode_changed = true;

	return 0;
}

/* The boot loader's data may be running, and no strap may move under it. */
static bool lvds_splitter_loses_picture(struct lvds_splitter *splitter, unsigned long straps)
{
	struct lvds_splitter_power *power = &splitter->power;

	if (!power->running || lvds_splitter_power_has_straps(power, straps))
		return false;

	dev_warn(power->dev, "the boot loader's picture cannot be kept: have it set the straps as the device tree says\n");

	return true;
}

/* The last hook before the CRTC starts, and with it the data of an ungated transmitter. */
static void lvds_splitter_mode_set(struct drm_bridge *bridge, const struct drm_display_mode *mode,
				   const struct drm_display_mode *adjusted_mode)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	struct drm_crtc *crtc = bridge->encoder->crtc;
	unsigned long straps;

	if (!lvds_splitter_prepares_panel(splitter) || !crtc || !crtc->state->active)
		return;

	mutex_lock(&splitter->lock);

	straps = lvds_splitter_straps(&splitter->config, lvds_splitter_panel_mapping(splitter, 0));
	if (lvds_splitter_loses_picture(splitter, straps))
		lvds_splitter_panel_darken(splitter);

	lvds_splitter_prepare_panel(splitter);
	lvds_splitter_power_strap(&splitter->power, straps);

	mutex_unlock(&splitter->lock);
}

static int lvds_splitter_start(struct lvds_splitter *splitter)
{
	unsigned long straps = lvds_splitter_straps(&splitter->config, splitter->mapping);
	struct lvds_splitter_power *power = &splitter->power;

	/* Encoders and CRTCs adjust the mode after the bridges have checked it. */
	if (lvds_splitter_mode_valid(&splitter->bridge, NULL, &splitter->mode) != MODE_OK)
		return -EINVAL;

	if (lvds_splitter_loses_picture(splitter, straps))
		lvds_splitter_stop_and_prepare_panel(splitter);

	if (!lvds_splitter_panel_is_powered(splitter, true)) {
		dev_err(power->dev, "the panel failed to power up\n");
		return -EIO;
	}

	return lvds_splitter_power_up(power, straps);
}

/*
 * The transmitter starts here and not in pre_enable, since the RGB bus may be
 * running before the panel has power. The commit can no longer fail, so if the
 * transmitter does not start, the panel is told that no data is coming.
 */
static void lvds_splitter_atomic_enable(struct drm_bridge *bridge,
					struct drm_atomic_commit *commit)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);
	struct drm_crtc_state *crtc_state;
	struct drm_connector *connector;
	struct drm_crtc *crtc;
	u32 bus_format;

	connector = drm_atomic_get_new_connector_for_encoder(commit, bridge->encoder);
	crtc = drm_atomic_get_new_connector_state(commit, connector)->crtc;
	crtc_state = drm_atomic_get_new_crtc_state(commit, crtc);
	bus_format = drm_atomic_get_new_bridge_state(commit, bridge)->output_bus_cfg.format;

	mutex_lock(&splitter->lock);

	splitter->mapping = lvds_splitter_panel_mapping(splitter, bus_format);
	drm_mode_copy(&splitter->mode, &crtc_state->adjusted_mode);

	/* Data that cannot be stopped needs a panel with power, whatever else failed. */
	if (lvds_splitter_start(splitter) && !lvds_splitter_prepares_panel(splitter)) {
		dev_err(splitter->power.dev, "not starting: powering the panel down\n");
		lvds_splitter_stop_with_panel(splitter);
	}

	mutex_unlock(&splitter->lock);
}

static void lvds_splitter_atomic_disable(struct drm_bridge *bridge,
					 struct drm_atomic_commit *commit)
{
	struct lvds_splitter *splitter = to_lvds_splitter(bridge);

	mutex_lock(&splitter->lock);

	/*
	 * Some controllers take a boot logo over without enabling anything. The
	 * core then skips the panel on the way down too. A transmitter that
	 * nothing can stop keeps its straps, since its data is still running.
	 */
	if (!splitter->mapping)
		lvds_splitter_stop_with_panel(splitter);
	else if (lvds_splitter_prepares_panel(splitter) && !splitter->power.switchable)
		splitter->power.running = false;
	else
		lvds_splitter_power_down(&splitter->power);

	mutex_unlock(&splitter->lock);
}

const struct drm_bridge_funcs lvds_splitter_bridge_funcs = {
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
