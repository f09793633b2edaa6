// SPDX-License-Identifier: GPL-2.0-only
/*
 * The descriptors. "Assumed" marks a value that the datasheet's text does not
 * give; Documentation/gpu/lvds-tv/panels.rst has the reasoning.
 */

#include <linux/module.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-model.h"

#define EIGHT_OR_TEN_BIT	GENMASK(LVDS_TV_JEIDA_30, 0)
/* The four lanes of jeida-24 are the top eight bits of jeida-30. */
#define TEN_BIT_ONLY		(EIGHT_OR_TEN_BIT & ~BIT(LVDS_TV_VESA_24))
#define WHOLE_SEQUENCE		GENMASK(LVDS_TV_NUM_SPANS - 1, 0)

const struct of_device_id lvds_tv_of_match[] = { {
	/* Innolux V400HK3-PE1, version 2.0, sections 5.1, 6.1 and 6.2 */
	.compatible = "innolux,v400hk3-pe1",
	.data = &(const struct lvds_tv_model) {
		.modes = {
			{ 297000, 2200, 1125 },		/* 120 Hz */
			{ 296703, 2200, 1125 },		/* 119.88 Hz */
			{ 247500, 2200, 1125 },		/* 100 Hz */
		},
		.limits = {
			.hactive = 1920, .vactive = 1080, .links = 4,
			/*
			 * The datasheet's table counts two pixels a clock.
			 * Assumed: 0.5 % around its two frame rates.
			 */
			.windows = (const struct lvds_tv_window[]) { {
				.clock_khz = { 240000, 320000 },
				.htotal = { 2100, 2300 },
				.vtotal = { 1115, 1135 },
				.frame_millihz = { 119400, 120600 },
			}, {
				.clock_khz = { 240000, 320000 },
				.htotal = { 2100, 2300 },
				.vtotal = { 1115, 1135 },
				.frame_millihz = { 99500, 100500 },
			} },
			.num_windows = 2,
		},
		.width_mm = 886, .height_mm = 498,
		.mappings = TEN_BIT_ONLY,
		.pins = BIT(LVDS_TV_PIN_3D_ENABLE) | BIT(LVDS_TV_PIN_LUT),
		.jeida_level = 0,
		/* Assumed: from boot loaders' tables for V400HJ2-PE1, V420H1. */
		.delays = {
			.span_us = {
				[LVDS_TV_RISE] = { 500, 10000 },
				[LVDS_TV_SUPPLY_TO_DATA] = { 15000, 50000 },
				[LVDS_TV_DATA_TO_LIGHT] = { 550000 },
				[LVDS_TV_DARK_TO_STOP] = { 150000 },
				[LVDS_TV_STOP_TO_CUT] = { 0, 50000 },
				[LVDS_TV_OFF_TIME] = { 1000000 },
			},
		},
		.assumed = WHOLE_SEQUENCE | BIT(LVDS_TV_TOLERANCE) | BIT(LVDS_TV_BIT_LAYOUT),
	},
}, {
	/* LG Display LC320EUD-SDP1, version 1.0, sections 3-2, 3-3 and 3-6 */
	.compatible = "lg,lc320eud-sdp1",
	.data = &(const struct lvds_tv_model) {
		.modes = {
			{ 297000, 2200, 1125 },		/* 120 Hz */
			{ 296703, 2200, 1125 },		/* 119.88 Hz */
			{ 297000, 2200, 1350 },		/* 100 Hz */
		},
		.limits = {
			.hactive = 1920, .vactive = 1080, .links = 4,
			.windows = (const struct lvds_tv_window[]) { {
				.clock_khz = { 267880, 312000 },
				.htotal = { 2080, 2720 },
				.vtotal = { 1100, 1166 },
				.line_hz = { 121800, 140000 },
				.frame_millihz = { 108000, 122000 },
			}, {
				.clock_khz = { 267880, 312000 },
				.htotal = { 2080, 2720 },
				.vtotal = { 1308, 1380 },
				.line_hz = { 121800, 140000 },
				.frame_millihz = { 95000, 104000 },
			} },
			.num_windows = 2,
		},
		.width_mm = 698, .height_mm = 393,
		.mappings = EIGHT_OR_TEN_BIT,
		/* Assumed: L-DIM is active high, as appendix VI-1 calls low "system dimming". */
		.pins = BIT(LVDS_TV_PIN_BIT_SELECT) | BIT(LVDS_TV_PIN_LOCAL_DIMMING),
		.jeida_level = 1,
		/* Assumed: the edges of T7 and T8. T7 + T3 suits any reading. */
		.delays = {
			.span_us = {
				[LVDS_TV_RISE] = { 500, 20000 },	/* T1 */
				[LVDS_TV_SUPPLY_TO_DATA] = { 0 },	/* T2 */
				[LVDS_TV_DATA_TO_LIGHT] = { 700000 },	/* T7 + T3 */
				[LVDS_TV_DARK_TO_STOP] = { 200000 },	/* T4 */
				[LVDS_TV_STOP_TO_CUT] = { 100000 },	/* T8 */
				[LVDS_TV_OFF_TIME] = { 1000000 },	/* T5 */
			},
			.least_to_light_us = 200000,			/* T3 */
		},
		.assumed = BIT(LVDS_TV_DATA_TO_LIGHT) | BIT(LVDS_TV_STOP_TO_CUT) |
			   BIT(LVDS_TV_PIXEL_ORDER) | BIT(LVDS_TV_PIN_LEVELS) |
			   BIT(LVDS_TV_BIT_LAYOUT),
	},
}, {
	/* LG.Philips LC420WU4-SLA1, version 1.0, sections 3-2, 3-3 and 3-6 */
	.compatible = "lg,lc420wu4-sla1",
	.data = &(const struct lvds_tv_model) {
		.modes = {
			{ 297000, 2200, 1125 },		/* 120 Hz */
			{ 296703, 2200, 1125 },		/* 119.88 Hz */
			{ 297000, 2200, 1350 },		/* 100 Hz */
		},
		.limits = {
			.hactive = 1920, .vactive = 1080, .links = 4,
			.windows = (const struct lvds_tv_window[]) { {
				.clock_khz = { 267880, 300000 },
				.htotal = { 2080, 2720 },
				.vtotal = { 1090, 1166 },
				.line_hz = { 121800, 136400 },
				.frame_millihz = { 108200, 123000 },
			}, {
				.clock_khz = { 267880, 300000 },
				.htotal = { 2080, 2720 },
				.vtotal = { 1308, 1380 },
				.line_hz = { 121800, 140000 },
				.frame_millihz = { 90200, 103700 },
			} },
			.num_windows = 2,
		},
		.width_mm = 930, .height_mm = 523,
		.mappings = TEN_BIT_ONLY,
		.jeida_level = 1,
		.delays = {
			.span_us = {
				[LVDS_TV_RISE] = { 500, 20000 },	/* T1 */
				[LVDS_TV_SUPPLY_TO_DATA] = { 500 },	/* T2 */
				[LVDS_TV_DATA_TO_LIGHT] = { 200000 },	/* T3 */
				[LVDS_TV_DARK_TO_STOP] = { 200000 },	/* T4 */
				[LVDS_TV_STOP_TO_CUT] = { 0 },		/* T5 */
				[LVDS_TV_OFF_TIME] = { 2000000 },	/* T6 */
			},
			.max_frames_to_data = 3,			/* T2 */
		},
		.assumed = BIT(LVDS_TV_PIXEL_ORDER) | BIT(LVDS_TV_BIT_LAYOUT),
	},
}, {
	/* Samsung LSC400HF03-W, sections 5.1, 5.2, 6.1 and 6.4 */
	.compatible = "samsung,lsc400hf03-w",
	.data = &(const struct lvds_tv_model) {
		.modes = {
			{ 148500, 2200, 1125 },		/* 60 Hz */
			{ 148352, 2200, 1125 },		/* 59.94 Hz */
		},
		.limits = {
			.hactive = 1920, .vactive = 1080, .links = 2,
			/* Assumed: 0.5 % around the one clock that is given. */
			.windows = (const struct lvds_tv_window[]) { {
				.clock_khz = { 147758, 149242 },
				.htotal = { 2200, 2200 },
				.vtotal = { 1125, 1125 },
			} },
			.num_windows = 1,
		},
		.width_mm = 886, .height_mm = 498,
		.mappings = EIGHT_OR_TEN_BIT,
		/* Assumed: select as on the LTA230AN03-W, and low for 2D. */
		.pins = BIT(LVDS_TV_PIN_3D_ENABLE) | BIT(LVDS_TV_PIN_3D_FORMAT),
		.jeida_level = 0,
		/*
		 * Assumed: the LTA230AN03-W's values, since T1 to T6 are defined
		 * alike, but T6 from a boot loader's table for the LSC400HM03.
		 */
		.delays = {
			.span_us = {
				[LVDS_TV_RISE] = { 500, 10000 },	/* T1 */
				[LVDS_TV_SUPPLY_TO_DATA] = { 10000, 50000 },	/* T2 */
				[LVDS_TV_DATA_TO_LIGHT] = { 1000000 },		/* T5 */
				[LVDS_TV_DARK_TO_STOP] = { 150000 },		/* T6 */
				[LVDS_TV_STOP_TO_CUT] = { 0, 50000 },		/* T3 */
				[LVDS_TV_OFF_TIME] = { 1000000 },		/* T4 */
			},
		},
		.assumed = WHOLE_SEQUENCE | BIT(LVDS_TV_TOLERANCE) |
			   BIT(LVDS_TV_PIXEL_ORDER) | BIT(LVDS_TV_PIN_LEVELS),
	},
}, {
	/* Samsung LTA230AN03-W, sections 5.1, 6.1 and 6.4 */
	.compatible = "samsung,lta230an03-w",
	.data = &(const struct lvds_tv_model) {
		.modes = {
			{ 78000, 1624, 802 },		/* typical: 59.887 Hz */
			{ 78000, 1625, 800 },		/* 60 Hz */
			{ 78000, 1600, 975 },		/* 50 Hz */
			/* 48 Hz is the limit, so leave a source 1 kHz to round down. */
			{ 78001, 1625, 1000 },
		},
		.limits = {
			.hactive = 1366, .vactive = 768, .links = 1,
			.needs_sync = true,
			.windows = (const struct lvds_tv_window[]) { {
				.clock_khz = { 72000, 85000 },
				.htotal = { 1460, 2000 },
				.vtotal = { 780, 1200 },
				.line_hz = { 44000, 53000 },
				.frame_millihz = { 48000, 66000 },
			} },
			.num_windows = 1,
		},
		.width_mm = 508, .height_mm = 286,
		.mappings = BIT(LVDS_TV_VESA_24) | BIT(LVDS_TV_JEIDA_24),
		.jeida_level = 0,
		.delays = {
			.span_us = {
				[LVDS_TV_RISE] = { 500, 10000 },	/* T1 */
				[LVDS_TV_SUPPLY_TO_DATA] = { 10000, 50000 },	/* T2 */
				[LVDS_TV_DATA_TO_LIGHT] = { 1000000 },		/* T5 */
				[LVDS_TV_DARK_TO_STOP] = { 100000 },		/* T6 */
				[LVDS_TV_STOP_TO_CUT] = { 0, 50000 },		/* T3 */
				[LVDS_TV_OFF_TIME] = { 1000000 },		/* T4 */
			},
		},
	},
}, {
	/* Any other panel: the device tree describes it. */
	.compatible = "panel-lvds-tv",
	.data = &(const struct lvds_tv_model) {
		.mappings = EIGHT_OR_TEN_BIT | BIT(LVDS_TV_JEIDA_18),
		.pins = BIT(LVDS_TV_PIN_BIT_SELECT),
		.jeida_level = 1,
		/* A guess for what the node leaves out: the closest fit to the above. */
		.delays = {
			.span_us = {
				[LVDS_TV_RISE] = { 0, 20000 },
				[LVDS_TV_SUPPLY_TO_DATA] = { 10000, 50000 },
				[LVDS_TV_DATA_TO_LIGHT] = { 1000000 },
				[LVDS_TV_DARK_TO_STOP] = { 200000 },
				[LVDS_TV_STOP_TO_CUT] = { 0, 50000 },
				[LVDS_TV_OFF_TIME] = { 2000000 },
			},
		},
		.assumed = WHOLE_SEQUENCE | BIT(LVDS_TV_TOLERANCE) |
			   BIT(LVDS_TV_PIXEL_ORDER),
	},
}, {
	/* sentinel */
} };
MODULE_DEVICE_TABLE(of, lvds_tv_of_match);
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_of_match);
