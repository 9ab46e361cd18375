from collections.abc import Iterator, Mapping
from typing import Any

import pulp

from ..errors import CosolveError
from ..program import Loader, Program, Shared, Solution, fill, shared_names

STATUS = {"optimal": pulp.LpStatusOptimal, "infeasible": pulp.LpStatusInfeasible, "unbounded": pulp.LpStatusUnbounded}


def read(model: Any, shared: Shared) -> tuple[Program, Loader]:
    if model.sos1 or model.sos2:
        raise CosolveError("input", "SOS sets are not supported")
    own = model.constraints() if callable(model.constraints) else model.constraints.values()
    constraints = {id(row): row for row in own}

    def given() -> Iterator[tuple[int, str]]:
        for template, rows in shared.items():
            is_indexed = isinstance(rows, Mapping) and not isinstance(rows, pulp.LpAffineExpression)
            for index, row in rows.items() if is_indexed else [(None, rows)]:
                if not isinstance(row, pulp.LpConstraint):
                    raise CosolveError("input", f'shared: "{template}" takes a constraint, or a dict of them by index')
                constraints[id(row)] = row
                yield id(row), fill(template, index)

    names = shared_names(given())
    program = Program("minimize" if model.sense == pulp.LpMinimize else "maximize", set(names.values()))
    variables: dict[int, tuple[Any, str]] = {}

    def name_of(x: Any) -> str:
        if id(x) not in variables:
            variables[id(x)] = x, program.add_variable(x.name, x.lowBound, x.upBound, x.cat == pulp.LpInteger)
        return variables[id(x)][1]

    for x in model.variables():
        name_of(x)
    if model.objective is not None:
        program.constant = model.objective.constant
        for x, cost in model.objective.items():
            program.add_cost(cost, name_of(x))
    rows = []
    for place, (key, row) in enumerate(constraints.items(), 1):
        terms = [(name_of(x), value) for x, value in row.items()]
        rows.append((row, program.add_row(row.name or f"_C{place}", names.get(key), terms, row.getLb(), row.getUb())))

    def load(solution: Solution) -> None:
        model.status = STATUS.get(solution.status, pulp.LpStatusNotSolved)
        # The two sets of codes agree, but for a plan that is not proved optimal.
        model.sol_status = model.status or (pulp.LpSolutionIntegerFeasible if solution.values else 0)
        for x, name in variables.values():
            x.varValue = (solution.values or {}).get(name)
        for row, name in rows:
            row.pi = (solution.duals or {}).get(name)

    return program, load
