"""The example's agent around CBC, held to the pooled model."""

import csv
import json
import shutil
import sys
from pathlib import Path

import pulp
import pytest
from conftest import ROOT, cosolve_json
from pytest import approx


def pooled(kind):
    model = pulp.LpProblem()
    frames, gates, racks = (pulp.LpVariable(name, 0, 5, kind) for name in ("frames", "gates", "racks"))
    day, night = pulp.LpVariable("day", 0, 30), pulp.LpVariable("night", 0, 40)
    model += 4 * day + 9 * night - 95 * frames - 64 * gates - 41 * racks
    model += 7 * frames + 4 * gates + 3 * racks == day + night
    model += 3 * frames + 5 * gates + 2 * racks + 0.5 * day + 0.2 * night <= 47
    model += 3 * frames + 2 * gates + 2 * racks <= 23
    model.solve(pulp.COIN_CMD(msg=False))
    return model.objective.value(), {x.name: x.value() for x in (frames, gates, racks)}


def rehearse(*command, method="auto"):
    shutil.copytree(ROOT / "examples" / "agent", "shop")
    Path("shop/works/agent.yaml").write_text(json.dumps({"command": [sys.executable, *command]}))
    return cosolve_json("local", "shop", "--agents", "--out", "out", "--method", method)


@pytest.mark.parametrize(("kind", "method"), [("Continuous", "benders"), ("Integer", "auto")])
def test_cbc(kind, method):
    result = rehearse("agent.py", *(["--linear"] if kind == "Continuous" else []), method=method)
    objective, plan = pooled(kind)
    assert (result["status"], result["objective"]) == ("optimal", approx(objective))
    with open("out/works/plan.csv") as file:
        assert {row["variable"]: float(row["value"]) for row in csv.DictReader(file)} == approx(plan, abs=1e-5)
    assert "CBC" in Path("out/works/agent.log").read_text()


PROGRAM = """
import cosolve
class Works(cosolve.Agent):
    def solve(self, question):
        raise ValueError("no licence")
    def matrix(self):
        %s
Works(uses=["steel"]).serve()
"""


def test_an_exception_is_the_reason():
    result = rehearse("-c", PROGRAM % "pass")
    assert result["status"] == "stopped"
    assert "failed: ValueError: no licence" in result["reason"]


def test_a_matrix_opens_the_interior_method():
    model = "import pulp; m, x = pulp.LpProblem(), pulp.LpVariable('x', 0); m += -5 * x; return m, {'steel': x == 0}"
    assert rehearse("-c", PROGRAM % model, method="interior")["objective"] == approx(-30)
