// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order between the transmitter and its panel: no data reaches a panel without
 * power, and no strap moves under data.
 *
 * Usually a commit sees to that. It prepares the panel, starts us, and enables the
 * panel. This file also covers what no commit knows of: a boot loader's picture, a
 * start that fails, and a transmitter that cannot hold its data back.
 */

#include <linux/device.h>

#include "splitter.h"

/* Takes the panel and the transmitter down in order, where no commit will. */
static void lvds_splitter_stop_with_panel(struct lvds_splitter *splitter)
{
	struct lvds_tv_sink *sink = splitter->sink;

	sink->funcs->darken(sink);
	lvds_splitter_power_down(splitter);
	sink->funcs->power_down(sink);
}

/* Whether the boot loader's data is running, with straps that have to change. */
static bool lvds_splitter_loses_picture(struct lvds_splitter *splitter, unsigned long straps)
{
	if (!splitter->running || lvds_splitter_has_straps(splitter, straps))
		return false;

	dev_warn(splitter->dev, "the boot loader's picture cannot be kept: have it set the straps as the device tree says\n");

	return true;
}

/* An ungated transmitter starts with the CRTC, so all must be ready before that. */
void lvds_splitter_before_crtc(struct lvds_splitter *splitter)
{
	struct lvds_tv_sink *sink = splitter->sink;
	unsigned long straps = lvds_splitter_straps(&splitter->config, sink->mapping);

	mutex_lock(&splitter->lock);
	if (lvds_splitter_loses_picture(splitter, straps))
		sink->funcs->darken(sink);
	mutex_unlock(&splitter->lock);

	/* During a shutdown this waits for the reset, and our own hook needs the lock. */
	sink->funcs->prepare_early(sink);

	mutex_lock(&splitter->lock);
	lvds_splitter_supply_and_strap(splitter, straps);
	mutex_unlock(&splitter->lock);
}

static int lvds_splitter_try_to_start(struct lvds_splitter *splitter)
{
	unsigned long straps = lvds_splitter_straps(&splitter->config, splitter->mapping);
	struct lvds_tv_sink *sink = splitter->sink;

	/* Encoders and CRTCs adjust the mode after the bridges have checked it. */
	if (lvds_splitter_judge_mode(splitter, &splitter->mode) != MODE_OK)
		return -EINVAL;

	/* The commit has prepared the panel and will enable it, so it must come up again. */
	if (lvds_splitter_loses_picture(splitter, straps)) {
		lvds_splitter_stop_with_panel(splitter);
		drm_panel_unprepare(splitter->panel);
		drm_panel_prepare(splitter->panel);
	}

	if (!splitter->transmitter.ungated && sink->funcs->before_start)
		sink->funcs->before_start(sink);

	if (!sink->funcs->takes_data(sink)) {
		/* During a shutdown it stays off on purpose. */
		if (system_state <= SYSTEM_RUNNING)
			dev_err(splitter->dev, "the panel failed to power up\n");
		return -EIO;
	}

	return lvds_splitter_power_up(splitter, straps);
}

/* The commit can no longer fail. So if we cannot start, we take the panel down ourselves. */
void lvds_splitter_start(struct lvds_splitter *splitter, const struct drm_display_mode *mode,
			 u32 bus_format)
{
	mutex_lock(&splitter->lock);

	splitter->mapping = lvds_splitter_mapping(splitter, bus_format);
	drm_mode_copy(&splitter->mode, mode);

	/* Data that cannot be stopped needs a panel with power, whatever else failed. */
	if (lvds_splitter_try_to_start(splitter) && !lvds_splitter_prepares_panel(splitter)) {
		dev_err(splitter->dev, "not starting: powering the panel down\n");
		lvds_splitter_stop_with_panel(splitter);
	}

	mutex_unlock(&splitter->lock);
}

/* For a commit, which has disabled the panel and will unprepare it. */
void lvds_splitter_stop(struct lvds_splitter *splitter)
{
	struct lvds_tv_sink *sink = splitter->sink;

	mutex_lock(&splitter->lock);

	if (!splitter->mapping) {
		/*
		 * Some controllers take a boot logo over without enabling anything.
		 * The DRM core then skips the panel on the way down too.
		 */
		lvds_splitter_stop_with_panel(splitter);
	} else if (lvds_splitter_prepares_panel(splitter) && !splitter->switchable) {
		/* The data runs until the CRTC stops, so the straps must stay. */
		splitter->running = false;
	} else {
		lvds_splitter_power_down(splitter);
		if (!splitter->transmitter.ungated && sink->funcs->after_stop)
			sink->funcs->after_stop(sink);
	}

	mutex_unlock(&splitter->lock);
}

/* For when DRM has not stopped us, as it knows nothing of a boot loader's picture. */
static void lvds_splitter_release(void *data)
{
	struct lvds_splitter *splitter = data;

	mutex_lock(&splitter->lock);
	if (splitter->running || READ_ONCE(splitter->supplied))
		lvds_splitter_stop_with_panel(splitter);
	mutex_unlock(&splitter->lock);
}

/* For suspend and shutdown. If nothing can stop the data, the panel must keep its power. */
void lvds_splitter_halt(struct lvds_splitter *splitter)
{
	if (!splitter->running || !splitter->transmitter.ungated || splitter->switchable)
		lvds_splitter_release(splitter);
	else if (lvds_splitter_prepares_panel(splitter))
		splitter->sink->funcs->darken(splitter->sink);
}

/* Takes over from the boot loader, which may have left half a pipeline on. */
int lvds_splitter_adopt(struct lvds_splitter *splitter)
{
	struct lvds_tv_sink *sink = splitter->sink;
	int ret = 0;

	if (splitter->transmitter.ungated && !lvds_splitter_prepares_panel(splitter))
		dev_warn(splitter->dev, "no powerdown-gpios or oe-gpios: data may reach the panel while it is off\n");

	if (!splitter->transmitter.found_running) {
		/* A panel that was found lit cannot know that it gets no data. */
		sink->funcs->darken(sink);
		ret = lvds_splitter_power_down(splitter);
	} else if (sink->funcs->takes_data(sink)) {
		ret = lvds_splitter_keep_running(splitter);
	} else {
		lvds_splitter_stop_with_panel(splitter);
	}
	if (ret)
		return ret;

	return devm_add_action_or_reset(splitter->dev, lvds_splitter_release, splitter);
}
