# SPDX-License-Identifier: GPL-2.0-only
"""Read what lvds-tv-report gathered on a board."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from . import InputError, trace
from .lines import Line

FORMAT = 1
DRIVER = "panel-lvds-tv"
# A terminal's log may put a time before each line.
HEADER = re.compile(r"lvds-tv-report format (\d{1,9})$")
HEADING = re.compile(r"@@ ([a-z-]+)(?: (\S+))? @@$")
STAMP = re.compile(r"^\[\d[^]]*\] ?")
DEVICE = r"(/\S*) status=(\S*) device=(\S+) driver=(.+)"
# The kernel's priority for a warning; errors have lower numbers.
WARNING = 4
HARMLESS = "_edge: |_limits: |taints kernel|dummy regulator"
# Of the lines that are held in memory: the drivers' events, and a report's other text.
MAX_KEPT = 200_000


@dataclass
class Section:
    name: str
    subject: str
    lines: list[str] = field(default_factory=list)


@dataclass
class Report:
    """A bare trace is read as a report with no sections."""

    sections: list[Section] = field(default_factory=list)
    # Without the report's log, which may have events too.
    trace: list[Line] = field(default_factory=list)

    def matches(self, name: str, pattern: str) -> list[re.Match[str]]:
        """By pattern, since a serial console mixes other lines in."""
        return [found for section in self.sections if section.name == name
                for line in section.lines if (found := re.search(pattern, line))]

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


def _check_header(report: Report, line: Line, version: int) -> None:
    if report.sections:
        raise InputError(f"line {line.number} begins a second report: keep each in a "
                         "file of its own")
    if version != FORMAT:
        raise InputError(f"this report has format {version}, and only {FORMAT} is "
                         "known: use the lvds-tv-check of the report's release")


def _keep(report: Report, line: Line) -> bool:
    """Adds the line to the trace or to the last section. False if it is of no use."""
    section = report.sections[-1] if report.sections else None
    if section and section.name == "end":
        return False
    if section and section.name != "trace":
        section.lines.append(STAMP.sub("", line.text))
        return True
    if trace.is_relevant(line.text):
        report.trace.append(line)
        return True
    return False


def parse(lines: Iterable[Line]) -> Report:
    report = Report()
    has_headings, kept = False, 0
    for line in lines:
        if header := HEADER.search(line.text):
            _check_header(report, line, int(header[1]))
            # What a console printed before the report is no part of it.
            report = Report([Section("header", "")])
        elif heading := HEADING.search(line.text):
            has_headings = True
            if report.sections:
                report.sections.append(Section(heading[1], heading[2] or ""))
                kept += 1
        else:
            kept += _keep(report, line)
        if kept > MAX_KEPT:
            raise InputError(f"by line {line.number} there are more than {MAX_KEPT:,} "
                             "events or lines of a report; judge a shorter part")
    if has_headings and not report.sections:
        raise InputError("this report lacks its first line, 'lvds-tv-report "
                         "format N': copy all of it")
    return report
