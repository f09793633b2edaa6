// SPDX-License-Identifier: GPL-2.0-only
/* The panel's backlight, pins and supply, as its node names them. */

#include <dm.h>
#include <vsprintf.h>
#include <dm/device-internal.h>
#include <dm/uclass-internal.h>
#include <power/regulator.h>

#include "lvds-tv.h"

/* Does nothing for a pin that the node does not name. */
int lvds_tv_set_pin(struct lvds_tv *tv, enum lvds_tv_pin pin, bool active)
{
	ulong flags = GPIOD_IS_OUT | (active ? GPIOD_IS_OUT_ACTIVE : 0);
	struct gpio_desc *lines = tv->pins[pin];
	int i, ret = 0;

	for (i = 0; i < LVDS_TV_MAX_LINES && dm_gpio_is_valid(&lines[i]) && !ret; i++)
		ret = dm_gpio_set_dir_flags(&lines[i], flags);

	return ret;
}

/* The levels must be those that Linux wants, or it cannot keep the picture. */
static bool lvds_tv_option_is_active(struct lvds_tv *tv, enum lvds_tv_pin pin)
{
	switch (pin) {
	case LVDS_TV_PIN_LVDS_SELECT:
		return tv->mapping->jeida == tv->desc.select_high_is_jeida;
	case LVDS_TV_PIN_BIT_SELECT:
		return tv->mapping->bpc == 10;
	case LVDS_TV_PIN_LOCAL_DIMMING:
		return true;
	default:
		return false;
	}
}

int lvds_tv_raise_option_pins(struct lvds_tv *tv)
{
	int pin, ret = 0;

	for (pin = LVDS_TV_PIN_LVDS_SELECT; pin < LVDS_TV_NUM_PINS && !ret; pin++)
		ret = lvds_tv_set_pin(tv, pin, lvds_tv_option_is_active(tv, pin));

	return ret;
}

/*
 * The reset pin goes low whichever level is active, since no input may be high without
 * power. The enable pin goes last, since it may be the panel's power switch.
 */
int lvds_tv_lower_pins(struct lvds_tv *tv)
{
	bool low_is_reset = tv->pins[LVDS_TV_PIN_RESET][0].flags & GPIOD_ACTIVE_LOW;
	int pin, ret = 0;

	for (pin = LVDS_TV_NUM_PINS - 1; pin >= 0 && !ret; pin--)
		ret = lvds_tv_set_pin(tv, pin, pin == LVDS_TV_PIN_RESET && low_is_reset);

	return ret;
}

static int lvds_tv_get_pin(struct lvds_tv *tv, enum lvds_tv_pin pin)
{
	const char *name = lvds_tv_pin_names[pin];
	char property[24];
	int ret;

	/* Linux takes this older spelling too. */
	snprintf(property, sizeof(property), "%s-gpio", name);
	if (dev_read_bool(tv->dev, property))
		return lvds_tv_refuse(tv, "U-Boot does not read %s: write %s-gpios", property,
				      name);

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (!dev_read_bool(tv->dev, property))
		return 0;

	if (pin >= LVDS_TV_PIN_BIT_SELECT && !(tv->desc.extra_pins & BIT(pin)))
		return lvds_tv_refuse(tv, "this model has no pin for %s: remove the property",
				      property);

	ret = gpio_request_list_by_name(tv->dev, property, tv->pins[pin], LVDS_TV_MAX_LINES, 0);
	if (ret <= 0 || ret != gpio_get_list_count(tv->dev, property))
		return lvds_tv_refuse(tv,
				      "cannot get %s: check its lines, and enable their controller's driver",
				      property);

	return 0;
}

static int lvds_tv_get_backlight(struct lvds_tv *tv)
{
	int ret;

	if (!dev_read_bool(tv->dev, "backlight"))
		return 0;

	ret = uclass_find_device_by_phandle(UCLASS_PANEL_BACKLIGHT, tv->dev, "backlight",
					    &tv->backlight);

	/* Probing a backlight switches it off. With default-on it lights it, so that waits. */
	if (!ret && !dev_read_bool(tv->backlight, "default-on"))
		ret = device_probe(tv->backlight);
	if (ret)
		return lvds_tv_refuse(tv,
				      "cannot get backlight (error %d): enable its driver, and those of its suppliers",
				      ret);

	return 0;
}

static int lvds_tv_get_supply(struct lvds_tv *tv)
{
	struct dm_regulator_uclass_plat *constraints;
	int ret;

	if (!dev_read_bool(tv->dev, "power-supply"))
		return 0;

	ret = device_get_supply_regulator(tv->dev, "power-supply", &tv->supply);
	if (ret)
		return lvds_tv_refuse(tv,
				      "cannot get power-supply (error %d): enable the regulator's driver",
				      ret);

	constraints = dev_get_uclass_plat(tv->supply);
	if (constraints->boot_on && !constraints->always_on) {
		lvds_tv_say(tv,
			    "power-supply came on with no off time, and is cut again: remove its regulator-boot-on");
		regulator_set_enable_if_allowed(tv->supply, false);
	}

	return 0;
}

/* A warm reset may have left the panel lit. So each part is switched off, in this order. */
int lvds_tv_get_hardware(struct lvds_tv *tv)
{
	int pin, ret;

	ret = lvds_tv_get_backlight(tv);
	if (ret)
		return ret;

	for (pin = 0; pin < LVDS_TV_NUM_PINS; pin++) {
		ret = lvds_tv_get_pin(tv, pin);
		if (ret)
			return ret;
	}

	ret = lvds_tv_lower_pins(tv);
	if (ret)
		return lvds_tv_refuse(tv, "cannot drive its pins (error %d)", ret);

	return lvds_tv_get_supply(tv);
}
