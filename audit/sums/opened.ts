/** What a lead's log shows of the others: each sum that it opened, less its own part. */
import type { Body } from '../../messages/body.ts';
import type { Entry } from '../log/entries.ts';
import type { Summed } from './summed.ts';

/** A sum is rounded to a double, so taking a part from it leaves an error of this size, relative to the sum. */
const ROUNDING = 1e-13;

export class OpenedSums {
  readonly others: Summed;
  private request: (Body & { round: number }) | undefined;
  private own: Float64Array | undefined;

  constructor(others: Summed) {
    this.others = others;
  }

  follow(entry: Entry): void {
    const { request, own } = this;
    if (entry.type === 'sent') {
      const { body } = entry.message;
      if (body.type === 'query' || body.type === 'step') this.request = body;
    }
    if (entry.type !== 'recorded' || entry.round !== request?.round || !(entry.values instanceof Float64Array)) return;
    this.own = entry.what === 'share' ? entry.values : undefined;
    if (entry.what === 'share' || own?.length !== entry.values.length) return;
    const rest = entry.values.map((sum, i) => (Math.abs(sum - own[i]) <= ROUNDING * Math.abs(sum) ? 0 : sum - own[i]));
    this.others.add(request, rest);
  }
}
