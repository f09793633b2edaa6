// SPDX-License-Identifier: GPL-2.0-only
/* At probe: finds out how the boot loader left the panel, and takes it over as it is. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/regulator/consumer.h>

#include "lvds-tv.h"

static struct lvds_tv_boot_state lvds_tv_read_boot_state(struct lvds_tv *tv)
{
	struct lvds_tv_boot_state found = {
		.regulator_on = regulator_is_enabled(tv->supply.regulator) > 0,
		.pins_match = true,
		.backlight_on = tv->backlight && !backlight_is_blank(tv->backlight),
	};
	unsigned int pin;

	found.powered = found.regulator_on && lvds_tv_pin_is_set(tv, LVDS_TV_PIN_ENABLE);

	for (pin = LVDS_TV_PIN_RESET; pin < LVDS_TV_NUM_PINS; pin++)
		if (!lvds_tv_pin_is_set(tv, pin))
			found.pins_match = false;

	return found;
}

static void lvds_tv_drop_regulator(void *regulator)
{
	regulator_disable(regulator);
}

/*
 * The regulator core enforces off-on-delay-us inside regulator_enable(). Behind an
 * early source, that wait would put data on a panel with no power for a whole off
 * time. It does less harm to keep such a regulator on for good.
 */
static int lvds_tv_hold_regulator_if_slow(struct lvds_tv *tv)
{
	struct lvds_tv_wiring *wiring = &tv->config.wiring;
	int ret;

	if (!wiring->early_source || !wiring->supply.fixed || !wiring->supply.off_on_us)
		return 0;

	ret = lvds_tv_log_failure(tv, regulator_enable(tv->supply.regulator),
				  "power-supply", true);
	if (ret)
		return ret;

	wiring->supply.always_on = true;
	lvds_tv_warn_early_source(tv, "a supply with off-on-delay-us stays on");
	tv->counters.warned_left_powered = true;

	return devm_add_action_or_reset(tv->panel.dev, lvds_tv_drop_regulator,
					tv->supply.regulator);
}

int lvds_tv_take_over(struct lvds_tv *tv)
{
	struct lvds_tv_boot_state found = lvds_tv_read_boot_state(tv);
	int ret;

	lvds_tv_supply_found(tv, &found);

	ret = lvds_tv_sequence_adopt(tv, &found);
	if (ret)
		return ret;

	return lvds_tv_hold_regulator_if_slow(tv);
}
