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
 * A plain MODULE_VERSION() here would repeat the version for each source file. Only one
 * file of each module uses MODULE_DESCRIPTION(), so that macro is made to add it.
 *
 * The array is MODULE_VERSION() written out, as checkpatch refuses two macros in a row.
 */
#undef MODULE_DESCRIPTION
#define MODULE_DESCRIPTION(text)						\
	static const char lvds_tv_module_version[]				\
	__used __section(".modinfo") __aligned(1) = "version=" LVDS_TV_VERSION;	\
	MODULE_INFO(description, text)

#endif
