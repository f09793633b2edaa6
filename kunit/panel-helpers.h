/* SPDX-License-Identifier: GPL-2.0-only */
/* What the panel's suites share: its descriptors, and a board made to order. */

#ifndef LVDS_TV_TEST_PANEL_HELPERS_H
#define LVDS_TV_TEST_PANEL_HELPERS_H

#include "helpers.h"
#include "lvds-tv/config.h"
#include "lvds-tv/modes.h"
#include "lvds-tv/pins.h"

#define LTA230	"samsung,lta230an03-w"
#define LSC400	"samsung,lsc400hf03-w"
#define LC320	"lg,lc320eud-sdp1"
#define LC420	"lg,lc420wu4-sla1"
#define V400	"innolux,v400hk3-pe1"
#define GENERIC	"panel-lvds-tv"

#define NUM_TIMING_VALUES	9

struct board {
	const struct lvds_tv_desc *desc;
	struct device_node *panel, *source;
	struct lvds_tv_config config;
	struct lvds_tv_reason why;
};

extern const char *const timing_names[NUM_TIMING_VALUES];
extern const u32 full_hd[NUM_TIMING_VALUES];

const struct lvds_tv_desc *desc_of(struct kunit *test, const char *compatible);
struct board *panel_board(struct kunit *test, const char *compatible, u32 links,
			  const char *mapping);
struct device_node *add_timing_node(struct kunit *test, struct device_node *parent,
				    const char *name, const u32 *values);
struct device_node *add_timing(struct kunit *test, struct board *b, const u32 *values);
int parse_panel(struct board *b);
bool pin_level(struct board *b, enum lvds_tv_pin pin);
void expect_refusal(struct kunit *test, struct board *b, const char *reason);
void spoil_panels(struct kunit *test, const char *const *names, unsigned int count);

#endif
