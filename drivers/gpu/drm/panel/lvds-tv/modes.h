/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef LVDS_TV_MODES_H
#define LVDS_TV_MODES_H

#include "panels.h"
#include "reason.h"

u32 lvds_tv_frame_us(const struct drm_display_mode *mode);
void lvds_tv_mode_as_sent(const struct drm_display_mode *asked,
			  const struct drm_display_mode *adjusted, struct drm_display_mode *sent);
enum drm_mode_status lvds_tv_check_mode(const struct lvds_tv_desc *desc,
					const struct drm_display_mode *mode,
					struct lvds_tv_reason *why);

#endif
