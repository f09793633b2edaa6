// SPDX-License-Identifier: GPL-2.0-only
/* Writes the chosen nodes as source that dtc compiles. */

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#include "report.h"

static bool is_shown(const struct node *node, const char *name)
{
	static const char *const outline[] = {
		"compatible", "model", "reg", "status", "#*-cells", "*-controller"
	};
	size_t i;

	if (node->detail == WHOLE)
		return strcmp(name, "name") && fnmatch("*phandle", name, 0);

	for (i = 0; i < COUNT(outline); i++)
		if (!fnmatch(outline[i], name, 0))
			return true;

	return false;
}

static bool is_text(const struct property *property)
{
	const char *value = property->value;
	size_t i;

	/* A frequency can have three printable bytes and a zero, too. */
	if (!fnmatch("*-frequency", property->name, 0) || !fnmatch("*-rates", property->name, 0))
		return false;

	for (i = 0; i < property->size; i++)
		if (value[i] ? !isprint((unsigned char)value[i]) : !i || !value[i - 1])
			return false;

	return !value[property->size - 1];
}

static void write_text(const struct property *property)
{
	size_t i;

	putchar('"');
	for (i = 0; i < property->size - 1; i++) {
		char letter = property->value[i];

		if (!letter)
			fputs("\", \"", stdout);
		else
			printf("%s%c", strchr("\"\\", letter) ? "\\" : "", letter);
	}
	putchar('"');
}

static void write_cells(const struct node *node, const struct property *property)
{
	bool hex = !strcmp(property->name, "reg") || strstr(property->name, "pins");
	size_t i, next = 0;

	for (i = 0; i < property->size / 4; i++) {
		const struct node *target = NULL;

		fputs(!i ? "<" : i == next ? ">, <" : " ", stdout);
		if (i == next)
			target = tree_target(node, property, &next);
		if (target)
			printf("&{%s}", target->path);
		else
			printf(hex ? "%#x" : "%u", tree_cell(property, i));
	}
	putchar('>');
}

static void write_value(const struct node *node, const struct property *property)
{
	size_t i;

	if (is_text(property)) {
		write_text(property);
	} else if (property->size % 4 == 0) {
		write_cells(node, property);
	} else {
		for (i = 0; i < property->size; i++)
			printf("%c%02x", i ? ' ' : '[', (unsigned char)property->value[i]);
		putchar(']');
	}
}

static void write_node(const struct node *node, int indent)
{
	const struct property *property;
	const struct node *child;

	printf("%*s%s {%s\n", indent, "", node->name,
	       node->detail == OUTLINE ? " /* in part */" : "");

	for (property = node->properties; property; property = property->next) {
		if (!is_shown(node, property->name))
			continue;

		printf("%*s%s", indent + 4, "", property->name);
		if (property->size) {
			fputs(" = ", stdout);
			write_value(node, property);
		}
		puts(";");
	}

	for (child = node->children; child; child = child->next)
		if (child->detail != HIDDEN)
			write_node(child, indent + 4);

	printf("%*s};\n", indent, "");
}

void dts_write(const struct node *root)
{
	if (!root)
		return;

	section("device-tree", NULL);
	puts("/dts-v1/;");
	write_node(root, 0);
}
