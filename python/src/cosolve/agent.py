"""The other end of a node's questions, for a member that solves its model itself."""

import json
import os
import sys
import traceback
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import libraries
from .program import Shared

Range = tuple[float | None, float | None]


@dataclass(frozen=True)
class Question:
    """Minimise the cost, or 0 with `ignore_cost`, plus each shared row's price times the use of it."""

    prices: dict[str, float]
    ignore_cost: bool
    bounds: dict[str, Range]
    """On integer variables, beside their own bounds. Only an agent with integers gets these, or `limits`."""
    limits: dict[str, Range]
    """On use."""


@dataclass(frozen=True)
class Answer:
    """A best plan. `cost` is its own, without the prices. What `use` and `values` leave out is 0."""

    cost: float
    use: Mapping[str, float]
    values: Mapping[str, float] = field(default_factory=dict)
    bound: float | None = None
    """Where the plan is not proved best: a lower bound on what the question minimises."""
    ray: "Answer | None" = None
    """Where nothing is best: a direction in which the plan can go on gaining."""


def point(answer: Answer) -> dict[str, Any]:
    use, values = ({name: float(v) for name, v in part.items() if v != 0} for part in (answer.use, answer.values))
    return {"cost": float(answer.cost), "use": use, "values": values}


class Agent(ABC):
    """Subclass it, write `solve`, and call `serve`. `uses` are shared rows, by their names in the agreement."""

    def __init__(self, *, uses: Iterable[str], variables: Iterable[str] = (), integers: Iterable[str] = ()) -> None:
        self.uses, self.variables, self.integers = list(uses), list(variables), list(integers)

    @abstractmethod
    def solve(self, question: Question) -> Answer | None:
        """None says that there is no plan."""

    def matrix(self) -> tuple[object, Shared | None] | None:
        """A PuLP, Pyomo or linopy model and its `shared`, for the node to solve instead of asking."""
        return None

    def serve(self) -> None:
        """Answers until the node closes standard input. What Python or a solver prints goes to standard error."""
        with open(os.dup(1), "w", encoding="utf-8") as answers, open(os.dup(0), encoding="utf-8") as questions:
            os.dup2(2, 1)
            # A solver that reads its input must not take the node's questions.
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            for line in questions:
                asked = json.loads(line)
                try:
                    text = json.dumps({"id": asked["id"], **self._reply(asked)}, allow_nan=False)
                except Exception as error:
                    traceback.print_exc()
                    text = json.dumps({"id": asked["id"], "error": f"{type(error).__name__}: {error}"})
                sys.stdout.flush()
                print(text, file=answers, flush=True)

    def _reply(self, asked: dict[str, Any]) -> dict[str, Any]:
        if asked["ask"] == "describe":
            if matrix := self.matrix():
                return {"version": 1, "matrix": json.loads(libraries.read(*matrix)[0].json())}
            return {"version": 1, "variables": self.variables, "integers": self.integers, "uses": self.uses}
        bounds, limits = (
            {name: (sides.get("min"), sides.get("max")) for name, sides in asked[key].items()}
            for key in ("bounds", "limits")
        )
        answer = self.solve(Question(asked["prices"], asked["ignoreCost"], bounds, limits))
        if answer is None:
            return {"status": "infeasible"}
        if answer.ray:
            return {"status": "unbounded", **point(answer), "ray": point(answer.ray)}
        return {
            "status": "optimal",
            **point(answer),
            **({} if answer.bound is None else {"bound": float(answer.bound)}),
        }
