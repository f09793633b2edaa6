/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that passes between an LVDS TV panel and the transmitter that feeds it,
 * beyond what the bridge chain carries. Neither driver links against the other.
 */

#ifndef __DRM_LVDS_TV_SINK_H__
#define __DRM_LVDS_TV_SINK_H__

#include <linux/device.h>
#include <linux/string.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>
#include <drm/lvds_tv_mapping.h>

#define LVDS_TV_DRIVER_NAME	"panel-lvds-tv"

struct lvds_tv_sink;

/**
 * struct lvds_tv_transmitter - a transmitter, as its panel sees it
 * @input_format: MEDIA_BUS_FMT_* of its RGB input
 * @sample_flags: DRM_BUS_FLAG_PIXDATA_SAMPLE_* of that input, or 0 for any
 * @ungated: it cannot hold the data back, which runs whenever the CRTC does. The
 *	panel then powers down only after the CRTC has stopped.
 * @found_running: the boot loader left it running
 * @release_supply: set if it is ungated and runs on the panel's own supply. The
 *	panel calls this just before it cuts that, with its lock held.
 */
struct lvds_tv_transmitter {
	u32 input_format;
	u32 sample_flags;
	bool ungated;
	bool found_running;
	void (*release_supply)(struct lvds_tv_transmitter *transmitter);
};

/**
 * struct lvds_tv_sink_funcs - what a transmitter can ask of its panel
 */
struct lvds_tv_sink_funcs {
	/**
	 * @attach:
	 *
	 * Introduces the transmitter, which must stay valid until @detach.
	 * Optional.
	 */
	void (*attach)(struct lvds_tv_sink *sink, struct lvds_tv_transmitter *transmitter);

	/**
	 * @detach:
	 *
	 * The transmitter is about to unbind. Needed if there is an @attach.
	 */
	void (*detach)(struct lvds_tv_sink *sink);

	/**
	 * @shares_supply:
	 *
	 * Whether the regulator at @regulator goes on along with the panel's
	 * supply. Optional.
	 */
	bool (*shares_supply)(struct lvds_tv_sink *sink, struct device_node *regulator);

	/**
	 * @mode_valid:
	 *
	 * Checks a mode against the panel's limits, and logs why it is refused.
	 * This stands in for a hook of the panel's bridge, which has none.
	 */
	enum drm_mode_status (*mode_valid)(struct lvds_tv_sink *sink,
					   const struct drm_display_mode *mode);

	/**
	 * @takes_data:
	 *
	 * Whether the panel may be sent data now. That is so after a prepare
	 * that succeeded, and also if the boot loader left the panel ready.
	 */
	bool (*takes_data)(struct lvds_tv_sink *sink);

	/**
	 * @prepare_early:
	 *
	 * The CRTC is about to start, and with it the data of an ungated
	 * transmitter. The panel powers up now. Optional.
	 */
	void (*prepare_early)(struct lvds_tv_sink *sink);

	/**
	 * @before_start:
	 *
	 * A transmitter that has a gate is about to start. A panel that has put
	 * its power-up off does it now. Optional.
	 */
	void (*before_start)(struct lvds_tv_sink *sink);

	/**
	 * @after_stop:
	 *
	 * A commit has stopped that transmitter. The panel need not wait for
	 * unprepare to power down. Optional.
	 */
	void (*after_stop)(struct lvds_tv_sink *sink);

	/**
	 * @darken:
	 *
	 * The data is about to end or never came, and no commit will tell the
	 * panel so. It switches its backlight off, and returns when the data
	 * may stop.
	 */
	void (*darken)(struct lvds_tv_sink *sink);

	/**
	 * @power_down:
	 *
	 * After @darken, the transmitter has stopped. The panel cuts its supply.
	 */
	void (*power_down)(struct lvds_tv_sink *sink);
};

/**
 * struct lvds_tv_sink - a panel, as its transmitter sees it
 * @funcs: what can be asked of it
 * @mapping: the mapping that it takes, or NULL if only its connector says
 */
struct lvds_tv_sink {
	const struct lvds_tv_sink_funcs *funcs;
	const struct lvds_tv_mapping *mapping;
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

/**
 * lvds_tv_input_bus_flags - what a display controller must send to a transmitter
 * @transmitter: the transmitter
 * @panel_flags: the DRM_BUS_FLAG_* that the panel asks for
 *
 * The transmitter decides on which edge of the clock it samples. It passes DE and
 * the data on as they come, so all other flags are the panel's.
 *
 * Return: the DRM_BUS_FLAG_* of the transmitter's input.
 */
static inline u32 lvds_tv_input_bus_flags(const struct lvds_tv_transmitter *transmitter,
					  u32 panel_flags)
{
	const u32 clock_edges = DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE |
				DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE |
				DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE |
				DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE;

	if (!transmitter->sample_flags)
		return panel_flags;

	/* Controllers differ in what they do if nobody names a polarity. */
	if (!(panel_flags & DRM_BUS_FLAG_DE_LOW))
		panel_flags |= DRM_BUS_FLAG_DE_HIGH;

	return (panel_flags & ~clock_edges) | transmitter->sample_flags;
}

#endif
