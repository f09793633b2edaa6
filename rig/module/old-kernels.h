/* SPDX-License-Identifier: GPL-2.0-only */
/* What only the rig's module needs of Linux 5.10 and 5.15. */

#ifndef RIG_OLD_KERNELS_H
#define RIG_OLD_KERNELS_H

#include <linux/pwm.h>
#include <linux/version.h>

#if KERNEL_VERSION(5, 11, 0) > LINUX_VERSION_CODE
#define rig_crtc_hook_state		drm_crtc_state
#else
#define rig_crtc_hook_state		drm_atomic_commit
#endif

/* The rig's devices are never unbound. */
#if KERNEL_VERSION(5, 14, 0) > LINUX_VERSION_CODE
static inline int devm_pwmchip_add(struct device *dev, struct pwm_chip *chip)
{
	chip->base = -1;
	chip->of_xlate = of_pwm_xlate_with_flags;
	chip->of_pwm_n_cells = 3;

	return pwmchip_add(chip);
}
#endif

#endif
