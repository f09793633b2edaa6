/* SPDX-License-Identifier: GPL-2.0-only */
/* One bound panel, and what the driver's files offer each other. */

#ifndef LVDS_TV_H
#define LVDS_TV_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/rtmutex.h>
#include <linux/spinlock.h>

#include <drm/drm_panel.h>
#include <drm/lvds_tv_sink.h>

#include "config.h"
#include "modes.h"
#include "pins.h"
#include "sequence.h"

/**
 * struct lvds_tv_supply - the panel's regulator
 * @regulator: the regulator
 * @notifier: hears of its edges, whichever consumer causes them
 * @lock: protects the members below. The notifier runs inside our own calls to
 *	the regulator, so it cannot take the panel's lock.
 * @power: the last edges
 * @enabling: we are in regulator_enable()
 * @slept: the system has gone to sleep since the panel's power last changed
 * @asleep_before: if so, how long it had been asleep in all before that
 */
struct lvds_tv_supply {
	struct regulator *regulator;
	struct notifier_block notifier;
	spinlock_t lock; /* see above */
	struct lvds_tv_power power;
	bool enabling;
	bool slept;
	ktime_t asleep_before;
};

/**
 * struct lvds_tv_pipeline - what the panel knows of its display pipeline
 * @lock: protects the members below. It is never held across a wait of the power
 *	sequence, since a probe of the connector holds up every other output.
 * @connector_dev: the sysfs device of the last connector that asked for modes
 * @unregistered: that connector, if it has no sysfs device yet. Only for prepare.
 * @controller: the device of that connector's display controller
 * @crtc: the CRTC of the last power-up, valid while @connector_dev is registered
 * @shares_card: the card has other outputs. This is read without @lock.
 * @stopping: the commit that is stopping an early source, or NULL
 */
struct lvds_tv_pipeline {
	struct mutex lock; /* see above */
	struct device *connector_dev;
	struct drm_connector *unregistered;
	struct device *controller;
	struct drm_crtc *crtc;
	bool shares_card;
	struct drm_crtc_commit *stopping;
};

/**
 * struct lvds_tv_counters - for debugfs and the log. No decision reads these.
 * @last_us: each span as it was last measured, or -1
 * @overruns: how often each span exceeded its maximum
 * @unproved: how often the supply's rise decided whether data came in time
 * @last_gap_us: the last pause in the data that the supply stayed on for
 * @gap_overruns: how many such pauses were too long
 * @warned_widened: the log says that the controller widens the mode
 * @warned_left_powered: the log says that the panel cannot be switched off
 * @warned_no_logo: the log says that it has power from boot, and no picture
 * @warned_early: the log says that the source starts too early
 */
struct lvds_tv_counters {
	s64 last_us[LVDS_TV_NUM_SPANS];
	unsigned int overruns[LVDS_TV_NUM_SPANS];
	unsigned int unproved;
	s64 last_gap_us;
	unsigned int gap_overruns;
	bool warned_widened;
	bool warned_left_powered;
	bool warned_no_logo;
	bool warned_early;
};

/**
 * struct lvds_tv - a panel
 * @panel: what DRM sees. Its backlight is not set, since the DRM core would light
 *	that at once, from within the commit.
 * @sink: what a splitter sees. The device's driver data points here.
 * @transmitter: the splitter that is attached to @sink, or NULL
 * @config: the descriptor, and what the device tree adds to it
 * @supply: the regulator
 * @backlight: the backlight, or NULL
 * @pins: the lines of each pin; NULL where the board has none
 * @wanted_stereo: what the 3D pins are to choose at the next power-up
 * @pipeline: the connector and the CRTC
 * @bus_notifier: hears when the panel's probe is over
 * @timer: expires when the pending action is due
 * @work: takes that action, which may sleep
 * @worker: runs @work at real-time priority
 * @trace_count: numbers the trace events, so that a reader can tell if one is lost
 * @lock: protects the members below, and is held across waits. Whoever holds it
 *	inherits the priority of @worker, so a reader of debugfs cannot delay that.
 * @mode: the mode of the last power-up; at first the preferred one
 * @stereo: what the 3D pins chose at the last power-up
 * @state: where the power sequence stands
 * @learnt: what earlier power-ups showed about the board
 * @counters: what was measured
 */
struct lvds_tv {
	struct drm_panel panel;
	struct lvds_tv_sink sink;
	struct lvds_tv_transmitter *transmitter;
	struct lvds_tv_config config;

	struct lvds_tv_supply supply;
	struct backlight_device *backlight;
	struct gpio_descs *pins[LVDS_TV_NUM_PINS];
	enum lvds_tv_stereo wanted_stereo;

	struct lvds_tv_pipeline pipeline;
	struct notifier_block bus_notifier;

	struct hrtimer timer;
	struct kthread_work work;
	struct kthread_worker *worker;
	atomic_t trace_count;

	struct rt_mutex lock; /* see above */
	struct drm_display_mode mode;
	enum lvds_tv_stereo stereo;
	struct lvds_tv_state state;
	struct lvds_tv_learnt learnt;
	struct lvds_tv_counters counters;
};

static inline struct lvds_tv *panel_to_lvds_tv(struct drm_panel *panel)
{
	return container_of(panel, struct lvds_tv, panel);
}

