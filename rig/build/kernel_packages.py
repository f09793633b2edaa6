# SPDX-License-Identifier: GPL-2.0-only
"""Choose the packages of one arm64 kernel from what the archive has today.

Debian publishes a kernel in steps. For a while, the meta-packages name headers that
are gone, and the signed image does not exist yet. So only real packages count here.
"""

import functools
import re
from dataclasses import dataclass

from rig.build.archive import (Archive, NotOffered, Package, archive, host_architecture,
                               readable)


@dataclass(frozen=True)
class KernelPackages:
    suite: str
    # As "uname -r" prints it.
    release: str
    image: Package
    headers: Package
    common_headers: Package
    # The programs that a module's build runs. They are for the host's architecture.
    kbuild: Package


@functools.cache
def newest_complete(version: str, suites: tuple[str, ...]) -> KernelPackages:
    """From the first suite that has any complete set for a version such as 6.12."""
    for arm64 in readable(list(suites)):
        # The rig builds a few drivers that Debian leaves out.
        if f"linux-source-{version}" not in arm64.names:
            continue
        # A release has digits, and "deb" or "bpo". Other words mark other flavours.
        pattern = rf"linux-headers-{re.escape(version)}\.([\d.+-]|deb|bpo)+-arm64"
        for headers in arm64.find(pattern):
            if packages := _complete_set(arm64, headers):
                return packages
    raise NotOffered("There is no complete set of image, headers, kbuild and source "
                     f"for Linux {version} in {' or '.join(suites)}.")


def _complete_set(arm64: Archive, headers: Package) -> KernelPackages | None:
    def of_same_version(suite: Archive, pattern: str) -> Package | None:
        matches = (package for package in suite.find(pattern)
                   if package.version == headers.version)
        return next(matches, None)

    def dependency(pattern: str) -> str:
        return "|".join(re.escape(name) for name in headers.depends
                        if re.fullmatch(pattern, name))

    release = headers.name.removeprefix("linux-headers-")
    host = archive(arm64.suite, host_architecture())
    image = of_same_version(arm64, f"linux-image-{re.escape(release)}(-unsigned)?")
    common = of_same_version(arm64, dependency("linux-headers-.*-common"))
    kbuild = of_same_version(host, dependency("linux-kbuild-.*"))
    if not (image and common and kbuild):
        return None
    return KernelPackages(arm64.suite, release, image, headers, common, kbuild)
