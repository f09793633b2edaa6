// SPDX-License-Identifier: GPL-2.0-only
/*
 * The listed panels: those that need only their compatible in the device tree.
 *
 * To add one, write its modes, its timing ranges and its descriptor, and name the
 * descriptor in the table at the end. Clocks and totals are for the whole panel,
 * not for one link. Delays are in microseconds, and one with no .max has no
 * maximum. For a panel with no LVDS select pin, set .select_high_is_jeida = true,
 * as for one that is not listed. panels.h describes each field.
 *
 * A node's data-mapping chooses among the bus formats: RGB666_1X7X3_SPWG is
 * "jeida-18", RGB888_1X7X4_SPWG is "vesa-24" and RGB888_1X7X4_JEIDA is "jeida-24".
 *
 * "Assumed" marks a value that the datasheet's text does not give.
 * Documentation/gpu/lvds-tv/panels.rst has the basis of each.
 *
 * The datasheets here give totals but no porches, since the panels go by DE.
 * So the front porches and syncs are those of CTA-861's 1080p, which four links
 * can divide.
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>

#include <kunit/visibility.h>

#include "generic.h"
#include "panels.h"

static const u32 formats_8_bit[] = {
	MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
};

static const u32 formats_8_or_10_bit[] = {
	MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG,
	MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA,
};

/* 8-bit JEIDA works too, as its four lanes are the top eight bits of 10-bit JEIDA. */
static const u32 formats_10_bit[] = {
	MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG,
	MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA,
};

static const struct drm_display_mode v400hk3_modes[] = {
	{
		/* 120 Hz */
		.clock = 297000,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 36,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/* 119.88 Hz */
		.clock = 296703,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 36,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/* 100 Hz */
		.clock = 247500,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 36,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	},
};

/* The datasheet counts two pixels a clock. Assumed: 0.5 % around its two frame rates. */
static const struct lvds_tv_timing_range v400hk3_ranges[] = {
	{
		/* 120 Hz */
		.hactive = 1920,
		.vactive = 1080,
		.clock_khz = { .min = 240000, .max = 320000 },
		.htotal = { .min = 2100, .max = 2300 },
		.vtotal = { .min = 1115, .max = 1135 },
		.frame_millihz = { .min = 119400, .max = 120600 },
	}, {
		/* 100 Hz */
		.hactive = 1920,
		.vactive = 1080,
		.clock_khz = { .min = 240000, .max = 320000 },
		.htotal = { .min = 2100, .max = 2300 },
		.vtotal = { .min = 1115, .max = 1135 },
		.frame_millihz = { .min = 99500, .max = 100500 },
	},
};

/* Innolux V400HK3-PE1, version 2.0, sections 5.1, 6.1 and 6.2 */
static const struct lvds_tv_desc innolux_v400hk3 = {
	.modes = v400hk3_modes,
	.num_modes = ARRAY_SIZE(v400hk3_modes),
	.ranges = v400hk3_ranges,
	.num_ranges = ARRAY_SIZE(v400hk3_ranges),
	.bus_formats = formats_10_bit,
	.num_bus_formats = ARRAY_SIZE(formats_10_bit),
	.links = 4,
	.size = { .width = 886, .height = 498 },
	/* Assumed: from TV boot loaders' tables for the V400HJ2-PE1 and V420H1. */
	.delay = {
		.supply_rise = { .min = 500, .max = 10000 },
		.supply_to_data = { .min = 15000, .max = 50000 },
		.data_to_backlight = { .min = 550000 },
		.backlight_to_data_off = { .min = 150000 },
		.data_off_to_supply_off = { .min = 0, .max = 50000 },
		.off_time = { .min = 1000000 },
	},
	.select_high_is_jeida = false,
	.extra_pins = BIT(LVDS_TV_PIN_3D_ENABLE) | BIT(LVDS_TV_PIN_LUT),
	.assumed = LVDS_TV_ALL_SPANS | BIT(LVDS_TV_RATE_TOLERANCE) | BIT(LVDS_TV_BIT_LAYOUT),
};

