/**
 * Joint LP solves by the interior method, for the method itself and for those that need many. The lead and every member
 * make the same calls in the same order, each with its own model. Groups and keys are set up once.
 */
import { derive } from '../../crypto/derive.ts';
import { GroupKey } from '../../crypto/disguise.ts';
import { companiesOf } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Range } from '../../model/model.ts';
import { analyseBlock } from '../../model/solver/barrier/block/block.ts';
import { reordered, type StandardForm, standardForm } from '../../model/solver/barrier/standard-form.ts';
import type { WarmStart } from '../../model/warm-start.ts';
import type { MethodContext } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { agreeOnKeys, passKeysOn } from '../common/sums/group-keys.ts';
import { EndedByLead, Exchange, type Keys } from './exchange/exchange.ts';
import { RowSums } from './exchange/row-sums.ts';
import { agreeOnGroups } from './exchange/setup.ts';
import { forecastOf } from './forecast.ts';
import { decoyOwner, type Group, isJoint } from './groups.ts';
import { chooseCut, confirmSlices, gatherSeparators, slicingOf } from './slices/choice.ts';
import { type Cut, slicesOf } from './slices/cuts.ts';
import { Assessor, type Findings } from './solve/assessor.ts';
import { Blur } from './solve/blur.ts';
import { ROW_TOLERANCE, TRIES } from './solve/constants.ts';
import { Coordinates } from './solve/coordinates.ts';
import { guessFrom } from './solve/guess.ts';
import { JointSystem } from './solve/joint-system.ts';
import { type LocalRow, localRowsOf, programOf } from './solve/local-rows.ts';
import { Monitor } from './solve/monitor.ts';
import { Offsets } from './solve/offsets.ts';
import { Pace } from './solve/pace.ts';
import { followPath } from './solve/path.ts';
import { Steering } from './solve/steering.ts';
import { agreeOnUnits } from './solve/units.ts';

/** All members must give the same options. */
export interface SolveOptions {
  gap?: number;
  /** In place of the agreement's. */
  limits?: Range[];
  tolerance?: number;
  try?: keyof typeof TRIES;
  /** What an earlier try at the same LP found. */
  from?: Findings;
  /** This member's last run. Others need not give one. */
  warm?: WarmStart;
  /** Whether plans are assessed on the way, and their figures shown as progress. */
  isShown?: boolean;
  /** If false, HiGHS is not asked for a bound, and the first clean plan is taken for the optimum. */
  certify?: boolean;
  /** Asked at the lead after each step, with the point's cost and estimated gap. True ends the solve as `rough`. */
  enough?(cost: number, gap: number): boolean;
}

/** `stalled` is also what an LP without an optimum gives. Findings are checked ones, unless they are `rough`. */
export interface JointSolution extends Findings {
  status: 'optimal' | 'rough' | 'stalled' | 'halted';
}

export class InteriorLp {
  /** This member's whole groups, and at the lead all. */
  readonly groups: Group[];
  /** For other sums. Those by row need a solve before them, which arranges the rows. */
  readonly exchange: Exchange;
  readonly rowSums: RowSums;
  private readonly context: MethodContext;
  private readonly blur: Blur;
  private readonly ownKey: GroupKey;
  /** The first solve settles this for the rest. */
  private arranged: { cut?: Cut } | undefined;
  private coordinates: Coordinates | undefined;

  constructor(context: MethodContext, groups: Group[], keys?: Keys) {
    this.context = context;
    this.groups = groups;
    this.blur = new Blur(context);
    this.ownKey = new GroupKey(derive(context.secret, `separators ${context.masker.freshLabel()}`));
    this.exchange = new Exchange(context);
    this.exchange.keys = keys;
    this.rowSums = new RowSums(context, this.exchange);
  }

  /** In slices, once they are chosen. */
  get ownGroups(): Group[] {
    const own = this.groups.filter(({ users }) => users.includes(this.context.me));
    return this.arranged ? [...own.filter((group) => !isJoint(group)), ...this.exchange.own.groups] : own;
  }

