/** Real libp2p on loopback: what crosses the wire, and what misbehaving peers achieve. */
import { multiaddr } from '@multiformats/multiaddr';
import { describe, expect, test } from 'vitest';
import { verifyLogs } from '../../audit/verify/verify.ts';
import { MAX_FRAME_BYTES } from '../../base/limits.ts';
import { Identity } from '../../crypto/identity.ts';
import { RunKeys, unseal } from '../../crypto/run-keys.ts';
import { decodeFrame, encodeFrame, pack } from '../../messages/frames.ts';
import { signMessage } from '../../messages/signed.ts';
import { METHOD_NAMES } from '../../methods/registry.ts';
import { entriesOf, example } from '../../testing/folders.ts';
import { generate, rescaled } from '../../testing/models/instances.ts';
import { loopback, startProxy } from '../../testing/processes.ts';
import { times } from '../../testing/random.ts';
import { runOnLoopback } from '../../testing/runs/loopback.ts';
import { messageOn } from '../../testing/runs/wire.ts';
import { PROTOCOL } from './network.ts';
import { startPeer } from './peer.ts';

const logged = (run, type) => run.logs.flatMap(entriesOf).filter((entry) => entry.type === type);
const messageIn = (bytes) => {
  const frame = decodeFrame(bytes);
  return frame?.type === 'mail' && !frame.sealed ? messageOn(frame.data) : undefined;
};

test.each([...METHOD_NAMES.map((method) => ({ method })), { method: 'benders', lead: 'turns' }])(
  'under %j, what crossed is what was logged',
  async (settings) => {
    const crossed = new Map();
    const tap = (_from, _to, bytes, { secrets }) => {
      const frame = decodeFrame(bytes);
      if (frame.type !== 'mail') return [bytes];
      const key = frame.sealed && new RunKeys(secrets[frame.from]).sharedWith(new RunKeys(secrets[frame.to]).boxKey);
      const message = messageOn(key ? unseal(frame.data, key) : frame.data);
      crossed.set(message.sig, message);
      return [bytes];
    };
    const run = await runOnLoopback(generate('awkward 4,2', 2), {
      settings: { ...settings, topology: 'ring', gap: 1e-4 },
      tap,
    });
    expect(run.results.map(({ status }) => status)).toEqual(Array(4).fill('optimal'));
    expect(crossed).toEqual(new Map(logged(run, 'sent').map(({ message }) => [message.sig, message])));
    for (const { message } of logged(run, 'received')) expect(crossed.get(message.sig)).toEqual(message);
    expect(verifyLogs(run.logs, run.agreement).ok).toBe(true);
  },
);

test('neither the TCP bytes nor a forwarder show a disclosed value, and nobody sees a private name', async () => {
  const [proxies, forwarded, all] = [[], [], []];
  const advertise = async (address) => {
    proxies.push(await startProxy(Number(address.split('/').at(-1))));
    return loopback(proxies.at(-1).port);
  };
  const tap = (_from, to, bytes, { secrets }) => {
    const frame = decodeFrame(bytes);
    all.push(bytes);
    if (frame.type === 'mail' && to !== frame.to) {
      forwarded.push(bytes);
      const keys = new RunKeys(secrets[to]);
      for (const end of [frame.from, frame.to])
        expect(unseal(frame.data, keys.sharedWith(new RunKeys(secrets[end]).boxKey))).toBeUndefined();
    }
    return [bytes];
  };
  // In these units no value is a whole number, so each is eight bytes that cannot turn up by chance.
  const instance = rescaled(example('supply-chain'), Math.PI, () => Math.E);
  const run = await runOnLoopback(instance, {
    settings: { method: 'dantzig-wolfe', topology: 'star', lead: 'bikes' },
    advertise,
    tap,
  });
  for (const proxy of proxies) proxy.close();

  const columns = logged(run, 'sent').flatMap(({ message }) => message.body.columns ?? []);
  const asBytes = (value) => Buffer.from(new Float64Array([value]).buffer).reverse();
  const [tcp, held] = [proxies.flatMap(({ chunks }) => chunks), forwarded].map((chunks) => Buffer.concat(chunks));
  const values = columns.flatMap(({ cost, use }) => [cost, ...use.values]).filter((value) => !Number.isInteger(value));
  // The same search does find values in frames that go straight to the lead, so it is able to fail.
  expect(values.filter((value) => Buffer.concat(all).includes(asBytes(value))).length).toBeGreaterThan(5);
  expect([tcp.length > 20_000, forwarded.length > 20]).toEqual([true, true]);
  for (const value of values)
    expect([tcp.includes(asBytes(value)), held.includes(asBytes(value))]).toEqual([false, false]);

  const shared = run.agreement.shared.map(({ name }) => name);
  const names = instance.models
    .flatMap(({ variables, rows }) => [...variables, ...rows.map(({ name }) => name)])
    .filter((name) => !shared.includes(name));
  const everything = Buffer.concat([tcp, ...all, Buffer.from(JSON.stringify(logged(run, 'received')))]);
  expect(names.filter((name) => everything.includes(name))).toEqual([]);
});

