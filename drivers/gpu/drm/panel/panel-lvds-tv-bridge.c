// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel has no mode_valid, and get_timings cannot express line and frame
 * rates. So the panel's node also offers a bridge that does nothing but check
 * modes. lvds-splitter attaches it ahead of the panel bridge.
 */

#include <linux/device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>

#include "panel-lvds-tv.h"

struct lvds_tv_bridge {
	struct drm_bridge bridge;
	struct lvds_tv *tv;
};

/* Checks a mode; if it is out of limits, logs why and what comes of it. */
enum drm_mode_status lvds_tv_report_mode(struct lvds_tv *tv,
					 const struct drm_display_mode *mode,
					 const char *verdict)
{
	struct lvds_tv_reason why = { };
	enum drm_mode_status status;

	status = lvds_tv_check_mode(&tv->config.model.limits, mode, &why);
	if (status != MODE_OK)
		dev_warn_ratelimited(tv->panel.dev, "mode %ux%u %s: %s; use a listed mode, at a clock that the source can make\n",
				     mode->hdisplay, mode->vdisplay, verdict, why.text);

	return status;
}

static enum drm_mode_status lvds_tv_mode_valid(struct drm_bridge *bridge,
					       const struct drm_display_info *info,
					       const struct drm_display_mode *mode)
{
	struct lvds_tv *tv = container_of(bridge, struct lvds_tv_bridge, bridge)->tv;

	return lvds_tv_report_mode(tv, mode, "refused");
}

static const struct drm_bridge_funcs lvds_tv_bridge_funcs = {
	.mode_valid = lvds_tv_mode_valid,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

int lvds_tv_bridge_add(struct lvds_tv *tv)
{
	struct device *dev = tv->panel.dev;
	struct lvds_tv_bridge *checker;

	/* Any other source could take it for the panel. */
	if (!tv->config.behind_splitter)
		return 0;

	checker = devm_drm_bridge_alloc(dev, struct lvds_tv_bridge, bridge,
					&lvds_tv_bridge_funcs);
	if (IS_ERR(checker))
		return PTR_ERR(checker);

	checker->tv = tv;
	checker->bridge.of_node = dev->of_node;

	return devm_drm_bridge_add(dev, &checker->bridge);
}
