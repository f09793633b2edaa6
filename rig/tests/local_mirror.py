# SPDX-License-Identifier: GPL-2.0-only
"""A Debian mirror in a folder, with tiny stand-ins for the kernel's packages."""

import hashlib
import io
import shutil
import tarfile
import tempfile
from pathlib import Path

from rig.build.archive import SOURCE, host_architecture
from rig.build.packaged_kernel import EXCERPT
from rig.host import run

HOST = host_architecture()


def source_tarball(name, version):
    """Each file holds the version, so that a test can tell which one it got."""
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:xz", preset=0) as tar:
        for path in EXCERPT:
            entry = tarfile.TarInfo(f"{name}/{path}")
            entry.size = len(version)
            tar.addfile(entry, io.BytesIO(version.encode()))
    return data.getvalue()


class LocalMirror:
    def __init__(self, folder):
        self.folder = folder
        (folder / "pool").mkdir(parents=True)
        # For each suite, the record of each of its files in the pool.
        self.suites = {}

    def add(self, suite, name, version, files=None, arch="all", depends=""):
        control = (f"Package: {name}\nVersion: {version}\nArchitecture: {arch}\n"
                   "Maintainer: Test <test@example.org>\nDescription: test\n")
        if depends:
            control += f"Depends: {depends}\n"
        deb = self.folder / f"pool/{name}_{version}_{suite}.deb"
        with tempfile.TemporaryDirectory() as root:
            for path, data in {"DEBIAN/control": control.encode(),
                               **(files or {})}.items():
                Path(root, path).parent.mkdir(parents=True, exist_ok=True)
                Path(root, path).write_bytes(data)
            run(["dpkg-deb", "--nocheck", "-Znone", "--build", root, deb])
        self.suites.setdefault(suite, {})[deb] = (
            f"{control}Filename: pool/{deb.name}\nSize: {deb.stat().st_size}\n"
            f"SHA256: {hashlib.sha256(deb.read_bytes()).hexdigest()}\n\n")

    def add_source(self, suite, number):
        name = "linux-source-" + number.rpartition(".")[0]
        self.add(suite, name, f"{number}-1",
                 {f"usr/src/{name}.tar.xz": source_tarball(name, number)})

    def add_kernel(self, suite, number, without=()):
        """All packages of a version such as 6.12.9, but those named in `without`."""
        version, abi = f"{number}-1", f"{number}+deb12"
        release = f"{abi}-arm64"
        headers = f"usr/src/linux-headers-{release}"
        image = {f"boot/vmlinuz-{release}": number.encode()}
        packages = {
            "signed": (f"linux-image-{release}", image, "arm64", ""),
            "unsigned": (f"linux-image-{release}-unsigned", image, "arm64", ""),
            "common": (f"linux-headers-{abi}-common", {}, "all", ""),
            "kbuild": (f"linux-kbuild-{abi}", {}, HOST, ""),
            "headers": (f"linux-headers-{release}", {
                f"{headers}/Makefile": b"include /usr/src/common/Makefile\n",
                f"{headers}/.kernelvariables": b"CC = gcc-14\n",
                f"{headers}/include/config/auto.conf": b"",
                f"{headers}/include/generated/autoconf.h": b"",
            }, "arm64", f"linux-headers-{abi}-common (= {version}), "
                f"linux-image-{release} (= {version}) | "
                f"linux-image-{release}-unsigned (= {version}), linux-kbuild-{abi}"),
        }
        for part, (name, files, arch, depends) in packages.items():
            if part not in without:
                self.add(suite, name, version, files, arch, depends)
        if "source" not in without:
            self.add_source(suite, number)
        self.add(suite, "libc6", "2.36-1", arch=HOST)

    def add_u_boot(self, suite, number):
        """A source package, of which the mirror has the tarball and not the .dsc."""
        tarball = self.folder / f"pool/u-boot_{number}.orig.tar.xz"
        tarball.write_bytes(source_tarball("u-boot", number))
        data = tarball.read_bytes()
        self.suites.setdefault(suite, {})[tarball] = (
            f"Package: u-boot\nBinary: u-boot\nVersion: {number}-1\n"
            "Architecture: source\nDirectory: pool\nChecksums-Sha256:\n"
            f" {'0' * 64} 1 u-boot_{number}-1.dsc\n"
            f" {hashlib.sha256(data).hexdigest()} {len(data)} {tarball.name}\n\n")

    def publish(self):
        """Writes the lists of each suite, and an empty security archive beside it."""
        shutil.rmtree(self.folder / "dists", ignore_errors=True)
        for suite, records in self.suites.items():
            self._write_lists(suite, list(records.values()))
            self._write_lists(f"{suite}-security", [])

    def _write_lists(self, suite, records):
        folder = self.folder / "dists" / suite
        release = f"Suite: {suite}\nDate: Thu, 01 Jan 2015 00:00:00 UTC\nSHA256:\n"
        for arch in sorted({"arm64", HOST, SOURCE}):
            data = "".join(record for record in records
                           if f"Architecture: {arch}\n" in record
                           or arch != SOURCE and "Architecture: all\n" in record
                           ).encode()
            path = ("main/source/Sources" if arch == SOURCE
                    else f"main/binary-{arch}/Packages")
            (folder / path).parent.mkdir(parents=True)
            (folder / path).write_bytes(data)
            release += f" {hashlib.sha256(data).hexdigest()} {len(data)} {path}\n"
        (folder / "Release").write_text(release)
