# SPDX-License-Identifier: GPL-2.0-only
import pytest
from PIL import Image

from rig import demo
from scripts.lvds_tv.datasheets import PANELS


@pytest.mark.parametrize("panel", PANELS, ids=lambda panel: panel.name)
def test_demo(panel, capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(demo, "ROOT", tmp_path)
    assert demo.main(panel.name) == 0
    assert "supply off to on, ms" in capsys.readouterr().out
    stem = tmp_path / "out" / panel.name.lower()
    assert Image.open(f"{stem}.png").size == panel.size
    assert ("backlight 24 V" in stem.with_suffix(".svg").read_text()) \
        == ("unit_supply" in stem.with_suffix(".vcd").read_text()) \
        == bool(panel.unit)
