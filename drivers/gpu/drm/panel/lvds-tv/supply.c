// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switches the panel's regulator, and keeps the time of the power's last edge.
 *
 * Our own calls do not tell when the panel gains or loses power, since other
 * consumers may hold the regulator too. So the edges come from its notifier.
 *
 * Many boards wire the enable pin to a power switch, behind a regulator that stays
 * on. We cannot tell those from boards where the pin is a logic input. So whenever
 * the regulator did not switch, the pin's edge is taken for the power's.
 */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/regulator/consumer.h>
#include <linux/timekeeping.h>

#include "lvds-tv.h"

static void lvds_tv_power_changed(struct lvds_tv *tv, bool on, u32 ramp_us)
{
	struct lvds_tv_power *power = &tv->supply.power;

	lockdep_assert_held(&tv->supply.lock);

	if (power->panel.on == on)
		return;

	power->panel.on = on;
	power->panel.ramp_us = ramp_us;
	lvds_tv_trace_with_limits(tv, on ? "supply-on" : "supply-off");
	power->panel.since = ktime_get();
	power->off_since_probe = false;
	tv->supply.slept = false;
}

static void lvds_tv_regulator_changed(struct lvds_tv *tv, bool on)
{
	u32 ramp_us = tv->config.wiring.supply.ramp_us;
	struct lvds_tv_supply *supply = &tv->supply;

	spin_lock(&supply->lock);

	if (supply->power.regulator.on != on) {
		/* If another consumer switched it on, the enable pin is still low. */
		if (!on || supply->enabling || !tv->config.wiring.has_enable)
			lvds_tv_power_changed(tv, on, ramp_us);

		supply->power.regulator = (struct lvds_tv_switch) { on, ktime_get(), ramp_us };

		/* The enable pin may be only a logic input, so the off time starts again. */
		if (!on) {
			supply->power.panel.since = supply->power.regulator.since;
			supply->slept = false;
		}
	}

	spin_unlock(&supply->lock);
}

static int lvds_tv_regulator_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct lvds_tv *tv = container_of(nb, struct lvds_tv, supply.notifier);

	if (event & (REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_DISABLE))
		lvds_tv_regulator_changed(tv, event & REGULATOR_EVENT_ENABLE);

	return NOTIFY_OK;
}

void lvds_tv_enable_pin_changed(struct lvds_tv *tv, bool on)
{
	spin_lock(&tv->supply.lock);
	if (tv->config.wiring.has_enable)
		lvds_tv_power_changed(tv, on, 0);
	spin_unlock(&tv->supply.lock);
}

static void lvds_tv_set_enabling(struct lvds_tv *tv, bool enabling)
{
	spin_lock(&tv->supply.lock);
	tv->supply.enabling = enabling;
	spin_unlock(&tv->supply.lock);
}

int lvds_tv_supply_enable(struct lvds_tv *tv)
{
	int ret;

	lvds_tv_set_enabling(tv, true);
	ret = regulator_enable(tv->supply.regulator);
	lvds_tv_set_enabling(tv, false);

	/*
	 * A regulator with no switch sends no event. Its parent may have come on
	 * just now, so its rise counts from here, before that of the enable pin.
	 */
	if (!ret)
		lvds_tv_regulator_changed(tv, true);

	return lvds_tv_log_failure(tv, ret, "power-supply", true);
}

int lvds_tv_supply_disable(struct lvds_tv *tv)
{
	return lvds_tv_log_failure(tv, regulator_disable(tv->supply.regulator),
				   "power-supply", false);
}

/* How long the system has been asleep since it booted. */
static ktime_t lvds_tv_time_asleep(void)
{
	return ktime_mono_to_any(0, TK_OFFS_BOOT);
}

/*
 * Time asleep counts towards the off time, and towards no other span. It is not
 * enough to keep that edge on CLOCK_BOOTTIME. Where the timer stops in sleep, the
 * RTC's driver adds the time slept in the middle of the resume, and an edge just
 * before that would look old. So only an edge from before the sleep is moved back.
 */
struct lvds_tv_power lvds_tv_read_power(struct lvds_tv *tv)
{
	struct lvds_tv_supply *supply = &tv->supply;
	struct lvds_tv_power power;
	ktime_t asleep = 0;

	spin_lock(&supply->lock);
	power = supply->power;
	if (supply->slept && !power.panel.on)
		asleep = ktime_sub(lvds_tv_time_asleep(), supply->asleep_before);
	spin_unlock(&supply->lock);

	/* An RTC counts whole seconds, so the kernel may have added one too many. */
	if (asleep > NSEC_PER_SEC)
		power.panel.since = ktime_sub(power.panel.since, asleep - NSEC_PER_SEC);

	return power;
}

bool lvds_tv_has_power(struct lvds_tv *tv)
{
	return lvds_tv_read_power(tv).panel.on;
}

void lvds_tv_supply_suspend(struct lvds_tv *tv)
{
	struct lvds_tv_supply *supply = &tv->supply;

	spin_lock(&supply->lock);
	if (!supply->slept)
		supply->asleep_before = lvds_tv_time_asleep();
	supply->slept = true;
	spin_unlock(&supply->lock);
}

/* For when the power may have been switched a moment ago, without our seeing it. */
void lvds_tv_supply_forget_times(struct lvds_tv *tv)
{
	struct lvds_tv_supply *supply = &tv->supply;

	spin_lock(&supply->lock);
	supply->power.regulator.since = ktime_get();
	supply->power.panel.since = supply->power.regulator.since;
	supply->power.off_since_probe = false;
	supply->slept = false;
	spin_unlock(&supply->lock);
}

/* The regulator's own probe may just have switched it, so its last edge counts as now. */
void lvds_tv_supply_found(struct lvds_tv *tv, const struct lvds_tv_boot_state *found)
{
	u32 ramp_us = tv->config.wiring.supply.ramp_us;
	ktime_t now = ktime_get();

	spin_lock(&tv->supply.lock);
	tv->supply.power = (struct lvds_tv_power) {
		.regulator = { found->regulator_on, now, ramp_us },
		.panel = { found->powered, now, ramp_us },
		.off_since_probe = !found->powered,
	};
	spin_unlock(&tv->supply.lock);
}

/* The notifier traces the backlight's name, so the backlight must have been looked up. */
int lvds_tv_supply_get(struct lvds_tv *tv)
{
	struct lvds_tv_supply *supply = &tv->supply;
	struct device *dev = tv->panel.dev;

	supply->regulator = devm_regulator_get(dev, "power");
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get power-supply\n");

	spin_lock_init(&supply->lock);
	supply->notifier.notifier_call = lvds_tv_regulator_event;

	return devm_regulator_register_notifier(supply->regulator, &supply->notifier);
}
