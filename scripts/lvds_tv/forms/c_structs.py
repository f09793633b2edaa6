# SPDX-License-Identifier: GPL-2.0-only
"""Just enough of C to read the constant structures in a driver's source."""

import ast
import operator
import re
from collections.abc import Callable

from .. import InputError

COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.DOTALL)
DEFINITION = re.compile(r"\bstruct\s+\w+\s+(\w+)\s*(?:\[\w*\])?\s*=\s*(\{.*?\})\s*;",
                        re.DOTALL)
# A value is a list in braces, or all up to the next comma.
FIELD = re.compile(r"\.(\w+)\s*=\s*(\{[^{}.]*\}|[^,{}]*)")
OPERATORS: dict[type, Callable[[int, int], int]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.Div: operator.floordiv}


def definitions(source: str) -> dict[str, str]:
    """For each structure or array of them, its initialiser."""
    return dict(DEFINITION.findall(COMMENT.sub(" ", source)))


def fields(initialiser: str) -> dict[str, str]:
    """Nested fields go by their last name. Of an array, the first element counts."""
    found: dict[str, str] = {}
    for name, value in FIELD.findall(initialiser):
        found.setdefault(name, value.strip())
    return found


def _evaluate(term: ast.expr) -> int:
    if isinstance(term, ast.Constant) and isinstance(term.value, int):
        return term.value
    if isinstance(term, ast.BinOp) and type(term.op) in OPERATORS:
        return OPERATORS[type(term.op)](_evaluate(term.left), _evaluate(term.right))
    raise ValueError(term)


def number(expression: str) -> int:
    """Python's arithmetic is written as C's is, so its parser serves."""
    text = " ".join(expression.split())
    try:
        return _evaluate(ast.parse(text, mode="eval").body)
    except (SyntaxError, ValueError, ZeroDivisionError, RecursionError):
        raise InputError(f"{text[:40]!r} is not plain arithmetic") from None


def numbers(braced_list: str) -> list[int]:
    return [number(item) for item in braced_list.strip("{}").split(",") if item.strip()]
