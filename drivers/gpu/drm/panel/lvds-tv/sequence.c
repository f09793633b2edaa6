// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence: the driver's one state machine, and its worker.
 *
 *	      prepare                              enable          worker
 *	OFF -----------> RISING -> PINS_SET -> READY ---> SETTLING -----> LIT
 *	 ^                                       ^                         |
 *	 |                       prepare, if it  |                 disable |
 *	 |                       comes in time   |                         v
 *	 +------------------------------------ PAUSED <--------------- STOPPING
 *	        worker, if none comes                       unprepare
 *
 * plan.c says when each edge is due, and this file makes it happen. A hook sleeps
 * through a wait that the source has to sit out. What can be left for later
 * becomes the one pending action, which the worker takes when it is due.
 *
 * The public functions and the worker take tv->lock. All others need it held.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/sched.h>

#include "lvds-tv.h"

/* Both msleep() and fsleep() can overshoot by more than a maximum allows. */
#define LVDS_TV_SLACK_US		50
/* Powering down cannot be called off, so a step that fails is tried again. */
#define LVDS_TV_OFF_ATTEMPTS		3
/* How long a cut waits for the prepare of a commit that has restarted the CRTC. */
#define LVDS_TV_AWAIT_PREPARE_MS	1000
/* Assumed: longer than the rest of a shutdown, with other panels' off times. */
#define LVDS_TV_AWAIT_RESET_MS		5000

static struct lvds_tv_plan lvds_tv_plan(struct lvds_tv *tv)
{
	const struct lvds_tv_facts facts = {
		.delay = &tv->config.desc.delay,
		.wiring = &tv->config.wiring,
		.frame_us = lvds_tv_frame_us(&tv->mode),
		.start = tv->state.start,
		.power = lvds_tv_read_power(tv),
		.edges = tv->state.edges,
		.learnt = tv->learnt,
	};

	return lvds_tv_make_plan(&facts);
}

static void lvds_tv_sleep_until(ktime_t time)
{
	s64 us = ktime_us_delta(time, ktime_get()) + 1;

	if (us > 0)
		usleep_range(us, us + LVDS_TV_SLACK_US);
}

static int lvds_tv_retry(struct lvds_tv *tv, int (*switch_off)(struct lvds_tv *tv))
{
	int ret, attempts = LVDS_TV_OFF_ATTEMPTS;

	do {
		ret = switch_off(tv);
	} while (ret && --attempts);

	return ret;
}

/* Replaces the pending action. Enable reads that without the lock. */
static void lvds_tv_schedule(struct lvds_tv *tv, enum lvds_tv_action action, ktime_t due)
{
	WRITE_ONCE(tv->state.pending, action);
	tv->state.due = due;
	hrtimer_start(&tv->timer, due, HRTIMER_MODE_ABS_HARD);
}

static void lvds_tv_cancel(struct lvds_tv *tv)
{
	WRITE_ONCE(tv->state.pending, LVDS_TV_NOTHING);
	hrtimer_cancel(&tv->timer);
}

/*
 * Powering down
 */

static bool lvds_tv_is_shutting_down(void)
{
	return system_state > SYSTEM_RUNNING;
}

/* Whether the supply may stay on after the data, in case that comes back. */
static bool lvds_tv_may_pause(struct lvds_tv *tv)
{
	const struct lvds_tv_state *state = &tv->state;

	/* After a boot loader's picture, we do not know how long the source takes to restart. */
	if (!state->ever_prepared)
		return false;

	return state->ending == LVDS_TV_MAY_PAUSE && !state->pins_wrong && !state->suspending &&
	       !lvds_tv_is_shutting_down();
}

/* Switches the backlight off, and returns when the data may stop. */
static void lvds_tv_go_dark(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;
	ktime_t dark_since;
	bool stuck_on;

	if (!state->lit && state->step != LVDS_TV_SETTLING)
		return;

	lvds_tv_cancel(tv);
	stuck_on = lvds_tv_retry(tv, lvds_tv_backlight_off);
	if (state->lit)
		lvds_tv_trace(tv, "backlight-off");

	/* A backlight unit that is stuck on goes dark by losing its supply. */
	if (!stuck_on && lvds_tv_may_pause(tv) && lvds_tv_allowed_gap_us(tv))
		dark_since = lvds_tv_backlight_get_ready(tv);
	else
		dark_since = lvds_tv_backlight_release(tv);

	if (state->lit) {
		state->edges.backlight_off = dark_since;
		lvds_tv_sleep_until(lvds_tv_plan(tv).stop_data_at);
		lvds_tv_record_span(tv, LVDS_TV_BACKLIGHT_TO_DATA_OFF, dark_since);
	}

	state->lit = false;
	state->step = LVDS_TV_STOPPING;
	state->edges.data_may_stop = ktime_get();
	lvds_tv_trace_with_limits(tv, "data-may-stop");
}

