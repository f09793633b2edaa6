/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a timing decision may depend on, and the plan that comes of it.
 * All times are on CLOCK_MONOTONIC.
 */

#ifndef LVDS_TV_PLAN_H
#define LVDS_TV_PLAN_H

#include <linux/ktime.h>

#include "panels.h"

/**
 * struct lvds_tv_regulator - what a regulator's node declares
 * @ramp_us: its rise time, which regulator_enable() waits for
 * @off_on_us: its off-on-delay-us: the panel's off time plus the discharge
 * @fixed: it is a regulator-fixed. The regulator core enforces @off_on_us only
 *	for those.
 * @counts_from_probe: the core also enforces it between the regulator's probe and
 *	its first enable
 * @no_switch: it is a regulator-fixed without a GPIO
 * @always_on: it is known never to go off
 * @boot_on: it is marked regulator-boot-on
 * @slow_parent: regulator_enable() may first have to wait for a parent
 */
struct lvds_tv_regulator {
	u32 ramp_us;
	u32 off_on_us;
	bool fixed;
	bool counts_from_probe;
	bool no_switch;
	bool always_on;
	bool boot_on;
	bool slow_parent;
};

/**
 * struct lvds_tv_wiring - how the board powers and feeds the panel
 * @supply: the regulator that power-supply names
 * @has_enable: the enable pin is wired
 * @in_reset_us: how long the reset pin is asserted, once the other pins are set
 * @after_reset_us: from the release of the reset pin to the start of data
 * @early_source: the data runs whenever the CRTC does
 * @source_delay_us: the least time from prepare until the source drives the links
 * @gap_given: the node gives @gap_us
 * @gap_us: the longest pause in the data that the supply stays on for
 */
struct lvds_tv_wiring {
	struct lvds_tv_regulator supply;
	bool has_enable;
	u32 in_reset_us;
	u32 after_reset_us;
	bool early_source;
	u32 source_delay_us;
	bool gap_given;
	u32 gap_us;
};

/**
 * struct lvds_tv_switch - the last edge of something that switches power
 * @on: whether it is on
 * @since: when we learnt of the edge
 * @ramp_us: how long before @since it really switched. A regulator reports an
 *	edge only when its declared ramp is over.
 */
struct lvds_tv_switch {
	bool on;
	ktime_t since;
	u32 ramp_us;
};

/**
 * struct lvds_tv_power - the last edges of the power
 * @regulator: the regulator, which other consumers may switch too
 * @panel: the panel's own power, from which the spans count. It follows
 *	@regulator, or the enable pin while the regulator stays on.
 * @off_since_probe: we have seen no edge yet, and @panel counts from our probe
 */
struct lvds_tv_power {
	struct lvds_tv_switch regulator;
	struct lvds_tv_switch panel;
	bool off_since_probe;
};

/**
 * struct lvds_tv_edges - when each of the other edges last happened
 * @reset_released: the pins were set, and the reset pin released
 * @prepared: prepare returned, so the source was free to start
 * @data_on: enable was called, so the data was valid
 * @backlight_off: the backlight stopped giving light
 * @data_may_stop: disable returned, so the source was free to stop
 * @data_off: the data was known to have stopped
 */
struct lvds_tv_edges {
	ktime_t reset_released;
	ktime_t prepared;
	ktime_t data_on;
	ktime_t backlight_off;
	ktime_t data_may_stop;
	ktime_t data_off;
};

/**
 * struct lvds_tv_learnt - what earlier power-ups showed about the board
 * @source_us: how long the source last took from prepare to enable
 * @pins_us: how long it last took to set the pins
 * @worker_late_us: how much longer than planned the worker needs for a power-up
 * @delay_is_wrong: the source once started sooner than source-delay-ms says
 */
struct lvds_tv_learnt {
	s64 source_us;
	u32 pins_us;
	u32 worker_late_us;
	bool delay_is_wrong;
};

/**
 * enum lvds_tv_start - when the source starts its data, in this commit
 * @LVDS_TV_AFTER_PREPARE: after prepare returns, by when the panel must have power
 * @LVDS_TV_WORKER_FIRST: the same, and our worker has a higher priority than the
 *	commit's thread. So the source cannot get ahead while the worker waits
 *	for a CPU.
 * @LVDS_TV_DATA_RUNS: it has started already
 */
