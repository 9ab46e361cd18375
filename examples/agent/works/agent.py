"""A works that answers with its own solver, CBC, through PuLP."""

import sys

import pulp

import cosolve

PRODUCTS = {"frames": (-95, 7, 3), "gates": (-64, 4, 5), "racks": (-41, 3, 2)}  # cost, steel, crane
WHOLE = "--linear" not in sys.argv


class Works(cosolve.Agent):
    def solve(self, question):
        model = pulp.LpProblem()
        make = {name: pulp.LpVariable(name, 0, 5, "Integer" if WHOLE else "Continuous") for name in PRODUCTS}
        cost, steel, crane = (pulp.lpSum(PRODUCTS[name][k] * make[name] for name in make) for k in range(3))
        use = {"steel": steel, "crane": crane}
        model += (0 if question.ignore_cost else 1) * cost + pulp.lpSum(question.prices[row] * use[row] for row in use)
        model += 3 * make["frames"] + 2 * make["gates"] + 2 * make["racks"] <= 23
        for terms, ranges in ((make, question.bounds), (use, question.limits)):
            for name, (least, most) in ranges.items():
                if least is not None:
                    model += terms[name] >= least
                if most is not None:
                    model += terms[name] <= most
        status = model.solve(pulp.COIN_CMD())
        if status == pulp.LpStatusInfeasible:
            return None
        if status != pulp.LpStatusOptimal:
            raise RuntimeError(f"CBC ended with {pulp.LpStatus[status]}")
        use, make = ({name: part.value() for name, part in parts.items()} for parts in (use, make))
        return cosolve.Answer(cost.value(), use, make)


Works(uses=["steel", "crane"], variables=PRODUCTS, integers=PRODUCTS if WHOLE else []).serve()
