/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual board's hardware. It records what happens; the host judges it. */

#ifndef RIG_H
#define RIG_H

#include <linux/platform_device.h>

#include "old-kernels.h"

/* host.c */
long rig_host_create(const char *name);
void rig_host_write(long file, const void *data, size_t size);
void rig_host_close(long file);
__printf(1, 2) void rig_log(const char *fmt, ...);

/* display.c */
int rig_display_capture(const char *display, const char *file);
void rig_display_watch(void);

/* gpio.c */
extern struct platform_driver rig_gpio_driver;
int rig_gpio_fail(const char *line, int level, int times);
int rig_gpio_drive(const char *line, int level);
void rig_gpio_pulse(const char *part);
void rig_gpio_pace_spi(u32 hz);

/* main.c */
int rig_pm_prepare(struct device *dev);

/* panel.c */
extern struct platform_driver rig_impatient_driver;
int rig_panel_command(const char *verb, const char *path);

/* rtc.c */
extern struct platform_driver rig_slow_driver;
int rig_rtc_resume_late(unsigned int ms);

/* source.c */
extern struct platform_driver rig_source_driver;
extern unsigned int rig_stall_ms;

extern struct platform_driver rig_card_driver;
extern struct platform_driver rig_follower_driver;
extern struct platform_driver rig_lcdif_driver;
extern struct platform_driver rig_pwm_driver;
extern struct platform_driver rig_spi_driver;
extern struct platform_driver rig_regulator_driver;
extern struct platform_driver rig_backlight_driver;

#endif
