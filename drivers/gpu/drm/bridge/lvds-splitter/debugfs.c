// SPDX-License-Identifier: GPL-2.0-only
/*
 * One file for each transmitter. It is not under the DRM device's directory, so it
 * is there even if no display pipeline ever comes up.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "splitter.h"

static int lvds_splitter_state_show(struct seq_file *m, void *unused)
{
	struct lvds_splitter *splitter = m->private;
	const struct lvds_splitter_config *config = &splitter->config;
	const struct drm_display_mode *mode = &splitter->mode;
	struct lvds_splitter_link_timing link;
	unsigned int x;

	if (mutex_lock_interruptible(&splitter->lock))
		return -ERESTARTSYS;

	seq_printf(m, "model: %s\nlinks: %u\n", config->chip->compatible, config->links);
	for (x = 0; x < config->links; x++)
		seq_printf(m, "port@%u: pixels %u, %u, ...\n",
			   lvds_splitter_port_of_pixel(config, x), x + 1, x + 1 + config->links);

	if (splitter->mapping) {
		link = lvds_splitter_link_timing(config, mode);
		seq_printf(m, "mapping: %s\ntiming: %u kHz, %ux%u of %ux%u\nper link: %llu Hz, %u of %u\n",
			   splitter->mapping->name, mode->clock, mode->hdisplay, mode->vdisplay,
			   mode->htotal, mode->vtotal, link.clock_hz, link.hactive, link.htotal);
	}

	seq_printf(m, "step: %s%s\nassumed: PLL lock time\nassumed: pixel order\n",
		   splitter->running ? "running" : "off",
		   splitter->mapping ? "" : " (bound, never enabled)");

	mutex_unlock(&splitter->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(lvds_splitter_state);

static void lvds_splitter_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

int lvds_splitter_debugfs_add(struct lvds_splitter *splitter, struct dentry *directory)
{
	struct device *dev = splitter->dev;

	return devm_add_action_or_reset(dev, lvds_splitter_debugfs_remove,
					debugfs_create_file(dev_name(dev), 0444, directory,
							    splitter, &lvds_splitter_state_fops));
}
