# SPDX-License-Identifier: GPL-2.0-only
"""Make Debian's kernel headers work in the cache, on a host of another release."""

import re
from pathlib import Path

# The programs that a module's build runs, in the headers' folder.
PROGRAMS = ["scripts/basic/fixdep", "scripts/genksyms/genksyms", "scripts/mod/modpost*"]
# What Kconfig found in Debian 13's gcc 14, and Debian 12's gcc 12 lacks. They choose
# how code is compiled, and change no structure that the kernel shares with a module.
NEWER_GCC_OPTIONS = ["CC_HAS_MIN_FUNCTION_ALIGNMENT", "CC_OPT_INLINE_MEMSET",
                     "CC_HAS_ASM_GOTO_OUTPUT", "CC_HAS_ASM_GOTO_TIED_OUTPUT"]


def adapt(headers: Path, root: Path, libc: Path) -> None:
    """`root` is where the packages are unpacked, and `libc` their suite's libc6."""
    _replace(headers / "Makefile", " /usr/src/", f" {root}/usr/src/")
    _replace(headers / ".kernelvariables", r"gcc-\d+", "gcc")
    for name in ("include/config/auto.conf", "include/generated/autoconf.h"):
        for option in NEWER_GCC_OPTIONS:
            _replace(headers / name, rf".*\bCONFIG_{option}\b.*\n", "")
    for pattern in PROGRAMS:
        for program in list(headers.glob(pattern)):
            if program.read_bytes().startswith(b"\x7fELF"):
                _run_with_libc(program, libc)


def _replace(file: Path, pattern: str, new: str) -> None:
    file.write_text(re.sub(pattern, new, file.read_text()))


def _run_with_libc(program: Path, libc: Path) -> None:
    """Puts a script in the program's place, as the host's C library may be too old."""
    loader = next(libc.glob("**/*-linux-gnu*/ld-linux*.so.*"))
    binary = program.rename(f"{program}.bin")
    # Debian's modpost finds the variant for the target by its own name.
    program.write_text(f'#!/bin/sh\nexec {loader} --library-path {loader.parent} '
                       f'--argv0 "$0" {binary} "$@"\n')
    program.chmod(0o755)
