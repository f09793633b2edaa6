// SPDX-License-Identifier: GPL-2.0-only
/* The AM62's DSS. Its regions follow each other, as tidss.py lays them out. */

#include <linux/module.h>
#include <linux/of.h>

#include "../module/display.h"

#define SYSSTATUS	0x20
#define   RESETS_DONE	(BIT(0) | BIT(5))
#define VP_IRQENABLE	0x70
#define VP_IRQSTATUS	0x7c
#define   FRAME_DONE	BIT(0)
#define   VSYNC		BIT(1)
#define VIDL_ADDRESS	0x1028
#define VIDL_SIZE	0x120c
#define VIDL_ROW_INC	0x121c
#define VP_CONTROL	0x5004
#define   ENABLE	BIT(0)
#define   GO		BIT(5)
#define VP_SIZE		0x5050
#define VP_TIMING_H	0x5054
#define VP_TIMING_V	0x5058
#define OLDI_PD_CTRL	0x8100
#define   POWERED_DOWN	(BIT(8) | BIT(1) | BIT(0))

static void dss_reset(void __iomem *regs)
{
	writel(RESETS_DONE, regs + SYSSTATUS);
	writel(POWERED_DOWN, regs + OLDI_PD_CTRL);
}

static bool dss_running(void __iomem *regs)
{
	return readl(regs + VP_CONTROL) & ENABLE;
}

static u32 dss_porches(void __iomem *reg)
{
	return rig_bits(reg, 19, 8) + rig_bits(reg, 31, 20);
}

static struct rig_timing dss_timing(void __iomem *regs)
{
	struct rig_timing t = {
		.width = rig_bits(regs + VP_SIZE, 11, 0) + 1,
		.hsync = rig_bits(regs + VP_TIMING_H, 7, 0) + 1,
		.height = rig_bits(regs + VP_SIZE, 27, 16) + 1,
		.vsync = rig_bits(regs + VP_TIMING_V, 7, 0) + 1,
	};

	t.htotal = t.width + t.hsync + dss_porches(regs + VP_TIMING_H) + 2;
	t.vtotal = t.height + t.vsync + dss_porches(regs + VP_TIMING_V);

	return t;
}

static bool dss_end_frame(void __iomem *regs, bool last)
{
	u32 irq = last ? FRAME_DONE : VSYNC;

	rig_change_bits(regs + VP_CONTROL, GO, 0);
	writel(irq, regs + VP_IRQSTATUS);

	return readl(regs + VP_IRQENABLE) & irq;
}

static u32 dss_frame(void __iomem *regs, u32 *pitch)
{
	*pitch = 4 * (rig_bits(regs + VIDL_SIZE, 11, 0) + 1) + readl(regs + VIDL_ROW_INC) - 1;

	return readl(regs + VIDL_ADDRESS);
}

static const struct rig_controller dss = {
	7, dss_reset, dss_running, dss_timing, dss_end_frame, dss_frame
};

static const struct of_device_id dss_of_match[] = {
	{ .compatible = "rig,dss", .data = &dss },
	{ }
};
MODULE_DEVICE_TABLE(of, dss_of_match);

static struct platform_driver dss_driver = {
	.probe = rig_display_probe,
	.driver = { .name = "rig-dss", .of_match_table = dss_of_match },
};
module_platform_driver(dss_driver);

MODULE_DESCRIPTION("Stand-in for TI's DSS");
MODULE_LICENSE("GPL");
