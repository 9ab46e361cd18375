import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { run as check } from '../../cli/commands/check.ts';
import { readModel } from '../../model/formats/read-model.ts';
import { scratch } from '../../testing/folders.ts';
import { readAgreement } from '../agreement/agreement-file.ts';
import { loadFederation } from '../member/in-memory.ts';
import { readFederation, readMember } from '../member/member-folder.ts';

const model = (row) => `max\n x\nst\n ${row}\n quay: x <= 0\nbounds\n x <= 5\nend`;
function site(mill, works, coil = 'equals: 0') {
  return scratch({
    'federation.yaml': `version: 1\nname: f\nobjective: maximize
members: [{ name: mill }, { name: works }, { name: hub, neutral: true }]
shared: [{ name: coil, ${coil} }, { name: quay, max: 9 }]`,
    'mill/model.lp': model(mill),
    'mill/policy.yaml': 'version: 1',
    'works/model.lp': model(works),
    'hub/policy.yaml': 'version: 1',
    'draft.lp': model(mill),
  });
}
function warningsOf(read) {
  const warnings = [];
  read((text) => warnings.push(text));
  return warnings;
}

test.each([
  ['coil: - x = 0', 'coil: x = 0', 'equals: 0', []],
  ['coil: x - y = 0', 'coil: x = 0', 'equals: 0', []],
  ['coil: x = 0', 'coil: x = 0', 'equals: 4', []],
  ['coil: x = 0', 'coil: x = 0', 'equals: 0', [/all users of the balance "coil" have the same sign/]],
  ['coil: - x = 0', 'coil: - 2 x = 0', 'max: 0', [/same sign/]],
  ['sold: - x <= 0', 'coil: x = 0', 'equals: 0', [/only works uses the balance "coil"/]],
])('a rehearsal with %j, %j and %j', (mill, works, coil, expected) => {
  const warnings = warningsOf((warn) => readFederation(site(mill, works, coil), false, warn));
  expect(warnings).toEqual(expected.map((text) => expect.stringMatching(text)));
});

test('a member alone is told of a balance that lists only itself', () => {
  const folder = site('coil: x = 0', 'own: x <= 1', 'equals: 0, users: [mill]');
  const agreement = readAgreement(join(folder, 'federation.yaml'));
  expect(warningsOf((warn) => readMember(join(folder, 'mill'), agreement, 0, { relax: false, warn }))).toEqual([
    expect.stringMatching(/lets no other member use the balance "coil"/),
  ]);
});

function checked(folder, path) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    check({ model: join(folder, path), federation: join(folder, 'federation.yaml'), json: true });
    return JSON.parse(write.mock.calls[0][0]);
  } finally {
    write.mockRestore();
  }
}

test('check says which member a model or a folder fits, or what `users` contradicts', () => {
  const folder = site('coil: x <= 0', 'coil: x <= 0', 'max: 3, users: [mill]');
  expect(checked(folder, 'draft.lp').fits).toEqual(['mill']);
  expect(checked(folder, 'mill')).toMatchObject({ fits: ['mill'], objective: 5 });
  expect(checked(folder, 'hub')).toEqual({ neutral: true, fits: ['hub'] });
  expect(() => checked(folder, 'works/model.lp')).toThrow(/"coil", but the agreement does not list works/);
  const lacking = site('own: x <= 1', 'coil: x <= 0', 'max: 3, users: [mill, works]');
  expect(() => checked(lacking, 'draft.lp')).toThrow(/fits no member. The nearest is mill: .*users of "coil"/);
});

/** Each company has a private row and then one whose limit is the quay's, under these names. */
function port(names, quay = 'max: 9') {
  const files = names.flatMap(([own, shared], i) => [
    [`m${i}/model.lp`, `max\n x\nst\n ${own}: x <= 7\n ${shared}: x <= 9\nend`],
    [`m${i}/policy.yaml`, 'version: 1'],
  ]);
  const members = names.map((_, i) => `{ name: m${i} }`);
  const agreement = `version: 1\nname: f\nobjective: maximize\nmembers: [${members}]\nshared: [{ name: quay, ${quay} }]`;
  return scratch({ ...Object.fromEntries(files), 'federation.yaml': agreement });
}
const alone = (folder) => (warn) =>
  readMember(join(folder, 'm0'), readAgreement(join(folder, 'federation.yaml')), 0, { relax: false, warn });
const NAMED = ['own', 'quay'];

test.each([
  ['c0', 'c1'],
  ['R0000001', 'R0000002'],
  ['_C1', '_C2'],
  ['c_u_x2_', 'c_u_x3_'],
  ['con0#0', 'con1(a)#1'],
])('rows named %s and %s are refused everywhere, with a mapping that works', (...names) => {
  const folder = port([names, names]);
  const spec = {
    name: 'f',
    objective: 'maximize',
    members: ['m0', 'm1'].map((name) => ({ name, model: readModel(join(folder, name, 'model.lp')) })),
    shared: [{ name: 'quay', max: 9 }],
  };
  const mapping = `  version: 1\n  rows:\n    "${names[1]}": "quay"`;
  const refusal = expect.objectContaining({ code: 'input', message: expect.stringContaining(mapping) });
  for (const source of [folder, spec]) expect(() => loadFederation(source, false, expect.fail)).toThrow(refusal);
  expect(() => checked(folder, 'm0')).toThrow(refusal);
  expect(() => alone(port([names, NAMED, NAMED]))(expect.fail)).toThrow(refusal);
  expect(() => alone(port([names, NAMED], 'max: 9, users: [m0, m1]'))(expect.fail)).toThrow(refusal);
  for (const name of ['m0', 'm1']) writeFileSync(join(folder, name, 'mapping.yaml'), mapping);
  expect(readFederation(folder, false, expect.fail).members.map(({ model }) => model.uses.length)).toEqual([1, 1]);
});

test('a company with no shared row is refused where that leaves a row unused, or nothing to plan', () => {
  const other = ['own', 'pier_or_quay'];
  expect(() => readFederation(port([other, other]), false, expect.fail)).toThrow(
    /m0.model.lp: .*nor does m1.*no member uses "quay".*"pier_or_quay": "quay"/s,
  );
  expect(() => alone(port([other, NAMED]))(expect.fail)).toThrow('uses none of the shared rows');
  const three = port([other, NAMED, NAMED]);
  for (const read of [alone(three), (warn) => readFederation(three, false, warn)])
    expect(warningsOf(read)).toEqual([expect.stringContaining('uses none of the shared rows')]);
  expect(warningsOf(alone(port([['c0', 'c1'], NAMED], 'max: 9, users: [m1]')))).toEqual([]);
});
