import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildModel } from '../../model/build-model.ts';
import { scratch, scratchFile } from '../../testing/folders.ts';
import { formatAgreement, parseAgreement, readAgreement } from '../agreement/agreement-file.ts';
import { agreementHash } from '../agreement/fingerprint.ts';
import { loadFederation } from '../member/in-memory.ts';

const HEAD =
  'version: 1\nname: f\nobjective: minimize\nmembers: [{ name: mill }, { name: works }, { name: Old Yard }]\n';
function read(text, table, warn) {
  const folder = scratch({ 'federation.yaml': HEAD + text, ...(table !== undefined && { 't.csv': table }) });
  return readAgreement(join(folder, 'federation.yaml'), warn);
}
const names = ({ shared }) => shared.map(({ name }) => name);

const SHORT = `sets:
  product: [coil, plate]
  week: { from: 1, to: 2 }
  buyer: [works, Old Yard]
shared:
  - { name: "s({product},{week})", equals: 0, users: [works, mill] }
  - { name: "q_{buyer}", max: 9, users: [mill, "{buyer}"], entitlements: { mill: 4, "{buyer}": 5 } }
`;
const LONG = `shared:
${['coil,1', 'coil,2', 'plate,1', 'plate,2'].map((at) => `  - { name: "s(${at})", equals: 0, users: [mill, works] }`).join('\n')}
  - { name: q_works, max: 9, users: [mill, works], entitlements: { mill: 4, works: 5 } }
  - { name: q_Old Yard, max: 9, users: [mill, Old Yard], entitlements: { mill: 4, Old Yard: 5 } }
`;

test('two spellings of one agreement agree, and the written-out one parses to itself', () => {
  const agreement = read(SHORT);
  expect(agreement.shared).toEqual(read(LONG).shared);
  expect(agreementHash(agreement)).toBe(agreementHash(read(LONG)));
  expect(parseAgreement(JSON.parse(JSON.stringify(agreement)))).toEqual(agreement);
  expect(readAgreement(scratchFile('f.yaml', formatAgreement(agreement)))).toEqual(agreement);
});

test('a federation in memory takes sets too, and never a table', () => {
  const model = buildModel({ sense: 'minimize', variables: { x: {} }, rows: { r2: { terms: { x: 1 } } } });
  const spec = { name: 'f', objective: 'minimize', members: [{ name: 'a', model }], sets: { w: { from: 1, to: 3 } } };
  const { agreement, members } = loadFederation({ ...spec, shared: [{ name: 'r{w}', max: 1 }] }, false, () => {});
  expect([names(agreement), members[0].model.uses[0].row]).toEqual([['r1', 'r2', 'r3'], 1]);
  expect(() => loadFederation({ ...spec, shared: [{ table: 't.csv' }] }, false, () => {})).toThrow(/from a file/);
});

test('elements stay as they were typed', () => {
  const agreement = read(
    'sets: { a: [007, 1.10, no], b: { from: 08, to: 12, step: 2 } }\nshared: [{ name: "{a}", max: 1 }, { name: "w{b}", max: 1 }]',
  );
  expect(names(agreement)).toEqual(['007', '1.10', 'no', 'w08', 'w10', 'w12']);
  expect(readAgreement(scratchFile('f.yaml', formatAgreement(agreement)))).toEqual(agreement);
});

test('braces are special only around the name of a set', () => {
  const warnings = [];
  const warn = (text) => warnings.push(text);
  expect(names(read('shared: [{ name: "a{week}", max: 1 }]', undefined, warn))).toEqual(['a{week}']);
  expect(names(read('sets: { week: [1] }\nshared: [{ name: "a{wek}{week}", max: 1 }]', undefined, warn))).toEqual([
    'a{wek}1',
  ]);
  expect(warnings).toEqual([expect.stringMatching(/no set "wek".*Did you mean {week}/)]);
});

const row = (sets, rest = '') => `sets: { ${sets} }\nshared:\n  - { name: "r{a}{b}", max: 1${rest} }`;
test.each([
  [row('a: [], b: [1]'), /:5: sets.a is empty/],
  [row('a: [1, 1]'), /:5: sets.a lists "1" twice/],
  [row('a: { from: 3, to: 1 }'), /:5: sets.a runs from 3 down to 1/],
  [row('a: { form: 1, to: 3 }'), /:5: sets.a .*"form". Did you mean "from"/],
  [row('a: { from: 1, to: 2.5 }'), /:5: sets.a must end at a whole number/],
  [row('a: 1..26'), /:5: sets.a must be a list/],
  [row('a: { from: 1, to: 999999999999 }'), /:5: .*limit of 100000 elements/],
  [row('a: { from: 1, to: 999 }, b: { from: 1, to: 999 }'), /:7: "r{a}{b}" stands for 998001 rows.*limit of 200000/],
  [row('a: [1, 11], b: [1, 11]'), /:7: the shared row "r111" is listed twice/],
  [row('a: [1], b: [1], c: [mill]', ', users: ["{c}"]'), /:7: .*its name needs {c} too/],
  [row('a: [1], b: [mil]', ', users: ["{b}"]'), /:7: "mil" is not a member/],
  [row(`a: { from: 1, to: 29999 }, b: [${'x'.repeat(900)}]`), /:7: written out, the agreement is larger/],
  ['shared: [{ max: 1 }]', /:5: shared.name is missing/],
  ['shared: [{ table: none.csv }]', /none\.csv: no such file/],
  ['shared: [{ table: limits.xlsx }]', /save this sheet as CSV/],
])('refusal %#', (text, message) => expect(() => read(text)).toThrow(message));

