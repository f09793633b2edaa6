/* SPDX-License-Identifier: GPL-2.0-only */
/* One bound transmitter. */

#ifndef LVDS_SPLITTER_DRV_H
#define LVDS_SPLITTER_DRV_H

#include <linux/mutex.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_bridge.h>

#include "lvds-splitter.h"

/**
 * struct lvds_splitter_power - the transmitter's wires
 * @dev: the transmitter
 * @supplies: its supplies
 * @num_supplies: number of @supplies
 * @pins: its pins; NULL where the board has none
 * @supplied: we hold the supplies
 * @running: the links carry data
 */
struct lvds_splitter_power {
	struct device *dev;
	struct regulator_bulk_data supplies[LVDS_SPLITTER_MAX_SUPPLIES];
	unsigned int num_supplies;
	struct gpio_desc *pins[LVDS_SPLITTER_NUM_PINS];
	bool supplied;
	bool running;
};

/**
 * struct lvds_splitter - a transmitter
 * @bridge: what DRM sees
 * @timings: the sampling edge, for sources that look for it there
 * @config: what the device tree says
 * @panel: the panel behind it
 * @panel_checker: a bridge that the panel offers for checking modes, or NULL
 * @panel_bridge: the bridge around @panel
 * @panel_timings: the panel's ranges, if it tells them
 * @num_panel_timings: number of @panel_timings
 * @lock: protects the members below
 * @power: the wires
 * @mapping: the mapping of the last start, or NULL if there was none
 * @mode: the mode of the last start
 */
struct lvds_splitter {
	struct drm_bridge bridge;
	struct drm_bridge_timings timings;
	struct lvds_splitter_config config;

	struct drm_panel *panel;
	struct drm_bridge *panel_checker;
	struct drm_bridge *panel_bridge;
	struct display_timing *panel_timings;
	unsigned int num_panel_timings;

	struct mutex lock; /* against debugfs and shutdown */
	struct lvds_splitter_power power;
	const struct lvds_splitter_mapping *mapping;
	struct drm_display_mode mode;
};

/* lvds-splitter-bridge.c */
extern const struct drm_bridge_funcs lvds_splitter_bridge_funcs;
void lvds_splitter_stop_pipeline(struct lvds_splitter *splitter);

/* lvds-splitter-debugfs.c */
int lvds_splitter_debugfs_add(struct lvds_splitter *splitter, struct dentry *directory);

/* lvds-splitter-power.c */
int lvds_splitter_power_get(struct lvds_splitter_power *power, struct device *dev,
			    const struct lvds_splitter_chip *chip);
bool lvds_splitter_power_found_on(struct lvds_splitter_power *power);
int lvds_splitter_power_keep(struct lvds_splitter_power *power);
int lvds_splitter_power_up(struct lvds_splitter_power *power, unsigned long straps);
int lvds_splitter_power_down(struct lvds_splitter_power *power);

#endif
