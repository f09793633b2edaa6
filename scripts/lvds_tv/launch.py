# SPDX-License-Identifier: GPL-2.0-only
"""What the tools' launchers share."""

import signal
import sys
from collections.abc import Callable


def launch(main: Callable[[], int]) -> None:
    # End as other tools do when the reader, such as head, has had enough.
    # Windows has no such signal.
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    sys.exit(main())
