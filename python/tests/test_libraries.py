"""One firm in each library. Its optimum and duals are unique, and worked out by hand."""

import csv
from pathlib import Path

import linopy
import pandas as pd
import pulp
import pyomo.environ as pyo
import pytest
from conftest import agreement_of, cosolve_json
from pytest import approx

import cosolve

PLACES, TIME = ["North Sea", "a-b"], pd.Timestamp("2030-01-01 06:00")
KEYS = [(place, TIME) for place in PLACES]
TEMPLATE = "line({place},{time})"


def in_pulp(sign):
    model = pulp.LpProblem("firm", pulp.LpMinimize if sign > 0 else pulp.LpMaximize)
    x = pulp.LpVariable.dicts("x", KEYS, lowBound=0)
    model += sign * (7 - 5 * x[KEYS[0]] - 2 * x[KEYS[1]])
    model += (total := pulp.lpSum(x.values()) <= 10)
    rows = {key: x[key] <= 1 for key in KEYS}
    return model, rows, lambda: [*(x[key].value() for key in KEYS), total.pi, *(rows[key].pi for key in KEYS)]


def in_pyomo(sign):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(KEYS, bounds=(0, None))
    m.cost = pyo.Objective(expr=sign * (7 - 5 * m.x[KEYS[0]] - 2 * m.x[KEYS[1]]), sense=sign)
    m.plant = pyo.Block()
    m.plant.total = pyo.Constraint(expr=(1, sum(m.x.values()), 10))
    m.use = pyo.Constraint(KEYS, rule=lambda m, *key: m.x[key] <= 1)
    return m, m.use, lambda: [*(m.x[key].value for key in KEYS), *map(m.dual.get, [m.plant.total, *m.use.values()])]


def in_linopy(sign):
    model, places = linopy.Model(), pd.Index([*PLACES, "masked"], name="place")
    mask = pd.Series([True, True, False], places)
    # The dimensions are not in the template's order.
    x = model.add_variables(0, coords=[pd.Index([TIME], name="time"), places], name="x", mask=mask)
    model.add_objective((x * pd.Series([-5 * sign, -2 * sign, 1], places)).sum(), sense="min" if sign > 0 else "max")
    total, use = model.add_constraints(x.sum() <= 10), model.add_constraints(x <= 1, name="use", mask=mask)
    return model, "use", lambda: [*x.solution.values[0, :2], total.dual.item(), *use.dual.values[0, :2]]


@pytest.mark.parametrize("sign", [1, -1])
def test_values_and_duals_come_back(sign):
    firms = {"pulp": in_pulp(sign), "pyomo": in_pyomo(sign), "linopy": in_linopy(sign)}
    rows = [{"name": f"{name}({{place}},{{time}})", "max": 8.5, "users": [name]} for name in firms]
    result = cosolve.rehearse(
        {name: model for name, (model, _, _) in firms.items()},
        shared={name: {f"{name}({{place}},{{time}})": use} for name, (_, use, _) in firms.items()},
        federation=agreement_of(firms, rows, sets={"place": PLACES, "time": ["2030-01-01T06:00"]}),
        out="out",
    )
    assert (result.status, result.exit_code, result.objective) == ("optimal", 0, approx(14 - 3 * 45.5))
    for _, _, loaded in firms.values():
        assert loaded() == approx([8.5, 1.5, -2 * sign, -3 * sign, 0], abs=1e-6)
    assert result.members["pyomo"].use["pyomo(North Sea,2030-01-01T06:00)"] == approx(8.5)
    with open("out/pyomo/plan.csv") as plan:
        assert next(csv.DictReader(plan))["variable"] == "x(North Sea,2030-01-01 06:00:00)"


def test_a_mapping_scales_the_dual_and_no_plan_clears_the_values():
    model = pulp.LpProblem("firm")
    x, y = pulp.LpVariable("7", 1), pulp.LpVariable("=y", 0, 2.5, cat="Integer")
    model += -3 * x - y
    model += (minutes := x <= 0), "minutes"
    Path("a").mkdir()
    Path("a/mapping.yaml").write_text("version: 1\nrows: { minutes: { shared: hours, factor: 1/60 } }")
    for limit in (2, -1):
        Path("terms.yaml").write_text(str(agreement_of("a", [{"name": "hours", "max": limit}])))
        result = cosolve.rehearse({"a": model}, federation="terms.yaml", out=f"out{limit}")
        found = (result.status, result.exit_code, model.status, x.value(), y.value(), minutes.pi)
        assert found == (
            approx(("optimal", 0, 1, 120, 2, -3)) if limit > 0 else ("infeasible", 3, -1, None, None, None)
        )


def test_a_written_model_is_read_by_the_command():
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(within=pyo.Integers, bounds=(None, 4.5)), pyo.Var(initialize=2)
    m.y.fix()
    m.cost, m.row = pyo.Objective(expr=m.x * m.y + 1), pyo.Constraint(expr=m.x + m.y >= -3.5)
    Path("firm").mkdir()
    cosolve.write(m, "firm/model.cosolve.json")
    assert cosolve_json("check", "firm")["objective"] == -9


def spoilt(change):
    model, use, _ = in_pyomo(1)
    return model, change(model) or {TEMPLATE: use}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda m: {"line({place})": m.use}, "one {set} for each part"),
        (lambda m: {TEMPLATE: m.x}, "takes a Constraint"),
        (lambda m: {TEMPLATE: m.use, "b({p},{t})": m.use}, "given for both"),
        (lambda m: {"lnie({place},{time})": m.use}, r'"lnie\(North Sea.* is not in the agreement. Did you mean "line'),
        (lambda m: m.add_component("c", pyo.Constraint(expr=m.x[KEYS[0]] ** 2 <= 1)), "c: constraints must be linear"),
        (lambda m: m.add_component("s", pyo.SOSConstraint(var=m.x, sos=1)), "s: a SOSConstraint is not supported"),
        (lambda m: m.add_component("o", pyo.Objective(expr=1)), "several objectives"),
        (lambda m: m.cost.set_value(float("nan") * m.x[KEYS[0]]), "has the number nan"),
    ],
)
def test_refusals(change, message):
    model, shared = spoilt(change)
    agreement = agreement_of("a", [{"name": TEMPLATE, "max": 1}], sets={"place": PLACES, "time": [TIME]})
    with pytest.raises(cosolve.CosolveError, match=message) as raised:
        cosolve.rehearse({"a": model}, shared={"a": shared}, federation=agreement, out="out")
    assert (raised.value.code, raised.value.exit_code) == ("input", 2)


def test_quadratic_costs():
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(), pyo.Var()
    m.cost = pyo.Objective(expr=(m.x - m.y) ** 2 + m.y**2 - 10 * m.x)
    m.line, m.most = pyo.Constraint(expr=m.x <= 0), pyo.Constraint(expr=m.y <= 1)
    model = linopy.Model()
    z = model.add_variables(name="z")
    model.add_objective(8 * z - z * z, sense="max")
    model.add_constraints(z <= 0, name="line")
    agreement = agreement_of("ab", [{"name": "line", "max": 6}])
    result = cosolve.rehearse({"a": m, "b": model}, federation=agreement, out="out")
    assert (result.method, result.objective) == ("interior", approx(-42))
    assert [m.x.value, m.y.value, z.solution.item(), m.dual[m.line], m.dual[m.most]] == approx([4, 1, 2, -4, -4])