/* For both LG panels */
static const struct drm_display_mode lg_120hz_modes[] = {
	{
		/* 120 Hz */
		.clock = 297000,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 36,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/* 119.88 Hz */
		.clock = 296703,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 36,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/* 100 Hz */
		.clock = 297000,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 261,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	},
};

static const struct lvds_tv_timing_range lc320eud_ranges[] = {
	{
		/* NTSC */
		.hactive = 1920,
		.vactive = 1080,
		.clock_khz = { .min = 267880, .max = 312000 },
		.htotal = { .min = 2080, .max = 2720 },
		.vtotal = { .min = 1100, .max = 1166 },
		.line_hz = { .min = 121800, .max = 140000 },
		.frame_millihz = { .min = 108000, .max = 122000 },
	}, {
		/* PAL */
		.hactive = 1920,
		.vactive = 1080,
		.clock_khz = { .min = 267880, .max = 312000 },
		.htotal = { .min = 2080, .max = 2720 },
		.vtotal = { .min = 1308, .max = 1380 },
		.line_hz = { .min = 121800, .max = 140000 },
		.frame_millihz = { .min = 95000, .max = 104000 },
	},
};

/* LG Display LC320EUD-SDP1, version 1.0, sections 3-2, 3-3 and 3-6 */
static const struct lvds_tv_desc lg_lc320eud = {
	.modes = lg_120hz_modes,
	.num_modes = ARRAY_SIZE(lg_120hz_modes),
	.ranges = lc320eud_ranges,
	.num_ranges = ARRAY_SIZE(lc320eud_ranges),
	.bus_formats = formats_8_or_10_bit,
	.num_bus_formats = ARRAY_SIZE(formats_8_or_10_bit),
	.links = 4,
	.size = { .width = 698, .height = 393 },
	/* Assumed: which edges T7 and T8 span. T7 + T3 suits any reading. */
	.delay = {
		.supply_rise = { .min = 500, .max = 20000 },		/* T1 */
		.supply_to_data = { .min = 0 },				/* T2 */
		.data_to_backlight = { .min = 700000 },			/* T7 + T3 */
		.certain_data_to_backlight = 200000,			/* T3 */
		.backlight_to_data_off = { .min = 200000 },		/* T4 */
		.data_off_to_supply_off = { .min = 100000 },		/* T8 */
		.off_time = { .min = 1000000 },				/* T5 */
	},
	.select_high_is_jeida = true,
	/* Assumed: L-DIM is active high, as appendix VI-1 calls low "system dimming". */
	.extra_pins = BIT(LVDS_TV_PIN_BIT_SELECT) | BIT(LVDS_TV_PIN_LOCAL_DIMMING),
	.assumed = BIT(LVDS_TV_DATA_TO_BACKLIGHT) | BIT(LVDS_TV_DATA_OFF_TO_SUPPLY_OFF) |
		   BIT(LVDS_TV_PIXEL_ORDER) | BIT(LVDS_TV_PIN_LEVELS) | BIT(LVDS_TV_BIT_LAYOUT),
};

static const struct lvds_tv_timing_range lc420wu4_ranges[] = {
	{
		/* NTSC */
		.hactive = 1920,
		.vactive = 1080,
		.clock_khz = { .min = 267880, .max = 300000 },
		.htotal = { .min = 2080, .max = 2720 },
		.vtotal = { .min = 1090, .max = 1166 },
		.line_hz = { .min = 121800, .max = 136400 },
		.frame_millihz = { .min = 108200, .max = 123000 },
	}, {
		/* PAL */
		.hactive = 1920,
		.vactive = 1080,
		.clock_khz = { .min = 267880, .max = 300000 },
		.htotal = { .min = 2080, .max = 2720 },
		.vtotal = { .min = 1308, .max = 1380 },
		.line_hz = { .min = 121800, .max = 140000 },
		.frame_millihz = { .min = 90200, .max = 103700 },
	},
};

