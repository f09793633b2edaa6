# SPDX-License-Identifier: GPL-2.0-only
"""A throwaway Debian PC, with what the packages depend on. Needs root."""

import shutil
from pathlib import Path

from rig.build import settings
from rig.build.archive import mirror, offering
from rig.host import CACHE, cached, digest, run

PACKAGES = ["cpp", "device-tree-compiler", "dkms", "linux-headers-amd64",
            "python3"]
# Whatever is mounted or started in these namespaces ends with them.
APART = ["unshare", "--mount", "--pid", "--fork", "--kill-child"]


def create(root: Path) -> None:
    base = CACHE / "chroot" / digest(*settings.suites(), *PACKAGES)
    with cached(base) as stale:
        if stale:
            suite = offering(PACKAGES, "amd64").suite
            run([*APART, "--mount-proc", "/usr/sbin/debootstrap",
                 "--variant=minbase", f"--include={','.join(PACKAGES)}",
                 suite, base / "root", mirror(False)])
            shutil.rmtree(base / "root/var/cache/apt/archives")
    run(["cp", "-a", "--reflink=auto", base / "root", root])


def shell(root: Path, script: str) -> str:
    return run([*APART, f"--root={root}", "--mount-proc", "env", "-i",
                "PATH=/usr/sbin:/usr/bin", "sh", "-ec", script])
