/** Sums by row that are for the row's users: residuals, which add up to about 0, and counts. The disguise pads them. */
import type { MethodContext } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import { type Padded, pad } from '../../common/sums/padded.ts';
import type { Exchange } from './exchange.ts';

/** A public size of each row's values. */
type SizeOf = (row: number) => number;

export interface RowSumOptions {
  /** Left out, values are counts. */
  sizeOf?: SizeOf;
  /** They travel along, and the lead reads their sums. */
  figures?: number[];
  read?(sums: number[]): void;
}

export class RowSums {
  private readonly context: MethodContext;
  private readonly exchange: Exchange;

  constructor(context: MethodContext, exchange: Exchange) {
    this.context = context;
    this.exchange = exchange;
  }

  /** `values` run over this member's joint rows. Sums that the lead hands back must be tagged. */
  padded(values: Float64Array, sizeOf: SizeOf = () => 1, isTagged = false): Padded {
    const { io, terms, me } = this.context;
    const { groups } = this.exchange.own;
    return pad(
      values,
      groups.flatMap(({ rows }) => rows.map(sizeOf)),
      groups.map(({ rows, users }, g) => ({
        count: rows.length,
        key: this.exchange.keys?.groups[g],
        isFirst: users[0] === me,
      })),
      isTagged ? () => io.misbehaved(terms.lead, 'it altered a sum that it passed back') : undefined,
    );
  }

  /** One exchange. */
  *sum(vectors: Float64Array[], { sizeOf, figures = [], read }: RowSumOptions = {}): Steps<Float64Array[]> {
    const padded = vectors.map((vector) => this.padded(vector, sizeOf, this.context.terms.disguised));
    const sent = padded.flatMap(({ parts }) => parts);
    const reply = yield* this.exchange.ask(
      { figures, vectors: sent, whole: true },
      (sums) => {
        read?.(sums.figures);
        return { vectors: sums.vectors };
      },
      sent.length,
    );
    return padded.map(({ parts, open }) => open(reply.vectors.splice(0, parts.length)));
  }
}
