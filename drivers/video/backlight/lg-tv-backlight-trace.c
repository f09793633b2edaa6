// SPDX-License-Identifier: GPL-2.0-only
/* A trace event for each edge on the unit's wires. */

#include <linux/device.h>

#include "lg-tv-backlight.h"

#define CREATE_TRACE_POINTS
#include "lg_tv_backlight_trace.h"

/* Logs a step that failed, or traces one that did not. Returns @ret. */
int lg_tv_edge(struct lg_tv *lg, int ret, const char *edge)
{
	if (ret) {
		dev_err(lg->dev, "%s failed: %pe\n", edge, ERR_PTR(ret));
		return ret;
	}

	lg->edges++;
	trace_lg_tv_backlight_edge(lg, edge);

	return 0;
}