describe('misbehaving peers', () => {
  const instance = generate('awkward 3,3', 4);
  const settings = { method: 'dantzig-wolfe', lead: 'm1' };
  const mail = (message, identity, from = 1) => {
    const { signed, bytes } = signMessage(message, identity);
    return encodeFrame({ type: 'mail', from, to: 0, sealed: false, data: pack(signed.sig, bytes) });
  };

  /** m2 puts these frames on its link to the lead in place of its first answer. */
  async function misbehave(replace, options = {}) {
    let done = false;
    const tap = (from, _to, bytes, run) => {
      const message = messageIn(bytes);
      if (done || from !== 1 || message?.body.type !== 'answer') return [bytes];
      done = true;
      return replace(bytes, message, run);
    };
    const run = await runOnLoopback(instance, { settings, tap, ...options });
    expect(verifyLogs([run.logs[0], run.logs[2]], run.agreement).ok).toBe(true);
    return { ...run, refused: entriesOf(run.logs[0]).filter(({ type }) => type === 'refused') };
  }

  test.each([
    ['a forged signature', (bytes, message) => [mail(message, new Identity()), bytes], /does not bear its signature/],
    [
      'a forged author',
      (bytes, message, { identities }) => [mail({ ...message, from: 'm3' }, identities[1], 2), bytes],
      /does not send this way/,
    ],
    ['a replay from this run', (bytes) => [bytes, bytes], /came again/],
    ['junk', (bytes) => [Buffer.from('junk'), bytes], /malformed/],
    ['an oversized frame', () => [Buffer.alloc(MAX_FRAME_BYTES + 1)], /larger than the limit/],
  ])('%s is refused and logged, and the run goes on', async (_, replace, why) => {
    const { results, refused } = await misbehave(replace);
    expect(results.map(({ status }) => status)).toEqual(['optimal', 'optimal', 'optimal']);
    expect(refused).toContainEqual(expect.objectContaining({ peer: 'm2', why: expect.stringMatching(why) }));
  });

  test('a replay from an earlier run is refused and logged', async () => {
    const old = [];
    const { identities } = await misbehave((bytes) => old.push(bytes) && [bytes]);
    const { results, refused } = await misbehave((bytes) => [...old, bytes], { identities });
    expect([results[0].status, refused[0].why]).toEqual(['optimal', expect.stringMatching(/another run/)]);
  });

  const withBody =
    (change) =>
    (_, message, { identities }) => [mail({ ...message, body: change(message.body) }, identities[1])];
  const withColumn = (changes) => withBody((body) => ({ ...body, columns: [{ ...body.columns[0], ...changes }] }));
  test.each([
    ['NaN', withColumn({ cost: Number.NaN }), /malformed/],
    ['an infinite value', withColumn({ use: { rows: [0], values: [Infinity] } }), /malformed/],
    ['a wrong length', withColumn({ use: { rows: [0, 1], values: [1] } }), /malformed/],
    ['a row that does not exist', withColumn({ use: { rows: [9], values: [1] } }), /shared row/],
    ['a message out of phase', withBody(() => ({ type: 'turn', round: 1 })), /out of phase/],
    ['an answer to another round', withBody((body) => ({ ...body, round: 7 })), /does not fit/],
    ['a flood', () => times(20_000, () => Buffer.from('junk')), /bad frames/],
  ])('%s ends the run, with its sender named', async (_, replace, why) => {
    const { results, refused } = await misbehave(replace);
    for (const result of [results[0], results[2]])
      expect(result).toMatchObject({
        status: 'stopped',
        error: 'stopped',
        reason: expect.stringMatching(/m2 broke the protocol/),
      });
    expect(refused).toContainEqual(expect.objectContaining({ peer: 'm2', why: expect.stringMatching(why) }));
    expect(refused.length).toBeLessThan(110);
  });

  test.each([
    ['drops', () => []],
    ['alters', (frame) => [encodeFrame({ ...frame, data: frame.data.with(30, frame.data[30] ^ 1) })]],
  ])('a forwarder that %s messages is named', async (_, change) => {
    const tap = (from, _to, bytes) => {
      const frame = decodeFrame(bytes);
      return from === 0 && frame.type === 'mail' && frame.sealed && frame.from === 2 ? change(frame) : [bytes];
    };
    const { results } = await runOnLoopback(instance, {
      settings: { ...settings, lead: 'm2', topology: 'star' },
      tap,
      wait: 3,
    });
    expect(results.map(({ error }) => error)).toEqual(['stopped', 'stopped', 'stopped']);
    expect(results[1].reason).toMatch(/from m3 are being lost or altered; they come by way of m1/);
  });

  test('a stranger gets no stream, is logged, and cannot stop the run', async () => {
    const identity = new Identity();
    const beforeLast = async ({ agreement }) => {
      const stranger = await startPeer({ identity, listen: [], admits: () => true });
      const address = multiaddr(agreement.members[0].addresses[0]);
      for (let tries = 0; tries < 3; tries++) await expect(stranger.dialProtocol(address, PROTOCOL)).rejects.toThrow();
      await stranger.stop();
    };
    const run = await runOnLoopback(instance, { settings, beforeLast });
    expect(run.results[0].status).toBe('optimal');
    expect(logged(run, 'refused')).toContainEqual(
      expect.objectContaining({ peer: identity.peer, why: 'its key is not in the agreement' }),
    );
  });
});
