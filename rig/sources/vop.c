// SPDX-License-Identifier: GPL-2.0-only
/* The RK3288's VOP. */

#include <linux/module.h>
#include <linux/of.h>

#include "../module/display.h"

#define SYS_CTRL	0x08
#define   RGB_EN	BIT(12)
#define   STANDBY	BIT(22)
#define INTR_CTRL0	0x20
#define   HOLD		BIT(0)
#define   FRAME_START	BIT(1)
#define   ENABLED(irq)	((irq) << 4)
#define WIN0_VIR	0x3c
#define WIN0_ADDRESS	0x40
#define HTOTAL_HS_END	0x188
#define HACT_ST_END	0x18c
#define VTOTAL_VS_END	0x190
#define VACT_ST_END	0x194

static bool vop_running(void __iomem *regs)
{
	return (readl(regs + SYS_CTRL) & (RGB_EN | STANDBY)) == RGB_EN;
}

static u32 vop_active(void __iomem *reg)
{
	return rig_bits(reg, 12, 0) - rig_bits(reg, 28, 16);
}

static struct rig_timing vop_timing(void __iomem *regs)
{
	return (struct rig_timing) {
		.width = vop_active(regs + HACT_ST_END),
		.htotal = rig_bits(regs + HTOTAL_HS_END, 28, 16),
		.hsync = rig_bits(regs + HTOTAL_HS_END, 12, 0),
		.height = vop_active(regs + VACT_ST_END),
		.vtotal = rig_bits(regs + VTOTAL_VS_END, 28, 16),
		.vsync = rig_bits(regs + VTOTAL_VS_END, 12, 0),
	};
}

static bool vop_end_frame(void __iomem *regs, bool last)
{
	u32 irq = last ? HOLD : FRAME_START;

	if (!(readl(regs + INTR_CTRL0) & ENABLED(irq)))
		return false;

	rig_change_bits(regs + INTR_CTRL0, 0, irq);

	return true;
}

static u32 vop_frame(void __iomem *regs, u32 *pitch)
{
	*pitch = 4 * rig_bits(regs + WIN0_VIR, 13, 0);

	return readl(regs + WIN0_ADDRESS);
}

static const struct rig_controller vop = {
	1, NULL, vop_running, vop_timing, vop_end_frame, vop_frame
};

static const struct of_device_id vop_of_match[] = {
	{ .compatible = "rig,vop", .data = &vop },
	{ }
};
MODULE_DEVICE_TABLE(of, vop_of_match);

static struct platform_driver vop_driver = {
	.probe = rig_display_probe,
	.driver = { .name = "rig-vop", .of_match_table = vop_of_match },
};
module_platform_driver(vop_driver);

MODULE_DESCRIPTION("Stand-in for Rockchip's VOP");
MODULE_LICENSE("GPL");
