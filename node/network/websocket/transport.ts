/**
 * libp2p over WebSocket, for networks that let only HTTPS out. Noise runs inside, so whoever ends TLS reads nothing.
 * @libp2p/websockets is not used: it dials with a global that Node 20 lacks, and through no proxy.
 */
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { type ComponentLogger, type Transport, transportSymbol } from '@libp2p/interface';
import type { Multiaddr } from '@multiformats/multiaddr';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { WebSocket } from 'ws';
import { endpointOf, isRelayed, isWebSocket } from '../addresses.ts';
import { Explained } from '../troubles.ts';
import type { Certificate } from './certificate.ts';
import { SOCKET_OPTIONS, WebSocketConnection } from './connection.ts';
import { WebSocketListener } from './listener.ts';
import { authorizationFor, proxyFor, proxyVariable } from './proxy.ts';

/** `answer` is the proxy's status, once it has given one. */
function explained(error: NodeJS.ErrnoException, host: string, proxy?: URL, answer?: number): Error {
  const { code = '', message } = error;
  if (proxy && answer === undefined)
    return new Explained(`the proxy ${proxy.host} in ${proxyVariable()} cannot be used: ${code || message}`);
  if (proxy && answer === 407)
    return new Explained(`the proxy ${proxy.host} wants a user and password: put valid ones in ${proxyVariable()}`);
  if (proxy && answer !== 200) return new Explained(`the proxy ${proxy.host} answers ${answer} when asked for ${host}`);
  if (/SELF_SIGNED|UNABLE_TO/.test(code))
    return new Explained(`the certificate of ${host} is not trusted: name its issuer's in NODE_EXTRA_CA_CERTS`);
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return new Explained(`the certificate of ${host} is for another name`);
  if (/CERT/.test(code)) return new Explained(`the certificate of ${host} is refused: ${message}`);
  if (/EPROTO|ERR_SSL/.test(code)) return new Explained(`${host} does not speak TLS, which /wss needs`);
  const status = /Unexpected server response: (\d+)/.exec(message)?.[1];
  return status ? new Explained(`${host} answers ${status} instead of opening a WebSocket`) : error;
}

async function connect<T>(address: string, signal: AbortSignal, wrap: (socket: WebSocket) => T): Promise<T> {
  const { host, port, carrier, family } = endpointOf(address);
  const target = `${isIPv6(host) ? `[${host}]` : host}:${port}`;
  const proxy = proxyFor(host, port);
  const abandon = new AbortController();
  let answer: number | undefined;
  // The agent would decode the password itself, and throws at a bare %.
  const authorization = proxy && authorizationFor(proxy);
  const headers = authorization ? { 'Proxy-Authorization': authorization } : {};
  const agent = proxy && new HttpsProxyAgent(proxy.origin, { signal: abandon.signal, headers });
  agent?.on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
    answer = statusCode;
  });
  const version = { dns4: 4, dns6: 6 }[family];
  const socket = new WebSocket(`${carrier}://${target}/`, { ...SOCKET_OPTIONS, agent, family: version });
  let wrapped: T | undefined;
  socket.on('error', () => {});
  socket.once('open', () => {
    wrapped = wrap(socket);
  });
  try {
    await once(socket, 'open', { signal });
    return wrapped as T;
  } catch (error) {
    socket.terminate();
    abandon.abort();
    throw explained(error as Error, target, proxy, answer);
  }
}

const direct = (addresses: Multiaddr[]): Multiaddr[] =>
  addresses.filter((address) => isWebSocket(`${address}`) && !isRelayed(`${address}`));

export function webSockets(certificate?: Certificate): (components: { logger: ComponentLogger }) => Transport {
  return ({ logger }) => {
    const log = logger.forComponent('cosolve:websocket');
    return {
      [Symbol.toStringTag]: 'websocket',
      [transportSymbol]: true,
      listenFilter: direct,
      dialFilter: direct,
      createListener: ({ upgrader }) => new WebSocketListener(upgrader, log, certificate),
      async dial(remoteAddr, options) {
        const connection = await connect(
          remoteAddr.toString(),
          options.signal,
          (socket) => new WebSocketConnection(socket, { remoteAddr, direction: 'outbound', log }),
        );
        return options.upgrader.upgradeOutbound(connection, options).catch((error) => {
          connection.abort(error);
          throw error;
        });
      },
    };
  };
}
