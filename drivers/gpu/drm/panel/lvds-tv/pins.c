// SPDX-License-Identifier: GPL-2.0-only
/* The panel's enable pin, its reset pin, and the option pins that choose its format. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include <kunit/visibility.h>

#include "lvds-tv.h"

#define LVDS_TV_FIRST_OPTION_PIN	LVDS_TV_PIN_LVDS_SELECT

/* Whether one of a pin's lines is active while the panel runs. */
bool lvds_tv_pin_level(const struct lvds_tv_config *config, enum lvds_tv_stereo stereo,
		       enum lvds_tv_pin pin, unsigned int line)
{
	switch (pin) {
	case LVDS_TV_PIN_ENABLE:
	case LVDS_TV_PIN_LOCAL_DIMMING:
		return true;
	case LVDS_TV_PIN_LVDS_SELECT:
		return config->mapping->jeida == config->desc.select_high_is_jeida;
	case LVDS_TV_PIN_BIT_SELECT:
		return config->mapping->bpc == 10;
	case LVDS_TV_PIN_3D_ENABLE:
		return stereo != LVDS_TV_STEREO_OFF;
	case LVDS_TV_PIN_LUT:
		return line < 2 && stereo & BIT(line);
	default:
		return false;
	}
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_pin_level);

/* This sets the direction too, since probe takes the lines as it finds them. */
static int lvds_tv_set_pin(struct lvds_tv *tv, enum lvds_tv_pin pin, bool on)
{
	struct gpio_descs *lines = tv->pins[pin];
	unsigned int i;
	int ret = 0;

	for (i = 0; lines && i < lines->ndescs && !ret; i++) {
		bool active = on;

		if (on && pin >= LVDS_TV_FIRST_OPTION_PIN)
			active = lvds_tv_pin_level(&tv->config, tv->stereo, pin, i);
		ret = gpiod_direction_output(lines->desc[i], active);
	}

	return lvds_tv_log_failure(tv, ret, lvds_tv_pin_names[pin], on);
}

/* One pin that fails does not keep the others from being set. */
static int lvds_tv_set_option_pins(struct lvds_tv *tv, bool on)
{
	int pin, err, ret = 0;

	for (pin = LVDS_TV_FIRST_OPTION_PIN; pin < LVDS_TV_NUM_PINS; pin++) {
		err = lvds_tv_set_pin(tv, pin, on);
		if (err)
			ret = err;
	}

	return ret;
}

int lvds_tv_raise_enable_pin(struct lvds_tv *tv)
{
	return lvds_tv_set_pin(tv, LVDS_TV_PIN_ENABLE, true);
}

/* Gives every pin but reset the level that it has while the panel runs. */
int lvds_tv_raise_pins(struct lvds_tv *tv)
{
	int ret;

	ret = lvds_tv_raise_enable_pin(tv);
	if (ret)
		return ret;

	return lvds_tv_set_option_pins(tv, true);
}

int lvds_tv_set_reset_pin(struct lvds_tv *tv, bool asserted)
{
	return lvds_tv_set_pin(tv, LVDS_TV_PIN_RESET, asserted);
}

/* The reset pin goes low too, whichever level is active: no input may be high without power. */
int lvds_tv_lower_option_pins(struct lvds_tv *tv)
{
	struct gpio_descs *reset = tv->pins[LVDS_TV_PIN_RESET];
	int err, ret = 0;

	if (reset)
		ret = lvds_tv_set_reset_pin(tv, gpiod_is_active_low(reset->desc[0]));

	err = lvds_tv_set_option_pins(tv, false);

	return err ? err : ret;
}

int lvds_tv_lower_enable_pin(struct lvds_tv *tv)
{
	return lvds_tv_set_pin(tv, LVDS_TV_PIN_ENABLE, false);
}

/* Whether a pin is as a running panel needs it. One that is absent or unreadable is. */
bool lvds_tv_pin_is_set(struct lvds_tv *tv, enum lvds_tv_pin pin)
{
	struct gpio_descs *lines = tv->pins[pin];
	unsigned int i;

	for (i = 0; lines && i < lines->ndescs; i++) {
		int level = gpiod_get_value_cansleep(lines->desc[i]);

		if (level >= 0 && level != lvds_tv_pin_level(&tv->config, tv->stereo, pin, i))
			return false;
	}

	return true;
}

/* Leaves the lines as they are, since the boot loader's picture may depend on them. */
int lvds_tv_pins_get(struct lvds_tv *tv)
{
	struct device *dev = tv->panel.dev;
	unsigned int pin;

	for (pin = 0; pin < LVDS_TV_NUM_PINS; pin++) {
		const char *name = lvds_tv_pin_names[pin];

		tv->pins[pin] = devm_gpiod_get_array_optional(dev, name, GPIOD_ASIS);
		if (IS_ERR(tv->pins[pin]))
			return dev_err_probe(dev, PTR_ERR(tv->pins[pin]),
					     "cannot get %s-gpios\n", name);
	}
	tv->config.wiring.has_enable = tv->pins[LVDS_TV_PIN_ENABLE];

	return 0;
}
