// SPDX-License-Identifier: GPL-2.0-only
/* Trace events for each edge of the sequence, from which a tool can judge a real board. */

#include "lvds-tv.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* This does not sleep, and needs no lock. */
void lvds_tv_trace(struct lvds_tv *tv, const char *edge)
{
	trace_lvds_tv_edge(tv, atomic_inc_return(&tv->trace_count), edge);
}

/* Every span begins or ends at an edge that is traced so. Any capture then has the limits. */
void lvds_tv_trace_with_limits(struct lvds_tv *tv, const char *edge)
{
	lvds_tv_trace(tv, edge);
	trace_lvds_tv_limits(tv);
}
