// SPDX-License-Identifier: GPL-2.0-only
/* Formats, straps and timing of a split. These functions touch no hardware. */

#include <linux/math64.h>
#include <linux/media-bus-format.h>
#include <linux/string.h>

#include <video/display_timing.h>

#include <kunit/visibility.h>

#include "lvds-splitter.h"

static const struct lvds_splitter_mapping lvds_splitter_mappings[] = {
	{ "jeida-18", 6, true, MEDIA_BUS_FMT_RGB666_1X7X3_SPWG },
	{ "jeida-24", 8, true, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA },
	{ "vesa-24", 8, false, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG },
	{ "jeida-30", 10, true, MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA },
	{ "vesa-30", 10, false, MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG },
};

/* Writes the reason. Returns -EINVAL, for the caller to pass on. */
int lvds_splitter_refuse(char *why, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(why, LVDS_SPLITTER_REASON_SIZE, fmt, args);
	va_end(args);

	return -EINVAL;
}

const struct lvds_splitter_mapping *lvds_splitter_mapping_by_name(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lvds_splitter_mappings); i++)
		if (!strcmp(lvds_splitter_mappings[i].name, name))
			return &lvds_splitter_mappings[i];

	return NULL;
}

const struct lvds_splitter_mapping *lvds_splitter_mapping_by_format(u32 bus_format)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lvds_splitter_mappings); i++)
		if (lvds_splitter_mappings[i].bus_format == bus_format)
			return &lvds_splitter_mappings[i];

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_splitter_mapping_by_format);

int lvds_splitter_check_mapping(const struct lvds_splitter_config *config,
				const struct lvds_splitter_mapping *mapping, char *why)
{
	if (!mapping)
		return lvds_splitter_refuse(why,
					    "the panel reports no LVDS bus format: give it a data-mapping");

	if (mapping->bpc > config->chip->max_bpc)
		return lvds_splitter_refuse(why,
					    "the panel's data-mapping is \"%s\", but %s carries %u bits a colour: write \"jeida-24\"",
					    mapping->name, config->chip->compatible,
					    config->chip->max_bpc);

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_splitter_check_mapping);

static const struct lvds_splitter_setup *
lvds_splitter_setup(const struct lvds_splitter_config *config)
{
	return config->links == 1 ? &config->chip->single : &config->chip->split;
}

/* Returns the mask of the straps that are high. */
unsigned long lvds_splitter_straps(const struct lvds_splitter_config *config,
				   const struct lvds_splitter_mapping *mapping)
{
	unsigned long high = lvds_splitter_setup(config)->mode_pins;

	high |= mapping->jeida << LVDS_SPLITTER_MAP;
	high |= (mapping->bpc == 6) << LVDS_SPLITTER_6BIT;

	return (high & config->chip->pins) | config->swapped << LVDS_SPLITTER_SWAP;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_splitter_straps);

/* The output port that carries column @x, counted from 0 at the left. */
unsigned int lvds_splitter_port_of_pixel(const struct lvds_splitter_config *config,
					 unsigned int x)
{
	return 1 + ((x % config->links) ^ config->swapped);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_splitter_port_of_pixel);

struct lvds_splitter_link_timing
lvds_splitter_link_timing(const struct lvds_splitter_config *config,
			  const struct drm_display_mode *mode)
{
	return (struct lvds_splitter_link_timing) {
		.clock_hz = (u64)mode->clock * (1000 / config->links),
		.hactive = mode->hdisplay / config->links,
		.htotal = mode->htotal / config->links,
	};
}
EXPORT_SYMBOL_IF_KUNIT(lvds_splitter_link_timing);

/*
 * The porches need not divide: a sync edge within a group of pixels comes out
 * at the same place in every line, as long as the total does.
 */
enum drm_mode_status lvds_splitter_check_mode(const struct lvds_splitter_config *config,
					      const struct drm_display_mode *mode,
					      char *why)
{
	const struct lvds_splitter_setup *setup = lvds_splitter_setup(config);
	bool slow = mode->clock < (int)setup->min_khz;

	if (mode->hdisplay % config->links || mode->htotal % config->links) {
		lvds_splitter_refuse(why,
				     "hactive is %u and htotal %u, allowed are multiples of %u, the number of links",
				     mode->hdisplay, mode->htotal, config->links);
		return MODE_H_ILLEGAL;
	}

	if (slow || (setup->max_khz && mode->clock > setup->max_khz)) {
		lvds_splitter_refuse(why,
				     "pixel clock is %d kHz, but %s with %u link(s) takes at %s %u kHz",
				     mode->clock, config->chip->compatible, config->links,
				     slow ? "least" : "most",
				     slow ? setup->min_khz : setup->max_khz);
		return slow ? MODE_CLOCK_LOW : MODE_CLOCK_HIGH;
	}

	return MODE_OK;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_splitter_check_mode);

/* Returns how many of the checks the mode passes before the first it fails. */
static unsigned int lvds_splitter_fit(const struct display_timing *t,
				      const struct drm_display_mode *mode, char *why)
{
	/* Assumed: a lone clock has VESA DMT's tolerance of 0.5 %. */
	u32 slack = t->pixelclock.min == t->pixelclock.max ? t->pixelclock.min / 200000 : 0;
	static const char names[][13] = {
		"hactive", "vactive", "vtotal", "htotal", "clock in kHz"
	};
	const u32 checks[][3] = {
		{ mode->hdisplay, t->hactive.min, t->hactive.max },
		{ mode->vdisplay, t->vactive.min, t->vactive.max },
		{ mode->vtotal,
		  t->vactive.min + t->vfront_porch.min + t->vsync_len.min + t->vback_porch.min,
		  t->vactive.max + t->vfront_porch.max + t->vsync_len.max + t->vback_porch.max },
		{ mode->htotal,
		  t->hactive.min + t->hfront_porch.min + t->hsync_len.min + t->hback_porch.min,
		  t->hactive.max + t->hfront_porch.max + t->hsync_len.max + t->hback_porch.max },
		{ mode->clock, t->pixelclock.min / 1000 - slack,
		  t->pixelclock.max / 1000 + slack },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(checks); i++) {
		if (checks[i][0] < checks[i][1] || checks[i][0] > checks[i][2]) {
			lvds_splitter_refuse(why, "%s is %u, but the panel allows %u to %u",
					     names[i], checks[i][0], checks[i][1], checks[i][2]);
			return i;
		}
	}

	return UINT_MAX;
}

/* Checks against what get_timings gave. The reason is of the nearest timing. */
enum drm_mode_status lvds_splitter_check_panel(const struct display_timing *timings,
					       unsigned int count,
					       const struct drm_display_mode *mode,
					       char *why)
{
	unsigned int i, fit, best = 0, nearest = 0;

	for (i = 0; i < count; i++) {
		fit = lvds_splitter_fit(&timings[i], mode, why);
		if (fit > best) {
			best = fit;
			nearest = i;
		}
	}

	if (!count || lvds_splitter_fit(&timings[nearest], mode, why) == UINT_MAX)
		return MODE_OK;

	return MODE_PANEL;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_splitter_check_panel);
