// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's mapping, timing and power sequence, from its node and its descriptor.
 * Linux's driver checks more, and gives better advice. This refuses what could harm
 * the panel.
 */

#include <div64.h>
#include <dm.h>
#include <linux/string.h>

#include "lvds-tv.h"

/* As in Linux, a longer span was given in microseconds, and a shorter slow one in seconds. */
#define LVDS_TV_LONGEST_SPAN_MS		10000
#define LVDS_TV_SHORTEST_SLOW_MS	10
/* As in Linux, a lower pixel clock was given in kHz or MHz. */
#define LVDS_TV_LOWEST_CLOCK_HZ		1000000

/* Linux reads these too. To pass over one would cut a wait short. */
static const char *const lvds_tv_vendor_delays[] = {
	"prepare-delay-ms", "reset-delay-ms", "init-delay-ms",
	"enable-delay-ms", "disable-delay-ms", "unprepare-delay-ms",
};

static int lvds_tv_read_mapping(struct lvds_tv *tv)
{
	const char *name = dev_read_string(tv->dev, "data-mapping");
	unsigned int i;

	if (!name)
		return lvds_tv_refuse(tv,
				      "data-mapping is missing: write the panel's, such as \"vesa-24\"");

	for (i = 0; i < tv->desc.num_bus_formats; i++) {
		tv->mapping = lvds_tv_mapping(lvds_tv_mapping_id(tv->desc.bus_formats[i]));
		if (!strcmp(name, tv->mapping->name))
			return 0;
	}

	return lvds_tv_refuse(tv,
			      "data-mapping \"%s\" does not suit this model: write one that does, such as \"%s\"",
			      name, tv->mapping->name);
}

static struct timing_entry lvds_tv_exactly(u32 value)
{
	return (struct timing_entry) { .min = value, .typ = value, .max = value };
}

static struct display_timing lvds_tv_timing_of(const struct lvds_tv_mode *mode)
{
	return (struct display_timing) {
		.pixelclock = lvds_tv_exactly(mode->clock * 1000),
		.hactive = lvds_tv_exactly(mode->hdisplay),
		.hfront_porch = lvds_tv_exactly(mode->hsync_start - mode->hdisplay),
		.hsync_len = lvds_tv_exactly(mode->hsync_end - mode->hsync_start),
		.hback_porch = lvds_tv_exactly(mode->htotal - mode->hsync_end),
		.vactive = lvds_tv_exactly(mode->vdisplay),
		.vfront_porch = lvds_tv_exactly(mode->vsync_start - mode->vdisplay),
		.vsync_len = lvds_tv_exactly(mode->vsync_end - mode->vsync_start),
		.vback_porch = lvds_tv_exactly(mode->vtotal - mode->vsync_end),
		.flags = mode->flags | DISPLAY_FLAGS_DE_HIGH,
	};
}

static bool lvds_tv_within(const struct lvds_tv_range *range, u64 value)
{
	return value >= range->min && (!range->max || value <= range->max);
}

static bool lvds_tv_timing_fits(const struct display_timing *t,
				const struct lvds_tv_timing_range *range)
{
	u32 htotal = t->hactive.typ + t->hfront_porch.typ + t->hsync_len.typ + t->hback_porch.typ;
	u32 vtotal = t->vactive.typ + t->vfront_porch.typ + t->vsync_len.typ + t->vback_porch.typ;
	u32 hz = t->pixelclock.typ;

	return t->hactive.typ == range->hactive && t->vactive.typ == range->vactive &&
	       lvds_tv_within(&range->clock_khz, hz / 1000) &&
	       lvds_tv_within(&range->htotal, htotal) &&
	       lvds_tv_within(&range->vtotal, vtotal) &&
	       lvds_tv_within(&range->line_hz, hz / htotal) &&
	       lvds_tv_within(&range->frame_millihz, lldiv(1000ULL * hz, htotal * vtotal));
}

static int lvds_tv_check_timing(struct lvds_tv *tv)
{
	const struct display_timing *timing = &tv->timing;
	unsigned int i;

	if (timing->pixelclock.typ < LVDS_TV_LOWEST_CLOCK_HZ)
		return lvds_tv_refuse(tv, "clock-frequency is %u: write it in Hz",
				      timing->pixelclock.typ);

	if (!timing->hactive.typ || !timing->vactive.typ)
		return lvds_tv_refuse(tv, "hactive or vactive is 0: write the panel's size");

	/* A panel that is not listed has no limits to check. */
	if (!tv->desc.num_ranges)
		return 0;

	for (i = 0; i < tv->desc.num_ranges; i++)
		if (lvds_tv_timing_fits(timing, &tv->desc.ranges[i]))
			return 0;

	return lvds_tv_refuse(tv,
			      "panel-timing is outside this model's datasheet: correct it, or remove it");
}

