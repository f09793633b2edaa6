// SPDX-License-Identifier: GPL-2.0-only
/* Starting and stopping the transmitter. No pin is high without its supplies. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>

#include "lvds-splitter-drv.h"

#define CREATE_TRACE_POINTS
#include "lvds_splitter_trace.h"

/* Assumed for every chip: the LTA230AN03-W datasheet's transmitter figure. */
#define LVDS_SPLITTER_LOCK_US		10000
/* Stopping cannot be called off, so a failed step is tried again. */
#define LVDS_SPLITTER_OFF_ATTEMPTS	3

/* Sets the direction too, since the pins were taken as found. */
static int lvds_splitter_set(struct lvds_splitter_power *power,
			     enum lvds_splitter_pin pin, bool active)
{
	int ret = gpiod_direction_output(power->pins[pin], active);

	if (ret)
		dev_err(power->dev, "cannot set %s-gpios: %pe\n",
			lvds_splitter_pin_names[pin], ERR_PTR(ret));

	return ret;
}

static int lvds_splitter_set_straps(struct lvds_splitter_power *power, unsigned long high)
{
	int pin, err, ret = 0;

	/* One pin that fails does not keep the others from being set. */
	for (pin = 0; pin < LVDS_SPLITTER_NUM_STRAPS; pin++) {
		err = lvds_splitter_set(power, pin, high & BIT(pin));
		if (err)
			ret = err;
	}

	return ret;
}

/* The bulk calls log their own errors, and undo what they did. */
static int lvds_splitter_supply(struct lvds_splitter_power *power, bool on)
{
	int ret;

	if (power->supplied == on)
		return 0;

	ret = on ? regulator_bulk_enable(power->num_supplies, power->supplies) :
		   regulator_bulk_disable(power->num_supplies, power->supplies);
	if (!ret)
		power->supplied = on;

	return ret;
}

int lvds_splitter_power_strap(struct lvds_splitter_power *power, unsigned long straps)
{
	int ret;

	ret = lvds_splitter_supply(power, true);
	if (ret)
		return ret;

	return lvds_splitter_set_straps(power, straps);
}

int lvds_splitter_power_up(struct lvds_splitter_power *power, unsigned long straps)
{
	int ret;

	ret = lvds_splitter_power_strap(power, straps);
	if (ret)
		return ret;

	ret = lvds_splitter_set(power, LVDS_SPLITTER_POWERDOWN, false);
	if (ret)
		return ret;

	trace_lvds_splitter_edge(power->dev, "power-up");
	/* The slack of fsleep() would come out of the panel's maximum. */
	usleep_range(LVDS_SPLITTER_LOCK_US, LVDS_SPLITTER_LOCK_US + 50);

	ret = lvds_splitter_set(power, LVDS_SPLITTER_OE, true);
	if (ret)
		return ret;

	trace_lvds_splitter_edge(power->dev, "locked");
	power->running = true;

	return 0;
}

/* Every step is taken even if one fails: any of them may stop the data. */
int lvds_splitter_power_down(struct lvds_splitter_power *power)
{
	int err, ret, attempts = LVDS_SPLITTER_OFF_ATTEMPTS;

	do {
		ret = lvds_splitter_set(power, LVDS_SPLITTER_OE, false);
		err = lvds_splitter_set(power, LVDS_SPLITTER_POWERDOWN, true);
		if (err)
			ret = err;
	} while (ret && --attempts);

	trace_lvds_splitter_edge(power->dev, "power-down");
	power->running = false;

	for (attempts = 0; attempts < LVDS_SPLITTER_OFF_ATTEMPTS; attempts++)
		if (!lvds_splitter_set_straps(power, 0) && !lvds_splitter_supply(power, false))
			return ret;

	return -EIO;
}

static bool lvds_splitter_found_at(struct gpio_desc *pin, bool active)
{
	return !pin || gpiod_get_value_cansleep(pin) == active;
}

/* Whether the boot loader left the transmitter running; with no pin to say, yes. */
bool lvds_splitter_power_found_on(struct lvds_splitter_power *power)
{
	struct gpio_desc *powerdown = power->pins[LVDS_SPLITTER_POWERDOWN];
	struct gpio_desc *oe = power->pins[LVDS_SPLITTER_OE];
	bool running = lvds_splitter_found_at(powerdown, false) && lvds_splitter_found_at(oe, true);
	unsigned int i;

	for (i = 0; i < power->num_supplies; i++)
		running &= regulator_is_enabled(power->supplies[i].consumer) > 0;

	/* A supply that is on now may be one that never goes off. */
	power->ungated = running && !powerdown && !oe;

	return running;
}

/* A line that cannot be read is given the benefit of the doubt. */
bool lvds_splitter_power_has_straps(struct lvds_splitter_power *power, unsigned long straps)
{
	unsigned int pin;

	for (pin = 0; pin < LVDS_SPLITTER_NUM_STRAPS; pin++)
		if (power->pins[pin] &&
		    gpiod_get_value_cansleep(power->pins[pin]) == !(straps & BIT(pin)))
			return false;

	return true;
}

/* Takes over a running transmitter, so that its supplies stay on. */
int lvds_splitter_power_keep(struct lvds_splitter_power *power)
{
	power->running = true;

	return lvds_splitter_supply(power, true);
}

static bool lvds_splitter_can_switch(struct device *dev, const char *supply)
{
	struct device_node *np;
	char property[24];
	bool can;

	snprintf(property, sizeof(property), "%s-supply", supply);
	np = of_parse_phandle(dev->of_node, property, 0);
	can = np && !of_property_present(np, "regulator-always-on") &&
	      (!of_device_is_compatible(np, "regulator-fixed") ||
	       of_property_present(np, "gpio") || of_property_present(np, "gpios"));
	of_node_put(np);

	return can;
}

/* Changes nothing on the board, so probe can still defer afterwards. */
int lvds_splitter_power_get(struct lvds_splitter_power *power, struct device *dev,
			    const struct lvds_splitter_chip *chip)
{
	unsigned int i;

	power->dev = dev;

	for (i = 0; i < LVDS_SPLITTER_NUM_PINS; i++) {
		const char *name = lvds_splitter_pin_names[i];

		power->pins[i] = devm_gpiod_get_index_optional(dev, name, i == LVDS_SPLITTER_MODE1,
							       GPIOD_ASIS);
		if (IS_ERR(power->pins[i]))
			return dev_err_probe(dev, PTR_ERR(power->pins[i]),
					     "cannot get %s-gpios\n", name);
	}

	i = !!power->pins[LVDS_SPLITTER_MODE0] + !!power->pins[LVDS_SPLITTER_MODE1];
	if (i && i != hweight8(chip->pins & GENMASK(LVDS_SPLITTER_MODE1, 0)))
		return dev_err_probe(dev, -EINVAL, "mode-gpios has %s, but %s takes %s\n",
				     i == 2 ? "several lines" : "one line", chip->compatible,
				     i == 2 ? "one" : "two: MODE0, then MODE1");

	for (i = 0; i < LVDS_SPLITTER_MAX_SUPPLIES && chip->supplies[i]; i++) {
		power->supplies[i].supply = chip->supplies[i];
		power->switchable |= lvds_splitter_can_switch(dev, chip->supplies[i]);
	}
	power->num_supplies = i;

	return devm_regulator_bulk_get(dev, power->num_supplies, power->supplies);
}
