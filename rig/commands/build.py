# SPDX-License-Identifier: GPL-2.0-only
"""Download and build what the selected tests need, before they start.

Each test would do that itself, but with no sign of progress, and a download could
fail after a long build. The arguments are pytest's, and select the tests.
"""

import contextlib
import io
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from functools import partial

import pytest

from rig.board import machine_choice
from rig.board.machine import Machine
from rig.build import initramfs, kernel, packaged_kernel, schemas
from rig.build.archive import NotOffered
from rig.host import RigError, say
from rig.loader import build as u_boot


# pytest hashes its plugins, which a dataclass with equality forbids.
@dataclass(eq=False)
class Needs:
    # Settings such as KERNEL_LTS; for a kernel, with its flavour.
    sources: set[str] = field(default_factory=set)
    kernels: set[tuple[str, str]] = field(default_factory=set)
    # Names from initramfs.LAYERS.
    layers: set[str] = field(default_factory=set)
    demo: bool = False
    dt_schema: bool = False
    u_boot: bool = False

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        """pytest calls this hook with the tests that were selected."""
        for test in session.items:
            self._add_fixtures(test)
            for mark in test.iter_markers("needs"):
                self._add(**mark.kwargs)

    def _add_fixtures(self, test: pytest.Item) -> None:
        fixtures = getattr(test, "fixturenames", [])
        if "kernel" in fixtures:
            self._add(kernel=getattr(test, "callspec").params["kernel"])
        if "sanitized" in fixtures:
            self._add(kernel="KERNEL_LTS", flavour="sanitize")
        self.demo |= "shown" in fixtures
        self.dt_schema |= "schemas" in fixtures
        self.u_boot |= "u_boot" in fixtures

    def _add(self, kernel: str = "", flavour: str = "rig", source: str = "",
             layer: str = "") -> None:
        """Takes the arguments of a test's "needs" mark."""
        if kernel:
            self.kernels.add((kernel, flavour))
            self.sources.add(kernel)
            self.layers.add("base")
        if source:
            self.sources.add(source)
        if layer:
            self.layers.add(layer)


def needs_of(selection: list[str]) -> Needs:
    needs = Needs()
    with contextlib.redirect_stdout(io.StringIO()) as output:
        status = pytest.main(["--collect-only", "-q", *selection], plugins=[needs])
    if status == pytest.ExitCode.NO_TESTS_COLLECTED:
        raise RigError("No test has such a name: change ONLY=.")
    if status != pytest.ExitCode.OK:
        raise RigError(f"pytest cannot collect the tests.\n{output.getvalue()}")
    return needs


def _download_dt_schema() -> None:
    try:
        schemas.fetch_tools()
    except NotOffered as error:
        # Only Debian 12 has it, and the other tests are worth running without.
        say(f"The tests of the bindings will fail. {error}")


def _run_side_by_side(jobs: list[Callable[[], object]],
                      at_most: int | None = None) -> None:
    """After a failure or an interruption, the jobs that still wait are dropped."""
    pool = ThreadPoolExecutor(at_most)
    try:
        for future in as_completed([pool.submit(job) for job in jobs]):
            future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def download(needs: Needs) -> None:
    jobs: list[Callable[[], object]] = []
    jobs += [partial(kernel.source, pin) for pin in sorted(needs.sources)]
    jobs += [partial(initramfs.layer, name) for name in sorted(needs.layers)]
    if needs.dt_schema:
        jobs.append(_download_dt_schema)
    if needs.u_boot:
        jobs.append(u_boot.source)
    if needs.demo:
        jobs += [machine_choice.tree, partial(initramfs.layer, "base")]
        if machine_choice.is_packaged():
            jobs.append(packaged_kernel.fetch)
    # Each job keeps one core busy at most.
    _run_side_by_side(jobs)


def _build_kernel(pin: str, flavour: str) -> None:
    built = kernel.build(pin, flavour)
    say(f"Building the modules for {built.build.name}")
    Machine.of(built)


def build(needs: Needs) -> None:
    jobs: list[Callable[[], object]] = []
    if needs.demo:
        jobs.append(partial(machine_choice.machine, None))
    if needs.u_boot:
        jobs.append(u_boot.image)
    jobs += [partial(_build_kernel, *wanted) for wanted in sorted(needs.kernels)]
    # A build leaves cores idle while it configures and links, so two run at a time.
    _run_side_by_side(jobs, at_most=2)


def main(*selection: str) -> int:
    needs = needs_of(list(selection))
    download(needs)
    build(needs)
    return 0