static inline struct lvds_tv *sink_to_lvds_tv(struct lvds_tv_sink *sink)
{
	return container_of(sink, struct lvds_tv, sink);
}

static inline struct lvds_tv *dev_to_lvds_tv(struct device *dev)
{
	return sink_to_lvds_tv(dev_get_drvdata(dev));
}

/* backlight.c */
int lvds_tv_backlight_get(struct lvds_tv *tv);
ktime_t lvds_tv_backlight_get_ready(struct lvds_tv *tv);
ktime_t lvds_tv_backlight_release(struct lvds_tv *tv);
void lvds_tv_backlight_mark_pending(struct lvds_tv *tv);
int lvds_tv_backlight_on(struct lvds_tv *tv);
int lvds_tv_backlight_off(struct lvds_tv *tv);
void lvds_tv_backlight_resume(struct lvds_tv *tv);

/* connector.c */
int lvds_tv_get_modes(struct drm_panel *panel, struct drm_connector *connector);
enum drm_panel_orientation lvds_tv_get_orientation(struct drm_panel *panel);

/* counters.c */
extern const char *const lvds_tv_span_names[LVDS_TV_NUM_SPANS];
void lvds_tv_counters_init(struct lvds_tv *tv);
u32 lvds_tv_allowed_us(const struct lvds_tv *tv, enum lvds_tv_span span);
u32 lvds_tv_allowed_gap_us(const struct lvds_tv *tv);
void lvds_tv_record_span(struct lvds_tv *tv, enum lvds_tv_span span, ktime_t start);
void lvds_tv_record_first_data(struct lvds_tv *tv, ktime_t earliest_up, ktime_t latest_up);
void lvds_tv_record_gap(struct lvds_tv *tv, ktime_t start);

/* debugfs.c */
int lvds_tv_debugfs_add(struct lvds_tv *tv, struct dentry *directory);

/* device-links.c */
int lvds_tv_device_links_init(struct lvds_tv *tv);
void lvds_tv_link_controller(struct lvds_tv *tv, struct drm_device *drm);

/* followers.c */
bool lvds_tv_has_followers(struct lvds_tv *tv);

/* handover.c */
int lvds_tv_take_over(struct lvds_tv *tv);

/* pipeline.c */
int lvds_tv_pipeline_init(struct lvds_tv *tv);
bool lvds_tv_set_connector(struct lvds_tv *tv, struct drm_connector *connector);
void lvds_tv_read_mode(struct lvds_tv *tv);
bool lvds_tv_data_runs(struct lvds_tv *tv);
bool lvds_tv_data_has_restarted(struct lvds_tv *tv);
bool lvds_tv_data_runs_on(struct lvds_tv *tv, ktime_t *until);
void lvds_tv_wait_for_stop(struct lvds_tv *tv);
bool lvds_tv_crtc_has_stopped(struct lvds_tv *tv);
void lvds_tv_forget_stop(struct lvds_tv *tv);

/* sink.c */
extern const struct lvds_tv_sink_funcs lvds_tv_sink_funcs;
bool lvds_tv_splitter_leads(struct lvds_tv *tv);

/* stereo.c */
extern const struct attribute_group *lvds_tv_groups[];
bool lvds_tv_stereo_changes(struct lvds_tv *tv);
void lvds_tv_stereo_latch(struct lvds_tv *tv);

/* supply.c */
int lvds_tv_supply_get(struct lvds_tv *tv);
void lvds_tv_supply_found(struct lvds_tv *tv, const struct lvds_tv_boot_state *found);
int lvds_tv_supply_enable(struct lvds_tv *tv);
int lvds_tv_supply_disable(struct lvds_tv *tv);
void lvds_tv_enable_pin_changed(struct lvds_tv *tv, bool on);
struct lvds_tv_power lvds_tv_read_power(struct lvds_tv *tv);
bool lvds_tv_has_power(struct lvds_tv *tv);
void lvds_tv_supply_suspend(struct lvds_tv *tv);
void lvds_tv_supply_forget_times(struct lvds_tv *tv);

/* trace.c */
void lvds_tv_trace(struct lvds_tv *tv, const char *edge);
void lvds_tv_trace_with_limits(struct lvds_tv *tv, const char *edge);

/* warnings.c */
int lvds_tv_log_failure(struct lvds_tv *tv, int ret, const char *what, bool on);
enum drm_mode_status lvds_tv_warn_of_mode(struct lvds_tv *tv, const struct drm_display_mode *mode,
					  const char *outcome);
void lvds_tv_warn_of_sent_mode(struct lvds_tv *tv, const struct drm_display_mode *asked);
void lvds_tv_warn_left_powered(struct lvds_tv *tv);
void lvds_tv_warn_if_no_logo(struct lvds_tv *tv);
void lvds_tv_warn_early_source(struct lvds_tv *tv, const char *harm);
void lvds_tv_warn_ready_late(struct lvds_tv *tv, s64 late_us);
void lvds_tv_warn_wrong_delay(struct lvds_tv *tv);
void lvds_tv_advise_off_on_delay(struct lvds_tv *tv, s64 wait_ms);
void lvds_tv_warn_of_connector(struct lvds_tv *tv, const struct drm_connector *connector);
void lvds_tv_warn_at_probe(struct lvds_tv *tv);

#endif
