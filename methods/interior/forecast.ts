/** Steps, bytes and time, from the size of the blocks. The factors are fitted to docs/benchmark.md's runs. */
import { log2, power, square } from '../../base/portable-math.ts';
import { companiesOf, type JointProgram, rangeOf } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { costOfOwnRows } from '../../model/solver/barrier/block/block.ts';
import { standardForm } from '../../model/solver/barrier/standard-form.ts';
import type { Forecast } from '../common/forecast.ts';
import { type Group, groupsOf, isJoint, type Privacy, tellsUsage } from './groups.ts';
import { excessOf, type Load, loadOf, ownRowsExcess, secondsFor, TooLarge } from './load.ts';
import { cheapest, loadsUnder } from './slices/choice.ts';
import { allowsSlices, type Cut, cutsOf, slicesOf, whyUncut } from './slices/cuts.ts';
import { localRowsOf, programOf } from './solve/local-rows.ts';

/** For each row that a member uses, in a step: its vectors both ways, and the assessments spread over the steps. */
const ROW_BYTES = { whole: 180, sliced: 110 };
/** The envelopes, votes and log entries of one member's step. */
const STEP_BYTES = 16_000;
/** Early tiles are coarse where there are slices. */
const ENTRY_BYTES = { whole: 8, sliced: 6 };
/** A step takes this many times what its tiles do, for the members' own solves and the checks, and this much more for each member's messages. */
const STEP_TIME = { factor: 2.5, perMember: 0.02 };
/** The mean product falls by about this many powers of two in a solve. */
const HALVINGS = 36;

export function expectedSteps(jointRows: number): number {
  return Math.round(8.6 * power(Math.max(1, jointRows), 0.16));
}

/** How far along a solve is, from 0 to 1, by the steps taken and by the mean products so far. */
export function fractionDone(means: number[], expected: number): number {
  const fallen = means.length > 0 ? log2(means[0] / Math.min(...means)) / HALVINGS : 0;
  const byProducts = 1 - square(1 - Math.min(1, fallen || 0));
  return Math.round(100 * Math.min(0.97, (byProducts + Math.min(1, means.length / expected)) / 2)) / 100;
}

const rowsIn = (groups: Group[]): number => groups.reduce((sum, { rows }) => sum + rows.length, 0);

/** `load` is that of these `senders`, and `seconds` that of a whole step. */
export function forecastOf(
  agreement: JointProgram,
  {
    groups,
    senders,
    load,
    seconds,
    cut,
  }: { groups: Group[]; senders: number[]; load: Load; seconds: number; cut?: Cut },
): Forecast {
  const steps = expectedSteps(agreement.shared.length);
  const rows = senders.reduce((sum, member) => sum + rowsIn(groups.filter(({ users }) => users.includes(member))), 0);
  const kind = cut ? 'sliced' : 'whole';
  const bytes = ENTRY_BYTES[kind] * load.entries + ROW_BYTES[kind] * rows + STEP_BYTES * senders.length;
  // The starting point takes a step's tiles too.
  return {
    steps,
    slicedBy: cut?.index.name,
    bytes: (steps + 1) * bytes,
    seconds: (steps + 1) * (STEP_TIME.factor * seconds + STEP_TIME.perMember * agreement.members.length),
  };
}

const added = (loads: Load[], factor = 1): Load => {
  const total = (key: keyof Load): number => factor * loads.reduce((sum, load) => sum + load[key], 0);
  return { entries: total('entries'), tiles: total('tiles'), flops: total('flops') };
};

/**
 * With no run, from the `models` at hand: all of them in a rehearsal, and at a node only its own. Those that are missing
 * are taken to be like them. It is for `me`, or else for all logs together. Throws `TooLarge`.
 */
export function forecastFrom(
  agreement: JointProgram,
  terms: Privacy,
  models: (MemberModel | undefined)[],
  me?: number,
): Forecast {
  const companies = companiesOf(agreement);
  const known = companies.flatMap((member) => (models[member] ? { member, model: models[member] } : []));
  const isWhole = known.length === companies.length;
  const real = agreement.shared.map((): number[] => []);
  for (const { member, model } of known) for (const { row } of model.uses) real[row].push(member);
  const all = groupsOf(agreement, isWhole && tellsUsage(agreement, terms) ? real : undefined);
  const groups = all.filter(isJoint);
  const cuts = allowsSlices(terms) ? cutsOf(agreement) : [];
  const own = known.map(({ member, model }) => {
    const used = all.filter(({ users }) => users.includes(member));
    const form = standardForm(programOf(model, localRowsOf(model, used, agreement.shared.map(rangeOf))));
    const joint = used.filter(isJoint);
    const whole = loadOf(joint, member);
    return {
      whole,
      loads: loadsUnder(cuts, joint, form),
      excess: ownRowsExcess(costOfOwnRows(form)),
      rows: rowsIn(joint),
    };
  });
  const excess = own.find((one) => one.excess)?.excess;
  if (excess) throw new TooLarge(excess, true);
  const allRows = groups.reduce((sum, { rows, users }) => sum + rows.length * users.length, 0);
  const knownRows = own.reduce((sum, { rows }) => sum + rows, 0);
  const loads = cuts.map((cut, c) => {
    // With no model at hand, separators are taken to add as much again.
    if (knownRows === 0) return added([loadOf(groups.flatMap((group) => slicesOf(group, cut)))], 2);
    const each = own.flatMap(({ loads }) => loads[c] ?? []);
    return each.length === own.length ? added(each, allRows / knownRows) : undefined;
  });
  const { choice, load } = cheapest(agreement, loadOf(groups), loads);
  if (excessOf(load) && isWhole) throw new TooLarge(`${excessOf(load)}. ${whyUncut(agreement, terms)}`);
  const common = { groups, seconds: secondsFor(load), cut: choice === undefined ? undefined : cuts[choice] };
  const joint = forecastOf(agreement, { ...common, senders: companies, load });
  if (me === undefined) return { ...joint, bytes: 2 * joint.bytes, isForAll: true };
  if (me === terms.lead || own.length === 0) return joint;
  return forecastOf(agreement, { ...common, senders: [me], load: own[0].loads[choice ?? -1] ?? own[0].whole });
}
