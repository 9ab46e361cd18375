import { expect, test } from 'vitest';
import { written } from '../../testing/models/instances.ts';
import { solvePooled } from '../../testing/references/pooled.ts';
import { Simulation } from '../../testing/runs/simulation.ts';

const user = (gain, rest = '') =>
  `Minimize\n -${gain} x + 50 y\nSubject To\n quay: x <= 0\n crane: y <= 0\nBounds\n 1 <= x <= 10\n${rest}End`;
/** All four have both rows. All really use the quay, but only those with `cranes` use a crane. */
function port(cranes) {
  const shared = [
    { name: 'quay', max: 25 },
    { name: 'crane', max: 9 },
  ];
  return written(
    shared,
    [1, 5, 3, 4].map((gain, i) => user(gain, cranes[i])),
  );
}
const [USES, NEVER] = [' y >= 1\n', ' y = 0\n'];

function run(instance, policy, settings = {}) {
  const policies = instance.models.map(() => policy && { version: 1, ...policy });
  const simulation = new Simulation(instance, {
    settings: { method: 'masked', lead: 'm1', ...settings },
    policies,
  }).run();
  const bodies = (member, type) =>
    [...simulation.readLog(member).entries()].flatMap(({ entry }) => (entry.type === type ? entry.message.body : []));
  return { members: simulation.members, bodies };
}

test.each([
  ['fixed at 0', [NEVER, USES, NEVER, NEVER]],
  ['too dear ever to use', ['', USES, '', '']],
])('a coefficient on a variable that is %s makes no user', (_, cranes) => {
  const { members } = run(port(cranes));
  expect(members[1].warnings).toEqual([expect.stringMatching(/really use crane, so m1 may read/)]);
  expect(run(port([USES, USES, USES, USES])).members[1].warnings).toEqual([]);
});

test.each(['masked', 'consensus'])(
  '%s keeps a crowd: it runs where enough really add, and stops before a thin sum',
  (method) => {
    const [policy, settings] = [
      { allow: ['totals'], crowd: 2 },
      { method, gap: 1e-4 },
    ];
    const crowded = port(['', USES, USES, '']);
    const { conclusion } = run(crowded, policy, settings).members[1].ending;
    expect(conclusion).toMatchObject({ status: 'optimal', checked: false });
    expect(conclusion.objective / solvePooled(crowded).objective).toBeCloseTo(1, 3);

    // The lead's own use hides nobody from the lead.
    const { members, bodies } = run(port([USES, USES, '', '']), policy, settings);
    expect(members[1].ending.error).toMatchObject({
      code: 'policy',
      message: expect.stringMatching(/crowd of 2, so it is primal/),
    });
    expect(bodies(1, 'sent').filter(({ type }) => type === 'share')).toHaveLength(2);
  },
);

test('a thin sum is logged as primal where the policy allows that', () => {
  const { members, bodies } = run(port(['', USES, '', '']), { allow: ['totals', 'primal'], crowd: 2 });
  expect(members[1].ending.conclusion.status).toBe('optimal');
  expect(bodies(1, 'sent').find(({ thin }) => thin).thin).toEqual({ rows: [1] });
  expect(bodies(2, 'sent').filter(({ thin }) => thin)).toEqual([]);
});

test.each(['masked', 'dantzig-wolfe'])(
  "under %s a member hears no price of another's row, and still checks the plan",
  (method) => {
    const model = (gain, row) => `Minimize\n -${gain} x\nSubject To\n ${row}: x <= 0\n own: x <= 10\nEnd`;
    const instance = written(
      [
        { name: 'north', max: 15, users: ['m1', 'm2'] },
        { name: 'south', max: 12, users: ['m3', 'm4'] },
      ],
      [model(1, 'north'), model(5, 'north'), model(3, 'south'), model(4, 'south')],
    );
    const { members, bodies } = run(instance, undefined, { method });
    expect(members[3].ending.conclusion).toMatchObject({
      status: 'optimal',
      checked: true,
      objective: expect.closeTo(-101, 12),
    });
    expect(new Set(bodies(3, 'received').flatMap(({ prices }) => prices?.rows ?? []))).toEqual(new Set([1]));
  },
);

test('a member answers no more queries than its limit, and the best plan so far stands', () => {
  const instance = port([USES, USES, USES, USES]);
  const { members, bodies } = run(instance, { allow: ['primal'], limits: { queries: 3 } }, { method: 'dantzig-wolfe' });
  expect(members[1].ending).toMatchObject({
    conclusion: { status: 'stopped' },
    halt: expect.stringMatching(/3 queries|early end/),
  });
  expect(bodies(1, 'sent').filter(({ type }) => type === 'answer').length).toBeLessThanOrEqual(3);
});
