/**
 * A circuit relay (v2) for one agreement's members. Their Noise sessions run through it from end to end, so it reads
 * nothing.
 */
import './polyfill.ts';
import { circuitRelayServer } from '@libp2p/circuit-relay-v2';
import { identify } from '@libp2p/identify';
import type { Libp2p } from '@libp2p/interface';
import type { Identity } from '../../crypto/identity.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { startPeer } from './peer.ts';
import type { Certificate } from './websocket/certificate.ts';

/** Members read a reservation's end by their own clocks, so it must be further off than any clock is wrong. */
const RESERVATION_TIME = 21 * 24 * 3_600_000;

export function startRelay(
  { members }: Agreement,
  identity: Identity,
  listen: string[],
  certificate?: Certificate,
): Promise<Libp2p> {
  const peers = new Set(members.map(({ peer }) => peer));
  const streams = 4 * members.length;
  const relay = circuitRelayServer({
    // The default ends a circuit after 128 KiB or two minutes. Only members get this far, so the limit is on how many.
    reservations: { maxReservations: members.length, applyDefaultLimit: false, reservationTtl: RESERVATION_TIME },
    maxInboundHopStreams: streams,
    maxOutboundHopStreams: streams,
    maxOutboundStopStreams: streams,
  });
  return startPeer({
    identity,
    listen,
    certificate,
    admits: (peer) => peers.has(peer),
    services: { identify: identify(), relay },
  });
}
