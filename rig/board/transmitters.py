# SPDX-License-Identifier: GPL-2.0-only
"""The transmitters' pins, as their makers describe them."""

from dataclasses import dataclass, field

from scripts.lvds_tv.datasheets import PLL_LOCK_MS


@dataclass(frozen=True)
class Transmitter:
    compatible: list[str]
    # For each property, the board's lines. Without a map pin, the board fixes
    # the mapping; without mode pins, the number of links.
    pins: dict[str, list[str]] = field(default_factory=dict)
    # The levels of the mode pins, MODE0 first.
    single: tuple[int, ...] = ()
    split: tuple[int, ...] = ()
    lock_ms: int = PLL_LOCK_MS


POWERDOWN = {"powerdown": ["powerdown"]}
THINE_827 = POWERDOWN | {"mode": ["mode"], "map": ["map"], "b6b8": ["b6b8"]}
TWO_MODE_PINS = POWERDOWN | {"mode": ["mode0", "mode1"]}

TRANSMITTERS = {
    "thc63lvd827": Transmitter(["thine,thc63lvd827", "lvds-splitter"],
                               THINE_827, single=(1,), split=(0,)),
    "thc63lvd823b": Transmitter(["thine,thc63lvd823b", "lvds-splitter"],
                                TWO_MODE_PINS, single=(1, 1), split=(0, 1)),
    "ds90c187": Transmitter(["ti,ds90c187", "lvds-splitter"],
                            TWO_MODE_PINS, single=(0, 0), split=(1, 0)),
    "ds90c387": Transmitter(["ti,ds90c387", "lvds-splitter"], POWERDOWN),
    "logic": Transmitter(["lvds-splitter"], THINE_827,
                         single=(1,), split=(0,)),
    # Its driver waits for no PLL, so the model has none.
    "lvds-codec": Transmitter(["lvds-encoder"], POWERDOWN, lock_ms=0),
}
