/** What a lead's log holds of a run, as numbers: every sum that it opened, and every vector that it sent back. */
import type { Signed } from '../../../messages/signed.ts';
import { type JointProgram, memberNames } from '../../../model/joint-program.ts';
import { Totals } from '../../common/sums/parts.ts';
import { type Group, groupsOf, isJoint, type Privacy, tellsUsage } from '../groups.ts';
import type { Part, Ruling } from '../messages.ts';
import { unitOf } from '../solve/units.ts';
import { type Figures, Layout } from './layout.ts';

export interface OpenedExchange {
  round: number;
  /** With its decoy rows, if it has any. */
  layout: Layout;
  /** Over all members but the lead. Vectors run over the rows of the layout's groups, and tiles go with its tiles. */
  sums: Figures;
  ruling: Ruling;
  /** The lead's solutions, over the same rows. */
  solutions: Float64Array[];
}

function layoutIn(agreement: JointProgram, terms: Privacy, messages: Signed[]): Layout {
  const toldIn = (type: 'groups' | 'slices'): Group[] => {
    const told = messages.flatMap(({ body }) => (body.type === type ? body.groups : []));
    return [...new Map(told.map((group) => [group.rows[0], group])).values()];
  };
  const whole = tellsUsage(agreement, terms)
    ? toldIn('groups').sort((a, b) => a.rows[0] - b.rows[0])
    : groupsOf(agreement);
  const slices = toldIn('slices');
  const alike = (group: Group) =>
    slices.filter(({ users, real }) => `${users} ${real}` === `${group.users} ${group.real}`);
  const groups = whole.filter(isJoint).flatMap((group) => (slices.length > 0 ? alike(group) : group));
  const separators = memberNames(agreement).map((name) => {
    const told = messages.find(({ from, body }) => from === name && body.type === 'separators')?.body;
    return (told?.type === 'separators' && (told.disguised ?? told.curvature)) || [];
  });
  return new Layout({ agreement, terms }, groups, separators);
}

/**
 * `messages` are those that the lead sent and received, in its log's order. Reading ends where they stop fitting.
 * Tiles and right-hand sides are in `units` of each row. The lead of a disguised run does not know them, and has 1.
 */
export function readExchanges(
  agreement: JointProgram,
  terms: Privacy,
  messages: Signed[],
): { layout: Layout; exchanges: OpenedExchange[]; units: Float64Array } {
  const real = layoutIn(agreement, terms, messages);
  const others = memberNames(agreement).flatMap((name, member) => {
    const parts = messages.flatMap(({ from, body }) => (from === name && body.type === 'part' ? body : []));
    const replies = messages.flatMap(({ to, body }) => (to === name && body.type === 'reply' ? body : []));
    return member === terms.lead ? [] : { member, parts, replies, used: real.groupsUsedBy(member) };
  });
  const exchanges: OpenedExchange[] = [];
  const exponents: number[] = [];
  for (let at = 0; others.length > 0 && others.every(({ parts, replies }) => parts[0] && replies[at]); at++) {
    const { shape, round } = others[0].parts[0];
    const layout = real.with(shape.decoys);
    const totals = new Totals(layout.sums(shape, exponents));
    const next = (parts: Part[]): Part[] => parts.splice(0, parts.findIndex(({ more }) => !more) + 1);
    if (others.some(({ parts }) => parts.every(({ more }) => more))) break;
    if (!others.every(({ member, parts }) => next(parts).every((piece) => totals.add(member, piece)))) break;
    const solutions: Float64Array[] = [];
    for (const { replies, used } of others) {
      const values = new Float64Array(new Uint8Array(replies[at].vectors?.bytes ?? []).buffer);
      for (let v = 0, read = 0; read < values.length && used.length > 0; v++) {
        solutions[v] ??= new Float64Array(layout.size);
        for (const g of used) {
          layout.of(g, solutions[v]).set(values.subarray(read, read + layout.sizes[g]));
          read += layout.sizes[g];
        }
      }
      for (const [i, exponent] of replies[at].exponents?.entries() ?? []) exponents[used[i]] = exponent;
    }
    exchanges.push({
      round,
      layout,
      sums: layout.figuresIn(shape, totals.open()),
      ruling: others[0].replies[at],
      solutions,
    });
  }
  // The first sums by row are the users' orders of magnitude and their count, each as units and a fraction.
  const [orders, , counts] = (!terms.disguised && exchanges.find(({ solutions }) => solutions[0])?.solutions) || [];
  const units = new Float64Array(real.size).map(
    (_, i) => unitOf(Math.round(orders?.[i]), Math.round(counts?.[i])) ?? 1,
  );
  return { layout: real, exchanges, units };
}
