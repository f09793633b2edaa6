/* SPDX-License-Identifier: GPL-2.0-only */
/* One bound panel. */

#ifndef PANEL_LVDS_TV_H
#define PANEL_LVDS_TV_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/rtmutex.h>
#include <linux/workqueue.h>

#include <drm/drm_panel.h>
#include <drm/lvds_tv_sink.h>
#include <drm/panel_lvds_tv.h>

#include "panel-lvds-tv-config.h"
#include "panel-lvds-tv-sequence.h"

/**
 * struct lvds_tv_pipeline - what the panel knows of its display pipeline
 * @bus_notifier: hears when the panel's probe is over
 * @lock: protects @connector_dev. It is never held across a wait of the power
 *	sequence, since a probe of the connector holds up every other output.
 * @connector_dev: the sysfs device of the last connector that asked for modes
 * @unprepare_owed: the panel is to be unprepared once the CRTC has stopped. The
 *	panel's lock protects this and @stopping.
 * @stopping: the commit that stops it, with a reference, or NULL if not known
 * @stop_work: waits for that
 */
struct lvds_tv_pipeline {
	struct notifier_block bus_notifier;
	struct mutex lock; /* see above */
	struct device *connector_dev;
	bool unprepare_owed;
	struct drm_crtc_commit *stopping;
	struct work_struct stop_work;
};

/**
 * struct lvds_tv - a panel
 * @panel: what DRM sees. Its backlight is not set, since the core would light
 *	that at once and from within the commit.
 * @sink: what a splitter sees. The device's driver data points here.
 * @config: the descriptor and the device tree's choices
 * @pipeline: the display pipeline
 * @supply: the panel's supply
 * @supply_notifier: hears of the supply's edges, whoever causes them
 * @backlight: the backlight, or NULL
 * @pins: the lines of each pin; NULL where the board has none
 * @timer: expires when the backlight is due, or the rest of a power-up
 * @work: takes that step, which may sleep
 * @worker: runs @work, at real-time priority if a source counts on it
 * @edges: numbers the trace events, so that a reader can tell if one is lost
 * @next_stereo: what the 3D pins are to choose at the next power-up
 * @lock: protects the members below. Whoever holds it inherits the priority of
 *	@worker, so that a reader of debugfs cannot make that late.
 * @sequence: the power state
 * @mode: the mode of the last power-up; at first the preferred one
 * @warned_left_powered: the log says that the panel cannot be switched off
 * @warned_early: it says that the source starts too early
 */
struct lvds_tv {
	struct drm_panel panel;
	struct lvds_tv_sink sink;
	struct lvds_tv_config config;
	struct lvds_tv_pipeline pipeline;

	struct regulator *supply;
	struct notifier_block supply_notifier;
	struct backlight_device *backlight;
	struct gpio_descs *pins[LVDS_TV_NUM_PINS];

	struct hrtimer timer;
	struct kthread_work work;
	struct kthread_worker *worker;
	atomic_t edges;
	enum lvds_tv_stereo next_stereo;

	struct rt_mutex lock; /* held across the waits */
	struct lvds_tv_sequence sequence;
	struct drm_display_mode mode;
	bool warned_left_powered;
	bool warned_early;
};

static inline struct lvds_tv *panel_to_lvds_tv(struct drm_panel *panel)
{
	return container_of(panel, struct lvds_tv, panel);
}

static inline struct lvds_tv *sink_to_lvds_tv(struct lvds_tv_sink *sink)
{
	return container_of(sink, struct lvds_tv, sink);
}

static inline struct lvds_tv *sequence_to_lvds_tv(struct lvds_tv_sequence *seq)
{
	return container_of(seq, struct lvds_tv, sequence);
}

/* panel-lvds-tv-backlight.c */
void lvds_tv_backlight_standby(struct lvds_tv_sequence *seq);
ktime_t lvds_tv_backlight_release(struct lvds_tv_sequence *seq, bool pause);
void lvds_tv_backlight_mark_pending(struct backlight_device *backlight);
int lvds_tv_backlight_light(struct backlight_device *backlight);
int lvds_tv_backlight_darken(struct backlight_device *backlight);

/* panel-lvds-tv-board.c */
int lvds_tv_board_init(struct lvds_tv *tv);
bool lvds_tv_timer_outranks_caller(struct lvds_tv *tv);

/* panel-lvds-tv-debugfs.c */
int lvds_tv_debugfs_add(struct lvds_tv *tv, struct dentry *directory);

/* panel-lvds-tv-pipeline.c */
int lvds_tv_pipeline_init(struct lvds_tv *tv);
void lvds_tv_learn_mode(struct lvds_tv *tv);
bool lvds_tv_stays_on(struct lvds_tv *tv);
bool lvds_tv_data_runs(struct lvds_tv *tv);
bool lvds_tv_unprepare_after_commit(struct lvds_tv *tv);
bool lvds_tv_take_unprepare(struct lvds_tv *tv);
int lvds_tv_get_modes(struct drm_panel *panel, struct drm_connector *connector);
enum drm_panel_orientation lvds_tv_get_orientation(struct drm_panel *panel);
enum drm_mode_status lvds_tv_mode_valid(struct lvds_tv_sink *sink,
					const struct drm_display_mode *mode);

/* panel-lvds-tv-stereo.c */
extern const struct attribute_group *lvds_tv_groups[];
bool lvds_tv_stereo_changes(struct lvds_tv *tv);

/* panel-lvds-tv-warnings.c */
extern const char *const lvds_tv_span_names[LVDS_TV_NUM_SPANS];
void lvds_tv_warn_at_probe(struct lvds_tv *tv);
void lvds_tv_warn_of_connector(struct lvds_tv *tv, const struct drm_connector *connector);
void lvds_tv_warn(struct lvds_tv_sequence *seq, enum lvds_tv_problem problem,
		  enum lvds_tv_span span);

#endif