/* LG.Philips LC420WU4-SLA1, version 1.0, sections 3-2, 3-3 and 3-6 */
static const struct lvds_tv_desc lg_lc420wu4 = {
	.modes = lg_120hz_modes,
	.num_modes = ARRAY_SIZE(lg_120hz_modes),
	.ranges = lc420wu4_ranges,
	.num_ranges = ARRAY_SIZE(lc420wu4_ranges),
	.bus_formats = formats_10_bit,
	.num_bus_formats = ARRAY_SIZE(formats_10_bit),
	.links = 4,
	.size = { .width = 930, .height = 523 },
	.delay = {
		.supply_rise = { .min = 500, .max = 20000 },		/* T1 */
		.supply_to_data = { .min = 500 },			/* T2 */
		.max_frames_to_data = 3,				/* T2 */
		.data_to_backlight = { .min = 200000 },			/* T3 */
		.backlight_to_data_off = { .min = 200000 },		/* T4 */
		.data_off_to_supply_off = { .min = 0 },			/* T5 */
		.off_time = { .min = 2000000 },				/* T6 */
	},
	.select_high_is_jeida = true,
	.assumed = BIT(LVDS_TV_PIXEL_ORDER) | BIT(LVDS_TV_BIT_LAYOUT),
};

static const struct drm_display_mode lsc400hf03_modes[] = {
	{
		/* 60 Hz */
		.clock = 148500,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 36,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/* 59.94 Hz */
		.clock = 148352,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 36,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	},
};

/* Assumed: 0.5 % around the one clock that the datasheet gives. */
static const struct lvds_tv_timing_range lsc400hf03_ranges[] = {
	{
		.hactive = 1920,
		.vactive = 1080,
		.clock_khz = { .min = 147758, .max = 149242 },
		.htotal = { .min = 2200, .max = 2200 },
		.vtotal = { .min = 1125, .max = 1125 },
	},
};

/* Samsung LSC400HF03-W, sections 5.1, 5.2, 6.1 and 6.4 */
static const struct lvds_tv_desc samsung_lsc400hf03 = {
	.modes = lsc400hf03_modes,
	.num_modes = ARRAY_SIZE(lsc400hf03_modes),
	.ranges = lsc400hf03_ranges,
	.num_ranges = ARRAY_SIZE(lsc400hf03_ranges),
	.bus_formats = formats_8_or_10_bit,
	.num_bus_formats = ARRAY_SIZE(formats_8_or_10_bit),
	.links = 2,
	.size = { .width = 886, .height = 498 },
	/*
	 * Assumed: the LTA230AN03-W's values, since T1 to T6 are defined alike,
	 * but T6 from a TV boot loader's table for the LSC400HM03.
	 */
	.delay = {
		.supply_rise = { .min = 500, .max = 10000 },		/* T1 */
		.supply_to_data = { .min = 10000, .max = 50000 },	/* T2 */
		.data_to_backlight = { .min = 1000000 },		/* T5 */
		.backlight_to_data_off = { .min = 150000 },		/* T6 */
		.data_off_to_supply_off = { .min = 0, .max = 50000 },	/* T3 */
		.off_time = { .min = 1000000 },				/* T4 */
	},
	/* Assumed: the select pin is as on the LTA230AN03-W, and low means 2D. */
	.select_high_is_jeida = false,
	.extra_pins = BIT(LVDS_TV_PIN_3D_ENABLE) | BIT(LVDS_TV_PIN_3D_FORMAT),
	.assumed = LVDS_TV_ALL_SPANS | BIT(LVDS_TV_RATE_TOLERANCE) |
		   BIT(LVDS_TV_PIXEL_ORDER) | BIT(LVDS_TV_PIN_LEVELS),
};

