// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller that logs each word, with when it began and ended. After a
 * transfer it loses rig,latency-us, as spi-imx does on its interrupt. It honours
 * word_delay only with rig,word-delay.
 */

#include <linux/of.h>
#include <linux/spi/spi.h>

#include "rig.h"

static int rig_spi_transfer(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	u32 i, word_ns = 8 * (NSEC_PER_SEC / transfer->speed_hz), pause_ns = 0, latency_us = 0;
	struct device_node *np = controller->dev.of_node;
	u64 start = ktime_get_boot_fast_ns();
	const char *name;

	if (of_property_read_string(np, "label", &name))
		return -EINVAL;
	if (of_property_read_bool(np, "rig,word-delay"))
		pause_ns = spi_delay_to_ns(&transfer->word_delay, transfer);
	of_property_read_u32(np, "rig,latency-us", &latency_us);

	/* The hardware shifts on its own, so the log's own time does not count. */
	for (i = 0; i < transfer->len; i++, start += word_ns + pause_ns)
		rig_log("%s.word %u %llu %llu %u", name, ((u8 *)transfer->tx_buf)[i], start,
			start + word_ns, (u32)(spi->mode & SPI_MODE_X_MASK));

	while (ktime_get_boot_fast_ns() < start - pause_ns + latency_us * NSEC_PER_USEC)
		cpu_relax();

	return 0;
}

static int rig_spi_probe(struct platform_device *pdev)
{
	struct spi_controller *controller = __devm_spi_alloc_controller(&pdev->dev, 0, false);

	if (!controller)
		return -ENOMEM;

	controller->dev.of_node = pdev->dev.of_node;
	controller->bus_num = -1;
	controller->mode_bits = SPI_MODE_X_MASK;
	controller->transfer_one = rig_spi_transfer;

	return devm_spi_register_controller(&pdev->dev, controller);
}

struct platform_driver rig_spi_driver = {
	.probe = rig_spi_probe,
	.driver = {
		.name = "rig-spi",
		.of_match_table = (const struct of_device_id[]) {
			{ .compatible = "rig,spi" }, { }
		},
	},
};
