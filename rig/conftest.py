# SPDX-License-Identifier: GPL-2.0-only
import functools
import os
import sys

import pytest

from rig.board.machine import Machine
from rig.build import kernel as kernels
from rig.commands import demo, results

# The kernel's scripts must find the Python that has Debian's packages.
os.environ["PATH"] = os.path.dirname(sys.executable) + ":" + os.environ["PATH"]
PINS = os.environ.get("KERNELS", "KERNEL_LTS").split()
machine_of = functools.cache(Machine.of)


@pytest.fixture(scope="module", params=PINS,
                ids=lambda pin: pin.removeprefix("KERNEL_").lower())
def kernel(request):
    return kernels.build(request.param)


@pytest.fixture(scope="module")
def sanitized():
    """A machine with KASAN, UBSAN and kmemleak."""
    return machine_of(kernels.build("KERNEL_LTS", "sanitize"))


@pytest.fixture(scope="module")
def boot(kernel, tmp_path_factory):
    """Boots pipelines, loads their modules and runs a script."""
    def run(pipelines, script, coldplug=True, **options):
        return machine_of(kernel).boot(
            tmp_path_factory.mktemp("boot"), pipelines,
            "coldplug\n" * coldplug + script, **options)
    return run


@pytest.fixture
def shown(capsys, monkeypatch, tmp_path):
    """Runs the demo into tmp_path. Returns its status, and its output on one line."""
    def run(panel="", source="", stereo="", node="", loader=""):
        monkeypatch.setattr(results, "OUT", tmp_path)
        status = demo.main(panel, source, stereo, str(node), loader)
        return status, " ".join(capsys.readouterr().out.split())
    return run


def pytest_itemcollected(item):
    """Most tests need not be repeated on other kernels at each change."""
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    if parameters.get("kernel", "KERNEL_LTS") != "KERNEL_LTS" \
            and not item.get_closest_marker("every_kernel"):
        item.add_marker("exhaustive")


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        passed, failed, errors, skipped = (
            len(reporter.stats.get(kind, []))
            for kind in ("passed", "failed", "error", "skipped"))
        print(f"{passed} passed, {failed + errors} failed"
              + (f", {skipped} skipped" if skipped else ""))
