# SPDX-License-Identifier: GPL-2.0-only
"""Boots from reset: U-Boot lights the panel, and Linux takes it over."""

import re
import textwrap
from dataclasses import replace

import pytest

from rig import host
from rig.board.machine import Machine
from rig.board.pipeline import Pipeline
from rig.board.unlisted_panels import UNLISTED, described, with_sequence
from rig.build import kernel
from rig.commands import results
from rig.loader import build, speed, wires
from rig.loader.u_boot import SHOW_LOGO, UBoot, show_logos, wrong_logo_pixels
from rig.model.signals import Record
from rig.tests.common import (DUAL, LED, SINGLE, assert_good, assert_rules_hold,
                              assert_shows_card, durations, each, named, panel, said,
                              sequence, tool)
from scripts.lvds_tv import InputError
from scripts.lvds_tv.datasheets import PANELS, Limit
from scripts.lvds_tv.verdict import MS

pytestmark = pytest.mark.needs(kernel="KERNEL_LTS")

AUO = replace(UNLISTED[0], bits=(8,))
PLAIN = Pipeline(SINGLE)
WITH_PWM = replace(PLAIN, backlight="pwm", pwm="rig,readback; rig,steady;")
LIGHT_AND_BLANK = "kms on @; pause 1100; rig capture @ @; rest @"


@pytest.fixture(scope="module")
def machine():
    """U-Boot meets only one version of Linux, to keep the tests short."""
    return Machine.of(kernel.build("KERNEL_LTS"))


@pytest.fixture(scope="module")
def boot(machine, u_boot, tmp_path_factory):
    """Boots through U-Boot. With a script for Linux, loads the drivers and runs it."""
    def run(pipelines, loader, linux=""):
        return machine.boot(tmp_path_factory.mktemp("boot"), pipelines,
                            linux and f"coldplug\n{linux}", start=loader)
    return run


@pytest.fixture(scope="module")
def u_boot():
    """Has U-Boot built before the tests start. Gives its source tree."""
    build.image()
    return build.source()


def with_spans(sheet, **spans):
    return replace(sheet, sequence=replace(sheet.sequence, **spans))


def console(run, p):
    """What U-Boot said about a panel."""
    return re.findall(rf"^{p.name}-panel: (.*)", run.console, re.M)


def moved(run, p, start, end):
    """The wires that changed between two times."""
    return [record.name for record in run[p.name].log if start < record.time < end
            and record.name not in ("scanout", "frame")]


def supply_in_linux(run, p):
    """The properties of the supply's node, in the tree that Linux got."""
    return host.run(["fdtget", "-p", run.folder / "linux.dtb",
                     f"/{p.name}-supply"]).split()


TIMED = named({sheet.name: Pipeline(sheet) for sheet in PANELS} | {
    "unlisted": Pipeline(AUO, dts=with_sequence(AUO)),
    "off-on-delay": Pipeline(with_spans(SINGLE, off_time=Limit(3000)),
                             dts="&@_supply { off-on-delay-us = <3000000>; };"),
    "assumed spans replaced": Pipeline(
        with_spans(DUAL, data_to_light=Limit(400), supply_to_data=Limit(20, 50)),
        dts=sequence("data-to-backlight-ms = <400>; supply-to-data-ms = <20 50>;")),
    "slow rise": Pipeline(with_spans(SINGLE, rise=Limit(0.5, 15)), ramp_ms=15),
    "reset pin": Pipeline(replace(SINGLE, pins={"reset": 1}), mapping="jeida-24"),
    "enable pin as the switch": replace(PLAIN, switch="enable", supply="always-on"),
    "default-on": replace(PLAIN, dts="&@_backlight { default-on; };"),
    "own timing": replace(PLAIN, dts=described(SINGLE, SINGLE.compatible)),
})
LOGOS = TIMED | {"pwm-backlight": replace(WITH_PWM, name="pwm")}
# That driver knows no select pin, and this panel takes JEIDA while it is low.
STOCK = replace(PLAIN, name="stock", mapping="jeida-24")


@pytest.fixture(scope="module")
def logos(boot):
    ours = list(LOGOS.values())
    script = (show_logos([*ours, STOCK]) + """fdt addr ${fdt_addr_r}; fdt resize 64
        fdt set /stock-supply regulator-boot-on""")
    linux = "\n".join([
        "mark loaded", each([*ours, STOCK], "kms on @; rig capture @ @"),
        "mark taken", each([*ours, STOCK], "rest @"),
        f"kms on {LOGOS['off-on-delay'].name}"])
    stock_node = each([STOCK], described(SINGLE, "simple-panel"))
    return boot([*ours, STOCK], UBoot(script, stock_node), linux)


