// SPDX-License-Identifier: GPL-2.0-only
/* The transmitter's node: port@0 is the RGB bus, port@1 to port@4 the links. */

#include <linux/bitops.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_connector.h>
#include <drm/drm_of.h>

#include <kunit/visibility.h>

#include "split.h"

const char *const lvds_splitter_pin_names[LVDS_SPLITTER_NUM_PINS] = {
	[LVDS_SPLITTER_MODE0] = "mode",
	[LVDS_SPLITTER_MODE1] = "mode",
	[LVDS_SPLITTER_MAP] = "map",
	[LVDS_SPLITTER_6BIT] = "b6b8",
	[LVDS_SPLITTER_SWAP] = "swap",
	[LVDS_SPLITTER_OE] = "oe",
	[LVDS_SPLITTER_POWERDOWN] = "powerdown",
};

/* The node at the other end of a link, counted from 0, even if it is disabled. */
struct device_node *lvds_splitter_of_sink(struct device_node *np, unsigned int link)
{
	struct device_node *endpoint = of_graph_get_endpoint_by_regs(np, link + 1, -1);
	struct device_node *sink = of_graph_get_remote_port_parent(endpoint);

	of_node_put(endpoint);

	return sink;
}

static int lvds_splitter_of_parse_input(struct device_node *np,
					struct lvds_splitter_config *config, char *why)
{
	struct device_node *endpoint = NULL;
	u32 width = 24, edge = 0;
	bool connected, has_edge;
	int ret;

	if (of_graph_is_present(np))
		endpoint = of_graph_get_endpoint_by_regs(np, 0, -1);

	connected = of_property_present(endpoint, "remote-endpoint");
	has_edge = of_property_present(endpoint, "pclk-sample");
	if (has_edge && of_property_read_u32(endpoint, "pclk-sample", &edge))
		edge = U32_MAX;
	ret = of_property_read_u32(endpoint, "bus-width", &width);
	of_node_put(endpoint);

	if (!connected)
		return lvds_splitter_refuse(why,
					    "port@0 has no endpoint with a remote-endpoint: connect it to the RGB source");

	if (ret && ret != -EINVAL)
		width = 0;
	if (width != 24 && (width != 30 || config->chip->max_bpc < 10))
		return lvds_splitter_refuse(why, "bus-width is %u, allowed is <24>%s", width,
					    config->chip->max_bpc < 10 ? "" : " or <30>");

	if (edge > 1)
		return lvds_splitter_refuse(why,
					    "pclk-sample is %d, allowed is <0> (falling) or <1> (rising)",
					    edge);

	config->input_format = width == 30 ? MEDIA_BUS_FMT_RGB101010_1X30 :
					     MEDIA_BUS_FMT_RGB888_1X24;
	if (has_edge)
		config->sample_flags = edge ? DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE :
					      DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE;

	return 0;
}

/* Counts the links, which must be the first ones and all go to @panel. */
static int lvds_splitter_of_count_links(struct device_node *np, struct device_node *panel,
					struct lvds_splitter_config *config, char *why)
{
	unsigned int link, wired = 0;

	for (link = 0; link < LVDS_SPLITTER_MAX_LINKS; link++) {
		struct device_node *sink = lvds_splitter_of_sink(np, link);
		bool stray = sink && sink != panel;

		if (stray)
			lvds_splitter_refuse(why,
					     "port@1 goes to %pOF but port@%u to %pOF: connect all links to one panel",
					     panel, link + 1, sink);
		wired |= !!sink << link;
		of_node_put(sink);
		if (stray)
			return -EINVAL;
	}

	config->links = wired > 3 ? 4 : fls(wired);
	if (config->links > config->chip->max_links)
		return lvds_splitter_refuse(why,
					    "port@%u is wired, but %s has port@1 and port@2 only: four links need programmable logic",
					    fls(wired), config->chip->compatible);

	if (wired != BIT(config->links) - 1)
		return lvds_splitter_refuse(why,
					    "%u links are wired, allowed is the first 1, 2 or 4: connect port@%u",
					    hweight8(wired), ffs(~wired));

	return 0;
}

static int lvds_splitter_of_order_two(struct device_node *np,
				      struct lvds_splitter_config *config, char *why)
{
	struct device_node *first = of_graph_get_port_by_id(np, 1);
	struct device_node *second = of_graph_get_port_by_id(np, 2);
	int order = drm_of_lvds_get_dual_link_pixel_order(first, second);

	of_node_put(first);
	of_node_put(second);

