# SPDX-License-Identifier: GPL-2.0-only
"""What vendors' display drivers do to a panel, played by the rig's stand-ins."""

import pytest

from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.build import kernel as kernels, modules
from rig.host import CACHE
from scripts.lvds_tv.verdict import MS

from .common import SINGLE, assert_good, each, named, remarks, said
from .test_existing import fed_by, source
from .test_handover import LIT

pytestmark = pytest.mark.thorough
on_lts = pytest.mark.needs(kernel="KERNEL_LTS")


def behind_codec(habits, name="a"):
    return Pipeline(SINGLE, name, "lvds-codec", gate=habits)


def test_the_check_sees_what_is_changed_only_in_the_crtc_fields(boot):
    boards = named({
        "legal clock": behind_codec("rig,crtc-clock-khz = <77000>;"),
        "fast clock": behind_codec("rig,crtc-clock-khz = <90000>;"),
        "widened": behind_codec("rig,crtc-align = <4>;"),
        "both": behind_codec("rig,crtc-align = <4>; rig,crtc-clock-khz = <90000>;")})
    run = boot(list(boards.values()), each(boards.values(), """kms on @; rest @
        kms on @; section @; cat /sys/kernel/debug/panel-lvds-tv/@-panel
        kms close @"""))

    def count(pattern):
        return {case: len(said(run, p, pattern)) for case, p in boards.items()
                if said(run, p, pattern)}

    # The datasheet allows 72 to 85 MHz.
    assert count("pixel clock is 90.000 MHz, allowed is 72.000 MHz to 85.000 MHz") \
        == {"fast clock": 2, "both": 2}
    assert count("widens 1366 pixels to 1368") == {"widened": 1, "both": 1}
    assert remarks(run, boards["legal clock"]) == []
    assert "77000 kHz, 1366x768 of 1624x802" in run.sections[boards["legal clock"].name]
    assert "78000 kHz, 1368x768 of 1626x802" in run.sections[boards["widened"].name]


@on_lts
def test_a_connector_that_asks_before_its_card_is_registered_is_not_lost(tmp_path):
    p = behind_codec("rig,asks-early; rig,clock-khz = <90000>;")
    run = Machine.of(kernels.build()).boot(tmp_path, [p], """coldplug; kms on a
        kms close a; unbind imx-lcdif '*a-lcdif'; bind imx-lcdif '*a-lcdif'
        kms on a""")
    assert len(said(run, p, "is out of limits: pixel clock is 90.000 MHz")) == 2


@on_lts
def test_such_a_connector_is_forgotten_when_its_controller_unbinds(tmp_path):
    run = Machine.of(kernels.build()).boot(
        tmp_path, [behind_codec("rig,asks-early;")],
        """coldplug; unbind imx-lcdif '*a-lcdif'
        rig panel prepare /a-panel; rig panel unprepare /a-panel; pause 110""")
    assert len(run["a"].times("supply")) == len(run["a"].times("supply", 0)) == 1


def test_a_logo_that_was_never_prepared_goes_down_and_comes_up_in_order(boot):
    """Even an unblank at once gets a power cycle, as the source's speed is unknown."""
    p = Pipeline(SINGLE, source="ldb", found_high=LIT)
    run = boot([p], """rig panel force-disable /a-panel
        rig log a.ldb 0; rig log a.scanout 0
        rig panel force-unprepare /a-panel
        kms on a; pause 1100; rig capture a a""")
    model = run["a"]
    assert_good(model)
    for span in ("backlight off to data off", "valid data to supply off",
                 "supply off to on", "data to backlight on"):
        assert model.verdict.values(span), span
    assert model.times("supply")[0] - model.times("supply", 0)[0] >= 1000 * MS


def route(name, properties):
    """Rockchip's route from its VOP to a pipeline's source."""
    return f"""/ {{ display-subsystem {{
        compatible = "rockchip,display-subsystem";
        route {{ route-{name} {{ connect = <&@_to_rgb>; {properties} }}; }};
    }}; }};"""


ROUTES = named({
    name: Pipeline(SINGLE, source="ldb", dts=route(name, properties))
    for name, properties in {
        "logo": "logo,offset = <0>;",
        "no-logo": "",
        "disabled": 'logo,offset = <0>; status = "disabled";'}.items()})


@on_lts
def test_no_panel_is_offered_to_a_handover_that_would_corrupt_it(tmp_path):
    built, symbols = kernels.build(), CACHE / "rockchip.symvers"
    modules.update(symbols,
                   "0x0\tpanel_simple_loader_protect\tvmlinux\tEXPORT_SYMBOL\t\n")
    unsafe = modules.build(built, f"KBUILD_EXTRA_SYMBOLS={symbols}",
                           "CONFIG_BACKLIGHT_LG_TV=n", "CONFIG_DRM_LVDS_SPLITTER=n")

    def refused(folder, replacements):
        run = Machine.of(built, replacements).boot(
            tmp_path / folder, list(ROUTES.values()),
            "coldplug; ls /sys/kernel/debug/panel-lvds-tv")
        cases = [case for case, p in ROUTES.items() if said(
            run, p, f"logo on route-{case}: disable .* CONFIG_DRM_PANEL_SIMPLE")]
        assert cases == [case for case, p in ROUTES.items()
                         if f"{p.name}-panel" not in run.output]
        return cases

    assert refused("unsafe", list(unsafe.rglob("*.ko"))) == ["logo"]
    assert refused("safe", []) == []


@pytest.mark.parametrize("compatible", ["ti,am625-dss", "ti,am65x-dss"])
@pytest.mark.every_kernel
def test_tis_older_driver_is_known_to_start_early(boot, kernel, compatible):
    """The driver then keeps a slow regulator on, and says why."""
    p = Pipeline(SINGLE, dts=source("x", f'compatible = "{compatible}";')
                 + fed_by(SINGLE, ("x1", ""))
                 + "&@_supply { off-on-delay-us = <1100000>; };")
    run = boot([p], "mark probed", cmdline="fw_devlink=permissive")
    is_early = compatible == "ti,am625-dss" or kernel.version.startswith("6.")
    assert bool(said(run, p, "the source starts before the panel")) == is_early
