/* SPDX-License-Identifier: GPL-2.0-only */
/* The mainline bridge API. */

#ifndef LVDS_TV_COMPAT_BRIDGE_H
#define LVDS_TV_COMPAT_BRIDGE_H

#include <linux/device.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>

#ifndef HAVE_ATOMIC_COMMIT
#define drm_atomic_commit			drm_atomic_state
#endif

#ifndef HAVE_BRIDGE_CREATE_STATE
#define drm_atomic_helper_bridge_create_state	drm_atomic_helper_bridge_reset
#endif

#ifndef HAVE_BRIDGE_PUT
#define drm_bridge_put(bridge)			((void)(bridge))
#define drm_bridge_get(bridge)			(bridge)
#endif

#ifndef HAVE_BRIDGE_FIND_AND_GET
#define of_drm_find_and_get_bridge(np)		drm_bridge_get(of_drm_find_bridge(np))
#endif

#if !defined(HAVE_BRIDGE_ALLOC) || !defined(HAVE_BRIDGE_ATTACH_ENCODER) || \
	!defined(HAVE_BRIDGE_CREATE_STATE)
/*
 * The hooks have other names or signatures, so a driver fills in this table
 * instead of the kernel's, and gets a kernel table that forwards to it.
 */
struct compat_bridge_funcs {
	int (*attach)(struct drm_bridge *bridge, struct drm_encoder *encoder,
		      enum drm_bridge_attach_flags flags);
	void (*atomic_enable)(struct drm_bridge *bridge, struct drm_atomic_commit *commit);
	void (*atomic_disable)(struct drm_bridge *bridge, struct drm_atomic_commit *commit);
	struct drm_bridge_state *(*atomic_create_state)(struct drm_bridge *bridge);

	typeof_member(struct drm_bridge_funcs, mode_valid) mode_valid;
	typeof_member(struct drm_bridge_funcs, mode_set) mode_set;
	typeof_member(struct drm_bridge_funcs, atomic_check) atomic_check;
	typeof_member(struct drm_bridge_funcs, atomic_get_input_bus_fmts) atomic_get_input_bus_fmts;
	typeof_member(struct drm_bridge_funcs, atomic_duplicate_state) atomic_duplicate_state;
	typeof_member(struct drm_bridge_funcs, atomic_destroy_state) atomic_destroy_state;
};

struct compat_bridge_tables {
	struct drm_bridge_funcs kernel;
	const struct compat_bridge_funcs *driver;
};

static inline const struct compat_bridge_funcs *compat_hooks(struct drm_bridge *bridge)
{
	return container_of(bridge->funcs, struct compat_bridge_tables, kernel)->driver;
}

#ifdef HAVE_BRIDGE_ATTACH_ENCODER
#define compat_attach_hook(funcs)	((funcs)->attach)
#else
static inline int compat_bridge_attach(struct drm_bridge *bridge,
				       enum drm_bridge_attach_flags flags)
{
	int ret = compat_hooks(bridge)->attach(bridge, bridge->encoder, flags);
	struct drm_bridge *last = list_last_entry(&bridge->encoder->bridge_chain,
						  struct drm_bridge, chain_node);

	/* Linux 6.1's panel bridge does not give its connector the rotation. */
	if (!ret && !(flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR) && drm_bridge_is_panel(last))
		drm_panel_bridge_set_orientation(drm_panel_bridge_connector(last), last);

	return ret;
}

#define compat_attach_hook(funcs)	((funcs)->attach ? compat_bridge_attach : NULL)
#endif

#ifdef HAVE_BRIDGE_OLD_STATE
#define compat_hook_state		drm_bridge_state
#define compat_commit_of(old)		((old)->base.state)
#else
#define compat_hook_state		drm_atomic_commit
#define compat_commit_of(commit)	(commit)
#endif

static inline void compat_bridge_enable(struct drm_bridge *bridge,
					struct compat_hook_state *state)
{
	compat_hooks(bridge)->atomic_enable(bridge, compat_commit_of(state));
}

static inline void compat_bridge_disable(struct drm_bridge *bridge,
					 struct compat_hook_state *state)
{
	compat_hooks(bridge)->atomic_disable(bridge, compat_commit_of(state));
}

static inline void *compat_bridge_alloc(struct device *dev, size_t size, size_t offset,
					const struct compat_bridge_funcs *funcs,
					struct compat_bridge_tables *tables)
{
	const struct drm_bridge_funcs kernel = {
		.attach = compat_attach_hook(funcs),
		.atomic_enable = funcs->atomic_enable ? compat_bridge_enable : NULL,
		.atomic_disable = funcs->atomic_disable ? compat_bridge_disable : NULL,
		.mode_valid = funcs->mode_valid,
		.mode_set = funcs->mode_set,
		.atomic_check = funcs->atomic_check,
		.atomic_get_input_bus_fmts = funcs->atomic_get_input_bus_fmts,
#ifdef HAVE_BRIDGE_CREATE_STATE
		.atomic_create_state = funcs->atomic_create_state,
#else
		.atomic_reset = funcs->atomic_create_state,
#endif
		.atomic_duplicate_state = funcs->atomic_duplicate_state,
		.atomic_destroy_state = funcs->atomic_destroy_state,
	};
	void *container;

	tables->driver = funcs;
	tables->kernel = kernel;

#ifdef HAVE_BRIDGE_ALLOC
	container = __devm_drm_bridge_alloc(dev, size, offset, &tables->kernel);
#else
	container = devm_kzalloc(dev, size, GFP_KERNEL);
	if (!container)
		return ERR_PTR(-ENOMEM);

	((struct drm_bridge *)(container + offset))->funcs = &tables->kernel;
#endif

	return container;
}

#define drm_bridge_funcs compat_bridge_funcs
#undef devm_drm_bridge_alloc
/* The tables are static, since a bridge can outlive its device. */
#define devm_drm_bridge_alloc(dev, type, member, funcs) ({ \
	static struct compat_bridge_tables tables; \
	compat_bridge_alloc(dev, sizeof(type), offsetof(type, member), funcs, &tables); \
})
#endif

#endif
