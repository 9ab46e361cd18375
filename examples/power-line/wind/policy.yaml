version: 1
allow: [primal, totals]