static const struct drm_display_mode lta230an03_modes[] = {
	{
		/* 59.887 Hz, the datasheet's typical timing */
		.clock = 78000,
		.hdisplay = 1366,
		.hsync_start = 1366 + 88,
		.hsync_end = 1366 + 88 + 44,
		.htotal = 1366 + 88 + 44 + 126,
		.vdisplay = 768,
		.vsync_start = 768 + 4,
		.vsync_end = 768 + 4 + 5,
		.vtotal = 768 + 4 + 5 + 25,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/* 60 Hz */
		.clock = 78000,
		.hdisplay = 1366,
		.hsync_start = 1366 + 88,
		.hsync_end = 1366 + 88 + 44,
		.htotal = 1366 + 88 + 44 + 127,
		.vdisplay = 768,
		.vsync_start = 768 + 4,
		.vsync_end = 768 + 4 + 5,
		.vtotal = 768 + 4 + 5 + 23,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/* 50 Hz */
		.clock = 78000,
		.hdisplay = 1366,
		.hsync_start = 1366 + 88,
		.hsync_end = 1366 + 88 + 44,
		.htotal = 1366 + 88 + 44 + 102,
		.vdisplay = 768,
		.vsync_start = 768 + 4,
		.vsync_end = 768 + 4 + 5,
		.vtotal = 768 + 4 + 5 + 198,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/*
		 * 48.0006 Hz. The limit is 48, so this leaves a source 1 kHz to round
		 * down. The totals are changed for that and not the clock, since Kodi
		 * reads a clock that is no multiple of 5 kHz as a 1000/1001 rate.
		 */
		.clock = 78000,
		.hdisplay = 1366,
		.hsync_start = 1366 + 88,
		.hsync_end = 1366 + 88 + 44,
		.htotal = 1366 + 88 + 44 + 69,
		.vdisplay = 768,
		.vsync_start = 768 + 4,
		.vsync_end = 768 + 4 + 5,
		.vtotal = 768 + 4 + 5 + 260,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	}, {
		/* 59.94 Hz */
		.clock = 77922,
		.hdisplay = 1366,
		.hsync_start = 1366 + 88,
		.hsync_end = 1366 + 88 + 44,
		.htotal = 1366 + 88 + 44 + 127,
		.vdisplay = 768,
		.vsync_start = 768 + 4,
		.vsync_end = 768 + 4 + 5,
		.vtotal = 768 + 4 + 5 + 23,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
	},
};

static const struct lvds_tv_timing_range lta230an03_ranges[] = {
	{
		.hactive = 1366,
		.vactive = 768,
		.clock_khz = { .min = 72000, .max = 85000 },
		.htotal = { .min = 1460, .max = 2000 },
		.vtotal = { .min = 780, .max = 1200 },
		.line_hz = { .min = 44000, .max = 53000 },
		.frame_millihz = { .min = 48000, .max = 66000 },
	},
};

/* Samsung LTA230AN03-W, sections 5.1, 6.1 and 6.4 */
static const struct lvds_tv_desc samsung_lta230an03 = {
	.modes = lta230an03_modes,
	.num_modes = ARRAY_SIZE(lta230an03_modes),
	.ranges = lta230an03_ranges,
	.num_ranges = ARRAY_SIZE(lta230an03_ranges),
	.bus_formats = formats_8_bit,
	.num_bus_formats = ARRAY_SIZE(formats_8_bit),
	.links = 1,
	.size = { .width = 508, .height = 286 },
	.delay = {
		.supply_rise = { .min = 500, .max = 10000 },		/* T1 */
		.supply_to_data = { .min = 10000, .max = 50000 },	/* T2 */
		.data_to_backlight = { .min = 1000000 },		/* T5 */
		.backlight_to_data_off = { .min = 100000 },		/* T6 */
		.data_off_to_supply_off = { .min = 0, .max = 50000 },	/* T3 */
		.off_time = { .min = 1000000 },				/* T4 */
	},
	.needs_sync = true,
	.select_high_is_jeida = false,
};

const struct of_device_id lvds_tv_of_match[] = {
	{ .compatible = "innolux,v400hk3-pe1", .data = &innolux_v400hk3 },
	{ .compatible = "lg,lc320eud-sdp1", .data = &lg_lc320eud },
	{ .compatible = "lg,lc420wu4-sla1", .data = &lg_lc420wu4 },
	{ .compatible = "samsung,lsc400hf03-w", .data = &samsung_lsc400hf03 },
	{ .compatible = "samsung,lta230an03-w", .data = &samsung_lta230an03 },
	/* Any other panel, which its node describes */
	{ .compatible = "panel-lvds-tv", .data = LVDS_TV_GENERIC_DESC },
	{ }
};
MODULE_DEVICE_TABLE(of, lvds_tv_of_match);
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_of_match);
