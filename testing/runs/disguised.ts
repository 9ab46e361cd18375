/** Any federation under a neutral lead, with policies that let only hidden sums leave. */
import { NO_MODEL } from '../../federation/member/member-folder.ts';
import type { Policy } from '../../policy/policy.ts';
import type { Instance } from '../models/instances.ts';
import { type CentralisedOptions, type CentralisedRun, runCentralised } from './centralised.ts';

/** The lead comes last. With `listsUsers`, each row that some model has lists those members. */
export function withNeutralLead({ agreement, models }: Instance, listsUsers = true): Instance {
  const shared = agreement.shared.map((row) => {
    const users = agreement.members.filter((_, i) =>
      models[i].rows.some((own) => own.name === row.name && own.values.length > 0),
    );
    return listsUsers && users.length > 0 ? { ...row, users: users.map(({ name }) => name) } : row;
  });
  const members = [...agreement.members, { name: 'hub', addresses: [], neutral: true as const }];
  return { agreement: { ...agreement, members, shared }, models: [...models, NO_MODEL] };
}

export function runDisguised(instance: Instance, options: CentralisedOptions = {}): CentralisedRun {
  const policies = instance.models.map((): Policy => ({ version: 1, allow: ['totals', 'disguised'], crowd: 2 }));
  return runCentralised(instance, { policies, ...options, settings: { method: 'interior', ...options.settings } });
}
