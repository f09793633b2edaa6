// SPDX-License-Identifier: GPL-2.0-only
/* The panel's node. All of it is checked before any hardware is touched. */

#include <linux/of.h>
#include <linux/string.h>

#include <drm/drm_of.h>

#include <kunit/visibility.h>

#include "config.h"
#include "generic.h"

/* Assumed: long enough for any logic input. The binding gives no figure. */
#define LVDS_TV_RESET_US	1000

const char *const lvds_tv_pin_names[LVDS_TV_NUM_PINS] = {
	[LVDS_TV_PIN_ENABLE] = "enable",
	[LVDS_TV_PIN_RESET] = "reset",
	[LVDS_TV_PIN_LVDS_SELECT] = "lvds-select",
	[LVDS_TV_PIN_BIT_SELECT] = "bit-select",
	[LVDS_TV_PIN_LOCAL_DIMMING] = "local-dimming",
	[LVDS_TV_PIN_3D_ENABLE] = "enable-3d",
	[LVDS_TV_PIN_3D_FORMAT] = "format-3d",
	[LVDS_TV_PIN_LUT] = "lut",
};

bool lvds_tv_takes_mapping(const struct lvds_tv_desc *desc, enum lvds_tv_mapping_id id)
{
	unsigned int i;

	for (i = 0; i < desc->num_bus_formats; i++)
		if (lvds_tv_mapping_id(desc->bus_formats[i]) == id)
			return true;

	return false;
}

static const char *lvds_tv_mapping_problem(const struct lvds_tv_desc *desc, const char *name)
{
	unsigned int id;

	for (id = 0; id < LVDS_TV_NUM_MAPPINGS; id++) {
		if (strcasecmp(name, lvds_tv_mapping(id)->name))
			continue;

		if (lvds_tv_takes_mapping(desc, id))
			return "must be in lower case";
		if (id == LVDS_TV_VESA_24 && lvds_tv_takes_mapping(desc, LVDS_TV_VESA_30))
			return "would drop the top two bits of this 10-bit panel";
		return "does not suit this model";
	}

	return "is unknown";
}

static int lvds_tv_of_parse_mapping(struct device_node *np, struct lvds_tv_config *config,
				    struct lvds_tv_reason *why)
{
	unsigned int id = lvds_tv_mapping_id(drm_of_lvds_get_data_mapping(np));
	const struct lvds_tv_desc *desc = &config->desc;
	const char *name;

	/* A panel that takes only one mapping need not name it. */
	if (desc->num_bus_formats == 1 && !of_property_present(np, "data-mapping"))
		id = lvds_tv_mapping_id(desc->bus_formats[0]);

	if (lvds_tv_takes_mapping(desc, id)) {
		config->mapping = lvds_tv_mapping(id);
		return 0;
	}

	if (of_property_read_string(np, "data-mapping", &name))
		lvds_tv_refuse(why, "data-mapping is missing");
	else
		lvds_tv_refuse(why, "data-mapping \"%.32s\" %s", name,
			       lvds_tv_mapping_problem(desc, name));

	lvds_tv_refuse(why, "; write one of:");
	for (id = 0; id < LVDS_TV_NUM_MAPPINGS; id++)
		if (lvds_tv_takes_mapping(desc, id))
			lvds_tv_refuse(why, " \"%s\"", lvds_tv_mapping(id)->name);

	return -EINVAL;
}

/* The GPIO core takes the older suffix -gpio too. */
bool lvds_tv_of_has_pin(struct device_node *np, enum lvds_tv_pin pin)
{
	char property[24];
	int size;

	size = snprintf(property, sizeof(property), "%s-gpios", lvds_tv_pin_names[pin]);
	if (of_property_present(np, property))
		return true;

	property[size - 1] = '\0';

	return of_property_present(np, property);
}

static int lvds_tv_of_check_pins(struct device_node *np, const struct lvds_tv_desc *desc,
				 struct lvds_tv_reason *why)
{
	unsigned int pin;

	for (pin = LVDS_TV_PIN_BIT_SELECT; pin < LVDS_TV_NUM_PINS; pin++)
		if (!(desc->extra_pins & BIT(pin)) && lvds_tv_of_has_pin(np, pin))
			return lvds_tv_refuse(why,
					      "%s-gpios: this model has no such pin; remove the property",
					      lvds_tv_pin_names[pin]);

	return 0;
}

