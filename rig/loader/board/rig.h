/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual board's hardware in U-Boot. It logs as rig/module/ does in Linux. */

#ifndef RIG_H
#define RIG_H

#include <linux/compiler.h>
#include <linux/types.h>

struct udevice;

/* display.c */
int rig_display_capture(struct udevice *dev, const char *file);

/* gpio.c */
void rig_gpio_hand_over(void *fdt);

/* host.c */
__printf(1, 2) void rig_log(const char *fmt, ...);
int rig_host_save(const char *name, const void *data, size_t size);

/* pwm.c */
void rig_pwm_hand_over(void *fdt);

#endif
