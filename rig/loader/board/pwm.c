// SPDX-License-Identifier: GPL-2.0-only
/* A PWM whose line is high while it is enabled, and which Linux finds as it was left. */

#include <dm.h>
#include <pwm.h>
#include <asm/gpio.h>
#include <linux/libfdt.h>

#include "rig.h"

struct rig_pwm {
	struct gpio_desc line;
	u32 duty_ns;
	u32 period_ns;
};

static int rig_pwm_set_config(struct udevice *dev, uint channel, uint period_ns, uint duty_ns)
{
	struct rig_pwm *pwm = dev_get_priv(dev);

	pwm->duty_ns = duty_ns;
	pwm->period_ns = period_ns;

	return 0;
}

static int rig_pwm_set_enable(struct udevice *dev, uint channel, bool enable)
{
	struct rig_pwm *pwm = dev_get_priv(dev);

	return dm_gpio_set_value(&pwm->line, enable);
}

/* Linux's stand-in for the same PWM starts with the duty, period and polarity of rig,found. */
void rig_pwm_hand_over(void *fdt)
{
	struct udevice *dev;
	struct uclass *uc;

	uclass_id_foreach_dev(UCLASS_PWM, dev, uc) {
		int node = fdt_subnode_offset(fdt, 0, dev->name);
		struct rig_pwm *pwm = dev_get_priv(dev);

		if (!device_active(dev) || !dm_gpio_get_value(&pwm->line))
			continue;

		fdt_setprop_u32(fdt, node, "rig,found", pwm->duty_ns);
		fdt_appendprop_u32(fdt, node, "rig,found", pwm->period_ns);
		fdt_appendprop_u32(fdt, node, "rig,found", 0);
	}
}

static int rig_pwm_probe(struct udevice *dev)
{
	struct rig_pwm *pwm = dev_get_priv(dev);

	return gpio_request_by_name(dev, "gpios", 0, &pwm->line, GPIOD_IS_OUT);
}

static const struct pwm_ops rig_pwm_ops = {
	.set_config = rig_pwm_set_config,
	.set_enable = rig_pwm_set_enable,
};

U_BOOT_DRIVER(rig_pwm) = {
	.name = "rig_pwm",
	.id = UCLASS_PWM,
	.of_match = (const struct udevice_id[]) { { .compatible = "rig,pwm" }, { } },
	.ops = &rig_pwm_ops,
	.probe = rig_pwm_probe,
	.priv_auto = sizeof(struct rig_pwm),
};
