// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a panel's node as Rockchip's kernel and U-Boot spell it. Mainline has no
 * binding for these properties, so this file is not in the patch series.
 */

#include <linux/of.h>
#include <linux/string.h>

#include <drm/drm_of.h>

#include <kunit/visibility.h>

#include "../gpu/drm/panel/lvds-tv/generic/node.h"
#include "rockchip-logo.h"
#include "vendor-delays.h"
#include "wrapped.h"

bool lvds_tv_of_reads(const char *property)
{
	return lvds_tv_mainline_reads(property) || !strcmp(property, "bus-format") ||
	       match_string(vendor_delay_names, NUM_DELAYS, property) >= 0;
}

/* Leaves the descriptor only the mapping that bus-format names, which then needs no name. */
static int vendor_parse_bus_format(struct device_node *np, struct lvds_tv_desc *desc,
				   struct lvds_tv_reason *why)
{
	unsigned int id, named;
	u32 format = 0;

	if (!of_property_present(np, "bus-format"))
		return 0;

	if (of_property_count_u32_elems(np, "bus-format") == 1)
		of_property_read_u32(np, "bus-format", &format);

	id = lvds_tv_mapping_id(format);
	if (!lvds_tv_takes_mapping(desc, id)) {
		lvds_tv_refuse(why, "bus-format is %#x or malformed; write one of:", format);
		for (id = 0; id < LVDS_TV_NUM_MAPPINGS; id++)
			if (lvds_tv_takes_mapping(desc, id))
				lvds_tv_refuse(why, " <%#x> for %s",
					       lvds_tv_mapping(id)->bus_format,
					       lvds_tv_mapping(id)->name);
		return -EINVAL;
	}

	if (!of_property_present(np, "data-mapping")) {
		desc->bus_formats = &lvds_tv_mapping(id)->bus_format;
		desc->num_bus_formats = 1;
		return 0;
	}

	named = lvds_tv_mapping_id(drm_of_lvds_get_data_mapping(np));
	if (named != id && named < LVDS_TV_NUM_MAPPINGS)
		return lvds_tv_refuse(why,
				      "bus-format means \"%s\", but data-mapping is \"%s\": make them agree, or remove one",
				      lvds_tv_mapping(id)->name, lvds_tv_mapping(named)->name);

	return 0;
}

/*
 * A delay is a board's minimum. It replaces the guess for a panel with no
 * descriptor, and otherwise only lengthens a span. @given_us is as the vendor
 * counts, which may include the supply's rise; @min_us is as we do.
 */
static int vendor_apply_delay(struct lvds_tv_config *config, enum lvds_tv_span span,
			      const char *name, u32 given_us, u32 min_us,
			      struct lvds_tv_reason *why)
{
	struct lvds_tv_range *spans = config->desc.delay.span;
	u32 longest_us = max(spans[span].min, spans[span].max);

	if (span == LVDS_TV_SUPPLY_TO_DATA)
		longest_us += spans[LVDS_TV_SUPPLY_RISE].max;

	if (config->node.gives_min & BIT(span) &&
	    (given_us < spans[span].min || given_us > longest_us)) {
		lvds_tv_refuse(why, "%s makes %u ms, but %s in power-sequence means %u", name,
			       given_us / 1000, lvds_tv_span_properties[span],
			       spans[span].min / 1000);
		if (longest_us > spans[span].min)
			lvds_tv_refuse(why, " to %u", longest_us / 1000);
		return lvds_tv_refuse(why, ": make them agree, or remove one");
	}

	if (!config->listed && config->desc.assumed & BIT(span)) {
		lvds_tv_replace_span(config, span, (struct lvds_tv_range) { min_us });
	} else if (min_us > spans[span].min) {
		spans[span].min = min_us;
		config->node.gives_min |= BIT(span);
	}

	return 0;
}

/*
 * The vendor's driver switches the supply and the enable pin at once, and counts
 * from there. We count from the end of the rise, which is when we set that pin.
 */
static int vendor_apply_start(struct device_node *np, struct lvds_tv_config *config,
			      const char *name, const u32 *us, struct lvds_tv_reason *why)
{
	struct lvds_tv_wiring *wiring = &config->wiring;
	u32 in_reset_us = us[PREPARE] + us[RESET];

	if (!lvds_tv_of_has_pin(np, LVDS_TV_PIN_ENABLE))
		in_reset_us -= min(us[PREPARE], config->desc.delay.supply_rise.max);

	if (lvds_tv_of_has_pin(np, LVDS_TV_PIN_RESET)) {
		wiring->in_reset_us = max(wiring->in_reset_us, in_reset_us);
		wiring->after_reset_us = us[INIT];
	}

	return vendor_apply_delay(config, LVDS_TV_SUPPLY_TO_DATA, name,
				  us[PREPARE] + us[RESET] + us[INIT], in_reset_us + us[INIT], why);
}

/* A span for which the node has no delay keeps its limits, since those are at least 0. */
static int vendor_parse_delays(struct device_node *np, struct lvds_tv_config *config,
			       struct lvds_tv_reason *why)
{
	static const enum lvds_tv_span spans[NUM_DELAYS] = {
		[ENABLE] = LVDS_TV_DATA_TO_BACKLIGHT,
		[DISABLE] = LVDS_TV_BACKLIGHT_TO_DATA_OFF,
		[UNPREPARE] = LVDS_TV_OFF_TIME,
	};
	const char *start = NULL;
	u32 us[NUM_DELAYS] = { };
	int i, ret;

	for (i = 0; i < NUM_DELAYS; i++) {
		const char *name = vendor_delay_names[i];
		struct lvds_tv_range given;

		if (!of_property_present(np, name))
			continue;

		ret = lvds_tv_of_read_span(np, name, 1, 1, &given, why);
		if (ret)
			return ret;

		us[i] = given.min;
		if (i <= INIT) {
			start = start ? "the sum of prepare-, reset- and init-delay-ms" : name;
			continue;
		}

		ret = vendor_apply_delay(config, spans[i], name, us[i], us[i], why);
		if (ret)
			return ret;
	}

	return start ? vendor_apply_start(np, config, start, us, why) : 0;
}

int lvds_tv_of_parse(struct device_node *np, const struct lvds_tv_desc *desc,
		     struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	struct lvds_tv_desc narrowed = *desc;
	int ret;

	/* To pass over this one would send data to a panel that has no power. */
	if (of_property_present(np, "power-invert"))
		return lvds_tv_refuse(why,
				      "power-invert is not supported: remove it, and give the regulator's GPIO the right polarity");

	ret = rockchip_check_logo(np, why);
	if (ret)
		return ret;

	ret = vendor_parse_bus_format(np, &narrowed, why);
	if (ret)
		return ret;

	ret = lvds_tv_mainline_parse(np, &narrowed, config, why);
	if (ret)
		return ret;

	return vendor_parse_delays(np, config, why);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_of_parse);
