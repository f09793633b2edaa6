# SPDX-License-Identifier: GPL-2.0-only
"""make demo NODE= converts each form that a tree can have, and lights the result."""

import pytest

from rig.board import machine_choice
from rig.tests.test_forms import LCD_NODE, LDB, MODEL, ROCKCHIP

# Each file, and what the output has.
FORMS = {
    "panel-simple": (MODEL.replace("acme,one", "tianma,tm070jdhg30"),
                     ['data-mapping = "vesa-24"', "/panel: 1280x800"]),
    "i.MX6": (LDB, ["port@4", "/panel: 1440x900", "1 link"]),
    "Rockchip": (ROCKCHIP, ['data-mapping = "jeida-24"', "/panel: 1440x900", "2 link"]),
    "Allwinner": (LCD_NODE, ["takes no DRM panel", "/panel: 1440x900", "2 link"]),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_demo_tries_the_node_that_it_prints(form, shown, monkeypatch, tmp_path):
    monkeypatch.setattr(machine_choice, "machine", machine_choice.built_machine)
    text, wanted = FORMS[form]
    (tmp_path / "board.dtsi").write_text(text)
    status, out = shown(node=tmp_path / "board.dtsi")
    assert status == 0 and "differ from the test card: 0 " in out, out
    assert [part for part in wanted if part not in out] == [], out
