// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's ports. As a rule port@N is link N + 1, but vendors also put two
 * links on one port, and some sources name their panel by a phandle.
 *
 * A "mark" is a dual-lvds-*-pixels property, which says what one of two links
 * carries.
 */

#include <linux/bitops.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include "config.h"

enum { ODD = BIT(0), EVEN = BIT(1), LEFT = BIT(2), RIGHT = BIT(3) };

const char *const lvds_tv_mark_names[LVDS_TV_NUM_MARKS] = {
	"dual-lvds-odd-pixels", "dual-lvds-even-pixels",
	"dual-lvds-left-pixels", "dual-lvds-right-pixels",
};

/**
 * struct lvds_tv_link - one of the panel's ports
 * @source: the node at the other end, with a reference, or NULL
 * @output: orders the outputs of a source, or of a pair of nodes
 * @marks: mask of the port's dual-lvds marks
 */
struct lvds_tv_link {
	struct device_node *source;
	u64 output;
	unsigned int marks;
};

static void lvds_tv_read_link(struct device_node *endpoint, struct lvds_tv_link *link)
{
	struct device_node *remote_port = of_graph_get_remote_port(endpoint);
	u32 node = 0, port = 0;
	unsigned int i;

	link->source = of_graph_get_remote_port_parent(endpoint);
	of_property_read_u32(link->source, "reg", &node);
	of_property_read_u32(remote_port, "reg", &port);
	link->output = (u64)node << 32 | port;
	of_node_put(remote_port);

	for (i = 0; i < ARRAY_SIZE(lvds_tv_mark_names); i++)
		if (of_property_present(endpoint->parent, lvds_tv_mark_names[i]))
			link->marks |= BIT(i);
}

/* Returns the mask of the ports that lead somewhere. */
static int lvds_tv_read_links(struct device_node *np, struct lvds_tv_link *links,
			      struct lvds_tv_reason *why)
{
	struct device_node *node;
	int wired = 0;

	for_each_endpoint_of_node(np, node) {
		struct of_endpoint endpoint;

		of_graph_parse_endpoint(node, &endpoint);
		if (endpoint.port >= LVDS_TV_MAX_LINKS || links[endpoint.port].source) {
			lvds_tv_refuse(why,
				       "%pOF is one too many: allowed is one endpoint in each of port@0 to port@3",
				       node);
			of_node_put(node);
			return -EINVAL;
		}

		lvds_tv_read_link(node, &links[endpoint.port]);
		if (links[endpoint.port].source)
			wired |= BIT(endpoint.port);
	}

	if (!wired)
		return lvds_tv_refuse(why,
				      "no port has an endpoint with a remote-endpoint: connect port@0 to the LVDS source, and one more port for each further link");

	return wired;
}

static int lvds_tv_count_links(unsigned int wired, struct lvds_tv_config *config,
			       struct lvds_tv_reason *why)
{
	struct lvds_tv_desc *desc = &config->desc;
	struct lvds_tv_graph *graph = &config->graph;
	bool dual_port = wired == 1 && lvds_tv_source_has(graph->source, LVDS_TV_SOURCE_ONE_PORT);
	unsigned int port;

	/*
	 * A panel that is not listed has a link for each port. It counts as one link
	 * if the source splits one port, as such a source takes an odd total too.
	 */
	if (!desc->links)
		desc->links = wired > 3 ? 4 : fls(wired);

	graph->ports = hweight8(wired);
	graph->links = dual_port ? 2 : desc->links;

	if (dual_port && config->listed && desc->links != 2)
		return lvds_tv_refuse(why,
				      "the source's %s makes 2 links of one port, but the panel has %u: correct the source's node",
				      graph->source->property, desc->links);

	if (wired == BIT(desc->links) - 1 || dual_port || (wired == 1 && !graph->source))
		return 0;

	port = __ffs(wired ^ (BIT(desc->links) - 1));

	return lvds_tv_refuse(why, "ports: %u wired, but the panel has %u link(s): %s port@%u",
			      graph->ports, desc->links,
			      port < desc->links ? "connect" : "remove", port);
}

/* Links may come from two nodes only if those are a pair. Either may be the one to say so. */
static int lvds_tv_check_sources(const struct lvds_tv_link *links, struct lvds_tv_graph *graph,
				 struct lvds_tv_reason *why)
{
	const struct lvds_tv_source *other;
	unsigned int i;

	for (i = 1; i < graph->ports; i++) {
		if (links[i].source == links[0].source ||
		    lvds_tv_source_has(graph->source, LVDS_TV_SOURCE_TWO_NODES))
			continue;

		other = lvds_tv_find_source(links[i].source);
		if (lvds_tv_source_has(other, LVDS_TV_SOURCE_TWO_NODES))
			graph->source = other;
		else if (graph->source || other)
			return lvds_tv_refuse(why,
					      "port@0 goes to %pOF but port@%u to %pOF: connect all links to one source, or pair the two as their binding says",
					      links[0].source, i, links[i].source);
	}

