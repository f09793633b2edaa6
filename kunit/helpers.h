/* SPDX-License-Identifier: GPL-2.0-only */
/* What the suites share: modes, random numbers and device trees made to order. */

#ifndef LVDS_TV_TEST_HELPERS_H
#define LVDS_TV_TEST_HELPERS_H

#include <linux/prandom.h>
#include <linux/string.h>

#include <drm/drm_modes.h>

#include <kunit/test.h>

struct device_node;

void expect_text(struct kunit *test, const char *text, const char *part);
struct drm_display_mode mode_of(int khz, u16 width, u16 htotal, u16 height, u16 vtotal);
u32 random_between(struct rnd_state *random, u32 low, u32 high);

/* For a suite's init and exit: nodes live in the system's tree for one test. */
int tree_init(struct kunit *test);
void tree_exit(struct kunit *test);

struct device_node *tree_node(struct kunit *test, struct device_node *parent, const char *name);
struct device_node *tree_port(struct kunit *test, struct device_node *device, u32 number);
void tree_set(struct kunit *test, struct device_node *np, const char *name,
	      const void *value, int size);
void tree_set_u32(struct kunit *test, struct device_node *np, const char *name, u32 value);
void tree_set_string(struct kunit *test, struct device_node *np, const char *name,
		     const char *value);
void tree_connect(struct kunit *test, struct device_node *one, u32 one_port,
		  struct device_node *other, u32 other_port);
void tree_mark(struct kunit *test, struct device_node *panel, u32 port, bool odd);
void tree_spoil(struct kunit *test, struct rnd_state *random, struct device_node *home,
		const char *const *names, unsigned int count);
void tree_restore(struct kunit *test);

#endif
