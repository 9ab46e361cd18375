/** The lead's side of a round of branch and price. */

import { digest } from '../../../messages/encoding.ts';
import type { Range } from '../../../model/model.ts';
import { Interrupted } from '../../../model/solver/interrupt.ts';
import { toSparse } from '../../../model/sparse.ts';
import type { MethodContext } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import type { Incumbent } from '../../common/master/incumbent.ts';
import { warnOfUnusedRows } from '../../common/rounds/census.ts';
import { type RoundCounter, startRound } from '../../common/rounds/rounds.ts';
import { MESSAGE_WORK } from '../work.ts';
import type { TreeMember } from './member.ts';
import type { Result, Task, TreeAnswer, TreeQuery } from './messages.ts';
import { ColumnPool } from './pool.ts';

/** The work that was allowed is spent. */
export class OutOfWork extends Error {}

export interface Asked {
  pool: ColumnPool;
  task: Task;
}

export interface Pricing extends Pick<TreeQuery, 'ignoreCost' | 'effort'> {
  prices?: Float64Array;
}

function fitsQuery({ open, compare, tasks }: TreeQuery, answer: TreeAnswer, rows = answer.uses?.rows): boolean {
  const { results, start, tags, uses } = answer;
  if (tags?.length !== compare?.length || results?.length !== tasks?.length || Boolean(open) !== Boolean(uses))
    return false;
  if (answer.useSteps?.values.some((step) => !Number.isSafeInteger(step) || step < 0)) return false;
  const own = new Set(rows);
  const columns = [...(results ?? []).flatMap((result) => result.columns), ...(start ? [start] : [])];
  return (
    columns.every(({ use, ray, pattern }) => (ray || pattern !== undefined) && use.rows.every((row) => own.has(row))) &&
    (results ?? []).every(
      ({ columns, branch }, t) =>
        !columns[0]?.ray && (!branch || (tasks?.[t].mixture && branch.fraction >= 0 && branch.fraction <= 1)),
    )
  );
}

export class TreeRounds {
  readonly context: MethodContext;
  readonly incumbent: Incumbent;
  /** The shared limits, which may be tighter than the agreement's. */
  limits: Range[];
  /** So far, at all members and the lead. */
  work = 0;
  /** Asked before each round. */
  mayGoOn: () => boolean = () => true;
  private readonly own: TreeMember;
  private readonly counter: RoundCounter;
  private openings: TreeAnswer[] = [];

  constructor(context: MethodContext, own: TreeMember, counter: RoundCounter, incumbent: Incumbent) {
    this.context = context;
    this.limits = context.limits;
    this.own = own;
    this.counter = counter;
    this.incumbent = incumbent;
  }

  /** Every member's best point at prices of 0, and what the lead must know of its model. */
  *open(): Steps<TreeAnswer[]> {
    const { context } = this;
    this.openings = (yield* this.ask(context.io.names.map(() => ({ open: true, tasks: [{}] })))) as TreeAnswer[];
    warnOfUnusedRows(
      context,
      this.openings.flatMap(({ uses }) => uses?.rows ?? []),
    );
    return this.openings;
  }

  /** Each member's pool. Members with the same model share one. Only those that opened alike are compared. */
  *pools(): Steps<ColumnPool[]> {
    const { openings, context } = this;
    const keys = openings.map(({ uses, costStep, results }) =>
      digest([uses, costStep ?? -1, results?.[0].columns.map(({ cost, use }) => [cost, use])]),
    );
    const compared = context.io.others.filter((member) => openings[member].integer);
    const peers = keys.map((key, member) =>
      compared.includes(member) ? compared.filter((other) => other !== member && keys[other] === key) : [],
    );
    const queries = peers.map((compare) => (compare.length > 0 ? { compare } : undefined));
    const answers = queries.some(Boolean) ? yield* this.ask(queries) : [];
    const tag = (of: number, to: number): string | undefined => answers[of]?.tags?.[peers[of].indexOf(to)];
    const pools: ColumnPool[] = [];
    openings.forEach((opening, member) => {
      const first = peers[member].find((other) => other < member && tag(member, other) === tag(other, member));
      pools.push(first === undefined ? new ColumnPool(member, opening) : pools[first]);
    });
    return pools;
  }

  /** One round, with a result for each task. Their columns and branches go into the pools. */
  *solve(asked: Asked[], { prices, ...rest }: Pricing = {}): Steps<Result[]> {
    if (asked.length === 0) return [];
    const queries: (TreeQuery | undefined)[] = this.openings.map(() => undefined);
    const places = asked.map(({ pool, task }) => {
      const query = queries[pool.owner] ?? { ...rest, prices: prices && toSparse(prices, pool.rows), tasks: [] };
      queries[pool.owner] = query;
      return (query.tasks as Task[]).push(task) - 1;
    });
    const answers = yield* this.ask(queries);
    return asked.map(({ pool }, t) => {
      const result = answers[pool.owner]?.results?.[places[t]] as Result;
      const columns = result.columns.map((column) => pool.add(column));
      if (result.branch) pool.addBranch(result.branch);
      return { ...result, columns };
    });
  }

  private *ask(queries: (TreeQuery | undefined)[]): Steps<(TreeAnswer | undefined)[]> {
    const { io, me } = this.context;
    if (io.halted) throw new Interrupted();
    if (!this.mayGoOn()) throw new OutOfWork();
    const gap = startRound(this.context, this.counter, this.incumbent);
    const { round } = this.counter;
    const asked = io.others.filter((member) => queries[member]);
    for (const member of asked) io.send(member, { type: 'tree-query', round, gap, ...queries[member] });
    const answers = queries.map((query, member) => (query && member === me ? this.own.answer(query) : undefined));
    for (const { from, body } of yield* io.collect('tree-answer', asked)) {
      if (body.round !== round || !fitsQuery(queries[from] as TreeQuery, body, this.openings[from]?.uses?.rows))
        throw io.misbehaved(from, 'its answer does not fit the query');
      answers[from] = body;
    }
    for (const answer of answers) if (answer) this.work += MESSAGE_WORK + (answer.work ?? 0);
    return answers;
  }
}
