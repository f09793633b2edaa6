# SPDX-License-Identifier: GPL-2.0-only
"""Download Debian packages of any suite and architecture; install none."""

import functools
import os
import re
import subprocess
import tempfile
import threading
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from rig.build import settings
from rig.host import CACHE, RigError, locked, run, say, say_once

# How apt is told to check an archive's signature.
TRUST = "signed-by=/usr/share/keyrings/debian-archive-keyring.gpg"
# The host's apt settings apply, for its proxy. Its hooks are for its own lists only.
NO_HOOKS = "".join(f"#clear APT::Update::{hook};\n" for hook in (
    "Pre-Invoke", "Post-Invoke", "Post-Invoke-Success"))
EXAMPLE_MIRROR = "http://mirror.example.org/debian"
# In the place of an architecture, this stands for a suite's source packages.
SOURCE = "source"


class Unreadable(RigError):
    """A suite is gone from the mirror, or the mirror cannot be reached."""


class NotOffered(RigError):
    """The suites that can be read do not have what is needed."""


@dataclass(frozen=True)
class Package:
    name: str
    version: str
    # The names in its Depends field.
    depends: tuple[str, ...] = ()

    def __str__(self) -> str:
        """As apt-get is asked for exactly this version."""
        return f"{self.name}={self.version}"


def newest_first(packages: Iterable[Package]) -> list[Package]:
    def compare(one: Package, other: Package) -> int:
        newer = subprocess.run(
            ["dpkg", "--compare-versions", one.version, "gt", other.version])
        return -1 if newer.returncode == 0 else 1

    return sorted(packages, key=functools.cmp_to_key(compare))


def _parse(record: str) -> Package:
    fields = dict(re.findall(r"^([\w-]+): (.*)", record, re.M))
    depends = re.findall(r"(?:^|[,|] )([^\s,:]+)", fields.get("Depends", ""))
    return Package(fields["Package"], fields["Version"], tuple(depends))


def _parse_all(records: str) -> list[Package]:
    return newest_first(_parse(record) for record in records.split("\n\n")
                        if re.search("^Package: ", record, re.M))


def _complaints(error: RigError) -> str:
    """apt's errors and warnings, without its lines of progress."""
    return "\n".join(re.findall(r"^[EW]: .*", str(error), re.M))


def _known_to_apt(label: str) -> str:
    rows = run(["apt-get", "indextargets", "--format", "$(LABEL)|$(REPO_URI)"])
    return next((row.split("|")[1] for row in rows.splitlines()
                 if row.startswith(f"{label}|")), "")


def _named(setting: str) -> str:
    url = os.environ.get(setting, "").strip()
    if url and not re.fullmatch(r"[a-z+]+:/\S+", url):
        raise RigError(f"{setting}={url} is not a URL: write it as in a sources.list, "
                       f"such as {EXAMPLE_MIRROR}.")
    return url


def mirror(security: bool) -> str:
    """The mirror that a setting names, or else the one that this machine's apt uses."""
    named = _named("DEBIAN_MIRROR")
    main = named or _known_to_apt("Debian")
    if not main:
        raise RigError("The rig's kernel and programs are Debian's, and apt knows no "
                       "Debian mirror here. Name one, as on Ubuntu: add "
                       "DEBIAN_MIRROR=URL to the make command, with the URL of the "
                       f"mirror's folder that holds dists/, such as {EXAMPLE_MIRROR}.")
    if not security:
        return main
    return (_named("DEBIAN_SECURITY_MIRROR")
            or ("" if named else _known_to_apt("Debian-Security"))
            or f"{main.rstrip('/')}-security")


