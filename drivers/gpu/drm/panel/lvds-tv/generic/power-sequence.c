// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power-sequence node. It replaces what a descriptor only assumes, and may
 * tighten what a datasheet gives.
 */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/time64.h>

#include "../modes.h"
#include "node.h"

#define LVDS_TV_LONGEST_SPAN_MS	10000
/* Datasheets allow a supply tens of milliseconds to rise. */
#define LVDS_TV_LONGEST_RISE_MS	1000
/* For source-delay-ms and data-gap-ms. The slowest known source takes a quarter of it. */
#define LVDS_TV_LONGEST_DELAY_MS	1000
/* An off time or a wait for the backlight below this was given in seconds. */
#define LVDS_TV_SHORTEST_SLOW_MS	10

const char *const lvds_tv_span_properties[LVDS_TV_NUM_SPANS] = {
	[LVDS_TV_SUPPLY_TO_DATA] = "supply-to-data-ms",
	[LVDS_TV_DATA_TO_BACKLIGHT] = "data-to-backlight-ms",
	[LVDS_TV_BACKLIGHT_TO_DATA_OFF] = "backlight-to-data-off-ms",
	[LVDS_TV_DATA_OFF_TO_SUPPLY_OFF] = "data-off-to-supply-off-ms",
	[LVDS_TV_OFF_TIME] = "off-time-ms",
	[LVDS_TV_SUPPLY_RISE] = "supply-rise-ms",
};

/**
 * lvds_tv_of_read_span - read a property in milliseconds
 * @np: the node, which has the property
 * @name: the property
 * @fewest: the fewest cells: 1, or 2 if it must have a maximum
 * @most: the most cells: 1, or 2 if it may have a maximum
 * @us: gets the value, in microseconds
 * @why: gets the reason for a failure
 *
 * Return: 0, or -EINVAL.
 */
int lvds_tv_of_read_span(struct device_node *np, const char *name, int fewest, int most,
			 struct lvds_tv_range *us, struct lvds_tv_reason *why)
{
	static const char *const forms[] = { "<min>", "<min> or <min max>", "<min max>" };
	u32 longest, ms[2] = { };
	int cells, size = 0;

	of_find_property(np, name, &size);
	cells = size / sizeof(u32);
	if (size % sizeof(u32) || cells < fewest || cells > most)
		return lvds_tv_refuse(why, "%s has %d cell(s): write %s, in ms", name, cells,
				      forms[fewest + most - 2]);

	of_property_read_u32_array(np, name, ms, cells);
	longest = max(ms[0], ms[1]);
	if (longest > LVDS_TV_LONGEST_SPAN_MS)
		return lvds_tv_refuse(why,
				      "%s has %u, but no span may exceed %u ms; if that is in microseconds, write %u",
				      name, longest, LVDS_TV_LONGEST_SPAN_MS,
				      (longest - 1) / 1000 + 1);

	if (cells == 2 && ms[0] > ms[1])
		return lvds_tv_refuse(why,
				      "%s is <%u %u>, a minimum above its maximum: write <min max>",
				      name, ms[0], ms[1]);

	if (cells == 2 && !ms[1])
		return lvds_tv_refuse(why,
				      "%s has a maximum of 0, which cannot be kept: write at least 1",
				      name);

	*us = (struct lvds_tv_range) { ms[0] * USEC_PER_MSEC, ms[1] * USEC_PER_MSEC };

	return 0;
}

static int lvds_tv_check_unit(enum lvds_tv_span span, const struct lvds_tv_range *us,
			      struct lvds_tv_reason *why)
{
	bool slow = span == LVDS_TV_OFF_TIME || span == LVDS_TV_DATA_TO_BACKLIGHT;
	const char *name = lvds_tv_span_properties[span];
	u32 min_ms = us->min / 1000, max_ms = us->max / 1000;

	if (slow && min_ms && min_ms < LVDS_TV_SHORTEST_SLOW_MS)
		return lvds_tv_refuse(why,
				      "%s is %u, which looks like seconds: write <%u>, or <%u> if it is in ms",
				      name, min_ms, us->min, LVDS_TV_SHORTEST_SLOW_MS);

	if (span == LVDS_TV_SUPPLY_RISE && max_ms > LVDS_TV_LONGEST_RISE_MS)
		return lvds_tv_refuse(why,
				      "%s is <%u %u>, which looks like microseconds: write <%u %u>",
				      name, min_ms, max_ms, min_ms / 1000,
				      DIV_ROUND_UP(max_ms, 1000));

	return 0;
}

/* The widest that the node may make a span that a datasheet gives. */
static struct lvds_tv_range lvds_tv_widest(const struct lvds_tv_config *config,
					   enum lvds_tv_span span)
{
	const struct lvds_tv_delays *delays = &config->desc.delay;
	struct lvds_tv_range widest = delays->span[span];
	unsigned int i;

