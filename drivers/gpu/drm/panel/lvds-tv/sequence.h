/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of the power sequence. Only sequence.c changes it. */

#ifndef LVDS_TV_SEQUENCE_H
#define LVDS_TV_SEQUENCE_H

#include "plan.h"

struct lvds_tv;

/**
 * enum lvds_tv_step - how far the panel is powered
 * @LVDS_TV_OFF: we do not hold the regulator
 * @LVDS_TV_HELD: we hold it, but the panel is not ready for data. The panel stays
 *	here only after a failure, or if it was found with its enable pin low.
 * @LVDS_TV_RISING: the power is switched on, and the voltage is rising
 * @LVDS_TV_PINS_SET: the pins are set, and data may not start yet
 * @LVDS_TV_READY: data may start
 * @LVDS_TV_SETTLING: data runs, and the backlight is not due yet
 * @LVDS_TV_LIT: data runs, and the backlight is on
 * @LVDS_TV_STOPPING: the backlight is off, and data may stop
 * @LVDS_TV_PAUSED: the data has stopped, and the panel still has power
 * @LVDS_TV_INHERITED: the panel has power, as the boot loader left it
 *
 * The steps are in the order of a power cycle, so they can be compared. At every
 * step from %LVDS_TV_READY on, the pins are set.
 */
enum lvds_tv_step {
	LVDS_TV_OFF,
	LVDS_TV_HELD,
	LVDS_TV_RISING,
	LVDS_TV_PINS_SET,
	LVDS_TV_READY,
	LVDS_TV_SETTLING,
	LVDS_TV_LIT,
	LVDS_TV_STOPPING,
	LVDS_TV_PAUSED,
	LVDS_TV_INHERITED,
};

/**
 * enum lvds_tv_action - what the worker is to do next
 * @LVDS_TV_NOTHING: nothing
 * @LVDS_TV_POWER_UP: finish the power-up that prepare began for a slow source
 * @LVDS_TV_LIGHT: switch the backlight on
 * @LVDS_TV_CUT: cut the supply, once the data has stopped
 */
enum lvds_tv_action {
	LVDS_TV_NOTHING,
	LVDS_TV_POWER_UP,
	LVDS_TV_LIGHT,
	LVDS_TV_CUT,
};

/**
 * enum lvds_tv_origin - how prepare found the panel
 * @LVDS_TV_FROM_OFF: without power
 * @LVDS_TV_FROM_IDLE: with power that we could not cut, and with no data
 * @LVDS_TV_FROM_DATA: with power, and perhaps with data running into it
 * @LVDS_TV_FROM_PAUSE: with power that we kept on for the data to come back
 */
enum lvds_tv_origin {
	LVDS_TV_FROM_OFF,
	LVDS_TV_FROM_IDLE,
	LVDS_TV_FROM_DATA,
	LVDS_TV_FROM_PAUSE,
};

/**
 * enum lvds_tv_ending - why the data ends
 * @LVDS_TV_MAY_PAUSE: a commit blanks the screen or changes the mode. Another may
 *	follow at once, so the supply stays on for the gap that plan.c allows.
 * @LVDS_TV_FOR_GOOD: the data is not coming back, so the supply is cut as soon as
 *	the datasheet allows
 */
enum lvds_tv_ending {
	LVDS_TV_MAY_PAUSE,
	LVDS_TV_FOR_GOOD,
};

/**
 * struct lvds_tv_state - where the power sequence stands
 * @step: how far the panel is powered
 * @pending: what the worker is to do next
 * @due: when it is to do that
 * @edges: when the last edges happened. supply.c keeps those of the power.
 * @origin: how the last prepare found the panel
 * @start: when the source starts, in the commit of that prepare
 * @ending: why the data last ended
 * @lit: the backlight may be giving light. Outside %LVDS_TV_LIT, that is the boot
 *	loader's picture.
 * @pins_wrong: the boot loader left option pins at levels that must change
 * @ever_prepared: DRM has taken the panel over from the boot loader
 * @suspending: the system is going to sleep, or has not finished waking
 */
struct lvds_tv_state {
	enum lvds_tv_step step;
	enum lvds_tv_action pending;
	ktime_t due;
	struct lvds_tv_edges edges;
	enum lvds_tv_origin origin;
	enum lvds_tv_start start;
	enum lvds_tv_ending ending;
	bool lit;
	bool pins_wrong;
	bool ever_prepared;
	bool suspending;
};

/**
 * struct lvds_tv_boot_state - how the boot loader left the panel
 * @regulator_on: the regulator is on
 * @powered: so is the enable pin, if there is one
 * @pins_match: the other pins have the levels that we would give them
 * @backlight_on: the backlight says that it is on
 */
struct lvds_tv_boot_state {
	bool regulator_on;
	bool powered;
	bool pins_match;
	bool backlight_on;
};

/* For the panel's hooks */
int lvds_tv_sequence_prepare(struct lvds_tv *tv, enum lvds_tv_start start);
int lvds_tv_sequence_enable(struct lvds_tv *tv);
void lvds_tv_sequence_disable(struct lvds_tv *tv, enum lvds_tv_ending ending);
void lvds_tv_sequence_unprepare(struct lvds_tv *tv, enum lvds_tv_ending ending);

/* For the splitter */
bool lvds_tv_sequence_takes_data(struct lvds_tv *tv);

/* For probe and power management */
int lvds_tv_sequence_init(struct lvds_tv *tv);
int lvds_tv_sequence_adopt(struct lvds_tv *tv, const struct lvds_tv_boot_state *found);
void lvds_tv_sequence_begin_suspend(struct lvds_tv *tv);
void lvds_tv_sequence_suspend(struct lvds_tv *tv);
void lvds_tv_sequence_end_suspend(struct lvds_tv *tv);
void lvds_tv_sequence_finish_cut(struct lvds_tv *tv);
void lvds_tv_sequence_serve_off_time(struct lvds_tv *tv);

#endif