static int lvds_tv_lower_pins(struct lvds_tv *tv)
{
	int ret;

	ret = lvds_tv_retry(tv, lvds_tv_lower_option_pins);
	if (ret)
		return ret;

	return lvds_tv_retry(tv, lvds_tv_lower_enable_pin);
}

/* If a pin stays high the supply stays on, since no input may be high without it. */
static void lvds_tv_cut(struct lvds_tv *tv)
{
	struct lvds_tv_transmitter *transmitter = tv->transmitter;

	tv->state.step = LVDS_TV_HELD;

	if (lvds_tv_lower_pins(tv))
		return;

	if (transmitter && transmitter->release_supply)
		transmitter->release_supply(transmitter);

	tv->state.pins_wrong = false;
	if (lvds_tv_has_power(tv))
		lvds_tv_trace(tv, "pins-off");

	if (!lvds_tv_retry(tv, lvds_tv_supply_disable))
		tv->state.step = LVDS_TV_OFF;
	lvds_tv_enable_pin_changed(tv, false);
}

/* Cuts the supply as soon as that is allowed. The data must have stopped. */
static void lvds_tv_power_down(struct lvds_tv *tv)
{
	bool had_data = tv->state.step == LVDS_TV_PAUSED;

	lvds_tv_cancel(tv);
	lvds_tv_backlight_release(tv);
	lvds_tv_sleep_until(lvds_tv_plan(tv).earliest_cut);
	lvds_tv_cut(tv);

	if (lvds_tv_has_power(tv))
		lvds_tv_warn_left_powered(tv);
	else if (had_data)
		lvds_tv_record_span(tv, LVDS_TV_DATA_OFF_TO_SUPPLY_OFF,
				    tv->state.edges.data_may_stop);
}

static ktime_t lvds_tv_time_to_cut(struct lvds_tv *tv)
{
	struct lvds_tv_plan plan = lvds_tv_plan(tv);

	return lvds_tv_may_pause(tv) ? plan.pause_over : plan.earliest_cut;
}

/* The data has stopped, or never started. Cuts the supply, or leaves that to the worker. */
static void lvds_tv_data_stopped(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;
	bool pause;
	ktime_t cut;

	if (lvds_tv_has_power(tv)) {
		lvds_tv_trace(tv, "data-off");
		if (state->step == LVDS_TV_STOPPING)
			state->step = LVDS_TV_PAUSED;
	}
	state->edges.data_off = ktime_get();

	cut = lvds_tv_time_to_cut(tv);
	pause = lvds_tv_may_pause(tv) && ktime_after(cut, ktime_get());

	/* An early source may restart at any moment, and the worker checks for that. */
	if (state->step == LVDS_TV_PAUSED && (pause || tv->config.wiring.early_source))
		lvds_tv_schedule(tv, LVDS_TV_CUT, cut);
	else
		lvds_tv_power_down(tv);
}

/*
 * Powering up
 */

static int lvds_tv_switch_on(struct lvds_tv *tv)
{
	int ret;

	if (tv->state.step == LVDS_TV_OFF) {
		ret = lvds_tv_supply_enable(tv);
		if (ret)
			return ret;

		tv->state.step = LVDS_TV_HELD;
	}

	/* No earlier than this, as the backlight's supply may share its switch with ours. */
	lvds_tv_backlight_get_ready(tv);

	/* If the regulator was on already, the enable pin is the panel's switch. */
	if (!lvds_tv_has_power(tv)) {
		lvds_tv_sleep_until(lvds_tv_plan(tv).set_enable_at);
		ret = lvds_tv_raise_enable_pin(tv);
		if (ret)
			return ret;

		lvds_tv_enable_pin_changed(tv, true);
	}

	tv->state.step = LVDS_TV_RISING;

	return 0;
}

