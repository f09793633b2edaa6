/* SPDX-License-Identifier: GPL-2.0-only */
/* What Linux 6.1 has, and 5.10 or 5.15 lacks. The other compat headers build on this. */

#ifndef LVDS_TV_COMPAT_LINUX_5_H
#define LVDS_TV_COMPAT_LINUX_5_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/string.h>
#include <linux/version.h>

#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#ifndef HAVE_STR_ON_OFF
#define str_on_off(on)		((on) ? "on" : "off")
#endif

#ifndef pm_sleep_ptr
#define pm_sleep_ptr(pointer)	(IS_ENABLED(CONFIG_PM_SLEEP) ? (pointer) : NULL)
#endif

/* Some 5.10 kernels have no such macro, and others have one that includes "static". */
#ifndef HAVE_PLAIN_PM_OPS
#undef DEFINE_SIMPLE_DEV_PM_OPS
#define DEFINE_SIMPLE_DEV_PM_OPS(name, suspend_hook, resume_hook) \
	const struct dev_pm_ops name = { SET_SYSTEM_SLEEP_PM_OPS(suspend_hook, resume_hook) }
#endif

/* The kernel has this function, but did not export it. No header shows that. */
#if KERNEL_VERSION(6, 1, 0) > LINUX_VERSION_CODE
static inline bool compat_is_compatible_with_any(struct device_node *np, const char *const *names)
{
	while (*names && !of_device_is_compatible(np, *names))
		names++;

	return *names;
}

#define of_device_compatible_match	compat_is_compatible_with_any
#endif

#ifndef HAVE_OF_DATA_MAPPING
static inline int drm_of_lvds_get_data_mapping(const struct device_node *np)
{
	const char *name;

	if (of_property_read_string(np, "data-mapping", &name))
		return -ENODEV;

	if (!strcmp(name, "jeida-18"))
		return MEDIA_BUS_FMT_RGB666_1X7X3_SPWG;
	if (!strcmp(name, "jeida-24"))
		return MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA;
	if (!strcmp(name, "vesa-24"))
		return MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;

	return -EINVAL;
}
#endif

#ifndef HAVE_BRIDGE_DEVM_ADD
static inline void compat_bridge_remove(void *bridge)
{
	drm_bridge_remove(bridge);
}

static inline int devm_drm_bridge_add(struct device *dev, struct drm_bridge *bridge)
{
	drm_bridge_add(bridge);

	return devm_add_action_or_reset(dev, compat_bridge_remove, bridge);
}
#endif

#ifndef HAVE_OF_GET_BRIDGE
static inline struct drm_bridge *devm_drm_of_get_bridge(struct device *dev, struct device_node *np,
							u32 port, u32 endpoint)
{
	struct drm_bridge *bridge;
	struct drm_panel *panel;
	int ret;

	ret = drm_of_find_panel_or_bridge(np, port, endpoint, &panel, &bridge);
	if (ret)
		return ERR_PTR(ret);

	return panel ? devm_drm_panel_bridge_add(dev, panel) : bridge;
}
#endif

/* A panel's bridge has the panel's node. */
#ifndef HAVE_BRIDGE_IS_PANEL
#define drm_bridge_is_panel(bridge)	(!IS_ERR(of_drm_find_panel((bridge)->of_node)))
#endif

#ifndef HAVE_PANEL_ORIENTATION_HOOK
/* The panel cannot be asked, but its node says the same. */
static inline void drm_panel_bridge_set_orientation(struct drm_connector *connector,
						    struct drm_bridge *bridge)
{
	enum drm_panel_orientation orientation;

	if (!of_drm_get_panel_orientation(bridge->of_node, &orientation))
		drm_connector_set_panel_orientation(connector, orientation);
}

/* A driver fills in this table, and the kernel gets a copy without the last hook. */
struct compat_panel_funcs {
	typeof_member(struct drm_panel_funcs, prepare) prepare;
	typeof_member(struct drm_panel_funcs, enable) enable;
	typeof_member(struct drm_panel_funcs, disable) disable;
	typeof_member(struct drm_panel_funcs, unprepare) unprepare;
	typeof_member(struct drm_panel_funcs, get_modes) get_modes;

	enum drm_panel_orientation (*get_orientation)(struct drm_panel *panel);
};

static inline void compat_panel_init(struct drm_panel *panel, struct device *dev,
				     const struct compat_panel_funcs *funcs, int connector_type)
{
	/* Each file that calls this has only one table. */
	static struct drm_panel_funcs kernel;

	kernel.prepare = funcs->prepare;
	kernel.enable = funcs->enable;
	kernel.disable = funcs->disable;
	kernel.unprepare = funcs->unprepare;
	kernel.get_modes = funcs->get_modes;

	drm_panel_init(panel, dev, &kernel, connector_type);
}

#define drm_panel_funcs		compat_panel_funcs
#define drm_panel_init		compat_panel_init
#endif

#endif