@pytest.mark.parametrize("case", LOGOS)
def test_a_panel_keeps_every_rule_from_reset_to_the_first_blank(logos, case):
    p, [handover] = LOGOS[case], logos.marks("handover")
    model = logos[p.name]
    assert_rules_hold(model)
    for rule in ("supply up to data", "data to backlight on", "backlight off to data"):
        assert model.verdict.values(rule)
    assert model.times("backlight")[0] < handover < model.times("supply", 0)[0]
    assert wrong_logo_pixels(logos, p) == 0
    assert console(logos, p) == []


@pytest.mark.parametrize("case", TIMED)
def test_linux_takes_over_with_no_pin_moving(logos, case):
    p = LOGOS[case]
    lit = logos[p.name].times("backlight")[0]
    assert moved(logos, p, lit, logos.marks("taken")[0]) == []
    assert durations(logos, f"{p.name}.on")[0] < 60
    assert said(logos, p, "boot") == []


@pytest.mark.parametrize("case", [SINGLE.name, "unlisted"])
def test_linux_shows_its_own_picture(logos, case):
    p = LOGOS[case]
    model = logos[p.name]
    assert_shows_card(model)
    assert model.frame(f"{p.name}-logo").differences(model.frame(p.name))


@pytest.mark.parametrize("case", TIMED)
def test_the_light_is_on_time_and_the_boot_does_not_wait_for_it(logos, case):
    figures = speed.measure(logos, TIMED[case])
    assert figures.met, figures


def test_a_pwm_backlight_adds_the_delays_of_its_own_driver(logos):
    figures = speed.measure(logos, LOGOS["pwm-backlight"])
    assert 130 <= figures.late < 132 and not figures.met


def test_a_pwm_backlight_keeps_its_supply(logos):
    p = LOGOS["pwm-backlight"]
    lit = logos[p.name].times("backlight")[0]
    # Linux's pwm-backlight sets a duty of 0 for a moment, as it probes.
    assert moved(logos, p, lit, logos.marks("taken")[0]) == ["pwm", "pwm"]
    (stopped, _), (restarted, _) = logos[p.name].changes("pwm")[1:3]
    assert restarted - stopped < MS


def test_the_reset_pin_is_released_between_supply_and_data(logos):
    model = logos[LOGOS["reset pin"].name]
    released, level = model.changes("reset")[0]
    supply_up = model.times("supply")[0] + SINGLE.sequence.rise.top * MS
    assert level and supply_up + MS < released < model.times("data")[0]


def test_the_regulator_does_not_stall_linux_and_its_off_time_is_kept(logos):
    p = LOGOS["off-on-delay"]
    properties = supply_in_linux(logos, p)
    assert "regulator-boot-on" in properties and "off-on-delay-us" not in properties
    assert logos.marks("loaded")[0] - logos.marks("handover")[0] < 3000 * MS
    [off_ms] = logos[p.name].verdict.values("supply off to on")
    assert 3000 <= off_ms < 3003


def test_u_boots_own_panel_driver_is_judged_broken(logos):
    model = logos[STOCK.name]
    broken = {rule.name for rule in model.verdict.rules.values()
              if any(time < logos.marks("handover")[0] for time in rule.broken_at)}
    assert {"supply up to data, ms", "data to backlight on, ms"} <= broken
    assert wrong_logo_pixels(logos, STOCK) == 0


def test_a_reboot_from_linux(boot):
    # The file of Linux's wires exists only the second time.
    script = show_logos([PLAIN]) + "load hostfs - ${logo_addr_r} wires && poweroff"
    run = boot([PLAIN], UBoot(script, restarts=True),
               "kms on a; pause 100; finish reboot")
    model, [_, restart] = run["a"], run.marks("u-boot")
    assert_rules_hold(model)
    assert model.times("supply", 0)[0] < restart < model.times("supply")[1]
    assert len(model.verdict.values("data to backlight on")) == 2
    assert len(model.verdict.values("backlight off to data off")) == 2
    assert wrong_logo_pixels(run, PLAIN) == 0


