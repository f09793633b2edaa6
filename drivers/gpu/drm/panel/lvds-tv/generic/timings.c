// SPDX-License-Identifier: GPL-2.0-only
/* The panel-timing and display-timings nodes, and the mistakes that are common in them. */

#include <linux/math64.h>
#include <linux/of.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "../modes.h"
#include "node.h"

const char *const lvds_tv_timing_properties[LVDS_TV_NUM_TIMING_PROPERTIES] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
	"vactive", "vfront-porch", "vsync-len", "vback-porch",
};

/* The kernel's parser fails without saying which property is at fault. */
static int lvds_tv_check_complete(struct device_node *timing, struct lvds_tv_reason *why)
{
	unsigned int i;

	for (i = 0; i < LVDS_TV_NUM_TIMING_PROPERTIES; i++) {
		int size = 0;

		of_find_property(timing, lvds_tv_timing_properties[i], &size);
		if (size / sizeof(u32) != 1 && size / sizeof(u32) != 3)
			return lvds_tv_refuse(why,
					      "%pOFP: incomplete; it needs %s, as <value> or <min typ max>",
					      timing, lvds_tv_timing_properties[i]);
	}

	return 0;
}

/* The range of one axis's total. It is summed in 64 bits, as the tree can hold anything. */
static int lvds_tv_total(const char *name, const struct timing_entry *active,
			 const struct timing_entry *front,
			 const struct timing_entry *sync,
			 const struct timing_entry *back,
			 struct lvds_tv_range *total, struct lvds_tv_reason *why)
{
	u64 min = (u64)active->typ + front->min + sync->min + back->min;
	u64 typ = (u64)active->typ + front->typ + sync->typ + back->typ;
	u64 max = (u64)active->typ + front->max + sync->max + back->max;

	if (min > typ || typ > max)
		return lvds_tv_refuse(why,
				      "%stotal is <%llu %llu %llu>: write each range as <min typ max>",
				      name, min, typ, max);

	if (!active->typ || typ == active->typ || max > U16_MAX)
		return lvds_tv_refuse(why,
				      "%sactive is %u and %stotal %llu, allowed is 0 < active < total < 65536",
				      name, active->typ, name, max);

	*total = (struct lvds_tv_range) { min, max };

	return 0;
}

static int lvds_tv_clock_range(const struct timing_entry *hz,
			       struct lvds_tv_range *khz,
			       struct lvds_tv_reason *why)
{
	u32 typ = hz->typ / 1000;

	if (!hz->typ)
		return lvds_tv_refuse(why, "clock-frequency is 0: give the pixel clock in Hz");

	if (hz->typ < 1000000)
		return lvds_tv_refuse(why,
				      "clock-frequency is %u, which looks like %s, but must be in Hz: write <%u>",
				      hz->typ, typ ? "kHz" : "MHz",
				      hz->typ * (typ ? 1000 : 1000000));

	if (hz->min > hz->typ || hz->typ > hz->max)
		return lvds_tv_refuse(why,
				      "clock-frequency is <%u %u %u>: write each range as <min typ max>",
				      hz->min, hz->typ, hz->max);

	/* Assumed: a lone value has VESA DMT's tolerance of 0.5 %. */
	if (hz->min == hz->max)
		*khz = (struct lvds_tv_range) { typ - typ / 200, typ + typ / 200 };
	else
		*khz = (struct lvds_tv_range) { hz->min / 1000, hz->max / 1000 };
	khz->max = min(khz->max, U32_MAX / 1000);

	return 0;
}

static int lvds_tv_range_of(const struct display_timing *dt, struct lvds_tv_timing_range *range,
			    struct lvds_tv_reason *why)
{
	if (lvds_tv_clock_range(&dt->pixelclock, &range->clock_khz, why) ||
	    lvds_tv_total("h", &dt->hactive, &dt->hfront_porch, &dt->hsync_len,
			  &dt->hback_porch, &range->htotal, why) ||
	    lvds_tv_total("v", &dt->vactive, &dt->vfront_porch, &dt->vsync_len,
			  &dt->vback_porch, &range->vtotal, why))
		return -EINVAL;

