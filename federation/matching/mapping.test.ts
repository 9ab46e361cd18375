import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useOf } from '../../model/member-model.ts';
import { scratch } from '../../testing/folders.ts';
import { parseAgreement } from '../agreement/agreement-file.ts';
import { readMemberModel } from '../member/member-files.ts';

const shared = ['berth_hours', 'steel[a,1]', 'week_1', 'export', 'to[New York,2]', 'Köln'].map((name) => ({
  name,
  min: 2,
  max: 10,
}));
const agreement = parseAgreement({
  version: 1,
  name: 'f',
  objective: 'minimize',
  members: [{ name: 'a' }],
  shared,
  sets: { p: ['a', 'b'], w: { from: 1, to: 2 } },
});

/** The use of each shared row where x is 1. */
function read(rows, mapping) {
  const folder = scratch({
    'model.lp': `Minimize\n x\nSubject To\n${rows}\nEnd`,
    ...(mapping && { 'mapping.yaml': `version: 1\nrows:\n  ${mapping}` }),
  });
  const warnings = [];
  const model = readMemberModel(join(folder, 'model.lp'), agreement, false, (text) => warnings.push(text));
  return { use: useOf(model.uses, [1, 1, 1]), own: model.rows.map(({ name }) => name), warnings };
}

test.each([
  ['berth_hours: 2 x >= 99', 0],
  ['c_u_berth_hours_: 2 x <= 0', 0],
  ['r_l_berth_hours_: 2 x >= 0\nr_u_berth_hours_: 2 x <= 9', 0],
  ['c_e_steel(a_1)_: 2 x = 0', 1],
  ['steel_a,1_: 2 x = 0', 1],
  ['berth_hours: 2 x - ~r_7 = 2', 0],
  ['berth_hours: 2 x + Rgberth_hours = 10', 0],
  ['berth_hours: 2 x + MPS_Rgberth_hours = 10', 0],
  ['steel(a,1)#4: 2 x - Rgsteel(a,1)#4 = 2', 1],
  ['_export#0: 2 x - Rg_export#0 = 2', 3],
  ['berth_hours_rhs: 2 x <= 9\nberth_hours_lhs: 2 x >= 0', 0],
  ['steel[a,1]_lhs: 2 x >= 0\nsteel[a,1]_rhs: 2 x <= 9', 1],
  ['berth_hourslo: 2 x >= 0\nberth_hoursup: 2 x <= 9', 0],
  ['berth_hours: 2 x <= 10\nberth_hours_low: 2 x >= 2', 0],
  ['_export: 2 x <= 0', 3],
  ['steel("a")(1)#12: 2 x <= 0', 1],
  ["steel_('a',_1): 2 x <= 0", 1],
  ["to('New_York',2): 2 x <= 0", 4],
  ['K_ln: 2 x <= 0', 5],
])('%j is the use of a shared row, and no private row', (rows, row) => {
  expect(read(rows)).toEqual({ use: { rows: [row], values: [2] }, own: [], warnings: [] });
});

test('a mapping renames, scales and adds rows', () => {
  const { use, own } = read(
    'quay: 30 x <= 0\nc_u_pier_: x <= 0\nmine: x <= 5',
    'quay: { shared: berth_hours, factor: -0.1 }\n  pier: berth_hours',
  );
  expect([use, own]).toEqual([{ rows: [0], values: [-2] }, ['mine']]);
});

test('a constant beside the terms is use, and says so', () => {
  expect(read('berth_hours: 2 x + 5 <= 0')).toMatchObject({
    use: { values: [7] },
    warnings: [expect.stringMatching(/:4: the constant 5/)],
  });
});

test.each(['berth_huors', 'Berth_Hours', 'berthhours', 'c_u_berth_hour_', 'berth_hours_rhs'])(
  'the near miss %s stays private, with a suggestion',
  (name) => {
    expect(read(`${name}: x <= 3\nexport: x <= 1`)).toMatchObject({
      own: [name],
      warnings: [expect.stringMatching(/:4: .*Did you mean the shared row "berth_hours"/)],
    });
  },
);

