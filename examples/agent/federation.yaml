# cosolve local examples/agent --agents --out out
version: 1
name: workshop
objective: minimize
members: [{ name: mill }, { name: works }]
shared:
  - { name: steel, equals: 0 }
  - { name: crane, max: 47 }
