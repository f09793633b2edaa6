# SPDX-License-Identifier: GPL-2.0-only
obj-y += command.o display.o gpio.o host.o idle.o pwm.o
