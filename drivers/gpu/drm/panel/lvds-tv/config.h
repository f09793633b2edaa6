/* SPDX-License-Identifier: GPL-2.0-only */
/* The configuration: a panel's descriptor, and what the device tree adds to it. */

#ifndef LVDS_TV_CONFIG_H
#define LVDS_TV_CONFIG_H

#include <drm/drm_connector.h>
#include <drm/lvds_tv_mapping.h>

#include "panels.h"
#include "plan.h"
#include "reason.h"
#include "sources.h"

struct device_node;

#define LVDS_TV_MAX_LINKS		4
#define LVDS_TV_MAX_NODE_TIMINGS	8
#define LVDS_TV_NUM_MARKS		4

/**
 * struct lvds_tv_graph - how the panel's ports are connected
 * @source: what is known of the source, or NULL
 * @ports: how many ports lead to it
 * @links: how many links those carry
 * @exchanged: port@0 has the even pixels, or the right half
 * @halves: each of two links carries one half of the line
 * @unmarked: one of the first two ports has no dual-lvds mark
 * @lone_mark: the only link is marked as one of two
 */
struct lvds_tv_graph {
	const struct lvds_tv_source *source;
	u8 ports;
	u8 links;
	bool exchanged;
	bool halves;
	bool unmarked;
	bool lone_mark;
};

/**
 * struct lvds_tv_node - what generic/ read from the panel's node
 * @modes: its timings as modes. The descriptor's copy then points here.
 * @ranges: their ranges, which are the limits of a panel that is not listed
 * @num_modes: number of @modes and of @ranges
 * @timings_left_out: how many of its timings were taken for other panels'
 * @mixed_bus_flags: a timing asks for other bus flags than the native one
 * @gives_min: BIT() of each span whose minimum comes from the node
 * @gives_max: the same for the maximum
 * @gives_source_delay: it has source-delay-ms. Even a value of 0 says that the
 *	source waits for prepare.
 */
struct lvds_tv_node {
	struct drm_display_mode modes[LVDS_TV_MAX_NODE_TIMINGS];
	struct lvds_tv_timing_range ranges[LVDS_TV_MAX_NODE_TIMINGS];
	unsigned int num_modes;
	unsigned int timings_left_out;
	bool mixed_bus_flags;
	u8 gives_min;
	u8 gives_max;
	bool gives_source_delay;
};

/**
 * struct lvds_tv_config - all that is fixed at probe
 * @name: the node's first compatible
 * @listed: the panel has a descriptor in panels.c
 * @desc: a copy of the descriptor, with the node's values in the place of its own
 * @mapping: what data-mapping chose
 * @bus_flags: DRM_BUS_FLAG_*, for the preferred mode
 * @orientation: what rotation says
 * @graph: how the ports are connected
 * @wiring: how the board powers and feeds the panel
 * @node: what generic/ read
 *
 * The one later change is to @wiring, when a splitter attaches.
 */
struct lvds_tv_config {
	const char *name;
	bool listed;
	struct lvds_tv_desc desc;
	const struct lvds_tv_mapping *mapping;
	u32 bus_flags;
	enum drm_panel_orientation orientation;
	struct lvds_tv_graph graph;
	struct lvds_tv_wiring wiring;
	struct lvds_tv_node node;
};

/* of.c */
extern const char *const lvds_tv_pin_names[LVDS_TV_NUM_PINS];
bool lvds_tv_of_has_pin(struct device_node *np, enum lvds_tv_pin pin);
bool lvds_tv_takes_mapping(const struct lvds_tv_desc *desc, enum lvds_tv_mapping_id id);
int lvds_tv_of_parse(struct device_node *np, const struct lvds_tv_desc *desc,
		     struct lvds_tv_config *config, struct lvds_tv_reason *why);

/* of-graph.c */
extern const char *const lvds_tv_mark_names[LVDS_TV_NUM_MARKS];
struct device_node *lvds_tv_of_source(struct device_node *np);
int lvds_tv_of_parse_links(struct device_node *np, struct lvds_tv_config *config,
			   struct lvds_tv_reason *why);

/* of-supply.c */
void lvds_tv_of_parse_supply(struct device_node *np, struct lvds_tv_regulator *regulator);
bool lvds_tv_of_shares_supply(struct device_node *panel, struct device_node *regulator);

#endif
