// SPDX-License-Identifier: GPL-2.0-only
/* Does a mode keep a panel's limits? These are pure functions. */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include <kunit/visibility.h>

#include "modes.h"

/* The result is capped at a second, so that a few frames still fit in 32 bits. */
u32 lvds_tv_frame_us(const struct drm_display_mode *mode)
{
	u64 us = div_u64(1000ULL * mode->htotal * mode->vtotal, max(mode->clock, 1));

	return min_t(u64, us, USEC_PER_SEC);
}

/*
 * The timing that the panel gets. Some display controllers write their changes into
 * the adjusted mode's crtc_* fields only. Others change only the plain fields, and
 * leave the crtc_* ones as they were asked for, or at 0.
 */
void lvds_tv_mode_as_sent(const struct drm_display_mode *asked,
			  const struct drm_display_mode *adjusted, struct drm_display_mode *sent)
{
	drm_mode_copy(sent, adjusted);

	if (adjusted->crtc_clock && adjusted->crtc_clock != asked->clock)
		sent->clock = adjusted->crtc_clock;

	if (adjusted->crtc_htotal && adjusted->crtc_htotal != asked->htotal) {
		sent->hdisplay = adjusted->crtc_hdisplay;
		sent->hsync_start = adjusted->crtc_hsync_start;
		sent->hsync_end = adjusted->crtc_hsync_end;
		sent->htotal = adjusted->crtc_htotal;
	}

	if (adjusted->crtc_vtotal && adjusted->crtc_vtotal != asked->vtotal) {
		sent->vdisplay = adjusted->crtc_vdisplay;
		sent->vsync_start = adjusted->crtc_vsync_start;
		sent->vsync_end = adjusted->crtc_vsync_end;
		sent->vtotal = adjusted->crtc_vtotal;
	}
}

/**
 * struct lvds_tv_quantity - one row of a datasheet's timing table
 * @name: its name in messages
 * @unit: the unit in which a thousand of it are printed, or empty for a count
 * @offset: where its limits are in &struct lvds_tv_timing_range
 * @status: the &enum drm_mode_status of a mode that is outside those
 */
struct lvds_tv_quantity {
	char name[12];
	char unit[4];
	u8 offset;
	u8 status;
};

#define OFFSET_OF(member) offsetof(struct lvds_tv_timing_range, member)

static const struct lvds_tv_quantity lvds_tv_quantities[] = {
	{ "pixel clock", "MHz", OFFSET_OF(clock_khz), MODE_CLOCK_RANGE },
	{ "htotal", "", OFFSET_OF(htotal), MODE_BAD_HVALUE },
	{ "vtotal", "", OFFSET_OF(vtotal), MODE_BAD_VVALUE },
	{ "line rate", "kHz", OFFSET_OF(line_hz), MODE_HSYNC },
	{ "frame rate", "Hz", OFFSET_OF(frame_millihz), MODE_VSYNC },
};

/* A rate stays a fraction, so that no rounding moves it across a limit. */
struct lvds_tv_fraction {
	u64 dividend;
	u32 divisor;
};

static const struct lvds_tv_range *lvds_tv_limits_of(const struct lvds_tv_timing_range *range,
						     const struct lvds_tv_quantity *quantity)
{
	return (const void *)range + quantity->offset;
}

static bool lvds_tv_is_within(const struct lvds_tv_range *limits,
			      const struct lvds_tv_fraction *value)
{
	return value->dividend >= (u64)limits->min * value->divisor &&
	       (!limits->max || value->dividend <= (u64)limits->max * value->divisor);
}

static void lvds_tv_print_value(struct lvds_tv_reason *why, const char *before,
				const struct lvds_tv_quantity *quantity, u32 value)
{
	if (quantity->unit[0])
		lvds_tv_refuse(why, "%s%u.%03u %s", before, value / 1000, value % 1000,
			       quantity->unit);
	else
		lvds_tv_refuse(why, "%s%u", before, value);
}

