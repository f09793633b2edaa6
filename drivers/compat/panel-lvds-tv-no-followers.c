// SPDX-License-Identifier: GPL-2.0-only
/* Takes the place of followers.c on a kernel whose panels have no followers. */

#include "../gpu/drm/panel/lvds-tv/lvds-tv.h"

bool lvds_tv_has_followers(struct lvds_tv *tv)
{
	return false;
}
