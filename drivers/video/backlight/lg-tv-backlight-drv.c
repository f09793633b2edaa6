// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight units of LG's LC320EUD-SDP1 and LC420WU4-SLA1 modules. A unit
 * is a platform device, or an SPI device if its local dimming is wired.
 */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/seq_file.h>
#include <linux/spi/spi.h>

#include <drm/panel_lvds_tv.h>

#include "lg-tv-backlight.h"

/* LC320EUD-SDP1, table 15 */
#define LG_TV_SPI_MIN_HZ	100000
#define LG_TV_SPI_MAX_HZ	500000

static struct dentry *lg_tv_debugfs_dir;

static int lg_tv_update_status(struct backlight_device *backlight)
{
	struct lg_tv *lg = bl_get_data(backlight);
	int ret;

	mutex_lock(&lg->lock);
	if (lg->brightness != backlight->props.brightness)
		lg->signal_unknown = false;
	lg->brightness = backlight->props.brightness;
	lg->unblanked = !backlight_is_blank(backlight);
	ret = lg_tv_update(lg);
	mutex_unlock(&lg->lock);

	return ret;
}

/* No get_brightness: systemd-backlight would save the 0 of a blanked screen. */
static const struct backlight_ops lg_tv_backlight_ops = {
	.update_status = lg_tv_update_status,
};

static int lg_tv_panel_event(struct notifier_block *nb, unsigned long action, void *data)
{
	struct lg_tv *lg = container_of(nb, struct lg_tv, panel_notifier);
	struct lvds_tv_backlight_notice *notice = data;

	if (!notice->backlight || notice->backlight->dev.parent != lg->dev)
		return NOTIFY_DONE;

	mutex_lock(&lg->lock);
	lg->standby = action == LVDS_TV_BACKLIGHT_STANDBY;
	lg->frame_us = notice->frame_us;
	lg_tv_update(lg);
	if (lg->step != LG_TV_LIT)
		notice->dark_since = ktime_mono_to_any(lg->on_changed, TK_OFFS_BOOT);
	mutex_unlock(&lg->lock);

	/*
	 * The worker may be switching the 24 V on. They may share their switch
	 * with the panel's supply, so they must be off before the panel's cut.
	 */
	if (action == LVDS_TV_BACKLIGHT_RELEASE)
		flush_work(&lg->work);

	return NOTIFY_OK;
}

/* Also called from within our own calls to the regulator: takes no lock. */
static int lg_tv_supply_event(struct notifier_block *nb, unsigned long event, void *data)
{
	if (event & REGULATOR_EVENT_DISABLE)
		WRITE_ONCE(container_of(nb, struct lg_tv, supply_notifier)->supply_was_cut, true);

	return NOTIFY_OK;
}

static enum hrtimer_restart lg_tv_timer_expired(struct hrtimer *timer)
{
	queue_work(system_highpri_wq, &container_of(timer, struct lg_tv, timer)->work);

	return HRTIMER_NORESTART;
}

static irqreturn_t lg_tv_status_changed(int irq, void *data)
{
	struct lg_tv *lg = data;

	queue_work(system_highpri_wq, &lg->work);

	return IRQ_HANDLED;
}

static void lg_tv_set_halted(struct lg_tv *lg, bool halted)
{
	mutex_lock(&lg->lock);
	lg->halted = halted;
	lg_tv_update(lg);
	mutex_unlock(&lg->lock);
}

/* Once halted, nothing sets the timer again. */
static void lg_tv_halt(void *data)
{
	struct lg_tv *lg = data;

	lg_tv_set_halted(lg, true);
	cancel_work_sync(&lg->work);
}