enum lvds_tv_start {
	LVDS_TV_AFTER_PREPARE,
	LVDS_TV_WORKER_FIRST,
	LVDS_TV_DATA_RUNS,
};

/**
 * struct lvds_tv_facts - all that a timing decision may depend on
 * @delay: the panel's limits
 * @wiring: the board
 * @frame_us: the length of a frame in the current mode
 * @start: when the source starts
 * @power: the last edges of the power
 * @edges: the other edges
 * @learnt: what earlier power-ups showed
 */
struct lvds_tv_facts {
	const struct lvds_tv_delays *delay;
	const struct lvds_tv_wiring *wiring;
	u32 frame_us;
	enum lvds_tv_start start;
	struct lvds_tv_power power;
	struct lvds_tv_edges edges;
	struct lvds_tv_learnt learnt;
};

/**
 * enum lvds_tv_handoff - how much of a power-up prepare leaves to the worker
 * @LVDS_TV_LEAVE_NOTHING: prepare returns when data may start. The usual case.
 * @LVDS_TV_LEAVE_WAIT: the last wait, after the pins are set
 * @LVDS_TV_LEAVE_PINS: the supply's rise, the pins and the last wait
 * @LVDS_TV_LEAVE_ALL: all of it, from enabling the regulator on
 *
 * Each leaves more than the one before, so they can be compared.
 */
enum lvds_tv_handoff {
	LVDS_TV_LEAVE_NOTHING,
	LVDS_TV_LEAVE_WAIT,
	LVDS_TV_LEAVE_PINS,
	LVDS_TV_LEAVE_ALL,
};

/**
 * struct lvds_tv_plan - when each next edge is due
 * @off_time_over: the panel has been off for long enough
 * @switch_on_at: enable the regulator. This is @off_time_over, unless we must not or
 *	need not wait.
 * @regulator_could_wait: the regulator core could time this off time for us, if
 *	the regulator's node declared it
 * @set_enable_at: set the enable pin
 * @earliest_up: the panel's voltage is up after its fastest rise
 * @set_pins_at: it is up after its slowest rise, so set the other pins
 * @start_data_at: the panel takes data
 * @handoff: what prepare leaves to the worker, behind a slow source
 * @release_source_at: if it leaves anything, return from prepare
 * @worker_delay_us: how long after that the worker goes on
 * @source_due: the source may be driving the links, going by source-delay-ms
 * @light_at: switch the backlight on
 * @stop_data_at: the data may stop
 * @earliest_cut: the supply may go off
 * @last_prepare: a prepare after this is too late to keep the supply on
 * @pause_over: cut the supply, if no prepare has come. This is the usual cut.
 *
 * A time is meaningful once the edge before it has happened. A time of 0, like any
 * other in the past, means at once.
 */
struct lvds_tv_plan {
	ktime_t off_time_over;
	ktime_t switch_on_at;
	bool regulator_could_wait;
	ktime_t set_enable_at;
	ktime_t earliest_up;
	ktime_t set_pins_at;
	ktime_t start_data_at;

	enum lvds_tv_handoff handoff;
	ktime_t release_source_at;
	u32 worker_delay_us;
	ktime_t source_due;

	ktime_t light_at;
	ktime_t stop_data_at;

	ktime_t earliest_cut;
	ktime_t last_prepare;
	ktime_t pause_over;
};

/**
 * enum lvds_tv_outcome - whether a span kept its maximum
 * @LVDS_TV_KEPT: it did
 * @LVDS_TV_UNPROVED: that depends on how fast the supply rose
 * @LVDS_TV_OVERRUN: it did not
 */
enum lvds_tv_outcome {
	LVDS_TV_KEPT,
	LVDS_TV_UNPROVED,
	LVDS_TV_OVERRUN,
};

struct lvds_tv_plan lvds_tv_make_plan(const struct lvds_tv_facts *facts);
u32 lvds_tv_max_us(const struct lvds_tv_delays *delay, enum lvds_tv_span span, u32 frame_us);
u32 lvds_tv_gap_us(const struct lvds_tv_delays *delay, const struct lvds_tv_wiring *wiring,
		   u32 frame_us);
enum lvds_tv_outcome lvds_tv_judge(u32 max_us, s64 shortest_us, s64 longest_us);

#endif