static int lvds_tv_set_pins(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;
	/* A panel that may be getting data is not reset, and stays in 2D or 3D. */
	bool afresh = state->origin != LVDS_TV_FROM_DATA || state->pins_wrong;
	ktime_t start;
	int ret;

	lvds_tv_sleep_until(lvds_tv_plan(tv).set_pins_at);
	if (afresh)
		lvds_tv_stereo_latch(tv);

	start = ktime_get();
	ret = lvds_tv_raise_pins(tv);
	if (ret)
		return ret;
	tv->learnt.pins_us = ktime_us_delta(ktime_get(), start);

	if (afresh) {
		ret = lvds_tv_set_reset_pin(tv, true);
		if (ret)
			return ret;

		if (tv->config.wiring.in_reset_us)
			lvds_tv_sleep_until(ktime_add_us(ktime_get(),
							 tv->config.wiring.in_reset_us));
	}

	ret = lvds_tv_set_reset_pin(tv, false);
	if (ret)
		return ret;

	lvds_tv_trace(tv, state->pins_wrong ? "pins-moved" : "pins-on");
	if (afresh)
		state->edges.reset_released = ktime_get();
	state->pins_wrong = false;
	state->step = LVDS_TV_PINS_SET;

	return 0;
}

static void lvds_tv_become_ready(struct lvds_tv *tv)
{
	tv->state.step = LVDS_TV_READY;
	lvds_tv_trace(tv, "data-may-start");
}

static void lvds_tv_undo_power_up(struct lvds_tv *tv)
{
	if (tv->state.step == LVDS_TV_OFF)
		return;

	lvds_tv_backlight_release(tv);

	if (tv->state.origin == LVDS_TV_FROM_DATA)
		tv->state.step = LVDS_TV_HELD;
	else
		lvds_tv_cut(tv);
}

/* Takes the steps of a power-up that are left, but for those in @handoff. */
static int lvds_tv_take_steps(struct lvds_tv *tv, enum lvds_tv_handoff handoff)
{
	int ret = 0;

	if (handoff < LVDS_TV_LEAVE_ALL && tv->state.step < LVDS_TV_RISING)
		ret = lvds_tv_switch_on(tv);

	if (handoff < LVDS_TV_LEAVE_PINS && tv->state.step == LVDS_TV_RISING)
		ret = lvds_tv_set_pins(tv);

	if (handoff < LVDS_TV_LEAVE_WAIT && tv->state.step == LVDS_TV_PINS_SET) {
		lvds_tv_sleep_until(lvds_tv_plan(tv).start_data_at);
		lvds_tv_become_ready(tv);
	}

	if (ret)
		lvds_tv_undo_power_up(tv);

	return ret;
}

/* Takes the steps that prepare left to the worker, if it left any. */
static void lvds_tv_finish_power_up(struct lvds_tv *tv)
{
	s64 late_us, woke_late_us = ktime_us_delta(ktime_get(), tv->state.due);
	struct lvds_tv_plan plan;
	int ret;

	if (tv->state.pending != LVDS_TV_POWER_UP)
		return;

	ret = lvds_tv_take_steps(tv, LVDS_TV_LEAVE_NOTHING);
	lvds_tv_cancel(tv);

	plan = lvds_tv_plan(tv);
	late_us = ktime_us_delta(plan.start_data_at, plan.source_due);
	if (ret || late_us <= 0)
		return;

	/* Slow pins will be slow next time too, but a wait for the CPU tells nothing. */
	tv->learnt.worker_late_us += clamp_t(s64, late_us - woke_late_us, 0, late_us);
	lvds_tv_warn_ready_late(tv, late_us);
}

static void lvds_tv_wait_off_time(struct lvds_tv *tv)
{
	struct lvds_tv_plan plan = lvds_tv_plan(tv);
	ktime_t start = ktime_get();

	if (!plan.switch_on_at)
		return;

	if (plan.regulator_could_wait)
		lvds_tv_advise_off_on_delay(tv, ktime_ms_delta(plan.switch_on_at, start));

	/* Another consumer may switch the regulator while we sleep. */
	while (ktime_before(ktime_get(), plan.switch_on_at)) {
		lvds_tv_sleep_until(plan.switch_on_at);
		plan = lvds_tv_plan(tv);
	}

	if (!lvds_tv_has_power(tv))
		lvds_tv_record_span(tv, LVDS_TV_OFF_TIME, lvds_tv_read_power(tv).panel.since);
}

