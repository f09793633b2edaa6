/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's descriptor: what its datasheet says. */

#ifndef LVDS_TV_PANELS_H
#define LVDS_TV_PANELS_H

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include <drm/drm_modes.h>

/* Both ends are included. A max of 0 means that there is no maximum. */
struct lvds_tv_range {
	u32 min;
	u32 max;
};

/**
 * struct lvds_tv_timing_range - a datasheet's timing table
 * @hactive: width in pixels
 * @vactive: height in pixels
 * @clock_khz: the pixel clock
 * @htotal: pixels in a line, with the blanking
 * @vtotal: lines in a frame, with the blanking
 * @line_hz: the line rate. Optional.
 * @frame_millihz: the frame rate. Optional.
 *
 * All values are for the whole panel, as in &struct drm_display_mode. If the
 * datasheet counts per link, multiply its clock and widths by the links.
 */
struct lvds_tv_timing_range {
	u16 hactive;
	u16 vactive;
	struct lvds_tv_range clock_khz;
	struct lvds_tv_range htotal;
	struct lvds_tv_range vtotal;
	struct lvds_tv_range line_hz;
	struct lvds_tv_range frame_millihz;
};

/*
 * A span is the time between two edges of the power sequence. These index
 * &lvds_tv_delays.span, and their order is part of the trace format.
 */
enum lvds_tv_span {
	LVDS_TV_SUPPLY_TO_DATA,
	LVDS_TV_DATA_TO_BACKLIGHT,
	LVDS_TV_BACKLIGHT_TO_DATA_OFF,
	LVDS_TV_DATA_OFF_TO_SUPPLY_OFF,
	LVDS_TV_OFF_TIME,
	LVDS_TV_SUPPLY_RISE,
	LVDS_TV_NUM_SPANS
};

/**
 * struct lvds_tv_delays - the limits of the power sequence, in microseconds
 * @supply_to_data: from the supply being up to valid data
 * @data_to_backlight: from valid data to the backlight going on
 * @backlight_to_data_off: from the backlight going off to the end of data
 * @data_off_to_supply_off: from the end of data to the supply going off
 * @off_time: from the supply going off to its going on again
 * @supply_rise: from the supply being switched on to its being up
 * @span: the six above, by &enum lvds_tv_span
 * @max_frames_to_data: the maximum of @supply_to_data, if the datasheet gives
 *	it in frames
 * @certain_data_to_backlight: if @data_to_backlight is assumed, the part of it
 *	that the datasheet does give. A device tree cannot go below this.
 */
struct lvds_tv_delays {
	union {
		struct {
			struct lvds_tv_range supply_to_data;
			struct lvds_tv_range data_to_backlight;
			struct lvds_tv_range backlight_to_data_off;
			struct lvds_tv_range data_off_to_supply_off;
			struct lvds_tv_range off_time;
			struct lvds_tv_range supply_rise;
		};
		struct lvds_tv_range span[LVDS_TV_NUM_SPANS];
	};
	u32 max_frames_to_data;
	u32 certain_data_to_backlight;
};

/* Any panel may have the first three. From LVDS_SELECT on they are option pins. */
enum lvds_tv_pin {
	LVDS_TV_PIN_ENABLE,
	LVDS_TV_PIN_RESET,
	LVDS_TV_PIN_LVDS_SELECT,
	LVDS_TV_PIN_BIT_SELECT,
	LVDS_TV_PIN_LOCAL_DIMMING,
	LVDS_TV_PIN_3D_ENABLE,
	LVDS_TV_PIN_3D_FORMAT,
	LVDS_TV_PIN_LUT,
	LVDS_TV_NUM_PINS
};

/* What may be assumed besides a span. These share a mask with the spans. */
enum lvds_tv_assumption {
	LVDS_TV_RATE_TOLERANCE = LVDS_TV_NUM_SPANS,
	LVDS_TV_PIXEL_ORDER,
	LVDS_TV_PIN_LEVELS,
	LVDS_TV_BIT_LAYOUT,
	LVDS_TV_NUM_ASSUMPTIONS
};

#define LVDS_TV_ALL_SPANS	GENMASK(LVDS_TV_NUM_SPANS - 1, 0)

/**
 * struct lvds_tv_desc - a panel
 * @modes: the modes to offer, the preferred one first
 * @num_modes: number of @modes
 * @ranges: the modes that the panel takes. A mode must fit one entry in full.
 * @num_ranges: number of @ranges
 * @bus_formats: the MEDIA_BUS_FMT_* that it decodes. The node's data-mapping
 *	chooses one.
 * @num_bus_formats: number of @bus_formats
 * @links: number of LVDS links: 1, 2 or 4
 * @size: the active area
 * @size.width: its width in mm
 * @size.height: its height in mm
 * @delay: the power sequence
 * @needs_sync: HSYNC and VSYNC must be present, although the panel goes by DE
 * @select_high_is_jeida: a high LVDS select pin chooses JEIDA, and not VESA
 * @extra_pins: BIT() of each &enum lvds_tv_pin that it has, from bit select on
 * @assumed: BIT() of each &enum lvds_tv_span and &enum lvds_tv_assumption whose
 *	value is not from the datasheet. A device tree may replace such a span.
 */
struct lvds_tv_desc {
	const struct drm_display_mode *modes;
	unsigned int num_modes;
	const struct lvds_tv_timing_range *ranges;
	unsigned int num_ranges;
	const u32 *bus_formats;
	unsigned int num_bus_formats;
	unsigned int links;
	struct {
		u16 width;
		u16 height;
	} size;
	struct lvds_tv_delays delay;
	bool needs_sync;
	bool select_high_is_jeida;
	u8 extra_pins;
	u16 assumed;
};

extern const struct of_device_id lvds_tv_of_match[];

#endif
