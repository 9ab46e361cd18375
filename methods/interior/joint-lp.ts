/**
 * Joint LP solves by the interior method, for the method itself and for those that need many. The lead and every member
 * make the same calls in the same order, each with its own model. Groups and keys are set up once.
 */
import type { GroupKey } from '../../crypto/disguise.ts';
import { companiesOf } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Range } from '../../model/model.ts';
import { type StandardForm, standardForm } from '../../model/solver/barrier/standard-form.ts';
import type { MethodContext } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { agreeOnKeys, passKeysOn } from '../common/sums/group-keys.ts';
import { EndedByLead, Exchange } from './exchange/exchange.ts';
import { RowSums } from './exchange/row-sums.ts';
import { agreeOnGroups } from './exchange/setup.ts';
import { type Group, isJoint } from './groups.ts';
import { Assessor, type Findings } from './solve/assessor.ts';
import { Blur } from './solve/blur.ts';
import { ROW_TOLERANCE, TRIES } from './solve/constants.ts';
import { Coordinates, type Keys } from './solve/coordinates.ts';
import { JointSystem } from './solve/joint-system.ts';
import { Monitor } from './solve/monitor.ts';
import { followPath } from './solve/path.ts';
import { programOf, sharesOf } from './solve/shares.ts';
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
  /** This member's groups, and at the lead all. */
  readonly groups: Group[];
  /** For other sums. */
  readonly exchange: Exchange;
  readonly rowSums: RowSums;
  private readonly context: MethodContext;
  private readonly keys: Keys | undefined;
  private readonly blur: Blur;
  private system: JointSystem | undefined;

  constructor(context: MethodContext, groups: Group[], keys?: Keys) {
    this.context = context;
    this.groups = groups;
    this.keys = keys;
    this.blur = new Blur(context);
    this.exchange = new Exchange(context, groups.filter(isJoint));
    this.rowSums = new RowSums(context, this.exchange, keys?.groups);
  }

  get ownGroups(): Group[] {
    return this.groups.filter(({ users }) => users.includes(this.context.me));
  }

  /** Under the disguise, the key of one of this member's joint groups. Derive another from it for each new use. */
  keyOf(group: Group): GroupKey | undefined {
    return this.keys?.groups[this.exchange.own.groups.indexOf(group)];
  }

  /** Integer variables are relaxed. The model may use only rows of this member's groups. */
  *solve(model: MemberModel, options: SolveOptions = {}): Steps<JointSolution> {
    const { context, exchange, blur } = this;
    const { gap = context.agreement.gap, limits = context.limits, tolerance = ROW_TOLERANCE } = options;
    const { isShown = false, certify = true, enough } = options;
    const { patience, growth } = TRIES[options.try ?? 'first'];
    const shares = sharesOf(model, this.ownGroups, limits);
    const form = standardForm(programOf(model, shares));
    const assessor = new Assessor(
      context,
      exchange,
      this.rowSums,
      { model, form, shares, limits, gap, tolerance, isShown, certify },
      options.from,
    );
    try {
      const system = this.system ?? (yield* this.openSystem(form));
      const monitor = new Monitor(gap, patience, isShown, enough);
      const rough = yield* followPath({ form, exchange, system, assessor, monitor, blur }, growth);
      if (rough) return { status: 'rough', ...assessor.unchecked(rough), objective: monitor.cost };
      return { status: 'optimal', ...assessor.findings };
    } catch (error) {
      if (!(error instanceof EndedByLead)) throw error;
      return {
        status: error.why === 'halt' ? 'halted' : assessor.isProved ? 'optimal' : 'stalled',
        ...assessor.findings,
      };
    } finally {
      assessor.dispose();
    }
  }

  private *openSystem(form: StandardForm): Steps<JointSystem> {
    const { context, exchange, rowSums, keys } = this;
    const coordinates = new Coordinates(exchange.own, yield* agreeOnUnits(context, form, exchange.own, rowSums), keys);
    this.system = new JointSystem(exchange, coordinates, companiesOf(context.agreement), context.terms.disguised);
    return this.system;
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
