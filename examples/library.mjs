// Three carriers share a crane. Run it with: node examples/library.mjs [OUT]
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildModel, chooseMethod, rehearse, reportLog, verifyLogs } from 'cosolve';

function carrier(name, margin, orders, hoursEach) {
  const model = buildModel({
    sense: 'maximize',
    variables: { loads: { cost: margin, max: orders } },
    rows: { crane_hours: { terms: { loads: hoursEach } } },
  });
  return { name, model };
}

const federation = {
  name: 'quay',
  objective: 'maximize',
  members: [carrier('north', 90, 20, 2), carrier('south', 70, 20, 1), carrier('west', 30, 40, 1)],
  shared: [{ name: 'crane_hours', max: 72 }],
};
console.log(`The policies lead to ${chooseMethod(federation).method}`);

const out = process.argv[2] ?? mkdtempSync(join(tmpdir(), 'quay-'));
const result = await rehearse(federation, {
  out,
  signal: AbortSignal.timeout(60_000),
  onEvent: (event) => event.type === 'round' && console.error(`round ${event.round}, gap ${event.gap ?? 'open'}`),
});
console.log(`${result.status}: ${result.objective?.toFixed(0)}`);

const logs = result.members.map(({ member }) => join(out, member, 'audit.jsonl'));
console.log(`The logs verify: ${verifyLogs(logs, join(out, 'federation.yaml')).ok}`);
console.table(reportLog(logs[0]).sent);
