// SPDX-License-Identifier: GPL-2.0-only
/* The panel's node. All of it is checked before any hardware is touched. */

#include <linux/of.h>
#include <linux/string.h>

#include <drm/drm_of.h>

#include <kunit/visibility.h>

#include "panel-lvds-tv-config.h"

/* Assumed: long enough for any logic input. The binding gives no figure. */
#define LVDS_TV_RESET_US	1000
/* More than this can only be a loop. */
#define LVDS_TV_MAX_PARENTS	8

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

/* Whether the driver acts on a property of the panel's own node. */
bool lvds_tv_of_reads(const char *property)
{
	unsigned int pin;
	size_t size;

	for (pin = 0; pin < LVDS_TV_NUM_PINS; pin++) {
		size = str_has_prefix(property, lvds_tv_pin_names[pin]);
		if (size && lvds_tv_list_has("-gpio -gpios", property + size))
			return true;
	}

	return lvds_tv_list_has("backlight data-mapping data-mirror power-supply", property) ||
	       lvds_tv_list_has("height-mm rotation width-mm", property);
}

/* The level that one of a pin's lines has while the panel is powered. */
bool lvds_tv_pin_level(const struct lvds_tv_config *config, enum lvds_tv_pin pin, unsigned int line)
{
	switch (pin) {
	case LVDS_TV_PIN_LVDS_SELECT:
		return config->mapping->jeida == config->model.jeida_level;
	case LVDS_TV_PIN_BIT_SELECT:
		return config->mapping->bpc == 10;
	case LVDS_TV_PIN_3D_ENABLE:
		return config->stereo != LVDS_TV_STEREO_OFF;
	case LVDS_TV_PIN_LUT:
		return line < 2 && config->stereo & BIT(line);
	default:
		return pin == LVDS_TV_PIN_ENABLE || pin == LVDS_TV_PIN_LOCAL_DIMMING;
	}
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_pin_level);

static const char *lvds_tv_mapping_problem(const char *name, unsigned int allowed)
{
	unsigned int id;

	for (id = 0; id < LVDS_TV_NUM_MAPPINGS; id++) {
		if (strcasecmp(name, lvds_tv_mapping(id)->name))
			continue;

		if (allowed & BIT(id))
			return "must be in lower case";
		if (id == LVDS_TV_VESA_24 && allowed & BIT(LVDS_TV_VESA_30))
			return "would drop the top two bits of this 10-bit panel";
		return "does not suit this model";
	}

	return "is unknown";
}

static int lvds_tv_of_parse_mapping(struct device_node *np, struct lvds_tv_config *config,
				    struct lvds_tv_reason *why)
{
	unsigned int id = lvds_tv_mapping_id(drm_of_lvds_get_data_mapping(np));
	unsigned int allowed = config->model.mappings;
	const char *name;

	/* A panel that takes only one mapping need not name it. */
	if (hweight8(allowed) == 1 && !of_property_present(np, "data-mapping"))
		id = __ffs(allowed);

	if (allowed & BIT(id)) {
		config->mapping = lvds_tv_mapping(id);
		return 0;
	}

	if (of_property_read_string(np, "data-mapping", &name))
		lvds_tv_refuse(why, "data-mapping is missing");
	else
		lvds_tv_refuse(why, "data-mapping \"%.32s\" %s", name,
			       lvds_tv_mapping_problem(name, allowed));

	lvds_tv_refuse(why, "; write one of:");
	for (id = 0; id < LVDS_TV_NUM_MAPPINGS; id++)
		if (allowed & BIT(id))
			lvds_tv_refuse(why, " \"%s\"", lvds_tv_mapping(id)->name);

	return -EINVAL;
}

/* The GPIO core takes the older suffix too. */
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

static int lvds_tv_of_check_pins(struct device_node *np, const struct lvds_tv_model *model,
				 struct lvds_tv_reason *why)
{
	unsigned int pin;

	for (pin = LVDS_TV_PIN_BIT_SELECT; pin < LVDS_TV_NUM_PINS; pin++)
		if (!(model->pins & BIT(pin)) && lvds_tv_of_has_pin(np, pin))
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

	return of_property_read_u32(np, property, &value) ? !of_property_present(np, property) :
							    !value;
}

