// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller that logs its levels, and leaves them to Linux as they are. */

#include <dm.h>
#include <asm/gpio.h>
#include <linux/libfdt.h>

#include "rig.h"

struct rig_gpio {
	u64 high;
};

static const char *rig_gpio_name(struct udevice *dev, unsigned int offset)
{
	const char *name = NULL;

	dev_read_string_index(dev, "gpio-line-names", offset, &name);

	return name;
}

static int rig_gpio_get(struct udevice *dev, unsigned int offset)
{
	struct rig_gpio *gpio = dev_get_priv(dev);

	return !!(gpio->high & BIT_ULL(offset));
}

static int rig_gpio_set(struct udevice *dev, unsigned int offset, int value)
{
	const char *name = rig_gpio_name(dev, offset);
	struct rig_gpio *gpio = dev_get_priv(dev);

	if (rig_gpio_get(dev, offset) == !!value)
		return 0;

	if (dev_read_stringlist_search(dev, "rig,stuck", name) >= 0)
		return -EIO;

	rig_log("%s %d", name, !!value);
	gpio->high ^= BIT_ULL(offset);

	return 0;
}

/* Linux's stand-in for the same controller starts with the lines of rig,found-high. */
void rig_gpio_hand_over(void *fdt)
{
	struct udevice *dev;
	struct uclass *uc;
	int node, i;

	uclass_id_foreach_dev(UCLASS_GPIO, dev, uc) {
		if (!device_active(dev))
			continue;

		node = fdt_subnode_offset(fdt, 0, dev->name);
		for (i = 0; rig_gpio_name(dev, i); i++)
			if (rig_gpio_get(dev, i))
				fdt_appendprop_string(fdt, node, "rig,found-high",
						      rig_gpio_name(dev, i));
	}
}

static int rig_gpio_probe(struct udevice *dev)
{
	struct gpio_dev_priv *bank = dev_get_uclass_priv(dev);

	bank->bank_name = dev->name;
	bank->gpio_count = dev_read_string_count(dev, "gpio-line-names");

	return 0;
}

static const struct dm_gpio_ops rig_gpio_ops = {
	.direction_output = rig_gpio_set,
	.get_value = rig_gpio_get,
	.set_value = rig_gpio_set,
};

U_BOOT_DRIVER(rig_gpio) = {
	.name = "rig_gpio",
	.id = UCLASS_GPIO,
	.of_match = (const struct udevice_id[]) { { .compatible = "rig,gpio" }, { } },
	.ops = &rig_gpio_ops,
	.probe = rig_gpio_probe,
	.priv_auto = sizeof(struct rig_gpio),
};
