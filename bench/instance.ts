/** A case's instance and policies, and the same problem as files for other solvers. */
import { existsSync } from 'node:fs';
import type { Federation } from '../federation/member/member-folder.ts';
import { NO_MODEL } from '../federation/member/member-folder.ts';
import { rangeOf } from '../model/joint-program.ts';
import { inSense } from '../model/member-model.ts';
import type { LinearTerms, Model, Range } from '../model/model.ts';
import type { Policy } from '../policy/policy.ts';
import { asFederation, readInstance } from '../testing/folders.ts';
import { chain } from '../testing/models/chain.ts';
import type { Instance } from '../testing/models/instances.ts';
import { generate } from '../testing/models/instances.ts';
import { vendor } from '../testing/models/vendor.ts';
import type { Case } from './cases.ts';

const CAUTIOUS: Policy = { version: 1, allow: ['totals', 'disguised'], crowd: 2 };

export function instanceFor({ instance, neutral }: Case): Instance {
  if (existsSync(instance)) return readInstance(instance);
  const [family, size] = instance.split(' ');
  if (family === 'vendor') return vendor(size.split(',').map(Number));
  return neutral ? chain(size.split(',').map(Number), 1, { neutral, setups: family === 'setups' }) : generate(instance);
}

export function federationFor(instance: Instance, { neutral }: Case): Federation {
  const { agreement, members } = asFederation(instance);
  return { agreement, members: members.map((member) => (neutral ? { ...member, policy: CAUTIOUS } : member)) };
}

export const variableName = (member: number, j: number): string => `x${member}_${j}`;

/** The members' models as one to be minimised: with their own rows, the shared rows, or both. A range becomes two rows. */
export function joined({ agreement, models }: Instance, members: number[], rows: 'own' | 'shared' | 'all'): Model {
  const all: Model = { ...structuredClone(NO_MODEL), source: 'joined' };
  const shared = new Map(
    agreement.shared.map((row) => [row.name, { ...rangeOf(row), indices: [] as number[], values: [] as number[] }]),
  );
  const own: (LinearTerms & Range)[] = [];
  for (const member of members) {
    const model = models[member];
    const offset = all.variables.length;
    all.variables = all.variables.concat(model.variables.map((_, j) => variableName(member, j)));
    all.cost = all.cost.concat(model.cost.map((cost) => inSense(model.sense, cost)));
    all.constant += inSense(model.sense, model.constant);
    all.lower = all.lower.concat(model.lower);
    all.upper = all.upper.concat(model.upper);
    all.integer = all.integer.concat(model.integer);
    for (const row of model.rows) {
      const [into, indices] = [shared.get(row.name), row.indices.map((j) => j + offset)];
      if (into) Object.assign(into, { indices: into.indices.concat(indices), values: into.values.concat(row.values) });
      else own.push({ ...row, indices });
    }
  }
  const sides = (row: LinearTerms & Range): (LinearTerms & Range)[] =>
    row.lower < row.upper && Number.isFinite(row.lower + row.upper)
      ? [
          { ...row, lower: -Infinity },
          { ...row, upper: Infinity },
        ]
      : [row];
  all.rows = [...(rows === 'own' ? [] : shared.values()), ...(rows === 'shared' ? [] : own)]
    .filter(({ indices }) => indices.length > 0)
    .flatMap(sides)
    .map((row, i) => ({ ...row, name: `r${members[0]}_${i}`, constant: 0 }));
  return all;
}
