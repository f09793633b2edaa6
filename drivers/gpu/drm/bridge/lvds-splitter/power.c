// SPDX-License-Identifier: GPL-2.0-only
/* The transmitter's pins and supplies. No pin is high without the supplies. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>

#include "splitter.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Assumed for every chip: the LTA230AN03-W datasheet's transmitter figure. */
#define LVDS_SPLITTER_LOCK_US		10000
/* Stopping cannot be called off, so a failed step is tried again. */
#define LVDS_SPLITTER_OFF_ATTEMPTS	3

/* This sets the direction too, since probe takes the pins as it finds them. */
static int lvds_splitter_set(struct lvds_splitter *splitter,
			     enum lvds_splitter_pin pin, bool active)
{
	int ret = gpiod_direction_output(splitter->pins[pin], active);

	if (ret)
		dev_err(splitter->dev, "cannot set %s-gpios: %pe\n",
			lvds_splitter_pin_names[pin], ERR_PTR(ret));

	return ret;
}

static int lvds_splitter_set_straps(struct lvds_splitter *splitter, unsigned long high)
{
	int pin, err, ret = 0;

	/* One pin that fails does not keep the others from being set. */
	for (pin = 0; pin < LVDS_SPLITTER_NUM_STRAPS; pin++) {
		err = lvds_splitter_set(splitter, pin, high & BIT(pin));
		if (err)
			ret = err;
	}

	return ret;
}

/* The bulk calls log their own errors, and undo what they did. */
static int lvds_splitter_supply(struct lvds_splitter *splitter, bool on)
{
	int ret = 0;

	mutex_lock(&splitter->supply_lock);

	if (on && !splitter->supplied)
		ret = regulator_bulk_enable(splitter->num_supplies, splitter->supplies);
	else if (!on && splitter->supplied)
		ret = regulator_bulk_disable(splitter->num_supplies, splitter->supplies);
	if (!ret)
		WRITE_ONCE(splitter->supplied, on);

	mutex_unlock(&splitter->supply_lock);

	return ret;
}

/* If a strap stays high, the supplies stay on. */
static int lvds_splitter_unstrap_and_cut(struct lvds_splitter *splitter)
{
	int attempts;

	for (attempts = 0; attempts < LVDS_SPLITTER_OFF_ATTEMPTS; attempts++)
		if (!lvds_splitter_set_straps(splitter, 0) &&
		    !lvds_splitter_supply(splitter, false))
			return 0;

	return -EIO;
}

int lvds_splitter_supply_and_strap(struct lvds_splitter *splitter, unsigned long straps)
{
	int ret;

	ret = lvds_splitter_supply(splitter, true);
	if (ret)
		return ret;

	return lvds_splitter_set_straps(splitter, straps);
}

int lvds_splitter_power_up(struct lvds_splitter *splitter, unsigned long straps)
{
	int ret;

	ret = lvds_splitter_supply_and_strap(splitter, straps);
	if (ret)
		return ret;

	ret = lvds_splitter_set(splitter, LVDS_SPLITTER_POWERDOWN, false);
	if (ret)
		return ret;

	trace_lvds_splitter_edge(splitter->dev, "power-up");
	/* The PLL locks. The slack of fsleep() would come out of the panel's maximum. */
	usleep_range(LVDS_SPLITTER_LOCK_US, LVDS_SPLITTER_LOCK_US + 50);

	ret = lvds_splitter_set(splitter, LVDS_SPLITTER_OE, true);
	if (ret)
		return ret;

	trace_lvds_splitter_edge(splitter->dev, "locked");
	splitter->running = true;

	return 0;
}

/* Every step is taken even if one fails: any of them may stop the data. */
int lvds_splitter_power_down(struct lvds_splitter *splitter)
{
	int err, ret, attempts = LVDS_SPLITTER_OFF_ATTEMPTS;

	do {
		ret = lvds_splitter_set(splitter, LVDS_SPLITTER_OE, false);
		err = lvds_splitter_set(splitter, LVDS_SPLITTER_POWERDOWN, true);
		if (err)
			ret = err;
	} while (ret && --attempts);

	trace_lvds_splitter_edge(splitter->dev, "power-down");
	splitter->running = false;

	err = lvds_splitter_unstrap_and_cut(splitter);

	return err ? err : ret;
}

static bool lvds_splitter_found_at(struct gpio_desc *pin, bool active)
{
	return !pin || gpiod_get_value_cansleep(pin) == active;
}

static bool lvds_splitter_supplies_are_on(struct lvds_splitter *splitter)
{
	unsigned int i;

	for (i = 0; i < splitter->num_supplies; i++)
		if (regulator_is_enabled(splitter->supplies[i].consumer) <= 0)
			return false;

	return true;
}

/* Whether the boot loader left the transmitter running. With no pin to tell by, it did. */
bool lvds_splitter_found_running(struct lvds_splitter *splitter)
{
	return lvds_splitter_found_at(splitter->pins[LVDS_SPLITTER_POWERDOWN], false) &&
	       lvds_splitter_found_at(splitter->pins[LVDS_SPLITTER_OE], true) &&
	       lvds_splitter_supplies_are_on(splitter);
}

