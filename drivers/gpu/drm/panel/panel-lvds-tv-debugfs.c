// SPDX-License-Identifier: GPL-2.0-only
/* One file a panel, which is there even if no display pipeline ever comes up. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "panel-lvds-tv.h"

static const char *lvds_tv_step_name(const struct lvds_tv_sequence *seq)
{
	static const char names[][9] = {
		[LVDS_TV_OFF] = "off",
		[LVDS_TV_HELD] = "powered",
		[LVDS_TV_READY] = "ready",
		[LVDS_TV_SETTLING] = "settling",
		[LVDS_TV_RUNNING] = "lit",
		[LVDS_TV_STOPPING] = "stopping",
	};

	return names[seq->lit ? LVDS_TV_RUNNING : seq->step];
}

static const char *lvds_tv_origin(const struct lvds_tv_config *config, unsigned int from_node,
				  enum lvds_tv_span span)
{
	if (from_node & BIT(span))
		return "node";
	if (!config->listed)
		return "guess";

	return config->model.assumed & BIT(span) ? "assumed" : "datasheet";
}

static void lvds_tv_show_spans(struct seq_file *m, const struct lvds_tv_config *config,
			       const struct lvds_tv_sequence *seq)
{
	unsigned int i;

	for (i = 0; i < LVDS_TV_NUM_SPANS; i++) {
		seq_printf(m, "%s: min %u us", lvds_tv_span_names[i], seq->limits_us[i].min);
		if (seq->limits_us[i].max)
			seq_printf(m, ", max %u us", seq->limits_us[i].max);
		if (seq->last_us[i] >= 0)
			seq_printf(m, ", last %lld us", seq->last_us[i]);
		seq_printf(m, ", overruns %u; min: %s", seq->overruns[i],
			   lvds_tv_origin(config, config->min_from_node, i));
		if (seq->limits_us[i].max)
			seq_printf(m, ", max: %s",
				   lvds_tv_origin(config, config->max_from_node, i));
		seq_putc(m, '\n');
	}
	seq_printf(m, "power-ups not proved in time: %u\n", seq->unproved);
	seq_printf(m, "gap in the data: max %u us, last %lld us, overruns %u; max: %s\n",
		   lvds_tv_sequence_gap_us(seq), seq->gap.last_us, seq->gap.overruns,
		   seq->delays->gap_given ? "node" : "assumed");
	seq_printf(m, "source delay: %u us, timer late by %u us\n", seq->source_delay_us,
		   seq->timer_late_us);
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
	const struct lvds_tv_model *model = &tv->config.model;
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
	seq_printf(m, "step: %s%s\n", lvds_tv_step_name(&tv->sequence),
		   tv->sequence.ever_prepared ? "" : " (bound, never enabled)");
	lvds_tv_show_spans(m, &tv->config, &tv->sequence);
	lvds_tv_show_assumptions(m, model->assumed);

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