static int lvds_tv_read_timing(struct lvds_tv *tv)
{
	if (ofnode_valid(dev_read_subnode(tv->dev, "panel-timing"))) {
		if (dev_decode_panel_timing(tv->dev, &tv->timing))
			return lvds_tv_refuse(tv,
					      "panel-timing is incomplete: it needs clock-frequency, and for h and v the active size, both porches and sync-len");

		return lvds_tv_check_timing(tv);
	}

	if (ofnode_valid(dev_read_subnode(tv->dev, "display-timings")))
		return lvds_tv_refuse(tv,
				      "U-Boot does not read display-timings: add its native mode as panel-timing");

	if (!tv->desc.num_modes)
		return lvds_tv_refuse(tv,
				      "panel-timing is missing: a panel that is not listed needs it");

	tv->timing = lvds_tv_timing_of(&tv->desc.modes[0]);

	return 0;
}

/* The least that the node may give: what the datasheet says, as far as it is not assumed. */
static u32 lvds_tv_least_us(const struct lvds_tv_desc *desc, enum lvds_tv_span span)
{
	if (!(desc->assumed & BIT(span)))
		return desc->delay.span[span].min;

	return span == LVDS_TV_DATA_TO_BACKLIGHT ? desc->delay.certain_data_to_backlight : 0;
}

/* The same for the most, or 0. A board may rise more slowly, and is then waited for. */
static u32 lvds_tv_most_us(const struct lvds_tv_desc *desc, enum lvds_tv_span span)
{
	if (desc->assumed & BIT(span) || span == LVDS_TV_SUPPLY_RISE)
		return 0;

	return desc->delay.span[span].max;
}

static int lvds_tv_read_span(struct lvds_tv *tv, ofnode node, enum lvds_tv_span span)
{
	bool slow = span == LVDS_TV_OFF_TIME || span == LVDS_TV_DATA_TO_BACKLIGHT;
	struct lvds_tv_range *limits = &tv->desc.delay.span[span];
	const char *name = lvds_tv_span_properties[span];
	u32 least_us = lvds_tv_least_us(&tv->desc, span);
	u32 most_us = lvds_tv_most_us(&tv->desc, span);
	int size = ofnode_read_size(node, name);
	u32 min_ms, max_ms;

	if (size < 0)
		return 0;

	min_ms = ofnode_read_u32_index_default(node, name, 0, 0);
	max_ms = ofnode_read_u32_index_default(node, name, 1, 0);

	if (size == sizeof(u32) && span == LVDS_TV_SUPPLY_RISE)
		return lvds_tv_refuse(tv, "%s has no maximum: write <min max>", name);

	if (size != sizeof(u32) && (size != 2 * sizeof(u32) || !max_ms || min_ms > max_ms))
		return lvds_tv_refuse(tv, "%s is malformed: write <min> or <min max>", name);

	if (max(min_ms, max_ms) > LVDS_TV_LONGEST_SPAN_MS ||
	    (slow && min_ms && min_ms < LVDS_TV_SHORTEST_SLOW_MS))
		return lvds_tv_refuse(tv, "%s seems to be in another unit: write it in ms", name);

	/* The node has whole milliseconds, so its 0 stands for a datasheet's 0.5. */
	if (min_ms < least_us / US_PER_MS)
		return lvds_tv_refuse(tv, "%s is outside this model's datasheet: write at least %u",
				      name, least_us / US_PER_MS);

	if (most_us && min_ms * US_PER_MS > most_us)
		return lvds_tv_refuse(tv, "%s is outside this model's datasheet: write at most %u",
				      name, most_us / US_PER_MS);

	limits->min = max(min_ms * US_PER_MS, least_us);
	if (max_ms || tv->desc.assumed & BIT(span))
		limits->max = min_not_zero(max_ms * US_PER_MS, most_us);

	return 0;
}

static int lvds_tv_read_sequence(struct lvds_tv *tv)
{
	ofnode node = dev_read_subnode(tv->dev, "power-sequence");
	int i, span, ret = 0;

	for (i = 0; i < ARRAY_SIZE(lvds_tv_vendor_delays); i++)
		if (dev_read_bool(tv->dev, lvds_tv_vendor_delays[i]))
			return lvds_tv_refuse(tv,
					      "U-Boot does not read %s: write a power-sequence node in its place",
					      lvds_tv_vendor_delays[i]);

	for (span = 0; span < LVDS_TV_NUM_SPANS && ofnode_valid(node) && !ret; span++)
		ret = lvds_tv_read_span(tv, node, span);

	return ret;
}

int lvds_tv_read_node(struct lvds_tv *tv)
{
	int ret;

	ret = lvds_tv_read_mapping(tv);
	if (ret)
		return ret;

	ret = lvds_tv_read_timing(tv);
	if (ret)
		return ret;

	return lvds_tv_read_sequence(tv);
}
