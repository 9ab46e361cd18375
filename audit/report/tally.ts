/** Counts what a log's owner disclosed and was told, by member, kind and shared row. */

import type { Agreement } from '../../federation/agreement/agreement.ts';
import { KINDS, type Kind } from '../../messages/fields.ts';
import { readersOf, type Signed } from '../../messages/signed.ts';
import { disclosures } from '../../methods/catalogue.ts';
import { memberNames } from '../../model/joint-program.ts';

export interface Count {
  member: string;
  kind: Kind;
  messages: number;
  values: number;
}

export interface RowCount {
  row: string;
  member: string;
  kind: Kind;
  messages: number;
}

export class Tally {
  private readonly agreement: Agreement;
  private readonly names: string[];
  private readonly counts = new Map<string, Count & { byRow: Float64Array }>();
  private readonly columns = new Set<string>();

  constructor(agreement: Agreement) {
    this.agreement = agreement;
    this.names = memberNames(agreement);
  }

  /** A message counts for everyone that it was released to, whoever handed it to them. */
  addSent(message: Signed): void {
    this.add(message, readersOf(message, this.names));
  }

  /** A message counts against its author, whoever handed it over. */
  addReceived(message: Signed): void {
    this.add(message, [message.from]);
  }

  totals(): Count[] {
    return this.sorted().map(({ byRow: _, ...count }) => count);
  }

  byRow(): RowCount[] {
    const sorted = this.sorted();
    return this.agreement.shared.flatMap(({ name: row }, k) =>
      sorted.flatMap(({ member, kind, byRow }) => (byRow[k] > 0 ? { row, member, kind, messages: byRow[k] } : [])),
    );
  }

  private sorted() {
    return this.names.flatMap((member) => KINDS.flatMap((kind) => this.counts.get(`${member}/${kind}`) ?? []));
  }

  private add({ from, body }: Signed, members: string[]): void {
    // A simplex column is released to everyone the first time, however many links it then crosses. A redacted log does
    // not show which column it is, so there every copy counts.
    if (body.type === 'column' && body.column) {
      if (this.columns.has(`${from}/${body.column.id}`)) return;
      this.columns.add(`${from}/${body.column.id}`);
    }
    for (const { kind, values, rows, masked } of disclosures(body)) {
      for (const member of members) {
        const key = `${member}/${kind}`;
        const count = this.counts.get(key) ?? {
          member,
          kind,
          messages: 0,
          values: 0,
          byRow: new Float64Array(this.agreement.shared.length),
        };
        this.counts.set(key, count);
        count.messages++;
        count.values += values;
        for (const row of masked && rows.length === 0 ? this.agreement.shared.keys() : rows) count.byRow[row]++;
      }
    }
  }
}
