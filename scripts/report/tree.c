// SPDX-License-Identifier: GPL-2.0-only
/* The live device tree, with its overlays, as sysfs shows it. */

#include <arpa/inet.h>
#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <linux/types.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

/* Properties that name nodes, and what counts the cells after each phandle. */
static const struct {
	const char *pattern, *cells;
} references[] = {
	{ "*-supply", NULL },
	{ "backlight", NULL },
	{ "remote-endpoint", NULL },
	{ "native-mode", NULL },
	{ "pinctrl-[0-9]*", NULL },
	{ "interrupt-parent", NULL },
	{ "post-init-providers", NULL },
	{ "*gpio", "#gpio-cells" },
	{ "*gpios", "#gpio-cells" },
	{ "pwms", "#pwm-cells" },
	{ "clocks", "#clock-cells" },
	{ "assigned-clocks", "#clock-cells" },
	{ "assigned-clock-parents", "#clock-cells" },
	{ "phys", "#phy-cells" },
	{ "power-domains", "#power-domain-cells" },
	{ "resets", "#reset-cells" },
};

static void load_property(struct node *node, const char *file, const char *name)
{
	struct property *property = must(calloc(1, sizeof(*property)));

	property->value = read_file(file, &property->size);
	if (!property->value) {
		problem("cannot read %s (%s)", file, strerror(errno));
		free(property);
		return;
	}
	property->name = must(strdup(name));
	property->next = node->properties;
	node->properties = property;
}

static struct node *load_node(struct node *parent, const char *folder, const char *name)
{
	struct dirent **entries;
	int i = scandir(folder, &entries, NULL, alphasort);
	struct node *node, *child;

	if (i < 0) {
		problem("cannot read %s (%s); the drivers need a board with a device tree",
			folder, strerror(errno));
		return NULL;
	}

	node = must(calloc(1, sizeof(*node)));
	node->parent = parent;
	node->name = must(strdup(name));
	node->path = must(strdup(parent ? folder + strlen(DEVICE_TREE) : "/"));

	while (i--) {
		const char *entry = entries[i]->d_name;
		char *file = text_of("%s/%s", folder, entry);

		if (entries[i]->d_type != DT_DIR) {
			load_property(node, file, entry);
		} else if (entry[0] != '.') {
			child = load_node(node, file, entry);
			if (child) {
				child->next = node->children;
				node->children = child;
			}
		}
		free(file);
		free(entries[i]);
	}
	free(entries);

	return node;
}

struct node *tree_load(void)
{
	return load_node(NULL, DEVICE_TREE, "/");
}

/* From the root, this visits every node. */
struct node *tree_next(const struct node *node)
{
	if (node->children)
		return node->children;

	while (node && !node->next)
		node = node->parent;

	return node ? node->next : NULL;
}

const struct property *tree_property(const struct node *node, const char *name)
{
	const struct property *property = node->properties;

	while (property && strcmp(property->name, name))
		property = property->next;

	return property;
}

/* 0 if there is no such cell. */
unsigned int tree_cell(const struct property *property, size_t index)
{
	__u32 cell = 0;

	if (property && index < property->size / sizeof(cell))
		memcpy(&cell, property->value + index * sizeof(cell), sizeof(cell));

	return ntohl(cell);
}

/*
 * The node that the cell at @index names, if any. Moves @index past that cell
 * and its arguments; past all cells, if the rest cannot be told apart.
 */
struct node *tree_target(const struct node *from, const struct property *property, size_t *index)
{
	size_t kind = 0, first = *index, cells = property->size / 4, arguments;
	unsigned int phandle = tree_cell(property, first);
	struct node *node;

	while (kind < COUNT(references) && fnmatch(references[kind].pattern, property->name, 0))
		kind++;

	*index = cells;
	if (kind == COUNT(references) || property->size % 4 || strstr(property->name, "nr-gpio") ||
	    !strcmp(property->name, "ngpios"))
		return NULL;

	/* A hole in a list. */
	if (!phandle) {
		*index = first + 1;
		return NULL;
	}

	while (from->parent)
		from = from->parent;
	for (node = from->children; node; node = tree_next(node))
		if (tree_cell(tree_property(node, "phandle"), 0) == phandle)
			break;

	if (!node || (references[kind].cells && !tree_property(node, references[kind].cells)))
		return NULL;

	arguments = references[kind].cells ?
		    tree_cell(tree_property(node, references[kind].cells), 0) : 0;
	if (arguments < cells - first)
		*index = first + 1 + arguments;

	return node;
}
