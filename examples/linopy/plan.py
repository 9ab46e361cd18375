"""A wind farm's and a battery's linopy models share one grid connection. Usage: plan.py OUT"""

import sys

import linopy
import pandas as pd

import cosolve

hours = pd.date_range("2030-01-01", periods=6, freq="h", name="hour")
price = pd.Series([20, 15, 30, 80, 95, 60], hours)

agreement = {
    "name": "connection",
    "objective": "maximize",
    "members": [{"name": "wind"}, {"name": "battery"}],
    "sets": {"hour": hours},
    "shared": [{"name": "export({hour})", "max": 50, "entitlements": {"wind": 40, "battery": 10}}],
}

wind = linopy.Model()
output = wind.add_variables(0, pd.Series([70, 65, 55, 30, 20, 45], hours), name="output")
wind.add_objective((output * price).sum(), sense="max")
wind.add_constraints(output <= 40, name="feed")

battery = linopy.Model()
power = battery.add_variables(-25, 25, coords=[hours], name="power")
stored = battery.add_variables(0, 60, coords=[hours], name="stored")
battery.add_objective((power * price).sum(), sense="max")
battery.add_constraints(stored - stored.roll(hour=1) + power == 0, name="charge")
battery.add_constraints(power <= 10, name="feed")

models = {"wind": wind, "battery": battery}
shared = {name: {"export({hour})": model.constraints["feed"]} for name, model in models.items()}

result = cosolve.rehearse(models, federation=agreement, shared=shared, out=sys.argv[1])

print(f"{result.status}: {result.objective:.2f}")
plan = {"wind": output.solution, "battery": power.solution, "price": wind.constraints["feed"].dual}
print(pd.DataFrame({name: values.to_pandas() for name, values in plan.items()}))
