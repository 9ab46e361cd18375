"""Three firms' PuLP models get a joint plan. Usage: plan.py OUT

One script holds all three here. Between real companies, each has only its own, and calls `cosolve.solve`.
"""

import sys

import pulp

import cosolve

PRODUCTS, WEEKS = ["oak", "red pine"], range(1, 7)
KEYS = [(p, w) for p in PRODUCTS for w in WEEKS]
ORDERS = {"oak": [10, 20, 35, 30, 15, 25], "red pine": [30, 25, 40, 50, 45, 20]}

agreement = {
    "name": "timber",
    "objective": "minimize",
    "members": [{"name": "forest"}, {"name": "sawmill"}, {"name": "joinery"}],
    "sets": {"product": PRODUCTS, "week": WEEKS},
    "shared": [
        {"name": "logs({product},{week})", "equals": 0, "users": ["forest", "sawmill"]},
        {"name": "boards({product},{week})", "equals": 0, "users": ["sawmill", "joinery"]},
    ],
}
models, shared = {}, {}


def firm(name, cost, capacity, takes=None, market=(0, 0), ships=None):
    """A firm that makes and stores. It may take a shared good, or buy it on the market, and may ship another."""
    model, rows = models[name], shared[name] = pulp.LpProblem(name), {}
    make, stock, ship, take, buy = (
        {(p, w): pulp.LpVariable(f"{label}({p},{w})", 0) for p, w in KEYS}
        for label in ("make", "stock", "ship", "take", "buy")
    )
    cost, market = dict(zip(PRODUCTS, cost, strict=True)), dict(zip(PRODUCTS, market, strict=True))
    model += pulp.lpSum(cost[p] * make[p, w] + 2 * stock[p, w] + market[p] * buy[p, w] for p, w in KEYS)
    for w in WEEKS:
        model += pulp.lpSum(make[p, w] for p in PRODUCTS) <= capacity[w - 1], f"capacity({w})"
    for p, w in KEYS:
        model += make[p, w] + stock.get((p, w - 1), 0) - stock[p, w] == (ship[p, w] if ships else ORDERS[p][w - 1])
        if takes:
            model += take[p, w] + buy[p, w] == make[p, w]
    # A shared row holds only this firm's part: positive for what it takes, negative for what it ships.
    if takes:
        rows[takes + "({product},{week})"] = {key: take[key] == 0 for key in KEYS}
    if ships:
        rows[ships + "({product},{week})"] = {key: -ship[key] == 0 for key in KEYS}


firm("forest", (30, 12), [70, 70, 20, 20, 70, 70], ships="logs")
firm("sawmill", (9, 6), [55] * 6, takes="logs", market=(60, 25), ships="boards")
firm("joinery", (20, 14), [75] * 6, takes="boards", market=(95, 48))

result = cosolve.rehearse(models, federation=agreement, shared=shared, out=sys.argv[1])

print(f"{result.status}: {result.objective:.2f}")
for name, model in models.items():
    settlement = result.members[name].settlement
    print(
        f"{name} costs {model.objective.value():.2f}, pays {settlement['payment']:.2f}, gains {settlement['gain']:.2f}"
    )
