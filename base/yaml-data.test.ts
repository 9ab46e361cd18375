import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { parseYaml } from './yaml-data.ts';

const read = (text, asWritten) => parseYaml(text, 'f.yaml', asWritten).data;

test.each([
  'a: [1, 2.5, "3", true, ~, { b: c }]\nd:\n  - e: |\n      f\n  - 0x10\n',
  '---\na: &x [1, &y { b: 2 }]\nc: *x\nd: *y\n...\n',
  'a: &x { b: 1, c: 2 }\nd: &y { c: 3, e: 4 }\nf: { <<: [*x, *y], b: 5 }\n',
  '{"a":{"b":[1,{"c":null}]}}',
  'a: steel(a,1)\nb: [f(x), g(y)]\n2026: x\n',
])('%j is what the library makes of it', (text) => expect(read(text)).toEqual(parse(text, { merge: true })));

test('an alias may be used on every row', () => {
  expect(read(`a: &both [x, y]\nb:\n${'  - *both\n'.repeat(2000)}`).b).toEqual(Array(2000).fill(['x', 'y']));
});

test('one key may keep its values as typed', () => {
  expect(read('sets: { w: [01, 1.10, true] }\nn: 01', 'sets')).toEqual({ sets: { w: ['01', '1.10', 'true'] }, n: 1 });
});

const bomb = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`).join('\n');
test.each([
  ['brackets', `a: ${'['.repeat(2e6)}`, /:1: .*nested deeper/],
  ['dashes', '- '.repeat(1e6), /:1: .*nested deeper/],
  ['closing brackets', `a: 1\n${']'.repeat(2e6)}`, /:2: this is not valid YAML/],
  ['a long list', `[${'1,'.repeat(2e6)}`, /:1: a list or map is longer/],
  ['a cycle', 'a: 1\nb: &x [*x]', /:2: the alias "\*x" is inside its own anchor/],
  ['an unknown alias', 'a: *x', /:1: .*no anchor/],
  ['a pattern', 'a: { *_spot : 2 }', /:1: .*starts with \*, % or @ needs quotes/],
  ['a cron line', 'a:\n  cron: */5 * * * *', /:2: .*starts with \*, % or @ needs quotes/],
  ['a unit', 'a: { unit: % }', /:1: .*starts with \*, % or @ needs quotes/],
  ['an alias bomb', `a0: &a0 x\n${bomb}`, /:8: with its aliases written out/],
  ['a bomb of text', `a: &a ${'x'.repeat(1e5)}\nb: [${'*a,'.repeat(2000)}]`, /:2: with its aliases written out/],
  ['two documents', 'a: 1\n---\na: 2', /:2: .*more than one document/],
  ['only a comment', '# a\n', /:1: the file is empty/],
  ['square brackets', 'a:\n  - { name: steel[a,1], max: 1 }', /:2: .*needs quotes/],
  ['round brackets', 'a:\n  - { name: steel(a,1), max: 1 }', /:2: .*needs quotes around it: "steel\(a,1\)"/],
  ['round brackets in a list', 'a: [b, steel(a,b,1)]', /:1: .*needs quotes/],
  ['a template', 'a:\n  - { name: s({p},{w}), max: 1 }', /:2: .*needs quotes/],
  ['a template as a key', 'a:\n  {p}_out: b', /:2: .*needs quotes/],
])('refuses %s', (_, text, message) => expect(() => read(text)).toThrow(message));
