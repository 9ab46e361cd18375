import json
import random
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime, timedelta, timezone
from pathlib import Path

import pulp
import pytest
from conftest import agreement_of, with_keys
from pytest import approx

import cosolve
from cosolve.command import Progress
from cosolve.run import spelt


def firm(margin, row="berth"):
    model, x = pulp.LpProblem("firm"), pulp.LpVariable("x", 0, 7)
    model += -margin * x
    model += x <= 0, row
    return model


def test_two_nodes():
    sets = {"day": {"from": "period", "count": 1}}
    with_keys(agreement_of("ab", [{"name": "berth_{day}", "max": 10}], sets=sets))
    models = {"a": firm(3, "berth_2027_03_01"), "b": firm(2, "berth_2027_03_01")}
    same = {"federation": "federation.yaml", "period": date(2027, 3, 1), "time_limit": 60}

    def solve(name):
        return cosolve.solve(models[name], dir=name, out=f"out/{name}", **same)

    results = list(ThreadPoolExecutor().map(solve, models))
    assert [result.own_objective for result in results] == approx([-21, -6])
    assert (results[0].period, results[0].cause) == ("2027-03-01", None)
    assert [model.variables()[0].value() for model in models.values()] == approx([7, 3])
    with pytest.raises(cosolve.CosolveError, match="out/a") as raised:
        solve("a")
    assert raised.value.code == "input"


def test_an_hour_is_given_in_utc():
    berlin = timezone(timedelta(hours=1))
    periods = [0, datetime(2027, 3, 1, 0, tzinfo=berlin), datetime(2027, 3, 1, 6, 15)]
    assert [spelt(period) for period in periods] == ["0", "2027-02-28T23", "2027-03-01T0615"]


@pytest.mark.parametrize(("least", "status", "code", "plan"), [(0, "agreed", 0, [7, 3]), (5, "declined", 7, [5, 5])])
def test_a_deal_decides_which_plan_is_loaded(least, status, code, plan):
    agreement = agreement_of(
        "ab", [{"name": "berth_{w}", "max": 10}], deal={}, sets={"w": {"from": "period", "count": 1}}
    )
    Path("federation.yaml").write_text(json.dumps(agreement))
    Path("b").mkdir()
    Path("b/policy.yaml").write_text(f"version: 1\nallow: [primal, totals, deal]\naccept: {{ minGain: {least} }}")
    models = {"a": firm(3, "berth_12"), "b": firm(2, "berth_12")}
    result = cosolve.rehearse(models, federation="federation.yaml", out="out", period=12)
    assert result.period == "12"
    assert (result.members["a"].deal["status"], result.exit_code) == (status, code)
    assert [model.variables()[0].value() for model in models.values()] == approx(plan)
    assert (models["a"].status == pulp.LpStatusOptimal) == (status == "agreed")
    assert result.members["a"].own_objective == approx(models["a"].objective.value())


@pytest.fixture
def keyboard():
    """A shell's background job inherits SIGINT as ignored, and Python then raises no KeyboardInterrupt."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_commits_the_best_plan(monkeypatch, keyboard):
    draw, models = random.Random(1), {name: pulp.LpProblem(name) for name in "abc"}
    for model in models.values():
        x = [pulp.LpVariable(f"x{j}", 0, 1) for j in range(60)]
        model += pulp.lpSum(-draw.randint(1, 99) * v for v in x)
        for k in range(30):
            model += pulp.lpSum(draw.randint(1, 99) * v for v in x) <= 0, f"r{k}"
    pressed = []

    def show(_, line):
        if "best plan" in line and not pressed:
            pressed.append(line)
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(Progress, "show", show)
    agreement = agreement_of(models, [{"name": f"r{k}", "max": 3000} for k in range(30)], method="dantzig-wolfe")
    result = cosolve.rehearse(models, federation=agreement, out="out", delay=200)
    assert (result.status, result.exit_code) == ("stopped", 5)
    assert sum(model.objective.value() for model in models.values()) == approx(result.objective)
    assert (models["a"].status, models["a"].sol_status) == (pulp.LpStatusNotSolved, pulp.LpSolutionIntegerFeasible)


def test_a_notebook_has_one_line_of_progress(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ipykernel", None)
    progress = Progress(True)
    for line in ("agreed", "round 1  gap 0.25", "round 2"):
        progress.show(line)
    progress.close()
    assert capsys.readouterr().err == "agreed\nround 1  gap 0.25\rround 2          \n"


def test_says_how_to_get_the_command(monkeypatch):
    monkeypatch.delenv("COSOLVE")
    monkeypatch.setenv("PATH", "")
    with pytest.raises(cosolve.CosolveError, match="npm install --global"):
        cosolve.solve(firm(1), dir="a", federation="federation.yaml", out="out")