test('another week is no near miss', () => expect(read('week_2: x <= 3\nexport: x <= 1').warnings).toEqual([]));

test('doubt is an error', () => {
  expect(() => read('c_u_berth_hours_: x <= 1\nc_l_berth_hours_: x >= 0')).toThrow(
    /:5: both .* could be "berth_hours"/,
  );
  expect(() => read('quay: x <= 1', 'qauy: berth_hours')).toThrow(
    /mapping\.yaml:3: .*no row "qauy". Did you mean "quay"/,
  );
  expect(() => read('quay: x <= 1', 'quay: berth_hour')).toThrow(/mapping\.yaml:3: "berth_hour" is not a shared row/);
});

test.each([
  ['a slack with a cost or another row', 'berth_hours: 2 x - ~r_1 = 2\nmine: ~r_1 <= 4', 1, ['mine'], []],
  ['a helper in a row that `split` wrote', 'berth_hours: 2 x - ~r_1 >= 0', 1, [], []],
  ['a row that is turned round', 'berth_hours: -10 <= - x <= -2', -1, [], [/the other sign/]],
  ["another row's helper", 'berth_hours: 2 x - RgR4 = 2', 1, [], [/"RgR4" counts as use/]],
  [
    "a member's own minimum",
    'berth_hours: 2 x <= 10\nberth_hours_low: 2 x >= 3',
    2,
    ['berth_hours_low'],
    [/lower half/],
  ],
  [
    'two rows with different terms',
    'export: x <= 1\nberth_hours_lhs: x >= 1\nberth_hours_rhs: 2 x <= 9',
    1,
    ['berth_hours_lhs', 'berth_hours_rhs'],
    [/treated as private/],
  ],
])('%s is left as it is', (_, rows, use, own, warnings) => {
  expect(read(rows)).toMatchObject({
    use: { values: [use] },
    own,
    warnings: warnings.map((text) => expect.stringMatching(text)),
  });
});

/** The shared rows that a model with these rows uses, as the variable in each. */
function matched(names, rows) {
  const terms = parseAgreement({ ...agreement, shared: names.map((name) => ({ name, max: 1 })) });
  const text = `min\n x\nst\n${rows.map((row, i) => `${row}:\n+1 v${i}\n<= 1\n`).join('')}end`;
  const { uses, variables } = readMemberModel(join(scratch({ 'model.lp': text }), 'model.lp'), terms, false, () => {});
  return uses.map(({ row, indices }) => [names[row], rows[Number(variables[indices[0]].slice(1))]]);
}

// The right-hand names follow Pyomo 6.10, linopy 0.9 and PuLP 3.3.
test.each([
  ['cap(7)', 'c_u_cap(_7_)_'],
  ['cap[St. Ives,07]', 'c_u_cap(_St__Ives___07_)_'],
  ['cap(a, 7)', 'c_u_cap(a__7_)_'],
  ['cap(Hull, East,-3)', 'c_e_cap(_Hull__East____3_)_'],
  ['cap(Dock (old),1)', 'c_u_cap(_Dock_(old)__1)_'],
  ['cap(Łódź,7)', 'c_u_cap(Ł_dź__7_)_'],
  ['site[1].cap[2]', 'c_u_site(_1_)_cap(_2_)_'],
  ['cap(2031-05-06 07:00:00)', 'c_u_cap(_2031_05_06_07_00_00_)_'],
  ['cap(2031-05-06T07:00,7)', 'c_u_cap(2031_05_06_07_00_00__7_)_'],
  ['cap(2031-05-06 00:00:00)', 'c_u_cap(2031_05_06)_'],
  ['cap(2031-05-06 07:00:00)', 'cap(2031-05-0607:00:00)#4'],
  ['Link-cap[2031-05-06, Irish Sea]', 'Link_cap(2031-05-0600:00:00,IrishSea)#4'],
  ['cap(2031-05-06T07:00Z)', 'cap(2031-05-0607:00:00+00:00)#4'],
  ['cap(2031,2031-05-06 07:00,a-b)', 'cap((2031,2031-05-0607:00:00),a-b)#4'],
  ['cap(2031-05-06 07:00)', 'cap_2031_05_06_07:00:00_'],
  ['cap(2031-05-06 07:00,1)', "cap_(Timestamp('2031_05_06_07:00:00'),_1)"],
])('%s is found as %s', (name, row) => expect(matched([name], [row])).toEqual([[name, row]]));

