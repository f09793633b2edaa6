// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a regulator's node declares. The consumer API does not tell a regulator's
 * ramp or off time. Nor does the time that regulator_enable() takes, since that
 * may include a wait before the ramp began.
 */

#include <linux/of.h>

#include "config.h"

/* More than this can only be a loop. */
#define LVDS_TV_MAX_PARENTS	8

/* Drops the reference to a regulator's node, and returns one to its parent's. */
static struct device_node *lvds_tv_of_next_parent(struct device_node *regulator)
{
	struct device_node *parent = of_parse_phandle(regulator, "vin-supply", 0);

	of_node_put(regulator);

	return parent;
}

static bool lvds_tv_of_has_no_switch(struct device_node *regulator)
{
	return regulator && of_device_is_compatible(regulator, "regulator-fixed") &&
	       !of_property_present(regulator, "gpio") && !of_property_present(regulator, "gpios");
}

static bool lvds_tv_of_has_slow_parent(struct device_node *regulator)
{
	struct device_node *np = of_parse_phandle(regulator, "vin-supply", 0);
	int depth = LVDS_TV_MAX_PARENTS;
	bool slow = false;

	while (np && !slow && !of_property_present(np, "regulator-always-on")) {
		slow = of_property_present(np, "regulator-enable-ramp-delay") ||
		       of_property_present(np, "startup-delay-us") ||
		       of_property_present(np, "off-on-delay-us") || !--depth;
		np = lvds_tv_of_next_parent(np);
	}
	of_node_put(np);

	return slow;
}

/* Describes the power-supply of the device at @np. @regulator starts out zeroed. */
void lvds_tv_of_parse_supply(struct device_node *np, struct lvds_tv_regulator *regulator)
{
	struct device_node *supply = of_parse_phandle(np, "power-supply", 0);

	of_property_read_u32(supply, "regulator-enable-ramp-delay", &regulator->ramp_us);
	if (!regulator->ramp_us)
		of_property_read_u32(supply, "startup-delay-us", &regulator->ramp_us);
	of_property_read_u32(supply, "off-on-delay-us", &regulator->off_on_us);

	regulator->fixed = supply && of_device_is_compatible(supply, "regulator-fixed");
	regulator->counts_from_probe = regulator->fixed;
	regulator->no_switch = lvds_tv_of_has_no_switch(supply);
	regulator->always_on = !supply || of_property_present(supply, "regulator-always-on") ||
			       (regulator->no_switch && !of_property_present(supply, "vin-supply"));
	regulator->boot_on = of_property_present(supply, "regulator-boot-on");
	regulator->slow_parent = lvds_tv_of_has_slow_parent(supply);

	of_node_put(supply);
}

/* Whether the switch behind @regulator is also one of those that power the panel. */
bool lvds_tv_of_shares_supply(struct device_node *panel, struct device_node *regulator)
{
	struct device_node *ours = of_parse_phandle(panel, "power-supply", 0);
	struct device_node *theirs = of_node_get(regulator);
	bool shared;
	int depth;

	for (depth = 0; depth < LVDS_TV_MAX_PARENTS && lvds_tv_of_has_no_switch(theirs); depth++)
		theirs = lvds_tv_of_next_parent(theirs);

	for (depth = 0; depth < LVDS_TV_MAX_PARENTS && ours && ours != theirs; depth++)
		ours = lvds_tv_of_next_parent(ours);

	shared = ours && ours == theirs && !of_property_present(ours, "regulator-always-on");

	of_node_put(theirs);
	of_node_put(ours);

	return shared;
}
