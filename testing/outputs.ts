/** A run's output folders, as nodes write them, from a run without a network. */
import { join } from 'node:path';
import { memberModel } from '../federation/member/member-model.ts';
import type { RunTerms } from '../methods/registry.ts';
import { conclude } from '../node/engine/conclusion.ts';
import { saveResult } from '../node/run/result.ts';
import { scratch } from './folders.ts';
import type { Instance } from './models/instances.ts';
import { type CentralisedOptions, runCentralised } from './runs/centralised.ts';

/** `warm` is an earlier folder from this function. It is compared with, but not started from. */
export async function outputOf(
  instance: Instance,
  options: CentralisedOptions & { warm?: string } = {},
): Promise<string> {
  const { agreement, models } = instance;
  const method = options.settings?.method ?? 'dantzig-wolfe';
  const { outcomes } = runCentralised(instance, { ...options, settings: { ...options.settings, method } });
  const terms = {
    run: 'f'.repeat(64),
    method,
    lead: 0,
    integer: models.some(({ integer }) => integer.includes(true)),
  } as RunTerms;
  const out = scratch();
  for (const [me, { name }] of agreement.members.entries()) {
    const model = memberModel(models[me], agreement);
    const conclusion = conclude({ agreement, me, model, terms }, outcomes[me]);
    await saveResult(
      join(out, name),
      { terms, conclusion, seconds: 0 },
      agreement,
      me,
      model,
      options.warm && join(options.warm, name),
    );
  }
  return out;
}
