"""What a run gives back. The fields are those of result.json, in Python's spelling."""

import csv
import json
import re
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Literal, TypeVar

from .program import Program, Solution


@dataclass(frozen=True)
class Verdict:
    """What is the same for all members. None stands for what this member was not told."""

    status: Literal["optimal", "infeasible", "unbounded", "stopped"]
    reason: str | None
    objective: float | None
    bound: float | None
    gap: float | None
    method: str
    rounds: int
    seconds: float
    checked: bool
    exit_code: int
    out: Path
    json: dict[str, Any] = field(repr=False)
    """All that the command printed."""

    @property
    def cause(self) -> str | None:
        """The code of `reason`."""
        return self.json.get("cause")

    @property
    def period(self) -> str | None:
        return self.json.get("period")


@dataclass(frozen=True)
class Result(Verdict):
    """One member's result."""

    member: str
    own_objective: float | None
    use: dict[str, float] | None = field(repr=False)
    prices: dict[str, float] | None = field(repr=False)
    settlement: dict[str, Any] | None = field(repr=False)
    deal: dict[str, Any] | None


@dataclass(frozen=True)
class Rehearsal(Verdict):
    members: dict[str, Result] = field(repr=False)


V = TypeVar("V", bound=Verdict)


def from_json(kind: type[V], printed: dict[str, Any], **own: Any) -> V:
    named = {re.sub("[A-Z]", r"_\g<0>", key).lower(): value for key, value in printed.items()}
    values: dict[str, Any] = {**{part.name: named.get(part.name) for part in fields(kind)}, "json": printed, **own}
    return kind(**values)


def solution_of(result: Result, program: Program) -> Solution:
    """The member's plan, and its duals as solvers give them: the change in its objective for one more unit."""
    if result.own_objective is None:
        return Solution(result.status)
    with open(result.out / "plan.csv", encoding="utf-8-sig", newline="") as file:
        # The plan is in the model's order, and its names are changed to suit spreadsheets.
        values = dict(zip(program.variables, (float(row["value"]) for row in csv.DictReader(file)), strict=True))
    deal = (result.deal or {}).get("status")
    if deal in ("declined", "no-saving"):
        # The plan is the baseline, which the run's prices are not about.
        return Solution("stopped" if deal == "declined" else result.status, values, result.own_objective)
    details = json.loads((result.out / "details.json").read_text(encoding="utf-8"))
    gains = {row["name"]: row["dual"] for row in details["binding"] if row["kind"] == "row"}
    if result.prices is None or None in gains.values():
        return Solution(result.status, values, result.own_objective)
    renamed = {own: factor * result.prices.get(shared, 0) for own, shared, factor in details.get("renamed", [])}
    gains = {**result.prices, **gains, **renamed}
    sign = -1 if program.sense == "minimize" else 1
    duals = {name: sign * gains.get(name, 0) + 0.0 for name in program.rows}
    return Solution(result.status, values, result.own_objective, duals)