def test_a_boot_with_no_logo(boot):
    p = replace(PLAIN, dts="&@_supply { off-on-delay-us = <1100000>; };")
    run = boot([p], UBoot(""), each([p], LIGHT_AND_BLANK))
    assert_good(run["a"])
    assert moved(run, p, 0, run.marks("a.on")[0]) == []
    properties = supply_in_linux(run, p)
    assert "regulator-boot-on" not in properties and "off-on-delay-us" in properties
    assert run.marks("handover")[0] < 100 * MS


def test_a_boot_that_is_faster_than_the_wait_for_the_backlight(boot):
    # The first waits longer, so that the second's off time does not bring its light.
    first = replace(WITH_PWM, name="pwm",
                    panel=with_spans(SINGLE, data_to_light=Limit(1200)),
                    dts=sequence("data-to-backlight-ms = <1200>;"))
    boards = [first, PLAIN]
    run = boot(boards, UBoot(each(boards, SHOW_LOGO)),
               each(boards, "kms on @; pause 1300; rig capture @ @; rest @"))
    for p in boards:
        model = run[p.name]
        assert_good(model)
        [powered], [valid], [lit] = map(model.times, ("supply", "valid", "backlight"))
        assert powered < valid < run.marks("handover")[0] < lit
        assert moved(run, p, valid, run.marks(f"{p.name}.on")[0]) == []


def test_a_reset_powers_the_panels_down_in_order(boot):
    lit, lg, pwm, unstoppable, settling = boards = [
        PLAIN, Pipeline(LED, "lg"), replace(WITH_PWM, name="pwm"),
        replace(PLAIN, name="unstoppable"), replace(PLAIN, name="settling")]
    # The second time, the first logo has been captured.
    script = ("if load hostfs - ${logo_addr_r} a-logo; then echo again; else\n"
              + show_logos(boards[:-1]) + each([settling], SHOW_LOGO) + "reset\nfi")
    dts = '&unstoppable_logo { compatible = "rig,logo-unstoppable"; };'
    run = boot(boards, UBoot(script, dts, restarts=True), each([lit], LIGHT_AND_BLANK))
    _, restart = run.marks("u-boot")
    for p in (lit, lg, pwm, settling):
        assert_rules_hold(run[p.name])
        assert run[p.name].times("supply", 0)[0] < restart
        assert run[p.name].verdict.values("data off to supply off")
    assert run[settling.name].times("backlight") == []
    assert_shows_card(run[lit.name])

    model = run[unstoppable.name]
    assert model.times("backlight", 0)[0] + 100 * MS < restart
    assert model.times("supply", 0) == model.times("data", 0) == [restart]
    assert console(run, unstoppable) == [
        "stays powered: the driver of unstoppable-logo cannot stop the data"]


# What only U-Boot's tree has, and the line on the console.
REFUSED = {
    "no mapping": (panel("/delete-property/ data-mapping;"), "data-mapping is missing"),
    "wrong mapping": (panel('data-mapping = "vesa-30";'), '"vesa-30" does not suit'),
    "no timing": (panel('compatible = "panel-lvds-tv";'), "panel-timing is missing"),
    "half a timing": (panel("panel-timing { hactive = <1366>; };"), "is incomplete"),
    "clock in kHz": (described(SINGLE, "panel-lvds-tv") + panel(
        "panel-timing { clock-frequency = <78000>; };"), "is 78000: write it in Hz"),
    "another size": (described(AUO, SINGLE.compatible), "panel-timing is outside"),
    "several timings": (panel("display-timings { };"), "not read display-timings"),
    "span too short": (sequence("data-to-backlight-ms = <200>;"), "at least 1000"),
    "span too long": (sequence("data-off-to-supply-off-ms = <200>;"), "at most 50"),
    "inverted supply": (panel("power-invert;"), "not read power-invert"),
    "span in seconds": (sequence("off-time-ms = <2>;"), "write it in ms"),
    "span in us": (sequence("off-time-ms = <1000000>;"), "write it in ms"),
    "span backwards": (sequence("supply-to-data-ms = <50 10>;"), "is malformed"),
    "half a rise": (sequence("supply-rise-ms = <1>;"), "has no maximum"),
    "vendor's delay": (panel("enable-delay-ms = <2000>;"), "not read enable-delay-ms"),
    "old suffix": (panel("reset-gpio = <&@_power 2 1>;"), "write reset-gpios"),
    "no such pin": (panel("lut-gpios = <&@_power 2 0>;"), "no pin for lut-gpios"),
    "no GPIO driver": ('&@_pins { compatible = "acme,gpio"; };', "get enable-gpios"),
    "no supply driver": ('&@_supply { compatible = "acme,ldo"; };', "get power-supply"),
    "no backlight driver": ('&@_backlight { compatible = "acme,led"; };',
                            "cannot get backlight"),
    "stuck supply": ('&@_power { rig,stuck = "@.supply"; };', "cannot switch its"),
}
# These get power, and lose it again before Linux starts.
UNDONE = {
    "stuck pin": ('&@_pins { rig,stuck = "@.lvds-select"; };', "cannot switch its"),
    "failing controller": ("&@_logo { rig,fails; };", "-logo failed to start"),
    "stopping controller": ('&@_logo { compatible = "rig,logo-stopping"; };',
                            "-logo stops before Linux starts"),
    "no supply for Linux": ("", "it cannot be handed over in Linux's tree"),
}
WARNED = {
    "boot-on": ("&@_supply { regulator-boot-on; };", "remove its regulator-boot-on"),
    "slow controller": ("&@_logo { rig,lock-ms = <60>; };", "but 50 are allowed"),
    "maximum too wide": ("&@_logo { rig,lock-ms = <60>; };"
                         + sequence("supply-to-data-ms = <10 300>;"),
                         "but 50 are allowed"),
}
TROUBLES = REFUSED | UNDONE | WARNED
TROUBLED = named(dict.fromkeys(TROUBLES, PLAIN))


