# SPDX-License-Identifier: GPL-2.0-only
"""The LVDS sources that the rig can play. Each has a file here, and a line below."""

from scripts.lvds_tv import InputError

from .base import Source
from .ldb import Ldb
from .lt9211 import Lt9211
from .rk3288 import Rk3288
from .sn65dsi84 import Sn65dsi84
from .sun4i import Sun4i
from .tc358775 import Tc358775
from .tidss import Tidss

__all__ = ["SOURCES", "SPLITTER", "Source", "find"]

SOURCES: dict[str, Source] = {
    "ldb": Ldb(), "lt9211": Lt9211(), "rk3288": Rk3288(), "sn65dsi84": Sn65dsi84(),
    "sun4i": Sun4i(), "tc358775": Tc358775(), "tidss": Tidss(),
}
# What SOURCE= calls the default, which is a transmitter and none of these.
SPLITTER = "splitter"


def find(name: str) -> str:
    if name.strip().lower() not in SOURCES:
        raise InputError(f"no source is called {name!r}; choose one of "
                         + ", ".join([*SOURCES, SPLITTER]))
    return name.strip().lower()
