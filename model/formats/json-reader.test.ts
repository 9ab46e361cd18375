import { expect, test } from 'vitest';
import { parseJson } from './json-reader.ts';

const read = (text) => parseJson(text, 'm.json', () => {});
const body = '"sense": "maximize", "variables": { "__proto__": { "cost": 2 }, "a b": { "min": -1e30 } }';

test('any name survives, and a constant moves the limits', () => {
  const model = read(`{ "version": 1, ${body}, "rows": { "<=": { "terms": { "a b": 3 }, "max": 5, "constant": 1 } } }`);
  expect(model).toMatchObject({ variables: ['__proto__', 'a b'], cost: [2, 0], lower: [0, -Infinity] });
  expect(model.rows).toMatchObject([{ name: '<=', indices: [1], values: [3], upper: 4 }]);
});

test.each([
  [`{ "version": 1,\n${body}`, 'm.json:2: this is not JSON'],
  [
    `{ "version": 1, ${body}, "rows": { "}": { "terms": {} },\n"\\u007d": {} } }`,
    'm.json:2: the name "}" is used twice',
  ],
  [`{ "version": 2, ${body}, "rows": {} }`, 'this release reads version 1'],
  [`{ "version": 1, ${body}, "rows": { "r": { "terms": {}, "mx": 1 } } }`, 'rows.r has the unknown key "mx"'],
  [`{ "version": 1, ${body}, "rows": { "r": { "terms": { "c": 1 } } } }`, 'the unknown variable "c"'],
])('refuses %s', (text, message) => expect(() => read(text)).toThrow(message));
