// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives the splitter a sink for panels of other drivers, from calls that
 * mainline is removing: their ranges are checked, they get no data unless they
 * are prepared, and their connector is LVDS whatever they say.
 */

#include <linux/of.h>

#include <video/display_timing.h>

#include <drm/lvds_tv_sink.h>

#include "../gpu/drm/bridge/lvds-splitter/splitter.h"
#include "wrapped.h"

/**
 * struct other_panel - a panel of another driver
 * @sink: what the splitter sees
 * @splitter: the splitter
 * @real: the driver's panel
 * @wrapper: before Linux 6.6, stands before @real to keep the flags below
 * @prepared: the last prepare succeeded, and no unprepare followed
 * @unprepared: the panel is known to be off, which it is not at first
 * @enabled: the last enable succeeded, and no disable followed
 * @num_timings: number of @timings
 * @timings: the panel's ranges
 */
struct other_panel {
	struct lvds_tv_sink sink;
	struct lvds_splitter *splitter;
	struct drm_panel *real;
#ifndef HAVE_PANEL_TRACKING
	struct drm_panel wrapper;
	bool prepared, unprepared, enabled;
#endif
	unsigned int num_timings;
	struct display_timing timings[];
};

#ifdef HAVE_PANEL_TRACKING
#define other_panel_flags(other)	((other)->real)

static struct drm_panel *other_panel_wrap(struct other_panel *other)
{
	return other->real;
}
#else
#define other_panel_flags(other)	(other)

static struct other_panel *to_other_panel(struct drm_panel *wrapper)
{
	return container_of(wrapper, struct other_panel, wrapper);
}

static int other_panel_prepare(struct drm_panel *wrapper)
{
	struct other_panel *other = to_other_panel(wrapper);
	int ret = other->prepared ? 0 : drm_panel_prepare(other->real);

	other->prepared = ret >= 0;
	other->unprepared = ret < 0;

	return ret;
}

/* The first is passed on even with no prepare: a boot logo's commit makes none. */
static int other_panel_unprepare(struct drm_panel *wrapper)
{
	struct other_panel *other = to_other_panel(wrapper);
	int ret = other->unprepared ? 0 : drm_panel_unprepare(other->real);

	other->prepared = false;
	other->unprepared = ret >= 0;

	return ret;
}

static int other_panel_enable(struct drm_panel *wrapper)
{
	struct other_panel *other = to_other_panel(wrapper);
	int ret = other->enabled ? 0 : drm_panel_enable(other->real);

	other->enabled = ret >= 0;

	return ret;
}

static int other_panel_disable(struct drm_panel *wrapper)
{
	struct other_panel *other = to_other_panel(wrapper);

	other->enabled = false;

	return drm_panel_disable(other->real);
}

static int other_panel_get_modes(struct drm_panel *wrapper, struct drm_connector *connector)
{
	return drm_panel_get_modes(to_other_panel(wrapper)->real, connector);
}

static enum drm_panel_orientation other_panel_get_orientation(struct drm_panel *wrapper)
{
#ifdef HAVE_PANEL_ORIENTATION_HOOK
	struct drm_panel *real = to_other_panel(wrapper)->real;

	if (real->funcs->get_orientation)
		return real->funcs->get_orientation(real);
#endif
	return DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
}

static struct drm_panel *other_panel_wrap(struct other_panel *other)
{
	static const struct drm_panel_funcs funcs = {
		.prepare = other_panel_prepare,
		.unprepare = other_panel_unprepare,
		.enable = other_panel_enable,
		.disable = other_panel_disable,
		.get_modes = other_panel_get_modes,
		.get_orientation = other_panel_get_orientation,
	};

	drm_panel_init(&other->wrapper, other->real->dev, &funcs, DRM_MODE_CONNECTOR_LVDS);

	return &other->wrapper;
}
#endif

static bool other_panel_takes_data(struct lvds_tv_sink *sink)
{
	struct other_panel *other = container_of(sink, struct other_panel, sink);
	struct device_node *supply;
	bool left_on;

	if (other->splitter->bridge.dev)
		return other_panel_flags(other)->prepared;

	/* At probe, go by what the tree says of the supply: it is not ours to take. */
	supply = of_parse_phandle(other->real->dev->of_node, "power-supply", 0);
	left_on = !supply || of_property_present(supply, "regulator-boot-on") ||
		  of_property_present(supply, "regulator-always-on");
	of_node_put(supply);

	return left_on;
}

