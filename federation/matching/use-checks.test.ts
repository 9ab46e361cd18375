import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { run as check } from '../../cli/commands/check.ts';
import { scratch } from '../../testing/folders.ts';
import { readAgreement } from '../agreement/agreement-file.ts';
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
