// SPDX-License-Identifier: GPL-2.0-only
/*
 * A regulator and a backlight on one GPIO each. Unlike regulator-fixed and
 * gpio-backlight, they pass on the line's errors.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "rig.h"

static int rig_regulator_enable(struct regulator_dev *rdev)
{
	return gpiod_direction_output(rdev_get_drvdata(rdev), 1);
}

static int rig_regulator_disable(struct regulator_dev *rdev)
{
	return gpiod_direction_output(rdev_get_drvdata(rdev), 0);
}

static int rig_regulator_is_enabled(struct regulator_dev *rdev)
{
	return gpiod_get_value_cansleep(rdev_get_drvdata(rdev));
}

static const struct regulator_ops rig_regulator_ops = {
	.enable = rig_regulator_enable,
	.disable = rig_regulator_disable,
	.is_enabled = rig_regulator_is_enabled,
};

static const struct regulator_desc rig_regulator_desc = {
	.name = "rig",
	.ops = &rig_regulator_ops,
	.type = REGULATOR_VOLTAGE,
};

static int rig_regulator_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &rig_regulator_desc),
		.driver_data = devm_gpiod_get(dev, NULL, GPIOD_ASIS),
	};

	return PTR_ERR_OR_ZERO(config.driver_data) ?:
	       PTR_ERR_OR_ZERO(devm_regulator_register(dev, &rig_regulator_desc, &config));
}

struct platform_driver rig_regulator_driver = {
	.probe = rig_regulator_probe,
	.driver = {
		.name = "rig-regulator",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,regulator" }, { }
		},
	},
};

static int rig_backlight_update(struct backlight_device *backlight)
{
	return gpiod_direction_output(bl_get_data(backlight), backlight_get_brightness(backlight));
}

static const struct backlight_ops rig_backlight_ops = {
	.update_status = rig_backlight_update,
};

static int rig_backlight_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_desc *line = devm_gpiod_get(dev, NULL, GPIOD_OUT_LOW);
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
		.brightness = 1,
		.power = of_property_present(dev->of_node, "rig,registers-on") ?
			 BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF,
	};

	return PTR_ERR_OR_ZERO(line) ?:
	       PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, line,
							      &rig_backlight_ops, &props));
}

struct platform_driver rig_backlight_driver = {
	.probe = rig_backlight_probe,
	.driver = {
		.name = "rig-backlight",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,backlight" }, { }
		},
	},
};
