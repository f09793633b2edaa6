// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX8MP's LCDIF. */

#include <linux/of.h>

#include "display.h"
#include "rig.h"

#define CTRL		0x00
#define DISP_SIZE	0x14
#define HSYN_PARA	0x18
#define VSYN_PARA	0x1c
#define SYNC_WIDTH	0x20
#define INT_STATUS	0x24
#define INT_ENABLE	0x28
#define   VS_BLANK	BIT(2)
#define PITCH		0x208
#define ADDRESS		0x20c
#define DESCRIPTOR	0x214
#define   ENABLE	BIT(31)
#define   SHADOW_LOAD	BIT(30)

static bool lcdif_running(void __iomem *regs)
{
	return readl(regs + DESCRIPTOR) & ENABLE;
}

static u32 lcdif_porches(void __iomem *reg)
{
	return rig_bits(reg, 15, 0) + rig_bits(reg, 31, 16);
}

static struct rig_timing lcdif_timing(void __iomem *regs)
{
	struct rig_timing t = {
		.width = rig_bits(regs + DISP_SIZE, 15, 0),
		.height = rig_bits(regs + DISP_SIZE, 31, 16),
		.hsync = rig_bits(regs + SYNC_WIDTH, 15, 0),
		.vsync = rig_bits(regs + SYNC_WIDTH, 31, 16),
		.control = readl(regs + CTRL),
	};

	t.htotal = t.width + t.hsync + lcdif_porches(regs + HSYN_PARA);
	t.vtotal = t.height + t.vsync + lcdif_porches(regs + VSYN_PARA);

	return t;
}

static bool lcdif_end_frame(void __iomem *regs, bool last)
{
	rig_change_bits(regs + DESCRIPTOR, SHADOW_LOAD, 0);
	if (last || !(readl(regs + INT_ENABLE) & VS_BLANK))
		return false;

	writel(VS_BLANK, regs + INT_STATUS);

	return true;
}

static u32 lcdif_frame(void __iomem *regs, u32 *pitch)
{
	*pitch = rig_bits(regs + PITCH, 15, 0);

	return readl(regs + ADDRESS);
}

static const struct rig_controller lcdif = {
	1, NULL, lcdif_running, lcdif_timing, lcdif_end_frame, lcdif_frame
};

struct platform_driver rig_lcdif_driver = {
	.probe = rig_display_probe,
	.driver = {
		.name = "rig-display",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,display", .data = &lcdif }, { }
		},
		.pm = &(const struct dev_pm_ops) { .prepare = rig_pm_prepare },
		.suppress_bind_attrs = true,
	},
};
