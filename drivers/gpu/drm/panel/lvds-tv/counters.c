// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures each span as it ends, and logs one that exceeded its maximum. The
 * driver keeps every minimum, but a slow source can make it miss a maximum.
 */

#include <linux/device.h>
#include <linux/log2.h>

#include "lvds-tv.h"

const char *const lvds_tv_span_names[LVDS_TV_NUM_SPANS] = {
	[LVDS_TV_SUPPLY_TO_DATA] = "supply up to data",
	[LVDS_TV_DATA_TO_BACKLIGHT] = "data to backlight on",
	[LVDS_TV_BACKLIGHT_TO_DATA_OFF] = "backlight off to data off",
	[LVDS_TV_DATA_OFF_TO_SUPPLY_OFF] = "data off to supply off",
	[LVDS_TV_OFF_TIME] = "supply off to on",
	[LVDS_TV_SUPPLY_RISE] = "supply rise",
};

void lvds_tv_counters_init(struct lvds_tv *tv)
{
	unsigned int span;

	for (span = 0; span < LVDS_TV_NUM_SPANS; span++)
		tv->counters.last_us[span] = -1;
}

/* A span's maximum in the current mode, or 0 if it has none. */
u32 lvds_tv_allowed_us(const struct lvds_tv *tv, enum lvds_tv_span span)
{
	return lvds_tv_max_us(&tv->config.desc.delay, span, lvds_tv_frame_us(&tv->mode));
}

u32 lvds_tv_allowed_gap_us(const struct lvds_tv *tv)
{
	return lvds_tv_gap_us(&tv->config.desc.delay, &tv->config.wiring,
			      lvds_tv_frame_us(&tv->mode));
}

/* A slow source is slow every time, so only the 1st, 2nd, 4th, 8th... are logged. */
static bool lvds_tv_count_overrun(unsigned int *overruns)
{
	return is_power_of_2(++*overruns);
}

/* Only in this span can the driver make up for a slow source. */
static const char *lvds_tv_delay_advice(enum lvds_tv_span span)
{
	if (span != LVDS_TV_SUPPLY_TO_DATA)
		return "";

	return "; give the source's least delay as source-delay-ms";
}

/* A commit that switches several outputs runs their hooks one after another. */
static const char *lvds_tv_card_advice(struct lvds_tv *tv)
{
	if (!READ_ONCE(tv->pipeline.shares_card))
		return "";

	return "; if the commit waited for another output, switch one at a time";
}

/* Records a span that ends now, and began at some time from @earliest to @latest. */
static void lvds_tv_record(struct lvds_tv *tv, enum lvds_tv_span span, ktime_t earliest,
			   ktime_t latest)
{
	struct lvds_tv_counters *counters = &tv->counters;
	u32 max_us = lvds_tv_allowed_us(tv, span);
	ktime_t now = ktime_get();

	counters->last_us[span] = ktime_us_delta(now, latest);

	switch (lvds_tv_judge(max_us, counters->last_us[span], ktime_us_delta(now, earliest))) {
	case LVDS_TV_KEPT:
		break;
	case LVDS_TV_UNPROVED:
		if (!counters->unproved++)
			dev_warn(tv->panel.dev,
				 "not proved: data came within %u us of the supply only if that rises slowly; measure the rise, and give it as supply-rise-ms in power-sequence\n",
				 max_us);
		break;
	case LVDS_TV_OVERRUN:
		if (lvds_tv_count_overrun(&counters->overruns[span]))
			dev_warn(tv->panel.dev,
				 "%s took %lld us, allowed is %u: the source or a GPIO is too slow%s%s (overrun %u)\n",
				 lvds_tv_span_names[span], counters->last_us[span], max_us,
				 lvds_tv_delay_advice(span), lvds_tv_card_advice(tv),
				 counters->overruns[span]);
		break;
	}
}

void lvds_tv_record_span(struct lvds_tv *tv, enum lvds_tv_span span, ktime_t start)
{
	lvds_tv_record(tv, span, start, start);
}

/* The span from supply to data, whose start depends on how fast the supply rose. */
void lvds_tv_record_first_data(struct lvds_tv *tv, ktime_t earliest_up, ktime_t latest_up)
{
	lvds_tv_record(tv, LVDS_TV_SUPPLY_TO_DATA, earliest_up, latest_up);
}

/* A pause in the data that the supply stayed on for. */
void lvds_tv_record_gap(struct lvds_tv *tv, ktime_t start)
{
	struct lvds_tv_counters *counters = &tv->counters;
	u32 max_us = lvds_tv_allowed_gap_us(tv);

	counters->last_gap_us = ktime_us_delta(ktime_get(), start);
	if (counters->last_gap_us > max_us && lvds_tv_count_overrun(&counters->gap_overruns))
		dev_warn(tv->panel.dev,
			 "the data paused for %lld us with the supply on, allowed is %u: %s (overrun %u)\n",
			 counters->last_gap_us, max_us,
			 max_us ? "write data-gap-ms = <0> if the source's speed varies" :
				  "the source restarted before the supply could be cut",
			 counters->gap_overruns);
}
