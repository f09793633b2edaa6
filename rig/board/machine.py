# SPDX-License-Identifier: GPL-2.0-only
"""Boot a board in QEMU, run a script on it, and keep what happened."""

import base64
import functools
import io
import os
import re
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from PIL import Image

from rig.board import pipeline
from rig.board.pipeline import Pipeline
from rig.build import initramfs, modules, source_drivers
from rig.build.kernel import Kernel
from rig.host import RigError
from rig.model import picture
from rig.model.signals import Model, Record
from rig.sources import Source

QEMU = ("qemu-system-aarch64 -M virt,gic-version=2 -cpu cortex-a53 -nic none "
        "-rtc clock=vm -display none -monitor none -serial file:console "
        "-semihosting").split()
# Guest time is counted in instructions, one a nanosecond, and idle time is
# skipped. So the host's speed and load do not change what is measured.
COUNTED = ["-icount", "shift=0,sleep=off"]
# Two CPUs that really run side by side, in the host's time.
RACING = ["-smp", "2", "-accel", "tcg,thread=multi"]
COMPLAINT = re.compile(
    r".*(WARNING:|BUG:|Oops|Call trace:|UBSAN:|Kernel panic|INFO: |"
    r"possible \w+ locking|kmemleak: \d+ new).*")
# In the host's time, a busy host can make a frame late. Any other call trace still
# has a complaint above it.
LATE_FRAME = re.compile(r"WARNING:.*drm_atomic_helper_wait_for_vblanks|Call trace:")


@functools.cache
def card(size: tuple[int, int]) -> picture.Picture:
    """The test card, as the users' tool writes it on the host."""
    ppm = subprocess.check_output(
        [initramfs.tool("lvds-tv-card", "gcc"), "-p", "%dx%d" % size])
    return picture.from_image(Image.open(io.BytesIO(ppm)))


def read_wires(path: Path) -> list[Record]:
    text = path.read_text(errors="replace") if path.exists() else ""
    return [Record(int(time), name, words)
            for time, name, *words in map(str.split, text.splitlines())]


class Start:
    """How a machine gets to Linux: QEMU loads it. rig/loader/ has another way."""

    def prepare(self, folder: Path, pipelines: Sequence[Pipeline], kernel: Path,
                cmdline: str, cpus: int) -> list[str]:
        """Writes what the boot needs besides "initrd", and returns QEMU's options."""
        tree = pipeline.compile_tree(list(pipelines), folder, cpus)
        return ["-no-reboot", "-kernel", str(kernel), "-initrd", "initrd",
                "-dtb", tree.name, "-append", cmdline]

    def wires(self, folder: Path) -> list[Record]:
        return read_wires(folder / "wires")


class Run:
    """What a boot left behind. run["a"] is the model of pipeline "a"."""

    def __init__(self, folder: Path, pipelines: Sequence[Pipeline],
                 racing: bool = False, start: Start = Start()) -> None:
        self.folder = folder
        self.console = self._read("console")
        self.output = self._read("output")
        parts = re.split(r"^=== (.*)\n", self.output, flags=re.M)
        self.sections = dict(zip(parts[1::2], parts[2::2]))
        self.log = start.wires(folder)
        console = LATE_FRAME.sub("", self.console) if racing else self.console
        if complaint := COMPLAINT.search(console):
            raise RigError(f"The kernel complained; see {folder}.\n"
                           + console[complaint.start():][:3500])
        if "end" not in self.sections:
            raise RigError(
                f"The guest did not finish; see {folder}.\n"
                f"{self.console[-600:]}\n{self.output[-1500:]}")
        self.models = {p.name: Model(p, self.log, folder) for p in pipelines}

    def _read(self, name: str) -> str:
        path = self.folder / name
        return path.read_text(errors="replace") if path.exists() else ""

    def __getitem__(self, name: str) -> Model:
        return self.models[name]

    def marks(self, name: str) -> list[int]:
        return [record.time for record in self.log
                if record.name == "mark" and record.words == [name]]

    def messages(self, device: str) -> list[str]:
        """What the kernel logged about a device."""
        return re.findall(rf"^\[[ \d.]+\] \S+ (?:\S+[.:])?{device}: (.*)",
                          self.console, re.M)

    def save_coverage(self, into: Path) -> None:
        """Each boot gets a folder, laid out as gcov expects."""
        into.mkdir(parents=True, exist_ok=True)
        folder = Path(tempfile.mkdtemp(dir=into))
        for name, text in self.sections.items():
            if name.startswith("gcov /"):
                path = folder / name.removeprefix("gcov /")
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(base64.b64decode(text))


class Machine:
    """A kernel and its modules, ready to boot any board."""

    def __init__(self, image: Path, release: str, files: list[Path]) -> None:
        self.image = image
        self.root = (initramfs.layer("base").read_bytes()
                     + initramfs.own_layer(release, files))

    @classmethod
    def of(cls, kernel: Kernel, replacements: Sequence[Path] = ()) -> "Machine":
        ours = modules.for_rig(kernel)
        order = (kernel.build / "modules.order").read_text().split()
        files = [(kernel.build / name).with_suffix(".ko") for name in order]
        return cls(kernel.image, kernel.release,
                   [*files, *ours.rglob("*.ko"), *replacements])

    @classmethod
    def with_source(cls, kernel: Kernel, source: Source,
                    patches: tuple[Path, ...] = ()) -> "Machine":
        return cls.of(kernel, source_drivers.build(kernel, source, patches))

    def boot(self, folder: Path, pipelines: Sequence[Pipeline], script: str,
             cmdline: str = "", fbcon: bool = False,
             layers: Sequence[str] = (), timeout: int = 300,
             racing: bool = False, start: Start = Start()) -> Run:
        """Run a script; rig/guest/init has the functions that it can use."""
        (folder / "root").mkdir(parents=True, exist_ok=True)
        (folder / "root/test").write_text(script)
        for name in ("console", "output", "wires"):
            (folder / name).unlink(missing_ok=True)
        (folder / "initrd").write_bytes(b"".join(
            [self.root, initramfs.pack(folder / "root")]
            + [initramfs.layer(name).read_bytes() for name in layers]))
        cmdline = (
            f"console=ttyAMA0 mem={pipeline.RAM_MIB - 1}M cma=160M "
            "swiotlb=noforce panic=-1 oops=panic hung_task_panic=1 loglevel=7 "
            "vt.global_cursor_default=0 "
            f"drm_kms_helper.fbdev_emulation={fbcon:d} {cmdline}")
        command = QEMU + (RACING if racing else COUNTED) + [
            "-m", str(pipeline.RAM_MIB),
            *start.prepare(folder, pipelines, self.image, cmdline, 1 + racing)]
        try:
            subprocess.run(command, cwd=folder, timeout=timeout, check=True,
                           stdin=subprocess.DEVNULL)
        except subprocess.SubprocessError as error:
            raise RigError(f"QEMU failed; see {folder}.\n{error}") from error
        finally:
            (folder / "initrd").unlink()
        run = Run(folder, pipelines, racing, start)
        if coverage := os.environ.get("LVDS_TV_COVERAGE"):
            run.save_coverage(Path(coverage))
        return run
