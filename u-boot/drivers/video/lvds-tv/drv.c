// SPDX-License-Identifier: GPL-2.0-only
/*
 * LVDS TV panels, from the same node and with the same power sequence as in Linux.
 *
 * This file has all that U-Boot calls. The listed panels are in panels.c, and the
 * power sequence is in sequence.c.
 */

#include <dm.h>
#include <panel.h>
#include <panel_lvds_tv.h>
#include <video.h>
#include <dm/device-internal.h>

#include "lvds-tv.h"

/*
 * A display controller's driver probes its panel before it starts the data. Until
 * that driver's own probe is over, its device is active but has no frame buffer.
 */
static struct udevice *lvds_tv_find_controller(void)
{
	struct udevice *video;
	struct uclass *uc;

	uclass_id_foreach_dev(UCLASS_VIDEO, video, uc) {
		struct video_priv *priv = dev_get_uclass_priv(video);

		if (device_active(video) && !priv->fb)
			return video;
	}

	return NULL;
}

/* The hardware comes first, so that a panel with a wrong node is switched off too. */
static int lvds_tv_init(struct lvds_tv *tv, struct udevice *dev)
{
	int ret;

	tv->dev = dev;
	tv->desc = *(const struct lvds_tv_desc *)dev_get_driver_data(dev);

	/* With this vendor's property, to switch the supply off would switch it on. */
	if (dev_read_bool(dev, "power-invert"))
		return lvds_tv_refuse(tv,
				      "U-Boot does not read power-invert: remove it, and give the regulator's GPIO the right polarity");

	ret = lvds_tv_get_hardware(tv);
	if (ret)
		return ret;

	return lvds_tv_read_node(tv);
}

static int lvds_tv_probe(struct udevice *dev)
{
	struct lvds_tv *tv = dev_get_plat(dev);

	if (!tv->dev && lvds_tv_init(tv, dev))
		tv->refused = true;

	/* U-Boot probes again at each use of the display, but one line is enough. */
	if (tv->refused)
		return -EINVAL;

	tv->controller = lvds_tv_find_controller();
	if (!tv->controller)
		return lvds_tv_refuse(tv,
				      "no data would follow: let the display controller's probe get the panel");

	if (lvds_tv_power_up(tv)) {
		tv->refused = true;
		return -EIO;
	}

	return 0;
}

static int lvds_tv_remove(struct udevice *dev)
{
	lvds_tv_power_down(dev_get_plat(dev));

	return 0;
}

/*
 * Controllers' drivers ask for light before the data, after it, or never. So these two
 * do nothing, and the backlight comes on when it is due, at its default brightness.
 */
static int lvds_tv_enable_backlight(struct udevice *dev)
{
	return 0;
}

static int lvds_tv_set_backlight(struct udevice *dev, int percent)
{
	return 0;
}

static int lvds_tv_get_display_timing(struct udevice *dev, struct display_timing *timing)
{
	struct lvds_tv *tv = dev_get_plat(dev);

	*timing = tv->timing;

	return 0;
}

static const struct panel_ops lvds_tv_ops = {
	.enable_backlight = lvds_tv_enable_backlight,
	.set_backlight = lvds_tv_set_backlight,
	.get_display_timing = lvds_tv_get_display_timing,
};

U_BOOT_DRIVER(panel_lvds_tv) = {
	.name = "panel_lvds_tv",
	.id = UCLASS_PANEL,
	.of_match = lvds_tv_of_match,
	.ops = &lvds_tv_ops,
	.probe = lvds_tv_probe,
	.remove = lvds_tv_remove,
	.plat_auto = sizeof(struct lvds_tv),
};

static bool lvds_tv_is_powered(struct udevice *panel)
{
	return panel->driver == DM_DRIVER_GET(panel_lvds_tv) && device_active(panel);
}

void lvds_tv_data_started(struct udevice *controller)
{
	struct udevice *panel;
	struct uclass *uc;

	uclass_id_foreach_dev(UCLASS_PANEL, panel, uc) {
		struct lvds_tv *tv = dev_get_plat(panel);

		if (lvds_tv_is_powered(panel) && tv->controller == controller)
			lvds_tv_begin_data(tv);
	}
}

void lvds_tv_hand_over(void *fdt)
{
	struct udevice *panel;
	struct uclass *uc;

	uclass_id_foreach_dev(UCLASS_PANEL, panel, uc) {
		if (lvds_tv_is_powered(panel))
			lvds_tv_tell_linux(dev_get_plat(panel), fdt);
	}
}

void lvds_tv_before_reset(void)
{
	struct udevice *panel;
	struct uclass *uc;

	uclass_id_foreach_dev(UCLASS_PANEL, panel, uc) {
		if (lvds_tv_is_powered(panel))
			device_remove(panel, DM_REMOVE_NORMAL);
	}
}
