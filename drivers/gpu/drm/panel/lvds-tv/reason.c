// SPDX-License-Identifier: GPL-2.0-only
/* Builds the message that says why a node or a mode was refused. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "reason.h"

/* Appends to the reason. Returns -EINVAL, for the caller to pass on. */
int lvds_tv_refuse(struct lvds_tv_reason *why, const char *fmt, ...)
{
	size_t used = strlen(why->text);
	va_list args;

	va_start(args, fmt);
	vscnprintf(why->text + used, sizeof(why->text) - used, fmt, args);
	va_end(args);

	return -EINVAL;
}