/* A line that cannot be read is given the benefit of the doubt. */
bool lvds_splitter_has_straps(struct lvds_splitter *splitter, unsigned long straps)
{
	unsigned int pin;

	for (pin = 0; pin < LVDS_SPLITTER_NUM_STRAPS; pin++)
		if (splitter->pins[pin] &&
		    gpiod_get_value_cansleep(splitter->pins[pin]) == !(straps & BIT(pin)))
			return false;

	return true;
}

/* Takes over a running transmitter, so that its supplies stay on. */
int lvds_splitter_keep_running(struct lvds_splitter *splitter)
{
	splitter->running = true;

	return lvds_splitter_supply(splitter, true);
}

static bool lvds_splitter_can_switch(struct device_node *regulator)
{
	if (!regulator || of_property_present(regulator, "regulator-always-on"))
		return false;

	return !of_device_is_compatible(regulator, "regulator-fixed") ||
	       of_property_present(regulator, "gpio") || of_property_present(regulator, "gpios");
}

/* The CRTC has stopped by now, so the straps can fall. */
static void lvds_splitter_release_supply(struct lvds_tv_transmitter *transmitter)
{
	lvds_splitter_unstrap_and_cut(container_of(transmitter, struct lvds_splitter, transmitter));
}

/*
 * A gate is what keeps the RGB bus off the links until the panel is ready: the
 * power-down pin, the output enable, or a supply. A supply is no gate if it comes
 * on with the panel's. Nor is one that is on now, as it may never go off.
 */
void lvds_splitter_find_gate(struct lvds_splitter *splitter)
{
	bool gated = splitter->pins[LVDS_SPLITTER_POWERDOWN] || splitter->pins[LVDS_SPLITTER_OE];
	struct lvds_tv_sink *sink = splitter->sink;
	bool shared = false;
	unsigned int i;

	for (i = 0; i < splitter->num_supplies; i++) {
		struct regulator_bulk_data *supply = &splitter->supplies[i];
		struct device_node *regulator;
		char property[24];

		snprintf(property, sizeof(property), "%s-supply", supply->supply);
		regulator = of_parse_phandle(splitter->dev->of_node, property, 0);

		if (sink->funcs->shares_supply && sink->funcs->shares_supply(sink, regulator)) {
			shared = true;
		} else {
			splitter->switchable |= lvds_splitter_can_switch(regulator);
			gated |= regulator_is_enabled(supply->consumer) <= 0;
		}

		of_node_put(regulator);
	}

	splitter->transmitter.ungated = !gated;
	if (shared && !gated)
		splitter->transmitter.release_supply = lvds_splitter_release_supply;
}

static int lvds_splitter_check_mode_pins(struct lvds_splitter *splitter)
{
	const struct lvds_splitter_chip *chip = splitter->config.chip;
	int needed = hweight8(chip->pins & (BIT(LVDS_SPLITTER_MODE0) | BIT(LVDS_SPLITTER_MODE1)));
	int wired = !!splitter->pins[LVDS_SPLITTER_MODE0] + !!splitter->pins[LVDS_SPLITTER_MODE1];

	if (!wired || wired == needed)
		return 0;

	return dev_err_probe(splitter->dev, -EINVAL, "mode-gpios has %s, but %s takes %s\n",
			     wired == 2 ? "several lines" : "one line", chip->compatible,
			     wired == 2 ? "one" : "two: MODE0, then MODE1");
}

/* of.c refuses such a pin, but not with the older suffix -gpio, which trees may rely on. */
static void lvds_splitter_warn_of_unknown_pin(struct lvds_splitter *splitter, unsigned int pin)
{
	const struct lvds_splitter_chip *chip = splitter->config.chip;

	if (splitter->pins[pin] && !(chip->pins & BIT(pin)))
		dev_warn(splitter->dev, "%s-gpio: no such pin is known for %s, so it is held low; strap it on the board and remove the property\n",
			 lvds_splitter_pin_names[pin], chip->compatible);
}

/* Changes nothing on the board, so probe can still defer afterwards. */
int lvds_splitter_power_get(struct lvds_splitter *splitter)
{
	const struct lvds_splitter_chip *chip = splitter->config.chip;
	struct device *dev = splitter->dev;
	unsigned int i;
	int ret;

	for (i = 0; i < LVDS_SPLITTER_NUM_PINS; i++) {
		const char *name = lvds_splitter_pin_names[i];
		unsigned int line = i == LVDS_SPLITTER_MODE1 ? 1 : 0;

		splitter->pins[i] = devm_gpiod_get_index_optional(dev, name, line, GPIOD_ASIS);
		if (IS_ERR(splitter->pins[i]))
			return dev_err_probe(dev, PTR_ERR(splitter->pins[i]),
					     "cannot get %s-gpios\n", name);
	}

	ret = lvds_splitter_check_mode_pins(splitter);
	if (ret)
		return ret;

	lvds_splitter_warn_of_unknown_pin(splitter, LVDS_SPLITTER_MAP);
	lvds_splitter_warn_of_unknown_pin(splitter, LVDS_SPLITTER_6BIT);

	for (i = 0; i < LVDS_SPLITTER_MAX_SUPPLIES && chip->supplies[i]; i++)
		splitter->supplies[i].supply = chip->supplies[i];
	splitter->num_supplies = i;

	return devm_regulator_bulk_get(dev, splitter->num_supplies, splitter->supplies);
}