static void other_panel_darken(struct lvds_tv_sink *sink)
{
	struct other_panel *other = container_of(sink, struct other_panel, sink);
	struct drm_panel *panel = other->splitter->panel;

	if (!other->splitter->running)
		return;

	/* The DRM core disables no panel that it has not enabled. */
	if (!other_panel_flags(other)->prepared)
		drm_panel_prepare(panel);
	if (!other_panel_flags(other)->enabled)
		drm_panel_enable(panel);
	drm_panel_disable(panel);
}

static void other_panel_power_down(struct lvds_tv_sink *sink)
{
	struct other_panel *other = container_of(sink, struct other_panel, sink);

	if (other_panel_flags(other)->prepared)
		drm_panel_unprepare(other->splitter->panel);
}

/* Returns how many of the checks the mode passes before the first it fails. */
static unsigned int other_panel_fit(const struct display_timing *t,
				    const struct drm_display_mode *mode, char *why)
{
	/* Assumed: a lone clock has VESA DMT's tolerance of 0.5 %. */
	u32 slack = t->pixelclock.min == t->pixelclock.max ? t->pixelclock.min / 200000 : 0;
	static const char names[][13] = {
		"hactive", "vactive", "vtotal", "htotal", "clock in kHz"
	};
	const u32 checks[][3] = {
		{ mode->hdisplay, t->hactive.min, t->hactive.max },
		{ mode->vdisplay, t->vactive.min, t->vactive.max },
		{ mode->vtotal,
		  t->vactive.min + t->vfront_porch.min + t->vsync_len.min + t->vback_porch.min,
		  t->vactive.max + t->vfront_porch.max + t->vsync_len.max + t->vback_porch.max },
		{ mode->htotal,
		  t->hactive.min + t->hfront_porch.min + t->hsync_len.min + t->hback_porch.min,
		  t->hactive.max + t->hfront_porch.max + t->hsync_len.max + t->hback_porch.max },
		{ mode->clock, t->pixelclock.min / 1000 - slack,
		  t->pixelclock.max / 1000 + slack },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(checks); i++) {
		if (checks[i][0] < checks[i][1] || checks[i][0] > checks[i][2]) {
			lvds_splitter_refuse(why, "%s is %u, but the panel allows %u to %u",
					     names[i], checks[i][0], checks[i][1], checks[i][2]);
			return i;
		}
	}

	return UINT_MAX;
}

/* A mode must fit one of the timings. The reason given is that of the nearest. */
static enum drm_mode_status other_panel_mode_valid(struct lvds_tv_sink *sink,
						   const struct drm_display_mode *mode)
{
	struct other_panel *other = container_of(sink, struct other_panel, sink);
	unsigned int i, fit, best = 0, nearest = 0;
	char why[LVDS_SPLITTER_REASON_SIZE];

	for (i = 0; i < other->num_timings; i++) {
		fit = other_panel_fit(&other->timings[i], mode, why);
		if (fit > best) {
			best = fit;
			nearest = i;
		}
	}

	if (!other->num_timings || other_panel_fit(&other->timings[nearest], mode, why) == UINT_MAX)
		return MODE_OK;

	lvds_splitter_log_refusal(other->splitter, mode, why);

	return MODE_PANEL;
}

static const struct lvds_tv_sink_funcs other_panel_sink_funcs = {
	.mode_valid = other_panel_mode_valid,
	.takes_data = other_panel_takes_data,
	.darken = other_panel_darken,
	.power_down = other_panel_power_down,
};

static unsigned int other_panel_timings(struct drm_panel *panel, unsigned int room,
					struct display_timing *timings)
{
#ifdef HAVE_PANEL_TIMINGS
	if (panel->funcs->get_timings)
		return max(panel->funcs->get_timings(panel, room, timings), 0);
#endif
	return 0;
}

int lvds_splitter_use_panel(struct lvds_splitter *splitter, struct drm_panel *panel)
{
	unsigned int count = other_panel_timings(panel, 0, NULL);
	struct device *dev = splitter->dev;
	struct other_panel *other;

	if (lvds_tv_sink_of(panel))
		return lvds_splitter_mainline_use_panel(splitter, panel);

	other = devm_kzalloc(dev, struct_size(other, timings, count), GFP_KERNEL);
	if (!other)
		return -ENOMEM;

	other->sink.funcs = &other_panel_sink_funcs;
	other->splitter = splitter;
	other->real = panel;
	other->num_timings = other_panel_timings(panel, count, other->timings);

	splitter->sink = &other->sink;
	splitter->panel = other_panel_wrap(other);
	splitter->next_bridge = devm_drm_panel_bridge_add_typed(dev, splitter->panel,
								DRM_MODE_CONNECTOR_LVDS);

	return PTR_ERR_OR_ZERO(splitter->next_bridge);
}
