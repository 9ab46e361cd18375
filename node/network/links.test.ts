/** Two networks on loopback, without sessions: slow links, relays, WebSockets, proxies and older releases. */
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { multiaddr } from '@multiformats/multiaddr';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Identity } from '../../crypto/identity.ts';
import { parseAgreement } from '../../federation/agreement/agreement-file.ts';
import { partHashes } from '../../federation/agreement/fingerprint.ts';
import { encode } from '../../messages/encoding.ts';
import { scratchFile } from '../../testing/folders.ts';
import { freePort, loopback, start, startProxy, until } from '../../testing/processes.ts';
import { listenAddresses } from './addresses.ts';
import { Network } from './network.ts';
import { startPeer } from './peer.ts';
import { startRelay } from './relay.ts';

const identities = [new Identity(), new Identity()];
const running = [];
const kept = (thing) => running.push(thing) && thing;
beforeEach(() => void vi.stubEnv('no_proxy', '*'));
afterEach(async () => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  for (const thing of running.splice(0).reverse()) await (thing.stop ?? thing.close).call(thing);
});

/** Only the second member has an address. */
const agreementWith = (address) =>
  parseAgreement({
    version: 1,
    name: 'pair',
    objective: 'minimize',
    shared: [],
    members: identities.map(({ peer }, i) => ({ name: `m${i}`, peer, addresses: i === 1 ? [address] : [] })),
  });

async function join(me, address, listen = []) {
  const network = kept(await Network.start(identities[me], listen, { dials: [address] }));
  const [frames, warnings] = [[], []];
  const listener = { onFrame: (_, frame) => frames.push(frame), onLinkUp() {}, onRefused() {}, hasMovedOn() {} };
  const warn = (text) => warnings.push(text);
  network.join({ agreement: agreementWith(address), me, check: false, listener, warn });
  network.want(1 - me);
  return { network, frames, warnings };
}

async function expectCarried(from, to) {
  const mail = randomBytes(3_000_000);
  from.network.send(1, mail, true);
  await until(() => to.frames.length > 0);
  expect(mail.equals(to.frames[0])).toBe(true);
}

test.each(['', '/ws'])('on a slow link%s, a beat waits for little of the mail before it', async (carrier) => {
  const port = await freePort();
  const proxy = kept(await startProxy(port, { bytesPerSecond: 500_000 }));
  const address = loopback(proxy.port) + carrier;
  const [to, from] = [await join(1, address, [loopback(port) + carrier]), await join(0, address)];
  const passed = () => proxy.chunks.reduce((sum, { length }) => sum + length, 0);
  const mail = randomBytes(1_500_000);
  from.network.send(1, mail, true);
  from.network.send(1, Buffer.from('probe'), true);
  await until(() => passed() > 300_000);
  from.network.send(1, Buffer.from('beat'), false);
  await until(() => to.frames.length === 3);
  expect(to.frames.map((frame) => (mail.equals(frame) ? 'mail' : `${frame}`))).toEqual(['beat', 'mail', 'probe']);
  expect(passed()).toBeLessThan(1.05 * mail.length);
});

async function relayed(carrier = '') {
  const [identity, port] = [new Identity(), await freePort()];
  const address = `${loopback(port)}${carrier}/p2p/${identity.peer}/p2p-circuit`;
  kept(await startRelay(agreementWith(address), identity, [loopback(port) + carrier]));
  return address;
}

test("a clock that is hours ahead of the relay's gives no warning", async () => {
  const address = await relayed();
  const { now } = Date;
  // The relay dates a reservation with Date.now(), and a member reads it against new Date().
  vi.spyOn(Date, 'now').mockImplementation(() => now() - 3 * 3_600_000);
  const to = await join(1, address);
  await expectCarried(await join(0, address), to);
  expect([to.warnings, to.network.addresses.length > 0]).toEqual([[], true]);
});

