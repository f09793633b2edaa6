# SPDX-License-Identifier: GPL-2.0-only
"""The models that panel-simple knows, with their figures from that driver's source."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .. import InputError, ranged
from ..devicetree import Node
from . import c_structs
from .description import Description, TimingProperties, fixed, timing_from_edges

SOURCE = "drivers/gpu/drm/panel/panel-simple.c"
MATCH = re.compile(r'\.compatible\s*=\s*"([^"]+)"\s*,\s*\.data\s*=\s*&(\w+)')
MAPPINGS = {"MEDIA_BUS_FMT_RGB666_1X7X3_SPWG": "jeida-18",
            "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG": "vesa-24",
            "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA": "jeida-24",
            "MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG": "vesa-30",
            "MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA": "jeida-30"}
DELAYS = {"prepare": "supply-to-data-ms", "enable": "data-to-backlight-ms",
          "disable": "backlight-to-data-off-ms", "unprepare": "off-time-ms"}
MODE_EDGES = ("hdisplay", "hsync_start", "hsync_end", "htotal",
              "vdisplay", "vsync_start", "vsync_end", "vtotal")
# How the names of the flags end, for active low and for active high.
FLAGS = {"hsync-active": ("NHSYNC|HSYNC_LOW", "PHSYNC|HSYNC_HIGH"),
         "vsync-active": ("NVSYNC|VSYNC_LOW", "PVSYNC|VSYNC_HIGH"),
         "de-active": ("DE_LOW", "DE_HIGH")}


def _ranges(timing: dict[str, str], notes: list[str]) -> TimingProperties:
    """From a struct display_timing."""
    found = {}
    for name in ranged.PROPERTIES:
        member = "pixelclock" if name == ranged.CLOCK else name.replace("-", "_")
        low, typical, high = c_structs.numbers(timing[member])
        if not low <= typical <= high:
            notes.append(f"Its {member} of {low}, {typical}, {high} is out of order, "
                         "so only the typical value is kept.")
            low = high = typical
        found[name] = low, typical, high
    return found


def _polarities(flags: str) -> TimingProperties:
    return fixed({name: level for name, endings in FLAGS.items()
                  for level, ending in enumerate(endings)
                  if re.search(rf"_({ending})\b", flags)})


@dataclass(frozen=True)
class Model:
    compatible: str
    file: Path
    # The fields of its struct panel_desc, and of its first mode or timing.
    desc: dict[str, str]
    timing: dict[str, str]

    @property
    def is_lvds(self) -> bool:
        return (self.desc.get("connector_type") == "DRM_MODE_CONNECTOR_LVDS"
                or self.desc.get("bus_format") in MAPPINGS)

    def _number(self, name: str) -> int:
        return c_structs.number(self.desc.get(name, "0"))

    def _read(self) -> Description:
        panel = Description(f'"{self.compatible}" in {self.file}')
        if "pixelclock" in self.timing:
            panel.timing = _ranges(self.timing, panel.notes)
        else:
            panel.timing = timing_from_edges(
                c_structs.number(self.timing["clock"]) * 1000,
                [c_structs.number(self.timing[edge]) for edge in MODE_EDGES])
        panel.timing |= _polarities(
            f"{self.timing.get('flags')} {self.desc.get('bus_flags')}")
        if self.desc.get("num_modes", self.desc.get("num_timings")) != "1":
            panel.notes.append("Only the first of its modes is used.")

        panel.mapping = MAPPINGS.get(self.desc.get("bus_format", ""), "")
        panel.size_mm = self._number("width"), self._number("height")
        panel.least_ms = {span: self._number(delay) for delay, span in DELAYS.items()
                          if delay in self.desc}
        return panel

    def read(self) -> Description:
        try:
            return self._read()
        except KeyError as missing:
            problem = f"its timing has no field {missing}"
        except (InputError, ValueError) as error:
            problem = str(error)
        raise InputError(f'cannot read "{self.compatible}" in {self.file}, since '
                         f"{problem}: copy its figures into the node")


def _models_in(file: Path) -> dict[str, Model]:
    structs = c_structs.definitions(file.read_text(errors="replace"))
    models = {}
    for compatible, name in MATCH.findall("".join(structs.values())):
        desc = c_structs.fields(structs.get(name, ""))
        # panel-dpi has an empty descriptor, which the driver fills from the node.
        if timing := desc.get("modes") or desc.get("timings"):
            models[compatible.lower()] = Model(
                compatible, file, desc,
                c_structs.fields(structs.get(timing.lstrip("& "), "")))
    return models


def demo_trees() -> list[Path]:
    """The kernel sources that make demo and make test have left in their cache."""
    caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    cache = Path(os.environ.get("LVDS_TV_CACHE") or caches / "lvds-tv")
    return [*sorted(cache.glob("packaged/source-*/")),
            *sorted(cache.glob("source/*/*/"))]


class Models:
    """Of several kernel trees, the first that has a model gives its figures."""

    def __init__(self, trees: Iterable[Path | None] = ()) -> None:
        files = [tree / SOURCE for tree in trees if tree]
        self.files = [file for file in dict.fromkeys(files) if file.is_file()]

    @cached_property
    def by_compatible(self) -> dict[str, Model]:
        models: dict[str, Model] = {}
        for file in reversed(self.files):
            models |= _models_in(file)
        return models

    def of_node(self, node: Node) -> Model | None:
        """Linux compares compatibles without regard to case."""
        return next((self.by_compatible[name.lower()] for name in node.compatible
                     if name.lower() in self.by_compatible), None)

    @property
    def advice(self) -> str:
        """For a message about a model that was not found."""
        if self.files:
            return (f"{self.files[0]} does not have that model; if another kernel's "
                    "does, give that kernel's tree to lvds-tv-timing with -I")
        return "If panel-simple knows that model, give a kernel's source with -I"
