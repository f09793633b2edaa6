/* SPDX-License-Identifier: GPL-2.0-only */
/* A descriptor, resolved against one board's device tree. */

#ifndef PANEL_LVDS_TV_CONFIG_H
#define PANEL_LVDS_TV_CONFIG_H

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "panel-lvds-tv-model.h"
#include "panel-lvds-tv-sequence.h"

struct device_node;

/* Why something was refused, and how to mend it. Starts out zeroed. */
struct lvds_tv_reason {
	char text[320];
};

/**
 * struct lvds_tv_config - everything that is fixed at probe
 * @name: the node's first compatible
 * @listed: the panel has a descriptor of its own
 * @model: the descriptor, with what it leaves open filled in from the tree
 * @mapping: what data-mapping chose
 * @modes: the modes to offer, the preferred one first
 * @num_modes: number of @modes
 * @bus_flags: DRM_BUS_FLAG_*
 * @orientation: what rotation says
 * @wiring: how the board powers the panel
 */
struct lvds_tv_config {
	const char *name;
	bool listed;
	struct lvds_tv_model model;
	const struct lvds_tv_mapping *mapping;
	struct drm_display_mode modes[LVDS_TV_MAX_MODES];
	unsigned int num_modes;
	u32 bus_flags;
	enum drm_panel_orientation orientation;
	struct lvds_tv_wiring wiring;
};

/* panel-lvds-tv-timing.c */
__printf(2, 3)
int lvds_tv_refuse(struct lvds_tv_reason *why, const char *fmt, ...);
void lvds_tv_fill_mode(const struct lvds_tv_limits *limits,
		       const struct lvds_tv_mode *totals,
		       struct drm_display_mode *mode);
enum drm_mode_status lvds_tv_check_mode(const struct lvds_tv_limits *limits,
					const struct drm_display_mode *mode,
					struct lvds_tv_reason *why);

/* panel-lvds-tv-of.c */
extern const char *const lvds_tv_pin_names[LVDS_TV_NUM_PINS];
int lvds_tv_of_parse(struct device_node *np, const struct lvds_tv_model *model,
		     struct lvds_tv_config *config, struct lvds_tv_reason *why);
bool lvds_tv_pin_level(const struct lvds_tv_config *config, enum lvds_tv_pin pin);

/* panel-lvds-tv-of-graph.c */
int lvds_tv_of_parse_links(struct device_node *np, struct lvds_tv_config *config,
			   struct lvds_tv_reason *why);

/* panel-lvds-tv-of-timing.c */
int lvds_tv_of_parse_timing(struct device_node *np, struct lvds_tv_config *config,
			    struct lvds_tv_reason *why);

#endif
