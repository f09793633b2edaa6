// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linux 5.10's regulator core does not count off-on-delay-us from a regulator's probe.
 * Late stable releases of 5.10 and 5.15 do, but no header shows which. So on any of
 * them, the panel driver serves the first off time itself.
 */

#include "../gpu/drm/panel/lvds-tv/config.h"
#include "wrapped.h"

void lvds_tv_of_parse_supply(struct device_node *np, struct lvds_tv_regulator *regulator)
{
	lvds_tv_mainline_parse_supply(np, regulator);
	regulator->counts_from_probe = false;
}
