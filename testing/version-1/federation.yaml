version: 1
name: power-line
objective: maximize
members:
  - { name: wind, peer: 12D3KooWDQqzfuAcjZWgQ75UxueRLR3eWdjD7DtM81hWtiC8VN24, addresses: [/ip4/127.0.0.1/tcp/36175] }
  - { name: solar, peer: 12D3KooWMT6tA9ZvBtuu8aGcsaJVJfVPvr9s4jK1JpLFinmoVFpm, addresses: [/ip4/127.0.0.1/tcp/42787] }
  - { name: hydro, peer: 12D3KooWNy7fxc793nv3Uozt5wjdwEiBvJCoixoaZq7GcbK6Qtvn, addresses: [/ip4/127.0.0.1/tcp/33913] }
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
