/* SPDX-License-Identifier: GPL-2.0-only */

#undef TRACE_SYSTEM
#define TRACE_SYSTEM lg_tv_backlight

#if !defined(LG_TV_BACKLIGHT_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define LG_TV_BACKLIGHT_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "lg-tv-backlight.h"

TRACE_EVENT(lg_tv_backlight_edge,
	    TP_PROTO(struct lg_tv *lg, const char *edge),
	    TP_ARGS(lg, edge),
	    TP_STRUCT__entry(__array(char, dev, 48)
			     __array(char, edge, 16)
			     __field(u32, number)
			     __field(u64, duty)
			     __field(u64, period)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(lg->dev), 48);
			   strscpy(__entry->edge, edge, 16);
			   __entry->number = lg->edges;
			   __entry->duty = lg->signal.duty_cycle;
			   __entry->period = lg->signal.period;),
	    TP_printk("dev=%s n=%u edge=%s duty_ns=%llu period_ns=%llu end",
		      __entry->dev, __entry->number, __entry->edge,
		      __entry->duty, __entry->period)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE lg_tv_backlight_trace
#include <trace/define_trace.h>
