// SPDX-License-Identifier: GPL-2.0-only
/* The dimming signal, from PWM controllers that do not all do as they are asked. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/of.h>

#include "lg-tv-backlight.h"

static int lg_tv_apply(struct lg_tv *lg, const struct pwm_state *state)
{
	int ret = pwm_apply_might_sleep(lg->pwm, state);

	if (!ret)
		lg->signal = *state;

	return ret;
}

/* Some controllers refuse a flat line. For the inverter, next to it is as good. */
static int lg_tv_apply_duty(struct lg_tv *lg, struct pwm_state *state)
{
	u64 sliver = state->period / 256;
	int ret = lg_tv_apply(lg, state);

	if (!ret || (state->duty_cycle && state->duty_cycle != state->period))
		return ret;

	state->duty_cycle = clamp(state->duty_cycle, sliver, state->period - sliver);

	return lg_tv_apply(lg, state);
}

static int lg_tv_run_at(struct lg_tv *lg, u64 period_ns)
{
	struct pwm_state state = lg->signal;
	s64 lit_ms = -1;

	if (lg->step == LG_TV_LIT)
		lit_ms = ktime_ms_delta(ktime_get(), lg->on_changed);

	state.enabled = true;
	state.period = period_ns;
	state.duty_cycle = lg_tv_duty_ns(lg->unit, period_ns, lg->brightness, lit_ms);

	return lg_tv_apply_duty(lg, &state);
}

/* Starts the signal, or brings it up to date. */
int lg_tv_start_signal(struct lg_tv *lg)
{
	u64 period_ns = lg_tv_period_ns(lg->unit, lg->board_period_ns, lg->frame_us);
	struct pwm_state old = lg->signal;
	int ret = -EINVAL;

	if (lg->signal_unknown)
		return 0;

	if (period_ns != lg->refused_period_ns)
		ret = lg_tv_run_at(lg, period_ns);

	/* Channels that share a counter must all have the same period. */
	if (ret && period_ns != lg->board_period_ns) {
		ret = lg_tv_run_at(lg, lg->board_period_ns);
		if (!ret && period_ns != lg->refused_period_ns) {
			lg->refused_period_ns = period_ns;
			dev_warn(lg->dev, "the PWM refuses the frame's %llu ns, so it runs at the period in pwms: if the picture shimmers, give it a counter of its own\n",
				 period_ns);
		}
	}

	if (!ret && lg->step > LG_TV_SUPPLIED && old.enabled && old.period == lg->signal.period &&
	    old.duty_cycle == lg->signal.duty_cycle)
		return 0;

	return lg_tv_edge(lg, ret, "dimming-on");
}

/* Their drivers refuse to suspend while a channel is enabled. */
static bool lg_tv_pwm_must_stop(struct lg_tv *lg)
{
	static const char *const compatibles[] = {
		"fsl,imx7ulp-pwm", "loongson,ls7a-pwm", "st,stm32-pwm", "st,stm32-pwm-lp", NULL
	};
	struct device_node *np = of_parse_phandle(lg->dev->of_node, "pwms", 0);
	bool must = np && of_device_compatible_match(np, compatibles);

	of_node_put(np);

	return must;
}

/*
 * A disabled PWM may rest at either level. Most drive low, which is active on an
 * inverted board, so there it keeps running with no duty if it can.
 */
int lg_tv_stop_signal(struct lg_tv *lg)
{
	struct pwm_state state = lg->signal;

	lg->signal_unknown = false;
	state.enabled = true;
	state.duty_cycle = 0;
	if (!lg_tv_apply(lg, &state) && state.polarity == PWM_POLARITY_INVERSED &&
	    !lg_tv_pwm_must_stop(lg))
		return 0;

	state.enabled = false;

	return lg_tv_apply(lg, &state);
}

/* Takes the brightness from a boot loader's signal, or else leaves that running. */
void lg_tv_adopt_signal(struct lg_tv *lg)
{
	struct pwm_state found;

	pwm_get_state(lg->pwm, &found);
	lg->signal_unknown = !found.enabled;
	if (!found.enabled)
		return;

	if (found.polarity != lg->signal.polarity)
		found.duty_cycle = found.period - found.duty_cycle;
	lg->brightness = max(1U, pwm_get_relative_duty_cycle(&found, LG_TV_MAX_BRIGHTNESS));
}
