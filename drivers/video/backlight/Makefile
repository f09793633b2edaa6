# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_BACKLIGHT_LG_TV) += lg-tv-backlight.o
lg-tv-backlight-y := lg-tv-backlight-drv.o lg-tv-backlight-power.o \
		     lg-tv-backlight-pwm.o lg-tv-backlight-spi.o \
		     lg-tv-backlight-sysfs.o lg-tv-backlight-trace.o \
		     lg-tv-backlight-unit.o
CFLAGS_lg-tv-backlight-trace.o := -I$(src)
