// SPDX-License-Identifier: GPL-2.0-only
/* Names in the log whatever the panel's node has that nothing acts on. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "panel-lvds-tv-config.h"

/* Whether a list of words has the name. A word that ends in * is a prefix. */
bool lvds_tv_list_has(const char *list, const char *name)
{
	while (*list) {
		size_t size = strcspn(list, " *");

		if (!strncmp(list, name, size) && (list[size] == '*' || !name[size]))
			return true;

		list += size;
		list += strspn(list, " *");
	}

	return false;
}

static bool lvds_tv_is_for_the_core(const char *name)
{
	return lvds_tv_list_has("#* compatible device_type label name reg status", name) ||
	       lvds_tv_list_has("bootph-* linux,phandle phandle u-boot,*", name) ||
	       lvds_tv_list_has("assigned-clock* pinctrl-* power-domain*", name) ||
	       !strcmp(name, "post-init-providers");
}

static bool lvds_tv_timing_reads(const char *name)
{
	return lvds_tv_list_has("de-active hsync-active vsync-active", name) ||
	       lvds_tv_list_has("pixelclk-active syncclk-active", name) ||
	       match_string(lvds_tv_timing_properties, LVDS_TV_NUM_TIMING_PROPERTIES, name) >= 0;
}

static bool lvds_tv_timings_reads(const char *name)
{
	return !strcmp(name, "native-mode");
}

static bool lvds_tv_sequence_reads(const char *name)
{
	return match_string(lvds_tv_span_properties, LVDS_TV_NUM_SPANS, name) >= 0 ||
	       lvds_tv_list_has(LVDS_TV_SOURCE_DELAY " " LVDS_TV_DATA_GAP, name);
}

static bool lvds_tv_port_reads(const char *name)
{
	return match_string(lvds_tv_mark_names, LVDS_TV_NUM_MARKS, name) >= 0;
}

static bool lvds_tv_endpoint_reads(const char *name)
{
	return !strcmp(name, "remote-endpoint");
}

enum lvds_tv_node { PANEL, TIMING, TIMINGS, SEQUENCE, PORTS, PORT, ENDPOINT };

/* Each kind of node that is read, by its parent and its name. NULL is any name. */
static const struct {
	u8 parent;
	u8 kind;
	const char *name;
	bool (*reads)(const char *property);
} lvds_tv_nodes[] = {
	{ PANEL, TIMING, "panel-timing", lvds_tv_timing_reads },
	{ PANEL, TIMINGS, "display-timings", lvds_tv_timings_reads },
	{ TIMINGS, TIMING, NULL, lvds_tv_timing_reads },
	{ PANEL, SEQUENCE, "power-sequence", lvds_tv_sequence_reads },
	{ PANEL, PORTS, "ports", lvds_tv_is_for_the_core },
	{ PANEL, PORT, "port", lvds_tv_port_reads },
	{ PORTS, PORT, "port", lvds_tv_port_reads },
	{ PORT, ENDPOINT, NULL, lvds_tv_endpoint_reads },
};

static void lvds_tv_name_unread(struct device *dev, struct device_node *np,
				enum lvds_tv_node kind, bool (*reads)(const char *property))
{
	struct device_node *child;
	struct property *property;
	unsigned int i;

	for_each_property_of_node(np, property)
		if (!reads(property->name) && !lvds_tv_is_for_the_core(property->name))
			dev_warn(dev, "%s in %pOFP is not acted on: if it should be, check its spelling and place\n",
				 property->name, np);

	for_each_child_of_node(np, child) {
		for (i = 0; i < ARRAY_SIZE(lvds_tv_nodes); i++)
			if (lvds_tv_nodes[i].parent == kind &&
			    (!lvds_tv_nodes[i].name ||
			     of_node_name_eq(child, lvds_tv_nodes[i].name)))
				break;

		if (i < ARRAY_SIZE(lvds_tv_nodes))
			lvds_tv_name_unread(dev, child, lvds_tv_nodes[i].kind,
					    lvds_tv_nodes[i].reads);
		else
			dev_warn(dev, "%pOFP in %pOFP is not acted on: if it should be, check its spelling and place\n",
				 child, np);
	}
}

void lvds_tv_of_name_unread(struct device *dev)
{
	lvds_tv_name_unread(dev, dev->of_node, PANEL, lvds_tv_of_reads);
}
