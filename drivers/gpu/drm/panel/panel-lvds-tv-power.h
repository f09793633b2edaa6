/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the power sequence share among themselves. */

#ifndef PANEL_LVDS_TV_POWER_H
#define PANEL_LVDS_TV_POWER_H

#include "panel-lvds-tv-sequence.h"

/* panel-lvds-tv-gap.c */
bool lvds_tv_begin_gap(struct lvds_tv_sequence *seq);
void lvds_tv_watch_gap(struct lvds_tv_sequence *seq);
bool lvds_tv_return_from_gap(struct lvds_tv_sequence *seq);
void lvds_tv_close_gap(struct lvds_tv_sequence *seq);

/* panel-lvds-tv-power.c */
ktime_t lvds_tv_span_end(struct lvds_tv_sequence *seq, enum lvds_tv_span span, ktime_t start);
void lvds_tv_wait(struct lvds_tv_sequence *seq, enum lvds_tv_span span, ktime_t start);
bool lvds_tv_measure(struct lvds_tv_sequence *seq, enum lvds_tv_span span, ktime_t start);
struct lvds_tv_switch lvds_tv_read(struct lvds_tv_sequence *seq, const struct lvds_tv_switch *sw);
bool lvds_tv_has_power(struct lvds_tv_sequence *seq);
ktime_t lvds_tv_latest_up(struct lvds_tv_sequence *seq, const struct lvds_tv_switch *sw);
ktime_t lvds_tv_earliest_up(struct lvds_tv_sequence *seq);
void lvds_tv_enable_changed(struct lvds_tv_sequence *seq, bool on);
void lvds_tv_wait_off_time(struct lvds_tv_sequence *seq, u32 off_on_us);

/* panel-lvds-tv-power-up.c */
void lvds_tv_end_power_up(struct lvds_tv_sequence *seq);

/* panel-lvds-tv-sequence.c */
void lvds_tv_cut(struct lvds_tv_sequence *seq);
void lvds_tv_power_down(struct lvds_tv_sequence *seq);

#endif
