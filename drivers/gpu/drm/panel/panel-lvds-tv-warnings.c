// SPDX-License-Identifier: GPL-2.0-only
/* What the log says about a board that works, but may not keep the datasheet. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/log2.h>

#include "panel-lvds-tv.h"

/* Assumed: the fastest link of common FPD-Link receivers, which serve SXGA. */
#define LVDS_TV_USUAL_LINK_MHZ	112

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

static void lvds_tv_warn_early(struct lvds_tv *tv, const char *harm)
{
	const struct lvds_tv_source *source = tv->config.graph.source;

	if (tv->warned_early)
		return;

	tv->warned_early = true;
	dev_warn(tv->panel.dev, "the source starts before the panel is prepared, so %s: %s; if it does wait, write %s = <0>\n",
		 harm, lvds_tv_source_has(source, LVDS_TV_SOURCE_PICKY) ?
		 "apply the sun4i patches, and drop the compatible panel-lvds" :
		 "hold the data back with a transmitter's powerdown-gpios", LVDS_TV_SOURCE_DELAY);
}

void lvds_tv_warn_of_connector(struct lvds_tv *tv, const struct drm_connector *connector)
{
	if (lvds_tv_source_has(tv->config.graph.source, LVDS_TV_SOURCE_PICKY) &&
	    connector->connector_type != DRM_MODE_CONNECTOR_LVDS)
		dev_warn(tv->panel.dev, "the source drives parallel RGB and not LVDS: apply the sun4i patches\n");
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
				 "%s took %lld us, allowed is %u: the source or a GPIO is too slow%s (overrun %u)\n",
				 lvds_tv_span_names[span], seq->last_us[span],
				 seq->limits_us[span].max, span == LVDS_TV_SUPPLY_TO_DATA ?
				 "; give the source's least delay as " LVDS_TV_SOURCE_DELAY : "",
				 seq->overruns[span]);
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
	case LVDS_TV_LONG_GAP:
		if (is_power_of_2(seq->gap.overruns))
			dev_warn(tv->panel.dev,
				 "the data paused for %lld us at a change of mode, allowed is %u: write %s = <0> if the source's speed varies (overrun %u)\n",
				 seq->gap.last_us, lvds_tv_sequence_gap_us(seq), LVDS_TV_DATA_GAP,
				 seq->gap.overruns);
		break;
	case LVDS_TV_SLOW_BOOT:
		dev_info(tv->panel.dev,
			 "the first light waited %u ms for the off time: give power-supply off-on-delay-us = <%u>, plus its discharge, to count that from the regulator's probe\n",
			 seq->boot_wait_us / 1000, seq->limits_us[span].min);
		break;
	case LVDS_TV_EARLY_SOURCE:
		lvds_tv_warn_early(tv, "it is powered under running data, with no off time");
		break;
	case LVDS_TV_LATE_TIMER:
		dev_warn_ratelimited(tv->panel.dev,
				     "ready %lld us after %s was over, so data may have come early: lower it, or find what held the CPU or the supply up\n",
				     ktime_us_delta(seq->ready_at, seq->data_due),
				     LVDS_TV_SOURCE_DELAY);
		break;
	case LVDS_TV_WRONG_DELAY:
		dev_err(tv->panel.dev, "data came before the panel was ready: lower %s, which is ignored from now on\n",
			LVDS_TV_SOURCE_DELAY);
		break;
	}
}

static void lvds_tv_warn_of_guesses(struct device *dev, const struct lvds_tv_config *config)
{
	struct lvds_tv_reason guessed = { };
	unsigned int span;

	for (span = 0; span < LVDS_TV_NUM_SPANS; span++)
		if (config->model.assumed & BIT(span))
			lvds_tv_refuse(&guessed, " %s", lvds_tv_span_properties[span]);

	if (guessed.text[0])
		dev_warn(dev, "no descriptor for %s, so these are guesses:%s; give them in a power-sequence node, from the datasheet\n",
			 config->name, guessed.text);
}

static void lvds_tv_warn_of_links(struct device *dev, const struct lvds_tv_config *config)
{
	const struct lvds_tv_graph *graph = &config->graph;
	const struct lvds_tv_source *source = graph->source;
	u32 most_mhz = source && source->link_mhz ? source->link_mhz : LVDS_TV_USUAL_LINK_MHZ;
	u32 link_khz = config->modes[0].clock / graph->links;

	if (!graph->ports)
		dev_info(dev, "the node has no port, so only a source that names it by phandle can use it\n");
	else if (graph->ports < graph->links && !source)
		dev_warn(dev, "one port is wired, but the panel has %u links: connect the others, unless the source drives all from one port\n",
			 graph->links);

	if (link_khz > most_mhz * 1000)
		dev_warn(dev, "%u kHz is more than the %u MHz that a link usually takes here: %s\n",
			 link_khz, most_mhz, graph->links == 1 && !config->listed ?
			 "a second link is probably missing; connect port@1" :
			 "check the clock and the number of links");
	else if (graph->lone_mark)
		dev_warn(dev, "the only port has a dual-lvds mark, which is not acted on: connect port@1, or remove it\n");

	if (graph->exchanged)
		dev_info(dev, "the ports' marks are exchanged, which asks the source to swap the links\n");

	if (config->bus_flags & DRM_BUS_FLAG_DATA_LSB_TO_MSB &&
	    lvds_tv_source_lacks(source, LVDS_TV_SOURCE_MIRRORS))
		dev_warn(dev, "data-mirror is not acted on by this source's driver: the board must mirror the bits\n");
}

/* To be called once probe can no longer defer, so that nothing is said twice. */
void lvds_tv_warn_at_probe(struct lvds_tv *tv)
{
	const struct lvds_tv_config *config = &tv->config;
	struct gpio_descs *reset = tv->pins[LVDS_TV_PIN_RESET];
	struct device *dev = tv->panel.dev;

	if (lvds_tv_holds_supply(&config->wiring)) {
		lvds_tv_warn_early(tv, "a supply with off-on-delay-us stays on");
		tv->warned_left_powered = true;
	} else if (config->wiring.always_on && !config->wiring.has_enable) {
		lvds_tv_warn_left_powered(tv);
	} else if (config->wiring.no_switch && !config->wiring.has_enable) {
		dev_warn(dev, "power-supply has no switch, so its edges cannot be seen: name the regulator that has one\n");
	}

	if (config->mixed_bus_flags)
		dev_warn(dev, "de-active and the clock edges are acted on only in the native mode: make them the same in all timings\n");

	if (tv->sequence.lit && tv->sequence.pins_wrong)
		dev_warn(dev, "the boot loader's picture cannot be kept: have it set the option pins as data-mapping says\n");

	/* panel-lvds never releases the pin, so trees for it have had to invert it. */
	if (reset && !gpiod_is_active_low(reset->desc[0]))
		dev_warn(dev, "reset-gpios is active high, so it is low while the panel runs: if the screen stays dark, make it GPIO_ACTIVE_LOW\n");

	if (!config->listed)
		lvds_tv_warn_of_guesses(dev, config);

	lvds_tv_warn_of_links(dev, config);
	lvds_tv_of_name_unread(dev);
}
