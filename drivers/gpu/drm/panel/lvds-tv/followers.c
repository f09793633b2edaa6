// SPDX-License-Identifier: GPL-2.0-only
/* Followers are devices, such as a touch controller, that run on the panel's supply. */

#include "lvds-tv.h"

bool lvds_tv_has_followers(struct lvds_tv *tv)
{
	return !list_empty(&tv->panel.followers);
}
