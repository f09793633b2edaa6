// SPDX-License-Identifier: GPL-2.0-only
/* Reset lines that lead nowhere, for drivers that insist on having some. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/reset-controller.h>

static int rig_reset_set(struct reset_controller_dev *controller, unsigned long line)
{
	return 0;
}

static int rig_reset_probe(struct platform_device *pdev)
{
	static const struct reset_control_ops ops = { rig_reset_set, rig_reset_set, rig_reset_set };
	struct reset_controller_dev *controller;

	controller = devm_kzalloc(&pdev->dev, sizeof(*controller), GFP_KERNEL);
	if (!controller)
		return -ENOMEM;

	controller->ops = &ops;
	controller->of_node = pdev->dev.of_node;
	controller->nr_resets = 3;

	return devm_reset_controller_register(&pdev->dev, controller);
}

static const struct of_device_id rig_reset_of_match[] = {
	{ .compatible = "rig,reset" },
	{ }
};
MODULE_DEVICE_TABLE(of, rig_reset_of_match);

static struct platform_driver rig_reset_driver = {
	.probe = rig_reset_probe,
	.driver = { .name = "rig-reset", .of_match_table = rig_reset_of_match },
};
module_platform_driver(rig_reset_driver);

MODULE_DESCRIPTION("Stand-in for a reset controller");
MODULE_LICENSE("GPL");
