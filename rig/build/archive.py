# SPDX-License-Identifier: GPL-2.0-only
"""Download Debian packages of any suite and architecture; install none."""

import functools
import os
import re
import shutil
from pathlib import Path

from rig.host import CACHE, RigError, locked, run, say

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def _known_to_apt(label: str) -> str:
    rows = run(["apt-get", "indextargets", "--format", "$(LABEL)|$(REPO_URI)"])
    return next((row.split("|")[1] for row in rows.splitlines()
                 if row.startswith(f"{label}|")), "")


def _named(setting: str) -> str:
    url = os.environ.get(setting, "").strip()
    if url and not re.fullmatch(r"[a-z+]+:/\S+", url):
        raise RigError(f"{setting}={url} is not a URL: write it as in a sources.list.")
    return url


def mirror(security: bool) -> str:
    """The mirror that a setting names, or else the one that this machine's apt uses."""
    named = _named("DEBIAN_MIRROR")
    main = named or _known_to_apt("Debian")
    if not main:
        raise RigError("The rig's kernel and programs are Debian's, and apt knows no "
                       "Debian mirror here. Name one, as on Ubuntu: add "
                       "DEBIAN_MIRROR=URL to the make command, with the URL of the "
                       "mirror's folder that holds dists/.")
    if not security:
        return main
    return (_named("DEBIAN_SECURITY_MIRROR")
            or ("" if named else _known_to_apt("Debian-Security"))
            or f"{main.rstrip('/')}-security")


class Archive:
    """One suite, seen through an apt state of its own."""

    def __init__(self, suite: str, arch: str) -> None:
        self.arch = arch
        self.state = CACHE / "apt" / f"{suite}-{arch}"
        lines = [f"{mirror(False)} {suite}"]
        if "-" not in suite and suite not in ("sid", "experimental"):
            lines.append(f"{mirror(True)} {suite}-security")
        with locked(self.state):
            for name in ("lists/partial", "archives/partial", "empty"):
                (self.state / name).mkdir(parents=True, exist_ok=True)
            (self.state / "status").touch()
            (self.state / "sources.list").write_text("".join(
                f"deb [signed-by={KEYRING}] {line} main\n" for line in lines))
            try:
                self._apt("apt-get", "update", "--error-on=any")
            except RigError as error:
                said = "\n".join(re.findall(r"^[EW]: .*", str(error), re.M))
                raise RigError(
                    f"Cannot read Debian's {suite}:\n{said}\nCheck the network, or "
                    "name other mirrors with DEBIAN_MIRROR=URL and "
                    "DEBIAN_SECURITY_MIRROR=URL. A key that is missing comes with a "
                    "newer debian-archive-keyring.") from error

    def _apt(self, tool: str, *words: str, cwd: Path | None = None) -> str:
        settings = {
            "APT::Architecture": self.arch,
            "APT::Architectures": self.arch,
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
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


def host_architecture() -> str:
    return run(["dpkg", "--print-architecture"]).strip()
