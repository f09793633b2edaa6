/* SPDX-License-Identifier: GPL-2.0-only */
/* What a datasheet says about an LVDS TV panel. */

#ifndef PANEL_LVDS_TV_MODEL_H
#define PANEL_LVDS_TV_MODEL_H

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include <drm/lvds_tv_mapping.h>

#define LVDS_TV_MAX_LINKS	4
#define LVDS_TV_MODEL_MODES	4

/* Both ends are included. A max of 0 means that there is none. */
struct lvds_tv_range {
	u32 min;
	u32 max;
};

/**
 * enum lvds_tv_span - the spans of the power sequence, named by their edges
 * @LVDS_TV_SUPPLY_TO_DATA: from the supply being up to the start of data
 * @LVDS_TV_DATA_TO_LIGHT: from valid data to the backlight going on
 * @LVDS_TV_DARK_TO_STOP: from the backlight going off to the end of data
 * @LVDS_TV_STOP_TO_CUT: from the end of data to the supply going off
 * @LVDS_TV_OFF_TIME: from the supply going off to its going on again
 * @LVDS_TV_RISE: from the supply being switched on to its being up
 * @LVDS_TV_NUM_SPANS: how many there are
 */
enum lvds_tv_span {
	LVDS_TV_SUPPLY_TO_DATA,
	LVDS_TV_DATA_TO_LIGHT,
	LVDS_TV_DARK_TO_STOP,
	LVDS_TV_STOP_TO_CUT,
	LVDS_TV_OFF_TIME,
	LVDS_TV_RISE,
	LVDS_TV_NUM_SPANS
};

/**
 * struct lvds_tv_delays - the limits of the power sequence
 * @span_us: the limits of each span
 * @max_frames_to_data: if set, the maximum from supply to data, in frames
 * @least_to_light_us: the datasheet's own part of an assumed wait for the backlight
 * @gap_given: the node gives @gap_us
 * @gap_us: the longest pause in the data that the supply stays on for
 * @in_reset_us: from the option pins being set to the release of the reset pin
 * @after_reset_us: from that release to the start of data
 */
struct lvds_tv_delays {
	struct lvds_tv_range span_us[LVDS_TV_NUM_SPANS];
	u8 max_frames_to_data;
	u32 least_to_light_us;
	bool gap_given;
	u32 gap_us;
	u32 in_reset_us;
	u32 after_reset_us;
};

/*
 * A set of ranges that belong together, in whole-panel pixels as DRM counts.
 * An active size of 0 stands for the panel's own.
 */
struct lvds_tv_window {
	struct lvds_tv_range clock_khz;
	struct lvds_tv_range htotal;
	struct lvds_tv_range vtotal;
	struct lvds_tv_range line_hz;
	struct lvds_tv_range frame_millihz;
	u16 hactive;
	u16 vactive;
};

/* The panels run in DE mode, so their datasheets give no porches. */
struct lvds_tv_mode {
	u32 clock_khz;
	u16 htotal;
	u16 vtotal;
};

/**
 * struct lvds_tv_limits - the modes that a panel takes
 * @hactive: width in pixels
 * @vactive: height in pixels
 * @links: number of LVDS links
 * @needs_sync: HSYNC and VSYNC must be present, although DE does the framing
 * @num_windows: number of @windows
 * @windows: a mode must keep every range of one
 */
struct lvds_tv_limits {
	u16 hactive;
	u16 vactive;
	u8 links;
	bool needs_sync;
	u8 num_windows;
	const struct lvds_tv_window *windows;
};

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

/* The values are those of LUT1 and LUT0: V400HK3-PE1, section 5.1, note 4. */
enum lvds_tv_stereo {
	LVDS_TV_STEREO_OFF,
	LVDS_TV_STEREO_HOT,
	LVDS_TV_STEREO_ROOM,
	LVDS_TV_STEREO_COLD,
};

#define LVDS_TV_FIRST_OPTION_PIN	LVDS_TV_PIN_LVDS_SELECT

/* What else a datasheet can leave open. The numbers go on from the spans'. */
enum lvds_tv_assumption {
	LVDS_TV_TOLERANCE = LVDS_TV_NUM_SPANS,
	LVDS_TV_PIXEL_ORDER,
	LVDS_TV_PIN_LEVELS,
	LVDS_TV_BIT_LAYOUT,
	LVDS_TV_NUM_ASSUMPTIONS
};

/**
 * struct lvds_tv_model - a panel's descriptor
 * @modes: the modes to offer, the preferred one first. None for a panel that
 *	the device tree describes.
 * @limits: what any mode must keep to
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @mappings: mask of the &enum lvds_tv_mapping_id that the panel decodes
 * @pins: mask of the &enum lvds_tv_pin that it has, from bit select on
 * @jeida_level: the level of the LVDS select pin that chooses JEIDA
 * @delays: the power sequence
 * @assumed: mask of each &enum lvds_tv_span and &enum lvds_tv_assumption whose
 *	value is not from the datasheet
 */
struct lvds_tv_model {
	struct lvds_tv_mode modes[LVDS_TV_MODEL_MODES];
	struct lvds_tv_limits limits;
	u16 width_mm;
	u16 height_mm;
	u8 mappings;
	u8 pins;
	bool jeida_level;
	struct lvds_tv_delays delays;
	u16 assumed;
};

extern const struct of_device_id lvds_tv_of_match[];

#endif
