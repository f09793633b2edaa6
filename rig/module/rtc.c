// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the RTC resume after the displays, as one that binds late does.
 *
 * Where the CPU's counter stops in suspend, the RTC's resume adds the time slept
 * to CLOCK_BOOTTIME. That clock then jumps while the panels are powering up.
 */

#include <linux/delay.h>
#include <linux/pm.h>
#include <linux/rtc.h>

#include "rig.h"

/* Stands for the devices that resume between the displays and the RTC. */
static struct platform_device *rig_slow_device;
static unsigned int rig_slow_resume_ms;

static int rig_slow_resume(struct device *dev)
{
	msleep(rig_slow_resume_ms);
	rig_log("mark rtc-resumes");

	return 0;
}

struct platform_driver rig_slow_driver = {
	.driver = {
		.name = "rig-slow",
		.pm = &(const struct dev_pm_ops) { .resume = rig_slow_resume },
	},
};

/* A new device resumes last, and a link moves its consumer behind it. */
int rig_rtc_resume_late(unsigned int ms)
{
	struct device_link *link;
	struct rtc_device *rtc;

	platform_device_unregister(rig_slow_device);
	rig_slow_device = platform_device_register_simple("rig-slow", PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(rig_slow_device))
		return PTR_ERR(rig_slow_device);

	rtc = rtc_class_open("rtc0");
	if (!rtc)
		return -ENODEV;

	rig_slow_resume_ms = ms;
	link = device_link_add(&rtc->dev, &rig_slow_device->dev, DL_FLAG_STATELESS);
	rtc_class_close(rtc);

	return link ? 0 : -EINVAL;
}
