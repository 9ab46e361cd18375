"""Two shippers' Pyomo models share a berth's hours. Usage: plan.py OUT"""

import sys

import pyomo.environ as pyo

import cosolve

DAYS = ["Mon", "Tue", "Wed"]

agreement = {
    "name": "port",
    "objective": "maximize",
    "members": [{"name": "grain"}, {"name": "steel"}],
    "sets": {"day": DAYS},
    "shared": [{"name": "berth({day})", "max": 20, "entitlements": {"grain": 10, "steel": 10}}],
}


def shipper(margins, hours, cargo):
    model = pyo.ConcreteModel()
    model.ship = pyo.Var(DAYS, bounds=(0, 8))
    model.profit = pyo.Objective(expr=pyo.sum_product(margins, model.ship, index=DAYS), sense=pyo.maximize)
    model.cargo = pyo.Constraint(expr=pyo.quicksum(model.ship.values()) <= cargo)
    model.hours = pyo.Constraint(DAYS, rule=lambda model, day: hours * model.ship[day] <= 10)
    return model


models = {
    "grain": shipper({"Mon": 50, "Tue": 40, "Wed": 30}, hours=2, cargo=12),
    "steel": shipper({"Mon": 60, "Tue": 70, "Wed": 90}, hours=3, cargo=15),
}
shared = {name: {"berth({day})": model.hours} for name, model in models.items()}

result = cosolve.rehearse(models, federation=agreement, shared=shared, out=sys.argv[1])

print(f"{result.status}: {result.objective:.2f}")
for name, model in models.items():
    print(name, "ships", model.ship.extract_values(), "and more cargo would earn it", model.dual[model.cargo])