/* The size may be left out, or be 0 by 0, but not be half known. */
static int lvds_tv_of_parse_size(struct device_node *np, struct lvds_tv_model *model,
				 struct lvds_tv_reason *why)
{
	int ret;

	if (lvds_tv_of_lacks_length(np, "width-mm") && lvds_tv_of_lacks_length(np, "height-mm"))
		return 0;

	ret = lvds_tv_of_parse_length(np, "width-mm", &model->width_mm, why);
	if (ret)
		return ret;

	return lvds_tv_of_parse_length(np, "height-mm", &model->height_mm, why);
}

/* Whether regulator_enable() may have to wait for a parent of the supply. */
static bool lvds_tv_of_has_slow_parent(struct device_node *supply)
{
	struct device_node *next, *np = of_parse_phandle(supply, "vin-supply", 0);
	int depth = LVDS_TV_MAX_PARENTS;
	bool slow = false;

	while (np && !slow && !of_property_present(np, "regulator-always-on")) {
		slow = of_property_present(np, "regulator-enable-ramp-delay") ||
		       of_property_present(np, "startup-delay-us") ||
		       of_property_present(np, "off-on-delay-us") || !--depth;
		next = of_parse_phandle(np, "vin-supply", 0);
		of_node_put(np);
		np = next;
	}
	of_node_put(np);

	return slow;
}

/*
 * regulator_enable() returns when the declared ramp is over, but may also have
 * waited before the ramp began. So its duration does not tell how much of the
 * panel's rise time is left, and the regulator API does not either.
 */
void lvds_tv_of_parse_supply(struct device_node *np, struct lvds_tv_wiring *wiring)
{
	struct device_node *supply = of_parse_phandle(np, "power-supply", 0);

	of_property_read_u32(supply, "regulator-enable-ramp-delay", &wiring->ramp_us);
	if (!wiring->ramp_us)
		of_property_read_u32(supply, "startup-delay-us", &wiring->ramp_us);
	of_property_read_u32(supply, "off-on-delay-us", &wiring->off_on_us);

	wiring->slow_parent = lvds_tv_of_has_slow_parent(supply);
	wiring->fixed = supply && of_device_is_compatible(supply, "regulator-fixed");
	wiring->no_switch = wiring->fixed && !of_property_present(supply, "gpio") &&
			    !of_property_present(supply, "gpios");
	wiring->always_on = !supply || of_property_present(supply, "regulator-always-on") ||
			    (wiring->no_switch && !of_property_present(supply, "vin-supply"));

	of_node_put(supply);
}

int lvds_tv_of_parse(struct device_node *np, const struct lvds_tv_model *model,
		     struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	unsigned int i;
	u32 degrees = 0;
	int ret;

	*config = (struct lvds_tv_config) {
		.name = "",
		.listed = model->modes[0].clock_khz,
		.model = *model,
		.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	};
	of_property_read_string(np, "compatible", &config->name);
	lvds_tv_of_parse_supply(np, &config->wiring);

	for (i = 0; i < LVDS_TV_MODEL_MODES && model->modes[i].clock_khz; i++)
		lvds_tv_fill_mode(&model->limits, &model->modes[i], &config->modes[i]);
	config->num_modes = i;

	if (drm_of_get_panel_orientation(np, &config->orientation)) {
		of_property_read_u32(np, "rotation", &degrees);
		return lvds_tv_refuse(why,
				      "rotation is %u or malformed, allowed is <0>, <90>, <180> or <270>",
				      degrees);
	}

	ret = lvds_tv_of_parse_mapping(np, config, why);
	if (ret)
		return ret;

	ret = lvds_tv_of_check_pins(np, model, why);
	if (ret)
		return ret;

	ret = lvds_tv_of_parse_size(np, &config->model, why);
	if (ret)
		return ret;

	ret = lvds_tv_of_parse_links(np, config, why);
	if (ret)
		return ret;

	ret = lvds_tv_of_parse_timing(np, config, why);
	if (ret)
		return ret;

	if (lvds_tv_of_has_pin(np, LVDS_TV_PIN_RESET))
		config->model.delays.in_reset_us = LVDS_TV_RESET_US;

	if (of_property_present(np, "data-mirror"))
		config->bus_flags |= DRM_BUS_FLAG_DATA_LSB_TO_MSB;

	return lvds_tv_of_parse_sequence(np, config, why);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_of_parse);
