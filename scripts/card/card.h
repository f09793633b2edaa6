/* SPDX-License-Identifier: GPL-2.0-only */
/* The test card, and as much of KMS as it takes to show it. Needs libc only. */

#ifndef CARD_H
#define CARD_H

#include <linux/types.h>

/* Some distributions leave the kernel's header to libdrm. */
#if __has_include("drm/drm.h")
#include <drm/drm.h>
#else
#include <libdrm/drm.h>
#endif

#define CARD_MAX_MODES	32

struct card_output {
	int fd;
	__u32 connector;
	__u32 crtc;
	__u32 framebuffer;
	unsigned int num_modes;
	struct drm_mode_modeinfo modes[CARD_MAX_MODES];
};

/* pattern.c: the colour of a pixel, as 0xRRGGBB. */
typedef __u32 card_pattern(int x, int y, int width, int height);
card_pattern card_pixel, card_eyes_pixel;

/* kms.c: these return NULL, or what failed, with the cause in errno. */
const char *card_find(struct card_output *output, unsigned int skip);
const char *card_open(struct card_output *output, const char *path);
const char *card_draw(struct card_output *output, card_pattern *pattern, int width, int height);
const char *card_show(struct card_output *output, const struct drm_mode_modeinfo *mode);

#endif
