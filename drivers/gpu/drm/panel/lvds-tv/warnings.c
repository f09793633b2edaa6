// SPDX-License-Identifier: GPL-2.0-only
/* What the log says about a board that works, but may not keep the datasheet. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/string_helpers.h>

#include "lvds-tv.h"

/* Assumed: the fastest link of common FPD-Link receivers, which serve SXGA. */
#define LVDS_TV_USUAL_LINK_MHZ	112

/* Logs @ret if it is an error, and returns it. */
int lvds_tv_log_failure(struct lvds_tv *tv, int ret, const char *what, bool on)
{
	if (ret)
		dev_err(tv->panel.dev, "cannot switch %s %s: %pe\n", what, str_on_off(on),
			ERR_PTR(ret));

	return ret;
}

/* Checks a mode. If it is out of limits, logs the @outcome and the reason. */
enum drm_mode_status lvds_tv_warn_of_mode(struct lvds_tv *tv, const struct drm_display_mode *mode,
					  const char *outcome)
{
	struct lvds_tv_reason why = { };
	enum drm_mode_status status;

	status = lvds_tv_check_mode(&tv->config.desc, mode, &why);
	if (status != MODE_OK)
		dev_warn_ratelimited(tv->panel.dev, "mode %ux%u %s: %s; use a listed mode, at a clock that the source can make\n",
				     mode->hdisplay, mode->vdisplay, outcome, why.text);

	return status;
}

/* Checks tv->mode, which is what the display controller made of the mode @asked. */
void lvds_tv_warn_of_sent_mode(struct lvds_tv *tv, const struct drm_display_mode *asked)
{
	struct drm_display_mode mode = tv->mode;

	/* No other mode would help, so this is said once, and hides no other fault. */
	if (mode.hdisplay > asked->hdisplay) {
		if (!tv->counters.warned_widened)
			dev_warn(tv->panel.dev, "the display controller widens %u pixels to %u, which the datasheet does not allow: check the picture's edges with the test card\n",
				 asked->hdisplay, mode.hdisplay);
		tv->counters.warned_widened = true;
		mode.hdisplay = asked->hdisplay;
	}

	lvds_tv_warn_of_mode(tv, &mode, "is out of limits");
}

void lvds_tv_warn_left_powered(struct lvds_tv *tv)
{
	if (tv->counters.warned_left_powered)
		return;

	tv->counters.warned_left_powered = true;
	dev_warn(tv->panel.dev, "the panel stays powered without data, which most datasheets forbid: give it a switch of its own, as power-supply or enable-gpios\n");
}

/* For when the boot loader seems to have left no picture. We cannot see the links. */
void lvds_tv_warn_if_no_logo(struct lvds_tv *tv)
{
	const struct lvds_tv_regulator *supply = &tv->config.wiring.supply;

	if (!supply->boot_on || supply->always_on || tv->state.step == LVDS_TV_OFF ||
	    tv->state.ever_prepared || tv->counters.warned_no_logo)
		return;

	tv->counters.warned_no_logo = true;
	dev_warn(tv->panel.dev, "power-supply is on, but no picture was found, so the panel may be powered without data until the first commit: unless the boot loader shows a logo, remove regulator-boot-on\n");
}

void lvds_tv_warn_early_source(struct lvds_tv *tv, const char *harm)
{
	const char *fix = "hold the data back with a transmitter's powerdown-gpios";

	if (tv->counters.warned_early)
		return;

	if (lvds_tv_source_has(tv->config.graph.source, LVDS_TV_SOURCE_NEEDS_PATCH))
		fix = "apply the sun4i patches, and drop the compatible panel-lvds";

	tv->counters.warned_early = true;
	dev_warn(tv->panel.dev, "the source starts before the panel is prepared, so %s: %s; if it does wait, write source-delay-ms = <0>\n",
		 harm, fix);
}

