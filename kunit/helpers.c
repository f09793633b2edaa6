// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nodes are built in code, not taken from overlays, so that a test can vary
 * them at random.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/slab.h>

#include <kunit/visibility.h>

#include "helpers.h"

#define TREE_MAX_NODES		48
#define TREE_FIRST_PHANDLE	0x7e570000

struct tree {
	struct of_changeset attached[TREE_MAX_NODES];
	struct device_node *nodes[TREE_MAX_NODES];
	unsigned int count;
	/* What tree_spoil() last changed. The node keeps replaced properties. */
	struct device_node *spoilt;
	const char *spoilt_name;
	struct property *unspoilt;
};

void expect_text(struct kunit *test, const char *text, const char *part)
{
	KUNIT_EXPECT_TRUE_MSG(test, strstr(text, part), "\"%s\" lacks \"%s\"", text, part);
}
EXPORT_SYMBOL_IF_KUNIT(expect_text);

struct drm_display_mode mode_of(int khz, u16 width, u16 htotal, u16 height, u16 vtotal)
{
	return (struct drm_display_mode) {
		.clock = khz,
		.hdisplay = width, .hsync_start = width, .hsync_end = width + 4, .htotal = htotal,
		.vdisplay = height, .vsync_start = height, .vsync_end = height + 1,
		.vtotal = vtotal,
	};
}
EXPORT_SYMBOL_IF_KUNIT(mode_of);

u32 random_between(struct rnd_state *random, u32 low, u32 high)
{
	return low + prandom_u32_state(random) % (high - low + 1);
}
EXPORT_SYMBOL_IF_KUNIT(random_between);

int tree_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct tree), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}
EXPORT_SYMBOL_IF_KUNIT(tree_init);

/* Also empties the tree for another round. A leaked reference fails the test. */
void tree_exit(struct kunit *test)
{
	struct tree *tree = test->priv;

	while (tree && tree->count) {
		struct device_node *np = tree->nodes[--tree->count];

		of_changeset_revert(&tree->attached[tree->count]);
		of_changeset_destroy(&tree->attached[tree->count]);
		KUNIT_EXPECT_EQ_MSG(test, kref_read(&np->kobj.kref), 1, "%s", np->full_name);
		of_node_put(np);
	}
}
EXPORT_SYMBOL_IF_KUNIT(tree_exit);

/* The node owns its properties. */
static struct property *tree_property(struct kunit *test, const char *name,
				      const void *value, int size)
{
	struct property *property = kzalloc_obj(*property);

	KUNIT_ASSERT_NOT_NULL(test, property);
	property->name = kstrdup(name, GFP_KERNEL);
	/* The core reads "compatible" as text, as is safe within a flat tree. */
	property->value = strcmp(name, "compatible") ? kmemdup(value, size, GFP_KERNEL) :
						       kmemdup_nul(value, size, GFP_KERNEL);
	property->length = size;

	return property;
}

/* With no value, removes the property. */
void tree_set(struct kunit *test, struct device_node *np, const char *name,
	      const void *value, int size)
{
	struct property *old = of_find_property(np, name, NULL);
	struct of_changeset change;

	of_changeset_init(&change);
	if (value)
		of_changeset_update_property(&change, np, tree_property(test, name, value, size));
	else if (old)
		of_changeset_remove_property(&change, np, old);
	KUNIT_EXPECT_EQ(test, of_changeset_apply(&change), 0);
	of_changeset_destroy(&change);
}
EXPORT_SYMBOL_IF_KUNIT(tree_set);

void tree_set_u32(struct kunit *test, struct device_node *np, const char *name, u32 value)
{
	__be32 cell = cpu_to_be32(value);

	tree_set(test, np, name, &cell, sizeof(cell));
}
EXPORT_SYMBOL_IF_KUNIT(tree_set_u32);

void tree_set_string(struct kunit *test, struct device_node *np, const char *name,
		     const char *value)
{
	tree_set(test, np, name, value, value ? strlen(value) + 1 : 0);
}
EXPORT_SYMBOL_IF_KUNIT(tree_set_string);

/* With no parent, the node goes where no device is made for it. */
struct device_node *tree_node(struct kunit *test, struct device_node *parent, const char *name)
{
	struct tree *tree = test->priv;
	struct device_node *np;
	__be32 phandle;

	if (!of_root)
		kunit_skip(test, "there is no device tree");
	if (!parent)
		parent = tree->count ? tree->nodes[0] : tree_node(test, of_root, "lvds-tv-test");

	KUNIT_ASSERT_LT(test, tree->count, TREE_MAX_NODES);
	np = kzalloc_obj(*np);
	KUNIT_ASSERT_NOT_NULL(test, np);

	/* As of_node_init() does, whose kobj_type modules cannot name. */
	kobject_init(&np->kobj, of_root->kobj.ktype);
	fwnode_init(&np->fwnode, &of_fwnode_ops);
	of_node_set_flag(np, OF_DYNAMIC);
	of_node_set_flag(np, OF_DETACHED);
	np->full_name = kstrdup(name, GFP_KERNEL);
	np->parent = parent;
	phandle = cpu_to_be32(TREE_FIRST_PHANDLE + tree->count);
	np->properties = tree_property(test, "phandle", &phandle, sizeof(phandle));

