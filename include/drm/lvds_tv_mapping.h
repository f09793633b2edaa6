/* SPDX-License-Identifier: GPL-2.0-only */
/* What a data mapping means for the pins of a panel or a transmitter. */

#ifndef __DRM_LVDS_TV_MAPPING_H__
#define __DRM_LVDS_TV_MAPPING_H__

#include <linux/media-bus-format.h>
#include <linux/types.h>

enum lvds_tv_mapping_id {
	LVDS_TV_VESA_24,
	LVDS_TV_JEIDA_24,
	LVDS_TV_VESA_30,
	LVDS_TV_JEIDA_30,
	LVDS_TV_JEIDA_18,
	LVDS_TV_NUM_MAPPINGS
};

/**
 * struct lvds_tv_mapping - a data mapping
 * @name: its name in the device tree
 * @bpc: its bits a colour
 * @jeida: it has the JEIDA order, and not VESA's
 * @bus_format: its MEDIA_BUS_FMT_*
 */
struct lvds_tv_mapping {
	char name[9];
	u8 bpc;
	bool jeida;
	u32 bus_format;
};

static inline const struct lvds_tv_mapping *lvds_tv_mapping(enum lvds_tv_mapping_id id)
{
	static const struct lvds_tv_mapping mappings[LVDS_TV_NUM_MAPPINGS] = {
		[LVDS_TV_VESA_24] = { "vesa-24", 8, false, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG },
		[LVDS_TV_JEIDA_24] = { "jeida-24", 8, true, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA },
		[LVDS_TV_VESA_30] = { "vesa-30", 10, false, MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG },
		[LVDS_TV_JEIDA_30] = { "jeida-30", 10, true, MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA },
		[LVDS_TV_JEIDA_18] = { "jeida-18", 6, true, MEDIA_BUS_FMT_RGB666_1X7X3_SPWG },
	};

	return id < LVDS_TV_NUM_MAPPINGS ? &mappings[id] : NULL;
}

/* Returns LVDS_TV_NUM_MAPPINGS for a bus format that is not LVDS. */
static inline enum lvds_tv_mapping_id lvds_tv_mapping_id(u32 bus_format)
{
	enum lvds_tv_mapping_id id = 0;

	while (id < LVDS_TV_NUM_MAPPINGS && lvds_tv_mapping(id)->bus_format != bus_format)
		id++;

	return id;
}

#endif
