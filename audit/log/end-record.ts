/** Holds a log's end record, which only its owner signed, to the messages before it, which others signed too. */

import { figure, quote } from '../../base/words.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { BodyOf } from '../../messages/body.ts';
import { disclosures } from '../../messages/disclosure.ts';
import type { Column } from '../../methods/common/rounds/messages.ts';
import { NOTHING, toDense } from '../../model/sparse.ts';
import type { MethodRules } from '../../policy/rules.ts';
import type { Agreed, EntryOf } from './entries.ts';
import { isInterpreted } from './logged-message.ts';

/** A result is tidied, and summed in another order, after the messages that it follows from. */
const RESULT_TOLERANCE = 1e-6;

const BEFORE_SOLVING = ['hello', 'roster', 'reveal', 'draw', 'abort'];

/** `size` is that of the terms from which the two were worked out. */
export function differs(a: number, b: number, size = 0): boolean {
  return !(Math.abs(a - b) <= RESULT_TOLERANCE * Math.max(1, size, Math.abs(a), Math.abs(b)));
}

export class EndRecord {
  /** The last that the owner sent or was sent. Where nobody leads, each member makes its own, and there is none. */
  plan: BodyOf<'plan'> | undefined;
  isCommitted = false;
  hasSolved = false;
  private readonly agreement: Agreement;
  private readonly isNeutral: boolean;
  /** Its columns then have rounded costs, and its end record the true one. */
  private readonly isCoarse: boolean;
  private readonly closing: string[];
  private hasClosingCheck = false;
  private isLead = false;
  /** The prices in every plan message. */
  private readonly prices = new Map<number, number>();
  /** Those that the owner sent and was not told to drop. */
  private readonly columns = new Map<number, Column>();

  constructor(agreement: Agreement, owner: string, closing: string[], isCoarse: boolean) {
    this.isCoarse = isCoarse;
    this.closing = closing;
    this.isNeutral = agreement.members.some(({ name, neutral }) => name === owner && neutral);
    this.agreement = agreement;
  }

  follow({ type, message: { body } }: EntryOf<'sent' | 'received'>): void {
    this.hasSolved ||= type === 'sent' && !BEFORE_SOLVING.includes(body.type);
    if (body.type === 'plan') {
      [this.plan, this.isLead] = [body, type === 'sent'];
      const { rows, values } = body.prices ?? NOTHING;
      for (const [t, row] of rows.entries()) this.prices.set(row, values[t]);
    } else if (this.closing.includes(body.type)) {
      this.isCommitted ||= body.type === 'commit';
      this.hasClosingCheck ||= type === 'sent' && disclosures(body).some(({ kind }) => kind === 'totals');
    } else if (body.type === 'again') {
      this.prices.clear();
      this.columns.clear();
    } else if (body.type === 'answer' && type === 'sent') {
      for (const column of body.columns ?? []) this.columns.set(column.id, column);
    } else if (body.type === 'query' && type === 'received') for (const id of body.drop ?? []) this.columns.delete(id);
  }

  /** A result follows from the last solve's prices. */
  nextSolve(): void {
    this.prices.clear();
  }

  /** What is untrue in the end record, if anything. */
  faultIn(
    end: EntryOf<'end'>,
    terms: Agreed | undefined,
    method: MethodRules | undefined,
    hasFigures: boolean,
  ): string | undefined {
    const { status, reason, cost, use, prices, checked } = end;
    const { plan } = this;
    const hasPlan = [cost, use, prices].some((part) => part !== undefined) || checked === true;
    if (reason !== undefined)
      return status !== 'stopped' || hasPlan ? 'it gives both a failure and a result' : undefined;
    if (!terms) return `it gives the status ${status}, but no method was agreed`;
    if (status === 'checked')
      return this.hasSolved || plan || hasPlan
        ? 'it says that only the links were checked, but a run followed'
        : undefined;
    if (this.agreement.members.length === 1) return undefined;
    if (!this.isCommitted || (!plan && method?.readBy !== 'everyone'))
      return `it gives the status ${status}, but no plan was committed`;
    if (plan && plan.status !== status) return `it gives the status ${status}, but the signed plan says ${plan.status}`;
    if (checked && !this.hasClosingCheck) return 'it says that the plan was checked, but no closing check was made';
    if (!plan || !hasFigures || !isInterpreted(plan)) return undefined;
    if (!plan.feasible) return hasPlan ? 'it gives figures, but the signed plan has none' : undefined;
    if (cost === undefined && !this.isNeutral) return 'it leaves out the figures of the signed plan';
    // An integer plan's prices and figures come from solves that follow the plan's own.
    if (terms.integer) return undefined;
    return this.falsePrice(end) ?? (method?.weighsColumns ? this.falseFigure(end, plan) : undefined);
  }

  private falsePrice({ prices = NOTHING }: EntryOf<'end'>): string | undefined {
    if (!this.plan?.prices) return undefined;
    const { shared } = this.agreement;
    const claimed = toDense(prices, shared.length);
    const largest = [...this.prices.values()].reduce((most, price) => Math.max(most, Math.abs(price)), 0);
    // A lead tells nobody the price of a row that only it uses.
    const isKnown = (k: number): boolean => !this.isLead || this.prices.has(k) || (shared[k].users?.length ?? 2) > 1;
    const row = claimed.findIndex((price, k) => isKnown(k) && differs(price, this.prices.get(k) ?? 0, 1e-5 * largest));
    if (row < 0) return undefined;
    return `it prices ${quote(shared[row].name)} at ${figure(claimed[row])}, but the signed plan says ${figure(this.prices.get(row) ?? 0)}`;
  }

  /** Where a member's plan is the lead's weights on the columns that it sent. */
  private falseFigure(end: EntryOf<'end'>, { weights = [] }: BodyOf<'plan'>): string | undefined {
    const { shared } = this.agreement;
    const isWhole = weights.length > 0 && weights.every(({ id }) => this.columns.has(id));
    if (this.isLead || !isWhole) return undefined;
    const [sums, sizes] = [0, 1].map(() => new Float64Array(shared.length + 1));
    for (const { id, weight } of weights) {
      const { cost, use } = this.columns.get(id) as Column;
      for (const [k, value] of [...toDense(use, shared.length), cost].entries()) {
        sums[k] += weight * value;
        sizes[k] += Math.abs(weight * value);
      }
    }
    const claimed = [...toDense(end.use ?? NOTHING, shared.length), ...(this.isCoarse ? [] : [end.cost ?? 0])];
    const at = claimed.findIndex((value, k) => differs(value, sums[k], sizes[k]));
    const what = at < shared.length ? `use of ${quote(shared[at]?.name ?? '')}` : 'cost';
    return at < 0 ? undefined : `its ${what} is ${figure(claimed[at])}, but the signed plan gives ${figure(sums[at])}`;
  }
}
