/** Starts a member's side of the agreed method. Importing this loads every method, and the solver. */
import { Masker, partnersOf } from '../crypto/masks.ts';
import { RunKeys } from '../crypto/run-keys.ts';
import { memberNames, rangeOf, usersOf } from '../model/joint-program.ts';
import { MatrixModel } from '../model/solver/matrix-model.ts';
import type { Method, MethodContext, MethodSetup, Outcome } from './common/context.ts';
import type { Effect, Steps } from './common/machine.ts';
import { Io, Machine } from './common/machine.ts';
import type { Traits } from './common/traits.ts';
import type { MethodDefinition } from './definition.ts';
import { solveIntegers } from './integer/run.ts';
import type { MethodName, RunSetup } from './registry.ts';
import { DEFINITIONS, TRAITS } from './registry.ts';

async function methodOf({ load, loadJointLp }: MethodDefinition): Promise<Method> {
  const [linear, open] = await Promise.all([load(), loadJointLp?.()]);
  return (context) => (open && context.terms.integer ? solveIntegers(context, open) : linear(context));
}

export const METHODS = Object.fromEntries(
  await Promise.all(DEFINITIONS.map(async (definition) => [definition.name, await methodOf(definition)])),
) as Record<MethodName, Method>;

function* withContext(data: MethodSetup, traits: Traits, io: Io, method: Method): Steps<Outcome> {
  const local = data.local ?? new MatrixModel(data.model);
  const resources: { dispose(): void }[] = [local];
  let keys: RunKeys | undefined;
  const keyWith = (member: number): Uint8Array => {
    keys ??= new RunKeys(data.secret);
    const key = keys.sharedWith(data.terms.boxKeys[member]);
    if (key) return key;
    throw io.misbehaved(member, 'it chose a box key that protects nothing');
  };
  const context: MethodContext = {
    ...data,
    local,
    traits,
    io,
    limits: data.agreement.shared.map(rangeOf),
    users: usersOf(data.agreement),
    keyWith,
    masker: new Masker({ run: data.terms.run, me: data.me, secret: data.secret, keyWith, solve: () => io.solve }),
    partners: partnersOf(data.terms.run, data.me, io.names.length),
    keep(resource) {
      resources.push(resource);
      return resource;
    },
  };
  try {
    return yield* method(context);
  } finally {
    for (const resource of resources) resource.dispose();
  }
}

export function startMethod(
  setup: RunSetup,
  emit: (effect: Effect) => void,
  method = METHODS[setup.terms.method],
): Machine<Outcome> {
  const io = new Io(memberNames(setup.agreement), setup.me, emit);
  return new Machine(io, withContext(setup, TRAITS[setup.terms.method], io, method), setup.urgent);
}
