// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display controller with a CRTC for each port, so that one commit can drive
 * several panels. The order of the hooks is that of the kernel's atomic helpers.
 * It has no memory to scan out, and logs only the timing.
 */

#include <linux/of.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "rig.h"

#define RIG_CARD_OUTPUTS	2

struct rig_output {
	const char *name;
	struct drm_bridge *bridge;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
};

struct rig_card {
	struct drm_device drm;
	struct rig_output outputs[RIG_CARD_OUTPUTS];
};

static void rig_crtc_enable(struct drm_crtc *crtc, struct rig_crtc_hook_state *state)
{
	const struct drm_display_mode *mode = &crtc->state->adjusted_mode;

	rig_log("%s.scanout 1 %d %u %u %u %u %d %d 0",
		container_of(crtc, struct rig_output, crtc)->name, 1000 * mode->clock,
		mode->hdisplay, mode->htotal, mode->vdisplay, mode->vtotal,
		mode->hsync_end - mode->hsync_start, mode->vsync_end - mode->vsync_start);
}

static void rig_crtc_disable(struct drm_crtc *crtc, struct rig_crtc_hook_state *state)
{
	rig_log("%s.scanout 0", container_of(crtc, struct rig_output, crtc)->name);
}

static const struct drm_crtc_helper_funcs rig_crtc_helpers = {
	.atomic_enable = rig_crtc_enable,
	.atomic_disable = rig_crtc_disable,
};

static const struct drm_crtc_funcs rig_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_plane_funcs rig_plane_funcs = {
	.reset = drm_atomic_helper_plane_reset,
	.destroy = drm_plane_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static const struct drm_encoder_funcs rig_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static const struct drm_mode_config_funcs rig_config_funcs = {
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct file_operations rig_card_fops = {
	.owner = THIS_MODULE,
	.open = drm_open,
	.release = drm_release,
	.unlocked_ioctl = drm_ioctl,
#ifdef FOP_UNSIGNED_OFFSET
	.fop_flags = FOP_UNSIGNED_OFFSET,
#endif
};

/* Linux 5.10 wants it writable. */
static struct drm_driver rig_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &rig_card_fops,
	.name = "rig-card",
	.desc = "Several outputs on one card",
};

static int rig_output_init(struct drm_device *drm, struct rig_output *output)
{
	static const u32 format = DRM_FORMAT_XRGB8888;
	int ret;

	ret = drm_universal_plane_init(drm, &output->plane, 0, &rig_plane_funcs, &format, 1, NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(&output->crtc, &rig_crtc_helpers);
	ret = drm_crtc_init_with_planes(drm, &output->crtc, &output->plane, NULL,
					&rig_crtc_funcs, NULL);
	if (ret)
		return ret;

	ret = drm_encoder_init(drm, &output->encoder, &rig_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;

	output->encoder.possible_crtcs = drm_crtc_mask(&output->crtc);

	return drm_bridge_attach(&output->encoder, output->bridge, NULL, 0);
}

/* As in most drivers, a client that has the card open can go on using it. */
static void rig_card_unregister(void *drm)
{
	drm_dev_unregister(drm);
	drm_atomic_helper_shutdown(drm);
}

static int rig_card_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct rig_card *card;
	int i, ret;

	card = devm_drm_dev_alloc(dev, &rig_drm_driver, struct rig_card, drm);
	if (IS_ERR(card))
		return PTR_ERR(card);

	/* Any deferral comes before the first bridge is attached. */
	for (i = 0; i < RIG_CARD_OUTPUTS; i++) {
		struct rig_output *output = &card->outputs[i];

		of_property_read_string_index(dev->of_node, "rig,labels", i, &output->name);
		output->bridge = devm_drm_of_get_bridge(dev, dev->of_node, i, 0);
		if (IS_ERR(output->bridge))
			return PTR_ERR(output->bridge);
	}

	ret = drmm_mode_config_init(&card->drm);
	if (ret)
		return ret;

	card->drm.mode_config.funcs = &rig_config_funcs;
	for (i = 0; i < RIG_CARD_OUTPUTS; i++) {
		ret = rig_output_init(&card->drm, &card->outputs[i]);
		if (ret)
			return ret;
	}

	drm_mode_config_reset(&card->drm);

	ret = drm_dev_register(&card->drm, 0);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, rig_card_unregister, &card->drm);
}

struct platform_driver rig_card_driver = {
	.probe = rig_card_probe,
	.driver = {
		.name = "rig-card",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,card" }, { }
		},
	},
};
