import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { replayLog } from '../audit/verify/replay.ts';
import { METHODS } from '../methods/start.ts';
import { OPEN_POLICY } from '../policy/policy.ts';
import { scratch } from '../testing/folders.ts';
import { chain } from '../testing/models/chain.ts';
import { cosolve, deploy } from '../testing/processes.ts';
import { dishonestLead, LIES } from '../testing/runs/dishonest-leads.ts';
import { Simulation } from '../testing/runs/simulation.ts';

const CAUTIOUS = { version: 1, allow: ['totals', 'disguised'], crowd: 2 };
const dearer = (model) => ({
  ...model,
  cost: model.cost.map((cost, j) => (j === model.cost.findIndex(Boolean) ? 1.5 * cost : cost)),
});

function simulated(instance, settings, policy = OPEN_POLICY, methods = []) {
  const run = new Simulation(instance, {
    settings,
    methods,
    policies: instance.models.map(() => policy),
    delay: 5,
  }).run();
  return (me, change = (model) => model) => {
    const { member, secret } = run.members[me];
    return replayLog(run.readLog(me), { ...member, model: change(member.model) }, { secret });
  };
}

test.each([
  ...['dantzig-wolfe', 'benders', 'mixed', 'masked', 'consensus', 'simplex', 'interior'].map((method) => [method, {}]),
  ['interior', { neutral: true }, { ...CAUTIOUS, coarsen: 1.1 }],
  ['dantzig-wolfe', { setups: true }],
])('an honest run of %s with %o replays, and fails on one changed coefficient', (method, kind, policy) => {
  const replay = simulated(
    chain([3, 1, 1], 1, kind),
    { method, lead: kind.neutral ? 'draw' : 'firm1', gap: 0.01 },
    policy,
  );
  for (const me of [0, 1]) expect(replay(me)).toMatchObject({ ok: true, faults: [], finding: null });
  expect(replay(1).answers).toBeGreaterThan(1);
  expect(replay(1, dearer).faults).toEqual([
    expect.stringMatching(/does not give this/),
    expect.stringMatching(/names another model/),
  ]);
});

test('a member that answers from another model than it named is found out', () => {
  const cheat = (context) => METHODS.interior({ ...context, model: dearer(context.model) });
  const replay = simulated(chain([2, 1, 2], 1, { neutral: true }), { method: 'interior' }, CAUTIOUS, [cheat]);
  expect(replay(0).faults).toEqual([expect.stringMatching(/does not give this "part" to hub/)]);
  expect(replay(1).ok).toBe(true);
});

test("a replay confirms a member's finding against the lead", () => {
  const methods = [undefined, undefined, dishonestLead(LIES['steps of length 0'])];
  const replay = simulated(chain([2, 1, 2], 1, { neutral: true }), { method: 'interior' }, CAUTIOUS, methods);
  expect(replay(0)).toMatchObject({
    ok: true,
    finding: expect.stringMatching(/hub broke the protocol: it set a shorter/),
  });
});

test("the secret opens only with the member's key, until it is unsealed for an arbiter", async () => {
  const deployment = await deploy(chain([2, 1, 2]), { method: 'benders' });
  await Promise.all([0, 1].map((member) => deployment.node(member)));
  const [out, own, other] = [deployment.out(0), ...['firm1', 'firm2'].map((name) => join(deployment.folder, name))];
  const [kept, unsealed] = [join(out, 'replay.key'), join(scratch(), 'replay.key')];
  expect(Object.keys(JSON.parse(readFileSync(kept, 'utf8')))).toEqual(['format', 'version', 'sealed']);
  expect((await cosolve(['audit', 'replay', out, '--model', other])).stderr).toMatch(/sealed to another key/);
  expect((await cosolve(['audit', 'replay', out, '--model', own, '--unseal', unsealed])).code).toBe(0);
  copyFileSync(unsealed, kept);
  rmSync(join(own, 'identity.key'));
  const model = join(own, 'model.lp');
  writeFileSync(model, readFileSync(model, 'utf8').replace(/(\d) make/, '$17 make'));
  const { code, stderr } = await cosolve(['audit', 'replay', out, '--model', own]);
  expect([code, stderr]).toEqual([6, expect.stringMatching(/names another model/)]);
});
