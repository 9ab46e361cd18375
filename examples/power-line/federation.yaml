# Three utilities in one valley share the line to the city, in MW for four six-hour blocks of a day.
# Their policies differ, so `auto` settles on `mixed`.
version: 1
name: power-line
objective: maximize
members:
  - { name: wind }
  - { name: solar }
  - { name: hydro }
shared:
  - { name: line_night, max: 150, entitlements: { wind: 50, solar: 50, hydro: 50 } }
  - { name: line_morning, max: 150, entitlements: { wind: 50, solar: 50, hydro: 50 } }
  - { name: line_noon, max: 150, entitlements: { wind: 50, solar: 50, hydro: 50 } }
  - { name: line_evening, max: 150, entitlements: { wind: 50, solar: 50, hydro: 50 } }
