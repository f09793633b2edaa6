# SPDX-License-Identifier: GPL-2.0-only
"""Download Debian packages of any suite and architecture; install none."""

import functools
import re
import shutil
from pathlib import Path

from .host import CACHE, RigError, locked, run, say

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def _mirror(security: bool) -> str:
    """The mirror that this machine's apt uses."""
    label = "Debian-Security" if security else "Debian"
    rows = run(["apt-get", "indextargets", "--format",
                "$(LABEL)|$(REPO_URI)"]).splitlines()
    for row in rows:
        if row.startswith(f"{label}|"):
            return row.split("|")[1]
    raise RigError(f"apt knows no {label} mirror. Run 'apt-get update', "
                   "or name a kernel tree with KERNEL_SRC=.")


class Archive:
    """One suite, seen through an apt state of its own."""

    def __init__(self, suite: str, arch: str) -> None:
        self.arch = arch
        self.state = CACHE / "apt" / f"{suite}-{arch}"
        lines = [f"{_mirror(False)} {suite}"]
        if "-" not in suite and suite not in ("sid", "experimental"):
            lines.append(f"{_mirror(True)} {suite}-security")
        with locked(self.state):
            for name in ("lists/partial", "archives/partial", "empty"):
                (self.state / name).mkdir(parents=True, exist_ok=True)
            (self.state / "status").touch()
            (self.state / "sources.list").write_text("".join(
                f"deb [signed-by={KEYRING}] {line} main\n" for line in lines))
            self._apt("apt-get", "update", "--error-on=any")

    def _apt(self, tool: str, *words: str, cwd: Path | None = None) -> str:
        settings = {
            "APT::Architecture": self.arch,
            "APT::Architectures": self.arch,
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Debug::NoLocking": "true",
            "Dir::Cache": self.state,
            "Dir::State::Lists": self.state / "lists",
            "Dir::State::status": self.state / "status",
            "Dir::Etc::SourceList": self.state / "sources.list",
            "Dir::Etc::SourceParts": self.state / "empty",
        }
        options = [f"-o{key}={value}" for key, value in settings.items()]
        return run([tool, "-q", *options, *words], cwd=cwd)

    def names(self, prefix: str) -> list[str]:
        return sorted(self._apt("apt-cache", "pkgnames", prefix).split())

    def depends(self, package: str) -> list[str]:
        return re.findall(r"^ +Depends: (\S+)",
                          self._apt("apt-cache", "depends", package), re.M)

    def closure(self, packages: list[str]) -> list[str]:
        """The packages, with all that they depend on."""
        plan = self._apt("apt-get", "--simulate", "install", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.MULTILINE)

    def unpack(self, packages: list[str], into: Path) -> None:
        say(f"Downloading {packages[0]}" + (
            f" and {len(packages) - 1} more" if packages[1:] else ""))
        debs = into / ".debs"
        shutil.rmtree(debs, ignore_errors=True)
        debs.mkdir(parents=True)
        self._apt("apt-get", "download", *packages, cwd=debs)
        for deb in sorted(debs.iterdir()):
            run(["dpkg-deb", "--extract", deb, into])
        shutil.rmtree(debs)


@functools.cache
def archive(suite: str, arch: str = "arm64") -> Archive:
    return Archive(suite, arch)
