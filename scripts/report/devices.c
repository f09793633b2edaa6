// SPDX-License-Identifier: GPL-2.0-only
/* Which device the kernel made of each chosen node, and which driver has it. */

#define _GNU_SOURCE
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

/* Where a link in a device's folder leads, or NULL. */
static char *follow(const char *device, const char *link)
{
	char *path = text_of("%s/%s", device, link), *target = realpath(path, NULL);

	free(path);

	return target;
}

void devices_find(struct node *root)
{
	/* Not every bus: a GPIO chip, for one, has the node of its parent. */
	static const char *const buses[] = {
		"/sys/bus/platform/devices/*", "/sys/bus/amba/devices/*", "/sys/bus/i2c/devices/*",
		"/sys/bus/spi/devices/*", "/sys/bus/mipi-dsi/devices/*",
	};
	struct node *node;
	size_t bus, i;
	glob_t found;

	for (bus = 0; bus < COUNT(buses); bus++) {
		if (glob(buses[bus], 0, NULL, &found))
			continue;

		for (i = 0; i < found.gl_pathc; i++) {
			char *folder = follow(found.gl_pathv[i], "of_node");

			for (node = root; node && folder; node = tree_next(node))
				if (node->detail != HIDDEN && !node->device &&
				    !strcmp(folder + strlen(DEVICE_TREE), node->path))
					node->device = must(strdup(found.gl_pathv[i]));
			free(folder);
		}
		globfree(&found);
	}
}

/* Returns whether the panel driver has any of them. */
bool devices_write(const struct node *root)
{
	const struct node *node;
	bool bound = false;

	section("devices", NULL);
	for (node = root; node; node = tree_next(node)) {
		const struct property *status = tree_property(node, "status");
		char *driver;

		if (!tree_property(node, "compatible") || (node->detail != WHOLE && !node->device))
			continue;

		driver = node->device ? follow(node->device, "driver") : NULL;
		printf("%s status=%s device=%s driver=%s\n", node->path,
		       status ? status->value : "okay",
		       node->device ? basename(node->device) : "none",
		       driver ? basename(driver) : "none");
		bound |= driver && !strcmp(basename(driver), PANEL_DRIVER);
		free(driver);
	}

	return bound;
}
