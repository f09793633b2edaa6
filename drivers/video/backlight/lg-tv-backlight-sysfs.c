// SPDX-License-Identifier: GPL-2.0-only
/* What user space sees besides the backlight class: faults and local dimming. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "lg-tv-backlight.h"

/* While the unit is dark, the state is only kept: it is sent after ON. */
static int lg_tv_change_dimming(struct lg_tv *lg, const struct lg_tv_dimming *dimming)
{
	int ret = lg->step == LG_TV_LIT ? lg_tv_send_dimming(lg, dimming) : 0;

	if (!ret)
		lg->dimming = *dimming;

	return ret;
}

static ssize_t zone_levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_tv *lg = dev_get_drvdata(dev);
	int zone, size = 0;

	mutex_lock(&lg->lock);
	for (zone = 0; zone < LG_TV_ZONES; zone++)
		size += sysfs_emit_at(buf, size, "%u%c", lg->dimming.levels[zone],
				      zone == LG_TV_ZONES - 1 ? '\n' : ' ');
	mutex_unlock(&lg->lock);

	return size;
}

static ssize_t zone_levels_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct lg_tv *lg = dev_get_drvdata(dev);
	struct lg_tv_dimming dimming;
	int ret;

	mutex_lock(&lg->lock);
	dimming = lg->dimming;
	ret = lg_tv_parse_levels(buf, count, dimming.levels);
	if (!ret)
		ret = lg_tv_change_dimming(lg, &dimming);
	mutex_unlock(&lg->lock);

	return ret ? ret : count;
}
static DEVICE_ATTR_RW(zone_levels);

struct lg_tv_flag {
	struct device_attribute attr;
	u8 bit;
};

static ssize_t lg_tv_flag_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u8 bit = container_of(attr, struct lg_tv_flag, attr)->bit;
	struct lg_tv *lg = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", !!(READ_ONCE(lg->dimming.command) & bit));
}

static ssize_t lg_tv_flag_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	u8 bit = container_of(attr, struct lg_tv_flag, attr)->bit;
	struct lg_tv *lg = dev_get_drvdata(dev);
	const char *digit = skip_spaces(buf);
	struct lg_tv_dimming dimming;
	int ret;

	/* Not kstrtobool(): it reads the first letter and ignores the rest. */
	if ((*digit != '0' && *digit != '1') || skip_spaces(digit + 1) != buf + count)
		return -EINVAL;

	mutex_lock(&lg->lock);
	dimming = lg->dimming;
	dimming.command = (dimming.command & ~bit) | (*digit == '1' ? bit : 0);
	ret = lg_tv_change_dimming(lg, &dimming);
	mutex_unlock(&lg->lock);

	return ret ? ret : count;
}

static struct lg_tv_flag lg_tv_flags[] = {
	{ __ATTR(local_dimming, 0644, lg_tv_flag_show, lg_tv_flag_store), LG_TV_LOCAL_DIMMING },
	{ __ATTR(scanning, 0644, lg_tv_flag_show, lg_tv_flag_store), LG_TV_SCANNING },
	{ __ATTR(reverse, 0644, lg_tv_flag_show, lg_tv_flag_store), LG_TV_REVERSE },
};

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_tv *lg = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(lg->fault));
}
static DEVICE_ATTR_RO(fault);

static struct attribute *lg_tv_attrs[] = {
	&dev_attr_fault.attr,
	&dev_attr_zone_levels.attr,
	&lg_tv_flags[0].attr.attr,
	&lg_tv_flags[1].attr.attr,
	&lg_tv_flags[2].attr.attr,
	NULL
};

static umode_t lg_tv_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct lg_tv *lg = dev_get_drvdata(kobj_to_dev(kobj));
	bool wired = attr == &dev_attr_fault.attr ? !!lg->status_pin : !!lg->spi;

	return wired ? attr->mode : 0;
}

static const struct attribute_group lg_tv_group = {
	.attrs = lg_tv_attrs,
	.is_visible = lg_tv_is_visible,
};

const struct attribute_group *lg_tv_groups[] = { &lg_tv_group, NULL };
