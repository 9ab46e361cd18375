from collections.abc import Iterator
from typing import Any

import pyomo.environ as pyo
from pyomo.repn import generate_standard_repn

from ..errors import CosolveError
from ..program import Loader, Program, Shared, Solution, fill, indexed, shared_names

UNDERSTOOD = {
    "Block",
    "BuildAction",
    "BuildCheck",
    "Constraint",
    "Expression",
    "Objective",
    "Param",
    "Port",
    "RangeSet",
}
UNDERSTOOD |= {"Set", "SetOf", "Suffix", "Var"}


def label(part: Any) -> str:
    return indexed(part.parent_component().name, part.index())


def read(model: Any, shared: Shared) -> tuple[Program, Loader]:
    if not model.is_constructed():
        raise CosolveError("input", "this model is abstract. Give model.create_instance(data)")
    for part in model.component_objects(active=True):
        if part.ctype.__name__ not in UNDERSTOOD and hasattr(part, "deactivate"):
            raise CosolveError("input", f"{part.name}: a {part.ctype.__name__} is not supported. Transform it first")
    objectives = list(model.component_data_objects(pyo.Objective, active=True))
    if len(objectives) > 1:
        raise CosolveError("input", "several objectives are not supported. Deactivate all but one")
    constraints = {id(row): row for row in model.component_data_objects(pyo.Constraint, active=True)}

    def given() -> Iterator[tuple[int, str]]:
        for template, rows in shared.items():
            for index, row in rows.items() if hasattr(rows, "items") else [(None, rows)]:
                if getattr(row, "ctype", None) is not pyo.Constraint:
                    raise CosolveError("input", f'shared: "{template}" takes a Constraint, or a dict of them by index')
                constraints[id(row)] = row
                yield id(row), fill(template, index)

    names = shared_names(given())
    maximises = any(objective.sense == pyo.maximize for objective in objectives)
    program = Program("maximize" if maximises else "minimize", set(names.values()))
    variables: dict[int, tuple[Any, str]] = {}

    def name_of(x: Any) -> str:
        if id(x) not in variables:
            if not (x.is_integer() or x.is_continuous()):
                raise CosolveError("input", f"{x.name}: its domain is neither an interval nor whole numbers")
            variables[id(x)] = x, program.add_variable(label(x), x.lb, x.ub, x.is_integer())
        return variables[id(x)][1]

    for objective in objectives:
        cost = generate_standard_repn(objective.expr)
        if cost.nonlinear_expr is not None:
            raise CosolveError("input", f"{objective.name}: the objective must be linear or quadratic")
        program.constant = cost.constant
        for x, value in zip(cost.linear_vars, cost.linear_coefs, strict=True):
            program.add_cost(value, name_of(x))
        for (x, y), value in zip(cost.quadratic_vars, cost.quadratic_coefs, strict=True):
            program.add_cost(value, name_of(x), name_of(y))
    rows = []
    for key, row in constraints.items():
        body = generate_standard_repn(row.body, quadratic=False)
        if not body.is_linear():
            raise CosolveError("input", f"{row.name}: constraints must be linear")
        terms = zip(map(name_of, body.linear_vars), body.linear_coefs, strict=True)
        rows.append((row, program.add_row(label(row), names.get(key), terms, row.lb, row.ub, body.constant)))

    def load(solution: Solution) -> None:
        for x, name in variables.values():
            x.set_value((solution.values or {}).get(name), skip_validation=True)
        if solution.duals and not hasattr(model, "dual"):
            model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        if isinstance(getattr(model, "dual", None), pyo.Suffix):
            model.dual.clear()
            model.dual.update((row, solution.duals[name]) for row, name in rows if solution.duals)

    return program, load
