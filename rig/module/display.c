// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays an i.MX8MP LCDIF, its pixel clock and an LDB for the unmodified
 * mainline drivers, whose registers lie in RAM.
 */

#include <linux/clk-provider.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/of.h>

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
#define LDB_CTRL	0x105c
#define LVDS_CTRL	0x1128

struct rig_display {
	struct list_head node;
	const char *name;
	void __iomem *regs;
	int irq;
	struct clk_hw clock;
	unsigned long rate;
	struct hrtimer timer;
	ktime_t programmed;
	u64 frame_ns;
	u32 ldb[2];
};

static LIST_HEAD(rig_displays);

static u32 rig_low(struct rig_display *display, u32 reg)
{
	return readl(display->regs + reg) & 0xffff;
}

static u32 rig_high(struct rig_display *display, u32 reg)
{
	return readl(display->regs + reg) >> 16;
}

static void rig_display_start(struct rig_display *d)
{
	u32 width = rig_low(d, DISP_SIZE), height = rig_high(d, DISP_SIZE);
	u32 hsync = rig_low(d, SYNC_WIDTH), vsync = rig_high(d, SYNC_WIDTH);
	u32 htotal = width + hsync + rig_low(d, HSYN_PARA) + rig_high(d, HSYN_PARA);
	u32 vtotal = height + vsync + rig_low(d, VSYN_PARA) + rig_high(d, VSYN_PARA);

	d->frame_ns = div64_u64((u64)htotal * vtotal * NSEC_PER_SEC, d->rate);
	rig_log("%s.scanout 1 %lu %u %u %u %u %u %u %u", d->name, d->rate, width, htotal,
		height, vtotal, hsync, vsync, readl(d->regs + CTRL));
}

static enum hrtimer_restart rig_display_tick(struct hrtimer *timer)
{
	struct rig_display *d = container_of(timer, struct rig_display, timer);
	u32 descriptor = readl(d->regs + DESCRIPTOR);

	if (!d->frame_ns) {
		s64 waited = ktime_sub(ktime_get(), d->programmed);

		if (descriptor & ENABLE)
			rig_display_start(d);
		else if (waited > NSEC_PER_SEC)
			return HRTIMER_NORESTART;

		hrtimer_forward_now(timer, d->frame_ns ?: 20 * NSEC_PER_USEC + waited / 16);
		return HRTIMER_RESTART;
	}

	writel(descriptor & ~SHADOW_LOAD, d->regs + DESCRIPTOR);
	if (!(descriptor & ENABLE)) {
		rig_log("%s.scanout 0", d->name);
		d->frame_ns = 0;
		return HRTIMER_NORESTART;
	}

	if (readl(d->regs + INT_ENABLE) & VS_BLANK) {
		writel(VS_BLANK, d->regs + INT_STATUS);
		irq_set_irqchip_state(d->irq, IRQCHIP_STATE_PENDING, true);
	}
	hrtimer_forward_now(timer, d->frame_ns);

	return HRTIMER_RESTART;
}

/* RAM tells nobody of a write, but the driver asks for a rate before it starts. */
static int rig_clock_determine(struct clk_hw *hw, struct clk_rate_request *request)
{
	struct rig_display *d = container_of(hw, struct rig_display, clock);

	d->programmed = ktime_get();
	if (!d->frame_ns)
		hrtimer_start(&d->timer, 20 * NSEC_PER_USEC, HRTIMER_MODE_REL);

	return 0;
}

static int rig_clock_set(struct clk_hw *hw, unsigned long rate, unsigned long parent)
{
	container_of(hw, struct rig_display, clock)->rate = rate;

	return 0;
}

static unsigned long rig_clock_get(struct clk_hw *hw, unsigned long parent)
{
	return container_of(hw, struct rig_display, clock)->rate;
}

static const struct clk_ops rig_clock_ops = {
	.determine_rate = rig_clock_determine,
	.set_rate = rig_clock_set,
	.recalc_rate = rig_clock_get,
};

/* Called after every regmap write. */
void rig_display_watch_ldb(void)
{
	struct rig_display *d;

	list_for_each_entry(d, &rig_displays, node) {
		u32 now[] = { readl(d->regs + LDB_CTRL), readl(d->regs + LVDS_CTRL) };

		if (memcmp(now, d->ldb, sizeof(now)))
			rig_log("%s.ldb %u %u", d->name, now[0], now[1]);
		memcpy(d->ldb, now, sizeof(now));
	}
}

/* Gives the host the frame that is being scanned out. */
int rig_display_capture(const char *name, const char *file_name)
{
	struct rig_display *d;
	long file;

	list_for_each_entry(d, &rig_displays, node) {
		if (strcmp(d->name, name) || !d->frame_ns)
			continue;

		file = rig_host_create(file_name);
		rig_host_write(file, phys_to_virt(readl(d->regs + ADDRESS)),
			       rig_low(d, PITCH) * rig_high(d, DISP_SIZE));
		rig_host_close(file);
		rig_log("%s.frame %s", name, file_name);
		return 0;
	}

	return -ENODATA;
}

static int rig_display_probe(struct platform_device *pdev)
{
	struct resource *window = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	struct device *dev = &pdev->dev;
	struct clk_init_data init = { .name = dev_name(dev), .ops = &rig_clock_ops };
	struct rig_display *d = devm_kzalloc(dev, sizeof(*d), GFP_KERNEL);
	int ret;

	if (!d || !window || of_property_read_string(dev->of_node, "label", &d->name))
		return -EINVAL;

	/* Not requested: the region is the real drivers' to claim. */
	d->regs = devm_ioremap(dev, window->start, resource_size(window));
	d->irq = platform_get_irq(pdev, 0);
	if (!d->regs || d->irq < 0)
		return -EINVAL;

	hrtimer_setup(&d->timer, rig_display_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	d->clock.init = &init;
	list_add(&d->node, &rig_displays);

	ret = devm_clk_hw_register(dev, &d->clock);
	if (ret)
		return ret;

	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &d->clock);
}

struct platform_driver rig_display_driver = {
	.probe = rig_display_probe,
	.driver = {
		.name = "rig-display",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,display" }, { }
		},
		.pm = &(const struct dev_pm_ops) { .prepare = rig_pm_prepare },
		.suppress_bind_attrs = true,
	},
};
