/**
 * Before the first step, the lead chooses a cut. Each member works out what each would cost it, and the lead learns only
 * the sums. Then, for each solve, members say which tiles their separators have.
 */
import { digest } from '../../../messages/encoding.ts';
import type { JointProgram } from '../../../model/joint-program.ts';
import { costOfOwnRows } from '../../../model/solver/barrier/block/block.ts';
import { columnsOf, dissect, type Separator, type Slicing } from '../../../model/solver/barrier/block/dissection.ts';
import type { StandardForm } from '../../../model/solver/barrier/standard-form.ts';
import type { MethodContext } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import type { Exchange, Reply } from '../exchange/exchange.ts';
import { type Group, tilesOf } from '../groups.ts';
import { excessOf, type Load, loadOf, loadOfTiles, MAX_TILES, ownRowsExcess, secondsFor, TooLarge } from '../load.ts';
import { allowsSlices, type Cut, cutsOf, slicesOf, whyUncut } from './cuts.ts';

/** A cut that needs a larger separator is given up early. One of its tiles would take seconds to turn. */
const MAX_SEPARATOR = 2000;
/** Wider slices are not tried once they cost this many times the best. */
const GIVING_UP = 2;
/** Slices show the lead more, so they must save this much of a step's time. */
const WORTH_SLICING = 0.75;

/** `rows` are the form's linking rows. */
export function slicingOf(slices: Group[], parts: number, rows = slices.flatMap((slice) => slice.rows)): Slicing {
  const sliceOf = new Map(slices.flatMap((slice, g) => slice.rows.map((row) => [row, g])));
  return {
    parts,
    spans: slices.map(({ span = [0, 1] }) => span),
    wide: slices.map(({ wide }) => wide === true),
    sliceOf: rows.map((row) => sliceOf.get(row) as number),
  };
}

/** What one member would send under each cut, where that is of any use. `groups` are its joint ones, as in the form. */
export function loadsUnder(cuts: Cut[], groups: Group[], form: StandardForm): (Load | undefined)[] {
  const columns = cuts.length > 0 ? columnsOf(form) : [];
  const rows = groups.flatMap((group) => group.rows);
  let [least, isGivenUp] = [Infinity, false];
  return cuts.map((cut, c) => {
    if (cut.index !== cuts[c - 1]?.index) [least, isGivenUp] = [Infinity, false];
    if (isGivenUp) return undefined;
    const slices = groups.flatMap((group) => slicesOf(group, cut));
    const { separators } = dissect(columns, form.B.rows, slicingOf(slices, cut.parts, rows), MAX_SEPARATOR) ?? {};
    const sizes = [...slices.map(({ rows }) => rows.length), ...(separators ?? []).map(({ size }) => size)];
    const ofSeparators = separators?.flatMap(({ touches }, k) =>
      touches.map((column) => ({ row: slices.length + k, column })),
    );
    const load = ofSeparators && loadOfTiles(sizes, [...tilesOf(slices), ...ofSeparators]);
    const seconds = load ? secondsFor(load) : Infinity;
    least = Math.min(least, seconds);
    isGivenUp = seconds >= GIVING_UP * least;
    return load;
  });
}

/** The cheapest that is within the limits, or else the cheapest. `choice` is left out for whole groups. */
export function cheapest(
  { slices }: JointProgram,
  whole: Load,
  loads: (Load | undefined)[],
): { choice?: number; load: Load } {
  const options = [
    { load: whole, seconds: slices === undefined ? WORTH_SLICING * secondsFor(whole) : Infinity },
    ...loads.flatMap((load, choice) => (load ? { choice, load, seconds: secondsFor(load) } : [])),
  ].sort((a, b) => a.seconds - b.seconds);
  return options.find(({ load }) => !excessOf(load)) ?? options[0];
}

export interface Chosen {
  cut?: Cut;
  /** About how long a step takes. */
  seconds: number;
  /** This member's, and at the lead everyone's. */
  load: Load;
}

