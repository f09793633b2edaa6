/* SPDX-License-Identifier: GPL-2.0-only */
/* A display controller whose registers lie in RAM. */

#ifndef RIG_DISPLAY_H
#define RIG_DISPLAY_H

#include <linux/io.h>
#include <linux/platform_device.h>

struct rig_timing {
	u32 width, htotal, hsync;
	u32 height, vtotal, vsync;
	u32 control;
};

/**
 * struct rig_controller - how one kind of controller behaves
 * @divider: from the clock that it is given to the pixel clock
 * @reset: presets the registers that do not start at 0. Optional.
 * @running: whether it is told to scan out
 * @timing: what it is told to scan out
 * @end_frame: acts on the end of a frame. Returns whether that interrupts.
 * @frame: returns the address of the frame buffer, and sets its pitch
 */
struct rig_controller {
	unsigned int divider;
	void (*reset)(void __iomem *regs);
	bool (*running)(void __iomem *regs);
	struct rig_timing (*timing)(void __iomem *regs);
	bool (*end_frame)(void __iomem *regs, bool last);
	u32 (*frame)(void __iomem *regs, u32 *pitch);
};

/* The match data is the &struct rig_controller. */
int rig_display_probe(struct platform_device *pdev);

static inline u32 rig_bits(void __iomem *reg, unsigned int high, unsigned int low)
{
	return (readl(reg) & GENMASK(high, low)) >> low;
}

static inline void rig_change_bits(void __iomem *reg, u32 clear, u32 set)
{
	writel((readl(reg) & ~clear) | set, reg);
}

#endif
