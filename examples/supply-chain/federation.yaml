# A mill sells steel to a press and to a bicycle maker. The press sells parts to the bicycle maker.
# All three book the same trucks.
version: 1
name: supply-chain
objective: minimize
members:
  - { name: mill }
  - { name: press }
  - { name: bikes }
shared:
  # What is taken each week, less what is delivered, is zero.
  - { name: steel_w1, equals: 0 }
  - { name: steel_w2, equals: 0 }
  - { name: steel_w3, equals: 0 }
  - { name: steel_w4, equals: 0 }
  - { name: parts_w1, equals: 0 }
  - { name: parts_w2, equals: 0 }
  - { name: parts_w3, equals: 0 }
  - { name: parts_w4, equals: 0 }
  # Truck hours over the four weeks.
  - { name: truck_hours, max: 270, entitlements: { mill: 90, press: 90, bikes: 90 } }
