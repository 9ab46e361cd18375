"""Splits a PyPSA network by area, and dispatches the areas together under a neutral lead. Usage: areas.py OUT

Both ends of a tie line model it, each with a copy of the far bus. Shared rows make their flows and angles agree.
"""

import sys

import pandas as pd
import pypsa
import xarray as xr

import cosolve

network = pypsa.Network(snapshots=pd.date_range("2030-01-01", periods=4, freq="h"))
buses = ["North Sea", "Hamburg", "Köln", "Mainz", "Ulm"]
network.add("Carrier", "AC")
network.add("Bus", buses, area=["north", "north", "west", "west", "south"])
for a, b, x, limit in [(0, 1, 1, 500), (1, 2, 2, 200), (2, 3, 1, 300), (3, 4, 2, 150), (1, 4, 4, 120)]:
    network.add("Line", f"{buses[a]}-{buses[b]}", bus0=buses[a], bus1=buses[b], x=x, r=x / 10, s_nom=limit)
network.add("Generator", "wind", bus="North Sea", p_nom=600, marginal_cost=1, p_max_pu=[0.9, 0.7, 0.3, 0.1])
network.add("Generator", buses[1:], suffix=" gas", bus=buses[1:], p_nom=300, marginal_cost=[60, 45, 70, 85])
network.add("Load", buses[1:], bus=buses[1:], p_set=[150, 200, 120, 180])

lines = network.lines.assign(first=network.lines.bus0.map(network.buses.area))
lines["last"] = lines.bus1.map(network.buses.area)
ties = lines[lines["first"] != lines["last"]]


def split(area):
    """The area's own network, and its part of the shared rows."""
    own = lines[(lines["first"] == area) | (lines["last"] == area)]
    border = own.index.intersection(ties.index)
    near = network.buses.index[network.buses.area == area]
    far = pd.Index([*own.bus0, *own.bus1]).difference(near)
    part = network.slice_network(buses=near.union(far))
    part.remove("Line", part.lines.index.difference(own.index))
    for kind in ("Generator", "Load", "StorageUnit", "Store"):
        table = part.components[kind].static
        part.remove(kind, table.index[table.bus.isin(far)])
    part.add("Generator", far, suffix=" neighbour", bus=far, p_nom=own.s_nom.sum(), p_min_pu=-1)

    model = part.optimize.create_model(include_objective_constant=False)
    flow, by_line = model["Line-s"], lambda values: xr.DataArray(values, dims="name")
    reach = pd.Series(float("inf"), part.buses.index.rename("bus")).where(part.buses.index != buses[0], 0)
    angle = model.add_variables(-reach, reach, coords=[part.snapshots, reach.index], name="angle")
    start, end = ((1 * angle).sel(bus=by_line(part.lines[side])).drop_vars("bus") for side in ("bus0", "bus1"))
    model.add_constraints(flow * by_line(part.lines.x_pu_eff) == start - end, name="ohm")
    sign = by_line((own["first"][border] == area).map({True: -1, False: 1}))
    return part, {
        "tie({line},{snapshot})": model.add_constraints(flow.sel(name=border) * sign == 0, name="tie"),
        "angle({line},{snapshot})": model.add_constraints(end.sel(name=border) * sign == 0, name="far angle"),
    }


parts = {area: split(area) for area in network.buses.area.unique()}
agreement = {
    "name": "grid",
    "objective": "minimize",
    "members": [*({"name": area} for area in parts), {"name": "exchange", "neutral": True}],
    "sets": {"snapshot": network.snapshots},
    "shared": [
        {"name": f"{row}({line},{{snapshot}})", "equals": 0, "users": [tie["first"], tie["last"]]}
        for line, tie in ties.iterrows()
        for row in ("tie", "angle")
    ],
}
result = cosolve.rehearse(
    {area: part.model for area, (part, _) in parts.items()},
    shared={area: rows for area, (_, rows) in parts.items()},
    federation=agreement,
    out=sys.argv[1],
)

print(f"{result.status}: {result.objective:.2f}")
for area, (part, _) in parts.items():
    part.optimize.assign_solution()
    part.optimize.assign_duals()
    print(part.buses_t.marginal_price[network.buses.index[network.buses.area == area]])
