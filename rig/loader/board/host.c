// SPDX-License-Identifier: GPL-2.0-only
/* Files on the host, through Arm semihosting, which takes no guest time. */

#include <time.h>
#include <vsprintf.h>
#include <linux/time.h>
/* This needs the types that those above define. */
#include <semihosting.h>

#include "rig.h"

int rig_host_save(const char *name, const void *data, size_t size)
{
	long file = smh_open(name, MODE_WRITE | MODE_BINARY);
	ulong written;
	int ret;

	if (file < 0)
		return file;

	ret = smh_write(file, data, size, &written);
	smh_close(file);

	return ret;
}

/* QEMU's counter runs on through a reset, and in Linux. */
static u64 rig_counter_ns(void)
{
	u64 ticks = get_ticks(), hz = get_tbclk();

	return ticks / hz * NSEC_PER_SEC + ticks % hz * NSEC_PER_SEC / hz;
}

/*
 * Adds a line to the file "loader-wires": the time in nanoseconds, then the text.
 * The first line after each reset is the mark "u-boot".
 */
void rig_log(const char *fmt, ...)
{
	static long wires;
	char line[160];
	ulong written;
	va_list args;
	int size;

	/* The host has made the file. After a reset, it has earlier lines. */
	if (!wires) {
		wires = smh_open("loader-wires", MODE_READ | MODE_PLUS | MODE_BINARY);
		smh_seek(wires, smh_flen(wires));
		rig_log("mark u-boot");
	}

	size = scnprintf(line, sizeof(line), "%llu ", rig_counter_ns());
	va_start(args, fmt);
	size += vscnprintf(line + size, sizeof(line) - size - 1, fmt, args);
	va_end(args);
	line[size++] = '\n';

	smh_write(wires, line, size, &written);
}
