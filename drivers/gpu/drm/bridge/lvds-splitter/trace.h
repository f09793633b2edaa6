/* SPDX-License-Identifier: GPL-2.0-only */

#undef TRACE_SYSTEM
#define TRACE_SYSTEM lvds_splitter

#if !defined(LVDS_SPLITTER_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define LVDS_SPLITTER_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

TRACE_EVENT(lvds_splitter_edge,
	    TP_PROTO(struct device *dev, const char *edge),
	    TP_ARGS(dev, edge),
	    TP_STRUCT__entry(__array(char, dev, 48)
			     __array(char, edge, 16)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), 48);
			   strscpy(__entry->edge, edge, 16);),
	    TP_printk("dev=%s edge=%s", __entry->dev, __entry->edge)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
