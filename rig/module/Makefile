# SPDX-License-Identifier: GPL-2.0-only
obj-m += rig-board.o
rig-board-y := card.o display.o follower.o gpio.o host.o lcdif.o main.o panel.o \
	       pwm.o rtc.o source.o spi.o switch.o
