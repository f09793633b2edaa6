// SPDX-License-Identifier: GPL-2.0-only
/* Names in the log what the panel's node leaves out, and what it has that nothing acts on. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "node.h"

enum lvds_tv_node_kind {
	LVDS_TV_NODE_UNKNOWN,
	LVDS_TV_NODE_PANEL,
	LVDS_TV_NODE_TIMING,
	LVDS_TV_NODE_TIMINGS,
	LVDS_TV_NODE_SEQUENCE,
	LVDS_TV_NODE_PORTS,
	LVDS_TV_NODE_PORT,
	LVDS_TV_NODE_ENDPOINT,
};

/* Each kind of node that the driver reads, by its parent and its name. NULL is any name. */
static const struct {
	u8 parent;
	u8 kind;
	const char *name;
} lvds_tv_nodes[] = {
	{ LVDS_TV_NODE_PANEL, LVDS_TV_NODE_TIMING, "panel-timing" },
	{ LVDS_TV_NODE_PANEL, LVDS_TV_NODE_TIMINGS, "display-timings" },
	{ LVDS_TV_NODE_TIMINGS, LVDS_TV_NODE_TIMING, NULL },
	{ LVDS_TV_NODE_PANEL, LVDS_TV_NODE_SEQUENCE, "power-sequence" },
	{ LVDS_TV_NODE_PANEL, LVDS_TV_NODE_PORTS, "ports" },
	{ LVDS_TV_NODE_PANEL, LVDS_TV_NODE_PORT, "port" },
	{ LVDS_TV_NODE_PORTS, LVDS_TV_NODE_PORT, "port" },
	{ LVDS_TV_NODE_PORT, LVDS_TV_NODE_ENDPOINT, NULL },
};

static enum lvds_tv_node_kind lvds_tv_kind_of(struct device_node *np, enum lvds_tv_node_kind parent)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lvds_tv_nodes); i++)
		if (lvds_tv_nodes[i].parent == parent &&
		    (!lvds_tv_nodes[i].name || of_node_name_eq(np, lvds_tv_nodes[i].name)))
			return lvds_tv_nodes[i].kind;

	return LVDS_TV_NODE_UNKNOWN;
}

/* Properties that any node may have, for the driver core or a boot loader. */
static bool lvds_tv_is_for_the_core(const char *property)
{
	static const char *const names[] = {
		"compatible", "device_type", "label", "linux,phandle", "name", "phandle",
		"post-init-providers", "reg", "status",
	};
	static const char *const prefixes[] = {
		"#", "assigned-clock", "bootph-", "pinctrl-", "power-domain", "u-boot,",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(prefixes); i++)
		if (str_has_prefix(property, prefixes[i]))
			return true;

	return match_string(names, ARRAY_SIZE(names), property) >= 0;
}

static bool lvds_tv_is_a_pin(const char *property)
{
	unsigned int pin;

	for (pin = 0; pin < LVDS_TV_NUM_PINS; pin++) {
		size_t size = str_has_prefix(property, lvds_tv_pin_names[pin]);
		const char *suffix = property + size;

		if (size && (!strcmp(suffix, "-gpios") || !strcmp(suffix, "-gpio")))
			return true;
	}

	return false;
}

static bool lvds_tv_acts_on(enum lvds_tv_node_kind kind, const char *property)
{
	static const char *const polarities[] = {
		"de-active", "hsync-active", "pixelclk-active", "syncclk-active", "vsync-active",
	};

	switch (kind) {
	case LVDS_TV_NODE_PANEL:
		return lvds_tv_is_a_pin(property) || lvds_tv_of_reads(property);
	case LVDS_TV_NODE_TIMING:
		return match_string(lvds_tv_timing_properties, LVDS_TV_NUM_TIMING_PROPERTIES,
				    property) >= 0 ||
		       match_string(polarities, ARRAY_SIZE(polarities), property) >= 0;
	case LVDS_TV_NODE_TIMINGS:
		return !strcmp(property, "native-mode");
	case LVDS_TV_NODE_SEQUENCE:
		return match_string(lvds_tv_span_properties, LVDS_TV_NUM_SPANS, property) >= 0 ||
		       !strcmp(property, LVDS_TV_SOURCE_DELAY) ||
		       !strcmp(property, LVDS_TV_DATA_GAP);
	case LVDS_TV_NODE_PORT:
		return match_string(lvds_tv_mark_names, LVDS_TV_NUM_MARKS, property) >= 0;
	case LVDS_TV_NODE_ENDPOINT:
		return !strcmp(property, "remote-endpoint");
	default:
		return false;
	}
}

static void lvds_tv_name_unread(struct device *dev, struct device_node *np,
				enum lvds_tv_node_kind kind)
{
	struct device_node *child;
	struct property *property;

	for_each_property_of_node(np, property)
		if (!lvds_tv_acts_on(kind, property->name) &&
		    !lvds_tv_is_for_the_core(property->name))
			dev_warn(dev, "%s in %pOFP is not acted on: if it should be, check its spelling and place\n",
				 property->name, np);

	for_each_child_of_node(np, child) {
		enum lvds_tv_node_kind child_kind = lvds_tv_kind_of(child, kind);

		if (child_kind == LVDS_TV_NODE_UNKNOWN)
			dev_warn(dev, "%pOFP in %pOFP is not acted on: if it should be, check its spelling and place\n",
				 child, np);
		else
			lvds_tv_name_unread(dev, child, child_kind);
	}
}

static void lvds_tv_name_guesses(struct device *dev, const struct lvds_tv_config *config)
{
	struct lvds_tv_reason guessed = { };
	unsigned int span;

	for (span = 0; span < LVDS_TV_NUM_SPANS; span++)
		if (config->desc.assumed & BIT(span))
			lvds_tv_refuse(&guessed, " %s", lvds_tv_span_properties[span]);

	if (guessed.text[0])
		dev_warn(dev, "no descriptor for %s, so these are guesses:%s; give them in a power-sequence node, from the datasheet\n",
			 config->name, guessed.text);
}

void lvds_tv_generic_advise(struct device *dev, const struct lvds_tv_config *config)
{
	if (config->node.timings_left_out)
		dev_info(dev, "display-timings is taken for a table of panels: native-mode is used, and %u other timing(s) are left out\n",
			 config->node.timings_left_out);

	if (config->node.mixed_bus_flags)
		dev_warn(dev, "de-active and the clock edges are acted on only in the native mode: make them the same in all timings\n");

	if (!config->listed)
		lvds_tv_name_guesses(dev, config);

	lvds_tv_name_unread(dev, dev->of_node, LVDS_TV_NODE_PANEL);
}
