/* SPDX-License-Identifier: GPL-2.0-only */
/* The power sequence, apart from the hardware and the clock that it runs on. */

#ifndef PANEL_LVDS_TV_SEQUENCE_H
#define PANEL_LVDS_TV_SEQUENCE_H

#include <linux/ktime.h>
#include <linux/spinlock.h>

#include "panel-lvds-tv-model.h"

struct lvds_tv_sequence;

/**
 * enum lvds_tv_step - how far the panel is powered
 * @LVDS_TV_OFF: we do not hold the supply
 * @LVDS_TV_HELD: we hold it, but the panel is not ready: it was found powered,
 *	or could not be switched off
 * @LVDS_TV_READY: data may start
 * @LVDS_TV_SETTLING: data runs, and the timer for the backlight
 * @LVDS_TV_LIT: the backlight is on
 * @LVDS_TV_STOPPING: data may stop
 */
enum lvds_tv_step {
	LVDS_TV_OFF,
	LVDS_TV_HELD,
	LVDS_TV_READY,
	LVDS_TV_SETTLING,
	LVDS_TV_LIT,
	LVDS_TV_STOPPING,
};

/**
 * struct lvds_tv_sequence_ops - the sequence's world
 * @now: the time, sleep included
 * @sleep_until: return no earlier than the given time
 * @start_timer: have lvds_tv_sequence_timer() called at the given time
 * @set_supply: take or drop the reference on the supply
 * @set_pins: give the option pins their levels, or make them all low
 * @set_backlight: switch the backlight
 * @dark_since: when the backlight, just switched off, last gave light
 * @edge: the named edge has just happened. Does not sleep.
 * @overrun: a span has just exceeded its maximum
 */
struct lvds_tv_sequence_ops {
	ktime_t (*now)(struct lvds_tv_sequence *seq);
	void (*sleep_until)(struct lvds_tv_sequence *seq, ktime_t time);
	void (*start_timer)(struct lvds_tv_sequence *seq, ktime_t time);
	int (*set_supply)(struct lvds_tv_sequence *seq, bool on);
	int (*set_pins)(struct lvds_tv_sequence *seq, bool on);
	int (*set_backlight)(struct lvds_tv_sequence *seq, bool on);
	ktime_t (*dark_since)(struct lvds_tv_sequence *seq);
	void (*edge)(struct lvds_tv_sequence *seq, const char *name);
	void (*overrun)(struct lvds_tv_sequence *seq, enum lvds_tv_span span);
};

/* The last edge of a supply, which other consumers may switch too. */
struct lvds_tv_supply_state {
	bool on;
	ktime_t since;
};

/**
 * struct lvds_tv_sequence - one panel's power state
 * @ops: the hardware and the clock
 * @limits_us: the limits of each span, for the current mode
 * @max_frames_to_data: see &struct lvds_tv_delays
 * @rise_left_us: what the regulator core leaves of the slowest legal rise
 * @supply_lock: protects @supply. The caller serialises all else.
 * @supply: the supply's last edge
 * @step: how far the panel is powered
 * @claimed: a display pipeline has prepared the panel at least once
 * @raised_supply: the last prepare found the supply off
 * @step_since: when @step became %LVDS_TV_SETTLING or %LVDS_TV_STOPPING
 * @last_us: each span as it was last measured, or -1
 * @overruns: how often each span exceeded its maximum
 */
struct lvds_tv_sequence {
	const struct lvds_tv_sequence_ops *ops;
	struct lvds_tv_range limits_us[LVDS_TV_NUM_SPANS];
	u8 max_frames_to_data;
	u32 rise_left_us;

	spinlock_t supply_lock; /* taken by the regulator's notifier */
	struct lvds_tv_supply_state supply;

	enum lvds_tv_step step;
	bool claimed;
	bool raised_supply;
	ktime_t step_since;

	s64 last_us[LVDS_TV_NUM_SPANS];
	unsigned int overruns[LVDS_TV_NUM_SPANS];
};

void lvds_tv_sequence_init(struct lvds_tv_sequence *seq,
			   const struct lvds_tv_sequence_ops *ops,
			   const struct lvds_tv_delays *delays, u32 ramp_us);
int lvds_tv_sequence_adopt(struct lvds_tv_sequence *seq, bool powered, bool lit);
void lvds_tv_sequence_supply_changed(struct lvds_tv_sequence *seq, bool on);
int lvds_tv_sequence_prepare(struct lvds_tv_sequence *seq, u32 frame_us);
int lvds_tv_sequence_enable(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_timer(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_disable(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_unprepare(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_serve_off_time(struct lvds_tv_sequence *seq);

#endif
