/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Gives each module the project's version. Force-included out of tree, since in
 * the tree a driver has no version but the kernel's.
 */

#ifndef LVDS_TV_MODULE_VERSION_H
#define LVDS_TV_MODULE_VERSION_H

#include <linux/module.h>

#include "version.h"

/*
 * Every source file gets this header, but only one in each module has the
 * description, so the version goes with that. The array is what MODULE_VERSION()
 * declares; checkpatch would take two macros for statements that need a loop.
 */
#undef MODULE_DESCRIPTION
#define MODULE_DESCRIPTION(text)						\
	static const char lvds_tv_module_version[]				\
	__used __section(".modinfo") __aligned(1) = "version=" LVDS_TV_VERSION;	\
	MODULE_INFO(description, text)

#endif
