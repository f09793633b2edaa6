# SPDX-License-Identifier: GPL-2.0-only
"""The rig works with what Debian's archive has on any day. No test uses the network."""

import shutil

import pytest

from rig import host
from rig.board import machine_choice
from rig.build import archive, kernel_packages, kernel_source, packaged_kernel
from rig.host import RigError
from rig.loader import build as u_boot

from .local_mirror import LocalMirror


@pytest.fixture
def next_run(monkeypatch):
    """Forgets what only this process knew, as a later command would."""
    def forget():
        monkeypatch.setattr(archive, "_opened", {})
        kernel_packages.newest_complete.cache_clear()
        host.say_once.cache_clear()

    forget()
    yield forget
    forget()


@pytest.fixture
def mirror(monkeypatch, tmp_path, next_run):
    """An empty mirror with the suites "old" and "new" wanted, and an empty cache."""
    for module in (archive, kernel_source, packaged_kernel, u_boot):
        monkeypatch.setattr(module, "CACHE", tmp_path / "cache")
    monkeypatch.setattr(archive, "TRUST", "trusted=yes")
    url = f"file:{tmp_path}/mirror"
    for name, value in {"DEBIAN_MIRROR": url, "DEBIAN_SECURITY_MIRROR": url,
                        "DEBIAN_SUITES": "old new", "KERNEL_LTS": "6.12",
                        "KERNEL_MAINLINE": "7.3/new-backports",
                        "KERNEL_SRC": ""}.items():
        monkeypatch.setenv(name, value)
    return LocalMirror(tmp_path / "mirror")


def fetched_versions():
    """Of the image and of the source that the demo gets."""
    return (packaged_kernel.fetch().image.read_text(),
            (packaged_kernel.excerpt() / "Makefile").read_text())


def source_version(pin):
    return (kernel_source.source(pin) / "Makefile").read_text()


def test_in_the_middle_of_a_kernel_update(mirror):
    """The meta-package names headers that are gone, and no image is signed yet."""
    mirror.add_kernel("old", "6.12.9")
    mirror.add_kernel("old", "6.12.121", without=["headers", "unsigned", "source"])
    mirror.add_kernel("old", "6.12.122", without=["signed"])
    mirror.add("old", "linux-headers-6.12-arm64", "6.12.121-1", arch="arm64",
               depends="linux-headers-6.12.121+deb12-arm64 (= 6.12.121-1)")
    mirror.publish()
    assert fetched_versions() == ("6.12.122", "6.12.122")


def test_incomplete_sets_are_passed_over_with_their_source(mirror):
    mirror.add_kernel("old", "6.12.1", without=["unsigned"])
    mirror.add_kernel("old", "6.12.2", without=["signed", "unsigned"])
    mirror.add_kernel("old", "6.12.3", without=["kbuild"])
    mirror.add_kernel("old", "6.12.4", without=["common"])
    mirror.publish()
    assert fetched_versions() == ("6.12.1", "6.12.1")


def test_the_first_suite_serves_and_its_source_is_downloaded_once(mirror, next_run,
                                                                  capsys):
    mirror.add_kernel("old", "6.12.1", without=["source"])
    mirror.add_source("old", "6.12.2")
    mirror.add_kernel("new", "6.12.3")
    mirror.publish()
    assert fetched_versions() == ("6.12.1", "6.12.2")
    assert source_version("KERNEL_LTS") == "6.12.2"
    assert capsys.readouterr().err.count("Downloading linux-source") == 1

    shutil.rmtree(mirror.folder)
    next_run()
    assert fetched_versions() == ("6.12.1", "6.12.2")
    assert source_version("KERNEL_LTS") == "6.12.2"


def test_a_suite_that_is_gone(mirror, monkeypatch, capsys):
    mirror.add_kernel("new", "6.12.3")
    mirror.publish()
    assert fetched_versions() == ("6.12.3", "6.12.3")
    assert source_version("KERNEL_LTS") == "6.12.3"
    assert archive.offering(["linux-source-6.12"]).suite == "new"
    assert capsys.readouterr().err.count("Cannot read Debian's old, so trying") == 1

    with pytest.raises(RigError, match="new has no dt-schema. Add a suite"):
        archive.offering(["dt-schema"])
    monkeypatch.setenv("KERNEL_LTS", "6.12/old")
    with pytest.raises(RigError, match="Cannot read Debian's old:(.|\n)*kernels.mk"):
        kernel_source.source("KERNEL_LTS")


