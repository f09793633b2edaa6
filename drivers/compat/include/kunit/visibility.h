/* SPDX-License-Identifier: GPL-2.0-only */
/* Found only if the kernel has no header of this name: before Linux 6.2. */

#include <linux/export.h>

#if IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_GPL(symbol)
#else
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
#endif
