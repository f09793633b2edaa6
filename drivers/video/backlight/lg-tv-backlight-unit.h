/* SPDX-License-Identifier: GPL-2.0-only */
/* What LG's datasheets say about the backlight units. No hardware access. */

#ifndef LG_TV_BACKLIGHT_UNIT_H
#define LG_TV_BACKLIGHT_UNIT_H

#include <linux/bits.h>
#include <linux/types.h>

#define LG_TV_MAX_BRIGHTNESS	255
#define LG_TV_ZONES		10
#define LG_TV_FRAME_SIZE	(LG_TV_ZONES + 3)

/* The bits of a local dimming frame's command. */
#define LG_TV_LOCAL_DIMMING	BIT(0)
#define LG_TV_SCANNING		BIT(1)
#define LG_TV_REVERSE		BIT(7)

/**
 * struct lg_tv_unit - a backlight unit's descriptor
 * @name: the module that it is part of
 * @rise_ms: from switching the supply on to its being up
 * @supply_ms: from the supply being up to ON
 * @dimming_ms: from the start of the dimming signal to ON, and the reverse
 * @starting_ms: from ON to the status pin being meaningful
 * @warm_up: the dimming signal stays at full level for @starting_ms
 * @min_period_ns: the shortest PWM period, or 0 for any
 * @max_period_ns: the longest period in pwms, or 0 for any. If set, the unit sees
 *	the pulses themselves, and they follow the panel's frame rate.
 * @min_permille: the duty at brightness 1
 * @max_permille: the duty at the highest brightness
 * @fault_level: the level of the status pin that means a fault
 */
struct lg_tv_unit {
	const char *name;
	u16 rise_ms;
	u16 supply_ms;
	u16 dimming_ms;
	u16 starting_ms;
	bool warm_up;
	u32 min_period_ns;
	u32 max_period_ns;
	u16 min_permille;
	u16 max_permille;
	bool fault_level;
};

struct lg_tv_dimming {
	u8 command;
	u8 levels[LG_TV_ZONES];
};

extern const struct lg_tv_unit lg_tv_lc320eud_unit;
extern const struct lg_tv_unit lg_tv_lc420wu4_unit;

u64 lg_tv_period_ns(const struct lg_tv_unit *unit, u64 board_period_ns, u32 frame_us);
u64 lg_tv_duty_ns(const struct lg_tv_unit *unit, u64 period_ns,
		  unsigned int brightness, s64 lit_ms);
int lg_tv_parse_levels(const char *text, size_t size, u8 levels[LG_TV_ZONES]);
void lg_tv_encode_frame(const struct lg_tv_dimming *dimming, u8 frame[LG_TV_FRAME_SIZE]);

#endif
