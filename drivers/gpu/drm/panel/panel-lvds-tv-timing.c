// SPDX-License-Identifier: GPL-2.0-only
/* Modes against a panel's limits. These functions touch no hardware. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-config.h"

/* Adds to the reason. Returns -EINVAL, for the caller to pass on. */
int lvds_tv_refuse(struct lvds_tv_reason *why, const char *fmt, ...)
{
	size_t used = strlen(why->text);
	va_list args;

	va_start(args, fmt);
	vscnprintf(why->text + used, sizeof(why->text) - used, fmt, args);
	va_end(args);

	return -EINVAL;
}

/* Front porch and sync are those of CTA-861's 1080p: four links divide them. */
void lvds_tv_fill_mode(const struct lvds_tv_limits *limits,
		       const struct lvds_tv_mode *totals,
		       struct drm_display_mode *mode)
{
	*mode = (struct drm_display_mode) {
		.clock = totals->clock_khz,
		.hdisplay = limits->hactive,
		.hsync_start = limits->hactive + 88,
		.hsync_end = limits->hactive + 88 + 44,
		.htotal = totals->htotal,
		.vdisplay = limits->vactive,
		.vsync_start = limits->vactive + 4,
		.vsync_end = limits->vactive + 4 + 5,
		.vtotal = totals->vtotal,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	};
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_fill_mode);

/* Counts no more than a second, so that a few frames fit in 32 bits. */
u32 lvds_tv_frame_us(const struct drm_display_mode *mode)
{
	u64 us = div_u64(1000ULL * mode->htotal * mode->vtotal, max(mode->clock, 1));

	return min_t(u64, us, USEC_PER_SEC);
}

/**
 * struct lvds_tv_quantity - something that a window limits
 * @name: what users call it
 * @unit: what a thousand of it are called, or empty for a plain count
 * @offset: where its range is in &struct lvds_tv_window
 * @status: the verdict on a mode that is out of range
 */
struct lvds_tv_quantity {
	char name[12];
	char unit[4];
	u8 offset;
	u8 status;
};

#define IN_WINDOW(member) offsetof(struct lvds_tv_window, member)

static const struct lvds_tv_quantity lvds_tv_quantities[] = {
	{ "pixel clock", "MHz", IN_WINDOW(clock_khz), MODE_CLOCK_RANGE },
	{ "htotal", "", IN_WINDOW(htotal), MODE_BAD_HVALUE },
	{ "vtotal", "", IN_WINDOW(vtotal), MODE_BAD_VVALUE },
	{ "line rate", "kHz", IN_WINDOW(line_hz), MODE_HSYNC },
	{ "frame rate", "Hz", IN_WINDOW(frame_millihz), MODE_VSYNC },
};

static void lvds_tv_print_value(struct lvds_tv_reason *why, const char *before,
				const struct lvds_tv_quantity *what, u32 value)
{
	if (what->unit[0])
		lvds_tv_refuse(why, "%s%u.%03u %s", before, value / 1000,
			       value % 1000, what->unit);
	else
		lvds_tv_refuse(why, "%s%u", before, value);
}

/*
 * Returns those of the candidate windows that allow the value, which comes as
 * a fraction so that no rounding moves it across a limit.
 */
static unsigned long lvds_tv_narrow(const struct lvds_tv_limits *limits,
				    unsigned long candidates,
				    const struct lvds_tv_quantity *what,
				    u64 dividend, u32 divisor,
				    struct lvds_tv_reason *why)
{
	const struct lvds_tv_range *range, *shown = NULL;
	u64 value = div_u64(dividend, divisor);
	unsigned long fitting = 0;
	unsigned int i;

	for_each_set_bit(i, &candidates, limits->num_windows) {
		range = (const void *)&limits->windows[i] + what->offset;
		if (dividend >= (u64)range->min * divisor &&
		    (!range->max || dividend <= (u64)range->max * divisor))
			fitting |= BIT(i);
		else if (value == range->max)
			value++;	/* so that it is seen to be too high */
	}
	if (fitting)
		return fitting;

	lvds_tv_refuse(why, "%s", what->name);
	lvds_tv_print_value(why, " is ", what, min_t(u64, value, U32_MAX));
	for_each_set_bit(i, &candidates, limits->num_windows) {
		range = (const void *)&limits->windows[i] + what->offset;
		if (shown && shown->min == range->min && shown->max == range->max)
			continue;

		lvds_tv_print_value(why, shown ? " or " : ", allowed is ", what,
				    range->min);
		if (range->max != range->min)
			lvds_tv_print_value(why, " to ", what, range->max);
		shown = range;
	}

	return 0;
}

static enum drm_mode_status
lvds_tv_check_windows(const struct lvds_tv_limits *limits, unsigned long windows,
		      const struct drm_display_mode *mode,
		      struct lvds_tv_reason *why)
{
	u64 khz = max(mode->clock, 0);
	const u64 dividend[] = { khz, mode->htotal, mode->vtotal, khz * 1000, khz * 1000000 };
	const u32 divisor[] = { 1, 1, 1, mode->htotal, (u32)mode->htotal * mode->vtotal };
	unsigned int i;

	/* The totals come before the rates, so a divisor is never 0. */
	for (i = 0; i < ARRAY_SIZE(lvds_tv_quantities); i++) {
		windows = lvds_tv_narrow(limits, windows, &lvds_tv_quantities[i],
					 dividend[i], divisor[i], why);
		if (!windows)
			return lvds_tv_quantities[i].status;
	}

	return MODE_OK;
}

static unsigned long lvds_tv_windows_of_size(const struct lvds_tv_limits *limits,
					     const struct drm_display_mode *mode)
{
	unsigned long windows = 0;
	unsigned int i;

	for (i = 0; i < limits->num_windows; i++) {
		const struct lvds_tv_window *window = &limits->windows[i];
		u16 width = window->hactive ? window->hactive : limits->hactive;
		u16 height = window->vactive ? window->vactive : limits->vactive;

		if (mode->hdisplay == width && mode->vdisplay == height)
			windows |= BIT(i);
	}

	return windows;
}

enum drm_mode_status lvds_tv_check_mode(const struct lvds_tv_limits *limits,
					const struct drm_display_mode *mode,
					struct lvds_tv_reason *why)
{
	unsigned long windows = lvds_tv_windows_of_size(limits, mode);
	unsigned int links = limits->links;

	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN |
			   DRM_MODE_FLAG_DBLCLK)) {
		lvds_tv_refuse(why, "interlaced, doublescan and doubleclk are not allowed");
		return MODE_BAD;
	}

	if (!windows) {
		lvds_tv_refuse(why, "hactive x vactive is %ux%u, allowed is %ux%u",
			       mode->hdisplay, mode->vdisplay,
			       limits->hactive, limits->vactive);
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

	if (limits->needs_sync && (mode->hsync_end == mode->hsync_start ||
				   mode->vsync_end == mode->vsync_start)) {
		lvds_tv_refuse(why, "hsync-len or vsync-len is 0, allowed is 1 or more");
		return MODE_HSYNC_NARROW;
	}

	return lvds_tv_check_windows(limits, windows, mode, why);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_check_mode);
