/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef LVDS_TV_REASON_H
#define LVDS_TV_REASON_H

#include <linux/compiler.h>

/*
 * Why a node or a mode was refused, and how to fix it. The checks write here and
 * not to the log, so that KUnit can read what they say. Starts out zeroed.
 */
struct lvds_tv_reason {
	char text[320];
};

__printf(2, 3) int lvds_tv_refuse(struct lvds_tv_reason *why, const char *fmt, ...);

#endif
