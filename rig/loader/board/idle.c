// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets the CPU sleep through a delay. U-Boot would spin, and QEMU would have to
 * emulate a billion instructions for each second. Idle time it skips.
 */

#include <init.h>
#include <time.h>
#include <asm/gic.h>
#include <asm/io.h>
#include <asm/system.h>
#include <linux/bitops.h>
#include <linux/delay.h>

/* As in rig/board/board.dtsi */
#define DISTRIBUTOR	0x8000000UL
#define CPU_INTERFACE	0x8010000UL
#define TIMER_IRQ	30

#define SET_ENABLE	0x100
#define ANY_PRIORITY	0xff

/* The timer's interrupt then wakes the CPU, though U-Boot keeps it masked. */
int board_early_init_r(void)
{
	writel(BIT(TIMER_IRQ), DISTRIBUTOR + SET_ENABLE);
	writel(1, DISTRIBUTOR + GICD_CTLR);
	writel(ANY_PRIORITY, CPU_INTERFACE + GICC_PMR);
	writel(1, CPU_INTERFACE + GICC_CTLR);

	return 0;
}

void __udelay(unsigned long usec)
{
	u64 end = get_ticks() + usec_to_tick(usec) + 1;

	asm volatile("msr cntp_cval_el0, %0" : : "r" (end));
	asm volatile("msr cntp_ctl_el0, %0" : : "r" (1UL));
	while (get_ticks() < end)
		wfi();
	asm volatile("msr cntp_ctl_el0, xzr");
}
