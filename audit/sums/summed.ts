/** Tells the sums of figures from the counts among them, and reads each as a cost and a use. */
import type { Body } from '../../messages/body.ts';
import type { SumReader } from '../../methods/common/facts.ts';
import type { Column } from '../../methods/common/rounds/messages.ts';
import type { Agreed } from '../log/entries.ts';

export class Summed {
  readonly columns: Column[] = [];
  /** How many of the members really use each row, by the last count. */
  users: Float64Array | undefined;
  private readonly read: ReturnType<SumReader>;
  private readonly isCounted: boolean;
  private held: Body | undefined;

  /** `members` is how many add to the totals that it will be given. */
  constructor(reader: SumReader, { crowd }: Agreed, rows: number, members: number) {
    this.read = reader(rows, members);
    this.isCounted = crowd > 0;
  }

  add(request: Body, total: Float64Array): void {
    const query = request.type === 'query' ? request : undefined;
    if (query?.open || query?.recount) this.users = total.map(Math.floor);
    // Under a crowd, a request is answered with marks, and the next one with its figures.
    else if (this.isCounted && !query?.adders) this.held = request;
    else this.columns.push(...this.read(this.held ?? request, total));
  }
}
