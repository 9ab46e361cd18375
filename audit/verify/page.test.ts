// The protocol page, against a verifier that was written from nothing else.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sha256 } from '../../crypto/hash.ts';
import { Identity } from '../../crypto/identity.ts';
import { readAgreement } from '../../federation/agreement/agreement-file.ts';
import { encode } from '../../messages/encoding.ts';
import { covered, envelopeOf, runIdOf } from '../../messages/signed.ts';
import { example, ROOT } from '../../testing/folders.ts';
import { chain } from '../../testing/models/chain.ts';
import { generate } from '../../testing/models/instances.ts';
import {
  cbor,
  envelopePartsOf,
  hashOf,
  isSigned,
  kindsOn,
  verifyFromPage,
} from '../../testing/references/page-verifier.ts';
import { Simulation } from '../../testing/runs/simulation.ts';
import { redactedLine } from '../log/entries.ts';

const page = readFileSync(join(ROOT, 'docs', 'protocol.md'), 'utf8');
const peersOf = ({ members }) => Object.fromEntries(members.map(({ name, peer }) => [name, peer]));

test('the test vectors are what the product and the page both give', () => {
  const vector = (name) => page.match(new RegExp(`^${name}: +(.*)$`, 'm'))[1];
  const [value, body, envelope, greetings] = ['value', 'body', 'envelope', 'greetings'].map((name) =>
    JSON.parse(vector(name)),
  );
  const identity = new Identity(Buffer.alloc(32, 1));
  expect(identity.peer).toBe(vector('peer id'));
  for (const encoder of [encode, cbor]) {
    expect(Buffer.from(encoder(value)).toString('hex')).toBe(vector('its CBOR'));
    expect(Buffer.concat([Buffer.alloc(16, 2), encoder(body)]).toString('hex')).toBe(vector('payload'));
  }
  const hash = hashOf(Buffer.from(vector('payload'), 'hex'));
  expect(envelopeOf({ ...envelope, body }, hash)).toEqual(envelope);
  expect(envelope).toMatchObject(JSON.parse(JSON.stringify(envelopePartsOf(body, kindsOn(page).answer))));
  expect(identity.sign('envelope', covered(envelope))).toBe(vector('signature'));
  expect(isSigned(identity.peer, 'envelope', cbor(envelope), vector('signature'))).toBe(true);
  const { sig, ...entry } = JSON.parse(vector('line'));
  expect(isSigned(identity.peer, 'log', hashOf(JSON.stringify(entry)), sig)).toBe(true);
  expect(sha256(vector('line'))).toBe(vector('next prev'));
  const shown = greetings.map((greeting) => ({ ...envelopePartsOf(greeting, {}).shown, type: undefined }));
  expect([runIdOf(greetings), hashOf(cbor(shown))]).toEqual([vector('run id'), vector('run id')]);
});

const small = generate('awkward 3,2', 2);
const links = [
  ['m2', 'm3'],
  ['m1', 'm2'],
  ['m3', 'm1'],
];
test.each([
  [{ method: 'masked', topology: { links } }, small],
  [{ method: 'mixed' }, small],
  [{ method: 'simplex' }, small],
  [{ method: 'dantzig-wolfe', gap: 0.1 }, example('cutting-stock')],
  [{ method: 'interior' }, chain([2, 1, 2], 1, { neutral: true })],
])("a run's logs verify from the page, whole and redacted, and a changed one does not: %j", (settings, instance) => {
  const { members, agreement } = new Simulation(instance, { settings }).run();
  const verify = (text, payloads) => verifyFromPage(page, text, payloads, peersOf(agreement));
  const found = members.map(({ disk }) => verify(disk.lines.join(''), disk.payloads));
  const { terms } = members[0].ending;
  expect(found.map(({ run }) => run)).toEqual(members.map(() => terms.run));
  if (settings.method === 'masked') expect(found[0].draw % 3).toBe(terms.lead);
  expect(found.flatMap(({ sent }) => sent)).toEqual(expect.arrayContaining(found.flatMap(({ received }) => received)));

  const { lines, payloads } = members[1].disk;
  expect(verify(`${redactedLine(3)}\n${lines.join('')}`)).toEqual(found[1]);
  expect(() => verify(lines.join('').replace('"seq":1', '"seq":2'), payloads)).toThrow();
  expect(() => verify(lines.join(''), Buffer.from(payloads).fill(0, 30, 34))).toThrow(/payload/);
});

test('version 1 logs verify from the page', () => {
  const run = join(ROOT, 'testing', 'version-1', 'runs', 'dantzig-wolfe');
  const peers = peersOf(readAgreement(join(run, 'federation.yaml')));
  const text = readFileSync(join(run, 'cars', 'audit.jsonl'), 'utf8');
  expect(verifyFromPage(page, text, undefined, peers).run).toBe(
    JSON.parse(readFileSync(join(run, 'cars', 'result.json'))).run,
  );
  expect(() => verifyFromPage(page, text.replace('"seq":1', '"seq":2'), undefined, peers)).toThrow();
});
