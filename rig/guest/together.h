/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef TOGETHER_H
#define TOGETHER_H

#include <stdbool.h>

/* Returns NULL, or what failed. */
const char *commit_together(int card, bool on);

#endif