/*
 * A panel that is powered during a shutdown loses its power at the reset, under data
 * and with no off time to follow. So it stays off.
 *
 * A splitter with a gate then does not start. Any other source starts as soon as
 * prepare returns, so prepare waits for the reset. If none comes, the controller's
 * shutdown is waiting for this very commit. The data will start whatever we do, and
 * the controller will then take the panel down in order, so it gets its power.
 */
static int lvds_tv_wait_out_shutdown(struct lvds_tv *tv)
{
	if (!lvds_tv_is_shutting_down() || tv->state.start == LVDS_TV_DATA_RUNS)
		return 0;

	if (tv->transmitter && !tv->transmitter->ungated)
		return -ESHUTDOWN;

	/* Our own shutdown hook needs the lock. */
	rt_mutex_unlock(&tv->lock);
	msleep(LVDS_TV_AWAIT_RESET_MS);
	rt_mutex_lock(&tv->lock);

	return 0;
}

static int lvds_tv_power_up_from_off(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;
	struct lvds_tv_plan plan;
	int ret;

	if (state->start == LVDS_TV_DATA_RUNS) {
		lvds_tv_trace(tv, "data-may-start");
		lvds_tv_warn_early_source(tv, "it is powered under running data, with no off time");
	}

	lvds_tv_wait_off_time(tv);

	ret = lvds_tv_wait_out_shutdown(tv);
	if (ret)
		return ret;

	ret = lvds_tv_take_steps(tv, lvds_tv_plan(tv).handoff);
	if (ret || state->step == LVDS_TV_READY)
		return ret;

	/* The source is slow, so it is let go before the panel is ready. */
	plan = lvds_tv_plan(tv);
	lvds_tv_sleep_until(plan.release_source_at);
	lvds_tv_schedule(tv, LVDS_TV_POWER_UP, ktime_add_us(ktime_get(), plan.worker_delay_us));

	return 0;
}

/* The boot loader's picture is on. No pin moves: they only become our outputs. */
static void lvds_tv_keep_picture(struct lvds_tv *tv)
{
	lvds_tv_backlight_get_ready(tv);
	lvds_tv_raise_pins(tv);
	lvds_tv_set_reset_pin(tv, false);
	tv->state.step = LVDS_TV_READY;
}

static int lvds_tv_power_up(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;

	/* We cannot stop the boot loader's data, but nobody need see a pin move. */
	if (state->pins_wrong)
		lvds_tv_go_dark(tv);

	if (!lvds_tv_has_power(tv))
		state->origin = LVDS_TV_FROM_OFF;
	else if (state->step <= LVDS_TV_HELD)
		state->origin = LVDS_TV_FROM_IDLE;
	else
		state->origin = LVDS_TV_FROM_DATA;

	if (state->lit) {
		lvds_tv_keep_picture(tv);
		return 0;
	}

	if (state->step != LVDS_TV_OFF)
		state->step = LVDS_TV_HELD;

	if (state->origin == LVDS_TV_FROM_OFF)
		return lvds_tv_power_up_from_off(tv);

	return lvds_tv_take_steps(tv, LVDS_TV_LEAVE_NOTHING);
}

/*
 * For prepare. If a cut is pending, this cancels it, or does it now if the data would
 * be back too late. Returns true if the panel is ready without a power-up.
 */
static bool lvds_tv_try_to_keep_power(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;
	bool data_runs = state->start == LVDS_TV_DATA_RUNS;

	if (state->pending != LVDS_TV_CUT)
		return false;

	/* An early source's CRTC has stopped, and the worker has not seen that yet. */
	if (state->step != LVDS_TV_PAUSED && !data_runs)
		lvds_tv_data_stopped(tv);

	lvds_tv_cancel(tv);
	lvds_tv_forget_stop(tv);
	if (state->step != LVDS_TV_PAUSED)
		return false;

	/* This takes time too, so it comes before the decision. */
	lvds_tv_backlight_get_ready(tv);

	if (data_runs) {
		/* However late running data is, the supply is never cut under it. */
		if (state->pins_wrong)
			return false;
	} else if (!lvds_tv_may_pause(tv) || lvds_tv_stereo_changes(tv) ||
		   ktime_after(ktime_get(), lvds_tv_plan(tv).last_prepare)) {
		lvds_tv_power_down(tv);
		return false;
	}

	state->origin = LVDS_TV_FROM_PAUSE;
	lvds_tv_become_ready(tv);

	return true;
}

