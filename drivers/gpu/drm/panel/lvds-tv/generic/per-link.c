// SPDX-License-Identifier: GPL-2.0-only
/*
 * Some datasheets count clock and widths per link, while a timing node counts the
 * whole panel. This recognises that mistake, and says what to write instead.
 */

#include <video/videomode.h>

#include "../modes.h"
#include "node.h"

enum {
	SCALE_CLOCK = BIT(0),
	SCALE_BLANKING = BIT(1),
	SCALE_ACTIVE = BIT(2),
};

/* Multiplies some values by the links. Returns false if they become too large to be meant. */
static bool lvds_tv_scale(struct videomode *vm, unsigned int what, u32 links)
{
	if (what & SCALE_CLOCK) {
		if (vm->pixelclock > U32_MAX / links)
			return false;
		vm->pixelclock *= links;
	}
	if (what & SCALE_BLANKING) {
		vm->hfront_porch *= links;
		vm->hsync_len *= links;
		vm->hback_porch *= links;
	}
	if (what & SCALE_ACTIVE)
		vm->hactive *= links;

	return vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch <= U16_MAX;
}

static int lvds_tv_refuse_per_link(const struct videomode *whole, u32 links,
				   struct lvds_tv_reason *why)
{
	return lvds_tv_refuse(why,
			      "; the values look per-link. For all %u links write clock-frequency = <%lu>, hactive = <%u>, hfront-porch = <%u>, hsync-len = <%u>, hback-porch = <%u>",
			      links, whole->pixelclock, whole->hactive,
			      whole->hfront_porch, whole->hsync_len,
			      whole->hback_porch);
}

/* Adds to the reason why a listed panel refuses a timing. Returns -EINVAL. */
int lvds_tv_suggest_timing(const struct lvds_tv_desc *desc, const struct videomode *vm,
			   struct lvds_tv_reason *why)
{
	const struct drm_display_mode *typical = &desc->modes[0];
	unsigned int what;

	/* Would it be legal if some of its values were meant per link? */
	for (what = 1; what <= (SCALE_CLOCK | SCALE_BLANKING | SCALE_ACTIVE); what++) {
		struct lvds_tv_reason ignored = { };
		struct drm_display_mode mode = { };
		struct videomode whole = *vm;

		if (!lvds_tv_scale(&whole, what, desc->links))
			continue;

		drm_display_mode_from_videomode(&whole, &mode);
		if (lvds_tv_check_mode(desc, &mode, &ignored) == MODE_OK)
			return lvds_tv_refuse_per_link(&whole, desc->links, why);
	}

	return lvds_tv_refuse(why,
			      "; typical is clock-frequency = <%u000> with totals of %ux%u, as without a timing node",
			      typical->clock, typical->htotal, typical->vtotal);
}

/*
 * A panel that is not listed has no limits to go by. There, per-link values show
 * only in that the pixels would be square, within 10 %, if each link had that many.
 */
int lvds_tv_check_pixel_shape(const struct lvds_tv_desc *desc, const struct videomode *vm,
			      struct lvds_tv_reason *why)
{
	u32 links = desc->links;
	s64 across = (s64)vm->hactive * links * desc->size.height;
	s64 down = (s64)vm->vactive * desc->size.width;
	struct videomode whole = *vm;
	unsigned int what = SCALE_CLOCK | SCALE_BLANKING | SCALE_ACTIVE;

	if (links == 1 || !down || abs(across - down) * 10 > down ||
	    !lvds_tv_scale(&whole, what, links))
		return 0;

	lvds_tv_refuse(why, "%ux%u pixels do not fill %ux%u mm", vm->hactive,
		       vm->vactive, desc->size.width, desc->size.height);

	return lvds_tv_refuse_per_link(&whole, links, why);
}
