// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel shows of itself and of the display. */

#include <stdlib.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "report.h"

void state_write_system(const struct node *root)
{
	const struct property *model = root ? tree_property(root, "model") : NULL;
	struct utsname system;

	section("system", NULL);
	if (model)
		printf("Board: %s\n", model->value);
	if (!uname(&system))
		printf("Kernel: %s %s %s\n", system.release, system.machine, system.version);

	copy_files("module", "/sys/module/panel_lvds_tv/initstate");
	copy_files("module", "/sys/module/panel_lvds_tv/srcversion");

	if (access(DEBUGFS "/devices_deferred", F_OK))
		problem("there is no debugfs, so no driver's state; enable CONFIG_DEBUG_FS, and %s",
			"mount -t debugfs none " DEBUGFS);
	copy_files("deferred", DEBUGFS "/devices_deferred");
}

void state_write_drivers(const char *moment)
{
	copy_files(moment, PANEL_STATES);
	copy_files(moment, DEBUGFS "/lvds-splitter/*");
	copy_files(moment, DEBUGFS "/lg-tv-backlight/*");
	save_so_far();
}

void state_write_suppliers(const char *moment)
{
	copy_files(moment, "/sys/class/backlight/*/brightness");
	copy_files(moment, "/sys/class/backlight/*/max_brightness");
	copy_files(moment, DEBUGFS "/regulator/regulator_summary");
	copy_files(moment, DEBUGFS "/gpio");
	copy_files(moment, DEBUGFS "/pwm");
	copy_files(moment, DEBUGFS "/clk/clk_summary");
	save_so_far();
}
