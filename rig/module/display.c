// SPDX-License-Identifier: GPL-2.0-only
/*
 * What all display controllers share: a pixel clock, frames that end in an
 * interrupt, and a log of the registers that the device tree wants watched.
 */

#include <linux/clk-provider.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/of.h>
#include <linux/property.h>

#include "display.h"
#include "rig.h"

#define MAX_WATCHED	4

struct rig_display {
	struct list_head node;
	const struct rig_controller *kind;
	const char *name;
	void __iomem *regs;
	int irq;
	struct clk_hw clock;
	unsigned long rate;
	struct hrtimer timer;
	ktime_t programmed;
	u64 frame_ns;
	struct {
		const char *name;
		u32 offset, value;
	} watched[MAX_WATCHED];
};

static LIST_HEAD(rig_displays);

static void rig_display_start(struct rig_display *d)
{
	struct rig_timing t = d->kind->timing(d->regs);
	unsigned long rate = d->rate / d->kind->divider;

	d->frame_ns = div64_u64((u64)t.htotal * t.vtotal * NSEC_PER_SEC, rate);
	rig_log("%s.scanout 1 %lu %u %u %u %u %u %u %u", d->name, rate, t.width, t.htotal,
		t.height, t.vtotal, t.hsync, t.vsync, t.control);
}

static enum hrtimer_restart rig_display_tick(struct hrtimer *timer)
{
	struct rig_display *d = container_of(timer, struct rig_display, timer);
	bool running = d->kind->running(d->regs);

	if (!d->frame_ns) {
		s64 waited = ktime_sub(ktime_get(), d->programmed);

		if (running)
			rig_display_start(d);
		else if (waited > NSEC_PER_SEC)
			return HRTIMER_NORESTART;

		hrtimer_forward_now(timer, d->frame_ns ?: 20 * NSEC_PER_USEC + waited / 16);
		return HRTIMER_RESTART;
	}

	if (!running) {
		rig_log("%s.scanout 0", d->name);
		d->frame_ns = 0;
	}

	if (d->kind->end_frame(d->regs, !running))
		irq_set_irqchip_state(d->irq, IRQCHIP_STATE_PENDING, true);
	if (!running)
		return HRTIMER_NORESTART;

	hrtimer_forward_now(timer, d->frame_ns);

	return HRTIMER_RESTART;
}

/* RAM tells nobody of a write, but a driver sees to its clock before it starts. */
static int rig_clock_wanted(struct clk_hw *hw)
{
	struct rig_display *d = container_of(hw, struct rig_display, clock);

	d->programmed = ktime_get();
	if (!d->frame_ns)
		hrtimer_start(&d->timer, 20 * NSEC_PER_USEC, HRTIMER_MODE_REL);

	return 0;
}

static int rig_clock_determine(struct clk_hw *hw, struct clk_rate_request *request)
{
	return rig_clock_wanted(hw);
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
	.prepare = rig_clock_wanted,
	.determine_rate = rig_clock_determine,
	.set_rate = rig_clock_set,
	.recalc_rate = rig_clock_get,
};

static void rig_display_log_changes(struct rig_display *d)
{
	unsigned int i;

	for (i = 0; i < MAX_WATCHED && d->watched[i].name; i++) {
		u32 value = readl(d->regs + d->watched[i].offset);

		if (value == d->watched[i].value)
			continue;

		rig_log("%s.%s %u", d->name, d->watched[i].name, value);
		d->watched[i].value = value;
	}
}

/* Called after every regmap write. */
void rig_display_watch(void)
{
	struct rig_display *d;

	list_for_each_entry(d, &rig_displays, node)
		rig_display_log_changes(d);
}

/* Gives the host the frame that is being scanned out. */
int rig_display_capture(const char *name, const char *file_name)
{
	struct rig_display *d;
	u32 address, pitch;
	long file;

	list_for_each_entry(d, &rig_displays, node) {
		if (strcmp(d->name, name) || !d->frame_ns)
			continue;

		address = d->kind->frame(d->regs, &pitch);
		file = rig_host_create(file_name);
		rig_host_write(file, phys_to_virt(address),
			       pitch * d->kind->timing(d->regs).height);
		rig_host_close(file);
		rig_log("%s.frame %s", name, file_name);
		return 0;
	}

	return -ENODATA;
}

int rig_display_probe(struct platform_device *pdev)
{
	struct resource *window = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	struct device *dev = &pdev->dev;
	struct clk_init_data init = { .name = dev_name(dev), .ops = &rig_clock_ops };
	struct rig_display *d = devm_kzalloc(dev, sizeof(*d), GFP_KERNEL);
	int i, ret;

	if (!d || !window || of_property_read_string(dev->of_node, "label", &d->name))
		return -EINVAL;

	/* Not requested: the region is the real drivers' to claim. */
	d->regs = devm_ioremap(dev, window->start, resource_size(window));
	d->irq = platform_get_irq(pdev, 0);
	if (!d->regs || d->irq < 0)
		return -EINVAL;

	d->kind = device_get_match_data(dev);
	if (d->kind->reset)
		d->kind->reset(d->regs);

	for (i = 0; i < MAX_WATCHED; i++) {
		of_property_read_string_index(dev->of_node, "rig,watch-names", i,
					      &d->watched[i].name);
		of_property_read_u32_index(dev->of_node, "rig,watch", i, &d->watched[i].offset);
	}
	rig_display_log_changes(d);

	hrtimer_setup(&d->timer, rig_display_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	d->clock.init = &init;
	list_add(&d->node, &rig_displays);

	ret = devm_clk_hw_register(dev, &d->clock);
	if (ret)
		return ret;

	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &d->clock);
}
EXPORT_SYMBOL_GPL(rig_display_probe);
