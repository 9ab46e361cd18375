/** Reaching and being reached through a circuit relay. It is loaded only where an agreement has a relayed address. */

import { circuitRelayTransport } from '@libp2p/circuit-relay-v2';
import { identify } from '@libp2p/identify';
import type { Libp2p } from '@libp2p/interface';
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr';
import { messageOf, type Warn } from '../../base/errors.ts';
import { MAX_MEMBERS } from '../../base/limits.ts';
import { relayOf, withoutPeer } from './addresses.ts';
import { DIAL_TIMEOUT, type PeerOptions } from './peer.ts';
import { CLOSED, troubleOf } from './troubles.ts';

const RETRY = 1000;

/** Each circuit is a stream to the relay, of which libp2p allows 64 out and 300 in. */
const MAX_CIRCUITS = 2 * MAX_MEMBERS;

/** The outbound limit is no setting, but the transport opens its stream with the options of the dial. */
const circuitTransport: ReturnType<typeof circuitRelayTransport> = (components) => {
  const settings = { reservationCompletionTimeout: DIAL_TIMEOUT, maxInboundStopStreams: MAX_CIRCUITS };
  const transport = circuitRelayTransport(settings)(components);
  const [dial, limit] = [transport.dial.bind(transport), { maxOutboundStreams: MAX_CIRCUITS }];
  transport.dial = (address, options) => dial(address, { ...options, ...limit });
  return transport;
};

interface Transports {
  listen(addresses: Multiaddr[]): Promise<void>;
}

export function circuitParts(): Pick<PeerOptions, 'transports' | 'services'> {
  // libp2p shows its transport manager only to services.
  const transports = (components: { transportManager: Transports }): { manager: Transports } => ({
    manager: components.transportManager,
  });
  return {
    transports: [circuitTransport],
    services: { identify: identify(), transports },
  };
}

function complaintOf(error: unknown, address: string): string {
  // The relay has granted the place, but by this clock it has already ended.
  if (/Tag ttl/.test(messageOf(error)))
    return "this machine's clock is hours or more ahead of its relay's. The relay still works, but one log or the other will have wrong times";
  const { text } = troubleOf(error, 'its address');
  const why = text === CLOSED ? `${CLOSED}: its agreement may not list this key` : text;
  return `this member's relay cannot be reached, or does not admit it (${why}). Still trying ${address}`;
}

/** libp2p reserves a place at a relay once. The relay may start later, or restart, so this keeps at it. */
export function keepReservations(node: Libp2p, addresses: string[], warn: Warn): () => void {
  const { manager } = node.services.transports as { manager: Transports };
  const timers = new Set<NodeJS.Timeout>();
  let stopped = false;
  const keep = (address: string): void => {
    const relay = multiaddr(address.replace(/\/p2p-circuit.*/, ''));
    let warned: string | undefined;
    const reserve = async (): Promise<void> => {
      if (node.getMultiaddrs().some((held) => relayOf(held.toString()) === relayOf(address))) return;
      // Listening would dial too, but gives up after five seconds, and does not say why.
      await node.dial(relay);
      await manager.listen([multiaddr(withoutPeer(address))]);
      warned = undefined;
    };
    const complain = (error: unknown): void => {
      const text = complaintOf(error, address);
      if (!stopped && text !== warned) warn(text);
      warned = text;
    };
    const again = async (): Promise<void> => {
      await reserve().catch(complain);
      if (stopped) return;
      const timer = setTimeout(() => timers.delete(timer) && again(), RETRY);
      timers.add(timer);
    };
    void again();
  };
  for (const address of addresses) keep(address);
  return () => {
    stopped = true;
    for (const timer of timers) clearTimeout(timer);
  };
}