	return 0;
}

static const char *lvds_tv_describe_marks(unsigned int marks)
{
	if (hweight8(marks) == 1)
		return lvds_tv_mark_names[__ffs(marks)];

	return marks ? "several dual-lvds marks" : "no dual-lvds mark";
}

static int lvds_tv_require_usual_marks(const struct lvds_tv_link *links, unsigned int count,
				       struct lvds_tv_reason *why)
{
	unsigned int i, wanted;

	for (i = 0; i < count; i++) {
		wanted = count == 2 ? ODD << i : 0;
		if (links[i].marks != wanted)
			return lvds_tv_refuse(why, "port@%u has %s, but link %u of %u must have %s",
					      i, lvds_tv_describe_marks(links[i].marks), i + 1,
					      count, lvds_tv_describe_marks(wanted));
	}

	return 0;
}

static int lvds_tv_check_marks(const struct lvds_tv_link *links, struct lvds_tv_config *config,
			       struct lvds_tv_reason *why)
{
	unsigned int first = links[0].marks, second = links[1].marks;
	struct lvds_tv_graph *graph = &config->graph;
	bool needed = lvds_tv_source_has(graph->source, LVDS_TV_SOURCE_NEEDS_MARKS);

	graph->unmarked = !first || !second;

	if (graph->ports == 1 && !needed) {
		graph->lone_mark = first && graph->links == 1;
		return 0;
	}

	if (graph->ports != 2 || hweight8(first) > 1 || hweight8(second) > 1)
		return lvds_tv_require_usual_marks(links, graph->ports, why);

	graph->exchanged = first & (EVEN | RIGHT) && second & (ODD | LEFT);
	graph->halves = (first | second) == (LEFT | RIGHT);

	if (graph->halves) {
		if (!config->listed && !lvds_tv_source_lacks(graph->source, LVDS_TV_SOURCE_HALVES))
			return 0;

		return lvds_tv_refuse(why,
				      "the ports are marked as left and right halves, but the %s odd and even pixels: mark port@0 %s and port@1 %s",
				      config->listed ? "panel takes" : "source sends",
				      lvds_tv_mark_names[0], lvds_tv_mark_names[1]);
	}

	if (first == EVEN && second == ODD) {
		/* If the endpoints are crossed too, the first output has the odd pixels. */
		if (!lvds_tv_source_lacks(graph->source, LVDS_TV_SOURCE_SWAPS) ||
		    links[0].output > links[1].output)
			return 0;

		return lvds_tv_refuse(why,
				      "the odd and even marks are exchanged, but %pOF does not swap its links by them: to swap the links, exchange them in the cable or use the source's own setting, and mark port@0 odd",
				      links[0].source);
	}

	/* A source that does not read the marks can do without some. */
	if (!needed && !(first & ~ODD) && !(second & ~EVEN))
		return 0;

	return lvds_tv_require_usual_marks(links, graph->ports, why);
}

static int lvds_tv_check_links(struct device_node *np, struct lvds_tv_link *links,
			       struct lvds_tv_config *config, struct lvds_tv_reason *why)
{
	int wired, ret;

	wired = lvds_tv_read_links(np, links, why);
	if (wired < 0)
		return wired;

	if (links[0].source)
		config->graph.source = lvds_tv_find_source(links[0].source);

	ret = lvds_tv_count_links(wired, config, why);
	if (ret)
		return ret;

	ret = lvds_tv_check_sources(links, &config->graph, why);
	if (ret)
		return ret;

	return lvds_tv_check_marks(links, config, why);
}

/* Returns the node at the other end of the first link, with a reference, or NULL. */
struct device_node *lvds_tv_of_source(struct device_node *np)
{
	return of_graph_is_present(np) ? of_graph_get_remote_node(np, 0, -1) : NULL;
}

/* Checks the graph against the descriptor's number of links, or sets that if it is 0. */
int lvds_tv_of_parse_links(struct device_node *np, struct lvds_tv_config *config,
			   struct lvds_tv_reason *why)
{
	struct lvds_tv_desc *desc = &config->desc;
	struct lvds_tv_link links[LVDS_TV_MAX_LINKS] = { };
	int i, ret;

	if (!of_graph_is_present(np)) {
		desc->links = max(desc->links, 1U);
		config->graph.links = desc->links;
		return 0;
	}

	ret = lvds_tv_check_links(np, links, config, why);

	for (i = 0; i < LVDS_TV_MAX_LINKS; i++)
		of_node_put(links[i].source);

	return ret;
}