	if (order < 0)
		return lvds_splitter_refuse(why,
					    "no pixel order: mark the panel's port@0 dual-lvds-odd-pixels and its port@1 dual-lvds-even-pixels");

	config->swapped = order == DRM_LVDS_DUAL_LINK_EVEN_ODD_PIXELS;
	/* The GPIO core takes the older suffix -gpio too. */
	if (config->swapped && !of_property_present(np, "swap-gpios") &&
	    !of_property_present(np, "swap-gpio"))
		return lvds_splitter_refuse(why,
					    "the links are crossed: port@1 carries the odd pixels, but goes to the port for the even ones; only a pin can swap them, so uncross them in the cable and the tree, or add swap-gpios");

	return 0;
}

/* Without a pair of marks, link N must go to the panel's Nth port. */
static int lvds_splitter_of_order_by_port(struct device_node *np, unsigned int link,
					  const struct lvds_splitter_config *config, char *why)
{
	struct device_node *endpoint = of_graph_get_endpoint_by_regs(np, link + 1, -1);
	struct device_node *port = of_graph_get_remote_port(endpoint);
	bool marked = of_property_present(port, "dual-lvds-odd-pixels") ||
		      of_property_present(port, "dual-lvds-even-pixels");
	u32 number = 0;

	of_property_read_u32(port, "reg", &number);
	of_node_put(port);
	of_node_put(endpoint);

	if (config->links == 1 && marked)
		return lvds_splitter_refuse(why,
					    "1 link is wired, but the panel's port is marked as one of 2: connect port@2");

	if (number != link)
		return lvds_splitter_refuse(why,
					    "the links are crossed: port@%u goes to the panel's port@%u; connect it to port@%u, as only two links can be swapped",
					    link + 1, number, link);

	return 0;
}

static int lvds_splitter_of_order(struct device_node *np,
				  struct lvds_splitter_config *config, char *why)
{
	unsigned int link;

	if (config->links == 2)
		return lvds_splitter_of_order_two(np, config, why);

	for (link = 0; link < config->links; link++)
		if (lvds_splitter_of_order_by_port(np, link, config, why))
			return -EINVAL;

	return 0;
}

static int lvds_splitter_of_check_pins(struct device_node *np,
				       const struct lvds_splitter_chip *chip, char *why)
{
	char property[16];
	unsigned int pin;

	for (pin = 0; pin < LVDS_SPLITTER_SWAP; pin++) {
		snprintf(property, sizeof(property), "%s-gpios", lvds_splitter_pin_names[pin]);
		if (pin != LVDS_SPLITTER_MODE1 && !(chip->pins & BIT(pin)) &&
		    of_property_present(np, property))
			return lvds_splitter_refuse(why,
						    "%s: no such pin is known for %s; strap it on the board and remove the property",
						    property, chip->compatible);
	}

	return 0;
}

/* Most panels name their mapping in the tree, so a mismatch shows at probe. */
static int lvds_splitter_of_check_mapping(struct device_node *panel,
					  const struct lvds_splitter_config *config, char *why)
{
	int bus_format = drm_of_lvds_get_data_mapping(panel);
	const struct lvds_tv_mapping *mapping = lvds_tv_mapping(lvds_tv_mapping_id(bus_format));

	return mapping ? lvds_splitter_check_mapping(config, mapping, why) : 0;
}

static int lvds_splitter_of_parse_links(struct device_node *np, struct device_node *panel,
					struct lvds_splitter_config *config, char *why)
{
	int ret;

	ret = lvds_splitter_of_count_links(np, panel, config, why);
	if (ret)
		return ret;

	ret = lvds_splitter_of_order(np, config, why);
	if (ret)
		return ret;

	return lvds_splitter_of_check_mapping(panel, config, why);
}

int lvds_splitter_of_parse(struct device_node *np, struct lvds_splitter_config *config,
			   char *why)
{
	struct device_node *panel;
	int ret;

	*config = (struct lvds_splitter_config) { .chip = lvds_splitter_find_chip(np) };

	ret = lvds_splitter_of_parse_input(np, config, why);
	if (ret)
		return ret;

	ret = lvds_splitter_of_check_pins(np, config->chip, why);
	if (ret)
		return ret;

	panel = lvds_splitter_of_sink(np, 0);
	if (!panel)
		return lvds_splitter_refuse(why,
					    "port@1 has no endpoint with a remote-endpoint: connect it to the panel's first port");

	ret = lvds_splitter_of_parse_links(np, panel, config, why);
	of_node_put(panel);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_splitter_of_parse);