static int lvds_tv_of_parse_length(struct device_node *np, const char *property,
				   u16 *mm, struct lvds_tv_reason *why)
{
	u32 value = 0;

	if (*mm && !of_property_present(np, property))
		return 0;

	of_property_read_u32(np, property, &value);
	if (!value || value > U16_MAX)
		return lvds_tv_refuse(why,
				      "%s is missing or out of range (%u): give the active area's size, 1 to 65535",
				      property, value);
	*mm = value;

	return 0;
}

static bool lvds_tv_of_lacks_length(struct device_node *np, const char *property)
{
	u32 value;

	if (!of_property_present(np, property))
		return true;

	return !of_property_read_u32(np, property, &value) && !value;
}

/* The size may be left out, or be 0 by 0, but not be half known. */
static int lvds_tv_of_parse_size(struct device_node *np, struct lvds_tv_desc *desc,
				 struct lvds_tv_reason *why)
{
	int ret;

	if (lvds_tv_of_lacks_length(np, "width-mm") && lvds_tv_of_lacks_length(np, "height-mm"))
		return 0;

	ret = lvds_tv_of_parse_length(np, "width-mm", &desc->size.width, why);
	if (ret)
		return ret;

	return lvds_tv_of_parse_length(np, "height-mm", &desc->size.height, why);
}

static int lvds_tv_of_parse_rotation(struct device_node *np, struct lvds_tv_config *config,
				     struct lvds_tv_reason *why)
{
	u32 degrees = 0;

	if (!drm_of_get_panel_orientation(np, &config->orientation))
		return 0;

	of_property_read_u32(np, "rotation", &degrees);

	return lvds_tv_refuse(why,
			      "rotation is %u or malformed, allowed is <0>, <90>, <180> or <270>",
			      degrees);
}

/* Whether the source's own supply can be off while the panel's is on. */
static bool lvds_tv_of_supply_gates(struct device_node *np)
{
	struct device_node *source = lvds_tv_of_source(np);
	struct device_node *regulator = of_parse_phandle(source, "power-supply", 0);
	bool shared = lvds_tv_of_shares_supply(np, regulator);
	struct lvds_tv_regulator supply = { };

	lvds_tv_of_parse_supply(source, &supply);
	of_node_put(regulator);
	of_node_put(source);

	return !supply.always_on && !supply.no_switch && !shared;
}

/* Whether the source's data runs whenever the CRTC does. A splitter says so itself, later. */
static bool lvds_tv_of_source_is_early(struct device_node *np, const struct lvds_tv_config *config)
{
	const struct lvds_tv_source *source = config->graph.source;

	if (config->node.gives_source_delay)
		return false;

	if (lvds_tv_source_has(source, LVDS_TV_SOURCE_NEEDS_PATCH))
		return of_device_is_compatible(np, "panel-lvds");

	if (lvds_tv_source_has(source, LVDS_TV_SOURCE_SUPPLY_GATES) && lvds_tv_of_supply_gates(np))
		return false;

	return lvds_tv_source_has(source, LVDS_TV_SOURCE_EARLY);
}

int lvds_tv_of_parse(struct device_node *np, const struct lvds_tv_desc *desc,
		     struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	int ret;

	memset(config, 0, sizeof(*config));
	config->desc = *desc;
	config->listed = desc->num_modes;
	config->bus_flags = DRM_BUS_FLAG_DE_HIGH;
	if (of_property_read_string(np, "compatible", &config->name))
		config->name = "";

	lvds_tv_of_parse_supply(np, &config->wiring.supply);
	if (lvds_tv_of_has_pin(np, LVDS_TV_PIN_RESET))
		config->wiring.in_reset_us = LVDS_TV_RESET_US;

	ret = lvds_tv_of_parse_rotation(np, config, why);
	if (ret)
		return ret;

	ret = lvds_tv_of_parse_mapping(np, config, why);
	if (ret)
		return ret;

	ret = lvds_tv_of_check_pins(np, desc, why);
	if (ret)
		return ret;

	ret = lvds_tv_of_parse_size(np, &config->desc, why);
	if (ret)
		return ret;

	ret = lvds_tv_of_parse_links(np, config, why);
	if (ret)
		return ret;

	ret = lvds_tv_generic_parse(np, config, why);
	if (ret)
		return ret;

	if (of_property_present(np, "data-mirror"))
		config->bus_flags |= DRM_BUS_FLAG_DATA_LSB_TO_MSB;
	config->wiring.early_source = lvds_tv_of_source_is_early(np, config);

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_of_parse);
