/** A `LocalModel` that a member's own solver answers for. Its points are those of its outline. */
import { quote } from '../../base/words.ts';
import type { Finding, LocalModel, Question, Shape } from '../local-model.ts';
import { costOf, isIntegral, type MemberModel, useOf } from '../member-model.ts';
import { shapeOf } from '../solver/matrix-model.ts';
import { pricedCost } from '../solver/pricing.ts';
import { NEVER } from '../solver/subproblem.ts';
import { NOTHING } from '../sparse.ts';
import { Answers, pricedAt } from './answers.ts';
import { type Agent, type Ask, agentFault, type Limits, type Point } from './protocol.ts';
import { meetQuotas } from './quotas.ts';

/** How far an agent's solver may miss a whole number, or a limit in proportion to its size. */
const TOLERANCE = 1e-5;

export class AgentModel implements LocalModel {
  readonly shape: Shape;
  private readonly outline: MemberModel;
  private readonly agent: Agent;
  private readonly ask: Ask;
  /** The places in a point, by name. */
  private readonly places: Record<'values' | 'use', Map<string, number>>;
  private readonly answers = new Answers();
  private questions = 0;

  constructor(outline: MemberModel, ask: Ask) {
    const agent = outline.agent as Agent;
    [this.outline, this.agent, this.ask, this.shape] = [outline, agent, ask, shapeOf(outline)];
    this.places = {
      values: new Map(outline.variables.map((name, j) => [name, j])),
      use: new Map(outline.uses.map(({ row, indices }) => [agent.shared[row], indices[0]])),
    };
  }

  solve(question: Question = {}, limited: number[] = []): Finding {
    const { outline, answers } = this;
    const { ranges, bounds = outline } = question;
    answers.forgetOldest();
    if (!this.shape.isInteger)
      return ranges && limited.length > 0
        ? meetQuotas(outline, answers, (priced) => this.price(priced), question, limited)
        : this.price(question);
    // A mix of integer plans is no plan, so such an agent must keep to limits itself.
    const within = { lower: [...bounds.lower], upper: [...bounds.upper] };
    for (const [k, { lower, upper }] of (ranges ?? []).entries()) {
      const j = this.places.use.get(this.agent.shared[limited[k]]) as number;
      [within.lower[j], within.upper[j]] = [lower, upper];
    }
    return this.price(question, [...within.lower, ...within.upper].some(Number.isFinite) ? within : undefined);
  }

  evaluate(x: Float64Array, isRay = false) {
    return { cost: costOf(this.outline, x, isRay), use: useOf(this.outline.uses, x) };
  }

  /** Its own rows are taken on trust, as a plan is a mix of its answers. */
  brokenBy(x: Float64Array): string | undefined {
    return isIntegral(this.outline, x) ? undefined : 'the integer variables';
  }

  dispose(): void {}

  private price({ prices = NOTHING, ignoreCost = false }: Question, within?: Question['bounds']): Finding {
    const { outline, places } = this;
    const { cost } = pricedCost(outline, prices, ignoreCost);
    const limitsOn = (named: Map<string, number>): Limits =>
      Object.fromEntries(
        [...(within ? named : [])].flatMap(([name, j]) => {
          const [min, max] = [within?.lower[j], within?.upper[j]].map((at) => (Number.isFinite(at) ? at : undefined));
          return (min ?? max) === undefined ? [] : [[name, { min, max }]];
        }),
      );
    const question = ++this.questions;
    const answer = this.ask({
      ask: 'solve',
      prices: Object.fromEntries([...places.use].map(([name, j]) => [name, cost[j]])),
      ignoreCost,
      bounds: limitsOn(places.values),
      limits: limitsOn(places.use),
    });
    const claim = { cost: cost.slice(outline.variables.length), least: Infinity, within, question };
    const x = answer.status === 'infeasible' ? undefined : this.pointOf(answer, within ?? outline);
    const ray = answer.status === 'unbounded' ? this.pointOf(answer.ray) : undefined;
    if (x && answer.status === 'optimal') claim.least = Math.min(pricedAt(claim, x).value, answer.bound ?? Infinity);
    if (ray) claim.least = -Infinity;
    if (ray && !(pricedAt(claim, ray).value < 0))
      throw agentFault(this.agent, 'gave a ray that gains nothing at its prices');
    const columns = [x, ray].flatMap((at) => (at ? { x: at, isRay: at === ray, question } : []));
    const clash = this.answers.add(claim, columns);
    if (clash) {
      const hint = 'Each answer must be optimal, or give a "bound"';
      throw agentFault(
        this.agent,
        `contradicted itself: its plan in answer ${clash[0]} is better than answer ${clash[1]} allows. ${hint}`,
      );
    }
    if (!x) return NEVER;
    if (ray) return { status: 'unbounded', x, ray };
    return { status: 'optimal', x, value: claim.least, support: { intercept: claim.least, slopes: NOTHING }, work: 0 };
  }

  /** A ray has no bounds to keep. */
  private pointOf(point: Point, bounds?: Question['bounds']): Float64Array {
    const x = new Float64Array(this.shape.size);
    const isInteger = new Set(this.outline.integers);
    x[x.length - 1] = point.cost;
    for (const key of ['values', 'use'] as const) {
      const fault = (name: string, what: string) => agentFault(this.agent, `gave ${quote(name)} in "${key}" ${what}`);
      for (const [name, value] of Object.entries(point[key])) {
        const j = this.places[key].get(name);
        if (j === undefined) throw fault(name, 'but did not list it when asked to describe itself');
        x[j] = bounds && isInteger.has(j) ? Math.round(value) + 0 : value;
        if (Math.abs(x[j] - value) > TOLERANCE) throw fault(name, `the value ${value}, which is not whole`);
      }
      for (const [name, j] of bounds ? this.places[key] : []) {
        const beyond = Math.max(Number(bounds?.lower[j]) - x[j], x[j] - Number(bounds?.upper[j]));
        if (beyond > TOLERANCE * (1 + Math.abs(x[j]))) throw fault(name, `the value ${x[j]}, outside what was asked`);
      }
    }
    return x;
  }
}
