import { expect, onTestFinished, test, vi } from 'vitest';
import { verifyLogs } from '../../audit/verify/verify.ts';
import { chain } from '../../testing/models/chain.ts';
import { generate } from '../../testing/models/instances.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { runDisguised, withNeutralLead } from '../../testing/runs/disguised.ts';
import { dishonestLead, LIES, RULINGS } from '../../testing/runs/dishonest-leads.ts';
import { Simulation } from '../../testing/runs/simulation.ts';
import { Monitor } from './solve/monitor.ts';
import { Refinement } from './solve/refinement.ts';

const instance = chain([2, 2, 3], 1, { neutral: true });
const policies = instance.models.map(() => ({ version: 1, allow: ['totals', 'disguised'], crowd: 2 }));
const ledBy = (lie) => [undefined, undefined, dishonestLead(lie)];

/** A check's own parts are padded, and the sizes of the tiles are under secret scales. */
const isAnswer = ({ type, shape }) => type === 'part' && (shape.tiles || (shape.vectors > 0 && !shape.whole));

test.each([
  ['prices that are off by a millionth', /does not solve the system/],
  ['no change in prices', /does not solve the system/],
  ['a false correction', /does not solve the system/],
  ['too small a scale', /a scale that its tile does not fit/],
  ['a target that undoes the last step', /its target/],
  ['steps of length 0', /a shorter step than any member/],
  ['steps that are one level short', /a shorter step than any member/],
  ['a forged veto', /a veto that nobody had raised/],
  ['steps that are too long', /a step that this member had vetoed/],
  ['a false mean product', /mean product/],
  ['a stall', /stalled, and they have not/],
  ['an altered sum', /altered a sum/],
  ['another verdict', /called the run infeasible/],
  ['other prices for one member', /told members different things/],
  ['other lengths for one member', /a shorter step than any member/],
  ['another request for one member', /mean product/],
])('a lead that sends %s is named, and gets no further answer', (name, why) => {
  const [deceived, answers] = [new Set(), []];
  const lie = (body, to) => {
    const told = LIES[name](body, to);
    if (told) deceived.add(instance.agreement.members[to].name);
    return told;
  };
  const intercept = ({ from, body }) => deceived.has(from) && isAnswer(body) && answers.push(from);
  const run = () => runDisguised(instance, { methods: ledBy(lie), intercept });
  expect(run).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(why),
      abortReason: expect.objectContaining({ about: [2] }),
    }),
  );
  expect(answers).toEqual([]);
});

function ruling(name) {
  const [owner, method, change] = RULINGS[name];
  const honest = owner[method];
  const spy = vi.spyOn(owner, method).mockImplementation(function (...sums) {
    return { ...honest.apply(this, sums), ...change };
  });
  onTestFinished(() => spy.mockRestore());
}

test('an early cleaning is refused', () => {
  ruling('an early cleaning');
  expect(() => runDisguised(instance)).toThrow(/hub broke .* a cleaning far from the optimum/);
});

test('an early proof is refused', () => {
  ruling('an early proof');
  // On some chains the first plan that is assessed is already optimal.
  const runAll = () => {
    for (let seed = 1; seed <= 8; seed++)
      runDisguised(chain([2, 3, 6], seed, { neutral: true }), { settings: { gap: 1e-9 } });
  };
  expect(runAll).toThrow(/hub broke .* far from its bound/);
});

test('too large a scale is found with the solve that it would loosen', () => {
  expect(() => runDisguised(instance, { methods: ledBy(LIES['too large a scale']) })).toThrow(
    /hub broke .* too large for the tile/,
  );
});

/** Every direction is refined, for one round. */
function refiningBy(lie) {
  let asked = 0;
  const spies = [
    vi.spyOn(Monitor.prototype, 'isNotable').mockReturnValue(true),
    vi.spyOn(Refinement.prototype, 'isDone').mockImplementation(() => asked++ % 2 === 1),
  ];
  onTestFinished(() => void spies.map((spy) => spy.mockRestore()));
  return runDisguised(instance, { methods: ledBy(lie) });
}

test.each([
  ['a false search', /hub failed a check.* its refinement does not follow/],
  ['a wild length of a search', /hub broke .* a length that no refinement has/],
])('a lead that refines with %s is named', (name, why) => {
  expect(() => refiningBy(LIES[name])).toThrow(why);
});

test('a refinement that goes too far along true searches is dropped', () => {
  let lengths = 0;
  const lie = (body) => body.type === 'reply' && body.steps?.length === 1 && ++lengths && { ...body, steps: [1e8] };
  const { outcomes } = refiningBy(lie);
  expect(lengths).toBeGreaterThan(0);
  const { objective } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect(Math.abs(objective / solvePooled(instance).objective - 1)).toBeLessThan(1e-6);
});

test('a false mean product is found before the assessment that it comes with', () => {
  ruling('an assessment at every step');
  let isDeceived = false;
  const figures = [];
  const lie = (body, to) => {
    const told = LIES['a false mean product'](body, to);
    isDeceived ||= !!told;
    return told;
  };
  const intercept = ({ body }) => isDeceived && body.type === 'part' && figures.push(body.shape.figures);
  expect(() => runDisguised(instance, { methods: ledBy(lie), intercept })).toThrow(/hub broke .* mean product/);
  expect(figures).toEqual([0, 0]);
});

function verified(lie) {
  const run = new Simulation(instance, { policies, methods: ledBy(lie), settings: { method: 'interior' } }).run();
  const { ok, breaches } = verifyLogs(['0', '1'], run.agreement, (file) => run.readLog(Number(file)));
  return { ok, breaches: breaches.join('\n'), reasons: run.members.map(({ ending }) => ending.error?.message) };
}

test.each([
  ['no change in prices', /says that hub failed a check/],
  ['steps of length 0', /says that hub broke the protocol/],
  ['other lengths for one member', /hub broke the protocol, as its signed replies show: it ruled otherwise/],
])("the members' logs show %s to audit verify", (name, breach) => {
  const { ok, breaches, reasons } = verified(LIES[name]);
  expect(ok).toBe(false);
  expect(breaches).toMatch(breach);
  for (const reason of reasons.slice(0, 2)) expect(reason).toContain('hub');
});

test('a lead that asks past a cap is stopped by the node, and shown by its own signed replies', () => {
  ruling('an assessment at every step');
  const run = new Simulation(instance, { policies, settings: { method: 'interior' } }).run();
  const { breaches } = verifyLogs(['0'], run.agreement, () => run.readLog(0));
  expect(run.members[0].ending.error.message).toMatch(/hub broke the protocol: it asked for more than 6 assessments/);
  expect(breaches.join()).toMatch(/signed replies show: it asked for more than 6 assessments/);
});

test('an honest lead passes', () => {
  expect(verified(() => undefined)).toEqual({ ok: true, breaches: '', reasons: [undefined, undefined, undefined] });
});

test.each([
  ['overflows on an empty tile', 170, 1],
  ['runs away to huge figures', 144, 1e8],
])('an honest lead is not doubted where a solve %s', (_, seed, factor) => {
  const wild = generate('wild 5,9', seed);
  const { status } = solvePooled(wild);
  for (const model of wild.models) model.cost = model.cost.map((cost) => cost * factor);
  expect(runDisguised(withNeutralLead(wild), { seed }).outcomes[0].status).toBe(status);
});
