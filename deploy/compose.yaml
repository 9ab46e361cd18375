# A neutral lead, "hub", and the relay through which every member reaches it on port 443.
# docs/network.md has the steps.

x-cosolve: &cosolve
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    - COSOLVE_PASSPHRASE

services:
  relay:
    <<: *cosolve
    command:
      - relay
      - --federation=/agreement/federation.yaml
      - --listen=/ip4/0.0.0.0/tcp/443/wss
      - --tls-cert=/tls/fullchain.pem
      - --tls-key=/tls/privkey.pem
    restart: unless-stopped
    ports: ["443:443"]
    sysctls:
      net.ipv4.ip_unprivileged_port_start: 0
    networks:
      default:
        # The hub then finds the relay under its public name, without leaving this machine.
        aliases: ["${RELAY_HOST:?set RELAY_HOST to the name in the certificate}"]
    volumes:
      - relay:/data
      - ./agreement:/agreement:ro
      - ./tls:/tls:ro

  hub:
    <<: *cosolve
    command:
      - serve
      - hub
      - --federation=/agreement/federation.yaml
      - --runs=runs
      - --http=0.0.0.0:4180
    restart: unless-stopped
    ports: ["127.0.0.1:4180:4180"]
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:4180/healthz').then((answer) => process.exit(+!answer.ok))"]
    stop_grace_period: 30s
    volumes:
      - hub:/data
      - ./agreement:/agreement:ro

volumes:
  relay:
  hub:
