// SPDX-License-Identifier: GPL-2.0-only
/*
 * One file for each panel. It is not under the DRM device's directory, so it is
 * there even if no display pipeline ever comes up.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "lvds-tv.h"

static const char *lvds_tv_step_name(const struct lvds_tv_state *state)
{
	if (state->lit)
		return "lit";

	switch (state->step) {
	case LVDS_TV_OFF:
		return "off";
	case LVDS_TV_READY:
		return "ready";
	case LVDS_TV_SETTLING:
		return "settling";
	case LVDS_TV_STOPPING:
	case LVDS_TV_PAUSED:
		return "stopping";
	default:
		return "powered";
	}
}

/* Where a limit comes from. @from_node has the spans for which the node gives it. */
static const char *lvds_tv_basis(const struct lvds_tv_config *config, unsigned int from_node,
				 enum lvds_tv_span span)
{
	if (from_node & BIT(span))
		return "node";
	if (!config->listed)
		return "guess";

	return config->desc.assumed & BIT(span) ? "assumed" : "datasheet";
}

static void lvds_tv_show_span(struct seq_file *m, const struct lvds_tv *tv, enum lvds_tv_span span)
{
	const struct lvds_tv_config *config = &tv->config;
	u32 max_us = lvds_tv_allowed_us(tv, span);

	seq_printf(m, "%s: min %u us", lvds_tv_span_names[span], config->desc.delay.span[span].min);
	if (max_us)
		seq_printf(m, ", max %u us", max_us);
	if (tv->counters.last_us[span] >= 0)
		seq_printf(m, ", last %lld us", tv->counters.last_us[span]);
	seq_printf(m, ", overruns %u; min: %s", tv->counters.overruns[span],
		   lvds_tv_basis(config, config->node.gives_min, span));
	if (max_us)
		seq_printf(m, ", max: %s", lvds_tv_basis(config, config->node.gives_max, span));
	seq_putc(m, '\n');
}

static void lvds_tv_show_sequence(struct seq_file *m, const struct lvds_tv *tv)
{
	const struct lvds_tv_counters *counters = &tv->counters;
	const struct lvds_tv_wiring *wiring = &tv->config.wiring;
	unsigned int span;

	seq_printf(m, "step: %s%s\n", lvds_tv_step_name(&tv->state),
		   tv->state.ever_prepared ? "" : " (bound, never enabled)");

	for (span = 0; span < LVDS_TV_NUM_SPANS; span++)
		lvds_tv_show_span(m, tv, span);

	seq_printf(m, "power-ups not proved in time: %u\n", counters->unproved);
	seq_printf(m, "gap in the data: max %u us, last %lld us, overruns %u; max: %s\n",
		   lvds_tv_allowed_gap_us(tv), counters->last_gap_us, counters->gap_overruns,
		   wiring->gap_given ? "node" : "assumed");
	seq_printf(m, "source delay: %u us, timer late by %u us\n",
		   tv->learnt.delay_is_wrong ? 0 : wiring->source_delay_us,
		   tv->learnt.worker_late_us);
}

static void lvds_tv_show_assumptions(struct seq_file *m, unsigned int assumed)
{
	static const char *const names[] = {
		"rate tolerance", "pixel order", "pin levels", "bit layout"
	};
	unsigned int i;

	static_assert(LVDS_TV_NUM_SPANS + ARRAY_SIZE(names) == LVDS_TV_NUM_ASSUMPTIONS);

	for (i = 0; i < LVDS_TV_NUM_ASSUMPTIONS; i++)
		if (assumed & BIT(i))
			seq_printf(m, "assumed: %s\n", i < LVDS_TV_NUM_SPANS ?
				   lvds_tv_span_names[i] : names[i - LVDS_TV_NUM_SPANS]);
}

static void lvds_tv_show_links(struct seq_file *m, const struct lvds_tv_graph *graph)
{
	unsigned int i;

	for (i = 0; i < graph->links; i++) {
		unsigned int pixel = (i ^ graph->exchanged) + 1;

		if (graph->ports == graph->links)
			seq_printf(m, "port@%u: ", i);
		else
			seq_printf(m, "link %u: ", i + 1);

		if (graph->halves)
			seq_printf(m, "%s half\n", pixel == 1 ? "left" : "right");
		else
			seq_printf(m, "pixels %u, %u, ...\n", pixel, pixel + graph->links);
	}
}

static int lvds_tv_state_show(struct seq_file *m, void *unused)
{
	struct lvds_tv *tv = m->private;
	const struct drm_display_mode *mode = &tv->mode;
	unsigned int links = tv->config.graph.links;

	if (rt_mutex_lock_interruptible(&tv->lock))
		return -ERESTARTSYS;

	seq_printf(m, "model: %s\nmapping: %s%s\nlinks: %u\n", tv->config.name,
		   tv->config.mapping->name,
		   tv->config.bus_flags & DRM_BUS_FLAG_DATA_LSB_TO_MSB ? ", mirrored" : "", links);
	lvds_tv_show_links(m, &tv->config.graph);

	seq_printf(m, "timing: %u kHz, %ux%u of %ux%u\nper link: %u kHz, %u of %u\n",
		   mode->clock, mode->hdisplay, mode->vdisplay, mode->htotal, mode->vtotal,
		   mode->clock / links, mode->hdisplay / links, mode->htotal / links);
	lvds_tv_show_sequence(m, tv);
	lvds_tv_show_assumptions(m, tv->config.desc.assumed);

	rt_mutex_unlock(&tv->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(lvds_tv_state);

static void lvds_tv_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

int lvds_tv_debugfs_add(struct lvds_tv *tv, struct dentry *directory)
{
	struct device *dev = tv->panel.dev;

	return devm_add_action_or_reset(dev, lvds_tv_debugfs_remove,
					debugfs_create_file(dev_name(dev), 0444, directory,
							    tv, &lvds_tv_state_fops));
}
