/** What a message discloses, read off the kinds of its fields. */

import type { Body } from './body.ts';
import { GRAMMAR, type Grammar, KINDS, type Kind, rulesOf } from './grammar.ts';
import { parseRows } from './row-ranges.ts';

export interface Disclosure {
  kind: Kind;
  /** How many numbers it carries, leaving out labels such as a column's id. */
  values: number;
  /** The shared rows that it names, in ascending order. */
  rows: number[];
  /** A masked part that names no row speaks of every one. */
  masked: boolean;
}

/** Masked numbers as text take this many characters each, and end with a masked 0. */
const MASKED_LENGTH = 32;

function union(a: number[], b: number[]): number[] {
  if (a.length === 0) return b;
  const all: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const takesFirst = j === b.length || (i < a.length && a[i] <= b[j]);
    const row = takesFirst ? a[i++] : b[j++];
    if (row !== all.at(-1)) all.push(row);
  }
  return all;
}

function add(into: Disclosure, key: string, value: unknown, labels: string[]): void {
  if (labels.includes(key) || value instanceof Uint8Array) return;
  if (typeof value === 'number') into.values += key === 'count' ? value : 1;
  else if (Array.isArray(value)) {
    if (key === 'rows') into.rows = union(into.rows, value);
    else if (key === 'values') into.values += value.length;
    else for (const item of value) add(into, '', item, labels);
  } else if (typeof value === 'string' && key === 'ranges') into.rows = union(into.rows, parseRows(value) ?? []);
  else if (typeof value === 'string' && key === 'masked')
    [into.masked, into.values] = [true, into.values + value.length / MASKED_LENGTH - 1];
  else if (typeof value === 'object' && value)
    for (const [name, part] of Object.entries(value)) add(into, name, part, labels);
}

function only(kind: Kind): Disclosure[] {
  return [{ kind, values: 0, rows: [], masked: false }];
}

function disclosuresIn(body: Body, grammar: Grammar): Disclosure[] {
  if (body.type === 'abort' && grammar.telling.includes(body.cause)) return only('structure');
  const kinds = rulesOf(body.type, grammar).fields;
  const found = new Map<Kind, Disclosure>();
  for (const [field, value] of Object.entries(body)) {
    const kind = kinds[field] ?? 'control';
    if (value === undefined || kind === 'control') continue;
    const disclosure = found.get(kind) ?? { kind, values: 0, rows: [], masked: false };
    add(disclosure, field, value, grammar.labels);
    found.set(kind, disclosure);
  }
  if (found.size === 0) return only('control');
  return KINDS.flatMap((kind) => found.get(kind) ?? []);
}

/** The checker, the guard, the envelope and the report all ask about the same body. A log's reader asks first, with the log's grammar. */
const known = new WeakMap<Body, Disclosure[]>();

/** One entry for each kind in the message. It is `control` only if it is nothing else. */
export function disclosures(body: Body, grammar = GRAMMAR): Disclosure[] {
  const found = known.get(body) ?? disclosuresIn(body, grammar);
  known.set(body, found);
  return found;
}

/** For a body with fields left out: its disclosures are those that its author signed for. */
export function withDisclosures(body: Body, declared: Disclosure[]): Body {
  known.set(body, declared);
  return body;
}
