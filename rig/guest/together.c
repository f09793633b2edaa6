// SPDX-License-Identifier: GPL-2.0-only
/* One atomic commit that switches both outputs of a card, in their preferred modes. */

#include <stdint.h>
#include <string.h>
#include <sys/ioctl.h>

#include "../../scripts/card/card.h"
#include "together.h"

#define OUTPUTS		2
#define MAX_PROPERTIES	32
/* The connector's CRTC_ID, and the CRTC's MODE_ID and ACTIVE. */
#define CHANGES		(3 * OUTPUTS)

struct request {
	__u32 count;
	__u32 objects[CHANGES], one_each[CHANGES], properties[CHANGES];
	__u64 values[CHANGES];
};

/* Returns 0 if the object has no such property, which the commit then refuses. */
static __u32 find_property(int card, __u32 object, const char *name)
{
	__u64 values[MAX_PROPERTIES];
	__u32 ids[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		.obj_id = object,
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
		.count_props = MAX_PROPERTIES,
	};
	unsigned int i;

	if (ioctl(card, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list))
		return 0;

	for (i = 0; i < list.count_props && i < MAX_PROPERTIES; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		if (!ioctl(card, DRM_IOCTL_MODE_GETPROPERTY, &property) &&
		    !strcmp(property.name, name))
			return ids[i];
	}

	return 0;
}

static void add(struct request *request, int card, __u32 object, const char *name, __u64 value)
{
	__u32 i = request->count++;

	request->objects[i] = object;
	request->one_each[i] = 1;
	request->properties[i] = find_property(card, object, name);
	request->values[i] = value;
}

const char *commit_together(int card, bool on)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct request request = { 0 };
	struct drm_mode_atomic commit = {
		.flags = DRM_MODE_ATOMIC_ALLOW_MODESET,
		.count_objs = CHANGES,
		.objs_ptr = (uintptr_t)request.objects,
		.count_props_ptr = (uintptr_t)request.one_each,
		.props_ptr = (uintptr_t)request.properties,
		.prop_values_ptr = (uintptr_t)request.values,
	};
	unsigned int i;

	if (ioctl(card, DRM_IOCTL_SET_CLIENT_CAP, &atomic))
		return "the card has no atomic commits";

	for (i = 0; i < OUTPUTS; i++) {
		struct card_output output = { .fd = card };
		struct drm_mode_create_blob mode = {
			.data = (uintptr_t)output.modes,
			.length = sizeof(output.modes[0]),
		};
		const char *failure = card_find(&output, i);

		if (failure)
			return failure;
		if (ioctl(card, DRM_IOCTL_MODE_CREATEPROPBLOB, &mode))
			return "cannot pass the mode";

		add(&request, card, output.connector, "CRTC_ID", output.crtc);
		add(&request, card, output.crtc, "MODE_ID", mode.blob_id);
		add(&request, card, output.crtc, "ACTIVE", on);
	}

	return ioctl(card, DRM_IOCTL_MODE_ATOMIC, &commit) ? "the commit was refused" : NULL;
}
