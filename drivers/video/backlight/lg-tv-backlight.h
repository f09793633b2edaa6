/* SPDX-License-Identifier: GPL-2.0-only */
/* One bound backlight unit. */

#ifndef LG_TV_BACKLIGHT_H
#define LG_TV_BACKLIGHT_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/pwm.h>
#include <linux/workqueue.h>

#include "lg-tv-backlight-unit.h"

/* How far the unit is powered. */
enum lg_tv_step {
	LG_TV_OFF,
	LG_TV_SUPPLIED,
	LG_TV_DIMMING,
	LG_TV_LIT,
};

/* How the pause between two SPI words is made. */
enum lg_tv_pacing {
	LG_TV_PACING_UNKNOWN,
	LG_TV_BY_WORD_DELAY,
	LG_TV_BY_TRANSFERS,
};

/**
 * struct lg_tv - a backlight unit
 * @dev: its device
 * @spi: the same as an SPI device, or NULL without local dimming
 * @unit: its descriptor
 * @backlight: the class device
 * @supply: the 24 V supply
 * @on_pin: the ON pin
 * @status_pin: the status pin, or NULL
 * @poll_status: the status pin has no interrupt
 * @pwm: the dimming signal
 * @board_period_ns: the period that the device tree gives it
 * @panel_notifier: hears when the panel will need light
 * @supply_notifier: hears when any consumer cuts the supply
 * @supply_was_cut: set by @supply_notifier, without @lock
 * @timer: expires when the next step is due
 * @work: takes that step
 * @lock: protects the members below
 * @brightness: what was asked for
 * @unblanked: the backlight core wants light, if @brightness is not 0
 * @standby: the panel is powering up or powered
 * @halted: stay off: the system is suspended or going down
 * @frame_us: the length of the panel's frames, or 0 if it has not told
 * @step: how far the unit is powered
 * @supply_up: when the supply was up
 * @dimming_since: when the dimming signal started
 * @on_changed: when ON last rose or fell
 * @signal: what the PWM was last given
 * @signal_unknown: the boot loader's signal is running, and cannot be read back
 * @refused_period_ns: a period that the PWM would not take
 * @fault: what the status pin said when it last was meaningful
 * @fault_logged: a fault has been logged since ON
 * @dimming: the local dimming state
 * @pacing: how its frames are sent
 * @dimming_sent: when the last one was
 * @edges: numbers the trace events
 */
struct lg_tv {
	struct device *dev;
	struct spi_device *spi;
	const struct lg_tv_unit *unit;
	struct backlight_device *backlight;

	struct regulator *supply;
	struct gpio_desc *on_pin;
	struct gpio_desc *status_pin;
	bool poll_status;
	struct pwm_device *pwm;
	u64 board_period_ns;

	struct notifier_block panel_notifier;
	struct notifier_block supply_notifier;
	bool supply_was_cut;
	struct hrtimer timer;
	struct work_struct work;

	struct mutex lock; /* held across no wait longer than 10 ms */
	unsigned int brightness;
	bool unblanked;
	bool standby;
	bool halted;
	u32 frame_us;

	enum lg_tv_step step;
	ktime_t supply_up;
	ktime_t dimming_since;
	ktime_t on_changed;
	struct pwm_state signal;
	bool signal_unknown;
	u64 refused_period_ns;

	bool fault;
	bool fault_logged;
	struct lg_tv_dimming dimming;
	enum lg_tv_pacing pacing;
	ktime_t dimming_sent;
	unsigned int edges;
};

/* lg-tv-backlight-power.c */
int lg_tv_adopt(struct lg_tv *lg);
int lg_tv_update(struct lg_tv *lg);
void lg_tv_work(struct work_struct *work);

/* lg-tv-backlight-pwm.c */
int lg_tv_start_signal(struct lg_tv *lg);
int lg_tv_stop_signal(struct lg_tv *lg);
void lg_tv_adopt_signal(struct lg_tv *lg);

/* lg-tv-backlight-spi.c */
int lg_tv_send_dimming(struct lg_tv *lg, const struct lg_tv_dimming *dimming);

/* lg-tv-backlight-sysfs.c */
extern const struct attribute_group *lg_tv_groups[];

/* lg-tv-backlight-trace.c */
int lg_tv_edge(struct lg_tv *lg, int ret, const char *edge);

#endif