/* Writes, for example, "vtotal is 1167, allowed is 1100 to 1166 or 1308 to 1380". */
static void lvds_tv_explain(const struct lvds_tv_desc *desc, unsigned long candidates,
			    const struct lvds_tv_quantity *quantity,
			    const struct lvds_tv_fraction *value, struct lvds_tv_reason *why)
{
	u64 rounded = div_u64(value->dividend, value->divisor);
	const struct lvds_tv_range *limits, *shown = NULL;
	unsigned int i;

	/* A value just above a maximum is rounded up, or it would look legal. */
	for_each_set_bit(i, &candidates, desc->num_ranges)
		if (rounded == lvds_tv_limits_of(&desc->ranges[i], quantity)->max)
			rounded++;

	lvds_tv_refuse(why, "%s", quantity->name);
	lvds_tv_print_value(why, " is ", quantity, min_t(u64, rounded, U32_MAX));

	for_each_set_bit(i, &candidates, desc->num_ranges) {
		limits = lvds_tv_limits_of(&desc->ranges[i], quantity);
		if (shown && shown->min == limits->min && shown->max == limits->max)
			continue;

		lvds_tv_print_value(why, shown ? " or " : ", allowed is ", quantity, limits->min);
		if (limits->max != limits->min)
			lvds_tv_print_value(why, " to ", quantity, limits->max);
		shown = limits;
	}
}

/*
 * @candidates has a bit for each of the descriptor's ranges that the mode may
 * still fit. Each quantity rules some out, and the one that leaves none is named.
 */
static enum drm_mode_status lvds_tv_check_ranges(const struct lvds_tv_desc *desc,
						 unsigned long candidates,
						 const struct drm_display_mode *mode,
						 struct lvds_tv_reason *why)
{
	u64 khz = max(mode->clock, 0);
	/* The totals are checked before the rates, so no divisor that is used is 0. */
	const struct lvds_tv_fraction values[ARRAY_SIZE(lvds_tv_quantities)] = {
		{ khz, 1 },
		{ mode->htotal, 1 },
		{ mode->vtotal, 1 },
		{ khz * 1000, mode->htotal },
		{ khz * 1000000, (u32)mode->htotal * mode->vtotal },
	};
	unsigned int row, i;

	for (row = 0; row < ARRAY_SIZE(lvds_tv_quantities); row++) {
		const struct lvds_tv_quantity *quantity = &lvds_tv_quantities[row];
		unsigned long fitting = 0;

		for_each_set_bit(i, &candidates, desc->num_ranges)
			if (lvds_tv_is_within(lvds_tv_limits_of(&desc->ranges[i], quantity),
					      &values[row]))
				fitting |= BIT(i);

		if (!fitting) {
			lvds_tv_explain(desc, candidates, quantity, &values[row], why);
			return quantity->status;
		}
		candidates = fitting;
	}

	return MODE_OK;
}

static unsigned long lvds_tv_ranges_of_size(const struct lvds_tv_desc *desc,
					    const struct drm_display_mode *mode)
{
	unsigned long found = 0;
	unsigned int i;

	for (i = 0; i < desc->num_ranges; i++)
		if (mode->hdisplay == desc->ranges[i].hactive &&
		    mode->vdisplay == desc->ranges[i].vactive)
			found |= BIT(i);

	return found;
}

enum drm_mode_status lvds_tv_check_mode(const struct lvds_tv_desc *desc,
					const struct drm_display_mode *mode,
					struct lvds_tv_reason *why)
{
	unsigned long candidates = lvds_tv_ranges_of_size(desc, mode);
	unsigned int links = desc->links;

	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN |
			   DRM_MODE_FLAG_DBLCLK)) {
		lvds_tv_refuse(why, "interlaced, doublescan and doubleclk are not allowed");
		return MODE_BAD;
	}

	if (!candidates) {
		lvds_tv_refuse(why, "hactive x vactive is %ux%u, allowed is %ux%u",
			       mode->hdisplay, mode->vdisplay,
			       desc->ranges[0].hactive, desc->ranges[0].vactive);
		return MODE_ONE_SIZE;
	}

	if (mode->hdisplay % links || mode->htotal % links) {
		bool active = mode->hdisplay % links;
		unsigned int value = active ? mode->hdisplay : mode->htotal;

		lvds_tv_refuse(why, "%s is %u, which %u links do not divide: use %u or %u%s",
			       active ? "hactive" : "htotal", value, links,
			       rounddown(value, links), roundup(value, links),
			       active ? ", or check the number of links" : "");
		return MODE_H_ILLEGAL;
	}

	if (desc->needs_sync && (mode->hsync_end == mode->hsync_start ||
				 mode->vsync_end == mode->vsync_start)) {
		lvds_tv_refuse(why, "hsync-len or vsync-len is 0, allowed is 1 or more");
		return MODE_HSYNC_NARROW;
	}

	return lvds_tv_check_ranges(desc, candidates, mode, why);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_check_mode);
