/** `node privacy.js INSTANCE` prints how much of the companies' numbers the lead's log gives away, by method and set-up. */

import { fractionRecovered } from '../audit/recovery/recovered.ts';
import { rehearse } from '../node/local/rehearse.ts';
import type { Policy } from '../policy/policy.ts';
import { removeScratch, scratch } from '../testing/folders.ts';
import type { Case } from './cases.ts';
import { federationFor, instanceFor } from './instance.ts';

const instance = process.argv.slice(2).join(' ');
const SET_UPS: [label: string, run: Omit<Case, 'instance'>, allow?: Policy['allow']][] = [
  ...(['dantzig-wolfe', 'benders', 'masked', 'interior'] as const).map((method): [string, Omit<Case, 'instance'>] => [
    `${method}, led by a company`,
    { method, lead: 'firm2' },
  ]),
  ['masked, neutral lead', { method: 'masked', neutral: true }, ['totals']],
  ['interior, neutral lead', { method: 'interior', neutral: true }, ['totals', 'curvature']],
  ['interior, neutral lead, disguised', { method: 'interior', neutral: true }],
];

try {
  for (const [label, settings, allow] of SET_UPS) {
    const run = { instance, ...settings };
    const federation = federationFor(instanceFor(run), run);
    if (allow) for (const member of federation.members) member.policy = { version: 1, allow };
    const out = scratch();
    const { status } = await rehearse(federation, { method: run.method, lead: run.lead, out });
    if (status !== 'optimal') throw new Error(`${label} ended ${status}`);
    const { answers, plan, prices } = fractionRecovered(federation, out);
    const cells = [answers, plan, prices].map((share) => (share === null ? '-' : `${Math.round(100 * share)}%`));
    console.log(`| ${[label, ...cells].join(' | ')} |`);
  }
} finally {
  removeScratch();
}
process.exit();
