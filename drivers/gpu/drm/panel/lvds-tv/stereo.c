// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs file that switches a panel to 3D, and chooses its overdrive table. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lvds-tv.h"

static const char *const lvds_tv_stereo_names[] = {
	[LVDS_TV_STEREO_OFF] = "off",
	[LVDS_TV_STEREO_HOT] = "hot",
	[LVDS_TV_STEREO_ROOM] = "room",
	[LVDS_TV_STEREO_COLD] = "cold",
};

/* The 3D pins move only at a power-up, so a change needs the supply to be cycled. */
bool lvds_tv_stereo_changes(struct lvds_tv *tv)
{
	return READ_ONCE(tv->wanted_stereo) != tv->stereo;
}

void lvds_tv_stereo_latch(struct lvds_tv *tv)
{
	tv->stereo = READ_ONCE(tv->wanted_stereo);
}

static ssize_t stereo_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lvds_tv *tv = dev_to_lvds_tv(dev);

	return sysfs_emit(buf, "%s\n", lvds_tv_stereo_names[READ_ONCE(tv->wanted_stereo)]);
}

static ssize_t stereo_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct lvds_tv *tv = dev_to_lvds_tv(dev);
	int stereo = sysfs_match_string(lvds_tv_stereo_names, buf);

	if (stereo < 0 || strlen(buf) != count)
		return -EINVAL;

	WRITE_ONCE(tv->wanted_stereo, stereo);

	return count;
}
static DEVICE_ATTR_RW(stereo);

static struct attribute *lvds_tv_attrs[] = { &dev_attr_stereo.attr, NULL };

static bool lvds_tv_has_stereo(struct lvds_tv *tv)
{
	struct gpio_descs *lut = tv->pins[LVDS_TV_PIN_LUT];

	return tv->pins[LVDS_TV_PIN_3D_ENABLE] && lut && lut->ndescs == 2;
}

static umode_t lvds_tv_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct lvds_tv *tv = dev_to_lvds_tv(kobj_to_dev(kobj));

	return lvds_tv_has_stereo(tv) ? attr->mode : 0;
}

static const struct attribute_group lvds_tv_group = {
	.attrs = lvds_tv_attrs,
	.is_visible = lvds_tv_is_visible,
};

const struct attribute_group *lvds_tv_groups[] = { &lvds_tv_group, NULL };
