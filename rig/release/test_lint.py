# SPDX-License-Identifier: GPL-2.0-only
"""Each linter passes the tree, and fails a file that it should."""

import re
import subprocess
import sys

import pytest

from rig.build import kernel, modules
from rig.host import CACHE, ROOT, run

PYTHON = [sys.executable, "-m"]


def files(pattern, first_line="^$^"):
    names = run(["git", "ls-files"], cwd=ROOT).splitlines()
    return [name for name in names if re.search(pattern, name) or re.match(
        first_line.encode(), (ROOT / name).read_bytes()[:40])]


def checkpatch():
    tree = kernel.source("KERNEL_MAINLINE")
    # The rig has to tell kernels apart. The series is checked in the tree.
    return [tree / "scripts/checkpatch.pl", "--strict", "--terse", "--no-summary",
            "--show-types", "--no-tree", "--ignore", "LINUX_VERSION_CODE", "-f"]


LINTERS = {
    "checkpatch": (checkpatch, lambda: files(r"\.(c|h|dtsi|dtso)$"),
                   "bad.c", "int  f(){return(0);}\n"),
    "flake8": (lambda: PYTHON + ["flake8"], lambda: files(r"\.py$", "#!.*python"),
               "bad.py", "import os\n"),
    "mypy": (lambda: PYTHON + ["mypy", "--strict", "--explicit-package-bases",
                               "--scripts-are-modules",
                               f"--cache-dir={CACHE / 'mypy'}"],
             lambda: files(r"^(rig/(?!conftest|tests/|release/test_)|scripts/).*\.py$"
                           r"|scripts/make-"),
             "bad.py", "def f(x): return x\n"),
    "shellcheck": (lambda: ["shellcheck"], lambda: files(r"\.sh$", "#!/bin/sh"),
                   "bad.sh", "#!/bin/sh\nrm $1\n"),
    "yamllint": (lambda: ["yamllint", "--strict", "-c", kernel.source(
        "KERNEL_MAINLINE") / "Documentation/devicetree/bindings/.yamllint"],
        lambda: files(r"\.yaml$"), "bad.yaml", "a:  1\na: 2\n"),
}


@pytest.mark.parametrize("name", LINTERS)
def test_linter(name, tmp_path):
    command, sources, bad_name, bad_text = LINTERS[name]
    assert sources()
    run(command() + sources(), cwd=ROOT)
    (tmp_path / bad_name).write_text(bad_text)
    assert subprocess.run(command() + [bad_name], cwd=tmp_path,
                          capture_output=True).returncode == 1


def test_sparse(tmp_path):
    def findings(folder):
        output = modules.compile_in(plain, folder, "C=2")
        return re.findall(rf"^{folder}/.*(?:warning|error): .*", output, re.M)

    plain = kernel.plain()
    assert findings(modules.build(plain)) == []
    (tmp_path / "Kbuild").write_text("obj-m := bad.o\n")
    (tmp_path / "bad.c").write_text(
        '#include <linux/module.h>\nint *bad = 0;\nMODULE_LICENSE("GPL");\n')
    assert findings(tmp_path)


def test_the_manual_builds_without_warnings(tmp_path):
    assert run(PYTHON + ["sphinx", "-q", "-W", ROOT / "Documentation",
                         tmp_path]) == ""
    assert (tmp_path / "index.html").exists()
