// SPDX-License-Identifier: GPL-2.0-only
/* A touch controller on the panel's rail. It logs what the panel's core tells it. */

#include <linux/of.h>
#include <linux/version.h>

#include <drm/drm_panel.h>

#include "rig.h"

#if KERNEL_VERSION(6, 6, 0) <= LINUX_VERSION_CODE
struct rig_follower {
	struct drm_panel_follower base;
	const char *name;
};

static int rig_follower_prepared(struct drm_panel_follower *base)
{
	rig_log("%s.follower 1", container_of(base, struct rig_follower, base)->name);

	return 0;
}

static int rig_follower_unpreparing(struct drm_panel_follower *base)
{
	rig_log("%s.follower 0", container_of(base, struct rig_follower, base)->name);

	return 0;
}

static const struct drm_panel_follower_funcs rig_follower_funcs = {
	.panel_prepared = rig_follower_prepared,
	.panel_unpreparing = rig_follower_unpreparing,
};

static int rig_follower_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct rig_follower *follower = devm_kzalloc(dev, sizeof(*follower), GFP_KERNEL);

	if (!follower || of_property_read_string(dev->of_node, "label", &follower->name))
		return -EINVAL;

	follower->base.funcs = &rig_follower_funcs;

	return devm_drm_panel_add_follower(dev, &follower->base);
}
#else
/* This kernel's panels have no followers. */
static int rig_follower_probe(struct platform_device *pdev)
{
	return -ENODEV;
}
#endif

struct platform_driver rig_follower_driver = {
	.probe = rig_follower_probe,
	.driver = {
		.name = "rig-follower",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,follower" }, { }
		},
	},
};
