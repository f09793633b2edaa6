// SPDX-License-Identifier: GPL-2.0-only
/*
 * Files on the host, through Arm semihosting. It takes no guest time, and still
 * works during suspend and shutdown.
 */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include <asm/arch_timer.h>

#include "rig.h"

#define SYS_OPEN	1
#define SYS_CLOSE	2
#define SYS_WRITE	5
#define OPEN_WB		5

static long rig_semihost(long call, long first, long second, long third)
{
	long result, block[] = { first, second, third };

	asm volatile("mov x0, %1; mov x1, %2; hlt #0xf000; mov %0, x0"
		     : "=r" (result) : "r" (call), "r" (block) : "x0", "x1", "memory");

	return result;
}

long rig_host_create(const char *name)
{
	return rig_semihost(SYS_OPEN, (long)name, OPEN_WB, strlen(name));
}

void rig_host_write(long file, const void *data, size_t size)
{
	rig_semihost(SYS_WRITE, file, (long)data, size);
}

void rig_host_close(long file)
{
	rig_semihost(SYS_CLOSE, file, 0, 0);
}

/*
 * The time as the panel feels it. QEMU's counter runs on in suspend, even where
 * the kernel is told that it stops and CLOCK_BOOTTIME catches up in a jump.
 */
static u64 rig_counter_ns(void)
{
	return mul_u64_u32_div(__arch_counter_get_cntvct(), NSEC_PER_SEC, arch_timer_get_cntfrq());
}

/* Adds a line to the file "wires": nanoseconds since boot, then the text. */
void rig_log(const char *fmt, ...)
{
	static DEFINE_RAW_SPINLOCK(lock);
	static u64 boot_ns;
	static long wires;
	unsigned long flags;
	char line[160];
	va_list args;
	int size;

	raw_spin_lock_irqsave(&lock, flags);
	if (!wires) {
		wires = rig_host_create("wires");
		boot_ns = rig_counter_ns() - ktime_get_boot_fast_ns();
	}

	size = scnprintf(line, sizeof(line), "%llu ", rig_counter_ns() - boot_ns);
	va_start(args, fmt);
	size += vscnprintf(line + size, sizeof(line) - size - 1, fmt, args);
	va_end(args);
	line[size++] = '\n';

	rig_host_write(wires, line, size);
	raw_spin_unlock_irqrestore(&lock, flags);
}
EXPORT_SYMBOL_GPL(rig_log);
