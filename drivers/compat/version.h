/* SPDX-License-Identifier: GPL-2.0-only */
/* The version in dkms.conf, for the modules and, by a link in scripts/card/, the tools. */

#ifndef LVDS_TV_VERSION_H
#define LVDS_TV_VERSION_H

#define LVDS_TV_VERSION	"1.0"

#endif
