/** What a federation's policies allow, worked out without running it. */
import { thinRows, thinRowWarning } from '../methods/common/sums.ts';
import { TRAITS } from '../methods/traits.ts';
import { memberNames } from '../model/agreement.ts';
import type { MethodName } from '../model/method-names.ts';
import { choose, offerOf } from '../policy/negotiate.ts';
import { type Federation, usersByRow } from './member.ts';

export interface MethodChoice {
  /** The method that the agreement would run, or null if none fits. */
  method: MethodName | null;
  allowed: MethodName[];
  /** What the agreement tries, in order. */
  tried: MethodName[];
  methods: { method: MethodName; sends: string; obstacles: string[]; leads: string[]; warnings: string[] }[];
}

export function chooseMethod(federation: Federation): MethodChoice {
  const { agreement, members } = federation;
  const names = memberNames(agreement);
  const { assessments, tried, chosen } = choose(
    agreement,
    members.map(({ policy, model }) => offerOf(policy, agreement, model.integers.length > 0)),
  );
  const thin = thinRows(usersByRow(federation)).map((row) => agreement.shared[row].name);
  const methods = assessments.map(({ method, obstacles, leads }) => {
    const { sends, readBy } = TRAITS[method];
    const kind = sends(names.length);
    return {
      method,
      sends: kind === 'either' ? 'primal or dual' : kind,
      obstacles,
      leads:
        obstacles.length > 0 || readBy === 'everyone'
          ? []
          : agreement.lead === 'turns'
            ? names
            : leads.map((lead) => names[lead]),
      warnings: kind === 'totals' && thin.length > 0 && obstacles.length === 0 ? [thinRowWarning(thin)] : [],
    };
  });
  const allowed = methods.filter(({ obstacles }) => obstacles.length === 0).map(({ method }) => method);
  return { method: chosen?.method ?? null, allowed, tried: tried.map(({ method }) => method), methods };
}
