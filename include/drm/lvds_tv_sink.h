/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that passes between an LVDS TV panel and the transmitter that feeds it,
 * beyond what the bridge chain carries. Neither driver links against the other.
 */

#ifndef __DRM_LVDS_TV_SINK_H__
#define __DRM_LVDS_TV_SINK_H__

#include <linux/device.h>
#include <linux/string.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>
#include <drm/lvds_tv_mapping.h>

#define LVDS_TV_DRIVER_NAME	"panel-lvds-tv"

/**
 * struct lvds_tv_sink - a panel, as its transmitter sees it
 */
struct lvds_tv_sink {
	/**
	 * @is_powered:
	 *
	 * Whether the panel may be sent data now. That is so after a prepare
	 * that succeeded, and also if the boot loader left the panel ready.
	 */
	bool (*is_powered)(struct lvds_tv_sink *sink);

	/**
	 * @no_data:
	 *
	 * No data is coming, and no commit will tell the panel so. The panel
	 * switches its backlight off, calls @stop when the data may end, and
	 * powers down. If no data is running, @stop is NULL and the panel only
	 * goes dark.
	 */
	void (*no_data)(struct lvds_tv_sink *sink, void (*stop)(void *arg), void *arg);

	/**
	 * @mode_valid:
	 *
	 * Checks a mode against the panel's limits, and logs why it is refused.
	 * This stands in for a hook of the panel's bridge, which has none.
	 */
	enum drm_mode_status (*mode_valid)(struct lvds_tv_sink *sink,
					   const struct drm_display_mode *mode);

	/**
	 * @prepare_early:
	 *
	 * The transmitter cannot hold the data back, and the CRTC is about to
	 * start. The panel powers up now, and from then on powers down only
	 * after the CRTC has stopped. Optional.
	 */
	void (*prepare_early)(struct lvds_tv_sink *sink);

	/**
	 * @mapping:
	 *
	 * The mapping that the panel takes, or NULL if only its connector says.
	 */
	const struct lvds_tv_mapping *mapping;

	/**
	 * @input_format:
	 *
	 * Some controllers, such as vc4's DPI, set their pins by the connector
	 * and not by the first bridge. So the transmitter puts the format of its
	 * own input here, and a panel with a @mapping gives its connector that.
	 */
	u32 input_format;

	/**
	 * @input_flags:
	 *
	 * Likewise the transmitter's DRM_BUS_FLAG_*, or 0 if it asks for none.
	 */
	u32 input_flags;
};

/**
 * lvds_tv_sink_of - find a panel's sink
 * @panel: a registered panel
 *
 * Return: the sink, or NULL if the panel has another driver.
 */
static inline struct lvds_tv_sink *lvds_tv_sink_of(struct drm_panel *panel)
{
	if (strcmp(dev_driver_string(panel->dev), LVDS_TV_DRIVER_NAME))
		return NULL;

	return dev_get_drvdata(panel->dev);
}

#endif
