// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with one chip, which takes as long as its bits do. Every write is
 * logged. A read gives the value in rig,reads, or else 0.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>

#include "../module/rig.h"

#define PAGE_REGISTER	0xff

struct rig_i2c {
	struct i2c_adapter adapter;
	const char *name;
	u32 hz;
	/* Addresses have two bytes and values four, and not one each. */
	bool wide;
	bool paged;
	u32 page, address;
};

static u32 rig_i2c_value(struct rig_i2c *bus, u32 address)
{
	struct device_node *np = bus->adapter.dev.of_node;
	u32 i, known, value = 0;

	if (bus->paged && address == PAGE_REGISTER)
		return bus->page;

	for (i = 0; !of_property_read_u32_index(np, "rig,reads", i, &known); i += 2)
		if (known == (bus->page << 8 | address))
			of_property_read_u32_index(np, "rig,reads", i + 1, &value);

	return value;
}

static void rig_i2c_write(struct rig_i2c *bus, const u8 *bytes, const u8 *end)
{
	unsigned int size = bus->wide ? 4 : 1;
	u32 value = 0;

	bus->address = *bytes++;
	if (bus->wide)
		bus->address = bus->address << 8 | *bytes++;

	for (; bytes + size <= end; bytes += size, bus->address += size) {
		memcpy(&value, bytes, size);
		if (bus->paged && bus->address == PAGE_REGISTER)
			bus->page = value;
		else
			rig_log("%s.0x%x %u", bus->name, bus->page << 8 | bus->address, value);
	}
}

static int rig_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct rig_i2c *bus = container_of(adapter, struct rig_i2c, adapter);
	struct i2c_msg *m;
	unsigned int i;

	for (m = messages; m < messages + count; m++) {
		/* The chip's address and each byte take nine bits. */
		unsigned long us = DIV_ROUND_UP(9 * (m->len + 1) * USEC_PER_SEC, bus->hz);

		usleep_range(us, us + 1);
		if (!(m->flags & I2C_M_RD))
			rig_i2c_write(bus, m->buf, m->buf + m->len);
		else
			for (i = 0; i < m->len; i++)
				m->buf[i] = rig_i2c_value(bus, bus->address++);
	}

	return count;
}

static u32 rig_i2c_functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static int rig_i2c_probe(struct platform_device *pdev)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = rig_i2c_transfer,
		.functionality = rig_i2c_functions,
	};
	struct rig_i2c *bus = devm_kzalloc(&pdev->dev, sizeof(*bus), GFP_KERNEL);
	struct device_node *np = pdev->dev.of_node;

	if (!bus || of_property_read_string(np, "label", &bus->name) ||
	    of_property_read_u32(np, "clock-frequency", &bus->hz))
		return -EINVAL;

	bus->wide = of_property_read_bool(np, "rig,wide");
	bus->paged = of_property_read_bool(np, "rig,paged");
	bus->adapter.algo = &algorithm;
	bus->adapter.dev.parent = &pdev->dev;
	bus->adapter.dev.of_node = np;
	strscpy(bus->adapter.name, "rig", sizeof(bus->adapter.name));

	return devm_i2c_add_adapter(&pdev->dev, &bus->adapter);
}

static const struct of_device_id rig_i2c_of_match[] = {
	{ .compatible = "rig,i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, rig_i2c_of_match);

static struct platform_driver rig_i2c_driver = {
	.probe = rig_i2c_probe,
	.driver = { .name = "rig-i2c", .of_match_table = rig_i2c_of_match },
};
module_platform_driver(rig_i2c_driver);

MODULE_DESCRIPTION("Stand-in for an I2C bus and a chip's registers");
MODULE_LICENSE("GPL");
