// SPDX-License-Identifier: GPL-2.0-only
/* The panel's node. All of it is checked before any hardware is touched. */

#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/string.h>

#include <drm/drm_of.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-config.h"

static const struct lvds_tv_mapping lvds_tv_mappings[LVDS_TV_NUM_MAPPINGS] = {
	[LVDS_TV_VESA_24] = { "vesa-24", 8, false, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG },
	[LVDS_TV_JEIDA_24] = { "jeida-24", 8, true, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA },
	[LVDS_TV_VESA_30] = { "vesa-30", 10, false, MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG },
	[LVDS_TV_JEIDA_30] = { "jeida-30", 10, true, MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA },
};

const char *const lvds_tv_pin_names[LVDS_TV_NUM_PINS] = {
	[LVDS_TV_PIN_ENABLE] = "enable",
	[LVDS_TV_PIN_LVDS_SELECT] = "lvds-select",
	[LVDS_TV_PIN_BIT_SELECT] = "bit-select",
	[LVDS_TV_PIN_3D_ENABLE] = "enable-3d",
	[LVDS_TV_PIN_3D_FORMAT] = "format-3d",
	[LVDS_TV_PIN_LUT] = "lut",
};

/* The level that a pin has while the panel is powered. */
bool lvds_tv_pin_level(const struct lvds_tv_config *config, enum lvds_tv_pin pin)
{
	switch (pin) {
	case LVDS_TV_PIN_LVDS_SELECT:
		return config->mapping->jeida == config->model.jeida_level;
	case LVDS_TV_PIN_BIT_SELECT:
		return config->mapping->bpc == 10;
	default:
		return pin == LVDS_TV_PIN_ENABLE;
	}
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_pin_level);

static int lvds_tv_of_parse_mapping(struct device_node *np, struct lvds_tv_config *config,
				    struct lvds_tv_reason *why)
{
	unsigned int i, allowed = config->model.mappings;
	const char *problem = "is unknown";
	const char *name;

	if (of_property_read_string(np, "data-mapping", &name)) {
		lvds_tv_refuse(why, "data-mapping is missing");
		goto list_choices;
	}

	for (i = 0; i < LVDS_TV_NUM_MAPPINGS; i++) {
		if (strcasecmp(name, lvds_tv_mappings[i].name))
			continue;

		if (!(allowed & BIT(i))) {
			problem = i == LVDS_TV_VESA_24 && allowed & BIT(LVDS_TV_VESA_30) ?
				  "would drop the top two bits of this 10-bit panel" :
				  "does not suit this model";
		} else if (strcmp(name, lvds_tv_mappings[i].name)) {
			problem = "must be in lower case";
		} else {
			config->mapping = &lvds_tv_mappings[i];
			return 0;
		}
	}
	lvds_tv_refuse(why, "data-mapping \"%.32s\" %s", name, problem);

list_choices:
	lvds_tv_refuse(why, "; write one of:");
	for (i = 0; i < LVDS_TV_NUM_MAPPINGS; i++)
		if (allowed & BIT(i))
			lvds_tv_refuse(why, " \"%s\"", lvds_tv_mappings[i].name);

	return -EINVAL;
}

static int lvds_tv_of_check_pins(struct device_node *np, const struct lvds_tv_model *model,
				 struct lvds_tv_reason *why)
{
	char property[24];
	unsigned int pin;

	for (pin = LVDS_TV_PIN_BIT_SELECT; pin < LVDS_TV_NUM_PINS; pin++) {
		snprintf(property, sizeof(property), "%s-gpios", lvds_tv_pin_names[pin]);
		if (!(model->pins & BIT(pin)) && of_property_present(np, property))
			return lvds_tv_refuse(why,
					      "%s: this model has no such pin; remove the property",
					      property);
	}

	return 0;
}

static int lvds_tv_of_parse_size(struct device_node *np, const char *property,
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

/*
 * regulator_enable() returns when the declared ramp is over, but may also have
 * waited before the ramp began. So its duration does not tell how much of the
 * panel's rise time is left, and the regulator API does not either.
 */
static void lvds_tv_of_parse_supply(struct device_node *np, struct lvds_tv_config *config)
{
	struct device_node *supply = of_parse_phandle(np, "power-supply", 0);

	of_property_read_u32(supply, "regulator-enable-ramp-delay", &config->ramp_us);
	if (!config->ramp_us)
		of_property_read_u32(supply, "startup-delay-us", &config->ramp_us);

	/* There is no cut to wait for. */
	if (!supply || of_property_present(supply, "regulator-always-on"))
		config->model.delays.span_us[LVDS_TV_STOP_TO_CUT].min = 0;

	of_node_put(supply);
}

int lvds_tv_of_parse(struct device_node *np, const struct lvds_tv_model *model,
		     struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	unsigned int i;
	u32 degrees = 0;

	*config = (struct lvds_tv_config) {
		.name = "",
		.model = *model,
		.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	};
	of_property_read_string(np, "compatible", &config->name);
	lvds_tv_of_parse_supply(np, config);

	for (i = 0; i < LVDS_TV_MAX_MODES && model->modes[i].clock_khz; i++)
		lvds_tv_fill_mode(&model->limits, &model->modes[i], &config->modes[i]);
	config->num_modes = i;

	if (drm_of_get_panel_orientation(np, &config->orientation)) {
		of_property_read_u32(np, "rotation", &degrees);
		return lvds_tv_refuse(why,
				      "rotation is %u or malformed, allowed is <0>, <90>, <180> or <270>",
				      degrees);
	}

	return lvds_tv_of_parse_mapping(np, config, why) ?:
	       lvds_tv_of_check_pins(np, model, why) ?:
	       lvds_tv_of_parse_size(np, "width-mm", &config->model.width_mm, why) ?:
	       lvds_tv_of_parse_size(np, "height-mm", &config->model.height_mm, why) ?:
	       lvds_tv_of_parse_links(np, config, why) ?:
	       lvds_tv_of_parse_timing(np, config, why);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_of_parse);