const TABLE = 'shared: [{ table: t.csv }]';
const ROWS = [
  { name: 'Köln(a,1)', min: -2.5, max: 1234.5, users: ['mill', 'Old Yard'] },
  { name: '007', equals: 0 },
];
test.each(
  Object.entries({
    plain: 'name,min,max,equals,users\n"Köln(a,1)",-2.5,1234.5,,"mill, Old Yard"\n007,,,0,\n',
    'a pasted block with full-width digits':
      '```csv\nname,min,max,equals,users\n"Köln(a,1)",－２．５,1234.5,,"mill, Old Yard"\n007,,,0,\n```\n',
    'Excel in German': Buffer.from(
      'Name;Min;Max;Equals;Users\r\nKöln(a,1);-2,5;1.234,5;;"mill;Old Yard"\r\n007;;;0,00;\r\n',
      'latin1',
    ),
    'Unicode text': Buffer.from(
      '\ufeffusers\tname\tequals\tmax\tmin\r\nOld Yard, mill\tKöln(a,1)\t\t1\u00a0234,5\t−2,5\r\n\t007\t0',
      'utf16le',
    ),
    'a title, gaps and notes':
      'sep=,\nLimits by name,,,\n,,,\n,name,min, max ,equals,users,note,\n\n,"Köln(a,1)",(2.5),"1,234.5",,"mill\nOld Yard",ask Jo,\n,,,\n,007,,,-0,,,\n,,,\n',
  }),
)('a table saved as %s', (_, table) => expect(read(TABLE, table).shared).toEqual(ROWS));

test('what stands beside a table fills its gaps, and its names may be templates', () => {
  const text = 'sets: { w: [1, 2] }\nshared: [{ table: t.csv, min: 0, users: [mill], decimal: comma }]';
  expect(read(text, 'name;max;equals;users\na{w};1.200;;\nb;;3;mill works').shared).toEqual([
    { name: 'a1', min: 0, max: 1200, users: ['mill'] },
    { name: 'a2', min: 0, max: 1200, users: ['mill'] },
    { name: 'b', equals: 3, users: ['mill', 'works'] },
  ]);
});

test.each([
  'name,max,entitlements\na,1200.5,"mill: 1,000, Old Yard: 200.5"\nb,3,',
  'name;max;Entitlements\na;1.200,5;mill=1 000 Old Yard=200,5\nb;3',
  'name,max,entitlements\na,1200.5,"{ ""mill"": 1e3,\n""Old Yard"": 200.5 }"\nb,3,',
  'name;max;Mill;Old Yard;works\na;1200,5;1.000;200,5;\nb;3;;;',
  'name,entitlements.mill,Old Yard entitlement,max\na,1000,200.5,1200.5\nb,,,3',
])('the table %j gives entitlements', (table) => {
  expect(read(TABLE, table).shared).toEqual([
    { name: 'a', max: 1200.5, entitlements: { mill: 1000, 'Old Yard': 200.5 } },
    { name: 'b', max: 3 },
  ]);
});

test('one cell settles how to read another', () => {
  expect(read(TABLE, 'name;max\na;1.200\nb;0,5').shared[0].max).toBe(1200);
  expect(read(TABLE, 'name,max\na,1.200').shared[0].max).toBe(1.2);
});

test.each([
  ['name;max\na;5\nb;1.200', /t\.csv:3: "1.200" could be 1.2 or 1200.*decimal: point/],
  ['name,max\na,"1,200"', /t\.csv:2: "1,200" could be 1200 or 1.2/],
  ['name,max\na,12,5', /t\.csv:2: "5" is in a column with no heading/],
  ['name,max,users\ns(a,1),5', /t\.csv:2: the separator splits the name/],
  ['name,max\na,12 t', /t\.csv:2: "12 t" is not a number/],
  ['name,min,maximum\na,1,', /t\.csv:1: the column "maximum" is unknown. Did you mean "max"/],
  ['name,min,limit\na,1,5', /t\.csv:1: the column "limit" is unknown, and it holds numbers/],
  ['name,max,entitlements\na,3,mill 3', /t\.csv:2: the entitlements "mill 3" do not read like/],
  ['name,max,entitlements\na,3,mill: 3%', /t\.csv:2: the entitlements/],
  ['name,max,entitlements\na,3,mil: 3', /t\.csv:2: "mil" is not a member/],
  ['name,max,mill,works\na,3,1,1', /t\.csv:2: .*sum to 2, not to its limit of 3/],
  ['name,max,mill,entitlements\na,3,1,mill: 2', /t\.csv:2: .*two entitlements/],
  ['name,max,entitlement mil\na,3,', /t\.csv:1: the column "entitlement mil" is unknown/],
  ['name,max,max\na,1,2', /t\.csv:1: .*twice/],
  ['name,max\n\na,1\nb,', /t\.csv:4: the shared row "b" needs either/],
  ['name,max\na,1\na,2', /t\.csv:3: .*listed twice/],
  ['name,max\n,1', /t\.csv:2: the name is empty/],
  ['name,max,users\na,1,mil', /t\.csv:2: "mil" is not a member/],
  ['name,max\na,1\n"b,2\nc,3', /t\.csv:3: a quotation mark/],
  ['name,max\na,1\nb,2\nTotal,3\n', /t\.csv:4: "Total" looks like the sum/],
  ['row,limit\na,1', /t\.csv:1: there is no header/],
  ['name,max\n', /t\.csv:1: there are no rows/],
  ['', /t\.csv:1: the file is empty/],
])('the table %j is refused', (table, message) => expect(() => read(TABLE, table)).toThrow(message));