def test_a_security_archive_that_is_gone(mirror, capsys):
    mirror.add_source("old", "6.12.1")
    mirror.publish()
    shutil.rmtree(mirror.folder / "dists/old-security")
    assert source_version("KERNEL_LTS") == "6.12.1"
    assert "old-security, so going on without it" in capsys.readouterr().err


def test_an_interrupted_download_leaves_nothing_behind(mirror, next_run):
    mirror.add_kernel("old", "6.12.1")
    mirror.publish()
    [kbuild] = mirror.folder.glob("pool/linux-kbuild*")
    kbuild.write_bytes(kbuild.read_bytes()[:100])
    with pytest.raises(RigError, match="Cannot download linux-kbuild(.|\n)*again"):
        packaged_kernel.fetch()
    assert list(packaged_kernel.CACHE.rglob("vmlinuz-6.12.1+*"))

    mirror.add_kernel("old", "6.12.2")
    mirror.publish()
    next_run()
    assert fetched_versions() == ("6.12.2", "6.12.2")
    assert not list(packaged_kernel.CACHE.rglob("vmlinuz-6.12.1+*"))


def test_without_a_usable_packaged_kernel_the_source_is_taken(mirror, capsys):
    mirror.add_kernel("old", "6.12.1", without=["kbuild"])
    mirror.publish()
    assert not machine_choice.is_packaged()
    assert machine_choice.tree() == kernel_source.source("KERNEL_LTS")
    [line] = [line for line in capsys.readouterr().err.splitlines()
              if "built from source" in line]
    assert "no complete set" in line


def test_another_version_than_the_default_is_built_from_source(mirror, monkeypatch):
    mirror.add_kernel("old", "6.12.1")
    mirror.add_kernel("old", "6.1.1")
    mirror.publish()
    assert machine_choice.is_packaged()
    monkeypatch.setenv("KERNEL_LTS", "6.1")
    assert machine_choice.tree() == kernel_source.source("KERNEL_LTS")


def test_a_mainline_kernel_that_is_gone(mirror, monkeypatch, capsys):
    for number in ("7.9.1", "7.10.1"):
        mirror.add_source("new-backports", number)
    mirror.publish()
    assert source_version("KERNEL_MAINLINE") == "7.10.1"
    assert ("linux-source-7.3 is not in new-backports, so taking the newest there, "
            "linux-source-7.10.") in capsys.readouterr().err

    monkeypatch.setenv("KERNEL_MAINLINE", "7.9/new-backports")
    assert source_version("KERNEL_MAINLINE") == "7.9.1"
    # No other kernel may stand in for one that is tested for its version.
    monkeypatch.setenv("KERNEL_LTS", "6.12/new-backports")
    with pytest.raises(RigError, match="6.12 is not in new-backports, which has"):
        kernel_source.source("KERNEL_LTS")


def test_u_boot_comes_from_the_first_suite_where_it_is_new_enough(mirror, next_run):
    mirror.add_u_boot("old", "2023.01")
    mirror.add_u_boot("new", "2024.10")
    mirror.publish()
    with pytest.raises(RigError, match="2023.01-1 and new has 2024.10-1. Add a newer"):
        u_boot.source()

    mirror.add_u_boot("new", "2025.01")
    mirror.publish()
    next_run()
    [tarball] = mirror.folder.glob("pool/u-boot_2025.01*")
    tarball.write_bytes(tarball.read_bytes()[:100])
    with pytest.raises(RigError, match="Cannot download u-boot(.|\n)*again"):
        u_boot.source()

    mirror.add_u_boot("new", "2025.04")
    mirror.publish()
    next_run()
    assert (u_boot.source() / "Makefile").read_text() == "2025.04"
    shutil.rmtree(mirror.folder)
    next_run()
    assert (u_boot.source() / "Makefile").read_text() == "2025.04"


@pytest.mark.parametrize("name, value, error", [
    ("KERNEL_LTS", "bookworm", "names no kernel: write VERSION or VERSION/SUITE"),
    ("DEBIAN_SUITES", "bookworm,trixie", "write names with spaces between")])
def test_a_setting_that_is_wrong(mirror, monkeypatch, name, value, error):
    monkeypatch.setenv(name, value)
    with pytest.raises(RigError, match=f"{name}={value} .*{error}"):
        machine_choice.tree()
