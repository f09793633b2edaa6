// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edits the tree that Linux gets, so that it takes a powered panel over as it is.
 * Linux reads the pins and the backlight from the hardware, but switches off any
 * fixed regulator that is not marked regulator-boot-on.
 */

#include <dm.h>
#include <fdt_support.h>
#include <dm/device-internal.h>
#include <linux/libfdt.h>

#include "lvds-tv.h"

#define LVDS_TV_PATH_SIZE	256

/* Linux's tree need not be the one that U-Boot runs on. */
static int lvds_tv_find_node(void *fdt, struct udevice *dev)
{
	char path[LVDS_TV_PATH_SIZE];

	if (ofnode_get_path(dev_ofnode(dev), path, sizeof(path)))
		return -FDT_ERR_BADPATH;

	return fdt_path_offset(fdt, path);
}

static int lvds_tv_find_supply(void *fdt, struct udevice *consumer)
{
	int node = lvds_tv_find_node(fdt, consumer);

	return node < 0 ? node : fdtdec_lookup_phandle(fdt, node, "power-supply");
}

static int lvds_tv_mark_supply(void *fdt, struct udevice *consumer)
{
	int supply = lvds_tv_find_supply(fdt, consumer);

	return supply < 0 ? supply : fdt_setprop_empty(fdt, supply, "regulator-boot-on");
}

/*
 * With regulator-boot-on, Linux would sleep through off-on-delay-us in the regulator's
 * probe. So that goes, and the panel's node gets what it added to the off time.
 */
static int lvds_tv_move_off_time(struct lvds_tv *tv, void *fdt)
{
	int node = lvds_tv_find_supply(fdt, tv->dev);
	u32 off_us = fdtdec_get_uint(fdt, node, "off-on-delay-us", 0);

	fdt_delprop(fdt, node, "off-on-delay-us");
	if (off_us <= tv->desc.delay.off_time.min)
		return 0;

	node = fdt_find_or_add_subnode(fdt, lvds_tv_find_node(fdt, tv->dev), "power-sequence");
	if (node < 0)
		return node;

	/* Linux's tree may give a longer one than ours. */
	if (off_us <= fdtdec_get_uint(fdt, node, "off-time-ms", 0) * US_PER_MS)
		return 0;

	return fdt_setprop_u32(fdt, node, "off-time-ms", DIV_ROUND_UP(off_us, US_PER_MS));
}

static int lvds_tv_edit_tree(struct lvds_tv *tv, void *fdt)
{
	int ret;

	ret = lvds_tv_find_node(fdt, tv->dev);
	if (ret < 0)
		return ret;

	if (tv->backlight && dev_read_bool(tv->backlight, "power-supply")) {
		/* Its supply must stay as this tree says, so it can no longer be lit here. */
		if (tv->step == LVDS_TV_SETTLING)
			tv->step = LVDS_TV_LEFT_DARK;

		ret = tv->step == LVDS_TV_LIT ? lvds_tv_mark_supply(fdt, tv->backlight) : 0;
		if (ret)
			return ret;
	}

	if (!tv->supply)
		return 0;

	ret = lvds_tv_mark_supply(fdt, tv->dev);
	if (ret)
		return ret;

	return lvds_tv_move_off_time(tv, fdt);
}

/* Whether U-Boot will stop the controller just before it starts Linux. */
static bool lvds_tv_data_will_stop(struct lvds_tv *tv)
{
	return tv->controller->driver->flags & DM_REMOVE_ACTIVE_ALL && lvds_tv_can_stop_data(tv);
}

/* A panel that Linux cannot take over is powered down, and Linux starts it afresh. */
void lvds_tv_tell_linux(struct lvds_tv *tv, void *fdt)
{
	int ret;

	if (lvds_tv_data_will_stop(tv)) {
		lvds_tv_say(tv, "powering down, since %s stops before Linux starts",
			    tv->controller->name);
	} else {
		ret = lvds_tv_edit_tree(tv, fdt);
		if (!ret)
			return;

		lvds_tv_say(tv,
			    "powering down, since it cannot be handed over in Linux's tree (%s): give the panel and its backlight the same paths in both trees",
			    fdt_strerror(ret));
	}

	device_remove(tv->dev, DM_REMOVE_NORMAL);
}