@pytest.fixture(scope="module")
def troubles(boot):
    dts = "".join(each([TROUBLED[case]], text) for case, (text, _) in TROUBLES.items())
    refused = [TROUBLED[case] for case in REFUSED]
    script = (each(refused, "rig logo @-logo 0; rig logo @-logo 0")
              + each([TROUBLED[case] for case in UNDONE | WARNED], SHOW_LOGO)
              + "rig pause 1100; fdt addr ${fdt_addr_r}\n"
              + each([TROUBLED["no supply for Linux"]], "fdt rm /@-panel power-supply"))
    return boot(list(TROUBLED.values()), UBoot(script, dts))


@pytest.mark.parametrize("case", TROUBLES)
def test_each_trouble_gets_one_line(troubles, case):
    [line] = console(troubles, TROUBLED[case])
    assert TROUBLES[case][1] in line


@pytest.mark.parametrize("case", REFUSED)
def test_a_panel_that_cannot_be_served_stays_off(troubles, case):
    p = TROUBLED[case]
    assert console(troubles, p)[0].startswith("stays off: ")
    assert troubles[p.name].log == []
    assert "regulator-boot-on" not in supply_in_linux(troubles, p)


@pytest.mark.parametrize("case", UNDONE)
def test_a_panel_that_linux_cannot_take_over_is_powered_down(troubles, case):
    p = TROUBLED[case]
    assert_rules_hold(troubles[p.name])
    [cut] = troubles[p.name].times("supply", 0)
    assert cut < troubles.marks("handover")[0]
    assert "regulator-boot-on" not in supply_in_linux(troubles, p)


def test_a_supply_that_u_boot_switched_on_early_gets_its_off_time(troubles):
    model = troubles[TROUBLED["boot-on"].name]
    assert model.verdict.values("supply off to on")[0] >= 1000
    assert len(model.verdict.values("data to backlight on")) == 1


def test_linuxs_tree_may_differ_from_u_boots(boot):
    longer, absent = boards = [
        replace(PLAIN, dts=sequence("off-time-ms = <3000>;")
                + "&@_supply { off-on-delay-us = <1100000>; };"),
        replace(PLAIN, name="b", switch="enable", supply="always-on")]
    u_boots_own = (each([longer], panel("/delete-node/ power-sequence;"))
                   + each([absent], panel("/delete-property/ power-supply;")))
    script = each(boards, SHOW_LOGO) + "fdt addr ${fdt_addr_r}; fdt rm /b-panel"
    run = boot(boards, UBoot(script, u_boots_own))
    assert host.run(["fdtget", run.folder / "linux.dtb", "/a-panel/power-sequence",
                     "off-time-ms"]) == "3000\n"
    [line] = console(run, absent)
    assert line.startswith("powering down, since it cannot be handed over")