test('a member dials more others through one relay than libp2p allows by default', async () => {
  const [relay, port, all] = [new Identity(), await freePort(), Array.from({ length: 67 }, () => new Identity())];
  const address = `${loopback(port)}/p2p/${relay.peer}/p2p-circuit`;
  const members = all.map(({ peer }, i) => ({ name: `m${i}`, peer, addresses: i > 0 ? [address] : [] }));
  const agreement = { ...agreementWith(address), members };
  kept(await startRelay(agreement, relay, [loopback(port)]));
  const networks = await Promise.all(all.map((identity) => Network.start(identity, [], { dials: [address] })));
  kept({ stop: () => Promise.all(networks.map((network) => network.stop())) });
  const listener = { onLinkUp() {}, hasMovedOn() {} };
  for (const [me, network] of networks.entries()) network.join({ agreement, me, check: false, listener, warn() {} });
  const others = [...all.keys()].slice(1);
  await until(() => others.every((other) => networks[other].addresses.length > 0));
  for (const other of others) networks[0].want(other);
  await until(() => others.every((other) => networks[0].isUp(other)));
  expect(others.filter((other) => networks[0].trouble(other))).toEqual([]);
});

const hasProxy = spawnSync('tinyproxy', ['-v']).status === 0;
test.skipIf(!hasProxy)('members reach a relay through a proxy, and are told when it refuses them', async () => {
  const [address, port] = [await relayed('/ws'), await freePort()];
  const settings = `Port ${port}\nListen 127.0.0.1\nBasicAuth planner secret\nLogLevel Info\n`;
  const proxy = start('tinyproxy', ['-d', '-c', scratchFile('tinyproxy.conf', settings)]);
  kept({ stop: () => proxy.child.kill() });
  for (const name of ['https_proxy', 'no_proxy', 'NO_PROXY']) vi.stubEnv(name, '');
  vi.stubEnv('HTTPS_PROXY', `127.0.0.1:${port}`);
  const to = await join(1, address);
  await until(() => to.warnings.some((text) => text.includes('wants a user and password')));
  vi.stubEnv('HTTPS_PROXY', `http://planner:secret@127.0.0.1:${port}`);
  const from = await join(0, address);
  await expectCarried(from, to);
  proxy.child.kill('SIGKILL');
  await until(() => from.network.trouble(1)?.includes('in HTTPS_PROXY cannot be used'));
  vi.stubEnv('NO_PROXY', '127.0.0.0/8');
  to.frames.length = 0;
  await expectCarried(from, to);
});

test.each([
  [1, 'dials', 0, false],
  [2, 'dials', 0, false],
  [2, 'is dialled', 1, false],
  [2, 'is only checking', 0, true],
])('a peer of protocol %i that %s is named', async (version, _, old, check) => {
  const protocol = `/cosolve/${version}.0.0`;
  const address = loopback(await freePort());
  const listen = (member) => (member === 1 ? [address] : []);
  const peer = kept(await startPeer({ identity: identities[old], listen: listen(old), admits: () => true }));
  const opening = encode({ type: 'open', parts: partHashes(agreementWith(address)), check });
  const greet = (stream) =>
    stream.send(
      Buffer.concat([
        Buffer.alloc(version - 1, 1),
        Buffer.from(Uint32Array.of(opening.length).buffer).reverse(),
        opening,
      ]),
    );
  await peer.handle(protocol, greet);
  const { network, warnings } = await join(1 - old, address, listen(1 - old));
  if (old === 0) greet(await peer.dialProtocol(multiaddr(address), protocol));
  await until(() => warnings.length > 0);
  expect(warnings).toEqual([expect.stringMatching(`^m${old}: it runs an older release.* must install this release`)]);
  expect(network.olderNeighbour()).toBe(check ? undefined : old);
});

test.each([
  ['/dns6/localhost/tcp/1', '/ip6/::1/tcp/1'],
  ['/dns/LocalHost./tcp/1', '/ip4/127.0.0.1/tcp/1'],
  ['/dns4/mill.localhost/tcp/1/ws', '/ip4/127.0.0.1/tcp/1/ws'],
  ['/ip6/0:0:0:0:0:0:0:1/tcp/1', '/ip6/::1/tcp/1'],
  ['/ip6/::ffff:127.0.0.2/tcp/1', '/ip4/127.0.0.2/tcp/1'],
  ['/dns6/localhost.example/tcp/1', '/ip6/::/tcp/1'],
  ['/dns4/mill.example/tcp/443/tls/ws', '/ip4/0.0.0.0/tcp/443/wss'],
])('a member at %s listens on %s', (address, listen) => {
  expect(listenAddresses([address])).toEqual([listen]);
});
