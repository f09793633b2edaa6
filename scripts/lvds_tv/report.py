# SPDX-License-Identifier: GPL-2.0-only
"""Read what lvds-tv-report gathered on a board."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from . import InputError, trace

FORMAT = 1
DRIVER = "panel-lvds-tv"
# A terminal's log may put a time before each line.
HEADER = re.compile(r"lvds-tv-report format (\d+)$")
HEADING = re.compile(r"@@ ([a-z-]+)(?: (\S+))? @@$")
STAMP = re.compile(r"^\[\d[^]]*\] ?")
DEVICE = r"(/\S*) status=(\S*) device=(\S+) driver=(.+)"
# The kernel's priority for a warning; errors have lower numbers.
WARNING = 4
HARMLESS = "_edge: |_limits: |taints kernel|dummy regulator"


@dataclass
class Section:
    name: str
    subject: str
    # Of the heading, counted from 1.
    line: int
    lines: list[str] = field(default_factory=list)


@dataclass
class Report:
    sections: list[Section]

    def matches(self, name: str, pattern: str) -> list[re.Match[str]]:
        """By pattern, since a serial console mixes other lines in."""
        return [found for section in self.sections if section.name == name
                for line in section.lines if (found := re.search(pattern, line))]

    @property
    def trace(self) -> str:
        """Without the log, which may have events too. Lines keep their numbers."""
        return "".join("\n" * section.line + "\n".join(section.lines)
                       for section in self.sections if section.name == "trace")

    @property
    def problems(self) -> list[str]:
        """Why the report is not whole."""
        cut = self.sections[-1].name != "end"
        said = self.matches("problems", "lvds-tv-report: (.*)")
        return [found[1] for found in said] + cut * [
            "the report is cut short: copy all of it, or, if the board hung, "
            "add its console's output"]

    def account(self) -> list[str]:
        """The board, and all but the trace that may explain a dark panel."""
        return [*(found[0] for found in self.matches("system", "(Board|Kernel): .*")),
                *(f"Problem: {problem}" for problem in self.problems),
                *(f"Found: {fact}" for fact in (*self._unbound(), *self._dark())),
                *(f"Log: {line}" for line in dict.fromkeys(self._complaints()))]

    def _unbound(self) -> Iterator[str]:
        devices = [found.groups() for found in self.matches("devices", DEVICE)]
        waiting = {found[1]: found[2]
                   for found in self.matches("deferred", r"(\S+) ?(.*)")}
        for path, status, device, driver in devices:
            if status not in ("okay", "ok"):
                yield f'{path} has status = "{status}"'
            elif device in waiting:
                yield f"{path} waits: {waiting[device] or 'for a supplier'}"
            elif driver == "none" and device != "none":
                yield f"{path} has no driver: it is not loaded, or refused the node"
            elif driver != DRIVER and re.search("panel", driver):
                yield (f"{path} was taken by {driver}: use the compatible "
                       f'"{DRIVER}" alone')
        if any(driver == DRIVER for *_, driver in devices):
            return
        names = {section.name for section in self.sections}
        if "device-tree" in names and not devices:
            yield "the device tree has no panel's node: was the overlay applied?"
        if "devices" in names and "module" not in names:
            yield f"the module is not loaded, unless built in: modprobe {DRIVER}"

    def _dark(self) -> Iterator[str]:
        for section in self.sections:
            if section.name != "lit":
                continue
            *_, owner, name = ["", "", *section.subject.split("/")]
            text = "\n".join(section.lines)
            step = re.search(r"^step: (.*)", text, re.M)
            if owner == DRIVER and step and step[1] != "lit":
                yield f"{name} did not light; its step was: {step[1]}"
            if name == "brightness" and "0" in section.lines:
                yield f"{owner} has brightness 0: raise it in {section.subject}"
            if re.search(r"\bfault: 1", text):
                yield f"{name}: the backlight unit reports a fault"

    def _complaints(self) -> Iterator[str]:
        for found in self.matches("log", r"<(\d+)>(?:\[ ?[CT]?\d[^]]*\] ?)*(.*)"):
            if int(found[1]) <= WARNING and not re.search(HARMLESS, found[2]):
                yield found[2]


def parse(text: str) -> Report | None:
    """None if the text is no report, and so may be a bare trace."""
    lines = [STAMP.sub("", line) for line in trace.lines_of(text)]
    starts = [(number, int(found[1])) for number, line in enumerate(lines, 1)
              if (found := HEADER.search(line))]
    if not starts:
        if any(HEADING.search(line) for line in lines):
            raise InputError("this report lacks its first line, 'lvds-tv-report "
                             "format N': copy all of it")
        return None
    if len(starts) > 1:
        raise InputError(f"line {starts[1][0]} begins a second report: keep each "
                         "in a file of its own")
    [(start, version)] = starts
    if version != FORMAT:
        raise InputError(f"this report has format {version}, and only {FORMAT} is "
                         "known: use the lvds-tv-check of the report's release")
    sections = [Section("header", "", start)]
    for number, line in enumerate(lines[start:], start + 1):
        if heading := HEADING.search(line):
            sections.append(Section(heading[1], heading[2] or "", number))
        else:
            sections[-1].lines.append(line)
    return Report(sections)
