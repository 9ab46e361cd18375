version: 1
allow: [dual, totals]
