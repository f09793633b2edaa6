/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files that are generated from the Linux driver need of Linux's headers. */

#ifndef LVDS_TV_LINUX_NAMES_H
#define LVDS_TV_LINUX_NAMES_H

#include <fdtdec.h>
#include <media_bus_format.h>
#include <dm/device.h>
#include <linux/bitops.h>
#include <linux/kernel.h>

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027
#endif

/* Linux's struct drm_display_mode. The clock is in kHz. */
struct lvds_tv_mode {
	u32 clock;
	u16 hdisplay;
	u16 hsync_start;
	u16 hsync_end;
	u16 htotal;
	u16 vdisplay;
	u16 vsync_start;
	u16 vsync_end;
	u16 vtotal;
	enum display_flags flags;
};

#endif
