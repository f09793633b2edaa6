// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display controller with its LVDS transmitter, since U-Boot has no driver for a
 * splitter. It calls its panel as U-Boot's own controllers do. The node has:
 *
 * label		the pipeline's name
 * panel		the panel
 * strap-gpios		the transmitter's straps that must be high
 * powerdown-gpios	its power-down pin
 * rig,lock-ms		how long it takes to lock
 * rig,fails		the probe fails once it has got the panel
 */

#include <dm.h>
#include <panel.h>
#include <video.h>
#include <asm/gpio.h>
#include <linux/delay.h>

#include "rig.h"

#define MAX_STRAPS	4
#define FRAME_SIZE	(1920 * 1080 * VNBYTES(VIDEO_BPP32))

struct rig_display {
	struct gpio_desc straps[MAX_STRAPS];
	int num_straps;
	struct gpio_desc powerdown;
};

static const char *rig_display_name(struct udevice *dev)
{
	return dev_read_string(dev, "label");
}

/* Gives the host the frame that is being scanned out. */
int rig_display_capture(struct udevice *dev, const char *file)
{
	struct video_priv *video = dev_get_uclass_priv(dev);

	rig_log("%s.frame %s", rig_display_name(dev), file);

	return rig_host_save(file, video->fb, video->fb_size);
}

static int rig_display_start(struct udevice *dev, const struct display_timing *t)
{
	u32 htotal = t->hactive.typ + t->hfront_porch.typ + t->hsync_len.typ + t->hback_porch.typ;
	u32 vtotal = t->vactive.typ + t->vfront_porch.typ + t->vsync_len.typ + t->vback_porch.typ;
	struct rig_display *display = dev_get_priv(dev);
	int ret;

	rig_log("%s.scanout 1 %u %u %u %u %u %u %u 0", rig_display_name(dev), t->pixelclock.typ,
		t->hactive.typ, htotal, t->vactive.typ, vtotal, t->hsync_len.typ,
		t->vsync_len.typ);

	ret = gpio_request_list_by_name(dev, "strap-gpios", display->straps, MAX_STRAPS,
					GPIOD_IS_OUT | GPIOD_IS_OUT_ACTIVE);
	if (ret < 0)
		return ret;
	display->num_straps = ret;

	ret = gpio_request_by_name(dev, "powerdown-gpios", 0, &display->powerdown, GPIOD_IS_OUT);
	if (ret)
		return ret;

	mdelay(dev_read_u32_default(dev, "rig,lock-ms", 0));

	return 0;
}

static int rig_display_probe(struct udevice *dev)
{
	struct video_priv *video = dev_get_uclass_priv(dev);
	struct display_timing timing;
	struct udevice *panel;
	int ret;

	rig_log("mark %s.probe", rig_display_name(dev));
	ret = uclass_get_device_by_phandle(UCLASS_PANEL, dev, "panel", &panel);
	rig_log("mark %s.probe-done", rig_display_name(dev));
	if (ret)
		return ret;

	if (dev_read_bool(dev, "rig,fails"))
		return -EIO;

	/* simple_panel does not read panel-timing. */
	ret = panel_get_display_timing(panel, &timing);
	if (ret)
		ret = dev_decode_panel_timing(panel, &timing);
	if (ret)
		return ret;

	ret = rig_display_start(dev, &timing);
	if (ret)
		return ret;

	video->xsize = timing.hactive.typ;
	video->ysize = timing.vactive.typ;
	video->bpix = VIDEO_BPP32;

	return panel_enable_backlight(panel);
}

static int rig_display_remove(struct udevice *dev)
{
	struct rig_display *display = dev_get_priv(dev);

	dm_gpio_set_value(&display->powerdown, 1);
	dm_gpios_clrset_flags(display->straps, display->num_straps, GPIOD_IS_OUT_ACTIVE, 0);
	rig_log("%s.scanout 0", rig_display_name(dev));

	dm_gpio_free(dev, &display->powerdown);

	return gpio_free_list(dev, display->straps, display->num_straps);
}

static int rig_display_bind(struct udevice *dev)
{
	struct video_uc_plat *plat = dev_get_uclass_plat(dev);

	plat->size = FRAME_SIZE;

	return 0;
}

U_BOOT_DRIVER(rig_display) = {
	.name = "rig_display",
	.id = UCLASS_VIDEO,
	.of_match = (const struct udevice_id[]) { { .compatible = "rig,logo" }, { } },
	.bind = rig_display_bind,
	.probe = rig_display_probe,
	.remove = rig_display_remove,
	.priv_auto = sizeof(struct rig_display),
	.flags = DM_FLAG_PRE_RELOC,
};

/* As the driver of the i.MX8MP's LCDIF, this cannot stop its data. */
U_BOOT_DRIVER(rig_display_unstoppable) = {
	.name = "rig_display_unstoppable",
	.id = UCLASS_VIDEO,
	.of_match = (const struct udevice_id[]) { { .compatible = "rig,logo-unstoppable" }, { } },
	.bind = rig_display_bind,
	.probe = rig_display_probe,
	.priv_auto = sizeof(struct rig_display),
	.flags = DM_FLAG_PRE_RELOC | DM_FLAG_OS_PREPARE,
};

/* As mxsfb, this stops its data before Linux starts. */
U_BOOT_DRIVER(rig_display_stopping) = {
	.name = "rig_display_stopping",
	.id = UCLASS_VIDEO,
	.of_match = (const struct udevice_id[]) { { .compatible = "rig,logo-stopping" }, { } },
	.bind = rig_display_bind,
	.probe = rig_display_probe,
	.remove = rig_display_remove,
	.priv_auto = sizeof(struct rig_display),
	.flags = DM_FLAG_PRE_RELOC | DM_FLAG_OS_PREPARE,
};
