import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..errors import CosolveError
from ..program import Loader, Program, Shared, Solution, fill, indexed, shared_names

CONDITIONS = {"stopped": "suboptimal"}


def entries(labels: Any, *arrays: Any) -> Iterator[Any]:
    """The label, the index and each array's value of every entry that is not masked."""
    indices = itertools.product(*(labels.get_index(dimension) for dimension in labels.dims))
    spread = [array.broadcast_like(labels).transpose(*labels.dims, ...).values for array in (labels, *arrays)]
    columns = [array.reshape(labels.size, *array.shape[labels.ndim :]).tolist() for array in spread]
    return (entry for entry in zip(columns[0], indices, *columns[1:], strict=True) if entry[0] != -1)


def read(model: Any, shared: Shared) -> tuple[Program, Loader]:
    def given() -> Iterator[tuple[int, str]]:
        for template, rows in shared.items():
            rows = model.constraints.data.get(rows) if isinstance(rows, str) else rows
            if not (hasattr(rows, "rhs") and "labels" in rows.data and rows.model is model):
                raise CosolveError("input", f'shared: "{template}" takes a constraint of the model, or its name')
            for label, index in entries(rows.labels):
                yield label, fill(template, index, rows.labels.dims)

    names = shared_names(given())
    program = Program("minimize" if model.objective.sense == "min" else "maximize", set(names.values()))
    variables: dict[int, str] = {}
    for name, x in model.variables.items():
        if x.attrs.get("semi_continuous") or x.attrs.get("sos_type"):
            raise CosolveError("input", f"{name}: semi-continuous variables and SOS sets are not supported")
        is_integer = x.attrs["integer"] or x.attrs["binary"]
        for label, index, lower, upper in entries(x.labels, x.lower, x.upper):
            variables[label] = program.add_variable(indexed(name, index), lower, upper, is_integer)

    objective = model.objective.expression
    program.constant = float(objective.const.sum())
    factors = objective.vars.transpose("_term", ...).values.reshape(objective.nterm, -1 if objective.nterm else 0)
    for labels, value in zip(factors.tolist(), objective.coeffs.values.ravel().tolist(), strict=True):
        if present := [variables[label] for label in labels if label != -1]:
            program.add_cost(value, *present)

    rows: dict[int, str] = {}
    for name, c in model.constraints.items():
        if getattr(c, "is_indicator", False):
            raise CosolveError("input", f"{name}: indicator constraints are not supported")
        for label, index, labels, values, sign, side in entries(c.labels, c.vars, c.coeffs, c.sign, c.rhs):
            terms = [(variables[x], value) for x, value in zip(labels, values, strict=True) if x != -1]
            # linopy passes over a constraint with no variables.
            if terms or label in names:
                lower, upper = None if sign == "<=" else side, None if sign == ">=" else side
                rows[label] = program.add_row(indexed(name, index), names.get(label), terms, lower, upper)

    def like(labels: Any, names: dict[int, str], numbers: dict[str, float]) -> Any:
        found = [numbers[names[label]] if label in names else math.nan for label in labels.values.ravel().tolist()]
        return labels.copy(data=np.reshape(found, labels.shape))

    def load(solution: Solution) -> None:
        model.reset_solution()
        model.status = "warning" if solution.values is None else "ok"
        model.termination_condition = CONDITIONS.get(solution.status, solution.status)
        model.objective.set_value(math.nan if solution.objective is None else solution.objective)
        for _, x in model.variables.items() if solution.values else []:
            x.solution = like(x.labels, variables, solution.values or {})
        for _, c in model.constraints.items() if solution.duals else []:
            c.dual = like(c.labels, rows, solution.duals or {})

    return program, load
