"""A model in the form that the node reads, whichever library it came from."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .errors import CosolveError

Shared = Mapping[str, Any]
"""From a shared row's name, or a template of names, to the model's constraints."""


@dataclass
class Solution:
    status: str
    values: dict[str, float] | None = None
    objective: float | None = None
    duals: dict[str, float] | None = None


Loader = Callable[[Solution], None]


def flat(index: Any) -> list[str]:
    if isinstance(index, tuple):
        return [text for part in index for text in flat(part)]
    return [] if index is None else [str(index)]


def indexed(name: str, index: Any) -> str:
    return f"{name}({','.join(parts)})" if (parts := flat(index)) else name


def fill(template: str, index: Any, dimensions: Sequence[str] = ()) -> str:
    """A set takes the dimension of its own name, and the other sets take what is left, in order."""
    sets = list(dict.fromkeys(re.findall(r"\{([^{}]+)\}", template)))
    named = dict(zip(dimensions, index, strict=True)) if dimensions else {"": index}
    chosen = {name: ",".join(flat(named.pop(name))) for name in sets if name in named}
    open_sets, parts = [name for name in sets if name not in chosen], flat(tuple(named.values()))
    if len(open_sets) != len(parts):
        raise CosolveError("input", f'shared: "{template}" needs one {{set}} for each part of the index {index!r}')
    chosen.update(zip(open_sets, parts, strict=True))
    return re.sub(r"\{([^{}]+)\}", lambda found: chosen[found[1]], template)


def shared_names(entries: Iterator[tuple[int, str]]) -> dict[int, str]:
    """By whatever tells a library's constraints apart."""
    names: dict[int, str] = {}
    for key, name in entries:
        if names.setdefault(key, name) != name:
            raise CosolveError("input", f'shared: one constraint is given for both "{names[key]}" and "{name}"')
    return names


def finite(value: Any, where: str) -> float:
    if not math.isfinite(value):
        raise CosolveError("input", f"{where} has the number {value}")
    return float(value)


def limits(lower: Any, upper: Any, where: str) -> dict[str, float]:
    sides = (("min", lower, -math.inf), ("max", upper, math.inf))
    return {key: finite(value, where) for key, value, none in sides if value is not None and value != none}


@dataclass
class Program:
    sense: str
    shared: set[str]
    """The names that only shared constraints may take."""
    constant: float = 0
    variables: dict[str, dict[str, Any]] = field(default_factory=dict)
    rows: dict[str, dict[str, Any]] = field(default_factory=dict)
    quadratic: dict[str, dict[str, float]] = field(default_factory=dict)

    def add_variable(self, name: str, lower: Any, upper: Any, integer: bool) -> str:
        """Gives the name by which the plan will know it."""
        # JavaScript would move a name that is a number to the front.
        name = unused(f"_{name}" if name.isdigit() else name, lambda name: name in self.variables)
        self.variables[name] = {"min": -1e30, **limits(lower, upper, name), **({"integer": True} if integer else {})}
        return name

    def add_row(
        self, name: str, shared: str | None, terms: Iterable[tuple[str, Any]], lower: Any, upper: Any, constant: Any = 0
    ) -> str:
        if shared in self.rows:
            raise CosolveError("input", f'shared: two constraints are given for "{shared}"')
        name = shared or unused(name, lambda name: name in self.rows or name in self.shared)
        sums: dict[str, float] = {}
        for variable, value in terms:
            sums[variable] = sums.get(variable, 0) + finite(value, name)
        more = {"constant": finite(constant, name), "shared": shared is not None}
        self.rows[name] = {"terms": sums, **limits(lower, upper, name), **{key: v for key, v in more.items() if v}}
        return name

    def add_cost(self, value: Any, variable: str, times: str | None = None) -> None:
        entry, key = (self.quadratic.setdefault(variable, {}), times) if times else (self.variables[variable], "cost")
        entry[key] = entry.get(key, 0) + finite(value, f"the cost of {variable}")

    def json(self) -> str:
        parts = {
            "variables": self.variables,
            "rows": self.rows,
            **({"quadratic": self.quadratic} if self.quadratic else {}),
        }
        return json.dumps(
            {"version": 1, "sense": self.sense, "constant": finite(self.constant, "the objective"), **parts}
        )


def unused(name: str, is_taken: Callable[[str], bool]) -> str:
    candidate, count = name, 1
    while is_taken(candidate):
        count += 1
        candidate = f"{name}~{count}"
    return candidate
