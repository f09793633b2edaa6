/* SPDX-License-Identifier: GPL-2.0-only */
/* A descriptor, resolved against one board's device tree. */

#ifndef PANEL_LVDS_TV_CONFIG_H
#define PANEL_LVDS_TV_CONFIG_H

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "panel-lvds-tv-model.h"
#include "panel-lvds-tv-sequence.h"

struct device;
struct device_node;

/* How many timings a node may have. */
#define LVDS_TV_MAX_MODES		8
#define LVDS_TV_NUM_MARKS		4
#define LVDS_TV_NUM_TIMING_PROPERTIES	9

/* Why something was refused, and how to mend it. Starts out zeroed. */
struct lvds_tv_reason {
	char text[320];
};

/**
 * enum lvds_tv_source_trait - what a source does
 * @LVDS_TV_SOURCE_IN_PARENT: its ports are in a child node for each channel
 * @LVDS_TV_SOURCE_ONE_PORT: a single port carries two links
 * @LVDS_TV_SOURCE_TWO_NODES: two links may come from two nodes
 * @LVDS_TV_SOURCE_NEEDS_MARKS: it sends two links only to marked ports
 * @LVDS_TV_SOURCE_SWAPS: it sends either link the pixels that the marks ask for
 * @LVDS_TV_SOURCE_HALVES: it can send a left and a right half
 * @LVDS_TV_SOURCE_MIRRORS: it acts on data-mirror
 * @LVDS_TV_SOURCE_EARLY: its data runs whenever the CRTC does
 * @LVDS_TV_SOURCE_PICKY: unless it is patched, it sends LVDS only to a panel that
 *	is compatible with panel-lvds, and then is early
 */
enum lvds_tv_source_trait {
	LVDS_TV_SOURCE_IN_PARENT = BIT(0),
	LVDS_TV_SOURCE_ONE_PORT = BIT(1),
	LVDS_TV_SOURCE_TWO_NODES = BIT(2),
	LVDS_TV_SOURCE_NEEDS_MARKS = BIT(3),
	LVDS_TV_SOURCE_SWAPS = BIT(4),
	LVDS_TV_SOURCE_HALVES = BIT(5),
	LVDS_TV_SOURCE_MIRRORS = BIT(6),
	LVDS_TV_SOURCE_EARLY = BIT(7),
	LVDS_TV_SOURCE_PICKY = BIT(8),
};

/**
 * struct lvds_tv_source - what is known of a source
 * @compatible: a compatible of its node, or NULL for any
 * @property: a property that its node has, or NULL
 * @traits: mask of &enum lvds_tv_source_trait
 * @link_mhz: the fastest clock that its driver allows a link, or 0
 * @value: the string that @property has, or NULL for any value
 */
struct lvds_tv_source {
	const char *compatible;
	const char *property;
	u16 traits;
	u8 link_mhz;
	const char *value;
};

/* A source of which nothing is known neither has a trait nor lacks it. */
static inline bool lvds_tv_source_has(const struct lvds_tv_source *source, unsigned int trait)
{
	return source && source->traits & trait;
}

static inline bool lvds_tv_source_lacks(const struct lvds_tv_source *source, unsigned int trait)
{
	return source && !(source->traits & trait);
}

/**
 * struct lvds_tv_graph - how the panel is connected
 * @source: what is known of the source, or NULL
 * @ports: how many ports lead to it
 * @links: how many links those carry
 * @exchanged: port@0 has the even pixels, or the right half
 * @halves: the two links carry a half of each line
 * @lone_mark: the only link is marked as one of two
 */
struct lvds_tv_graph {
	const struct lvds_tv_source *source;
	u8 ports;
	u8 links;
	bool exchanged;
	bool halves;
	bool lone_mark;
};

