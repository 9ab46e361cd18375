/** Whether the end records of one run's logs tell the same story. */
import { figure, quote } from '../../base/words.ts';
import { rangeOf } from '../../model/joint-program.ts';
import { inSense } from '../../model/member-model.ts';
import { excess, limitSize, NOTHING, toDense } from '../../model/sparse.ts';
import { differs } from '../log/end-record.ts';
import type { EntryOf } from '../log/entries.ts';
import type { LogReader } from '../log/reader.ts';

type Finished = LogReader & { end: EntryOf<'end'> };

/** A hundred times what the closing check allows, so that only a false figure is called one. */
const ROW_TOLERANCE = 1e-4;

export function isFinished(reader: LogReader): reader is Finished {
  return reader.end !== undefined && reader.end.reason === undefined && reader.end.status !== 'checked';
}

const place = ({ file, line }: LogReader): string => `${file}:${line}`;

/** A member is told only some rows' prices, so those that it leaves out say nothing. */
function otherPrice(logs: Finished[]): string | undefined {
  const first = new Map<number, { price: number; log: Finished }>();
  for (const log of logs) {
    const { rows, values } = log.end.prices ?? NOTHING;
    const largest = values.reduce((most, price) => Math.max(most, Math.abs(price)), 0);
    for (const [t, row] of rows.entries()) {
      const known = first.get(row) ?? { price: values[t], log };
      first.set(row, known);
      if (differs(known.price, values[t], 1e-5 * largest))
        return `${place(log)} prices ${quote(log.agreement.shared[row]?.name ?? '')} at ${figure(values[t])}, but ${place(known.log)} at ${figure(known.price)}`;
    }
  }
  return undefined;
}

/** With every member's figures, the costs must add up to the signed objective, unless that is of rounded ones, and the uses must fit. */
function otherTotal(logs: Finished[]): string | undefined {
  const [{ agreement, plan, terms }] = logs;
  const costs = logs.map(({ end }) => end.cost ?? 0);
  const [cost, size] = [costs.reduce((a, b) => a + b, 0), costs.reduce((a, b) => a + Math.abs(b), 0)];
  const objective = inSense(agreement.objective, cost);
  if (
    plan?.objective !== undefined &&
    !terms?.coarsened &&
    Math.abs(objective - plan.objective) > (agreement.gap + 1e-5) * Math.max(1, size)
  )
    return `the costs in the end records add up to ${figure(objective)}, but the signed plan says ${figure(plan.objective)}`;
  const uses = logs.map(({ end }) => toDense(end.use ?? NOTHING, agreement.shared.length));
  const tolerance = ROW_TOLERANCE + agreement.gap + 16 * (plan?.violation ?? 0);
  for (const [k, row] of agreement.shared.entries()) {
    const [total, gross] = [
      uses.reduce((sum, use) => sum + use[k], 0),
      uses.reduce((sum, use) => sum + Math.abs(use[k]), 0),
    ];
    if (Math.abs(excess(total, rangeOf(row))) > tolerance * Math.max(1, gross, limitSize(rangeOf(row))))
      return `the uses of ${quote(row.name)} in the end records add up to ${figure(total)}, outside its limits`;
  }
  return undefined;
}

export function otherResult(readers: LogReader[]): string | undefined {
  const logs = [...new Map(readers.filter(isFinished).map((log) => [log.header.member, log])).values()];
  const [first] = logs;
  const other = logs.find(({ end }) => end.status !== first.end.status);
  if (other) return `${place(other)} ends as ${other.end.status}, but ${place(first)} as ${first.end.status}`;
  const companies = first?.agreement.members.filter(({ neutral }) => !neutral).map(({ name }) => name) ?? [];
  const planned = logs.filter(({ end, header }) => end.cost !== undefined && companies.includes(header.member));
  const isEveryone = planned.length > 0 && planned.length === companies.length;
  return otherPrice(logs) ?? (isEveryone ? otherTotal(planned) : undefined);
}
