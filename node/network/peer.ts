/** A libp2p node as members and relays both need it: TCP or WebSocket, Noise and yamux, closed to all but listed peers. */
import { noise } from '@chainsafe/libp2p-noise';
import './polyfill.ts';
import { yamux } from '@chainsafe/libp2p-yamux';
import { privateKeyFromRaw } from '@libp2p/crypto/keys';
import type { ComponentLogger, ConnectionGater, Libp2p, Logger, PeerId } from '@libp2p/interface';
import { tcp } from '@libp2p/tcp';
import { createLibp2p, type Libp2pOptions } from 'libp2p';
import { CosolveError, messageOf } from '../../base/errors.ts';
import { MAX_MEMBERS } from '../../base/limits.ts';
import type { Identity } from '../../crypto/identity.ts';
import { isWebSocket } from './addresses.ts';
import type { Certificate } from './websocket/certificate.ts';

export interface PeerOptions extends Pick<Libp2pOptions, 'transports' | 'services'> {
  identity: Identity;
  listen: string[];
  admits(peer: string): boolean;
  gater?: ConnectionGater;
  /** The addresses that it may come to dial. WebSocket is loaded only where these or its own need it. */
  dials?: string[];
  certificate?: Certificate;
  /** On one machine no link dies without a word, and hundreds of members' pings would crowd out the run. */
  isRehearsal?: boolean;
}

/** For one address, or one step of a handshake. libp2p's 6 s is too short for a slow link, a proxy and a relay. */
export const DIAL_TIMEOUT = 30_000;

/** libp2p's defaults suit open networks. Here every member may arrive at once, from one host. */
const CONNECTIONS = {
  maxConnections: 8 * MAX_MEMBERS,
  inboundConnectionThreshold: 4 * MAX_MEMBERS,
  maxIncomingPendingConnections: 4 * MAX_MEMBERS,
  maxDialQueueLength: 4 * MAX_MEMBERS,
  inboundUpgradeTimeout: DIAL_TIMEOUT,
  inboundStreamProtocolNegotiationTimeout: DIAL_TIMEOUT,
  outboundStreamProtocolNegotiationTimeout: DIAL_TIMEOUT,
  addressDialTimeout: DIAL_TIMEOUT,
  dialTimeout: DIAL_TIMEOUT,
};

const ignore = (): void => {};
const silent: Logger = Object.assign(() => {}, {
  error: ignore,
  trace: ignore,
  enabled: false,
  newScope: () => silent,
});

/** libp2p builds loggers for every connection and stream, even when DEBUG asks for none of them. */
const logger: ComponentLogger | undefined = process.env.DEBUG ? undefined : { forComponent: () => silent };

function listenError(listen: string[], error: unknown): CosolveError {
  const code = /EADDRINUSE|EADDRNOTAVAIL|EACCES/.exec(messageOf(error))?.[0];
  const known = {
    EADDRINUSE: 'the port is in use',
    EADDRNOTAVAIL: 'this machine has no such address',
    EACCES: 'permission denied',
  };
  const why = code ? known[code as keyof typeof known] : 'an address to listen on looks like /ip4/0.0.0.0/tcp/4100';
  return new CosolveError('input', `cannot listen on ${listen.join(', ')}: ${why}. Choose another with --listen`);
}

export async function startPeer({
  identity,
  listen,
  admits,
  gater,
  dials = [],
  certificate,
  isRehearsal,
  transports = [],
  services,
}: PeerOptions): Promise<Libp2p> {
  const denies = (peer: PeerId): boolean => !admits(peer.toString());
  const more = [...listen, ...dials].some(isWebSocket)
    ? [(await import('./websocket/transport.ts')).webSockets(certificate)]
    : [];
  try {
    return await createLibp2p({
      privateKey: privateKeyFromRaw(Buffer.concat([identity.seed, identity.publicKey])),
      addresses: { listen },
      transports: [tcp(), ...more, ...transports],
      connectionEncrypters: [noise()],
      // A member that has just connected to its relay opens a stream for every other at once.
      streamMuxers: [yamux({ maxEarlyStreams: 2 * MAX_MEMBERS })],
      connectionGater: {
        denyDialPeer: denies,
        denyInboundEncryptedConnection: denies,
        denyOutboundEncryptedConnection: denies,
        ...gater,
      },
      connectionManager: CONNECTIONS,
      // Pings find links that died without a word. A busy peer gets time to answer.
      connectionMonitor: { enabled: !isRehearsal, pingTimeout: { minTimeout: 20_000 } },
      services,
      logger,
    });
  } catch (error) {
    throw listenError(listen, error);
  }
}

/** When both ends close at once, libp2p's own stop waits half a second for an event that never comes. */
export async function stopPeer(node: Libp2p): Promise<void> {
  const connections = node.getConnections();
  await Promise.allSettled(connections.map((connection) => connection.close({ signal: AbortSignal.timeout(100) })));
  for (const connection of node.getConnections()) connection.abort(new Error('the node is stopping'));
  await node.stop();
}