class Archive:
    """One suite, seen through an apt state of its own."""

    def __init__(self, suite: str, arch: str) -> None:
        self.suite, self.arch = suite, arch
        self.state = CACHE / "apt" / f"{suite}-{arch}"
        main = f"{mirror(False)} {suite}"
        if "-" in suite or suite in ("sid", "experimental"):
            self._read_lists(main)
            return
        security = f"{mirror(True)} {suite}-security"
        try:
            self._read_lists(main, security)
        except Unreadable:
            # An old suite loses its security archive before it goes itself.
            self._read_lists(main)
            say_once(f"Cannot read {security}, so going on without it. "
                     "DEBIAN_SECURITY_MIRROR=URL names another mirror.")

    def _read_lists(self, *sources: str) -> None:
        with locked(self.state):
            for name in ("lists/partial", "archives/partial", "empty"):
                (self.state / name).mkdir(parents=True, exist_ok=True)
            (self.state / "status").touch()
            (self.state / "no-hooks.conf").write_text(NO_HOOKS)
            kind = "deb-src" if self.arch == SOURCE else "deb"
            (self.state / "sources.list").write_text("".join(
                f"{kind} [{TRUST}] {source} main\n" for source in sources))
            try:
                self._apt("apt-get", "update", "--error-on=any",
                          f"--config-file={self.state}/no-hooks.conf")
            except RigError as error:
                raise Unreadable(
                    f"Cannot read Debian's {self.suite}:\n{_complaints(error)}\n"
                    "Check the network, or name other mirrors with DEBIAN_MIRROR=URL "
                    "and DEBIAN_SECURITY_MIRROR=URL. If the suite is gone, name "
                    "another in rig/kernels.mk. A key that is missing comes with a "
                    "newer debian-archive-keyring.") from error

    def _apt(self, tool: str, *words: str, cwd: Path | None = None) -> str:
        configuration = {
            "APT::Architecture": self.arch,
            "APT::Architectures": self.arch,
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Debug::NoLocking": "true",
            "Dir::Cache": self.state,
            # Containers switch this index off, and each call then takes a second.
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::State::Lists": self.state / "lists",
            "Dir::State::status": self.state / "status",
            "Dir::Etc::SourceList": self.state / "sources.list",
            "Dir::Etc::SourceParts": self.state / "empty",
        }
        options = [f"-o{key}={value}" for key, value in configuration.items()]
        # What apt prints is parsed, so it must not be translated.
        return run(["env", "LC_ALL=C", tool, "-q", *options, *words], cwd=cwd)

    @functools.cached_property
    def names(self) -> set[str]:
        return set(self._apt("apt-cache", "pkgnames").split())

    def find(self, pattern: str) -> list[Package]:
        """Every version of each package whose whole name matches, newest first."""
        names = sorted(name for name in self.names if re.fullmatch(pattern, name))
        if not names:
            return []
        return _parse_all(self._apt("apt-cache", "show", *names))

    def find_source(self, name: str) -> list[Package]:
        """Every version of a source package, newest first."""
        return _parse_all(self._apt("apt-cache", "showsrc", "--only-source", name))

    def closure(self, packages: list[str]) -> list[str]:
        """The packages, with all that they depend on."""
        plan = self._apt("apt-get", "--simulate", "install", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.MULTILINE)

    def unpack(self, packages: list[str], into: Path) -> None:
        """Each of `packages` is a name, or NAME=VERSION."""
        title = packages[0].partition("=")[0]
        if len(packages) > 1:
            title += f" and {len(packages) - 1} more"
        say(f"Downloading {title} from {self.suite}")
        into.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=into) as debs:
            self._download(title, ["download", *packages], Path(debs))
            for deb in sorted(Path(debs).iterdir()):
                run(["dpkg-deb", "--extract", deb, into])

    def unpack_source(self, package: Package, into: Path) -> None:
        """Unpacks the authors' own tarball, without Debian's patches."""
        say(f"Downloading the source of {package.name} from {self.suite}")
        with tempfile.TemporaryDirectory(dir=into) as files:
            # Only the tarballs, since a mirror may lack the .dsc file.
            self._download(package.name, ["source", "--download-only", "--tar-only",
                                          "--only-source", str(package)], Path(files))
            [tarball] = [file for file in Path(files).glob("*.orig.tar.*")
                         if file.suffix != ".asc"]
            run(["tar", "-xf", tarball, "--strip-components=1"], cwd=into)

    def _download(self, title: str, words: list[str], into: Path) -> None:
        try:
            self._apt("apt-get", *words, cwd=into)
        except RigError as error:
            raise RigError(f"Cannot download {title}:\n{_complaints(error)}\n"
                           "Check the network and the free space, and run the "
                           "command again.") from error


_opened: dict[tuple[str, str], Archive] = {}
_opening = threading.Lock()


def archive(suite: str, arch: str = "arm64") -> Archive:
    """Reads a suite's lists once, however many threads ask for it."""
    with _opening:
        if (suite, arch) not in _opened:
            _opened[suite, arch] = Archive(suite, arch)
        return _opened[suite, arch]


def readable(suites: list[str], arch: str = "arm64") -> Iterator[Archive]:
    """Each of the suites that can be read. It is an error if none can."""
    errors = []
    for suite in suites:
        try:
            yield archive(suite, arch)
        except Unreadable as error:
            errors.append(error)
            if suite != suites[-1]:
                say_once(f"Cannot read Debian's {suite}, so trying the next suite.")
    if len(errors) == len(suites):
        raise errors[0]


def offering(packages: list[str], arch: str = "arm64") -> Archive:
    """The first of DEBIAN_SUITES that has all of the packages."""
    lacks = []
    for candidate in readable(settings.suites(), arch):
        missing = [name for name in packages if name not in candidate.names]
        if not missing:
            return candidate
        lacks.append(f"{candidate.suite} has no {', '.join(missing)}")
    raise NotOffered(f"Debian's {' and '.join(lacks)}. Add a suite that does to "
                     "DEBIAN_SUITES, on the make command line or in rig/kernels.mk.")


def host_architecture() -> str:
    return run(["dpkg", "--print-architecture"]).strip()