def manuals_script():
    page = (host.ROOT / "Documentation/gpu/lvds-tv/boot-loaders.rst").read_text()
    [block] = re.findall(r"::\n\n((?:  .*\n)*  .*fdt apply.*\n(?:  .*\n)*)", page)
    return textwrap.dedent(block)


@pytest.mark.parametrize("choice", ["lta230an03", "unfitting"])
def test_the_manuals_script_chooses_an_overlay(machine, u_boot, tmp_path, choice):
    node = f'{{ compatible = "{SINGLE.compatible}"; status = "okay"; }};'
    for name, label in [("lta230an03", "a_panel"), ("unfitting", "no_such_label")]:
        host.run(["dtc", "-q", "-@", "-o", tmp_path / f"{name}.dtbo"],
                 stdin=f"/dts-v1/; /plugin/; &{label} {node}")
    p = replace(PLAIN, dts=panel('compatible = "none"; status = "disabled";'))
    fits = choice == "lta230an03"
    run = machine.boot(tmp_path, [p], f"coldplug; {each([p], LIGHT_AND_BLANK)}" * fits,
                       start=UBoot(f"setenv panel {choice}\n{manuals_script()}"))
    assert (f"Cannot apply {choice}.dtbo" in run.console) != fits
    if fits:
        assert_good(run["a"])


def test_the_demo(shown, u_boot, tmp_path):
    status, out = shown(SINGLE.name, loader="u-boot")
    assert status == 0 and re.search(r"U-Boot 20\d\d\.\d\d\S* ran", out)
    assert "differ from its logo: 0 " in out and "supply off to on, ms" in out
    assert out.endswith("Verdict: every rule holds, and the picture is right")
    assert ">boot loader<" in (tmp_path / "lta230an03-w-u-boot.svg").read_text()


def test_a_wrong_logo_fails_the_demo(logos, monkeypatch, tmp_path, capsys):
    p = LOGOS[SINGLE.name]
    monkeypatch.setattr(results, "OUT", tmp_path)
    monkeypatch.setattr(results, "CAPTURE", p.name)
    assert results.show(logos[p.name], "logo", results.Known(), wrong_in_logo=1) == 1
    assert "Verdict: WRONG LOGO" in capsys.readouterr().out


def test_the_wires_of_both_programs_are_joined():
    loader = [Record(5, "a.supply", ["1"]), Record(900, "mark", ["u-boot"])]
    linux = [Record(10, "counter", ["11", "100000000"]),
             Record(20, "a.supply", ["1", "found"]), Record(30, "a.enable", ["1"])]
    assert [(r.time, r.name, r.words[0]) for r in wires.join(loader, linux)] == [
        (5, "a.supply", "1"), (110, "counter", "11"), (130, "a.enable", "1"),
        (900, "a.enable", "0"), (900, "a.supply", "0"), (900, "mark", "u-boot")]
    with pytest.raises(host.RigError, match="Linux found a.supply high"):
        wires.join([], linux)


@pytest.mark.parametrize("settings, error", [
    ({"loader": "grub"}, "choose u-boot"),
    ({"loader": "u-boot", "source": "ldb"}, "leave out NODE=, SOURCE= and STEREO=")])
def test_a_demo_that_cannot_be_run(shown, settings, error):
    with pytest.raises(InputError, match=error):
        shown(**settings)


def test_the_patch_applies_with_git(u_boot, tmp_path):
    assert tool("make-u-boot-patch", u_boot, tmp_path / "patch").returncode == 0
    host.run(["env", f"GIT_CEILING_DIRECTORIES={u_boot.parent}", "git", "apply",
              "--check", "--whitespace=error", tmp_path / "patch"], cwd=u_boot)


@pytest.mark.parametrize("files, error", [
    ({}, "is not a U-Boot source tree"),
    ({"Makefile": "VERSION = 2023\nPATCHLEVEL = 01\n"}, "is U-Boot 2023.01: name a"),
    ({"drivers/video/lvds-tv": ""}, "already has drivers/video/lvds-tv"),
    ({"drivers/video/Kconfig": ""}, "Kconfig has nothing like")])
def test_a_tree_that_the_patch_does_not_suit(files, error, tmp_path):
    least = {"Makefile": "VERSION = 2025\nPATCHLEVEL = 01\n",
             "drivers/video/video-uclass.c": ""}
    for name, text in (files and least | files).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    done = tool("make-u-boot-patch", tmp_path, tmp_path / "patch")
    assert done.returncode == 1 and error in done.stderr
    assert not (tmp_path / "patch").exists()
