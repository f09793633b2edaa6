// SPDX-License-Identifier: GPL-2.0-only
/* The controls that a test has over the board: debugfs "rig/control" and "rig/output". */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/irq_work.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/tracepoint.h>
#include <linux/uaccess.h>

#include "rig.h"

/* As an overlay would. */
static int rig_enable_node(const char *path)
{
#ifdef CONFIG_OF_DYNAMIC
	struct property *status = kzalloc_obj(*status);
	struct device_node *np = of_find_node_by_path(path);
	struct of_changeset changes;

	if (!status || !np)
		return -ENOENT;

	*status = (struct property) { .name = "status", .value = "okay", .length = 5 };
	of_changeset_init(&changes);

	return of_changeset_update_property(&changes, np, status) ?:
	       of_changeset_apply(&changes);
#else
	return -EOPNOTSUPP;
#endif
}

/* Each deferred probe that succeeds can start another round. */
static int rig_settle(void)
{
	int round;

	for (round = 0; round < 8; round++)
		wait_for_device_probe();

	return 0;
}

static bool rig_refusing;

/* Makes one suspend fail as soon as the tasks are frozen. */
int rig_pm_prepare(struct device *dev)
{
	bool refuse = rig_refusing;

	rig_refusing = false;

	return refuse ? -EBUSY : 0;
}

/*
 * Hibernation as the devices see it. No image is written, which takes minutes
 * under KASAN. The boot in between leaves each supply just switched off.
 */
static int rig_hibernate(void)
{
	int ret;

	if (!IS_ENABLED(CONFIG_HIBERNATE_CALLBACKS))
		return -EOPNOTSUPP;

	ret = dpm_suspend_start(PMSG_FREEZE);
	if (!ret) {
		msleep(2500);
		rig_gpio_pulse(".supply");
	}
	dpm_resume_end(ret ? PMSG_RECOVER : PMSG_RESTORE);

	return ret;
}

static int rig_command(const char *line)
{
	char name[64], file[64];
	int level, times;
	unsigned int ms;

	if (sscanf(line, "fail %63s %d %d", name, &level, &times) == 3)
		return rig_gpio_fail(name, level, times);
	if (sscanf(line, "drive %63s %d", name, &level) == 2)
		return rig_gpio_drive(name, level);
	if (sscanf(line, "capture %63s %63s", name, file) == 2)
		return rig_display_capture(name, file);
	if (sscanf(line, "panel %63s %63s", name, file) == 2)
		return rig_panel_command(name, file);
	if (sscanf(line, "stall %u", &rig_stall_ms) == 1)
		return 0;
	if (sscanf(line, "late-rtc %u", &ms) == 1)
		return rig_rtc_resume_late(ms);
	if (!strcmp(line, "refuse-suspend")) {
		rig_refusing = true;
		return 0;
	}
	if (!strcmp(line, "hibernate"))
		return rig_hibernate();
	if (!strcmp(line, "settle"))
		return rig_settle();
	if (str_has_prefix(line, "enable "))
		return rig_enable_node(line + strlen("enable "));
	/* For a wire that nothing else in the rig moves. */
	if (str_has_prefix(line, "log "))
		line += strlen("log ");
	else if (!str_has_prefix(line, "mark "))
		return -EINVAL;

	rig_log("%s", line);

	return 0;
}

static ssize_t rig_write(struct file *file, const char __user *user, size_t size, loff_t *pos)
{
	long *output = file->private_data;
	char *text = memdup_user_nul(user, size);
	int ret = 0;

	if (IS_ERR(text))
		return PTR_ERR(text);

	if (output)
		rig_host_write(*output, text, size);
	else
		ret = rig_command(strim(text));
	kfree(text);

	return ret ?: size;
}

static const struct file_operations rig_fops = {
	.open = simple_open,
	.write = rig_write,
};

static void rig_watch_later(struct irq_work *work)
{
	rig_display_watch();
}

static DEFINE_IRQ_WORK(rig_watch_work, rig_watch_later);

static void rig_regmap_written(void *data, void *map, unsigned int reg, unsigned int value)
{
	/* Linux 5 traces before it writes. The interrupt comes once the regmap is unlocked. */
	if (KERNEL_VERSION(6, 0, 0) > LINUX_VERSION_CODE)
		irq_work_queue(&rig_watch_work);
	else
		rig_display_watch();
}

static void rig_spi_starting(void *data, struct spi_message *message,
			     struct spi_transfer *transfer)
{
	rig_gpio_pace_spi(transfer->speed_hz);
}

static void rig_hook(struct tracepoint *point, void *unused)
{
	if (!strcmp(point->name, "regmap_reg_write"))
		tracepoint_probe_register(point, rig_regmap_written, NULL);
	if (!strcmp(point->name, "spi_transfer_start"))
		tracepoint_probe_register(point, rig_spi_starting, NULL);
}

#ifdef SYS_OFF_PRIO_FIRMWARE
static int rig_going_down(struct sys_off_data *data)
{
	rig_log("mark %s", (char *)data->cb_data);

	return NOTIFY_DONE;
}

static void rig_mark_the_end(void)
{
	register_sys_off_handler(SYS_OFF_MODE_RESTART, SYS_OFF_PRIO_FIRMWARE + 1,
				 rig_going_down, "reset");
	register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE, SYS_OFF_PRIO_LOW,
				 rig_going_down, "power-off");
}
#else
/* Linux 5.10 and 5.15 have no such handlers, so no test of a reboot runs there. */
static void rig_mark_the_end(void)
{
}
#endif

static struct platform_driver *const rig_drivers[] = {
	&rig_gpio_driver, &rig_lcdif_driver, &rig_source_driver, &rig_spi_driver,
	&rig_regulator_driver, &rig_backlight_driver, &rig_pwm_driver, &rig_impatient_driver,
	&rig_follower_driver, &rig_slow_driver, &rig_card_driver,
};

/* No exit: hardware does not unload. */
static int __init rig_init(void)
{
	struct dentry *directory = debugfs_create_dir("rig", NULL);
	static long output;

	output = rig_host_create("output");
	debugfs_create_file("output", 0200, directory, &output, &rig_fops);
	debugfs_create_file("control", 0200, directory, NULL, &rig_fops);

	for_each_kernel_tracepoint(rig_hook, NULL);
	rig_mark_the_end();

	return platform_register_drivers(rig_drivers, ARRAY_SIZE(rig_drivers));
}
module_init(rig_init);

MODULE_DESCRIPTION("Virtual board for LVDS TV panels");
MODULE_LICENSE("GPL");
