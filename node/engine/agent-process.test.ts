import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verifyLogs } from '../../index.ts';
import { planIn, ROOT } from '../../testing/folders.ts';
import { generate } from '../../testing/models/instances.ts';
import { cosolve, deploy, until } from '../../testing/processes.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';

const instance = generate('dense 2,60,6,6');
const json = async (running) => JSON.parse((await running).stdout);

/** The second member is an agent. */
async function withAgent(fault = [], timeout = 60) {
  const deployment = await deploy(instance, { method: 'dantzig-wolfe', lead: 'm1' });
  const at = (name) => join(deployment.folder, 'm2', name);
  renameSync(at('model.lp'), at('own.lp'));
  const command = [process.execPath, join(ROOT, 'dist', 'testing', 'runs', 'agent.js'), 'own.lp', ...fault];
  writeFileSync(at('agent.yaml'), JSON.stringify({ command, timeout }));
  const asked = () => (existsSync(at('asked')) ? readFileSync(at('asked'), 'utf8').split('solve').length - 1 : 0);
  const local = (...more) =>
    cosolve(['local', deployment.folder, '--out', join(deployment.folder, 'out'), '--json', ...more]);
  return { ...deployment, at, asked, local };
}

test('a folder starts no command unasked, and `choose` says what an agent rules out', async () => {
  const { local, at, folder } = await withAgent();
  expect(await json(local())).toMatchObject({ error: 'input', reason: expect.stringContaining('add --agents') });
  expect(existsSync(at('asked'))).toBe(false);
  const { methods } = await json(cosolve(['choose', folder, '--agents', '--json']));
  expect(methods.find(({ method }) => method === 'interior').obstacles).toEqual([
    'it cannot take an agent that gives no matrix, which m2 has',
  ]);
});

test.each([
  ['crash', 'ended with exit code 9 before it answered. It last said: out of licences'],
  ['hang', 'gave no answer in 4 s'],
  ['noise', 'printed "Optimal solution found", which is no answer'],
  ['lie', 'contradicted itself'],
])('at a %s the run ends with the cause, whole logs and any plan that can be trusted', async (fault, cause) => {
  const { local, out, log, folder } = await withAgent([fault, 6], fault === 'hang' ? 4 : 60);
  const { code, stdout } = await local('--agents');
  const { status, reason, objective, members } = JSON.parse(stdout);
  expect([code, status, reason]).toEqual([5, 'stopped', expect.stringContaining(cause)]);
  expect(members[0].reason).not.toContain(cause);
  expect(verifyLogs([log(0), log(1)], join(folder, 'out', 'federation.yaml')).ok).toBe(true);
  if (fault === 'lie') return expect(objective).toBeNull();
  const found = evaluate(instance, [planIn(out(0)), planIn(out(1))]);
  expect([found.objective / objective, found.violation]).toEqual([expect.closeTo(1, 8), expect.closeTo(0, 6)]);
});

test('a resumed node does not ask its agent again', async () => {
  const { node, at, asked, out } = await withAgent(['hang', 5]);
  const [lead, first] = [node(0), node(1)];
  await until(() => asked() === 5);
  first.child.kill('SIGKILL');
  await first;
  writeFileSync(at('mended'), '');
  rmSync(at('asked'));
  const [{ objective }, { status }] = await Promise.all([lead, node(1, '--resume')].map(json));
  expect([status, objective / solvePooled(instance).objective]).toEqual(['optimal', expect.closeTo(1, 6)]);
  expect(readFileSync(join(out(1), 'agent.jsonl'), 'utf8').split('"answer"').length - 1).toBe(asked() + 4);
});
