# SPDX-License-Identifier: GPL-2.0-only
"""Hosts whose apt knows no Debian mirror, or only one of the two."""

import pytest

from rig.build import archive
from rig.host import RigError


@pytest.fixture
def host(monkeypatch):
    def with_mirrors(**known):
        monkeypatch.setattr(archive, "_known_to_apt",
                            lambda label: known.get(label, ""))

    for name in ("DEBIAN_MIRROR", "DEBIAN_SECURITY_MIRROR"):
        monkeypatch.delenv(name, raising=False)
    return with_mirrors


def test_the_error_names_the_setting(host, monkeypatch):
    host(Ubuntu="file:/ubuntu/")
    with pytest.raises(RigError, match="no Debian mirror.*DEBIAN_MIRROR=URL"):
        archive.mirror(False)
    monkeypatch.setenv("DEBIAN_MIRROR", "debian")
    with pytest.raises(RigError, match="DEBIAN_MIRROR=debian is not a URL"):
        archive.mirror(False)


def test_the_security_mirror_is_beside_the_other_unless_named(host, monkeypatch):
    host(Debian="file:/a/debian/")
    assert archive.mirror(True) == "file:/a/debian-security"
    monkeypatch.setenv("DEBIAN_MIRROR", "file:/b/debian")
    assert [archive.mirror(False), archive.mirror(True)] \
        == ["file:/b/debian", "file:/b/debian-security"]
    monkeypatch.setenv("DEBIAN_SECURITY_MIRROR", "file:/c")
    assert archive.mirror(True) == "file:/c"


def test_a_mirror_that_cannot_be_read_is_named(host, monkeypatch, tmp_path):
    monkeypatch.setattr(archive, "CACHE", tmp_path)
    monkeypatch.setenv("DEBIAN_MIRROR", f"file:{tmp_path}/empty")
    with pytest.raises(RigError, match="empty(.|\n)*DEBIAN_SECURITY_MIRROR=URL"):
        archive.Archive("bookworm", "arm64")
