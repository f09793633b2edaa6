# SPDX-License-Identifier: GPL-2.0-only
"""The host: where things are kept, and how commands are run."""

import fcntl
import functools
import hashlib
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(
    os.environ.get("LVDS_TV_CACHE")
    or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    / "lvds-tv").resolve()
JOBS = f"-j{len(os.sched_getaffinity(0))}"

Command = Sequence[str | Path]

# An outer make's flags and variables must not leak into kernel builds.
for _name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES"):
    os.environ.pop(_name, None)


class RigError(Exception):
    """A failure whose message tells the user what to do."""


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


@functools.cache
def say_once(text: str) -> None:
    say(text)


def check_make_can_use(path: Path, fix: str) -> None:
    """The kernel's Makefiles pass paths to make and the shell without quoting."""
    if special := re.search(r"""[\s:;,#$%&|*?=<>()\[\]'"`\\]""", str(path)):
        character = "a space" if special[0] == " " else repr(special[0])
        raise RigError(f"The kernel's build system cannot use {path}, because that "
                       f"path has {character} in it. {fix}")


def digest(*parts: str | bytes) -> str:
    data = [p.encode() if isinstance(p, str) else p for p in parts]
    return hashlib.sha256(b"\0".join(data)).hexdigest()[:12]


def run(command: Command, cwd: Path | None = None,
        stdin: str = "") -> str:
    """Return all that a command prints; fail if it does."""
    done = subprocess.run(command, cwd=cwd, input=stdin, text=True,
                          errors="replace", stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)
    if done.returncode:
        raise RigError(f"{' '.join(map(str, command))} failed:\n"
                       f"{done.stdout[-12000:]}")
    return done.stdout


def run_with_progress(title: str, command: Command, log: Path) -> None:
    """Run a long build, with a sign of life every 15 seconds."""
    say(f"{title} (log: {log})")
    start = time.monotonic()
    with log.open("w") as out:
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL,
                                 stdout=out, stderr=subprocess.STDOUT)
        while child.poll() is None:
            try:
                child.wait(15)
            except subprocess.TimeoutExpired:
                say(f"  {title}: {time.monotonic() - start:.0f} s, "
                    f"{log.read_text().count('  CC ')} files compiled")
    if child.returncode:
        errors = [line for line in log.read_text().splitlines()
                  if not line.startswith("  ")]
        raise RigError("\n".join([f"{title} failed; see {log}.", *errors[:20]]))


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep other processes out of a cache folder."""
    check_make_can_use(CACHE, "Name another cache with LVDS_TV_CACHE=FOLDER.")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{folder}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def is_complete(folder: Path) -> bool:
    return (folder / ".complete").exists()


@contextmanager
def cached(folder: Path, resume: bool = False) -> Iterator[bool]:
    """Yield whether a cache folder has to be filled, and then mark it complete.

    What an interrupted run left in it is deleted, unless the caller can `resume`.
    """
    with locked(folder):
        stale = not is_complete(folder)
        if stale and not resume and folder.exists():
            shutil.rmtree(folder)
        folder.mkdir(exist_ok=True)
        yield stale
        if stale:
            (folder / ".complete").touch()
