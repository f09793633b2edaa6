// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the nodes that bear on a panel. The rest of the tree stays private. */

#include <fnmatch.h>
#include <string.h>

#include "report.h"

/* What these name is shown whole, and anything else that is named in outline. */
static const char *const followed[] = {
	"*-supply", "backlight", "pwms", "remote-endpoint", "pinctrl-[0-9]*"
};

static bool is_followed(const struct property *property)
{
	size_t i;

	for (i = 0; i < COUNT(followed); i++)
		if (!fnmatch(followed[i], property->name, 0))
			return true;

	return false;
}

static bool is_in_graph(const struct node *node)
{
	return !fnmatch("endpoint*", node->name, 0) || !fnmatch("port@*", node->name, 0) ||
	       !strcmp(node->name, "port") || !strcmp(node->name, "ports");
}

/* Generous, since a node with a mistake in it is the one to show. */
static bool may_be_panel(const struct node *node)
{
	const struct property *compatible = tree_property(node, "compatible");
	const struct node *child;
	size_t at;

	if (!compatible)
		return false;

	if (strstr(node->name, "panel") || tree_property(node, "data-mapping"))
		return true;

	for (at = 0; at < compatible->size; at += strlen(compatible->value + at) + 1)
		if (strstr(compatible->value + at, "panel"))
			return true;

	for (child = node->children; child; child = child->next)
		if (is_in_graph(child) && tree_property(node, "power-supply"))
			return true;

	return false;
}

static void show_outline(struct node *node)
{
	for (; node && node->detail == HIDDEN; node = node->parent)
		node->detail = OUTLINE;
}

static void show_whole(struct node *node)
{
	const struct property *property;
	struct node *other;
	size_t index;

	if (node->detail == WHOLE)
		return;

	show_outline(node);
	node->detail = WHOLE;

	/* An endpoint stands for the device that owns it. */
	if (is_in_graph(node) && node->parent->parent)
		show_whole(node->parent);

	for (other = node->children; other; other = other->next)
		show_whole(other);

	for (property = node->properties; property; property = property->next) {
		for (index = 0; index < property->size / 4;) {
			other = tree_target(node, property, &index);
			if (other && is_followed(property))
				show_whole(other);
			else
				show_outline(other);
		}
	}
}

void nodes_choose(struct node *root)
{
	struct node *node;

	show_outline(root);
	for (node = root; node; node = tree_next(node))
		if (node->parent && may_be_panel(node))
			show_whole(node);
}
