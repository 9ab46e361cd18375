import { CosolveError } from '../../base/errors.ts';
import { listed } from '../../base/words.ts';
import { type Federation, readFederation } from '../../federation/member/member-folder.ts';
import { type Forecast, forecastLine } from '../../methods/common/forecast.ts';
import { unusedRowWarning } from '../../methods/common/rounds/census.ts';
import { loadForecasters } from '../../methods/registry.ts';
import { chooseMethod, usersByRow } from '../../policy/choice.ts';
import { negotiate, offerOf } from '../../policy/negotiate.ts';
import { consentFrom } from '../output/consent.ts';
import { columns, EXIT, print, printJson, warn } from '../output/terminal.ts';

async function forecastFor({ agreement, members }: Federation): Promise<Forecast | undefined> {
  const offers = members.map(({ policy, model }) => offerOf(policy, agreement, model));
  const terms = negotiate(agreement, offers, 0);
  const models = members.map(({ model }) => model);
  try {
    const forecast = (await loadForecasters())[terms.method]?.(agreement, terms, models);
    return forecast && { ...forecast, ...(terms.integer && { isRepeated: true }) };
  } catch (error) {
    if (!(error instanceof CosolveError)) throw error;
    warn(error.message);
    return undefined;
  }
}

export async function run(args: {
  dir: string;
  relax?: boolean;
  agents?: boolean;
  period?: string;
  json?: boolean;
}): Promise<number> {
  const federation = readFederation(args.dir, args.relax === true, warn, {
    consent: consentFrom(args),
    period: args.period,
  });
  const unused = unusedRowWarning(federation.agreement, usersByRow(federation));
  if (unused) warn(unused);
  const choice = chooseMethod(federation);
  const { method, methods, turns } = choice;
  const forecast = method ? await forecastFor(federation) : undefined;
  if (args.json) printJson({ ...choice, forecast });
  else {
    const verdicts = [...methods, ...turns].map(({ method: name, sends, obstacles, leads }, i) => [
      i < methods.length ? name : `${name}, in turns`,
      sends,
      obstacles.length > 0
        ? `no: ${obstacles.join('; ')}`
        : `yes${leads.length > 0 ? `; ${listed(leads, 5)} could lead` : ''}`,
    ]);
    print(...columns([['method', 'members send', 'allowed'], ...verdicts], ''), '', choice.reason);
    if (forecast) print(`${forecastLine(forecast).replace(/^./, (first) => first.toUpperCase())}.`);
  }
  for (const warning of methods.find((entry) => entry.method === method)?.warnings ?? []) warn(warning);
  return method ? EXIT.done : EXIT.policy;
}
