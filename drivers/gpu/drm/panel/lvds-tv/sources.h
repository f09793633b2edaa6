/* SPDX-License-Identifier: GPL-2.0-only */
/* A source is the device that drives the panel's LVDS links. */

#ifndef LVDS_TV_SOURCES_H
#define LVDS_TV_SOURCES_H

#include <linux/bits.h>
#include <linux/types.h>

struct device_node;

/**
 * enum lvds_tv_source_trait - what a source does
 * @LVDS_TV_SOURCE_IN_PARENT: its ports are in a child node for each channel, so
 *	its compatible and properties are in the parent of the node that we see
 * @LVDS_TV_SOURCE_ONE_PORT: a single port carries two links
 * @LVDS_TV_SOURCE_TWO_NODES: two links may come from two nodes
 * @LVDS_TV_SOURCE_NEEDS_MARKS: it sends two links only if the panel's ports have
 *	the dual-lvds-*-pixels marks
 * @LVDS_TV_SOURCE_SWAPS: it swaps its links if those marks are exchanged
 * @LVDS_TV_SOURCE_HALVES: it can send a left and a right half
 * @LVDS_TV_SOURCE_MIRRORS: it acts on data-mirror
 * @LVDS_TV_SOURCE_EARLY: its data runs whenever the CRTC does, which is before
 *	the panel is prepared and after it is unprepared
 * @LVDS_TV_SOURCE_SUPPLY_GATES: it is not early if its supply has a switch of its own
 * @LVDS_TV_SOURCE_NEEDS_PATCH: unless its driver is patched, it sends LVDS only
 *	to a panel that is compatible with panel-lvds, and is then early
 * @LVDS_TV_SOURCE_WANTS_MARKS: without the marks it swaps two links, or sends the
 *	same pixels on both. A board may rely on that, so it is not refused.
 * @LVDS_TV_SOURCE_DROPS_BITS: it sends a 30-bit mapping as 24 bits, and does not say so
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
	LVDS_TV_SOURCE_SUPPLY_GATES = BIT(8),
	LVDS_TV_SOURCE_NEEDS_PATCH = BIT(9),
	LVDS_TV_SOURCE_WANTS_MARKS = BIT(10),
	LVDS_TV_SOURCE_DROPS_BITS = BIT(11),
};

/**
 * struct lvds_tv_source - what is known of a source
 * @compatible: a compatible of its node, or NULL for any
 * @property: a property that its node has, or NULL
 * @traits: mask of &enum lvds_tv_source_trait
 * @link_mhz: the fastest clock that its driver allows on a link, or 0
 * @value: the string that @property has, or NULL for any value
 */
struct lvds_tv_source {
	const char *compatible;
	const char *property;
	u16 traits;
	u8 link_mhz;
	const char *value;
};

/* An unknown source is NULL. It neither has a trait nor lacks it. */
static inline bool lvds_tv_source_has(const struct lvds_tv_source *source, unsigned int trait)
{
	return source && source->traits & trait;
}

static inline bool lvds_tv_source_lacks(const struct lvds_tv_source *source, unsigned int trait)
{
	return source && !(source->traits & trait);
}

const struct lvds_tv_source *lvds_tv_find_source(struct device_node *np);

#endif
