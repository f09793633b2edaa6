// SPDX-License-Identifier: GPL-2.0-only
/* Raw ioctls, so that a static build needs no library on the board. */

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "card.h"

#define MAX_OBJECTS	32

static const char *use_connector(struct card_output *output, const __u32 *crtcs)
{
	struct drm_mode_get_connector connector = { .connector_id = output->connector };
	struct drm_mode_get_encoder encoder = { 0 };
	__u32 encoders[MAX_OBJECTS];

	/* The first call, with no room for modes, makes the kernel probe. */
	if (ioctl(output->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector))
		return "cannot probe the connector";

	errno = ENOENT;
	if (!connector.count_modes || connector.count_modes > CARD_MAX_MODES ||
	    !connector.count_encoders || connector.count_encoders > MAX_OBJECTS)
		return "the panel has no usable mode; the kernel log says why";

	connector.count_props = 0;
	connector.modes_ptr = (uintptr_t)output->modes;
	connector.encoders_ptr = (uintptr_t)encoders;
	if (ioctl(output->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector))
		return "cannot read the modes";

	encoder.encoder_id = encoders[0];
	if (ioctl(output->fd, DRM_IOCTL_MODE_GETENCODER, &encoder) || !encoder.possible_crtcs)
		return "cannot find a CRTC for the connector";

	output->num_modes = connector.count_modes;
	output->crtc = encoder.crtc_id ?: crtcs[__builtin_ctz(encoder.possible_crtcs)];

	return NULL;
}

/* Takes an LVDS connector of output->fd. With too few, output->connector is 0. */
const char *card_find(struct card_output *output, unsigned int skip)
{
	__u32 crtcs[MAX_OBJECTS], connectors[MAX_OBJECTS];
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)crtcs,
		.count_crtcs = MAX_OBJECTS,
		.connector_id_ptr = (uintptr_t)connectors,
		.count_connectors = MAX_OBJECTS,
	};
	unsigned int i;

	output->connector = 0;
	if (ioctl(output->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources))
		return "not a display controller; try another card";

	for (i = 0; i < resources.count_connectors && i < MAX_OBJECTS; i++) {
		struct drm_mode_get_connector connector = {
			.connector_id = connectors[i],
			.modes_ptr = (uintptr_t)output->modes,
			.count_modes = CARD_MAX_MODES,
		};

		if (!ioctl(output->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector) &&
		    connector.connector_type == DRM_MODE_CONNECTOR_LVDS && !skip--) {
			output->connector = connectors[i];
			return use_connector(output, crtcs);
		}
	}

	errno = ENODEV;
	return "no LVDS connector; try another card";
}

/* Takes the first LVDS connector. */
const char *card_open(struct card_output *output, const char *path)
{
	*output = (struct card_output) { .fd = open(path, O_RDWR | O_CLOEXEC) };
	if (output->fd < 0)
		return "cannot open it; if it is missing, read /sys/kernel/debug/devices_deferred";

	return card_find(output, 0);
}

const char *card_draw(struct card_output *output, card_pattern *pattern, int width, int height)
{
	struct drm_mode_create_dumb buffer = { .width = width, .height = height, .bpp = 32 };
	struct drm_mode_fb_cmd framebuffer = {
		.width = width, .height = height, .bpp = 32, .depth = 24
	};
	struct drm_mode_map_dumb map = { 0 };
	__u32 *pixels;
	int x, y;

	if (ioctl(output->fd, DRM_IOCTL_MODE_CREATE_DUMB, &buffer))
		return "cannot allocate a frame buffer";

	map.handle = buffer.handle;
	framebuffer.handle = buffer.handle;
	framebuffer.pitch = buffer.pitch;
	if (ioctl(output->fd, DRM_IOCTL_MODE_ADDFB, &framebuffer) ||
	    ioctl(output->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return "cannot add the frame buffer";

	pixels = mmap(NULL, buffer.size, PROT_WRITE, MAP_SHARED, output->fd, map.offset);
	if (pixels == MAP_FAILED)
		return "cannot map the frame buffer";

	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			pixels[y * (buffer.pitch / 4) + x] = pattern(x, y, width, height);

	munmap(pixels, buffer.size);
	output->framebuffer = framebuffer.fb_id;

	return NULL;
}

/* With no mode, switches the output off. */
const char *card_show(struct card_output *output, const struct drm_mode_modeinfo *mode)
{
	struct drm_mode_crtc crtc = { .crtc_id = output->crtc };

	if (mode) {
		crtc.fb_id = output->framebuffer;
		crtc.set_connectors_ptr = (uintptr_t)&output->connector;
		crtc.count_connectors = 1;
		crtc.mode = *mode;
		crtc.mode_valid = 1;
	}

	if (!ioctl(output->fd, DRM_IOCTL_MODE_SETCRTC, &crtc))
		return NULL;

	return errno == EACCES ? "another program has the display; stop it first" :
				 "the mode was refused; the kernel log says why";
}
