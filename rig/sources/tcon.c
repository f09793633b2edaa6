// SPDX-License-Identifier: GPL-2.0-only
/* The A83T's TCON, with its mixer 0x1000 further on. */

#include <linux/module.h>
#include <linux/of.h>

#include "../module/display.h"

#define GINT0		0x04
#define   VBLANK_ENABLE	BIT(31)
#define   VBLANK	BIT(15)
#define TCON0_CTL	0x40
#define   ENABLE	BIT(31)
#define BASIC0		0x48
#define BASIC1		0x4c
#define BASIC2		0x50
#define UI_PITCH	0x400c
#define UI_ADDRESS	0x4010

static bool tcon_running(void __iomem *regs)
{
	return readl(regs + TCON0_CTL) & ENABLE;
}

/* For LVDS the driver leaves the sync widths at 0, which stands for 1. */
static struct rig_timing tcon_timing(void __iomem *regs)
{
	return (struct rig_timing) {
		.width = rig_bits(regs + BASIC0, 27, 16) + 1,
		.htotal = rig_bits(regs + BASIC1, 28, 16) + 1,
		.hsync = 1,
		.height = rig_bits(regs + BASIC0, 11, 0) + 1,
		.vtotal = rig_bits(regs + BASIC2, 28, 16) / 2,
		.vsync = 1,
	};
}

static bool tcon_end_frame(void __iomem *regs, bool last)
{
	if (last || !(readl(regs + GINT0) & VBLANK_ENABLE))
		return false;

	rig_change_bits(regs + GINT0, 0, VBLANK);

	return true;
}

static u32 tcon_frame(void __iomem *regs, u32 *pitch)
{
	*pitch = readl(regs + UI_PITCH);

	return readl(regs + UI_ADDRESS);
}

static const struct rig_controller tcon = {
	7, NULL, tcon_running, tcon_timing, tcon_end_frame, tcon_frame
};

static const struct of_device_id tcon_of_match[] = {
	{ .compatible = "rig,tcon", .data = &tcon },
	{ }
};
MODULE_DEVICE_TABLE(of, tcon_of_match);

static struct platform_driver tcon_driver = {
	.probe = rig_display_probe,
	.driver = { .name = "rig-tcon", .of_match_table = tcon_of_match },
};
module_platform_driver(tcon_driver);

MODULE_DESCRIPTION("Stand-in for Allwinner's TCON");
MODULE_LICENSE("GPL");
