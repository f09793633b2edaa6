// SPDX-License-Identifier: GPL-2.0-only
/* Pure arithmetic: the straps, each link's timing, and which link carries which pixel. */

#include <linux/kernel.h>

#include <kunit/visibility.h>

#include "split.h"

/* Writes the reason. Returns -EINVAL, for the caller to pass on. */
int lvds_splitter_refuse(char *why, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(why, LVDS_SPLITTER_REASON_SIZE, fmt, args);
	va_end(args);

	return -EINVAL;
}

int lvds_splitter_check_mapping(const struct lvds_splitter_config *config,
				const struct lvds_tv_mapping *mapping, char *why)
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
				   const struct lvds_tv_mapping *mapping)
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
