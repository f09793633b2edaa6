# SPDX-License-Identifier: GPL-2.0-only
"""Will the panel's supply and its backlight come on, and stay on?"""

import math
import re

from scripts.lvds_tv.devicetree import Node, Tree

from ..display import Display
from ..notes import Notes

# What boards call the regulators of a panel and of a backlight.
PANEL_WORDS = re.compile(r"lcd|lvds|panel|disp|tft|screen", re.I)
BACKLIGHT_WORDS = re.compile(r"backlight|bklt|(?<![a-z])bl(?![a-z])", re.I)


def _named_by(tree: Tree, pattern: str) -> set[Node | None]:
    """All that such properties point at, even from a node that is disabled."""
    return {tree.target(node, name) for node in tree.walk()
            for name in node.properties if re.fullmatch(pattern, name)}


def _has_switch(regulator: Node) -> bool:
    return "regulator-fixed" in regulator.compatible and (
        "gpio" in regulator or "gpios" in regulator)


def _supply_chain(tree: Tree, consumer: Node | None) -> list[Node]:
    """Its power-supply, and each regulator before that."""
    chain: list[Node] = []
    supply = tree.target(consumer, "power-supply") if consumer else None
    while supply and supply not in chain:
        chain.append(supply)
        supply = tree.target(supply, "vin-supply")
    return chain


def _check_unused_regulators(display: Display, notes: Notes) -> None:
    """Only its name tells whether such a regulator is the panel's."""
    tree, panel = display.tree, display.panel
    used = _named_by(tree, r".*-supply")
    has_own_switch = "enable-gpios" in panel or any(
        _has_switch(supply) or supply.outside
        for supply in _supply_chain(tree, panel)[:1])
    for node in tree.walk():
        if node in used or not node.enabled or not _has_switch(node) \
                or "regulator-always-on" in node:
            continue
        names = " ".join([node.name, *node.labels, *node.strings("regulator-name")])
        problem = f"no node uses {node.path}, so Linux switches it off"
        fix = "if it feeds the %s, name it as that node's power-supply"
        if BACKLIGHT_WORDS.search(names):
            notes.risk(problem, fix % "backlight")
        elif PANEL_WORDS.search(names) and not has_own_switch:
            notes.fault(problem, fix % "panel" + "; if it does not, disable it")
        elif PANEL_WORDS.search(names) or not has_own_switch:
            notes.risk(problem, fix % "panel")


def _check_unnamed_backlights(display: Display, notes: Notes) -> None:
    if "backlight" in display.panel:
        return
    named = _named_by(display.tree, "backlight")
    spare = [node for node in display.tree.walk()
             if node.enabled and node not in named
             and any(name.endswith("-backlight") for name in node.compatible)]
    for node in spare:
        problem = (f"the panel does not name the backlight {node.path}, so nothing "
                   "switches that with the picture")
        label = node.labels[0] if node.labels else f"{{{node.path}}}"
        fix = f"write backlight = <&{label}> in {display.panel.path}"
        # A pwm-backlight may come on by itself, as it probes.
        stays_off = "gpio-backlight" in node.compatible and "default-on" not in node
        if stays_off and len(spare) == 1:
            notes.fault(problem, fix)
        else:
            notes.risk(problem, fix)


def _check_gpio_backlights_supply(display: Display, notes: Notes) -> None:
    tree, light = display.tree, display.tree.target(display.panel, "backlight")
    if not light or "gpio-backlight" not in light.compatible:
        return
    for supply in _supply_chain(tree, light)[:1]:
        if _has_switch(supply) and "regulator-always-on" not in supply \
                and supply not in _supply_chain(tree, display.panel):
            notes.risk(f"gpio-backlight takes no power-supply, so {light.path} never "
                       f"switches {supply.path} on", "mark it regulator-always-on")


def _check_brightness(display: Display, notes: Notes) -> None:
    light = display.tree.target(display.panel, "backlight")
    if light and "pwm-backlight" in light.compatible \
            and light.cells("default-brightness-level") == [0]:
        notes.fault(f"{light.path} starts at brightness 0, so it stays off until a "
                    "program sets it", "raise its default-brightness-level")


def _check_logo_and_delay(display: Display, notes: Notes) -> None:
    """A fixed regulator that is found on sleeps in its probe for off-on-delay-us."""
    tree, panel = display.tree, display.panel
    panels = _supply_chain(tree, panel)
    sequence = panel.children.get("power-sequence")
    off_time_ms = sequence.number("off-time-ms") if sequence else 0
    if display.sheet and not off_time_ms:
        off_time_ms = math.ceil(display.sheet.sequence.off_time.low)

    for supply in panels + _supply_chain(tree, tree.target(panel, "backlight")):
        delay_ms = math.ceil(supply.number("off-on-delay-us") / 1000)
        if not delay_ms or "regulator-boot-on" not in supply:
            continue
        with_logo = "leave off-on-delay-us out"
        if supply in panels:
            with_logo += (", and put the discharge into the panel's power-sequence: "
                          f"off-time-ms = <{max(delay_ms, off_time_ms)}>")
        notes.changes.append(
            f"{supply.path} has both off-on-delay-us and regulator-boot-on, so its "
            f"probe stalls the boot until the uptime is {delay_ms} ms. With a boot "
            f"logo, {with_logo}. With no logo, leave regulator-boot-on out.")


def check(display: Display, notes: Notes) -> None:
    _check_unused_regulators(display, notes)
    _check_unnamed_backlights(display, notes)
    _check_gpio_backlights_supply(display, notes)
    _check_brightness(display, notes)
    _check_logo_and_delay(display, notes)
