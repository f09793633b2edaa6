/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef LVDS_TV_PINS_H
#define LVDS_TV_PINS_H

#include "config.h"

struct lvds_tv;

/* The values are those of LUT1 and LUT0: V400HK3-PE1, section 5.1, note 4. */
enum lvds_tv_stereo {
	LVDS_TV_STEREO_OFF,
	LVDS_TV_STEREO_HOT,
	LVDS_TV_STEREO_ROOM,
	LVDS_TV_STEREO_COLD,
};

bool lvds_tv_pin_level(const struct lvds_tv_config *config, enum lvds_tv_stereo stereo,
		       enum lvds_tv_pin pin, unsigned int line);

int lvds_tv_pins_get(struct lvds_tv *tv);
bool lvds_tv_pin_is_set(struct lvds_tv *tv, enum lvds_tv_pin pin);
int lvds_tv_raise_enable_pin(struct lvds_tv *tv);
int lvds_tv_raise_pins(struct lvds_tv *tv);
int lvds_tv_set_reset_pin(struct lvds_tv *tv, bool asserted);
int lvds_tv_lower_option_pins(struct lvds_tv *tv);
int lvds_tv_lower_enable_pin(struct lvds_tv *tv);

#endif
