# SPDX-License-Identifier: GPL-2.0-only
"""lvds-tv-check on input of any size, and the Python tools without Unix."""

import resource
import subprocess
import sys

import pytest

from rig.host import ROOT
from scripts.lvds_tv import lines

from .common import SAMPLES, tool

TRACE = (SAMPLES / "trace-2.txt").read_text()
OTHER_EVENT = ("  <idle>-0  [000] d..2.  12.345678: sched_switch: prev_comm=swapper/0 "
               "prev_pid=0 ==> next_comm=kworker/0:1 next_pid=11\n")
MEMORY = 100 << 20


def check_in_little_memory(path):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))

    return subprocess.run([sys.executable, ROOT / "scripts/lvds-tv-check", path],
                          capture_output=True, text=True, preexec_fn=limit)


def test_a_trace_among_100_mb_of_other_events(tmp_path):
    path, own = tmp_path / "trace.txt", TRACE.splitlines(True)
    with path.open("w") as file:
        for line in own:
            file.write(line + OTHER_EVENT * (10**8 // len(OTHER_EVENT) // len(own)))
    result = check_in_little_memory(path)
    path.unlink()
    assert result.returncode == 0, result.stderr
    assert result.stdout == tool("lvds-tv-check", SAMPLES / "trace-2.txt").stdout


TOO_MUCH = {
    "a file of 1 GB": (lambda file: file.truncate(10**9), "larger than 256 MiB; keep"),
    "no line's end": (lambda file: file.write("x" * 2**21), "longer than 1 MiB"),
    "empty lines": (lambda file: file.write("\n" * 2**22), "than 4,000,000 lines"),
    "events": (lambda file: file.write(200_001 * "lvds_tv_edge: dev=a\n"),
               "more than 200,000 events"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_too_much_is_refused(case, tmp_path):
    fill, message = TOO_MUCH[case]
    with (tmp_path / "input").open("w") as file:
        fill(file)
    result = check_in_little_memory(tmp_path / "input")
    assert result.returncode == 2 and message in result.stderr, result.stderr


def test_endless_input_is_refused():
    result = check_in_little_memory("/dev/zero")
    assert result.returncode == 2 and "larger than 256 MiB" in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_a_chunk_may_end_anywhere(encoding, monkeypatch, tmp_path):
    text = "caf\xe9\r\r\n\r\n\x1b[0mtwo  words\rlast"
    (tmp_path / "log").write_bytes(text.encode(encoding))
    for size in range(4, 40):
        monkeypatch.setattr(lines, "CHUNK", size)
        with open(tmp_path / "log", "rb") as file:
            assert list(lines.of_file(file)) \
                == [(1, "caf\xe9"), (3, "two words"), (4, "last")]


@pytest.mark.parametrize("name, arguments", [
    ("lvds-tv-check", [SAMPLES / "report-1.txt"]),
    ("lvds-tv-timing", ["LTA230AN03-W", "--clock", "74.25MHz"]),
])
def test_the_tools_need_no_sigpipe_and_no_resource_module(name, arguments):
    as_on_windows = f"""if True:
        import runpy, signal, sys
        del signal.SIGPIPE
        sys.modules["resource"] = None
        sys.path.insert(0, {str(ROOT / "scripts")!r})
        runpy.run_path({str(ROOT / "scripts" / name)!r})"""
    result = subprocess.run([sys.executable, "-c", as_on_windows, *arguments],
                            capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert result.stdout == tool(name, *arguments).stdout