/* The data has become valid. @seen is when the source said so. */
static void lvds_tv_begin_data(struct lvds_tv *tv, ktime_t seen)
{
	struct lvds_tv_state *state = &tv->state;
	struct lvds_tv_plan plan;

	lvds_tv_trace_with_limits(tv, "data-on");
	state->edges.data_on = ktime_get();
	plan = lvds_tv_plan(tv);

	if (state->step == LVDS_TV_READY) {
		tv->learnt.source_us = ktime_us_delta(state->edges.data_on, state->edges.prepared);

		if (ktime_before(seen, min(plan.start_data_at, plan.source_due))) {
			tv->learnt.delay_is_wrong = true;
			lvds_tv_warn_wrong_delay(tv);
		}

		if (state->origin == LVDS_TV_FROM_OFF)
			lvds_tv_record_first_data(tv, plan.earliest_up, plan.set_pins_at);
		else if (state->origin == LVDS_TV_FROM_PAUSE)
			lvds_tv_record_gap(tv, state->edges.data_may_stop);
	}

	/*
	 * This is also done for a backlight that was on at probe. It may only have
	 * said that it was, and to one that really is on it does no harm.
	 */
	state->step = LVDS_TV_SETTLING;
	lvds_tv_backlight_mark_pending(tv);
	lvds_tv_schedule(tv, LVDS_TV_LIGHT, plan.light_at);
}

static void lvds_tv_light(struct lvds_tv *tv)
{
	lvds_tv_cancel(tv);
	lvds_tv_record_span(tv, LVDS_TV_DATA_TO_BACKLIGHT, tv->state.edges.data_on);
	lvds_tv_trace(tv, "backlight-on");

	/* A backlight's driver may bit-bang a bus, which must not delay another panel's cut. */
	sched_set_normal(current, MIN_NICE);
	lvds_tv_backlight_on(tv);
	sched_set_fifo(current);

	/* Even after an error it may give light, so it counts as lit. */
	tv->state.lit = true;
	tv->state.step = LVDS_TV_LIT;
}

/*
 * The worker
 */

static void lvds_tv_take_pending_cut(struct lvds_tv *tv)
{
	ktime_t give_up = ktime_add_ms(lvds_tv_plan(tv).pause_over, LVDS_TV_AWAIT_PREPARE_MS);

	if (tv->state.step != LVDS_TV_PAUSED) {
		/* An early source's data ran on after unprepare. */
		if (lvds_tv_crtc_has_stopped(tv))
			lvds_tv_data_stopped(tv);
	} else if (ktime_before(ktime_get(), give_up) && lvds_tv_data_has_restarted(tv)) {
		/* An early source starts before prepare, which will cancel the cut. */
		lvds_tv_schedule(tv, LVDS_TV_CUT, give_up);
	} else {
		lvds_tv_power_down(tv);
	}
}

static void lvds_tv_work(struct kthread_work *work)
{
	struct lvds_tv *tv = container_of(work, struct lvds_tv, work);

	/* Without the lock, since the commit that we wait for may prepare the panel. */
	lvds_tv_wait_for_stop(tv);

	rt_mutex_lock(&tv->lock);

	/* The action may have been replaced by a later one since the timer expired. */
	if (!ktime_before(ktime_get(), tv->state.due)) {
		switch (tv->state.pending) {
		case LVDS_TV_NOTHING:
			break;
		case LVDS_TV_POWER_UP:
			lvds_tv_finish_power_up(tv);
			break;
		case LVDS_TV_LIGHT:
			lvds_tv_light(tv);
			break;
		case LVDS_TV_CUT:
			lvds_tv_take_pending_cut(tv);
			break;
		}
	}

	rt_mutex_unlock(&tv->lock);
}

static enum hrtimer_restart lvds_tv_timer_expired(struct hrtimer *timer)
{
	struct lvds_tv *tv = container_of(timer, struct lvds_tv, timer);

	kthread_queue_work(tv->worker, &tv->work);

	return HRTIMER_NORESTART;
}

/*
 * What the rest of the driver calls
 */

