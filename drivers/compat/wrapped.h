/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers' functions whose place a file here takes. panel.mk and the
 * splitter's Kbuild compile the originals under these names.
 */

#ifndef LVDS_TV_COMPAT_WRAPPED_H
#define LVDS_TV_COMPAT_WRAPPED_H

#include <linux/types.h>

struct device_node;
struct drm_panel;
struct lvds_splitter;
struct lvds_tv_config;
struct lvds_tv_desc;
struct lvds_tv_reason;
struct lvds_tv_regulator;
struct lvds_tv_source;

int lvds_tv_mainline_parse(struct device_node *np, const struct lvds_tv_desc *desc,
			   struct lvds_tv_config *config, struct lvds_tv_reason *why);
void lvds_tv_mainline_parse_supply(struct device_node *np, struct lvds_tv_regulator *regulator);
const struct lvds_tv_source *lvds_tv_mainline_find_source(struct device_node *np);
bool lvds_tv_mainline_reads(const char *property);
int lvds_splitter_mainline_use_panel(struct lvds_splitter *splitter, struct drm_panel *panel);

#endif
