// SPDX-License-Identifier: GPL-2.0-only
/* The panel's ports: port@N is link N + 1. */

#include <linux/bitops.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include "panel-lvds-tv-config.h"

/* Some SoCs have a node for each link, and pair the nodes with these. */
static bool lvds_tv_has_companion(const struct device_node *source)
{
	return of_property_present(source, "ti,companion-oldi") ||
	       of_property_present(source, "renesas,companion") ||
	       of_property_present(source->parent, "fsl,companion-ldb") ||
	       of_property_present(source->parent, "fsl,dual-channel") ||
	       (source->parent && of_device_is_compatible(source->parent, "fsl,imx8qm-ldb"));
}

static int lvds_tv_check_marks(struct device_node *np, unsigned int link,
			       unsigned int links, struct lvds_tv_reason *why)
{
	static const char *const marks[] = {
		"no dual-lvds mark", "dual-lvds-odd-pixels",
		"dual-lvds-even-pixels", "both dual-lvds marks",
	};
	struct device_node *port = of_graph_get_port_by_id(np, link);
	unsigned int found = of_property_present(port, marks[1]) |
			     of_property_present(port, marks[2]) << 1;
	unsigned int wanted = links == 2 ? 1 + link : 0;

	of_node_put(port);
	if (found == wanted)
		return 0;

	return lvds_tv_refuse(why, "port@%u has %s, but link %u of %u must have %s",
			      link, marks[found], link + 1, links, marks[wanted]);
}

/* Fills @sources with a reference for each wired link; returns their mask. */
static int lvds_tv_find_sources(struct device_node *np, struct device_node **sources,
				struct lvds_tv_reason *why)
{
	struct device_node *node;
	int wired = 0;

	if (!of_graph_is_present(np))
		return 0;

	for_each_endpoint_of_node(np, node) {
		struct of_endpoint endpoint;

		of_graph_parse_endpoint(node, &endpoint);
		if (endpoint.port >= LVDS_TV_MAX_LINKS || sources[endpoint.port]) {
			lvds_tv_refuse(why,
				       "%pOF is one too many: allowed is one endpoint in each of port@0 to port@3",
				       node);
			of_node_put(node);
			return -EINVAL;
		}

		sources[endpoint.port] = of_graph_get_remote_port_parent(node);
		if (sources[endpoint.port])
			wired |= BIT(endpoint.port);
	}

	return wired;
}

static int lvds_tv_check_links(struct device_node *np, struct device_node **sources,
			       unsigned int wired, struct lvds_tv_limits *limits,
			       struct lvds_tv_reason *why)
{
	unsigned int i, count = hweight8(wired);

	if (!wired)
		return lvds_tv_refuse(why,
				      "no port has an endpoint with a remote-endpoint: connect port@0 to the LVDS source, and one more port for each further link");

	if (!limits->links)
		limits->links = wired > 3 ? 4 : fls(wired);

	if (wired != BIT(limits->links) - 1) {
		i = __ffs(wired ^ (BIT(limits->links) - 1));
		return lvds_tv_refuse(why,
				      "ports: %u wired, but the panel has %u link(s): %s port@%u",
				      count, limits->links,
				      i < limits->links ? "connect" : "remove", i);
	}

	for (i = 0; i < count; i++) {
		if (sources[i] != sources[0] && !lvds_tv_has_companion(sources[0]) &&
		    !lvds_tv_has_companion(sources[i]))
			return lvds_tv_refuse(why,
					      "port@0 goes to %pOF but port@%u to %pOF: connect all links to one source",
					      sources[0], i, sources[i]);

		if (lvds_tv_check_marks(np, i, count, why))
			return -EINVAL;
	}

	return 0;
}

/* Checks the graph against the model's number of links, or sets that if it is 0. */
int lvds_tv_of_parse_links(struct device_node *np, struct lvds_tv_config *config,
			   struct lvds_tv_reason *why)
{
	struct device_node *sources[LVDS_TV_MAX_LINKS] = { };
	int i, ret;

	ret = lvds_tv_find_sources(np, sources, why);
	if (ret >= 0)
		ret = lvds_tv_check_links(np, sources, ret, &config->model.limits, why);

	for (i = 0; i < LVDS_TV_MAX_LINKS; i++)
		of_node_put(sources[i]);

	return ret;
}
