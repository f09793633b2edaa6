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
 * enum lvds_tv_stage - what a power-up has to do next
 * @LVDS_TV_SWITCH_ON: switch on whatever gives the panel its power
 * @LVDS_TV_RAISE_PINS: wait for the voltage, and set the pins
 * @LVDS_TV_SETTLE: wait until data may start
 * @LVDS_TV_NO_STAGE: no power-up is under way
 */
enum lvds_tv_stage {
	LVDS_TV_SWITCH_ON,
	LVDS_TV_RAISE_PINS,
	LVDS_TV_SETTLE,
	LVDS_TV_NO_STAGE,
};

/**
 * enum lvds_tv_start - how the source starts its data
 * @LVDS_TV_SOURCE_FIRST: after prepare, from a thread that our timer may not overtake
 * @LVDS_TV_TIMER_FIRST: after prepare, from a thread that gives way to our timer's
 * @LVDS_TV_DATA_RUNS: it has already done so
 */
enum lvds_tv_start {
	LVDS_TV_SOURCE_FIRST,
	LVDS_TV_TIMER_FIRST,
	LVDS_TV_DATA_RUNS,
};

/**
 * enum lvds_tv_problem - a rule that the board or the source kept us from keeping
 * @LVDS_TV_OVERRUN: a span exceeded its maximum
 * @LVDS_TV_UNPROVED: it did so if the supply rose fast, but not if it rose slowly
 * @LVDS_TV_LEFT_POWERED: the data has stopped, and the panel still has power
 * @LVDS_TV_LONG_GAP: the data came back too late after a change of mode
 * @LVDS_TV_SLOW_BOOT: the first power-up waited for an off time that may have been over
 * @LVDS_TV_EARLY_SOURCE: data ran before the panel was prepared
 * @LVDS_TV_LATE_TIMER: the panel was ready only after the source's delay was over
 * @LVDS_TV_WRONG_DELAY: the source had finished before the panel was ready
 */
enum lvds_tv_problem {
	LVDS_TV_OVERRUN,
	LVDS_TV_UNPROVED,
	LVDS_TV_LEFT_POWERED,
	LVDS_TV_LONG_GAP,
	LVDS_TV_SLOW_BOOT,
	LVDS_TV_EARLY_SOURCE,
	LVDS_TV_LATE_TIMER,
	LVDS_TV_WRONG_DELAY,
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
 * @backlight_release: it will not, or only after a pause. Returns when it last
 *	gave light.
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
	ktime_t (*backlight_release)(struct lvds_tv_sequence *seq, bool pause);
	void (*edge)(struct lvds_tv_sequence *seq, const char *name);
	void (*report)(struct lvds_tv_sequence *seq, enum lvds_tv_problem problem,
		       enum lvds_tv_span span);
};

/**
 * struct lvds_tv_wiring - how the board powers and feeds the panel
 * @ramp_us: the rise time that the supply declares. regulator_enable() waits
 *	for that.
 * @off_on_us: the off time that the supply declares, with its discharge
 * @source_delay_us: the least time from prepare until the source drives the links
 * @early_source: the data runs whenever the CRTC does
 * @slow_parent: switching the supply on may first wait for its parent
 * @fixed: the supply is a fixed regulator. Only for those does the regulator
 *	core serve @off_on_us, counted from the regulator's probe at first.
 * @no_switch: the supply is a fixed regulator without a GPIO
 * @always_on: the supply is known never to go off
 * @has_enable: the enable pin is wired
 */
struct lvds_tv_wiring {
	u32 ramp_us;
	u32 off_on_us;
	u32 source_delay_us;
	bool early_source;
	bool slow_parent;
	bool fixed;
	bool no_switch;
	bool always_on;
	bool has_enable;
};

/*
 * The regulator core serves off-on-delay-us whatever we say. Behind a source that
 * nothing holds back, it would do so under running data: so the supply stays on.
 */
static inline bool lvds_tv_holds_supply(const struct lvds_tv_wiring *wiring)
{
	return wiring->early_source && wiring->fixed && wiring->off_on_us;
}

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
 * struct lvds_tv_gap - the pause in the data at a change of mode
 * @expected: the commit that disabled the panel will enable it again
 * @open: the supply is being kept on for that
 * @deadline: when it is cut, unless the source is back
 * @left: when unprepare returned
 * @prepared: when prepare returned
 * @return_us: how long the source last took from the one to the next prepare
 * @start_us: how long it last took from prepare to enable
 * @last_us: the last gap that was kept
 * @overruns: how many were too long
 */
struct lvds_tv_gap {
	bool expected;
	bool open;
	ktime_t deadline;
	ktime_t left;
	ktime_t prepared;
	s64 return_us;
	s64 start_us;
	s64 last_us;
	unsigned int overruns;
};

/**
 * struct lvds_tv_sequence - one panel's power state
 * @ops: the hardware and the clock
 * @delays: the limits, as the descriptor and the device tree give them
 * @wiring: how the board powers the panel
 * @limits_us: the limits of each span, for the current mode
 * @switch_lock: protects the next five. The caller serialises all else.
 * @supply: the supply, which other consumers may switch too
 * @power: the panel's own power, from which the spans count. It follows
 *	@supply, or the enable pin while the supply stays on.
 * @raising: we are switching the supply on
 * @ready_at: when the panel takes data, or %KTIME_MAX until a power-up knows
 * @data_was_early: the source said that data runs before both @ready_at and
 *	@data_due
 * @stage: what the power-up has to do next
 * @start: how the source starts this time
 * @source_delay_us: as in @wiring, or 0 once that has proved wrong
 * @timer_due: when the timer is to take the stages that are left
 * @data_due: when that delay is over
 * @timer_late_us: how much longer than planned the timer's stages have taken
 * @was_off: the last prepare found that we did not hold the supply
 * @needs_reset: it found the panel not ready for data
 * @step: how far the panel is powered
 * @step_since: when @step became %LVDS_TV_SETTLING or %LVDS_TV_STOPPING
 * @stopped: when unprepare last said that the data had stopped
 * @gap: the pause at a change of mode
 * @lit: the backlight may be giving light
 * @pins_wrong: the boot loader left option pins at levels that must change
 * @ever_prepared: a display pipeline has prepared the panel at least once
 * @powered_up: the last prepare found the panel without power
 * @off_since_probe: @power has been off since probe, when its last edge is
 *	not known
 * @boot_wait_us: how long the first power-up waited because of that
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
	ktime_t ready_at;
	bool data_was_early;

	enum lvds_tv_stage stage;
	enum lvds_tv_start start;
	u32 source_delay_us;
	ktime_t timer_due;
	ktime_t data_due;
	u32 timer_late_us;
	bool was_off;
	bool needs_reset;

	enum lvds_tv_step step;
	ktime_t step_since;
	ktime_t stopped;
	struct lvds_tv_gap gap;
	bool lit;
	bool pins_wrong;
	bool ever_prepared;
	bool powered_up;
	bool off_since_probe;
	u32 boot_wait_us;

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
int lvds_tv_sequence_prepare(struct lvds_tv_sequence *seq, u32 frame_us, enum lvds_tv_start start);
void lvds_tv_sequence_finish_power_up(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_data_seen(struct lvds_tv_sequence *seq);
int lvds_tv_sequence_enable(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_timer(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_disable(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_pause(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_unprepare(struct lvds_tv_sequence *seq);
void lvds_tv_sequence_serve_off_time(struct lvds_tv_sequence *seq);
u32 lvds_tv_sequence_gap_us(const struct lvds_tv_sequence *seq);

#endif
