# SPDX-License-Identifier: GPL-2.0-only
"""The demo of each listed panel and each source, on Debian's packaged kernel."""

import pytest
from PIL import Image

from rig import sources
from rig.board import machine_choice
from rig.tests.common import DUAL, OPEN_CELL
from scripts.lvds_tv.datasheets import PANELS


@pytest.mark.parametrize("panel", [panel for panel in PANELS if panel is not DUAL],
                         ids=lambda panel: panel.name)
def test_a_panel(panel, shown, tmp_path):
    status, out = shown(panel.name, stereo="room" * (panel is OPEN_CELL))
    assert status == 0 and "supply off to on, ms" in out
    stem = tmp_path / panel.name.lower()
    svg, vcd = (stem.with_suffix(suffix).read_text() for suffix in (".svg", ".vcd"))
    assert Image.open(f"{stem}.png").size == panel.size
    assert ("backlight 24 V" in svg) == ("unit_supply" in vcd) == bool(panel.unit)
    assert (">3D_EN<" in svg) == (" lut1 " in vcd) == (panel is OPEN_CELL)


@pytest.mark.parametrize("name", sources.SOURCES)
def test_a_source(name, shown):
    status, out = shown(source=name.upper())
    assert status == 0 and f"behind {sources.SOURCES[name].compatible}: " in out


@pytest.mark.parametrize("name, value", [("KERNEL_SRC", "KERNEL_OLDEST"),
                                         ("KERNEL_LTS", "6.1/bookworm")])
def test_a_kernel_that_the_user_names_is_taken(name, value, monkeypatch):
    oldest = machine_choice.kernel.source("KERNEL_OLDEST")
    monkeypatch.setenv(name, str(oldest) if name == "KERNEL_SRC" else value)
    assert machine_choice.tree().resolve() == oldest.resolve()