static bool lvds_tv_is_prepared(const struct lvds_tv_state *state)
{
	if (state->pending == LVDS_TV_CUT)
		return false;

	return state->pending == LVDS_TV_POWER_UP || state->step == LVDS_TV_READY ||
	       state->step == LVDS_TV_SETTLING || state->step == LVDS_TV_LIT;
}

/* Returns when the source may be let go, which is usually when data may start. */
int lvds_tv_sequence_prepare(struct lvds_tv *tv, enum lvds_tv_start start)
{
	struct lvds_tv_state *state = &tv->state;
	int ret = 0;

	rt_mutex_lock(&tv->lock);
	lvds_tv_read_mode(tv);

	/* A splitter may have prepared the panel earlier in this commit. */
	if (!lvds_tv_is_prepared(state)) {
		state->start = start;
		state->ever_prepared = true;

		if (!lvds_tv_try_to_keep_power(tv))
			ret = lvds_tv_power_up(tv);
		state->edges.prepared = ktime_get();
	}

	rt_mutex_unlock(&tv->lock);

	return ret;
}

/* Returns at once, and leaves the backlight to the worker. */
int lvds_tv_sequence_enable(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;
	/* Before the lock, which the worker may hold while the supply rises. */
	ktime_t seen = ktime_get();
	int ret = 0;

	if (READ_ONCE(state->pending) == LVDS_TV_POWER_UP)
		lvds_tv_trace(tv, "data-may-start");

	rt_mutex_lock(&tv->lock);
	lvds_tv_finish_power_up(tv);

	if (state->pending == LVDS_TV_CUT || state->step < LVDS_TV_READY ||
	    state->step > LVDS_TV_STOPPING) {
		/* The DRM core enables a panel even if preparing it failed. */
		ret = -EIO;
	} else if (state->step == LVDS_TV_STOPPING) {
		/* The panel was disabled, but not unprepared. */
		lvds_tv_backlight_get_ready(tv);
		lvds_tv_begin_data(tv, seen);
	} else if (state->step == LVDS_TV_READY) {
		lvds_tv_begin_data(tv, seen);
	}

	rt_mutex_unlock(&tv->lock);

	return ret;
}

/* Switches the backlight off, and returns when the data may stop. */
void lvds_tv_sequence_disable(struct lvds_tv *tv, enum lvds_tv_ending ending)
{
	rt_mutex_lock(&tv->lock);
	tv->state.ending = ending;
	lvds_tv_go_dark(tv);
	rt_mutex_unlock(&tv->lock);
}

/* Cuts the supply, or leaves that to the worker in case the data comes back. */
void lvds_tv_sequence_unprepare(struct lvds_tv *tv, enum lvds_tv_ending ending)
{
	struct lvds_tv_state *state = &tv->state;
	ktime_t stop;

	rt_mutex_lock(&tv->lock);

	state->ending = ending;
	if (state->pending == LVDS_TV_POWER_UP)
		lvds_tv_cancel(tv);

	/* This does nothing, unless the caller skipped disable. */
	lvds_tv_go_dark(tv);

	if (state->step == LVDS_TV_PAUSED) {
		if (ending == LVDS_TV_FOR_GOOD)
			lvds_tv_power_down(tv);
	} else if (state->step != LVDS_TV_OFF) {
		if (lvds_tv_data_runs_on(tv, &stop))
			lvds_tv_schedule(tv, LVDS_TV_CUT, stop);
		else
			lvds_tv_data_stopped(tv);
	}

	rt_mutex_unlock(&tv->lock);
}

/* Whether data would meet a panel that has power, and its pins at their levels. */
bool lvds_tv_sequence_takes_data(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;
	bool takes_data;

	rt_mutex_lock(&tv->lock);
	lvds_tv_finish_power_up(tv);
	takes_data = state->step >= LVDS_TV_READY && state->pending != LVDS_TV_CUT &&
		     !state->pins_wrong && lvds_tv_has_power(tv);
	rt_mutex_unlock(&tv->lock);

	return takes_data;
}

/* For before any device suspends. */
void lvds_tv_sequence_begin_suspend(struct lvds_tv *tv)
{
	rt_mutex_lock(&tv->lock);
	tv->state.suspending = true;
	rt_mutex_unlock(&tv->lock);
}

