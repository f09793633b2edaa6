// SPDX-License-Identifier: GPL-2.0-only
/*
 * Device links that make the pipeline suspend, shut down and unbind in this order:
 * display controller, source, panel, backlight.
 *
 * Only the controller can take the pipeline down, and it needs the source's bridge
 * to do so. The source in turn has a panel bridge that lives in the panel's memory.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "lvds-tv.h"

static void lvds_tv_link(struct lvds_tv *tv, struct device *consumer, struct device *supplier)
{
	if (consumer && supplier && consumer != supplier &&
	    !device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(tv->panel.dev, "cannot order %s before %s: unbind the display controller first\n",
			 dev_name(consumer), dev_name(supplier));
}

/* Returns a reference, or NULL if the source's node has no device. */
static struct device *lvds_tv_source_device(struct lvds_tv *tv)
{
	struct device_node *np = lvds_tv_of_source(tv->panel.dev->of_node);
	struct device *source;

	if (lvds_tv_source_has(tv->config.graph.source, LVDS_TV_SOURCE_IN_PARENT))
		np = of_get_next_parent(np);

	source = np ? get_dev_from_fwnode(of_fwnode_handle(np)) : NULL;
	of_node_put(np);

	return source;
}

/*
 * The link from the source waits until our probe is over. The source may be
 * probing too, and be about to defer. The driver core warns about that unless the
 * supplier of the link is already bound.
 */
static int lvds_tv_bus_event(struct notifier_block *nb, unsigned long action, void *dev)
{
	struct lvds_tv *tv = container_of(nb, struct lvds_tv, bus_notifier);
	struct device *source;

	if (action != BUS_NOTIFY_BOUND_DRIVER || dev != tv->panel.dev)
		return NOTIFY_DONE;

	source = lvds_tv_source_device(tv);
	lvds_tv_link(tv, source, dev);
	put_device(source);

	return NOTIFY_OK;
}

static void lvds_tv_put_module(struct drm_device *drm, void *module)
{
	module_put(module);
}

/* An open card outlives its controller, and DRM holds no reference to a panel's module. */
static void lvds_tv_hold_module(struct drm_device *drm, struct device *dev)
{
	struct module *module = dev && dev->driver ? dev->driver->owner : NULL;

	if (module && try_module_get(module) &&
	    drmm_add_action_or_reset(drm, lvds_tv_put_module, module))
		dev_warn(dev, "cannot keep the module loaded: close the card before removing it\n");
}

void lvds_tv_link_controller(struct lvds_tv *tv, struct drm_device *drm)
{
	struct device *source = lvds_tv_source_device(tv);

	/* A supplier that never binds would keep the controller from binding again. */
	if (source && source->driver)
		lvds_tv_link(tv, drm->dev, source);
	lvds_tv_link(tv, drm->dev, tv->panel.dev);
	put_device(source);

	lvds_tv_hold_module(drm, tv->panel.dev);
	if (tv->backlight)
		lvds_tv_hold_module(drm, tv->backlight->dev.parent);
}

static void lvds_tv_unregister_bus_notifier(void *data)
{
	struct lvds_tv *tv = data;

	bus_unregister_notifier(tv->panel.dev->bus, &tv->bus_notifier);
}

int lvds_tv_device_links_init(struct lvds_tv *tv)
{
	struct device *dev = tv->panel.dev;
	int ret;

	if (tv->backlight)
		lvds_tv_link(tv, dev, tv->backlight->dev.parent);

	tv->bus_notifier.notifier_call = lvds_tv_bus_event;
	ret = bus_register_notifier(dev->bus, &tv->bus_notifier);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, lvds_tv_unregister_bus_notifier, tv);
}
