version: 1
name: power-line
objective: maximize
members:
  - { name: wind, peer: 12D3KooWD5m9ux5SmfQyBpaeLBHPpHLuPtevXNRDT1v8YK7K8Fkx, addresses: [/ip4/127.0.0.1/tcp/34215] }
  - { name: solar, peer: 12D3KooWLD9VZz2XLdcXbkyhrcBtEvqiXooeLHdBv63JGKy4wMTR, addresses: [/ip4/127.0.0.1/tcp/44039] }
  - { name: hydro, peer: 12D3KooWAqZibBfVsPnzm8ha8uQJcvMHsSshAYLLPnPRvDG8SoR6, addresses: [/ip4/127.0.0.1/tcp/41107] }
shared:
  - { name: line_night, max: 150, entitlements: { wind: 50, solar: 50, hydro: 50 } }
  - { name: line_morning, max: 150, entitlements: { wind: 50, solar: 50, hydro: 50 } }
  - { name: line_noon, max: 150, entitlements: { wind: 50, solar: 50, hydro: 50 } }
  - { name: line_evening, max: 150, entitlements: { wind: 50, solar: 50, hydro: 50 } }
topology: mesh
method: auto
prefer: privacy
lead: wind
gap: 0.000001
