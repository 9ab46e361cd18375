import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Identity } from '../crypto/identity.ts';
import { decode, encode } from '../messages/encoding.ts';
import { binary, KINDS } from '../messages/fields.ts';
import { decodeBeat, decodeFrame, encodeFrame } from '../messages/frames.ts';
import { covered, packed, signMessage, unpacked } from '../messages/signed.ts';
import { ROOT } from '../testing/folders.ts';
import { generate } from '../testing/models/instances.ts';
import { disclosures, GRAMMAR } from './catalogue.ts';
import { Checker } from './checker.ts';

const checker = new Checker(generate('awkward 3,4').agreement);
const column = { id: 7, cost: 2.5, use: { rows: [0, 3], values: [1, -4] } };
const answer = (changes) => ({
  run: '',
  from: 'm1',
  to: 'm2',
  seq: 0,
  body: { type: 'answer', round: 1, columns: [{ ...column, ...changes }] },
});

// With -u, this writes the table.
test('every field has a kind, and the table in the docs says the same', async () => {
  const lines = Object.entries(GRAMMAR.messages)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([type, rules]) => {
      const { type: _, ...fields } = rules.fields;
      for (const kind of Object.values(fields)) expect(KINDS).toContain(kind);
      const groups = KINDS.flatMap((kind) => {
        const names = Object.keys(fields).filter((field) => fields[field] === kind);
        return names.length > 0 ? `*${kind}*: ${names.join(', ')}` : [];
      });
      return `| \`${type}\` | ${groups.join('; ')} |`;
    });
  const [file, mark] = [join(ROOT, 'docs', 'protocol.md'), '<!-- messages -->'];
  const table = ['', '', '| type | fields, by kind |', '|---|---|', ...lines, '', ''].join('\n');
  await expect(readFileSync(file, 'utf8').split(mark).with(1, table).join(mark)).toMatchFileSnapshot(file);
});

test('a binary field counts as the numbers that it declares, and must have room for them', () => {
  const block = { rows: [1, 2], count: 3, bytes: new Uint8Array(24) };
  expect(disclosures({ type: 'part', round: 1, disguised: block })).toEqual([
    { kind: 'disguised', values: 3, rows: [1, 2], masked: false },
  ]);
  expect([3, 0, 25].map((count) => binary.safeParse({ ...block, count }).success)).toEqual([true, false, false]);
});

test('an envelope that understates its body is not valid, though its author signed it', () => {
  const { signed } = signMessage(answer({}), new Identity());
  const { envelope, payloads } = packed(signed);
  const problemWith = (given) => checker.invalid(unpacked(given, [Buffer.concat(payloads[0])]), covered(given));
  expect(problemWith(envelope)).toBeUndefined();
  for (const change of [{ kind: 'totals' }, { values: 1 }, { rows: '0' }])
    expect(problemWith({ ...envelope, discloses: [{ ...envelope.discloses[0], ...change }] })).toMatch(
      /does not say what it holds/,
    );
});

test('an abort is control only where no model can have caused it', () => {
  const kindFor = (cause) => disclosures({ type: 'abort', cause, origin: 0, about: [] })[0].kind;
  expect(['time', 'gone', 'check', 'policy'].map(kindFor)).toEqual(['control', 'control', 'structure', 'structure']);
});

test('disclosures count values and rows by kind, and leave out labels', () => {
  const body = { ...answer({}).body, cut: { intercept: 1, slopes: { rows: [1], values: [9] }, id: 3 } };
  expect(disclosures(body)).toEqual([
    { kind: 'primal', values: 3, rows: [0, 3], masked: false },
    { kind: 'dual', values: 2, rows: [1], masked: false },
  ]);
});

test.each([
  { cost: Number.NaN },
  { cost: 1e200 },
  { use: { rows: [0], values: [Infinity] } },
  { use: { rows: [0, 1], values: [1] } },
  { use: { rows: [1, 1], values: [1, 1] } },
  { use: { rows: [4], values: [1] } },
  { name: 'overtime' },
])('a column with %o is malformed', (changes) => {
  expect(checker.malformed(answer({}))).toBeUndefined();
  expect(checker.malformed(answer(changes))).toBeDefined();
});

test('the encoding does not depend on key order, and survives the JSON of a log', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (cost) => {
      expect(encode(JSON.parse(JSON.stringify({ id: 1, none: undefined, cost })))).toEqual(
        encode({ cost, none: undefined, id: 1 }),
      );
      expect(decode(encode(cost))).toBe(cost + 0);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('no bytes make the decoders throw', () => {
  const samples = [
    encode(answer({})),
    encodeFrame({ type: 'mail', from: 0, to: 1, sealed: false, data: new Uint8Array(9) }),
  ];
  const damaged = fc
    .tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(255))
    .map(([bytes, at, byte]) => Uint8Array.from(bytes).with(at % bytes.length, byte));
  const deep = fc.constant(new Uint8Array(100_000).fill(0x81));
  fc.assert(
    fc.property(
      fc.oneof({ arbitrary: damaged, weight: 200 }, { arbitrary: fc.uint8Array(), weight: 100 }, deep),
      (bytes) => {
        expect(() => [decodeFrame(bytes), decodeBeat(bytes), checker.malformed(decode(bytes))]).not.toThrow();
      },
    ),
    { seed: 2, numRuns: 5000 },
  );
  fc.assert(
    fc.property(fc.anything(), (use) => checker.malformed(answer({ use })) !== undefined),
    { seed: 3, numRuns: 1000 },
  );
});