static int lg_tv_state_show(struct seq_file *m, void *unused)
{
	static const char *const steps[] = { "off", "supplied", "dimming", "lit" };
	struct lg_tv *lg = m->private;

	mutex_lock(&lg->lock);
	seq_printf(m, "model: %s\nstep: %s\nbrightness: %u\nduty: %llu of %llu ns\nfault: %d\n",
		   lg->unit->name, steps[lg->step], lg->brightness,
		   lg->signal.duty_cycle, lg->signal.period, lg->fault);
	seq_printf(m, "supply up to ON: min %u ms\ndimming to ON: min %u ms\n",
		   lg->unit->supply_ms, lg->unit->dimming_ms);
	if (lg->spi)
		seq_printf(m, "local dimming: one transfer a %s\n",
			   lg->pacing == LG_TV_BY_WORD_DELAY ? "frame" : "word");
	seq_puts(m, "assumed: the edges of both spans\nassumed: supply rise\nassumed: starting time\n");
	mutex_unlock(&lg->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(lg_tv_state);

static void lg_tv_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

static void lg_tv_unregister_notifier(void *nb)
{
	lvds_tv_unregister_backlight_notifier(nb);
}

static int lg_tv_get_pwm(struct lg_tv *lg)
{
	const struct lg_tv_unit *unit = lg->unit;
	u64 period;

	lg->pwm = devm_pwm_get(lg->dev, NULL);
	if (IS_ERR(lg->pwm))
		return dev_err_probe(lg->dev, PTR_ERR(lg->pwm), "cannot get pwms\n");

	pwm_init_state(lg->pwm, &lg->signal);
	lg->signal.enabled = false;
	period = lg->signal.period;
	lg->board_period_ns = period;

	if (!period)
		return dev_err_probe(lg->dev, -EINVAL, "pwms: the period is 0; give it in ns\n");

	if (unit->max_period_ns && (period < unit->min_period_ns || period > unit->max_period_ns))
		return dev_err_probe(lg->dev, -EINVAL,
				     "pwms: the period is %llu ns, allowed is %u to %u: write 8333333 for 120 Hz\n",
				     period, unit->min_period_ns, unit->max_period_ns);

	return 0;
}

/* Changes nothing on the board, so probe can still defer afterwards. */
static int lg_tv_get_wires(struct lg_tv *lg)
{
	struct device *dev = lg->dev;

	lg->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(lg->supply))
		return dev_err_probe(dev, PTR_ERR(lg->supply), "cannot get power-supply\n");

	lg->on_pin = devm_gpiod_get(dev, "enable", GPIOD_ASIS);
	if (IS_ERR(lg->on_pin))
		return dev_err_probe(dev, PTR_ERR(lg->on_pin),
				     "cannot get enable-gpios, the ON pin\n");

	lg->status_pin = devm_gpiod_get_optional(dev, "status", GPIOD_IN);
	if (IS_ERR(lg->status_pin))
		return dev_err_probe(dev, PTR_ERR(lg->status_pin), "cannot get status-gpios\n");

	return lg_tv_get_pwm(lg);
}

static int lg_tv_watch_status(struct lg_tv *lg)
{
	unsigned long flags = IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING;
	int irq;

	if (!lg->status_pin)
		return 0;

	irq = gpiod_to_irq(lg->status_pin);
	if (irq == -EPROBE_DEFER)
		return dev_err_probe(lg->dev, irq, "cannot get the interrupt of status-gpios\n");

	lg->poll_status = irq < 0 || devm_request_any_context_irq(lg->dev, irq,
								  lg_tv_status_changed, flags,
								  dev_name(lg->dev), lg) < 0;
	if (lg->poll_status)
		dev_info(lg->dev, "status-gpios has no interrupt: polling it while lit\n");

	return 0;
}

static int lg_tv_register(struct lg_tv *lg)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = LG_TV_MAX_BRIGHTNESS,
		.brightness = lg->brightness,
		.power = lg->unblanked ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF,
	};

	lg->backlight = devm_backlight_device_register(lg->dev, dev_name(lg->dev), lg->dev, lg,
						       &lg_tv_backlight_ops, &props);

	return PTR_ERR_OR_ZERO(lg->backlight);
}

static int lg_tv_probe(struct device *dev, struct spi_device *spi)
{
	struct lg_tv *lg;
	int ret;

	lg = devm_kzalloc(dev, sizeof(*lg), GFP_KERNEL);
	if (!lg)
		return -ENOMEM;

	lg->dev = dev;
	lg->spi = spi;
	lg->unit = device_get_match_data(dev);
	if (!lg->unit)
		return -ENODEV;

	lg->panel_notifier.notifier_call = lg_tv_panel_event;
	lg->supply_notifier.notifier_call = lg_tv_supply_event;
	memset(lg->dimming.levels, U8_MAX, sizeof(lg->dimming.levels));
	mutex_init(&lg->lock);
	hrtimer_setup(&lg->timer, lg_tv_timer_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&lg->work, lg_tv_work);
	dev_set_drvdata(dev, lg);

	ret = lg_tv_get_wires(lg);
	if (ret)
		return ret;

	ret = devm_regulator_register_notifier(lg->supply, &lg->supply_notifier);
	if (ret)
		return ret;

	ret = lg_tv_adopt(lg);
	if (ret)
		return ret;

	/* Released after the interrupt, and before the device that gets uevents. */
	ret = lg_tv_register(lg);
	if (ret) {
		lg_tv_halt(lg);
		return ret;
	}

	ret = devm_add_action_or_reset(dev, lg_tv_halt, lg);
	if (ret)
		return ret;

	ret = lg_tv_watch_status(lg);
	if (ret)
		return ret;

	ret = lvds_tv_register_backlight_notifier(&lg->panel_notifier);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, lg_tv_unregister_notifier, &lg->panel_notifier);
	if (ret)
		return ret;

	/* For a unit that was found lit: takes over its PWM and reads its status. */
	queue_work(system_highpri_wq, &lg->work);

	return devm_add_action_or_reset(dev, lg_tv_debugfs_remove,
					debugfs_create_file(dev_name(dev), 0444, lg_tv_debugfs_dir,
							    lg, &lg_tv_state_fops));
}

