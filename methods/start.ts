/** Starts a member's side of the agreed method. Importing this loads every method, and the solver. */

import { Masker, partnersOf } from '../crypto/masks.ts';
import { RunKeys } from '../crypto/run-keys.ts';
import { coarsened } from '../model/coarsen.ts';
import { withoutDistantBounds, withoutDistantLimits } from '../model/distant-bounds.ts';
import { companiesOf, memberNames, rangeOf, usersOf } from '../model/joint-program.ts';
import { brokenBy, type Use } from '../model/member-model.ts';
import { dot } from '../model/model.ts';
import { MatrixModel } from '../model/solver/matrix-model.ts';
import { excess } from '../model/sparse.ts';
import { type Method, type MethodContext, type MethodSetup, type Outcome, SolveAgain } from './common/context.ts';
import type { Effect, Steps } from './common/machine.ts';
import { Io, Machine, regardless } from './common/machine.ts';
import type { Traits } from './common/traits.ts';
import { withDeal } from './deal/run.ts';
import type { MethodDefinition } from './definition.ts';
import { solveIntegers, warnOfColdStart } from './integer/run.ts';
import type { MethodName, RunSetup } from './registry.ts';
import { DEFINITIONS, TRAITS } from './registry.ts';
import { replan } from './replan.ts';

async function methodOf({ load, loadJointLp }: MethodDefinition): Promise<Method> {
  const [linear, open] = await Promise.all([load(), loadJointLp?.()]);
  return (context) => {
    if (open && context.terms.integer) return solveIntegers(context, open);
    warnOfColdStart(context, `${context.terms.method} does not search`);
    return linear(context);
  };
}

export const METHODS = Object.fromEntries(
  await Promise.all(DEFINITIONS.map(async (definition) => [definition.name, await methodOf(definition)])),
) as Record<MethodName, Method>;

/** What lasts the whole run, whatever solves it holds. */
type RunContext = Omit<MethodContext, 'local' | 'limits' | 'keep'> & MethodSetup;

function runContext(setup: MethodSetup, traits: Traits, io: Io): RunContext {
  const { agreement, terms, me, secret } = setup;
  let keys: RunKeys | undefined;
  const keyWith = (member: number): Uint8Array => {
    keys ??= new RunKeys(secret);
    const key = keys.sharedWith(terms.boxKeys[member]);
    if (key) return key;
    throw io.misbehaved(member, 'it chose a box key that protects nothing');
  };
  const masker = new Masker({ run: terms.run, me, secret, keyWith, solve: () => io.solve });
  const partners = partnersOf(terms.run, me, io.names.length);
  return { ...setup, traits, io, users: usersOf(agreement), keyWith, masker, partners, roundsBefore: 0 };
}

function* withContext(data: RunContext & Pick<MethodContext, 'limits'>, method: Method): Steps<Outcome> {
  const local = data.agent ?? data.local ?? new MatrixModel(data.model);
  const resources: { dispose(): void }[] = [local];
  const keep: MethodContext['keep'] = (resource) => {
    resources.push(resource);
    return resource;
  };
  try {
    return yield* method({ ...data, local, keep });
  } finally {
    for (const resource of resources) resource.dispose();
  }
}

/** First without distant bounds and limits, and with them only if that gives no answer that holds with them. */
function* solve(run: RunContext, method: Method): Steps<Outcome> {
  const { model, terms, agreement, io } = run;
  const limits = agreement.shared.map(rangeOf);
  const near = { model: withoutDistantBounds(model), limits: limits.map(withoutDistantLimits) };
  const isDistant = (k: number): boolean =>
    near.limits[k].lower < limits[k].lower || near.limits[k].upper > limits[k].upper;
  const needsBounds: MethodContext['needsBounds'] = ({ status, cause, x }) => {
    if (near.model === model && !model.uses.some(({ row }) => isDistant(row))) return false;
    // A tree over integers without bounds need not end.
    if (!x) return status === 'unbounded' || (status === 'stopped' && terms.integer && cause !== 'halted');
    // A limit holds if no member's use passes an equal part of it.
    const passes = (use: Use): boolean => {
      const [total, { lower, upper }] = [io.names.length * dot(use, x), near.limits[use.row]];
      const passed = excess(total, limits[use.row]);
      return passed > 0 ? upper === Infinity : passed < 0 && lower === -Infinity;
    };
    return brokenBy(model, x) !== undefined || model.uses.some(passes);
  };
  try {
    return yield* withContext({ ...run, ...near, needsBounds }, method);
  } catch (error) {
    if (!(error instanceof SolveAgain)) throw error;
    io.nextSolve();
    return yield* withContext({ ...run, limits, local: undefined, roundsBefore: error.rounds }, method);
  }
}

/** Nothing that rests on the true costs goes in: no answer found ahead, and no baseline to start from. */
function* solveCoarsely(run: RunContext, method: Method): Steps<Outcome> {
  const { model, coarsen, terms } = run;
  const start = terms.coarsened ? undefined : run.start;
  if (!coarsen) return yield* solve({ ...run, start }, method);
  run.local?.dispose();
  const outcome = yield* solve({ ...run, start, model: coarsened(model, coarsen), local: undefined }, method);
  return yield* regardless(() => replan(model, outcome, (text) => run.io.warn(text)));
}

/** An integer baseline that needs more nodes is the best that was found by then. */
const BASELINE_NODES = 2000;

function solveWithDeal(run: RunContext, method: Method): Steps<Outcome> {
  const { agreement, deal, terms, model } = run;
  if (!deal || !agreement.deal) return solveCoarsely(run, method);
  const context = {
    ...run,
    ...agreement.deal,
    local: run.agent ?? new MatrixModel(model, { maxNodes: BASELINE_NODES }),
    // Its masks are a chain of their own, as a method that was halted may leave its own out of step.
    masker: new Masker({ ...run, run: `${terms.run} deal`, solve: () => 0 }),
    companies: companiesOf(agreement),
    contracts: new Map(deal.contracts.map((contract) => [contract.row, contract])),
  };
  return withDeal(context, deal.agreement, (start) => solveCoarsely({ ...run, start }, method));
}

export function startMethod(
  setup: RunSetup,
  emit: (effect: Effect) => void,
  method = METHODS[setup.terms.method],
): Machine<Outcome> {
  const io = new Io(memberNames(setup.agreement), setup.me, emit);
  return new Machine(io, solveWithDeal(runContext(setup, TRAITS[setup.terms.method], io), method), setup.urgent);
}
