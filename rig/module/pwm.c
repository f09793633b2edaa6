// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for pwm-gpio on kernels from before that driver. */

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/pwm.h>
#include <linux/version.h>

#include "rig.h"

#if KERNEL_VERSION(6, 9, 0) > LINUX_VERSION_CODE
struct rig_pwm {
	struct pwm_chip chip;
	struct gpio_desc *line;
	struct hrtimer timer;
	u64 high_ns, low_ns;
	bool level;
};

static enum hrtimer_restart rig_pwm_toggle(struct hrtimer *timer)
{
	struct rig_pwm *pwm = container_of(timer, struct rig_pwm, timer);

	pwm->level = !pwm->level;
	gpiod_set_value(pwm->line, pwm->level);
	hrtimer_add_expires_ns(timer, pwm->level ? pwm->high_ns : pwm->low_ns);

	return HRTIMER_RESTART;
}

static int rig_pwm_apply(struct pwm_chip *chip, struct pwm_device *device,
			 const struct pwm_state *state)
{
	struct rig_pwm *pwm = container_of(chip, struct rig_pwm, chip);

	hrtimer_cancel(&pwm->timer);
	pwm->high_ns = state->enabled ? state->duty_cycle : 0;
	pwm->low_ns = state->period - pwm->high_ns;
	pwm->level = pwm->high_ns;
	gpiod_direction_output(pwm->line, pwm->level);
	if (pwm->high_ns && pwm->low_ns)
		hrtimer_start(&pwm->timer, pwm->high_ns, HRTIMER_MODE_REL);

	return 0;
}

static int rig_pwm_probe(struct platform_device *pdev)
{
	static const struct pwm_ops ops = { .apply = rig_pwm_apply };
	struct rig_pwm *pwm = devm_kzalloc(&pdev->dev, sizeof(*pwm), GFP_KERNEL);

	if (!pwm)
		return -ENOMEM;

	pwm->chip = (struct pwm_chip) { .dev = &pdev->dev, .ops = &ops, .npwm = 1 };
	pwm->line = devm_gpiod_get(&pdev->dev, NULL, GPIOD_ASIS);
	hrtimer_setup(&pwm->timer, rig_pwm_toggle, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	return PTR_ERR_OR_ZERO(pwm->line) ?: devm_pwmchip_add(&pdev->dev, &pwm->chip);
}
#else
static int rig_pwm_probe(struct platform_device *pdev)
{
	return -ENODEV;
}
#endif

struct platform_driver rig_pwm_driver = {
	.probe = rig_pwm_probe,
	.driver = {
		.name = "rig-pwm",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "pwm-gpio" }, { }
		},
	},
};