static int lg_tv_suspend(struct device *dev)
{
	lg_tv_halt(dev_get_drvdata(dev));

	return 0;
}

static int lg_tv_resume(struct device *dev)
{
	struct lg_tv *lg = dev_get_drvdata(dev);

	/* Even a supply that looks as if it stayed on may have been lost. */
	lg->supply_up = ktime_add_ms(ktime_get(), lg->unit->rise_ms);
	lg_tv_set_halted(lg, false);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(lg_tv_pm_ops, lg_tv_suspend, lg_tv_resume);

static int lg_tv_platform_probe(struct platform_device *pdev)
{
	return lg_tv_probe(&pdev->dev, NULL);
}

static void lg_tv_platform_shutdown(struct platform_device *pdev)
{
	lg_tv_halt(platform_get_drvdata(pdev));
}

static const struct of_device_id lg_tv_of_match[] = {
	{ .compatible = "lg,lc320eud-sdp1-backlight", .data = &lg_tv_lc320eud_unit },
	{ .compatible = "lg,lc420wu4-sla1-backlight", .data = &lg_tv_lc420wu4_unit },
	{ }
};
MODULE_DEVICE_TABLE(of, lg_tv_of_match);

static struct platform_driver lg_tv_platform_driver = {
	.probe = lg_tv_platform_probe,
	.shutdown = lg_tv_platform_shutdown,
	.driver = {
		.name = "lg-tv-backlight",
		.of_match_table = lg_tv_of_match,
		.dev_groups = lg_tv_groups,
		.suppress_bind_attrs = true,
		.pm = pm_sleep_ptr(&lg_tv_pm_ops),
	},
};

/* Assumed: MSB first and mode 0, unless the node says spi-cpol or spi-cpha. */
static int lg_tv_spi_probe(struct spi_device *spi)
{
	if (spi->max_speed_hz < LG_TV_SPI_MIN_HZ || spi->max_speed_hz > LG_TV_SPI_MAX_HZ)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is %u, allowed is %u to %u\n",
				     spi->max_speed_hz, LG_TV_SPI_MIN_HZ, LG_TV_SPI_MAX_HZ);

	return lg_tv_probe(&spi->dev, spi);
}

static void lg_tv_spi_shutdown(struct spi_device *spi)
{
	lg_tv_halt(spi_get_drvdata(spi));
}

static const struct of_device_id lg_tv_spi_of_match[] = {
	{ .compatible = "lg,lc320eud-sdp1-backlight", .data = &lg_tv_lc320eud_unit },
	{ }
};

static const struct spi_device_id lg_tv_spi_ids[] = {
	{ .name = "lc320eud-sdp1-backlight" },
	{ }
};
MODULE_DEVICE_TABLE(spi, lg_tv_spi_ids);

static struct spi_driver lg_tv_spi_driver = {
	.probe = lg_tv_spi_probe,
	.shutdown = lg_tv_spi_shutdown,
	.id_table = lg_tv_spi_ids,
	.driver = {
		.name = "lg-tv-backlight",
		.of_match_table = lg_tv_spi_of_match,
		.dev_groups = lg_tv_groups,
		.suppress_bind_attrs = true,
		.pm = pm_sleep_ptr(&lg_tv_pm_ops),
	},
};

static int __init lg_tv_init(void)
{
	int ret;

	lg_tv_debugfs_dir = debugfs_create_dir("lg-tv-backlight", NULL);

	ret = platform_driver_register(&lg_tv_platform_driver);
	if (!ret && IS_ENABLED(CONFIG_SPI)) {
		ret = spi_register_driver(&lg_tv_spi_driver);
		if (ret)
			platform_driver_unregister(&lg_tv_platform_driver);
	}
	if (ret)
		debugfs_remove(lg_tv_debugfs_dir);

	return ret;
}
module_init(lg_tv_init);

static void __exit lg_tv_exit(void)
{
	if (IS_ENABLED(CONFIG_SPI))
		spi_unregister_driver(&lg_tv_spi_driver);
	platform_driver_unregister(&lg_tv_platform_driver);
	debugfs_remove(lg_tv_debugfs_dir);
}
module_exit(lg_tv_exit);

MODULE_DESCRIPTION("Backlight units of LG TV modules");
MODULE_LICENSE("GPL");
