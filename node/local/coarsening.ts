/** What rounding costs loses, from rehearsals with and without it. */
import { join } from 'node:path';
import type { Federation } from '../../federation/member/member-folder.ts';
import { type Coarsen, coarsenFault } from '../../model/coarsen.ts';
import { inSense } from '../../model/member-model.ts';
import { chooseMethod } from '../../policy/choice.ts';
import { OPEN_POLICY } from '../../policy/policy.ts';
import { type RehearsalOptions, type RehearsalResult, rehearse } from './rehearse.ts';

export interface Coarsening {
  /** On every cost of each company that can round them, or what the policies ask for. */
  ratio: number | 'policies';
  /** Both at the true costs. They are null unless both runs reached their optimum. */
  objective: number | null;
  loss: number | null;
  /** Of the saving, where a deal or entitlements give one. */
  fraction: number | null;
}

function savingIn({ deal, members }: RehearsalResult): number {
  const companies = members.filter(({ neutral }) => !neutral);
  if (deal) return companies[0].deal?.saving ?? 0;
  return companies.reduce((sum, { settlement }) => sum + (settlement?.gain ?? Number.NaN), 0);
}

export async function compareRatios(
  federation: Federation,
  ratios: number[],
  options: RehearsalOptions,
): Promise<Coarsening[]> {
  const { agreement, members } = federation;
  const tried = [...(members.some(({ policy }) => policy.coarsen) ? ['policies' as const] : []), ...ratios];
  if (tried.length === 0) return [];
  const isAllowed = chooseMethod(federation).method !== null;
  const run = (name: string | number, coarsenOf: (own?: Coarsen) => Coarsen | undefined): Promise<RehearsalResult> => {
    const changed = members.map((member) => ({
      ...member,
      policy: {
        ...(isAllowed ? member.policy : OPEN_POLICY),
        accept: undefined,
        coarsen: coarsenFault(member.model, coarsenOf(member.policy.coarsen))
          ? undefined
          : coarsenOf(member.policy.coarsen),
      },
    }));
    return rehearse({ agreement, members: changed }, { ...options, out: join(options.out, `coarsen-${name}`) });
  };
  const exact = await run('none', () => undefined);
  const saving = savingIn(exact);
  const rows: Coarsening[] = [];
  for (const ratio of new Set(tried)) {
    const { status, objective } = await run(ratio, (own) => (ratio === 'policies' ? own : ratio));
    const isKnown = status === 'optimal' && exact.status === 'optimal';
    const loss = isKnown
      ? Math.max(0, inSense(agreement.objective, Number(objective) - Number(exact.objective)))
      : null;
    rows.push({
      ratio,
      objective: isKnown ? objective : null,
      loss,
      fraction: loss !== null && saving > 0 ? loss / saving : null,
    });
  }
  return rows;
}
