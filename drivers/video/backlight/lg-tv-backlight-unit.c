// SPDX-License-Identifier: GPL-2.0-only
/*
 * The descriptors, and the signals that follow from them.
 *
 * Assumed for both units: which edges the delays span, since only the figures
 * show it; and that the supply is up after T1, the shortest legal rise, has
 * passed on top of whatever ramp the regulator declares.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/time64.h>

#include <kunit/visibility.h>

#include "lg-tv-backlight-unit.h"

#define LG_TV_FRAME_INDICATOR	0xaa

/* LC320EUD-SDP1, version 1.0: tables 3, 5 and 9. An LED driver. */
const struct lg_tv_unit lg_tv_lc320eud_unit = {
	.name = "lg,lc320eud-sdp1",
	.rise_ms = 20,		/* T1 */
	.supply_ms = 500,	/* T2 */
	.dimming_ms = 10,	/* T3 */
	.starting_ms = 200,	/* assumed: as long as the inrush current */
	.min_period_ns = DIV_ROUND_UP(NSEC_PER_SEC, 252),
	.max_period_ns = NSEC_PER_SEC / 100,
	/*
	 * Allowed is 1 to 99 %; the rest is room for the PWM to round in. 100 % is
	 * allowed too, but some controllers make 99.99 % of it, which is not.
	 */
	.min_permille = 15,
	.max_permille = 985,
	.fault_level = 1,
};
EXPORT_SYMBOL_IF_KUNIT(lg_tv_lc320eud_unit);

/* LC420WU4-SLA1, version 1.0: tables 2-2, 7 and 11. A CCFL inverter. */
const struct lg_tv_unit lg_tv_lc420wu4_unit = {
	.name = "lg,lc420wu4-sla1",
	.rise_ms = 20,		/* T1 */
	.supply_ms = 500,	/* T2 */
	.dimming_ms = 10,	/* T4 */
	.starting_ms = 1000,	/* T5 */
	.warm_up = true,
	/* 0 V on VBR-B is still 20 % of the light. */
	.min_permille = 0,
	.max_permille = 1000,
	.fault_level = 0,
};
EXPORT_SYMBOL_IF_KUNIT(lg_tv_lc420wu4_unit);

/* Note 3 to table 3 wants a pulse a frame. @frame_us is 0 until a panel has told. */
u64 lg_tv_period_ns(const struct lg_tv_unit *unit, u64 board_period_ns, u32 frame_us)
{
	if (!unit->max_period_ns || !frame_us)
		return board_period_ns;

	return max_t(u64, (u64)frame_us * NSEC_PER_USEC, unit->min_period_ns);
}
EXPORT_SYMBOL_IF_KUNIT(lg_tv_period_ns);

/* @lit_ms is the time since ON, or negative before it. */
u64 lg_tv_duty_ns(const struct lg_tv_unit *unit, u64 period_ns,
		  unsigned int brightness, s64 lit_ms)
{
	const u32 steps = LG_TV_MAX_BRIGHTNESS - 1;
	u32 share;

	if (unit->warm_up && lit_ms < unit->starting_ms)
		return period_ns;

	if (!brightness)
		return 0;

	share = unit->min_permille * steps +
		(unit->max_permille - unit->min_permille) * (brightness - 1);

	return mul_u64_u32_div(period_ns, share, 1000 * steps);
}
EXPORT_SYMBOL_IF_KUNIT(lg_tv_duty_ns);

/* Ten decimal numbers between white space. An error leaves @levels alone. */
int lg_tv_parse_levels(const char *text, size_t size, u8 levels[LG_TV_ZONES])
{
	const char *end = text + size;
	u8 parsed[LG_TV_ZONES];
	unsigned int zone;

	for (zone = 0; zone < LG_TV_ZONES; zone++) {
		unsigned int level = 0;

		/* Not sscanf(): it lets a large number wrap into range. */
		text = skip_spaces(text);
		if (!isdigit(*text))
			return -EINVAL;

		for (; isdigit(*text); text++) {
			level = level * 10 + *text - '0';
			if (level > U8_MAX)
				return -EINVAL;
		}
		parsed[zone] = level;
	}

	if (skip_spaces(text) != end)
		return -EINVAL;

	memcpy(levels, parsed, sizeof(parsed));

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lg_tv_parse_levels);

/* LC320EUD-SDP1, appendix VI-2: the 8-bit form. */
void lg_tv_encode_frame(const struct lg_tv_dimming *dimming, u8 frame[LG_TV_FRAME_SIZE])
{
	u8 checksum = 0;
	unsigned int i;

	frame[0] = LG_TV_FRAME_INDICATOR;
	frame[1] = dimming->command;
	memcpy(&frame[2], dimming->levels, LG_TV_ZONES);

	for (i = 0; i < LG_TV_FRAME_SIZE - 1; i++)
		checksum ^= frame[i];
	frame[i] = checksum;
}
EXPORT_SYMBOL_IF_KUNIT(lg_tv_encode_frame);
