// SPDX-License-Identifier: GPL-2.0-only
/* The controls that a test's script has over the board, and the start of Linux. */

#include <bootm.h>
#include <command.h>
#include <dm.h>
#include <image.h>
#include <video.h>
#include <vsprintf.h>
#include <linux/delay.h>
#include <linux/libfdt.h>
#include <linux/sizes.h>

#include "rig.h"

/* This probes the display, which lights its panel. */
static struct udevice *rig_get_display(const char *name)
{
	struct udevice *dev;

	return uclass_get_device_by_name(UCLASS_VIDEO, name, &dev) ? NULL : dev;
}

static int rig_logo(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[])
{
	struct udevice *dev = rig_get_display(argv[1]);

	return !dev || video_bmp_display(dev, hextoul(argv[2], NULL), 0, 0, false);
}

static int rig_capture(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[])
{
	struct udevice *dev = rig_get_display(argv[1]);

	return !dev || rig_display_capture(dev, argv[2]);
}

static int rig_mark(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[])
{
	rig_log("mark %s", argv[1]);

	return CMD_RET_SUCCESS;
}

/* The sleep command wakes ten times as often, which takes QEMU long. */
static int rig_pause(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[])
{
	ulong ms;

	for (ms = dectoul(argv[1], NULL); ms; ms--)
		mdelay(1);

	return CMD_RET_SUCCESS;
}

U_BOOT_CMD_WITH_SUBCMDS(rig, "control the virtual board",
			"logo DISPLAY ADDRESS\nrig capture DISPLAY FILE\nrig mark NAME\nrig pause MS",
			U_BOOT_SUBCMD_MKENT(logo, 3, 0, rig_logo),
			U_BOOT_SUBCMD_MKENT(capture, 3, 0, rig_capture),
			U_BOOT_SUBCMD_MKENT(mark, 2, 0, rig_mark),
			U_BOOT_SUBCMD_MKENT(pause, 2, 0, rig_pause));

/* Real hardware keeps its state as Linux starts. The stand-ins pass theirs in the tree. */
void board_quiesce_devices(void)
{
	void *fdt = images.ft_addr;

	rig_host_save("linux.dtb", fdt, fdt_totalsize(fdt));

	/* The rig sets fdt_high so that the memory behind the tree is free. */
	fdt_open_into(fdt, fdt, fdt_totalsize(fdt) + SZ_16K);
	rig_gpio_hand_over(fdt);
	rig_pwm_hand_over(fdt);
	rig_log("mark handover");
}