/**
 * struct lvds_tv_config - everything that is fixed at probe, or at a power-up
 * @name: the node's first compatible
 * @listed: the panel has a descriptor of its own
 * @model: the descriptor, with what it leaves open filled in from the tree
 * @windows: the limits of each timing, for a panel with no descriptor
 * @min_from_node: mask of the spans whose minimum the node gave
 * @max_from_node: the same for the maximum
 * @graph: how the panel is connected
 * @mapping: what data-mapping chose
 * @stereo: what the 3D pins chose at the last power-up
 * @modes: the modes to offer, the preferred one first
 * @num_modes: number of @modes
 * @bus_flags: DRM_BUS_FLAG_*, from the preferred mode
 * @mixed_bus_flags: another timing asks for other flags
 * @orientation: what rotation says
 * @wiring: how the board powers and feeds the panel
 * @source_waits: the node says that the source starts after prepare
 */
struct lvds_tv_config {
	const char *name;
	bool listed;
	struct lvds_tv_model model;
	struct lvds_tv_window windows[LVDS_TV_MAX_MODES];
	u8 min_from_node;
	u8 max_from_node;
	struct lvds_tv_graph graph;
	const struct lvds_tv_mapping *mapping;
	enum lvds_tv_stereo stereo;
	struct drm_display_mode modes[LVDS_TV_MAX_MODES];
	unsigned int num_modes;
	u32 bus_flags;
	bool mixed_bus_flags;
	enum drm_panel_orientation orientation;
	struct lvds_tv_wiring wiring;
	bool source_waits;
};

/* panel-lvds-tv-timing.c */
__printf(2, 3)
int lvds_tv_refuse(struct lvds_tv_reason *why, const char *fmt, ...);
void lvds_tv_fill_mode(const struct lvds_tv_limits *limits,
		       const struct lvds_tv_mode *totals,
		       struct drm_display_mode *mode);
u32 lvds_tv_frame_us(const struct drm_display_mode *mode);
enum drm_mode_status lvds_tv_check_mode(const struct lvds_tv_limits *limits,
					const struct drm_display_mode *mode,
					struct lvds_tv_reason *why);

/* panel-lvds-tv-of.c */
extern const char *const lvds_tv_pin_names[LVDS_TV_NUM_PINS];
int lvds_tv_of_parse(struct device_node *np, const struct lvds_tv_model *model,
		     struct lvds_tv_config *config, struct lvds_tv_reason *why);
void lvds_tv_of_parse_supply(struct device_node *np, struct lvds_tv_wiring *wiring);
bool lvds_tv_of_reads(const char *property);
bool lvds_tv_of_has_pin(struct device_node *np, enum lvds_tv_pin pin);
bool lvds_tv_pin_level(const struct lvds_tv_config *config, enum lvds_tv_pin pin,
		       unsigned int line);

/* panel-lvds-tv-of-graph.c */
extern const char *const lvds_tv_mark_names[LVDS_TV_NUM_MARKS];
int lvds_tv_of_parse_links(struct device_node *np, struct lvds_tv_config *config,
			   struct lvds_tv_reason *why);

/* panel-lvds-tv-of-sequence.c */
#define LVDS_TV_SOURCE_DELAY	"source-delay-ms"
#define LVDS_TV_DATA_GAP	"data-gap-ms"
extern const char *const lvds_tv_span_properties[LVDS_TV_NUM_SPANS];
int lvds_tv_of_read_span(struct device_node *np, const char *name, int fewest, int most,
			 struct lvds_tv_range *us, struct lvds_tv_reason *why);
void lvds_tv_replace_span(struct lvds_tv_config *config, enum lvds_tv_span span,
			  struct lvds_tv_range given);
int lvds_tv_of_parse_sequence(struct device_node *np, struct lvds_tv_config *config,
			      struct lvds_tv_reason *why);

/* panel-lvds-tv-of-timing.c */
extern const char *const lvds_tv_timing_properties[LVDS_TV_NUM_TIMING_PROPERTIES];
int lvds_tv_of_parse_timing(struct device_node *np, struct lvds_tv_config *config,
			    struct lvds_tv_reason *why);

/* panel-lvds-tv-of-unread.c */
bool lvds_tv_list_has(const char *list, const char *name);
void lvds_tv_of_name_unread(struct device *dev);

/* panel-lvds-tv-sources.c */
const struct lvds_tv_source *lvds_tv_find_source(struct device_node *np);

#endif
