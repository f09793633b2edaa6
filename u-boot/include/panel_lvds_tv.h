/* SPDX-License-Identifier: GPL-2.0-only */
/* Three moments that an LVDS TV panel must know of, and that the panel uclass has no call for. */

#ifndef _PANEL_LVDS_TV_H
#define _PANEL_LVDS_TV_H

struct udevice;

/**
 * lvds_tv_data_started() - Start the wait for the backlight
 *
 * @controller: A video device whose driver has just been probed
 */
void lvds_tv_data_started(struct udevice *controller);

/**
 * lvds_tv_hand_over() - Tell Linux which panels have power
 *
 * @fdt: The device tree that Linux gets
 */
void lvds_tv_hand_over(void *fdt);

/**
 * lvds_tv_before_reset() - Power all panels down in order
 */
void lvds_tv_before_reset(void);

#endif
