/** Two ends of a delivery on a clock of their own, over a way on which mail takes minutes and beats no time. */
import { expect, test } from 'vitest';
import { Identity } from '../../../crypto/identity.ts';
import { decodeFrame } from '../../../messages/frames.ts';
import { Delivery } from './delivery.ts';
import { Router } from './router.ts';

const [WAIT, CROSSING, STEP] = [8000, 60_000, 500];

/** Sends three large messages, of which the first `losses` transmissions are lost. */
function deliver(losses) {
  const identities = [new Identity(), new Identity()];
  const agreement = { topology: 'mesh', members: identities.map(({ peer }) => ({ peer })) };
  const [transmitted, silences] = [[], []];
  let [now, free, onTheWay] = [0, 0, []];
  const ends = identities.map((identity, me) => {
    const send = (to, bytes, inOrder) => {
      const frame = decodeFrame(bytes);
      if (frame.type === 'mail') free = Math.max(free, now) + CROSSING;
      if (frame.type !== 'mail' || transmitted.push(frame.data[0]) > losses)
        onTheWay.push({ to, frame, at: inOrder && me === 0 ? free : now });
    };
    const log = { length: 1, whenDurable: (release) => release() };
    const wire = { send, isUp: () => true };
    const context = { agreement, names: ['a', 'b'], me, identity, log, wire, now: () => now, run: '', boxKeys: [] };
    return new Delivery(context, new Router(context, false), WAIT);
  });
  for (const seq of [0, 1, 2]) ends[0].post(1, { data: () => Buffer.alloc(2 ** 20, seq) });
  for (; !ends[0].isDrained && silences.length === 0; now += STEP) {
    const arrived = onTheWay.filter(({ at }) => at <= now);
    onTheWay = onTheWay.filter(({ at }) => at > now);
    for (const { to, frame } of arrived) {
      if (frame.type === 'beat') ends[to].onBeat(frame);
      else if (ends[to].open(frame)[0] === ends[to].expectedSeq(0)) ends[to].accepted(0);
      else ends[to].missed(0);
    }
    silences.push(...ends.flatMap((end, me) => end.watch(new Set([1 - me]), WAIT)));
  }
  return { transmitted, silences, late: now - free };
}

test('mail that is slow goes once, and is let go of as soon as it has arrived', () => {
  expect(deliver(0)).toEqual({ transmitted: [0, 1, 2], silences: [], late: 2 * STEP });
});

test('mail that is lost goes once more', () => {
  expect(deliver(1)).toMatchObject({ transmitted: [0, 1, 2, 0, 1, 2], silences: [] });
});

test('mail that is always lost ends the run', () => {
  expect(deliver(Infinity).silences).toEqual([{ member: 0, cause: 'blocked' }]);
});
