# SPDX-License-Identifier: GPL-2.0-only
"""The datasheets' limits, and the tools that judge by them.

Nothing here is shared with the drivers or derived from them.
"""

VERSION = "1.0"


class InputError(Exception):
    """Input that cannot be used. The message names the cause and the fix."""
