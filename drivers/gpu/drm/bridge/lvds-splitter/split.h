/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips, a board's configuration, and the arithmetic of a split. */

#ifndef LVDS_SPLITTER_SPLIT_H
#define LVDS_SPLITTER_SPLIT_H

#include <linux/bits.h>
#include <linux/types.h>

#include <drm/drm_modes.h>
#include <drm/lvds_tv_mapping.h>

struct device_node;

#define LVDS_SPLITTER_MAX_LINKS		4
#define LVDS_SPLITTER_MAX_SUPPLIES	4
/* Room for why something was refused, and how to fix it. */
#define LVDS_SPLITTER_REASON_SIZE	256

enum lvds_splitter_pin {
	LVDS_SPLITTER_MODE0,
	LVDS_SPLITTER_MODE1,
	LVDS_SPLITTER_MAP,
	LVDS_SPLITTER_6BIT,
	LVDS_SPLITTER_SWAP,
	/* The pins above are straps: they choose a format, and must not move under data. */
	LVDS_SPLITTER_OE,
	LVDS_SPLITTER_POWERDOWN,
	LVDS_SPLITTER_NUM_PINS
};

#define LVDS_SPLITTER_NUM_STRAPS	LVDS_SPLITTER_OE

/**
 * struct lvds_splitter_setup - one way to run a chip
 * @min_khz: the lowest input clock, or 0 if not known
 * @max_khz: the highest input clock, or 0 if not known
 * @mode_pins: mask of the mode pins that are high
 */
struct lvds_splitter_setup {
	u32 min_khz;
	u32 max_khz;
	u8 mode_pins;
};

/**
 * struct lvds_splitter_chip - a transmitter's descriptor
 * @compatible: the first compatible of its node
 * @supplies: the names of its supplies
 * @single: how it runs with one link
 * @split: how it runs with more
 * @max_links: how many links it has
 * @max_bpc: how many bits a colour it carries
 * @pins: mask of the mode, map and depth pins whose levels are known
 */
struct lvds_splitter_chip {
	const char *compatible;
	const char *supplies[LVDS_SPLITTER_MAX_SUPPLIES];
	struct lvds_splitter_setup single;
	struct lvds_splitter_setup split;
	u8 max_links;
	u8 max_bpc;
	u8 pins;
};

/**
 * struct lvds_splitter_config - what the device tree says
 * @chip: the transmitter
 * @links: how many links are wired
 * @swapped: the two links are crossed, and the swap pin undoes it
 * @input_format: MEDIA_BUS_FMT_* of the RGB bus
 * @sample_flags: DRM_BUS_FLAG_PIXDATA_SAMPLE_*, or 0 if not given
 */
struct lvds_splitter_config {
	const struct lvds_splitter_chip *chip;
	unsigned int links;
	bool swapped;
	u32 input_format;
	u32 sample_flags;
};

/* What one link carries. The vertical timing is the mode's. */
struct lvds_splitter_link_timing {
	u64 clock_hz;
	u32 hactive;
	u32 htotal;
};

/* chips.c */
const struct lvds_splitter_chip *lvds_splitter_find_chip(const struct device_node *np);

/* split.c */
__printf(2, 3) int lvds_splitter_refuse(char *why, const char *fmt, ...);
int lvds_splitter_check_mapping(const struct lvds_splitter_config *config,
				const struct lvds_tv_mapping *mapping, char *why);
unsigned long lvds_splitter_straps(const struct lvds_splitter_config *config,
				   const struct lvds_tv_mapping *mapping);
unsigned int lvds_splitter_port_of_pixel(const struct lvds_splitter_config *config,
					 unsigned int x);
struct lvds_splitter_link_timing
lvds_splitter_link_timing(const struct lvds_splitter_config *config,
			  const struct drm_display_mode *mode);
enum drm_mode_status lvds_splitter_check_mode(const struct lvds_splitter_config *config,
					      const struct drm_display_mode *mode,
					      char *why);

/* of.c */
extern const char *const lvds_splitter_pin_names[LVDS_SPLITTER_NUM_PINS];
struct device_node *lvds_splitter_of_sink(struct device_node *np, unsigned int link);
int lvds_splitter_of_parse(struct device_node *np, struct lvds_splitter_config *config,
			   char *why);

#endif
