# SPDX-License-Identifier: GPL-2.0-only
"""What the README has a new user do. rig/release/ has the demo's other cases."""

import re

import pytest
from PIL import Image

from .common import DUAL, SHARP_NODE


def test_the_demo(shown, tmp_path):
    status, out = shown()
    assert status == 0 and "supply off to on, ms" in out
    assert out.endswith("Verdict: every rule holds, and the picture is right")
    assert Image.open(tmp_path / "lsc400hf03-w.png").size == DUAL.size


@pytest.mark.thorough
def test_a_typed_node_reaches_a_picture_and_a_verdict(shown, tmp_path):
    status, out = shown(source="splitter", node=SHARP_NODE)
    assert status == 0 and "differ from the test card: 0 " in out
    assert "behind the splitter, as SOURCE= asks" in out
    # The rise and the splitter's lock take the datasheet's whole 20 ms.
    assert "panel-lvds-tv /panel: not proved" in out
    assert "Not proved: supply up to valid data" in out
    for rule in [r"backlight on, ms >= 300 300\.\d+", r"data off, ms >= 200 200\.\d+",
                 r"off to on, ms >= 1000 1100\.\d+"]:
        assert re.search(rule + r"( to [\d.]+)? ok", out)
    assert Image.open(tmp_path / "lq190e1lw72.png").size == (1280, 1024)
    assert "backlight on" in (tmp_path / "lq190e1lw72.svg").read_text()
