// SPDX-License-Identifier: GPL-2.0-only
/* What the log says about a board that works, but may not keep the datasheet. */

#include <linux/device.h>
#include <linux/log2.h>

#include "panel-lvds-tv.h"

const char *const lvds_tv_span_names[LVDS_TV_NUM_SPANS] = {
	[LVDS_TV_SUPPLY_TO_DATA] = "supply up to data",
	[LVDS_TV_DATA_TO_LIGHT] = "data to backlight on",
	[LVDS_TV_DARK_TO_STOP] = "backlight off to data off",
	[LVDS_TV_STOP_TO_CUT] = "data off to supply off",
	[LVDS_TV_OFF_TIME] = "supply off to on",
	[LVDS_TV_RISE] = "supply rise",
};

static void lvds_tv_warn_left_powered(struct lvds_tv *tv)
{
	if (tv->warned_left_powered)
		return;

	tv->warned_left_powered = true;
	dev_warn(tv->panel.dev, "the panel stays powered without data, which most datasheets forbid: give it a switch of its own, as power-supply or enable-gpios\n");
}

void lvds_tv_warn(struct lvds_tv_sequence *seq, enum lvds_tv_problem problem,
		  enum lvds_tv_span span)
{
	struct lvds_tv *tv = sequence_to_lvds_tv(seq);

	switch (problem) {
	case LVDS_TV_OVERRUN:
		/* A slow source is slow every time: report the 1st, 2nd, 4th, 8th... */
		if (is_power_of_2(seq->overruns[span]))
			dev_warn(tv->panel.dev,
				 "%s took %lld us, allowed is %u: the source or a GPIO is too slow (overrun %u)\n",
				 lvds_tv_span_names[span], seq->last_us[span],
				 seq->limits_us[span].max, seq->overruns[span]);
		break;
	case LVDS_TV_UNPROVED:
		if (seq->unproved == 1)
			dev_warn(tv->panel.dev,
				 "not proved: data came within %u us of the supply only if that rises slowly; measure the rise, and give it as supply-rise-ms in power-sequence\n",
				 seq->limits_us[span].max);
		break;
	case LVDS_TV_LEFT_POWERED:
		lvds_tv_warn_left_powered(tv);
		break;
	}
}

/* To be called once probe can no longer defer, so that nothing is said twice. */
void lvds_tv_warn_at_probe(struct lvds_tv *tv)
{
	const struct lvds_tv_config *config = &tv->config;
	struct device *dev = tv->panel.dev;

	if (config->wiring.always_on && !config->wiring.has_enable)
		lvds_tv_warn_left_powered(tv);

	if (tv->sequence.lit && tv->sequence.pins_wrong)
		dev_warn(dev, "the boot loader's picture cannot be kept: have it set the option pins as data-mapping says\n");

	if (!config->listed)
		dev_warn(dev, "no descriptor for %s: using a cautious, assumed power sequence; check it against the datasheet\n",
			 config->name);
}