/** One exchange. `groups` are the joint ones that this member knows of. Throws `TooLarge` at every member. */
export function* chooseCut(
  context: MethodContext,
  exchange: Exchange,
  groups: Group[],
  form: StandardForm,
): Steps<Chosen> {
  const { agreement, terms, me, io } = context;
  const cuts = allowsSlices(terms) ? cutsOf(agreement) : [];
  const own = groups.filter(({ users }) => users.includes(me));
  const loads = loadOf(own).tiles <= MAX_TILES ? loadsUnder(cuts, own, form) : cuts.map(() => undefined);
  // Zeros for a vetoed cut would leave the lead the others' loads alone.
  const noise = (): number[] => Array.from(context.masker.noise(3), (word) => (word + 1) * 2 ** 48);
  let joint: Load | undefined;
  const excess = ownRowsExcess(costOfOwnRows(form));
  const {
    choice,
    load,
    seconds = 0,
    fillsIn,
  } = yield* exchange.ask(
    {
      vetoes: [excess !== undefined, ...loads.map((load) => !load)],
      figures: loads.flatMap((load) => (load ? [load.entries, load.tiles, load.flops] : noise())),
    },
    ({ vetoes: [fillsIn, ...vetoes], figures }): Partial<Reply> => {
      if (fillsIn) return { fillsIn };
      const sums = vetoes.map((isVetoed, c) => {
        const [entries, tiles, flops] = figures.slice(3 * c).map(Math.round);
        return isVetoed ? undefined : { entries, tiles, flops };
      });
      const { choice, load } = cheapest(agreement, loadOf(groups), sums);
      joint = load;
      return excessOf(load) ? { load } : { choice, seconds: Number(secondsFor(load).toPrecision(1)) };
    },
  );
  if (fillsIn) throw new TooLarge(excess ?? "another member's own rows fill in when they are factored", true);
  if (load) throw new TooLarge(`${excessOf(load)}. ${whyUncut(agreement, terms)}`);
  if (choice !== undefined && !loads[choice])
    throw io.misbehaved(terms.lead, 'it chose a cut that this member had vetoed');
  const cut = choice === undefined ? undefined : cuts[choice];
  if (!cut && agreement.slices !== undefined && agreement.slices !== 'none')
    io.warn(`the shared rows are not cut by ${agreement.slices}, as no cut of it gives slices that would serve`);
  return { cut, seconds, load: joint ?? loads[choice ?? -1] ?? loadOf(own, me) };
}

/** Every member has worked the slices out. The lead spells them out, so that a log shows them to any later reader. */
export function* confirmSlices({ io, terms, me }: MethodContext, { index }: Cut, slices: Group[]): Steps<void> {
  const usedBy = (member: number): Group[] => slices.filter(({ users }) => users.includes(member));
  if (me === terms.lead) {
    for (const member of io.others) io.send(member, { type: 'slices', by: index.name, groups: usedBy(member) });
    return;
  }
  const [{ body }] = yield* io.gather('slices', [terms.lead]);
  if (digest(body.groups) !== digest(slices)) throw io.misbehaved(terms.lead, 'its slices are not those of the cut');
}

/** By member: the lead gets everyone's, and another member has only its own. */
export function* gatherSeparators(
  { io, terms, me }: MethodContext,
  { all }: Exchange,
  own: Separator[],
): Steps<Separator[][]> {
  const separators = io.names.map((_, member) => (member === me ? own : []));
  if (me !== terms.lead) {
    io.send(terms.lead, { type: 'separators', [terms.disguised ? 'disguised' : 'curvature']: own });
    yield* io.gather('got-separators', [terms.lead]);
    return separators;
  }
  for (const { from, body } of yield* io.gather('separators', io.others)) {
    const told = body.disguised ?? body.curvature ?? [];
    const sizes = [...all.groupsUsedBy(from).map((g) => all.sizes[g]), ...told.map(({ size }) => size)];
    const first = sizes.length - told.length;
    const tiles = told.flatMap(({ touches }, k) => touches.map((column) => ({ row: first + k, column })));
    const diagonal = told.map((_, k) => ({ row: first + k, column: first + k }));
    if (tiles.some(({ row, column }) => column >= row) || excessOf(loadOfTiles(sizes, [...tiles, ...diagonal])))
      throw io.misbehaved(from, 'its separators do not fit its slices');
    separators[from] = told;
  }
  for (const member of io.others) io.send(member, { type: 'got-separators' });
  return separators;
}
