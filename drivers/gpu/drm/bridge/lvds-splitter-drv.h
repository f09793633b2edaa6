/* SPDX-License-Identifier: GPL-2.0-only */
/* One bound transmitter. */

#ifndef LVDS_SPLITTER_DRV_H
#define LVDS_SPLITTER_DRV_H

#include <linux/mutex.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_bridge.h>

#include "lvds-splitter.h"

struct drm_panel;
struct lvds_tv_sink;

/**
 * struct lvds_splitter_power - the transmitter's wires
 * @dev: the transmitter
 * @supplies: its supplies
 * @num_supplies: number of @supplies
 * @pins: its pins; NULL where the board has none
 * @supplied: we hold the supplies
 * @running: the links carry data
 * @ungated: no pin can stop them and the supplies were found on, so they may run
 *	whenever the CRTC does
 * @switchable: a supply may go off when we let go of it
 */
struct lvds_splitter_power {
	struct device *dev;
	struct regulator_bulk_data supplies[LVDS_SPLITTER_MAX_SUPPLIES];
	unsigned int num_supplies;
	struct gpio_desc *pins[LVDS_SPLITTER_NUM_PINS];
	bool supplied;
	bool running;
	bool ungated;
	bool switchable;
};

/**
 * struct lvds_splitter - a transmitter
 * @bridge: what DRM sees
 * @timings: the sampling edge, for sources that look for it there
 * @config: what the device tree says
 * @next_bridge: the panel's bridge
 * @panel: the panel, for lvds-splitter-panel.c alone
 * @sink: its sink or NULL, likewise
 * @lock: protects the members below
 * @power: the wires
 * @mapping: the mapping of the last start, or NULL if there was none
 * @mode: the mode of the last start
 */
struct lvds_splitter {
	struct drm_bridge bridge;
	struct drm_bridge_timings timings;
	struct lvds_splitter_config config;

	struct drm_bridge *next_bridge;
	struct drm_panel *panel;
	struct lvds_tv_sink *sink;

	struct mutex lock; /* against debugfs and shutdown */
	struct lvds_splitter_power power;
	const struct lvds_tv_mapping *mapping;
	struct drm_display_mode mode;
};

/* lvds-splitter-bridge.c */
extern const struct drm_bridge_funcs lvds_splitter_bridge_funcs;
void lvds_splitter_log_refusal(struct lvds_splitter *splitter,
			       const struct drm_display_mode *mode, const char *why);

/* lvds-splitter-debugfs.c */
int lvds_splitter_debugfs_add(struct lvds_splitter *splitter, struct dentry *directory);

/* lvds-splitter-panel.c */
int lvds_splitter_use_panel(struct lvds_splitter *splitter, struct drm_panel *panel);
bool lvds_splitter_panel_is_powered(struct lvds_splitter *splitter, bool prepared);
enum drm_mode_status lvds_splitter_panel_mode_valid(struct lvds_splitter *splitter,
						    const struct drm_display_mode *mode);
const struct lvds_tv_mapping *lvds_splitter_panel_mapping(struct lvds_splitter *splitter,
							  u32 bus_format);
bool lvds_splitter_prepares_panel(struct lvds_splitter *splitter);
void lvds_splitter_prepare_panel(struct lvds_splitter *splitter);
void lvds_splitter_panel_darken(struct lvds_splitter *splitter);
void lvds_splitter_stop_with_panel(struct lvds_splitter *splitter);
void lvds_splitter_stop_and_prepare_panel(struct lvds_splitter *splitter);

/* lvds-splitter-power.c */
int lvds_splitter_power_get(struct lvds_splitter_power *power, struct device *dev,
			    const struct lvds_splitter_chip *chip);
bool lvds_splitter_power_found_on(struct lvds_splitter_power *power);
bool lvds_splitter_power_has_straps(struct lvds_splitter_power *power, unsigned long straps);
int lvds_splitter_power_keep(struct lvds_splitter_power *power);
int lvds_splitter_power_strap(struct lvds_splitter_power *power, unsigned long straps);
int lvds_splitter_power_up(struct lvds_splitter_power *power, unsigned long straps);
int lvds_splitter_power_down(struct lvds_splitter_power *power);

#endif
