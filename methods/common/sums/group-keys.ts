/** Keys that groups of members hold and the lead does not, for padded sums and the disguise. */
import { derive } from '../../../crypto/derive.ts';
import { GroupKey } from '../../../crypto/disguise.ts';
import { seal, unseal } from '../../../crypto/run-keys.ts';
import { digest } from '../../../messages/encoding.ts';
import type { MethodContext } from '../context.ts';
import type { Steps } from '../machine.ts';

const KEY_BYTES = 32;

/** The lead's half. It cannot open what it passes on. */
export function* passKeysOn({ io }: MethodContext): Steps<void> {
  const made = yield* io.gather('keys', io.others);
  for (const member of io.others) {
    const keys = made.flatMap(({ from, body }) =>
      body.keys.filter(({ owner }) => owner === member).map(({ bytes }) => ({ owner: from, bytes })),
    );
    io.send(member, { type: 'passed-keys', keys });
  }
}

/** A member's half: a new key for each of these sets of users, which all include this member. The first user makes it. */
export function* agreeOnKeys(
  { io, terms, me, secret, masker, keyWith }: MethodContext,
  sets: number[][],
): Steps<GroupKey[]> {
  const fresh = masker.freshLabel();
  const between = (maker: number, user: number): number[] =>
    [...sets.keys()].filter((i) => sets[i][0] === maker && sets[i].includes(user));
  // The sets are in the label, so a lead that told two members different groups is found out here.
  const wrapping = (maker: number, user: number): Uint8Array =>
    derive(
      keyWith(maker === me ? user : maker),
      `wrap ${fresh} ${maker} ${user} ${digest(between(maker, user).map((i) => sets[i]))}`,
    );
  const keys: Uint8Array[] = sets.map((_, i) => derive(secret, `group-key ${fresh} ${i}`));
  const sent = io.others
    .filter((user) => between(me, user).length > 0)
    .map((user) => ({
      owner: user,
      bytes: seal(Buffer.concat(between(me, user).map((i) => keys[i])), wrapping(me, user), { isOneTime: true }),
    }));
  io.send(terms.lead, { type: 'keys', keys: sent });

  const [{ body }] = yield* io.gather('passed-keys', [terms.lead]);
  for (const maker of io.others.filter((other) => between(other, me).length > 0)) {
    const wanted = between(maker, me);
    const wrapped = body.keys.find(({ owner }) => owner === maker);
    const plain = wrapped && unseal(wrapped.bytes, wrapping(maker, me));
    if (plain?.length !== wanted.length * KEY_BYTES)
      throw io.misbehaved(terms.lead, `the keys that it passed on from ${io.names[maker]} do not open`);
    for (const [at, i] of wanted.entries()) keys[i] = plain.subarray(at * KEY_BYTES, (at + 1) * KEY_BYTES);
  }
  return keys.map((key) => new GroupKey(key));
}
