/* SPDX-License-Identifier: GPL-2.0-only */
/* The mainline panel API. */

#ifndef LVDS_TV_COMPAT_PANEL_H
#define LVDS_TV_COMPAT_PANEL_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_connector.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

/* A vendor tree with other values under these names keeps its own. */
#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#endif
#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027
#endif

/* The helper knows the 30-bit mappings since Linux 6.13, which no header shows. */
static inline int compat_lvds_get_data_mapping(const struct device_node *np)
{
	if (!of_property_match_string(np, "data-mapping", "vesa-30"))
		return MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG;
	if (!of_property_match_string(np, "data-mapping", "jeida-30"))
		return MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA;

	return drm_of_lvds_get_data_mapping(np);
}

#define drm_of_lvds_get_data_mapping	compat_lvds_get_data_mapping

#ifndef HAVE_OF_PANEL_ORIENTATION
#define drm_of_get_panel_orientation	of_drm_get_panel_orientation
/*
 * of_drm_find_panel() takes a reference since Linux 7.3. No header shows that,
 * so it goes by the renaming above, which came in the same release.
 */
#define drm_panel_put(panel)		((void)(panel))
#endif

#ifndef HAVE_PANEL_ALLOC
static inline void *compat_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#ifndef HAVE_PANEL_DEVM_ADD
static inline void compat_panel_remove(void *panel)
{
	drm_panel_remove(panel);
}

static inline int devm_drm_panel_add(struct device *dev, struct drm_panel *panel)
{
	drm_panel_add(panel);

	return devm_add_action_or_reset(dev, compat_panel_remove, panel);
}
#endif

#endif
