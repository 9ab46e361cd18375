"""Each example is held to the optimum of its pooled model."""

import runpy
import sys

import pulp
import pytest
from conftest import ROOT
from pytest import approx


@pytest.fixture
def example(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["example", "out"])
    return lambda name: runpy.run_path(str(ROOT / "examples" / name))


def test_pulp(example):
    found = example("pulp/plan.py")
    models, shared, result = found["models"], found["shared"], found["result"]
    assert all(model.valid(1e-6) and model.status == pulp.LpStatusOptimal for model in models.values())
    together = sum(model.objective.value() for model in models.values())
    pooled = pulp.LpProblem("pooled")
    pooled += pulp.lpSum(model.objective for model in models.values())
    for name, model in models.items():
        for x in model.variables():
            x.name = f"{name}_{x.name}"
        for row in model.constraints():
            row.name = None
            pooled += row
    for template in {template for rows in shared.values() for template in rows}:
        for key in found["KEYS"]:
            pooled += pulp.lpSum(rows[template][key].expr for rows in shared.values() if template in rows) == 0
    pooled.solve(pulp.COIN_CMD(msg=False))
    assert [result.objective, together] == approx([pooled.objective.value()] * 2)


@pytest.mark.parametrize(("name", "optimum"), [("pyomo/plan.py", 4640 / 3), ("linopy/plan.py", 14375)])
def test_small_ones(example, name, optimum):
    assert example(name)["result"].objective == approx(optimum)


def test_pypsa(example):
    found = example("pypsa/areas.py")
    network = found["network"]
    network.optimize(solver_name="highs", log_to_console=False)
    assert found["result"].objective == approx(network.objective)
    for area, (part, _) in found["parts"].items():
        buses = network.buses.index[network.buses.area == area]
        assert part.buses_t.marginal_price[buses].values == approx(network.buses_t.marginal_price[buses].values)
        assert part.lines_t.p0.values == approx(network.lines_t.p0[part.lines.index].values, abs=1e-4)
