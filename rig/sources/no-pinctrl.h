/* SPDX-License-Identifier: GPL-2.0-only */
/* rockchip_lvds.c needs these to compile. The rig's kernel has no pin controller. */

#include <linux/pinctrl/consumer.h>

#ifndef CONFIG_PINCTRL
struct dev_pin_info {
	struct pinctrl *p;
	struct pinctrl_state *default_state;
};
#endif
