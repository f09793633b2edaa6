// SPDX-License-Identifier: GPL-2.0-only
/* Traces in an instance of its own, so that nobody's set-up is touched. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report.h"

static char *instance;

static void remove_instance(void)
{
	if (instance && rmdir(instance))
		problem("cannot remove %s (%s); use rmdir", instance, strerror(errno));
	instance = NULL;
}

/* A file that is not @needed may be missing. */
static void set(const char *file, const char *value, bool needed)
{
	char *path = text_of("%s/%s", instance, file);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool done = fd >= 0 && write(fd, value, strlen(value)) > 0;

	if (!done && (needed || errno != ENOENT))
		problem("cannot write %s to %s (%s); the kernel needs CONFIG_EVENT_TRACING",
			value, path, strerror(errno));
	if (fd >= 0)
		close(fd);
	free(path);
}

void tracing_start(void)
{
	static const char *const other_formats[] = {
		"options/raw", "options/hex", "options/bin", "options/fields",
		"options/latency-format"
	};
	const char *folder = "/sys/kernel/tracing/instances";
	size_t i;

	if (access(folder, F_OK))
		folder = DEBUGFS "/tracing/instances";
	if (access(folder, F_OK)) {
		problem("there is no tracefs, so no trace; enable CONFIG_FTRACE and %s, and %s",
			"CONFIG_ENABLE_DEFAULT_TRACERS",
			"mount -t tracefs none /sys/kernel/tracing");
		return;
	}

	instance = text_of("%s/lvds-tv-report-%d", folder, getpid());
	if (mkdir(instance, 0700)) {
		problem("cannot make %s (%s), so there is no trace", instance, strerror(errno));
		instance = NULL;
		return;
	}
	atexit(remove_instance);

	/* An instance starts with the user's options. */
	for (i = 0; i < COUNT(other_formats); i++)
		set(other_formats[i], "0", false);
	set("options/context-info", "1", false);

	set("events/lvds_splitter/enable", "1", false);
	set("events/lg_tv_backlight/enable", "1", false);

	set("trace_clock", "boot", true);
	set("events/lvds_tv/enable", "1", true);
}

void tracing_finish(void)
{
	char *path;

	if (!instance)
		return;

	set("tracing_on", "0", true);
	path = text_of("%s/trace", instance);
	copy_files("trace", path);
	free(path);
	remove_instance();
}
