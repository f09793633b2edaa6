/* SPDX-License-Identifier: GPL-2.0-only */
/* One bound panel. */

#ifndef PANEL_LVDS_TV_H
#define PANEL_LVDS_TV_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include <drm/drm_panel.h>
#include <drm/panel_lvds_tv.h>

#include "panel-lvds-tv-config.h"
#include "panel-lvds-tv-sequence.h"

/**
 * struct lvds_tv - a panel
 * @panel: what DRM sees. Its backlight is not set, since the core would light
 *	that at once and from within the commit.
 * @config: the descriptor and the device tree's choices
 * @supply: the panel's supply
 * @supply_notifier: hears of the supply's edges, whoever causes them
 * @backlight: the backlight, or NULL
 * @pins: the pins that follow the supply; NULL where the board has none
 * @timer: expires when the backlight is due
 * @work: lights it, which may sleep
 * @edges: numbers the trace events, so that a reader can tell if one is lost
 * @lock: protects the members below
 * @sequence: the power state
 * @connector_dev: the sysfs device of the last connector that asked for modes
 * @mode: the mode of the last power-up; at first the preferred one
 */
struct lvds_tv {
	struct drm_panel panel;
	struct lvds_tv_config config;

	struct regulator *supply;
	struct notifier_block supply_notifier;
	struct backlight_device *backlight;
	struct gpio_desc *pins[LVDS_TV_PIN_3D_ENABLE];

	struct hrtimer timer;
	struct work_struct work;
	atomic_t edges;

	struct mutex lock; /* held across the waits */
	struct lvds_tv_sequence sequence;
	struct device *connector_dev;
	struct drm_display_mode mode;
};

/* panel-lvds-tv-board.c */
extern const char *const lvds_tv_fact_names[LVDS_TV_NUM_FACTS];
int lvds_tv_board_init(struct lvds_tv *tv);
ktime_t lvds_tv_notify_backlight(struct lvds_tv *tv, enum lvds_tv_backlight_action action);

/* panel-lvds-tv-bridge.c */
int lvds_tv_bridge_add(struct lvds_tv *tv);
enum drm_mode_status lvds_tv_report_mode(struct lvds_tv *tv,
					 const struct drm_display_mode *mode,
					 const char *verdict);

/* panel-lvds-tv-debugfs.c */
int lvds_tv_debugfs_add(struct lvds_tv *tv, struct dentry *directory);

#endif