test.each([
  ['cap(3)', 'c_u_cap(_3)_'],
  ['cap(-3)', 'c_u_cap(_3_)_'],
  ['cap(1,12)', 'c_u_cap(_11___2_)_'],
  ['cap(a b)', 'c_u_cap(a___b)_'],
  ['cap(7)', 'cap(_7_)'],
  ['cap(2031-05-06)', 'cap(2031-05-0607:00:00)#4'],
  ['cap(2031-05-06 07:00)', 'cap(2031-05-0607:00:00+01:00)#4'],
])('%s is not taken for %s', (name, row) => expect(matched([name], [row])).toEqual([]));

test('a variable may have a time or nested brackets in its name', () => {
  const names = ['x((2031,2031-05-0607:00:00),a-b)#0', 'x_2031_05_06_07:00:00'];
  const text = `min\n ${names.join(' + ')}\nst\n r: ${names.join(' - ')} >= 1\nbounds\n ${names[1]} <= 4\nend`;
  const file = join(scratch({ 'model.lp': text }), 'model.lp');
  expect(readMemberModel(file, undefined, false, expect.fail)).toMatchObject({
    variables: names,
    upper: [Infinity, 4],
  });
});

test('one row for two shared names is an error', () => {
  const twins = parseAgreement({ ...agreement, shared: ['f(a_b,c)', 'f(a,b_c)'].map((name) => ({ name, max: 1 })) });
  const file = join(scratch({ 'model.lp': 'min\n x\nst\n c_u_f(a_b_c)_: x <= 1\nend' }), 'model.lp');
  expect(() => readMemberModel(file, twins, false, () => {})).toThrow(/:4: .* could be "f\(a_b,c\)" or "f\(a,b_c\)"/);
});

test('a factor may be a fraction', () => {
  expect(read('min_: 90 x <= 0', 'min_: { shared: berth_hours, factor: -1/60 }').use.values).toEqual([-1.5]);
  expect(() => read('m: x <= 0', 'm: { shared: berth_hours, factor: 1/0 }')).toThrow(
    /:3: rows.m.factor must be a finite/,
  );
});

test('a template maps the rows that the model has, and a listed row is an exception', () => {
  const rows = 'out_a_1: 2 x <= 0\nout_b_1: 3 x <= 0\nout_b_2: 5 x <= 0\nout_c_1: x <= 9';
  const mapping = '"out_{p}_{w}": { shared: "week_{w}", factor: 2 }\n  out_b_2: export';
  expect(read(rows, mapping)).toEqual({ use: { rows: [2, 3], values: [10, 5] }, own: ['out_c_1'], warnings: [] });
  expect(read('in_k: x <= 0', '"in_{mine}": export\nsets: { mine: [j, k] }').use.rows).toEqual([3]);
});

test.each([
  ['"in_{p}_{w}": "steel[{p},{w}]"', /:3: .*has no row that fits "in_{p}_{w}", such as "in_a_1"/],
  ['"out_{p}_{w}": "steel[{p},{w}]"', /:3: "steel\[b,1\]" is not a shared row/],
  ['"out_{p}_1": "steel[{p},{w}]"', /:3: .*needs {w} too/],
  ['"out_{pp}_{w}": "week_{w}"', /:3: .*There is no set "pp".*Did you mean "p"/],
  ['"out_{p}_1": week_1\n  "out_a_{w}": export', /:4: the row "out_a_1" is already mapped to "week_1"/],
  ['"o{m}{n}": export\nsets: { m: { from: 1, to: 999 }, n: { from: 1, to: 1999 } }', /:3: .*limit of 1000000 names/],
])('the template %s is refused', (mapping, message) => {
  expect(() => read('out_a_1: x <= 0\nout_b_1: x <= 0', mapping)).toThrow(message);
});