void lvds_tv_warn_ready_late(struct lvds_tv *tv, s64 late_us)
{
	dev_warn_ratelimited(tv->panel.dev, "ready %lld us after source-delay-ms was over, so data may have come early: lower it, or find what held the CPU or the supply up\n",
			     late_us);
}

void lvds_tv_warn_wrong_delay(struct lvds_tv *tv)
{
	dev_err(tv->panel.dev, "data came before the panel was ready: lower source-delay-ms, which is ignored from now on\n");
}

void lvds_tv_advise_off_on_delay(struct lvds_tv *tv, s64 wait_ms)
{
	if (wait_ms > 0)
		dev_info(tv->panel.dev, "the first light waited %lld ms for the off time: give power-supply off-on-delay-us = <%u>, plus its discharge, to count that from the regulator's probe\n",
			 wait_ms, tv->config.desc.delay.off_time.min);
}

void lvds_tv_warn_of_connector(struct lvds_tv *tv, const struct drm_connector *connector)
{
	if (lvds_tv_source_has(tv->config.graph.source, LVDS_TV_SOURCE_NEEDS_PATCH) &&
	    connector->connector_type != DRM_MODE_CONNECTOR_LVDS)
		dev_warn(tv->panel.dev, "the source drives parallel RGB and not LVDS: apply the sun4i patches\n");
}

static void lvds_tv_warn_of_links(struct device *dev, const struct lvds_tv_config *config)
{
	const struct lvds_tv_graph *graph = &config->graph;
	const struct lvds_tv_source *source = graph->source;
	u32 most_mhz = source && source->link_mhz ? source->link_mhz : LVDS_TV_USUAL_LINK_MHZ;
	u32 link_khz = config->desc.modes[0].clock / graph->links;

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

	if (graph->links == 2 && graph->unmarked &&
	    lvds_tv_source_has(source, LVDS_TV_SOURCE_WANTS_MARKS))
		dev_warn(dev, "without marks, this source does not send the odd pixels first and the even ones second: mark port@0 dual-lvds-odd-pixels and port@1 dual-lvds-even-pixels\n");

	if (config->mapping->bpc > 8 && lvds_tv_source_has(source, LVDS_TV_SOURCE_DROPS_BITS))
		dev_warn(dev, "this source sends \"%s\" with only 8 bits a colour: choose a 24-bit mapping, and set the panel to it\n",
			 config->mapping->name);

	if (graph->exchanged)
		dev_info(dev, "the ports' marks are exchanged, which asks the source to swap the links\n");

	if (config->bus_flags & DRM_BUS_FLAG_DATA_LSB_TO_MSB &&
	    lvds_tv_source_lacks(source, LVDS_TV_SOURCE_MIRRORS))
		dev_warn(dev, "data-mirror is not acted on by this source's driver: the board must mirror the bits\n");
}

void lvds_tv_warn_at_probe(struct lvds_tv *tv)
{
	const struct lvds_tv_wiring *wiring = &tv->config.wiring;
	struct gpio_descs *reset = tv->pins[LVDS_TV_PIN_RESET];
	struct device *dev = tv->panel.dev;

	if (wiring->supply.always_on && !wiring->has_enable)
		lvds_tv_warn_left_powered(tv);
	else if (wiring->supply.no_switch && !wiring->has_enable)
		dev_warn(dev, "power-supply has no switch, so its edges cannot be seen: name the regulator that has one\n");

	if (!tv->state.lit)
		lvds_tv_warn_if_no_logo(tv);
	else if (tv->state.pins_wrong)
		dev_warn(dev, "the boot loader's picture cannot be kept: have it set the option pins as data-mapping says\n");

	/* panel-lvds never releases the pin, so trees for it have had to invert it. */
	if (reset && !gpiod_is_active_low(reset->desc[0]))
		dev_warn(dev, "reset-gpios is active high, so it is low while the panel runs: if the screen stays dark, make it GPIO_ACTIVE_LOW\n");

	lvds_tv_warn_of_links(dev, &tv->config);
}
