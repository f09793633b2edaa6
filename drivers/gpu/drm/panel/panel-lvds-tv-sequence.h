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
 * @LVDS_TV_HELD: we hold the supply, but have not prepared the panel. It was
 *	on at probe, or could not be switched off.
 * @LVDS_TV_READY: data may start
 * @LVDS_TV_SETTLING: data runs, and the backlight is not due yet
 * @LVDS_TV_RUNNING: data runs, and the backlight is enabled
 * @LVDS_TV_STOPPING: the backlight is off, and data may stop
 */
enum lvds_tv_step {
	LVDS_TV_OFF,
	LVDS_TV_HELD,
	LVDS_TV_READY,
	LVDS_TV_SETTLING,
	LVDS_TV_RUNNING,
	LVDS_TV_STOPPING,
};

/**
 * enum lvds_tv_problem - a rule that the board or the source kept us from keeping
 * @LVDS_TV_OVERRUN: a span exceeded its maximum
 * @LVDS_TV_UNPROVED: it did so if the supply rose fast, but not if it rose slowly
 * @LVDS_TV_LEFT_POWERED: the data has stopped, and the panel still has power
 */
enum lvds_tv_problem {
	LVDS_TV_OVERRUN,
	LVDS_TV_UNPROVED,
	LVDS_TV_LEFT_POWERED,
};

/**
 * struct lvds_tv_sequence_ops - the hardware and the clock
 * @now: the time, including any spent in suspend
 * @sleep_until: return no earlier than the given time
 * @start_timer: have lvds_tv_sequence_timer() called at the given time
 * @set_supply: take or drop the reference on the supply
 * @set_enable: set the enable pin
 * @set_pins: give the option pins their levels, or make them and the reset pin low
 * @set_reset: assert the reset pin, or release it
 * @set_backlight: switch the backlight
 * @backlight_standby: the backlight will be needed soon
 * @backlight_release: it will not. Returns when it last gave light.
 * @edge: the named edge has just happened. Does not sleep.
 * @report: there is a problem with the given span
 */
struct lvds_tv_sequence_ops {
	ktime_t (*now)(struct lvds_tv_sequence *seq);
	void (*sleep_until)(struct lvds_tv_sequence *seq, ktime_t time);
	void (*start_timer)(struct lvds_tv_sequence *seq, ktime_t time);
	int (*set_supply)(struct lvds_tv_sequence *seq, bool on);
	int (*set_enable)(struct lvds_tv_sequence *seq, bool on);
	int (*set_pins)(struct lvds_tv_sequence *seq, bool on);
	int (*set_reset)(struct lvds_tv_sequence *seq, bool asserted);
	int (*set_backlight)(struct lvds_tv_sequence *seq, bool on);
	void (*backlight_standby)(struct lvds_tv_sequence *seq);
	ktime_t (*backlight_release)(struct lvds_tv_sequence *seq);
	void (*edge)(struct lvds_tv_sequence *seq, const char *name);
	void (*report)(struct lvds_tv_sequence *seq, enum lvds_tv_problem problem,
		       enum lvds_tv_span span);
};

/**
 * struct lvds_tv_wiring - how the board powers the panel
 * @ramp_us: the rise time that the supply declares. regulator_enable() waits
 *	for that.
 * @off_on_us: the off time that the supply declares, with its discharge
 * @no_switch: the supply is a fixed regulator without a GPIO
 * @always_on: the supply is known never to go off
 * @has_enable: the enable pin is wired
 */
struct lvds_tv_wiring {
	u32 ramp_us;
	u32 off_on_us;
	bool no_switch;
	bool always_on;
	bool has_enable;
};

/**
 * struct lvds_tv_boot_state - how the boot loader left the panel
 * @supply_on: the supply is on
 * @enabled: the enable pin is active, or is not wired
 * @pins_match: the option pins have the levels that we would give them
 * @backlight_on: the backlight says that it is on
 */
struct lvds_tv_boot_state {
	bool supply_on;
	bool enabled;
	bool pins_match;
	bool backlight_on;
};

/**
 * struct lvds_tv_switch - the last edge of something that switches power
 * @on: whether it is on
 * @since: when that became known
 * @ramp_us: how long before that it was switched
 */
struct lvds_tv_switch {
	bool on;
	ktime_t since;
	u32 ramp_us;
};

/**
 * struct lvds_tv_sequence - one panel's power state
 * @ops: the hardware and the clock
 * @delays: the limits, as the descriptor and the device tree give them
 * @wiring: how the board powers the panel
 * @limits_us: the limits of each span, for the current mode
 * @switch_lock: protects the next three. The caller serialises all else.
 * @supply: the supply, which other consumers may switch too
 * @power: the panel's own power, from which the spans count. It follows
 *	@supply, or the enable pin while the supply stays on.
 * @raising: we are switching the supply on
 * @step: how far the panel is powered
 * @step_since: when @step became %LVDS_TV_SETTLING or %LVDS_TV_STOPPING
 * @lit: the backlight may be giving light
 * @pins_wrong: the boot loader left option pins at levels that must change
 * @ever_prepared: a display pipeline has prepared the panel at least once
 * @powered_up: the last prepare found the panel without power
 * @off_since_probe: @power has been off since probe, when its last edge is
 *	not known
 * @last_us: each span as it was last measured, or -1
 * @overruns: how often each span exceeded its maximum
 * @unproved: how often the supply's rise decided whether data came in time
 */
struct lvds_tv_sequence {
	const struct lvds_tv_sequence_ops *ops;
	const struct lvds_tv_delays *delays;
	const struct lvds_tv_wiring *wiring;
	struct lvds_tv_range limits_us[LVDS_TV_NUM_SPANS];

	spinlock_t switch_lock; /* taken by the regulator's notifier */
	struct lvds_tv_switch supply;
	struct lvds_tv_switch power;
	bool raising;

	enum lvds_tv_step step;
	ktime_t step_since;
	bool lit;
	bool pins_wrong;
	bool ever_prepared;
	bool powered_up;
	bool off_since_probe;

	s64 last_us[LVDS_TV_NUM_SPANS];
	unsigned int overruns[LVDS_TV_NUM_SPANS];
	unsigned int unproved;
};

void lvds_tv_sequence_init(struct lvds_tv_sequence *seq,
			   const struct lvds_tv_sequence_ops *ops,
			   const struct lvds_tv_delays *delays,
			   const struct lvds_tv_wiring *wiring);
int lvds_tv_sequence_adopt(struct lvds_tv_sequence *seq, const struct lvds_tv_boot_state *found);
void lvds_tv_sequence_forget_times(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_supply_changed(struct lvds_tv_sequence *seq, bool on);
bool lvds_tv_sequence_takes_data(struct lvds_tv_sequence *seq);
int lvds_tv_sequence_prepare(struct lvds_tv_sequence *seq, u32 frame_us);
int lvds_tv_sequence_enable(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_timer(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_disable(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_unprepare(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_serve_off_time(struct lvds_tv_sequence *seq);

#endif
