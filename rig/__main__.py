# SPDX-License-Identifier: GPL-2.0-only
"""What the Makefile's targets run: python3 -m rig COMMAND [ARGUMENT...]."""

import importlib
import sys

from rig.host import RigError, say
from scripts.lvds_tv import InputError

COMMANDS = ("demo", "build", "bench", "soak", "coverage", "pictures")


def main() -> int:
    if len(sys.argv) < 2 or sys.argv[1] not in COMMANDS:
        say(f"usage: python3 -m rig {'|'.join(COMMANDS)} [ARGUMENT...]")
        return 2
    try:
        module = importlib.import_module(f"rig.commands.{sys.argv[1]}")
        return int(module.main(*sys.argv[2:]))
    except (InputError, RigError) as error:
        say(f"error: {error}")
        return 2
    except KeyboardInterrupt:
        say("Interrupted. Run the command again to go on.")
        return 130


sys.exit(main())