/* For after the display controller has suspended. */
void lvds_tv_sequence_suspend(struct lvds_tv *tv)
{
	rt_mutex_lock(&tv->lock);

	/* DRM knows nothing of a boot loader's picture, which will not survive. */
	if (!tv->state.ever_prepared)
		lvds_tv_go_dark(tv);

	/* A script may have asked for light since, which the backlight's resume would give. */
	if (!tv->state.lit && tv->state.pending != LVDS_TV_LIGHT)
		lvds_tv_backlight_off(tv);

	rt_mutex_unlock(&tv->lock);

	lvds_tv_sequence_finish_cut(tv);
}

/* For after all devices have resumed, and before user space runs again. */
void lvds_tv_sequence_end_suspend(struct lvds_tv *tv)
{
	rt_mutex_lock(&tv->lock);
	tv->state.suspending = false;
	lvds_tv_backlight_resume(tv);
	rt_mutex_unlock(&tv->lock);
}

/* If a cut is pending, has it done as soon as it is allowed, and waits for that. */
void lvds_tv_sequence_finish_cut(struct lvds_tv *tv)
{
	struct lvds_tv_state *state = &tv->state;

	rt_mutex_lock(&tv->lock);

	state->ending = LVDS_TV_FOR_GOOD;
	if (state->step == LVDS_TV_PAUSED)
		lvds_tv_schedule(tv, LVDS_TV_CUT, lvds_tv_time_to_cut(tv));

	while (state->pending == LVDS_TV_CUT) {
		ktime_t due = state->due;

		rt_mutex_unlock(&tv->lock);
		lvds_tv_sleep_until(due);
		kthread_queue_work(tv->worker, &tv->work);
		kthread_flush_work(&tv->work);
		rt_mutex_lock(&tv->lock);
	}

	rt_mutex_unlock(&tv->lock);
}

/* Returns when a boot loader may power the panel again. */
void lvds_tv_sequence_serve_off_time(struct lvds_tv *tv)
{
	rt_mutex_lock(&tv->lock);
	lvds_tv_sleep_until(lvds_tv_plan(tv).off_time_over);
	rt_mutex_unlock(&tv->lock);
}

static void lvds_tv_release_panel(void *data)
{
	struct lvds_tv *tv = data;

	lvds_tv_sequence_unprepare(tv, LVDS_TV_FOR_GOOD);
	lvds_tv_sequence_finish_cut(tv);
}

/* Starts from what the boot loader left. This is for probe, so it needs no lock. */
int lvds_tv_sequence_adopt(struct lvds_tv *tv, const struct lvds_tv_boot_state *found)
{
	struct lvds_tv_state *state = &tv->state;
	int ret;

	state->lit = found->powered && found->backlight_on;
	if (!state->lit) {
		ret = lvds_tv_retry(tv, lvds_tv_backlight_off);
		if (ret)
			return ret;
	}

	if (!found->powered) {
		ret = lvds_tv_lower_pins(tv);
		if (ret)
			return ret;
	}

	/* The regulator core would cut an unused regulator, perhaps under running data. */
	if (found->regulator_on) {
		ret = lvds_tv_supply_enable(tv);
		if (ret)
			return ret;

		state->step = LVDS_TV_HELD;
	}

	if (found->powered) {
		state->step = LVDS_TV_INHERITED;
		state->pins_wrong = !found->pins_match;
		lvds_tv_trace(tv, state->lit ? "found-lit" : "found-powered");
	}

	return devm_add_action_or_reset(tv->panel.dev, lvds_tv_release_panel, tv);
}

static void lvds_tv_release_worker(void *data)
{
	struct lvds_tv *tv = data;

	hrtimer_cancel(&tv->timer);
	kthread_destroy_worker(tv->worker);
}

int lvds_tv_sequence_init(struct lvds_tv *tv)
{
	rt_mutex_init(&tv->lock);
	hrtimer_setup(&tv->timer, lvds_tv_timer_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	kthread_init_work(&tv->work, lvds_tv_work);

	tv->worker = kthread_run_worker(0, "lvds-tv");
	if (IS_ERR(tv->worker))
		return PTR_ERR(tv->worker);

	/* Its deadlines are a few milliseconds wide, and must hold under load. */
	sched_set_fifo(tv->worker->task);

	return devm_add_action_or_reset(tv->panel.dev, lvds_tv_release_worker, tv);
}
