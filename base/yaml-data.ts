/** Turns YAML text into plain data, in time and memory that stay in proportion to the text. */
import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { inputError } from './errors.ts';
import { MAX_YAML_DEPTH, MAX_YAML_ITEMS, MAX_YAML_TOKENS, MAX_YAML_VALUES } from './limits.ts';
import { quote } from './words.ts';

export type FailAt = (offset: number, problem: string) => never;

const QUOTE_IT = 'A name with brackets, braces or commas needs quotes around it';
/** steel[a,1], out_{week} or {week}_out, outside quotes. */
const UNQUOTED = /[^\s"'[\]{},:][[{]|\}[^\s,\]}]|\}:/;
const QUOTE_SIGN = 'Text that starts with *, % or @ needs quotes around it';
const SIGN_FIRST = /(^|[:[{,]|^\s*-)\s*[*%@]/;
/** Text of this length costs about as much to check as one value. */
const CHARACTERS_PER_VALUE = 32;

function lineAt(text: string, offset: number): string {
  const start = Math.max(offset - 200, text.lastIndexOf('\n', offset - 1) + 1);
  return text.slice(start, offset + 200).split('\n')[0];
}

function compose(text: string, lines: LineCounter, failAt: FailAt): Node {
  let first: [offset: number, message: string] | undefined;
  const invalid = (offset: number, message: string): never => {
    first ??= [offset, message];
    const unquoted = lineAt(text, first[0]).replace(/"[^"]*"|'[^']*'|\s#.*/g, '""');
    const hint = UNQUOTED.test(unquoted)
      ? `. ${QUOTE_IT}: "steel[a,1]"`
      : SIGN_FIRST.test(unquoted)
        ? `. ${QUOTE_SIGN}`
        : '';
    return failAt(first[0], `this is not valid YAML or JSON: ${first[1]}${hint}`);
  };
  let stray: CST.ErrorToken | undefined;
  function* tokens(): Generator<CST.Token> {
    const parser = new Parser(lines.addNewLine);
    lines.addNewLine(0);
    let count = 0;
    for (const lexeme of new Lexer().lex(text)) {
      if (++count > MAX_YAML_TOKENS)
        failAt(parser.offset, `the file is past the limit of ${MAX_YAML_TOKENS} words and signs. Use sets or a table`);
      for (const token of parser.next(lexeme)) {
        if (token.type !== 'error') yield token;
        // The cause of a stray token is often a fault before it, which composing finds.
        else if (!stray) stray = token;
        else return;
      }
      if (parser.stack.length > MAX_YAML_DEPTH)
        failAt(parser.offset, `lists and maps are nested deeper than the limit of ${MAX_YAML_DEPTH}`);
      const open = parser.stack.at(-1);
      if (open && 'items' in open && open.items.length > MAX_YAML_ITEMS)
        failAt(parser.offset, `a list or map is longer than the limit of ${MAX_YAML_ITEMS}`);
    }
    yield* parser.end();
  }
  // The library's own test for repeated keys takes quadratic time.
  const composer = new Composer({ uniqueKeys: false });
  // Left alone, it collects every fault, and a few megabytes can hold millions.
  Object.assign(composer, {
    onError: (at: number | number[] | { offset: number }, _: string, message: string) =>
      invalid(typeof at === 'number' ? at : Array.isArray(at) ? at[0] : at.offset, message),
  });
  const [document, second] = composer.compose(tokens(), true, text.length);
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) invalid(fault.pos[0], fault.message);
  if (stray) invalid(stray.offset, stray.message);
  if (second) invalid(second.range[0], 'the file holds more than one document');
  const { contents } = document;
  return !contents || (isScalar(contents) && contents.value === null) ? failAt(0, 'the file is empty') : contents;
}

/** The library finds each alias by a search of the file, and caps their number, not what they expand to. */
function plainData(root: Node, text: string, asWritten: string[], failAt: FailAt): unknown {
  const anchors = new Map<string, { value: unknown; size: number } | 'open'>();
  const startOf = (node: unknown): number => (node as Node | null)?.range?.[0] ?? 0;
  let size = 0;

  function count(more: number, node: unknown): void {
    size += more;
    if (size > MAX_YAML_VALUES)
      failAt(startOf(node), `with its aliases written out, the file is past the limit of ${MAX_YAML_VALUES} values`);
  }

  /** Between [ ] or { }, the comma of steel(a,1) starts another item. */
  function requireWhole(node: unknown): void {
    if (!isScalar(node) || node.type !== 'PLAIN' || !node.source?.includes('(')) return;
    const cut = /^[^,()\n]*\([^():,\n]*,[^():\n]*\)/.exec(text.slice(startOf(node), startOf(node) + 200));
    if (cut) failAt(startOf(node), `the comma splits this name in two. ${QUOTE_IT}: ${quote(cut[0])}`);
  }

  function list({ items, flow }: YAMLSeq, isText: boolean): unknown[] {
    if (flow) items.forEach(requireWhole);
    return items.map((item) => convert(item, isText));
  }

  function map(node: YAMLMap, isText: boolean): Record<string, unknown> {
    const own: Record<string, unknown> = {};
    const merged: unknown[] = [];
    for (const { key, value } of node.items) {
      if (node.flow) [key, value].forEach(requireWhole);
      if (isScalar(key) && key.type === 'PLAIN' && key.source === '<<') {
        merged.push(...[convert(value, isText)].flat());
        if (merged.some((part) => typeof part !== 'object' || !part || Array.isArray(part)))
          failAt(startOf(key), '"<<" takes a map, or a list of maps');
        continue;
      }
      if (isMap(key) || isSeq(key)) failAt(startOf(key), `this key is not text. ${QUOTE_IT}`);
      const name = String(convert(key, false) ?? '');
      if (Object.hasOwn(own, name) || name === '__proto__')
        failAt(startOf(key), `the key ${quote(name)} is repeated or reserved`);
      own[name] = convert(value, isText || (node === root && asWritten.includes(name)));
    }
    return merged.length > 0 ? Object.assign({}, ...merged.reverse(), own) : own;
  }

  function convert(node: unknown, isText: boolean): unknown {
    if (isAlias(node)) {
      const found = anchors.get(node.source);
      if (!found)
        return failAt(startOf(node), `the alias ${quote(`*${node.source}`)} has no anchor before it. ${QUOTE_SIGN}`);
      if (found === 'open')
        return failAt(startOf(node), `the alias ${quote(`*${node.source}`)} is inside its own anchor`);
      count(found.size, node);
      return found.value;
    }
    if (!isMap(node) && !isSeq(node) && !isScalar(node)) return null;
    const before = size;
    if (node.anchor) anchors.set(node.anchor, 'open');
    count(1 + (isScalar(node) ? (node.source?.length ?? 0) / CHARACTERS_PER_VALUE : 0), node);
    let value: unknown;
    if (isScalar(node)) value = isText && node.value !== null ? node.source : node.value;
    else value = isMap(node) ? map(node, isText) : list(node, isText);
    if (node.anchor) anchors.set(node.anchor, { value, size: size - before });
    return value;
  }

  return convert(root, false);
}

/** Under the top-level keys `asWritten`, values stay as they were typed: 01 does not become 1. */
export function parseYaml(
  text: string,
  file: string,
  ...asWritten: string[]
): { root: Node; data: unknown; failAt: FailAt } {
  const lines = new LineCounter();
  const failAt: FailAt = (offset, problem) => {
    throw inputError(file, Math.max(1, lines.linePos(offset).line), problem);
  };
  const root = compose(text, lines, failAt);
  return { root, data: plainData(root, text, asWritten, failAt), failAt };
}
