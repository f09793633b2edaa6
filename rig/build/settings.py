# SPDX-License-Identifier: GPL-2.0-only
"""The settings of rig/kernels.mk, which the environment can override."""

import os
import re

from rig.host import ROOT, RigError


def default(name: str) -> str:
    defaults: dict[str, str] = dict(re.findall(
        r"^export (\w+) \?= (.*)$", (ROOT / "rig/kernels.mk").read_text(), re.M))
    return defaults[name]


def value(name: str) -> str:
    return os.environ.get(name, "").strip() or default(name)


def suites() -> list[str]:
    """Debian's suites, in order of preference."""
    names = value("DEBIAN_SUITES")
    if not re.fullmatch(r"[a-z][a-z\s-]*", names):
        raise RigError(f"DEBIAN_SUITES={names} is not a list of suites: write names "
                       f"with spaces between, such as '{default('DEBIAN_SUITES')}'.")
    return names.split()


def version_and_suites(pin: str) -> tuple[str, list[str]]:
    """The kernel that a setting such as KERNEL_LTS names, and where to look for it."""
    parts = re.fullmatch(r"(\d+\.\d+)(?:/([a-z-]+))?", value(pin))
    if not parts:
        raise RigError(f"{pin}={value(pin)} names no kernel: write VERSION or "
                       f"VERSION/SUITE, such as {default(pin)}.")
    version, suite = parts.groups()
    return version, [suite] if suite else suites()
