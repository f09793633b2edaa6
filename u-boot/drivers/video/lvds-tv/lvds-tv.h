/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's state, and what the driver's files offer each other. */

#ifndef LVDS_TV_H
#define LVDS_TV_H

#include <cyclic.h>
#include <fdtdec.h>
#include <asm/gpio.h>

#include "mapping.h"
#include "panels.h"

#define US_PER_MS		1000
/* The most GPIOs that one property has, as lut-gpios does. */
#define LVDS_TV_MAX_LINES	2

enum lvds_tv_step {
	LVDS_TV_OFF,
	/* It has power, and waits for the display controller's data. */
	LVDS_TV_POWERED,
	/* The data runs, and the backlight is not yet due. */
	LVDS_TV_SETTLING,
	/* The data runs, and the backlight is left to Linux. */
	LVDS_TV_LEFT_DARK,
	LVDS_TV_LIT,
};

/**
 * struct lvds_tv - a panel
 *
 * This is the device's platform data, which outlasts a failed probe and a removal.
 *
 * @dev: the panel's device, once its node has been read
 * @refused: the panel cannot be served, and the console has been told why
 * @desc: its descriptor, with the spans that its node gives
 * @mapping: its data-mapping
 * @timing: the mode of the logo
 * @supply: its regulator, or NULL
 * @backlight: its backlight, or NULL
 * @pins: the GPIOs of each &enum lvds_tv_pin
 * @controller: the video device that sends its data
 * @step: where it is in the power sequence
 * @supply_up: when its supply was up at the latest, by get_timer_us()
 * @data_on: when its data started, on the same clock
 * @cyclic: lights the backlight when that is due
 */
struct lvds_tv {
	struct udevice *dev;
	bool refused;

	struct lvds_tv_desc desc;
	const struct lvds_tv_mapping *mapping;
	struct display_timing timing;

	struct udevice *supply;
	struct udevice *backlight;
	struct gpio_desc pins[LVDS_TV_NUM_PINS][LVDS_TV_MAX_LINES];
	struct udevice *controller;

	enum lvds_tv_step step;
	u64 supply_up;
	u64 data_on;
	struct cyclic_info cyclic;
};

/* Not dev_err(), which many boards' configurations leave out. */
#define lvds_tv_say(tv, format, ...) \
	printf("%s: " format "\n", (tv)->dev->name, ##__VA_ARGS__)

/* Says why the panel stays off, and is the error to return. */
#define lvds_tv_refuse(tv, format, ...) \
	(lvds_tv_say(tv, "stays off: " format, ##__VA_ARGS__), -EINVAL)

/* handover.c */
void lvds_tv_tell_linux(struct lvds_tv *tv, void *fdt);

/* hardware.c */
int lvds_tv_get_hardware(struct lvds_tv *tv);
int lvds_tv_set_pin(struct lvds_tv *tv, enum lvds_tv_pin pin, bool active);
int lvds_tv_raise_option_pins(struct lvds_tv *tv);
int lvds_tv_lower_pins(struct lvds_tv *tv);

/* names.c, which is generated from Linux's tables */
extern const char *const lvds_tv_pin_names[LVDS_TV_NUM_PINS];
extern const char *const lvds_tv_span_properties[LVDS_TV_NUM_SPANS];

/* node.c */
int lvds_tv_read_node(struct lvds_tv *tv);

/* sequence.c */
int lvds_tv_power_up(struct lvds_tv *tv);
void lvds_tv_begin_data(struct lvds_tv *tv);
bool lvds_tv_can_stop_data(struct lvds_tv *tv);
void lvds_tv_power_down(struct lvds_tv *tv);

#endif
