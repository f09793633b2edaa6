/* SPDX-License-Identifier: GPL-2.0-only */
/* The delays of a panel's node in Rockchip's kernel and U-Boot. */

#ifndef LVDS_TV_COMPAT_VENDOR_DELAYS_H
#define LVDS_TV_COMPAT_VENDOR_DELAYS_H

enum { PREPARE, RESET, INIT, ENABLE, DISABLE, UNPREPARE, NUM_DELAYS };

static const char *const vendor_delay_names[NUM_DELAYS] = {
	[PREPARE] = "prepare-delay-ms",
	[RESET] = "reset-delay-ms",
	[INIT] = "init-delay-ms",
	[ENABLE] = "enable-delay-ms",
	[DISABLE] = "disable-delay-ms",
	[UNPREPARE] = "unprepare-delay-ms",
};

#endif
