/* SPDX-License-Identifier: GPL-2.0-only */

#undef TRACE_SYSTEM
#define TRACE_SYSTEM lvds_tv

#if !defined(LVDS_TV_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define LVDS_TV_TRACE_H

#include <linux/backlight.h>
#include <linux/tracepoint.h>

#include "lvds-tv.h"

/* Each event stands alone, since a capture may begin anywhere. */
TRACE_EVENT(lvds_tv_edge,
	    TP_PROTO(struct lvds_tv *tv, unsigned int number, const char *edge),
	    TP_ARGS(tv, number, edge),
	    TP_STRUCT__entry(__array(char, dev, 48)
			     __array(char, model, 32)
			     __array(char, backlight, 48)
			     __array(char, edge, 16)
			     __field(u32, number)
			     __field(u32, ramp_us)
			     __field(u32, khz)
			     __field(u16, htotal)
			     __field(u16, vtotal)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(tv->panel.dev), 48);
			   strscpy(__entry->model, tv->config.name, 32);
			   strscpy(__entry->backlight,
				   tv->backlight ? dev_name(&tv->backlight->dev) : "none", 48);
			   strscpy(__entry->edge, edge, 16);
			   __entry->number = number;
			   __entry->ramp_us = tv->supply.power.panel.ramp_us;
			   __entry->khz = tv->mode.clock;
			   __entry->htotal = tv->mode.htotal;
			   __entry->vtotal = tv->mode.vtotal;),
	    TP_printk("dev=%s n=%u edge=%s model=%s backlight=%s ramp_us=%u mode=%u/%ux%u end",
		      __entry->dev, __entry->number, __entry->edge, __entry->model,
		      __entry->backlight, __entry->ramp_us, __entry->khz,
		      __entry->htotal, __entry->vtotal)
);

/*
 * The spans' limits in microseconds, where a maximum of 0 is none. from_node has
 * a bit for each span, in the order printed. The gap has a maximum only.
 */
TRACE_EVENT(lvds_tv_limits,
	    TP_PROTO(struct lvds_tv *tv),
	    TP_ARGS(tv),
	    TP_STRUCT__entry(__array(char, dev, 48)
			     __array(u32, us, 2 * LVDS_TV_NUM_SPANS)
			     __field(u32, gap_us)
			     __field(u8, from_node)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(tv->panel.dev), 48);
			   memcpy(__entry->us, tv->config.desc.delay.span, sizeof(__entry->us));
			   __entry->gap_us = lvds_tv_allowed_gap_us(tv);
			   __entry->from_node = tv->config.node.gives_min |
						tv->config.node.gives_max |
						tv->config.wiring.gap_given << LVDS_TV_NUM_SPANS;),
	    TP_printk("dev=%s to_data=%u-%u to_light=%u-%u to_stop=%u-%u to_cut=%u-%u off=%u-%u rise=%u-%u gap=0-%u from_node=%u end",
		      __entry->dev, __entry->us[0], __entry->us[1], __entry->us[2],
		      __entry->us[3], __entry->us[4], __entry->us[5], __entry->us[6],
		      __entry->us[7], __entry->us[8], __entry->us[9], __entry->us[10],
		      __entry->us[11], __entry->gap_us, __entry->from_node)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
