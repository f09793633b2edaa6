// SPDX-License-Identifier: GPL-2.0-only
/* Does to a panel what other kernels, sources and controllers would. */

#include <linux/delay.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/sched.h>
#include <linux/version.h>

#include <drm/drm_bridge.h>
#include <drm/drm_panel.h>

#include "rig.h"

/* As from Linux 7.4, where the first bridge on a panel's node is the core's. */
static int rig_add_bare_bridge(struct device_node *np)
{
	static const struct drm_bridge_funcs funcs;
	struct device *dev = root_device_register(np->name);
	struct { struct drm_bridge bridge; } *bare;

	if (IS_ERR(dev))
		return PTR_ERR(dev);

	bare = devm_drm_bridge_alloc(dev, typeof(*bare), bridge, &funcs);
	if (IS_ERR(bare))
		return PTR_ERR(bare);

	bare->bridge.of_node = np;

	return devm_drm_bridge_add(dev, &bare->bridge);
}

/*
 * Blanks a boot logo that was taken over with no prepare and no enable. Where
 * the panel's bridge has atomic hooks, the core would skip the panel anyway.
 */
static int rig_blank_logo(struct device_node *np)
{
	struct drm_bridge *source = of_drm_find_and_get_bridge(of_graph_get_remote_node(np, 0, -1));
	struct drm_bridge *panel;

	if (!source || !source->encoder)
		return -ENODEV;

	panel = list_last_entry(&source->encoder->bridge_chain, struct drm_bridge, chain_node);
#if KERNEL_VERSION(6, 6, 0) > LINUX_VERSION_CODE
	if (panel->funcs->disable)
		panel->funcs->disable(panel);
#endif
	source->funcs->atomic_disable(source, (void *)source->base.state);
#if KERNEL_VERSION(6, 6, 0) > LINUX_VERSION_CODE
	if (panel->funcs->post_disable)
		panel->funcs->post_disable(panel);
#endif

	return drm_bridge_is_panel(panel) ? 0 : -ENODEV;
}

/* The references are never dropped: the board's nodes last as long as the boot. */
int rig_panel_command(const char *verb, const char *path)
{
	struct device_node *np = of_find_node_by_path(path);
	struct drm_panel *panel;

	if (!np)
		return -ENOENT;
	if (!strcmp(verb, "add-bridge"))
		return rig_add_bare_bridge(np);
	if (!strcmp(verb, "blank-logo"))
		return rig_blank_logo(np);

	panel = of_drm_find_panel(np);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	if (!strcmp(verb, "disable"))
		drm_panel_disable(panel);
	else if (!strcmp(verb, "enable"))
		drm_panel_enable(panel);
	else if (!strcmp(verb, "prepare"))
		drm_panel_prepare(panel);
	else if (!strcmp(verb, "unprepare"))
		drm_panel_unprepare(panel);
	/* Before Linux 6.6, the DRM core calls these two for a panel that it never prepared. */
	else if (!strcmp(verb, "force-disable"))
		panel->funcs->disable(panel);
	else if (!strcmp(verb, "force-unprepare"))
		panel->funcs->unprepare(panel);
	else
		return -EINVAL;

	return 0;
}

static bool rig_is_linked_to_panel(struct device *dev)
{
	struct device_link *link;

	list_for_each_entry(link, &dev->links.suppliers, c_node)
		if (of_node_name_eq(link->supplier->of_node, "a-panel") &&
		    !(link->flags & DL_FLAG_SYNC_STATE_ONLY))
			return true;

	return false;
}

/* A source that is probing along with the panel, and gives up at the worst moment. */
static int rig_impatient_probe(struct platform_device *pdev)
{
	ktime_t end = ktime_add_ms(ktime_get(), 1000);

	sched_set_fifo(current);
	while (!rig_is_linked_to_panel(&pdev->dev) && ktime_before(ktime_get(), end))
		usleep_range(50, 60);
	rig_log("mark %s", rig_is_linked_to_panel(&pdev->dev) ? "linked" : "unlinked");

	return -ENODEV;
}

struct platform_driver rig_impatient_driver = {
	.probe = rig_impatient_probe,
	.driver.name = "rig-impatient",
};
