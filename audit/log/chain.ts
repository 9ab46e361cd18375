/** Follows a log's hash chain, and gives out a line only once its owner's signature covers it. */
import { sha256 } from '../../crypto/hash.ts';
import { isSignedBy } from '../../crypto/identity.ts';
import type { Line } from './lines.ts';
import type { Fields } from './stored.ts';

/** At least every so many lines are signed, which bounds what a writer and a reader hold back. */
export const MAX_BATCH = 256;

/** A signed line is the line that was signed, with this in place of its closing brace. */
const SIGNATURE = /,"sig":"([A-Za-z0-9+/]{86}==)"\}$/;

export interface Link {
  data: Fields;
  line: Line;
  /** What the next line must give as `prev`. */
  hash: string;
  signed?: { hash: string; signature: string };
}

export function parseLink(line: Line, version: unknown): Link | undefined {
  const { text } = line;
  const found = SIGNATURE.exec(text.slice(-100));
  if (text[0] !== '{' || (version === 1 && !found)) return undefined;
  const unsigned = found ? `${text.slice(0, -found[0].length)}}` : text;
  try {
    const signed = found ? { hash: sha256(unsigned), signature: found[1] } : undefined;
    // Later versions hash the signature too, or one could be taken out unseen.
    return { data: JSON.parse(unsigned), line, hash: version === 1 && signed ? signed.hash : sha256(text), signed };
  } catch {
    return undefined;
  }
}

export class Chain {
  /** The end of a log that a crash cut short, or left unsigned. What it recorded had not left. */
  tornBytes = 0;
  private readonly owner: { name: string; peer: string };
  private readonly version: number;
  private readonly fail: (problem: string, line: number) => never;
  private last: Link | undefined;
  private length = 0;

  constructor(owner: Chain['owner'], version: number, fail: Chain['fail']) {
    this.owner = owner;
    this.version = version;
    this.fail = fail;
  }

  add(link: Link): void {
    const { data, line, signed } = link;
    const { last, length, owner } = this;
    if (data.n !== length) {
      this.fail(
        `entry ${length} should be here, but this is entry ${Number(data.n)}: lines were removed, inserted or reordered`,
        line.number,
      );
    }
    if (signed ? !isSignedBy(owner.peer, 'log', signed.hash, signed.signature) : !last) {
      this.fail(
        `this entry does not bear ${owner.name}'s signature: it was edited, or signed with another key`,
        line.number,
      );
    }
    if (data.prev !== (last?.hash ?? '')) {
      if (last && !last.signed)
        this.fail('the next entry does not follow from this one: one of them was edited', last.line.number);
      this.fail('this entry does not follow the one before it: it was edited, or comes from another log', line.number);
    }
    [this.last, this.length] = [link, length + 1];
  }

  *follow(lines: Iterable<Line>): Generator<Link> {
    const unsigned: Link[] = [];
    let signedBytes = this.last?.line.end ?? 0;
    for (const line of lines) {
      const wasEnd = this.last?.data.type === 'end';
      if (wasEnd && this.last?.signed) this.fail('this line comes after the end record', line.number);
      this.tornBytes = line.end - signedBytes;
      const link = parseLink(line, this.version);
      if (!line.whole && link?.data.type !== 'end') return;
      if (!link) this.fail('this is not a log entry: it was edited or inserted', line.number);
      this.add(link);
      unsigned.push(link);
      if (!link.signed && (unsigned.length === MAX_BATCH || link.data.type === 'end'))
        this.fail(`this entry lacks ${this.owner.name}'s signature: it was edited`, line.number);
      if (!link.signed) continue;
      [signedBytes, this.tornBytes] = [line.end, 0];
      yield* unsigned.splice(0);
    }
  }
}
