import { expect, test } from 'vitest';
import { scratchFile } from '../../testing/folders.ts';
import { formatAgreement, readAgreement } from './agreement-file.ts';
import { agreementHash, differingParts, partHashes } from './fingerprint.ts';

const TEXT = `version: 1
name: quay
objective: minimize
members:
  - { name: ada }
  - { name: bay }
  - { name: cove }
shared:
  - { name: crane, max: 12 }
`;
const read = (text) => readAgreement(scratchFile('federation.yaml', text));

test('layout, comments, encoding and stated defaults do not make another agreement', () => {
  const agreement = read(TEXT);
  const forms = [
    JSON.stringify(agreement, null, '\t'),
    formatAgreement(agreement),
    `# ours\n${TEXT.replace('{ name: crane, max: 12 }', 'max: 1.2e1\n    name: "crane"')}gap: 0.000001\ntopology: mesh\n`,
    Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n').replace('minimize', 'Minimise')}`, 'utf16le'),
    TEXT.replace('name: ada', 'name: ada, addresses: [/dns4/ada.example/tcp/1]'),
  ];
  for (const form of forms) expect(agreementHash(read(form))).toBe(agreementHash(agreement));
  for (const other of [TEXT.replace('12', '13'), `${TEXT}lead: ada\n`])
    expect(agreementHash(read(other))).not.toBe(agreementHash(agreement));
});

test('members compare the terms of a deal, and are told which part differs', () => {
  const row = (key) => TEXT.replace('max: 12', `max: 12, ${key}`);
  const texts = [
    `${TEXT}currency: EUR\n`,
    `${TEXT}deal: {}\n`,
    row('unit: h'),
    row('traded: false'),
    row('traded: true'),
  ];
  const parts = texts.map((text) => differingParts(partHashes(read(TEXT)), partHashes(read(text))));
  expect(parts).toEqual([['currency'], ['deal'], ['shared'], ['shared'], []]);
});

test.each([
  [TEXT.replace('version: 1', 'version: 2'), /:1: version is 2, but this release reads version 1/],
  [`${TEXT}topolgy: ring\n`, /:10: .*unknown key "topolgy". Did you mean "topology"/],
  [`${TEXT}method: bender\n`, /:10: method cannot be "bender". Did you mean "benders"/],
  [`${TEXT}lead: aad\n`, /:10: "aad" is not a member. Did you mean "ada"/],
  [`${TEXT}name: again\n`, /:10: the key "name" is repeated/],
  [`${TEXT}gap: 0,01\n`, /:10: gap .*"0,01" is not a number/],
  [
    `${TEXT}topology: { links: [[ada, bay], [bay, cove], [cove, bay]] }\n`,
    /:10: .*not strongly connected: no path of links leads from bay to ada/,
  ],
  [TEXT.replace('12', '12,5'), /:9: .*decimal point/],
  [TEXT.replace('12', '12, traded: no'), /:9: shared.traded must be true or false/],
  [TEXT.replace('12', '.inf'), /:9: shared.max must be a finite number/],
  [TEXT.replace('max: 12', 'min: 3, max: 2'), /:9: .*min 3 above max 2/],
  [TEXT.replace(', max: 12', ''), /:9: .*needs either "equals"/],
  [TEXT.replace('12', '12, entitlements: { ada: 5, bay: 5 }'), /:9: .*sum to 10, not to its limit of 12/],
  [TEXT.replace('bay', 'ADA'), /:6: the member "ADA" is listed twice/],
  [TEXT.replace('ada }', 'ada, peer: nonsense }'), /:5: members.peer is not a peer id/],
  [TEXT.replace('  - { name: bay', '\t- { name: bay'), /:6: this is not valid YAML/],
  ...['../up', 'a/b', 'a\\b', '..', 'nul', 'C:'].map((name) => [
    TEXT.replace('bay', `'${name}'`),
    /:6: .*cannot be a member's name/,
  ]),
  ['', /:1: the file is empty/],
  ['a sentence', /:1: the file must be a map/],
])('refusal %#', (text, message) => expect(() => read(text)).toThrow(message));
