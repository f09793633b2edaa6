// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PWM with the habits of real ones, which the device tree picks. It also stands
 * in for pwm-gpio on kernels from before that driver.
 *
 * rig,almost-full	100 % comes out as 99.99 %, as from pwm-xilinx
 * rig,no-flat-line	0 % and 100 % are refused, as by pwm-dwc
 * rig,inverted-board	the board inverts the output, which is low while disabled
 * rig,fixed-period	any other period is refused, as by pwm-tiehrpwm
 * rig,found		duty, period and polarity that a boot loader left
 * rig,readback		those can be read
 * rig,steady		the line is high for any duty, so that no period is too short to log
 */

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/version.h>

#include "rig.h"

struct rig_pwm {
	struct device_node *np;
	struct gpio_desc *line;
	struct hrtimer timer;
	struct pwm_state state;
	u64 high_ns, low_ns;
	bool level;
};

#if KERNEL_VERSION(6, 9, 0) > LINUX_VERSION_CODE
#define RIG_PWM_ALSO	{ .compatible = "pwm-gpio" },

static struct rig_pwm *to_rig_pwm(struct pwm_chip *chip)
{
	return (struct rig_pwm *)(chip + 1);
}

static struct pwm_chip *rig_pwm_alloc(struct device *dev)
{
	struct pwm_chip *chip;

	chip = devm_kzalloc(dev, sizeof(*chip) + sizeof(struct rig_pwm), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	*chip = (struct pwm_chip) { .dev = dev, .npwm = 1 };

	return chip;
}
#else
#define RIG_PWM_ALSO
#define to_rig_pwm(chip)	((struct rig_pwm *)pwmchip_get_drvdata(chip))
#define rig_pwm_alloc(dev)	devm_pwmchip_alloc(dev, 1, sizeof(struct rig_pwm))
#endif

static enum hrtimer_restart rig_pwm_toggle(struct hrtimer *timer)
{
	struct rig_pwm *pwm = container_of(timer, struct rig_pwm, timer);

	pwm->level = !pwm->level;
	gpiod_set_value(pwm->line, pwm->level);
	hrtimer_add_expires_ns(timer, pwm->level ? pwm->high_ns : pwm->low_ns);

	return HRTIMER_RESTART;
}

static void rig_pwm_run(struct rig_pwm *pwm, const struct pwm_state *state)
{
	u64 high_ns = state->duty_cycle;

	if (of_property_read_bool(pwm->np, "rig,almost-full"))
		high_ns = min(high_ns, state->period - state->period / 10000);
	if (high_ns && of_property_read_bool(pwm->np, "rig,steady"))
		high_ns = state->period;
	if (state->polarity == PWM_POLARITY_INVERSED)
		high_ns = state->period - high_ns;
	if (!state->enabled)
		high_ns = 0;
	if (of_property_read_bool(pwm->np, "rig,inverted-board"))
		high_ns = state->period - high_ns;

	hrtimer_cancel(&pwm->timer);
	pwm->state = *state;
	pwm->high_ns = high_ns;
	pwm->low_ns = state->period - high_ns;
	pwm->level = high_ns;
	gpiod_direction_output(pwm->line, pwm->level);
	if (pwm->high_ns && pwm->low_ns)
		hrtimer_start(&pwm->timer, pwm->high_ns, HRTIMER_MODE_REL);
}

static int rig_pwm_apply(struct pwm_chip *chip, struct pwm_device *device,
			 const struct pwm_state *state)
{
	struct rig_pwm *pwm = to_rig_pwm(chip);
	u32 period = state->period;

	of_property_read_u32(pwm->np, "rig,fixed-period", &period);
	if (state->enabled && state->period != period)
		return -EINVAL;

	if (state->enabled && of_property_read_bool(pwm->np, "rig,no-flat-line") &&
	    (!state->duty_cycle || state->duty_cycle == state->period))
		return -ERANGE;

	rig_pwm_run(pwm, state);

	return 0;
}

static int rig_pwm_get_state(struct pwm_chip *chip, struct pwm_device *device,
			     struct pwm_state *state)
{
	*state = to_rig_pwm(chip)->state;

	return 0;
}

static int rig_pwm_probe(struct platform_device *pdev)
{
	static const struct pwm_ops ops[] = {
		{ .apply = rig_pwm_apply },
		/* Vendors' 6.1 may still have this return nothing. */
		{ .apply = rig_pwm_apply, .get_state = (void *)rig_pwm_get_state },
	};
	struct device *dev = &pdev->dev;
	struct pwm_chip *chip = rig_pwm_alloc(dev);
	struct rig_pwm *pwm;
	u32 found[3];

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	pwm = to_rig_pwm(chip);
	pwm->np = dev->of_node;
	pwm->line = devm_gpiod_get(dev, NULL, GPIOD_ASIS);
	if (IS_ERR(pwm->line))
		return PTR_ERR(pwm->line);

	chip->ops = &ops[of_property_read_bool(pwm->np, "rig,readback")];
	hrtimer_setup(&pwm->timer, rig_pwm_toggle, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	if (!of_property_read_u32_array(pwm->np, "rig,found", found, ARRAY_SIZE(found))) {
		struct pwm_state state = {
			.duty_cycle = found[0], .period = found[1], .polarity = found[2],
			.enabled = true,
		};

		rig_pwm_run(pwm, &state);
	}

	return devm_pwmchip_add(dev, chip);
}

struct platform_driver rig_pwm_driver = {
	.probe = rig_pwm_probe,
	.driver = {
		.name = "rig-pwm",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,pwm" }, RIG_PWM_ALSO { }
		},
	},
};