	of_changeset_init(&tree->attached[tree->count]);
	KUNIT_ASSERT_EQ(test, of_changeset_attach_node(&tree->attached[tree->count], np), 0);
	KUNIT_ASSERT_EQ(test, of_changeset_apply(&tree->attached[tree->count]), 0);
	tree->nodes[tree->count++] = np;

	return np;
}
EXPORT_SYMBOL_IF_KUNIT(tree_node);

static struct device_node *tree_child(struct kunit *test, struct device_node *parent,
				      const char *name)
{
	struct device_node *child;

	for (child = parent->child; child; child = child->sibling)
		if (!strcmp(child->full_name, name))
			return child;

	return tree_node(test, parent, name);
}

struct device_node *tree_port(struct kunit *test, struct device_node *device, u32 number)
{
	struct device_node *port;
	char name[16];

	snprintf(name, sizeof(name), "port@%u", number);
	port = tree_child(test, tree_child(test, device, "ports"), name);
	tree_set_u32(test, port, "reg", number);

	return port;
}
EXPORT_SYMBOL_IF_KUNIT(tree_port);

void tree_connect(struct kunit *test, struct device_node *one, u32 one_port,
		  struct device_node *other, u32 other_port)
{
	one = tree_child(test, tree_port(test, one, one_port), "endpoint");
	other = tree_child(test, tree_port(test, other, other_port), "endpoint");
	tree_set_u32(test, one, "remote-endpoint", other->phandle);
	tree_set_u32(test, other, "remote-endpoint", one->phandle);
}
EXPORT_SYMBOL_IF_KUNIT(tree_connect);

void tree_mark(struct kunit *test, struct device_node *panel, u32 port, bool odd)
{
	tree_set(test, tree_port(test, panel, port),
		 odd ? "dual-lvds-odd-pixels" : "dual-lvds-even-pixels", "", 0);
}
EXPORT_SYMBOL_IF_KUNIT(tree_mark);

/*
 * Makes one of the named properties missing, empty, oversized, extreme or noise.
 * If no node has it, it goes into @home, or any node if that is NULL.
 */
void tree_spoil(struct kunit *test, struct rnd_state *random, struct device_node *home,
		const char *const *names, unsigned int count)
{
	static const u32 extremes[] = {
		0, 1, 2, 3, 4, 30, 90, 999, 1000, 999999, 1000000, 16384, 65535, 65536,
		S32_MAX, 1U << 31, U32_MAX - 1, U32_MAX,
	};
	const char *name = names[random_between(random, 0, count - 1)];
	struct tree *tree = test->priv;
	unsigned int i, first = random_between(random, 0, tree->count - 1);
	struct device_node *np = home ? home : tree->nodes[first];
	__be32 cells[100];

	/* Mostly where the property is, since that is where it is read. */
	for (i = 0; i < tree->count; i++) {
		if (of_property_present(tree->nodes[(first + i) % tree->count], name)) {
			np = tree->nodes[(first + i) % tree->count];
			break;
		}
	}

	tree->spoilt = np;
	tree->spoilt_name = name;
	tree->unspoilt = of_find_property(np, name, NULL);

	for (i = 0; i < ARRAY_SIZE(cells); i++)
		cells[i] = cpu_to_be32(extremes[random_between(random, 0,
							       ARRAY_SIZE(extremes) - 1)]);

	switch (random_between(random, 0, 7)) {
	case 0:
		return tree_set(test, np, name, NULL, 0);
	case 1:
		return tree_set(test, np, name, cells, random_between(random, 0, 3));
	case 2:
		memset(cells, 'x', sizeof(cells));
		((char *)cells)[sizeof(cells) - 1] = random_between(random, 0, 1);
		return tree_set(test, np, name, cells, sizeof(cells));
	case 3:
		return tree_set(test, np, name, cells,
				random_between(random, 2, 3) * sizeof(cells[0]));
	case 4:
		/* Any node but the topmost, whose parent is not ours to spoil. */
		return tree_set_u32(test, np, name,
				    TREE_FIRST_PHANDLE + random_between(random, 1, tree->count));
	default:
		return tree_set(test, np, name, cells, sizeof(cells[0]));
	}
}
EXPORT_SYMBOL_IF_KUNIT(tree_spoil);

void tree_restore(struct kunit *test)
{
	struct tree *tree = test->priv;
	struct property *old = tree->unspoilt;

	tree_set(test, tree->spoilt, tree->spoilt_name, old ? old->value : NULL,
		 old ? old->length : 0);
}
EXPORT_SYMBOL_IF_KUNIT(tree_restore);

MODULE_DESCRIPTION("Helpers for the KUnit tests of the LVDS TV drivers");
MODULE_LICENSE("GPL");
