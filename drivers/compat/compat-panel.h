/* SPDX-License-Identifier: GPL-2.0-only */
/* The mainline panel API. Must come before any other use of drm_panel.h. */

#ifndef LVDS_TV_COMPAT_PANEL_H
#define LVDS_TV_COMPAT_PANEL_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/list.h>

/*
 * Before Linux 6.6, struct drm_panel lacks these two flags. Ours gets them
 * behind "list", where the kernel never looks. The padding is for kernels
 * that have further members there.
 */
#ifndef HAVE_PANEL_TRACKING
#define list \
	list; char compat_padding[256]; bool prepared, enabled
#endif
#include <drm/drm_panel.h>
#undef list

#include <drm/drm_connector.h>
#include <drm/drm_of.h>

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

#ifndef HAVE_PANEL_TRACKING
/* A panel that was looked up is wrapped in one that keeps the two flags. */
struct compat_tracked_panel {
	struct drm_panel panel;
	struct drm_panel *real;
};

static inline struct drm_panel *compat_real_panel(struct drm_panel *panel)
{
	return container_of(panel, struct compat_tracked_panel, panel)->real;
}

static inline int compat_panel_step(struct drm_panel *panel, bool *flag, bool value,
				    int (*step)(struct drm_panel *panel))
{
	int ret = *flag == value ? 0 : step(compat_real_panel(panel));

	if (ret >= 0)
		*flag = value;

	return ret;
}

static inline int compat_panel_prepare(struct drm_panel *panel)
{
	return compat_panel_step(panel, &panel->prepared, true, drm_panel_prepare);
}

static inline int compat_panel_unprepare(struct drm_panel *panel)
{
	return compat_panel_step(panel, &panel->prepared, false, drm_panel_unprepare);
}

static inline int compat_panel_enable(struct drm_panel *panel)
{
	return compat_panel_step(panel, &panel->enabled, true, drm_panel_enable);
}

/* Always passed on: a panel can be lit without having been enabled. */
static inline int compat_panel_disable(struct drm_panel *panel)
{
	panel->enabled = false;

	return drm_panel_disable(compat_real_panel(panel));
}

static inline int compat_panel_get_modes(struct drm_panel *panel,
					 struct drm_connector *connector)
{
	return drm_panel_get_modes(compat_real_panel(panel), connector);
}

static inline enum drm_panel_orientation compat_panel_get_orientation(struct drm_panel *panel)
{
	struct drm_panel *real = compat_real_panel(panel);

	return real->funcs->get_orientation ? real->funcs->get_orientation(real) :
					      DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
}

static inline int compat_panel_get_timings(struct drm_panel *panel, unsigned int room,
					   struct display_timing *timings)
{
	struct drm_panel *real = compat_real_panel(panel);

	return real->funcs->get_timings ? real->funcs->get_timings(real, room, timings) : 0;
}

static inline struct drm_panel *compat_track_panel(struct device *dev, struct drm_panel *real)
{
	static const struct drm_panel_funcs funcs = {
		.prepare = compat_panel_prepare,
		.unprepare = compat_panel_unprepare,
		.enable = compat_panel_enable,
		.disable = compat_panel_disable,
		.get_modes = compat_panel_get_modes,
		.get_orientation = compat_panel_get_orientation,
		.get_timings = compat_panel_get_timings,
	};
	struct compat_tracked_panel *tracked;

	if (IS_ERR(real))
		return real;

	tracked = devm_kzalloc(dev, sizeof(*tracked), GFP_KERNEL);
	if (!tracked)
		return ERR_PTR(-ENOMEM);

	tracked->real = real;
	drm_panel_init(&tracked->panel, real->dev, &funcs, real->connector_type);

	return &tracked->panel;
}

/* The wrapper belongs to the caller's "dev". */
#define of_drm_find_panel(np)	compat_track_panel(dev, of_drm_find_panel(np))
#endif

#endif
