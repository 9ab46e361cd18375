/** The addresses in an agreement: where to dial, where to listen, and whether every link can be made. */
import { isIPv6 } from 'node:net';
import { multiaddr } from '@multiformats/multiaddr';
import { CosolveError, inputError } from '../../base/errors.ts';
import { quote } from '../../base/words.ts';
import { isPeerId } from '../../crypto/identity.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { ADDRESS } from '../../federation/agreement/agreement-file.ts';
import { memberNames } from '../../model/joint-program.ts';
import { routesOf } from '../../model/topology.ts';

export function relayOf(address: string): string | undefined {
  return /\/p2p\/(\w+)\/p2p-circuit/.exec(address)?.[1];
}

export function isRelayed(address: string): boolean {
  return relayOf(address) !== undefined;
}

export function withoutPeer(address: string): string {
  return address.replace(/\/p2p\/\w+$/, '');
}

/** The peer id comes from the agreement, so a dial succeeds only with that key. */
export function dialAddress(address: string, peer: string): string {
  return `${withoutPeer(address)}/p2p/${peer}`;
}

export function isWebSocket(address: string): boolean {
  return /^\/[^/]+\/[^/]+\/tcp\/\d+\/(wss?|tls\/ws)(\/|$)/.test(address);
}

export interface Endpoint {
  family: string;
  host: string;
  port: number;
  carrier: 'tcp' | 'ws' | 'wss';
}

/** Where the socket goes. For a relayed address, that is the relay. */
export function endpointOf(address: string): Endpoint {
  const [, family, host, , port, next] = address.split('/');
  return { family, host, port: Number(port), carrier: !isWebSocket(address) ? 'tcp' : next === 'ws' ? 'ws' : 'wss' };
}

/** The same for every spelling of one endpoint. */
export function endpointKey(address: string): string {
  return JSON.stringify(endpointOf(multiaddr(address).toString()));
}

/** RFC 6761 keeps localhost, and every name under it, for loopback. */
const LOOPBACK_NAME = /(^|\.)localhost\.?$|^ip6-(localhost|loopback)$/i;

/** A public address is often not the machine's own, so only its port is used. Loopback stays loopback. */
export function listenAddresses(addresses: string[]): string[] {
  const direct = addresses.filter((address) => !isRelayed(address));
  const listen = direct.map((address) => {
    const { family, host, port, carrier } = endpointOf(address);
    const isLocal = LOOPBACK_NAME.test(host) || (isIPv6(host) && /^[0:]+1$/.test(host));
    const own = /^(::ffff:)?(127(\.\d+){3})$/i.exec(host)?.[2];
    const place =
      !own && (family.endsWith('6') || host.includes(':'))
        ? `/ip6/${isLocal ? '::1' : '::'}`
        : `/ip4/${own ?? (isLocal ? '127.0.0.1' : '0.0.0.0')}`;
    return `${place}/tcp/${port}${carrier === 'tcp' ? '' : `/${carrier}`}`;
  });
  return [...new Set(listen)];
}

export function requireListenable(listen: string[]): void {
  const bad = listen.find((address) => !isAddress(address) || isRelayed(address));
  if (!bad) return;
  throw new CosolveError(
    'input',
    `cannot listen on ${bad}: an address to listen on looks like /ip4/0.0.0.0/tcp/4100, perhaps with /ws or /wss after it`,
  );
}

export function isAddress(address: string): boolean {
  try {
    return ADDRESS.test(address) && Number(multiaddr(address).toString().split('/')[4]) <= 65535;
  } catch {
    return false;
  }
}

export function requirePeers({ members }: Agreement, file: string): void {
  for (const { name, peer, addresses } of members) {
    if (!peer)
      throw inputError(
        file,
        undefined,
        `${name} has no peer id. \`cosolve init\` prints one; after \`local\`, use the federation.yaml in its output folder`,
      );
    if (!isPeerId(peer)) throw inputError(file, undefined, `${name}'s peer id is damaged. Copy it again`);
    const bad = addresses.find((address) => !isAddress(address));
    if (bad) throw inputError(file, undefined, `${name}'s address ${quote(bad)} is not valid`);
  }
}

export function requireDialable(agreement: Agreement, file: string): void {
  const { members, topology } = agreement;
  for (const [from, targets] of routesOf(topology, memberNames(agreement)).out.entries()) {
    const to = targets.find((other) => members[from].addresses.length + members[other].addresses.length === 0);
    if (to === undefined) continue;
    const pair = `${members[from].name} and ${members[to].name}`;
    throw inputError(
      file,
      undefined,
      `${pair} are linked, but neither has an address. Give one an address, use a relay, or choose a topology without that link`,
    );
  }
}