	range->hactive = dt->hactive.typ;
	range->vactive = dt->vactive.typ;

	return 0;
}

/* Checks a timing against a listed panel's limits, or else against its own ranges. */
static int lvds_tv_check_timing(const struct lvds_tv_config *config, const struct videomode *vm,
				unsigned int index, struct lvds_tv_reason *why)
{
	const struct drm_display_mode *mode = &config->node.modes[index];
	struct lvds_tv_desc desc = config->desc;

	if (config->listed) {
		if (lvds_tv_check_mode(&desc, mode, why) != MODE_OK)
			return lvds_tv_suggest_timing(&desc, vm, why);
		return 0;
	}

	if (!index && lvds_tv_check_pixel_shape(&desc, vm, why))
		return -EINVAL;

	desc.ranges = &config->node.ranges[index];
	desc.num_ranges = 1;

	return lvds_tv_check_mode(&desc, mode, why) == MODE_OK ? 0 : -EINVAL;
}

/* Adds a timing as the node's next mode. The first is the preferred one. */
static int lvds_tv_add_timing(struct device_node *np, const struct display_timing *dt,
			      struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	struct lvds_tv_node *node = &config->node;
	unsigned int index = node->num_modes;
	struct videomode vm;
	u32 bus_flags;

	snprintf(why->text, sizeof(why->text), "%pOFP: ", np);

	if (lvds_tv_range_of(dt, &node->ranges[index], why))
		return -EINVAL;

	videomode_from_timing(dt, &vm);
	memset(&node->modes[index], 0, sizeof(node->modes[index]));
	drm_display_mode_from_videomode(&vm, &node->modes[index]);
	if (lvds_tv_check_timing(config, &vm, index, why))
		return -EINVAL;

	drm_bus_flags_from_videomode(&vm, &bus_flags);
	if (!index)
		config->bus_flags = bus_flags;
	else if (bus_flags != config->bus_flags)
		node->mixed_bus_flags = true;

	node->num_modes++;
	why->text[0] = '\0';

	return 0;
}

static int lvds_tv_check_timings(struct device_node *timings, struct lvds_tv_reason *why)
{
	struct device_node *child, *native = of_parse_phandle(timings, "native-mode", 0);
	bool named = of_property_present(timings, "native-mode");
	bool stray = named && (!native || native->parent != timings);
	int count = of_get_child_count(timings);

	of_node_put(native);

	if (!count || (count > LVDS_TV_MAX_NODE_TIMINGS && !named))
		return lvds_tv_refuse(why,
				      "display-timings has %d timings, allowed is 1 to %d: keep those that the panel needs, or name the fitted one with native-mode",
				      count, LVDS_TV_MAX_NODE_TIMINGS);

	if (stray)
		return lvds_tv_refuse(why,
				      "native-mode names none of the timings in display-timings: name one, or remove the property");

	for_each_child_of_node(timings, child) {
		if (lvds_tv_check_complete(child, why)) {
			of_node_put(child);
			return -EINVAL;
		}
	}

	return 0;
}

static bool lvds_tv_same_size(const struct display_timing *a, const struct display_timing *b)
{
	return a->hactive.typ == b->hactive.typ && a->vactive.typ == b->vactive.typ;
}

static bool lvds_tv_has_several_sizes(const struct display_timings *all)
{
	unsigned int i;

	for (i = 1; i < all->num_timings; i++)
		if (!lvds_tv_same_size(all->timings[0], all->timings[i]))
			return true;

	return false;
}

enum lvds_tv_choice {
	LVDS_TV_NATIVE,
	LVDS_TV_ALL_OTHERS,
	/* Those of the native size that the panel takes, while there is room */
	LVDS_TV_FITTING_OTHERS,
};

static int lvds_tv_add_timings(struct device_node *timings, const struct display_timings *all,
			       enum lvds_tv_choice choice, struct lvds_tv_config *config,
			       struct lvds_tv_reason *why)
{
	const struct display_timing *native = all->timings[all->native_mode];
	struct device_node *child;
	unsigned int i = 0;

	for_each_child_of_node(timings, child) {
		const struct display_timing *dt = i < all->num_timings ? all->timings[i++] : NULL;
		bool wanted = choice == LVDS_TV_NATIVE ? dt == native : dt != native;

		if (!dt || !wanted)
			continue;

		if (choice == LVDS_TV_FITTING_OTHERS) {
			if (config->node.num_modes < LVDS_TV_MAX_NODE_TIMINGS &&
			    lvds_tv_same_size(dt, native))
				lvds_tv_add_timing(child, dt, config, why);
		} else if (lvds_tv_add_timing(child, dt, config, why)) {
			of_node_put(child);
			return -EINVAL;
		}
	}

	return 0;
}

/*
 * Some boards list every panel that they may ship with, and name the fitted one
 * with native-mode. Such a list may be too long, or have timings that this panel
 * cannot take. The timings of the other panels are then left out.
 */
static int lvds_tv_add_other_timings(struct device_node *timings, const struct display_timings *all,
				     struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	struct lvds_tv_node *node = &config->node;

	if (all->num_timings <= LVDS_TV_MAX_NODE_TIMINGS) {
		if (!lvds_tv_add_timings(timings, all, LVDS_TV_ALL_OTHERS, config, why))
			return 0;
		if (!of_property_present(timings, "native-mode") || !lvds_tv_has_several_sizes(all))
			return -EINVAL;
	}

	node->num_modes = 1;
	node->mixed_bus_flags = false;
	lvds_tv_add_timings(timings, all, LVDS_TV_FITTING_OTHERS, config, why);
	node->timings_left_out = all->num_timings - node->num_modes;
	why->text[0] = '\0';

	return 0;
}

/* @single is the node's panel-timing, if it has that too. */
static int lvds_tv_of_parse_several(struct device_node *timings,
				    const struct display_timing *single,
				    struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	struct display_timings *all;
	int ret;

	ret = lvds_tv_check_timings(timings, why);
	if (ret)
		return ret;

	all = of_get_display_timings(timings->parent);
	if (!all)
		return -ENOMEM;

	if (single && memcmp(single, all->timings[all->native_mode], sizeof(*single)))
		ret = lvds_tv_refuse(why,
				     "panel-timing differs from the native mode of display-timings: make them agree, or remove one");
	if (!ret)
		ret = lvds_tv_add_timings(timings, all, LVDS_TV_NATIVE, config, why);
	if (!ret)
		ret = lvds_tv_add_other_timings(timings, all, config, why);

	display_timings_release(all);

	return ret;
}

static int lvds_tv_of_parse_nodes(struct device_node *single, struct device_node *several,
				  struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	struct display_timing dt;
	int ret;

	if (single) {
		ret = lvds_tv_check_complete(single, why);
		if (ret)
			return ret;

		ret = of_get_display_timing(single->parent, "panel-timing", &dt);
		if (ret)
			return ret;
	}

	if (several)
		return lvds_tv_of_parse_several(several, single ? &dt : NULL, config, why);

	return lvds_tv_add_timing(single, &dt, config, why);
}

/*
 * The node's timings replace a listed panel's modes, and are not added to them. A
 * board that has its own timing usually cannot make the descriptor's clocks.
 */
static void lvds_tv_use_node_modes(struct lvds_tv_config *config)
{
	config->desc.modes = config->node.modes;
	config->desc.num_modes = config->node.num_modes;

	if (!config->listed) {
		config->desc.ranges = config->node.ranges;
		config->desc.num_ranges = config->node.num_modes;
	}
}

int lvds_tv_of_parse_timings(struct device_node *np, struct lvds_tv_config *config,
			     struct lvds_tv_reason *why)
{
	struct device_node *single = of_get_child_by_name(np, "panel-timing");
	struct device_node *several = of_get_child_by_name(np, "display-timings");
	int ret = 0;

	if (single || several) {
		ret = lvds_tv_of_parse_nodes(single, several, config, why);
		lvds_tv_use_node_modes(config);
	} else if (!config->listed) {
		ret = lvds_tv_refuse(why,
				     "panel-timing: missing; it needs clock-frequency, hactive, vactive, and for h and v a front-porch, sync-len and back-porch");
	}

	of_node_put(several);
	of_node_put(single);

	return ret;
}
