# SPDX-License-Identifier: GPL-2.0-only
"""The rules that were put to the test, how each fared, and the table that says so."""

import textwrap
from dataclasses import dataclass, field
from fractions import Fraction

from .datasheets import NOT_IN_NODE, Limit, Sequence

MS = 1_000_000
RISE_NOTE = ("The time to data counts from the supply's slowest rise, and the time to "
             "valid data from its fastest.")


@dataclass
class Rule:
    name: str
    limit: str
    # Why the limit is assumed, if it is.
    assumed: str = ""
    values: list[float] = field(default_factory=list)
    broken_at: list[int] = field(default_factory=list)
    # Why it is not known whether the rule held, if that ever was so.
    doubt: str = ""
    # False if a breach is only worth a warning.
    binding: bool = True

    @property
    def outcome(self) -> str:
        if self.broken_at and not self.binding:
            return "warning"
        if self.broken_at:
            return f"BROKEN at {self.broken_at[0] / 1e9:.6f} s"
        return "not proved" if self.doubt else "ok"


@dataclass(frozen=True)
class Span:
    """One measurement of a rule, between two times in nanoseconds."""

    rule: Rule
    start: int
    end: int
    # None if the edges cannot tell.
    held: bool | None


@dataclass(frozen=True)
class Rise:
    """When a supply was switched on, and when it is up at the earliest and latest."""

    signal: str
    start: int
    fastest: int
    slowest: int


class Verdict:
    def __init__(self) -> None:
        self.rules: dict[tuple[str, str], Rule] = {}
        # For the diagram.
        self.spans: list[Span] = []
        self.rises: list[Rise] = []

    def rule(self, name: str, limit: Limit) -> Rule:
        return self.rules.setdefault(
            (name, str(limit)), Rule(name, str(limit), limit.assumed))

    def measure(self, name: str, limit: Limit, value: Fraction,
                time: int) -> bool:
        rule = self.rule(name, limit)
        rule.values.append(float(value))
        if not limit.allows(value):
            rule.broken_at.append(time)
        return limit.allows(value)

    def span(self, name: str, limit: Limit, start: int, end: int,
             draw_if_held: bool = True) -> None:
        held = self.measure(f"{name}, ms", limit, Fraction(end - start, MS), end)
        if draw_if_held or not held:
            self.spans.append(Span(self.rule(f"{name}, ms", limit), start, end, held))

    def doubt(self, name: str, limit: Limit, start: int, end: int,
              why: str) -> None:
        """A span that may have kept its limit or not."""
        rule = self.rule(f"{name}, ms", limit)
        rule.values.append((end - start) / MS)
        rule.doubt = why
        self.spans.append(Span(rule, start, end, None))

    def forbid(self, name: str, happened: bool, time: int) -> None:
        rule = self.rules.setdefault((name, "never"), Rule(name, "never"))
        if happened:
            rule.broken_at.append(time)

    def only_warn_of_assumed_limits(self, sequence: Sequence) -> None:
        """For a panel with no descriptor, whose only real limits are its node's."""
        around_data = (sequence.supply_to_data, sequence.stop_to_cut)
        around_light = (sequence.data_to_light, sequence.dark_to_stop)
        # These rules have no figure of their own, but follow from the node's spans.
        orders_the_data = any(not span.assumed for span in around_data)
        follows_from_node = {
            "data without supply": orders_the_data,
            "option pin moves under data": orders_the_data,
            "option pin high without supply": orders_the_data,
            "backlight without data": any(not span.assumed for span in around_light),
            "powered without data, ms": any(span.high and not span.assumed
                                            for span in around_data),
        }
        for rule in self.rules.values():
            if rule.broken_at and rule.name in follows_from_node:
                rule.assumed = "" if follows_from_node[rule.name] else (
                    rule.assumed or NOT_IN_NODE)
            rule.binding = not rule.assumed

    @property
    def broken(self) -> list[str]:
        return sorted({rule.name for rule in self.rules.values()
                       if rule.broken_at and rule.binding})

    @property
    def warnings(self) -> list[str]:
        return sorted({rule.name for rule in self.rules.values()
                       if rule.broken_at and not rule.binding})

    @property
    def unproved(self) -> list[str]:
        return sorted({rule.name for rule in self.rules.values()
                       if rule.doubt} - {*self.broken, *self.warnings})

    def remarks(self, unjudged: list[str]) -> list[str]:
        """What was broken, what is in doubt, and what was never put to the test."""
        doubts = {rule.name: rule.doubt for rule in self.rules.values()
                  if rule.doubt}
        parts = [f"Broken: {name}" for name in self.broken]
        parts += [f"Warning: {name}: this breaks a limit that is only assumed; see "
                  "what the datasheet allows" for name in self.warnings]
        parts += [f"Not proved: {name}: {doubts[name]}" for name in self.unproved]
        parts += [f"Not judged: {what}" for what in unjudged]
        return [part.replace(", ms", "") for part in parts]

    def summary(self, unjudged: list[str]) -> str:
        remarks = self.remarks(unjudged)
        head = ("BROKEN" if self.broken else
                "INCOMPLETE, though no rule was seen to break" if remarks else
                "every rule holds")
        return "\n  ".join([f"Verdict: {head}", *remarks])

    def values(self, name: str) -> list[float]:
        return [value for rule in self.rules.values()
                if rule.name.startswith(name) for value in rule.values]

    def assumptions(self) -> list[str]:
        """For each reason to assume a limit, the rules that it applies to."""
        names: dict[str, list[str]] = {}
        for rule in self.rules.values():
            if rule.assumed:
                names.setdefault(rule.assumed, []).append(rule.name.split(",")[0])
        return [f"(A): assumed, since {why}: {', '.join(dict.fromkeys(rules))}"
                for why, rules in names.items()]

    def table(self) -> str:
        rows = [("Rule", "Limit", "Measured", "")]
        for rule in sorted(self.rules.values(), key=lambda r: not r.values):
            ends = sorted({f"{pick(rule.values):.3f}".removesuffix(".000")
                           for pick in (min, max) if rule.values}, key=float)
            rows.append((
                rule.name, rule.limit + (" (A)" if rule.assumed else ""),
                " to ".join(ends) or f"{len(rule.broken_at)} times",
                rule.outcome))
        widths = [max(len(row[i]) for row in rows) for i in range(3)]
        lines = ["  ".join(map(str.ljust, row, widths + [0])).rstrip()
                 for row in rows]
        notes = self.assumptions()
        if self.values("supply up to valid data"):
            notes.insert(0, RISE_NOTE)
        return "\n".join(lines + [textwrap.fill(note, 88, subsequent_indent="     ")
                                  for note in notes])