	/* The supply's node has already said that the board is slower than allowed. */
	if (span == LVDS_TV_SUPPLY_RISE)
		widest.max = max(widest.max, config->wiring.supply.ramp_us);

	if (span == LVDS_TV_SUPPLY_TO_DATA)
		for (i = 0; i < config->desc.num_modes; i++)
			widest.max = max(widest.max, delays->max_frames_to_data *
						     lvds_tv_frame_us(&config->desc.modes[i]));

	return widest;
}

static int lvds_tv_tighten(struct lvds_tv_config *config, enum lvds_tv_span span,
			   struct lvds_tv_range given, struct lvds_tv_reason *why)
{
	struct lvds_tv_range *limits = &config->desc.delay.span[span];
	struct lvds_tv_range widest = lvds_tv_widest(config, span);

	/* The node has whole milliseconds, so its 0 stands for a datasheet's 0.5. */
	if (given.min < rounddown(widest.min, 1000) ||
	    (widest.max && max(given.min, given.max) > widest.max)) {
		lvds_tv_refuse(why, "%s is outside the datasheet of %s, which has at least %u us",
			       lvds_tv_span_properties[span], config->name, widest.min);
		if (widest.max)
			lvds_tv_refuse(why, " and at most %u", widest.max);
		return lvds_tv_refuse(why, ": keep within that, or remove the property");
	}

	if (given.min >= limits->min) {
		limits->min = given.min;
		config->node.gives_min |= BIT(span);
	}
	if (given.max) {
		limits->max = given.max;
		config->node.gives_max |= BIT(span);
	}

	return 0;
}

/* Puts the node's limits in the place of assumed ones. */
void lvds_tv_replace_span(struct lvds_tv_config *config, enum lvds_tv_span span,
			  struct lvds_tv_range given)
{
	config->desc.delay.span[span] = given;
	config->desc.assumed &= ~BIT(span);
	config->node.gives_min |= BIT(span);
	config->node.gives_max |= BIT(span);
}

static int lvds_tv_of_parse_span(struct device_node *np, struct lvds_tv_config *config,
				 enum lvds_tv_span span, struct lvds_tv_reason *why)
{
	u32 least_us = config->desc.delay.certain_data_to_backlight;
	/* The rise needs both ends. A panel may be off for any time, so that has no maximum. */
	int fewest = span == LVDS_TV_SUPPLY_RISE ? 2 : 1;
	int most = span == LVDS_TV_OFF_TIME ? 1 : 2;
	struct lvds_tv_range given;
	int ret;

	ret = lvds_tv_of_read_span(np, lvds_tv_span_properties[span], fewest, most, &given, why);
	if (ret)
		return ret;

	ret = lvds_tv_check_unit(span, &given, why);
	if (ret)
		return ret;

	if (!(config->desc.assumed & BIT(span)))
		return lvds_tv_tighten(config, span, given, why);

	if (span == LVDS_TV_DATA_TO_BACKLIGHT && given.min < least_us)
		return lvds_tv_refuse(why,
				      "%s is outside the datasheet of %s: write at least %u",
				      lvds_tv_span_properties[span], config->name, least_us / 1000);

	lvds_tv_replace_span(config, span, given);

	return 0;
}

/* Reads an optional property that has a single value, of at most a second. */
static int lvds_tv_of_read_delay(struct device_node *np, const char *name, bool *given,
				 u32 *value_us, struct lvds_tv_reason *why)
{
	struct lvds_tv_range us;
	int ret;

	*given = of_property_present(np, name);
	if (!*given)
		return 0;

	ret = lvds_tv_of_read_span(np, name, 1, 1, &us, why);
	if (ret)
		return ret;

	if (us.min > LVDS_TV_LONGEST_DELAY_MS * USEC_PER_MSEC)
		return lvds_tv_refuse(why, "%s is %u, which looks like microseconds: write <%u>",
				      name, us.min / 1000, us.min / 1000000);

	*value_us = us.min;

	return 0;
}

int lvds_tv_of_parse_sequence(struct device_node *np, struct lvds_tv_config *config,
			      struct lvds_tv_reason *why)
{
	struct device_node *node = of_get_child_by_name(np, "power-sequence");
	struct lvds_tv_wiring *wiring = &config->wiring;
	int span, ret = 0;

	if (!node)
		return 0;

	for (span = 0; span < LVDS_TV_NUM_SPANS && !ret; span++)
		if (of_property_present(node, lvds_tv_span_properties[span]))
			ret = lvds_tv_of_parse_span(node, config, span, why);

	if (!ret)
		ret = lvds_tv_of_read_delay(node, LVDS_TV_SOURCE_DELAY,
					    &config->node.gives_source_delay,
					    &wiring->source_delay_us, why);
	if (!ret)
		ret = lvds_tv_of_read_delay(node, LVDS_TV_DATA_GAP, &wiring->gap_given,
					    &wiring->gap_us, why);

	of_node_put(node);

	return ret;
}
