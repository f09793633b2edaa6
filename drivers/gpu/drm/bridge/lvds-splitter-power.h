/* SPDX-License-Identifier: GPL-2.0-only */
/* A transmitter's supplies and pins. */

#ifndef LVDS_SPLITTER_POWER_H
#define LVDS_SPLITTER_POWER_H

#include <linux/regulator/consumer.h>

#include "lvds-splitter.h"

/**
 * struct lvds_splitter_power - the transmitter's wires
 * @dev: the transmitter
 * @supplies: its supplies
 * @num_supplies: number of @supplies
 * @pins: its pins; NULL where the board has none
 * @supplied: we hold the supplies
 * @running: the links carry data
 */
struct lvds_splitter_power {
	struct device *dev;
	struct regulator_bulk_data supplies[LVDS_SPLITTER_MAX_SUPPLIES];
	unsigned int num_supplies;
	struct gpio_desc *pins[LVDS_SPLITTER_NUM_PINS];
	bool supplied;
	bool running;
};

int lvds_splitter_power_get(struct lvds_splitter_power *power, struct device *dev,
			    const struct lvds_splitter_chip *chip);
int lvds_splitter_power_adopt(struct lvds_splitter_power *power, bool panel_powered);
int lvds_splitter_power_up(struct lvds_splitter_power *power, unsigned long straps);
int lvds_splitter_power_down(struct lvds_splitter_power *power);

#endif
