/* SPDX-License-Identifier: GPL-2.0-only */
/* One bound transmitter, and what the driver's files offer each other. */

#ifndef LVDS_SPLITTER_H
#define LVDS_SPLITTER_H

#include <linux/mutex.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_bridge.h>
#include <drm/lvds_tv_sink.h>

#include "split.h"

/**
 * struct lvds_splitter - a transmitter
 * @bridge: what DRM sees
 * @timings: the bus flags, for controllers that look for them there
 * @transmitter: what the panel sees
 * @dev: the device
 * @config: what the device tree says
 * @panel: the panel
 * @sink: what we can ask of the panel
 * @next_bridge: the panel's bridge
 * @pins: the pins; NULL where the board has none
 * @supplies: the supplies
 * @num_supplies: number of @supplies
 * @switchable: a supply may go off when we let go of it, while the panel's stays on
 * @supply_lock: protects @supplied. The panel may have us release the supplies, and
 *	cannot take @lock to do so, since we call the panel with that held.
 * @supplied: we hold the supplies
 * @lock: protects the members below, against debugfs and shutdown
 * @running: the links carry data
 * @mapping: the mapping of the last start, or NULL if DRM has never started us
 * @mode: the mode of the last start
 */
struct lvds_splitter {
	struct drm_bridge bridge;
	struct drm_bridge_timings timings;
	struct lvds_tv_transmitter transmitter;
	struct device *dev;
	struct lvds_splitter_config config;

	struct drm_panel *panel;
	struct lvds_tv_sink *sink;
	struct drm_bridge *next_bridge;

	struct gpio_desc *pins[LVDS_SPLITTER_NUM_PINS];
	struct regulator_bulk_data supplies[LVDS_SPLITTER_MAX_SUPPLIES];
	unsigned int num_supplies;
	bool switchable;

	struct mutex supply_lock; /* see above */
	bool supplied;

	struct mutex lock; /* see above */
	bool running;
	const struct lvds_tv_mapping *mapping;
	struct drm_display_mode mode;
};

/* Whether the panel has to be powered before the CRTC starts, and can be. */
static inline bool lvds_splitter_prepares_panel(const struct lvds_splitter *splitter)
{
	return splitter->transmitter.ungated && splitter->sink->funcs->prepare_early;
}

/* debugfs.c */
int lvds_splitter_debugfs_add(struct lvds_splitter *splitter, struct dentry *directory);

/* power.c */
int lvds_splitter_power_get(struct lvds_splitter *splitter);
void lvds_splitter_find_gate(struct lvds_splitter *splitter);
bool lvds_splitter_found_running(struct lvds_splitter *splitter);
bool lvds_splitter_has_straps(struct lvds_splitter *splitter, unsigned long straps);
int lvds_splitter_keep_running(struct lvds_splitter *splitter);
int lvds_splitter_supply_and_strap(struct lvds_splitter *splitter, unsigned long straps);
int lvds_splitter_power_up(struct lvds_splitter *splitter, unsigned long straps);
int lvds_splitter_power_down(struct lvds_splitter *splitter);

/* sequence.c */
int lvds_splitter_adopt(struct lvds_splitter *splitter);
void lvds_splitter_before_crtc(struct lvds_splitter *splitter);
void lvds_splitter_start(struct lvds_splitter *splitter, const struct drm_display_mode *mode,
			 u32 bus_format);
void lvds_splitter_stop(struct lvds_splitter *splitter);
void lvds_splitter_halt(struct lvds_splitter *splitter);

/* sink.c */
int lvds_splitter_use_panel(struct lvds_splitter *splitter, struct drm_panel *panel);
const struct lvds_tv_mapping *lvds_splitter_mapping(struct lvds_splitter *splitter,
						    u32 bus_format);
void lvds_splitter_log_refusal(struct lvds_splitter *splitter,
			       const struct drm_display_mode *mode, const char *why);
enum drm_mode_status lvds_splitter_judge_mode(struct lvds_splitter *splitter,
					      const struct drm_display_mode *mode);

#endif
