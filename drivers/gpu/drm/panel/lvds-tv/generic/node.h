/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of generic/ offer each other. */

#ifndef LVDS_TV_GENERIC_NODE_H
#define LVDS_TV_GENERIC_NODE_H

#include "../generic.h"

struct videomode;

#define LVDS_TV_NUM_TIMING_PROPERTIES	9
#define LVDS_TV_SOURCE_DELAY		"source-delay-ms"
#define LVDS_TV_DATA_GAP		"data-gap-ms"

/* node.c */
bool lvds_tv_of_reads(const char *property);

/* per-link.c */
int lvds_tv_suggest_timing(const struct lvds_tv_desc *desc, const struct videomode *vm,
			   struct lvds_tv_reason *why);
int lvds_tv_check_pixel_shape(const struct lvds_tv_desc *desc, const struct videomode *vm,
			      struct lvds_tv_reason *why);

/* power-sequence.c */
extern const char *const lvds_tv_span_properties[LVDS_TV_NUM_SPANS];
int lvds_tv_of_read_span(struct device_node *np, const char *name, int fewest, int most,
			 struct lvds_tv_range *us, struct lvds_tv_reason *why);
void lvds_tv_replace_span(struct lvds_tv_config *config, enum lvds_tv_span span,
			  struct lvds_tv_range given);
int lvds_tv_of_parse_sequence(struct device_node *np, struct lvds_tv_config *config,
			      struct lvds_tv_reason *why);

/* timings.c */
extern const char *const lvds_tv_timing_properties[LVDS_TV_NUM_TIMING_PROPERTIES];
int lvds_tv_of_parse_timings(struct device_node *np, struct lvds_tv_config *config,
			     struct lvds_tv_reason *why);

#endif
