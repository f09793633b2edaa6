/* SPDX-License-Identifier: GPL-2.0-only */
/* What Rockchip's driver needs to compile with only its VOP and LVDS parts. */

#include <linux/pinctrl/consumer.h>

/* Debian's kernel has these. */
#undef CONFIG_ROCKCHIP_ANALOGIX_DP
#undef CONFIG_ROCKCHIP_CDN_DP
#undef CONFIG_ROCKCHIP_DW_HDMI
#undef CONFIG_ROCKCHIP_DW_MIPI_DSI
#undef CONFIG_ROCKCHIP_VOP2

/* In Linux 5, this option selects the VOP. */
#ifndef CONFIG_DRM_ROCKCHIP_MODULE
#define CONFIG_DRM_ROCKCHIP_MODULE 1
#endif

/* The rig's own kernels have no pin controller. */
#ifndef CONFIG_PINCTRL
struct dev_pin_info {
	struct pinctrl *p;
	struct pinctrl_state *default_state;
};
#endif
