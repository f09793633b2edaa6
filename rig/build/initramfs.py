# SPDX-License-Identifier: GPL-2.0-only
"""The guest's root: Debian's arm64 programs, our tools and the modules."""

import functools
import os
import re
import shutil
import tempfile
from pathlib import Path

from rig.build import settings
from rig.build.archive import offering
from rig.host import CACHE, ROOT, RigError, cached, digest, run

# For each layer: its packages, and the files that are wanted of them.
LAYERS = {
    "base": (["busybox-static", "kmod"], ["bin/busybox", "bin/kmod"]),
    "modetest": (["libdrm-tests"], ["usr/bin/modetest"]),
    "weston": (["weston"], [
        "usr/bin/weston", "usr/lib/*/weston/libexec_weston.so*",
        "usr/lib/*/libweston-*/drm-backend.so",
        "usr/lib/*/weston/desktop-shell.so",
        "usr/lib*/**/weston-desktop-shell", "usr/share/X11/xkb/**/*"]),
}
LIBRARY_FOLDERS = ["lib", "lib/*", "usr/lib/*", "usr/lib/*/weston"]
APPLETS = ("sh base64 cat dmesg echo find grep kill ls mkdir mkfifo mount "
           "poweroff reboot sed sleep sort uevent xargs").split()
CARD = ["scripts/card/kms.c", "scripts/card/pattern.c"]
TOOLS = {
    "lvds-tv-card": CARD + ["scripts/card/main.c"],
    "lvds-tv-report": CARD + sorted(
        str(path.relative_to(ROOT)) for path in ROOT.glob("scripts/report/*.c")),
    "client": CARD + ["rig/guest/client.c", "rig/guest/together.c"],
    "zones-from-picture": ["scripts/zones-from-picture.c"],
}


def pack(root: Path) -> bytes:
    """A cpio archive. The kernel unpacks several that follow each other."""
    names = sorted(str(path.relative_to(root)) for path in root.rglob("*"))
    with tempfile.NamedTemporaryFile() as file:
        run(["cpio", "--quiet", "-o", "-H", "newc", "-O", file.name],
            cwd=root, stdin="\n".join(names))
        return Path(file.name).read_bytes()


def _copy_with_libraries(packages: Path, file: Path, root: Path) -> None:
    copy = root / file.relative_to(packages)
    if copy.exists() or not file.is_file():
        return
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(file, copy)
    if copy.read_bytes()[:4] != b"\x7fELF":
        return
    for name in re.findall(r"NEEDED.*\[(.*)\]", run(["readelf", "-d", copy])):
        found = [library for place in LIBRARY_FOLDERS
                 for library in packages.glob(f"{place}/{name}")]
        if found:
            _copy_with_libraries(packages, found[0], root)


def _unpack(packages: list[str], folder: Path) -> None:
    archive = offering(packages)
    archive.unpack(archive.closure(packages), folder)
    # Debian 13 has moved these into /usr. The guest has them where Debian 12 does.
    for name in ("bin", "lib"):
        if not (folder / name).exists():
            (folder / name).symlink_to(f"usr/{name}")


def layer(name: str) -> Path:
    packages, wanted = LAYERS[name]
    key = digest(*settings.suites(), *wanted, *APPLETS)
    folder = CACHE / "guest" / f"{name}-{key}"
    with cached(folder) as stale:
        if stale:
            with tempfile.TemporaryDirectory(dir=folder) as scratch:
                unpacked, root = Path(scratch, "all"), Path(scratch, "root")
                _unpack(packages, unpacked)
                for pattern in wanted:
                    for file in unpacked.glob(pattern):
                        _copy_with_libraries(unpacked, file, root)
                if name == "base":
                    _furnish(root)
                (folder / "cpio").write_bytes(pack(root))
    return folder / "cpio"


def _furnish(root: Path) -> None:
    for name in ("dev", "proc", "sbin", "sys", "tmp"):
        (root / name).mkdir()
    for applet in APPLETS:
        os.symlink("busybox", root / "bin" / applet)
    for name in ("modprobe", "rmmod"):
        os.symlink("../bin/kmod", root / "sbin" / name)


@functools.cache
def tool(name: str, compiler: str = "aarch64-linux-gnu-gcc") -> Path:
    sources = [ROOT / path for path in TOOLS[name]]
    key = digest(compiler, *(path.read_bytes() for path in
                             sources + sorted(ROOT.glob("scripts/*/*.h"))))
    folder = CACHE / "tools" / f"{name}-{key}"
    with cached(folder) as stale:
        if stale:
            run([compiler, "-O2", "-flto", "-Wall", "-Wextra", "-Werror",
                 "-static", "-s", "-o", folder / name, *sources])
    return folder / name


def own_layer(release: str, modules: list[Path]) -> bytes:
    """Our init and tools, and the given modules with their index."""
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        folder = root / "lib/modules" / release
        for place, files in [(folder, modules),
                             (root / "bin", [tool(name) for name in TOOLS]),
                             (root, [ROOT / "rig/guest/init"])]:
            place.mkdir(parents=True, exist_ok=True)
            for file in files:
                shutil.copy(file, place)
        depmod = shutil.which("depmod", path="/usr/sbin:/sbin:/usr/bin")
        if not depmod:
            raise RigError("depmod is missing: install kmod.")
        run([depmod, "-b", root, release])
        return pack(root)
