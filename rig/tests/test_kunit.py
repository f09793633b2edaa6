# SPDX-License-Identifier: GPL-2.0-only
import re

import pytest

from rig.host import ROOT

SCRIPT = """modprobe kunit enable=1 autorun=1
modprobe -a panel-lvds-tv-test lvds-splitter-test lg-tv-backlight-test"""


def check(run):
    results = re.findall(r"\] +(not ok|ok) \d+ (?:- )?(.*)", run.console)
    assert {name for verdict, name in results if verdict != "ok"} == set(), \
        "\n".join(re.findall(r".*(?:FAILED|Expected|==|lacks).*", run.console))
    written = {name for path in (ROOT / "kunit").rglob("*-test.c") for name in
               re.findall(r"KUNIT_CASE\w*\((\w+)", path.read_text())}
    assert written and written <= {name.strip() for _, name in results}


@pytest.mark.every_kernel
def test_kunit(boot):
    check(boot([], SCRIPT, coldplug=False))


@pytest.mark.thorough
def test_kunit_under_kasan_and_ubsan(sanitized, tmp_path):
    check(sanitized.boot(tmp_path, [], SCRIPT, cmdline="kmemleak=off"))
