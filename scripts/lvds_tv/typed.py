# SPDX-License-Identifier: GPL-2.0-only
"""Numbers as people type them, or paste them from a datasheet."""

import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction

from . import InputError

# Least, typical and most.
Range = tuple[int, int, int]
HERTZ = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}
MILLISECONDS: dict[str, Fraction | int] = {"": 1, "ms": 1, "s": 1000,
                                           "us": Fraction(1, 1000)}
UNIT = r"[kmg]?hz|[kmg]|[mu]?s|mm"
SLOWEST_HZ, FASTEST_HZ = 10**6, 10**10


def plain(text: str) -> str:
    signs: dict[str, str | int | None] = {
        "\u03bc": "u", "\xd7": "x", "\u2264": "<=", "\u2265": ">=", "\u2019": "'",
        **dict.fromkeys("\u2010\u2011\u2013\u2014\u2212", "-")}
    return unicodedata.normalize("NFKC", text).lower().translate(
        str.maketrans(signs)).strip()


def _readings(text: str) -> list[Fraction]:
    """Both, for 1,039. A lone point is always a decimal one."""
    text = re.sub(r"(?<=\d)(?:[ '](?=\d{3}(?!\d))|_(?=\d))", "", text.strip())
    match = re.fullmatch(r"([\d.,]{1,20})(e[+-]?\d{1,2})?", text, re.ASCII)
    if not match:
        return []
    digits, forms = match[1], []
    if re.fullmatch(r"\d*[.,]?\d+", digits):
        forms.append(digits.replace(",", "."))
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
        forms.append(digits.replace(",", ""))
    elif re.fullmatch(r"[1-9]\d{0,2}((\.\d{3}){2,}(,\d+)?|\.\d{3},\d+)", digits):
        forms.append(digits.replace(".", "").replace(",", "."))
    return [Fraction(form + (match[2] or "")) for form in forms]


def _number(text: str, scale: Fraction | int, low: int, high: int) -> Fraction | None:
    """Of two readings, the one that is between `low` and `high`."""
    values = [value * scale for value in _readings(text)]
    fitting = [value for value in values if low <= value <= high]
    if len(fitting) > 1:
        text = text.strip()
        raise InputError(f"{text!r} can be read in two ways: write "
                         f"{text.replace(',', '')} or {text.replace(',', '.')}")
    return next(iter(fitting or values), None)


def _split_unit(text: str) -> tuple[str, str]:
    unit = re.search(rf"(?:{UNIT})$", text)
    return (text[:unit.start()].strip(), unit[0]) if unit else (text, "")


def frequency(text: str) -> int:
    digits, unit = _split_unit(plain(text))
    scale = HERTZ.get(unit.removesuffix("hz"), 0)
    value = _number(digits, scale, SLOWEST_HZ, FASTEST_HZ) if scale else None
    if value is None or value > FASTEST_HZ:
        raise InputError(f"{text!r} is not a frequency up to 10 GHz: write it as "
                         "148.5MHz or 148500000")
    if value < SLOWEST_HZ:
        raise InputError(f"{text!r} is {round(value)} Hz, too slow for a pixel "
                         f"clock: add the unit, as in {digits}"
                         f"{'MHz' if value / scale < 10**4 else 'kHz'}")
    return round(value)


def refresh_rate(text: str) -> Fraction:
    above, slash, below = plain(text).removesuffix("hz").partition("/")
    rate = _number(above, 1, 1, 10**6 if slash else 1000)
    divisor = _number(below, 1, 1, 10**6) if slash else 1
    if not rate or not divisor or not 1 <= rate / divisor <= 1000:
        raise InputError(f"{text!r} is not a refresh rate: write it in Hz, "
                         "as 60, 59.94 or 60000/1001")
    return rate / divisor


def dividers(text: str) -> list[int]:
    numbers: list[int] = []
    for part in plain(text).split(","):
        match = re.fullmatch(r" *([1-9]\d{0,3})(?: *- *([1-9]\d{0,3}))? *", part)
        if not match or int(match[2] or match[1]) < int(match[1]):
            raise InputError(f"{part!r} is not a divider: write them as "
                             "7 or 2,4,8 or 1-64")
        numbers += range(int(match[1]), int(match[2] or match[1]) + 1)
    return numbers


def count(text: str) -> int:
    """Of pixels or lines. As they are whole, any separator is one of thousands."""
    if not re.fullmatch(r"[1-9]\d{0,4}|[1-9]\d?[ ,.']\d{3}", plain(text), re.ASCII):
        raise InputError(f"{text!r} is not a whole number from 1 to 65535")
    return int(re.sub(r"\D", "", plain(text)))


def _length_mm(text: str) -> int:
    value = _number(_split_unit(text.strip())[0], 1, 1, 65535)
    if not value or not 1 <= value <= 65535:
        raise InputError(f"{text!r} is not a length from 1 to 65535 mm")
    return round(value)


def _pair(text: str, read: Callable[[str], int]) -> tuple[int, int]:
    parts = re.split(r"[x*]", plain(text))
    if len(parts) != 2:
        raise InputError(f"{text!r} is not a size: write width x height, as 1280x800")
    return read(parts[0]), read(parts[1])


def pixels(text: str) -> tuple[int, int]:
    return _pair(text, count)


def millimetres(text: str) -> tuple[int, int]:
    return _pair(text, _length_mm)


def _parts(text: str) -> list[str]:
    """A row's figures. The last one's unit holds for those that have none."""
    parts = re.split(r"/|;|, |\.\.+|(?<!e)-|~| to ", text)
    if len(parts) == 1:
        parts = re.split(r" +(?=[\d.])", text)
    parts = [part.strip() for part in parts if part.strip()]
    unit = _split_unit(parts[-1])[1] if parts else ""
    return [part if _split_unit(part)[1] else part + unit for part in parts]


def triple(text: str, read: Callable[[str], int]) -> Range:
    parts = _parts(plain(text))
    if len(parts) not in (1, 3):
        raise InputError(f"{text!r} has {len(parts)} figures: write the typical one, "
                         "or least/typical/most")
    low, typical, high = map(read, parts * (3 // len(parts)))
    if not low <= typical <= high:
        raise InputError(f"{text!r} is out of order: write least/typical/most")
    return low, typical, high


def _milliseconds(text: str) -> Fraction:
    digits, unit = _split_unit(text)
    scale = MILLISECONDS.get(unit)
    value = _number(digits, scale, 0, 10_000) if scale else None
    if value is None:
        raise InputError(f"{text!r} is not a time: write it as 200, 200ms or 0.2s")
    return value


def span(text: str) -> tuple[Fraction, Fraction | None]:
    """The least time in ms, and the most if there is one."""
    rest = plain(text)
    bound = re.match(r"[<>]=?|min\.?|max\.?", rest)
    times = [_milliseconds(part) for part in _parts(rest[bound.end() if bound else 0:])]
    if not 1 <= len(times) <= (1 if bound else 3) or times != sorted(times):
        raise InputError(f"{text!r} is not a span: write the least, or least-most, as "
                         "200 or 0-50")
    if bound and bound[0].startswith(("<", "max")):
        return Fraction(0), times[0]
    return times[0], times[-1] if times[1:] else None