  /** Integer variables are relaxed. The model may use only rows of this member's groups. Throws `TooLarge`. */
  *solve(model: MemberModel, options: SolveOptions = {}): Steps<JointSolution> {
    const { context, exchange, blur } = this;
    const { gap = context.agreement.gap, limits = context.limits, tolerance = ROW_TOLERANCE } = options;
    const { isShown = false, certify = true, enough, from } = options;
    const { patience, growth } = TRIES[options.try ?? 'first'];
    let assessor: Assessor | undefined;
    try {
      const { form, localRows } = yield* this.formOf(model, limits);
      const problem = { model, form, localRows, limits, gap, tolerance, isShown, certify };
      assessor = new Assessor(context, exchange, this.rowSums, problem, from);
      const system = yield* this.systemFor(form);
      const guess = options.warm && guessFrom(options.warm, model, form, localRows);
      const monitor = new Monitor(gap, new Pace(patience), isShown, context.terms.announces && !blur.isOn, enough);
      const steering = new Steering(exchange, monitor, blur, growth, context.terms.quadratic);
      const rough = yield* followPath({ form, system, steering, assessor, blur, guess });
      if (rough) return { status: 'rough', ...assessor.unchecked(rough), objective: monitor.cost };
      return { status: 'optimal', ...assessor.findings };
    } catch (error) {
      if (!(error instanceof EndedByLead)) throw error;
      return {
        status: error.why === 'halt' ? 'halted' : assessor?.isProved ? 'optimal' : 'stalled',
        ...assessor?.findings,
      };
    } finally {
      assessor?.dispose();
    }
  }

  /** Its linking rows come slice by slice. The first solve chooses the slices. */
  private *formOf(model: MemberModel, limits: Range[]): Steps<{ form: StandardForm; localRows: LocalRow[] }> {
    const { context, exchange } = this;
    const localRows = localRowsOf(model, this.ownGroups, limits);
    const form = standardForm(programOf(model, localRows));
    if (this.arranged) return { form, localRows };
    const joint = this.groups.filter(isJoint);
    const { cut, ...cost } = yield* chooseCut(context, exchange, joint, form);
    const senders = context.me === context.terms.lead ? context.io.others : [context.me];
    const forecast = forecastOf(context.agreement, { groups: joint, senders, cut, ...cost });
    context.io.forecast({ ...forecast, ...(context.terms.integer && { isRepeated: true }) });
    const slices = joint.map((group) => (cut ? slicesOf(group, cut) : [group]));
    if (cut) yield* confirmSlices(context, cut, slices.flat());
    exchange.keys &&= {
      ...exchange.keys,
      groups: exchange.keys.groups.flatMap((key, g) => slices[g].map((_, slice) => key.ofSlice(slice))),
    };
    exchange.arrange(slices.flat());
    this.arranged = { cut };
    if (!cut) return { form, localRows };
    const [sliced, alone] = [localRowsOf(model, this.ownGroups, limits), localRows.length - form.A.rows];
    const placeOf = new Map(localRows.map(({ row }, k) => [row, k - alone]));
    const order = sliced.slice(alone).map(({ row }) => placeOf.get(row) as number);
    return { form: reordered(form, order), localRows: sliced };
  }

  private *systemFor(form: StandardForm): Steps<JointSystem> {
    const { context, exchange, rowSums } = this;
    const { cut } = this.arranged ?? {};
    const block = analyseBlock(form, slicingOf(exchange.own.groups, cut?.parts ?? 1));
    if (cut) exchange.arrange(exchange.all.groups, yield* gatherSeparators(context, exchange, block.separators));
    this.coordinates ??= new Coordinates(
      exchange.own,
      yield* agreeOnUnits(context, form, exchange.own, rowSums),
      this.ownKey,
      exchange.keys,
    );
    const isSliced = cut !== undefined;
    const offsets = new Offsets(context, exchange, this.coordinates, {
      isSliced,
      decoyOwner: decoyOwner(context.agreement, context.terms),
      ownKey: this.ownKey,
    });
    return new JointSystem(exchange, this.coordinates, form, block, this.blur, isSliced, offsets);
  }
}

export function* openInteriorLp(context: MethodContext): Steps<InteriorLp> {
  const { agreement, terms, me } = context;
  const groups = yield* agreeOnGroups(context);
  if (!terms.disguised) return new InteriorLp(context, groups);
  if (me === terms.lead) {
    yield* passKeysOn(context);
    return new InteriorLp(context, groups);
  }
  const sets = agreement.members[me].neutral
    ? []
    : [companiesOf(agreement), ...groups.filter(isJoint).map(({ users }) => users)];
  const [companies, ...ofGroups] = yield* agreeOnKeys(context, sets);
  return new InteriorLp(context, groups, companies && { companies, groups: ofGroups });
}
