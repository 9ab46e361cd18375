version: 1
name: port
objective: minimize
members:
  - { name: mill, peer: 12D3KooWG8aSz5HSr7w1ZCQVirL7tZi3KDhwYQqjzttXXoBdpbJW, addresses: [ /ip4/127.0.0.1/tcp/43131 ] }
  - { name: cars, peer: 12D3KooWLGamzzDMW6NrGNV1gXmCj1NmUcKa69cCaB24rWK8GD5Y, addresses: [ /ip4/127.0.0.1/tcp/34557 ] }
  - { name: ferry, peer: 12D3KooWEPxQa8epVaA81pwDPNPKEmyMfYmHKn56RXEKXjzSEyTy, addresses: [ /ip4/127.0.0.1/tcp/46451 ] }
shared:
  - { name: berth, max: 10, entitlements: { mill: 4, cars: 3, ferry: 3 } }
  - { name: steel, equals: 0 }
topology: ring
method: mixed
prefer: privacy
lead: draw
gap: 0.0001
