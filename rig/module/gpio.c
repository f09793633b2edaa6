// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO controller that logs its levels. Unlike gpio-sim it can be found as a
 * boot loader left it, be fast or slow, fail, and lose a line in suspend.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/timex.h>
#include <linux/version.h>

#include <asm/arch_timer.h>

#include "rig.h"

struct rig_line {
	const char *name;
	bool output;
	bool level;
	bool spi_clock;
	bool failing_level;
	int failures;
};

struct rig_gpio {
	struct gpio_chip chip;
	struct list_head node;
	u32 sleep_us;
	struct rig_line lines[48];
};

static LIST_HEAD(rig_gpios);
static u32 rig_spi_half_period_ns;

/* spi-gpio toggles as fast as it can, so the clock line holds it back. */
void rig_gpio_pace_spi(u32 hz)
{
	rig_spi_half_period_ns = NSEC_PER_SEC / 2 / hz;
}

static struct rig_line *rig_gpio_line(struct gpio_chip *chip, unsigned int offset)
{
	return &container_of(chip, struct rig_gpio, chip)->lines[offset];
}

static void rig_gpio_change(struct rig_line *line, bool level)
{
	if (line->level != level)
		rig_log("%s %d", line->name, level);
	line->level = level;
}

static int rig_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	u32 sleep_us = container_of(chip, struct rig_gpio, chip)->sleep_us;
	struct rig_line *line = rig_gpio_line(chip, offset);

	if (sleep_us)
		fsleep(sleep_us);

	if (line->spi_clock && line->level != !!value) {
		static u64 last_edge;

		while (ktime_get_ns() < last_edge + rig_spi_half_period_ns)
			cpu_relax();
		last_edge = ktime_get_ns();
	}

	rig_gpio_change(line, value);

	return 0;
}

static __maybe_unused void rig_gpio_set_void(struct gpio_chip *chip, unsigned int offset,
					     int value)
{
	rig_gpio_set(chip, offset, value);
}

static int rig_gpio_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct rig_line *line = rig_gpio_line(chip, offset);

	if (line->failures && line->failing_level == !!value) {
		line->failures--;
		rig_log("fault %s", line->name);
		return -EIO;
	}

	if (!line->output && line->level && value)
		rig_log("driven %s", line->name);
	line->output = true;

	return rig_gpio_set(chip, offset, value);
}

static int rig_gpio_input(struct gpio_chip *chip, unsigned int offset)
{
	rig_gpio_line(chip, offset)->output = false;

	return 0;
}

static int rig_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	return rig_gpio_line(chip, offset)->level;
}

static int rig_gpio_direction(struct gpio_chip *chip, unsigned int offset)
{
	return rig_gpio_line(chip, offset)->output ? GPIO_LINE_DIRECTION_OUT :
						     GPIO_LINE_DIRECTION_IN;
}

static struct rig_line *rig_gpio_find(const char *name)
{
	struct rig_gpio *gpio;
	unsigned int i;

	list_for_each_entry(gpio, &rig_gpios, node)
		for (i = 0; i < gpio->chip.ngpio; i++)
			if (!strcmp(gpio->lines[i].name, name))
				return &gpio->lines[i];

	return NULL;
}

/* The next @times attempts to drive the line to @level fail. */
int rig_gpio_fail(const char *name, int level, int times)
{
	struct rig_line *line = rig_gpio_find(name);

	if (!line)
		return -ENOENT;

	line->failing_level = level;
	line->failures = times;

	return 0;
}

/* Drives an input from outside. */
int rig_gpio_drive(const char *name, int level)
{
	struct rig_line *line = rig_gpio_find(name);

	if (!line)
		return -ENOENT;

	rig_gpio_change(line, level);

	return 0;
}

/* Makes each low line with @part in its name high for a moment, as a boot loader would. */
void rig_gpio_pulse(const char *part)
{
	struct rig_gpio *gpio;
	struct rig_line *line;

	list_for_each_entry(gpio, &rig_gpios, node)
		for (line = gpio->lines; line < gpio->lines + gpio->chip.ngpio; line++)
			if (strstr(line->name, part) && !line->level) {
				rig_gpio_change(line, true);
				rig_gpio_change(line, false);
			}
}

static int rig_gpio_probe(struct platform_device *pdev)
{
	struct rig_gpio *gpio = devm_kzalloc(&pdev->dev, sizeof(*gpio), GFP_KERNEL);
	struct device_node *np = pdev->dev.of_node;
	unsigned int i;

	if (!gpio)
		return -ENOMEM;

	/* By this, the host joins our log to a boot loader's, which is timed by the counter. */
	if (of_property_read_bool(np, "rig,after-loader"))
		rig_log("counter %llu %u", (u64)get_cycles(), arch_timer_get_cntfrq());

	of_property_read_u32(np, "rig,sleep-us", &gpio->sleep_us);
	for (i = 0; i < ARRAY_SIZE(gpio->lines); i++) {
		struct rig_line *line = &gpio->lines[i];

		if (of_property_read_string_index(np, "gpio-line-names", i, &line->name))
			break;

		line->spi_clock = strstr(line->name, ".sck");
		if (of_property_match_string(np, "rig,found-high", line->name) >= 0) {
			line->output = of_property_match_string(np, "rig,pulled-up",
								line->name) < 0;
			line->level = true;
			rig_log("%s 1 found", line->name);
		}
	}

	gpio->chip = (struct gpio_chip) {
		.label = dev_name(&pdev->dev),
		.parent = &pdev->dev,
		.base = -1,
		.ngpio = i,
		.can_sleep = gpio->sleep_us,
		.get = rig_gpio_get,
#if KERNEL_VERSION(6, 17, 0) <= LINUX_VERSION_CODE
		.set = rig_gpio_set,
#else
		.set = rig_gpio_set_void,
#endif
		.get_direction = rig_gpio_direction,
		.direction_input = rig_gpio_input,
		.direction_output = rig_gpio_output,
	};
	list_add(&gpio->node, &rig_gpios);

	return devm_gpiochip_add_data(&pdev->dev, &gpio->chip, NULL);
}

static int rig_gpio_set_lost(struct device *dev, bool level)
{
	const char *name;

	if (of_property_read_string(dev->of_node, "rig,lost-in-suspend", &name))
		return 0;

	return rig_gpio_drive(name, level);
}

static int rig_gpio_suspend(struct device *dev)
{
	return rig_gpio_set_lost(dev, false);
}

static int rig_gpio_resume(struct device *dev)
{
	return rig_gpio_set_lost(dev, true);
}

struct platform_driver rig_gpio_driver = {
	.probe = rig_gpio_probe,
	.driver = {
		.name = "rig-gpio",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,gpio" }, { }
		},
		.pm = &(const struct dev_pm_ops) {
			.suspend_noirq = rig_gpio_suspend, .resume_noirq = rig_gpio_resume
		},
		.suppress_bind_attrs = true,
	},
};
