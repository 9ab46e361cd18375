import { describe, expect, test } from 'vitest';
import { buildReport } from '../../audit/report/report.ts';
import { METHODS } from '../../methods/start.ts';
import { memberNames } from '../../model/joint-program.ts';
import { MatrixModel } from '../../model/solver/matrix-model.ts';
import { example } from '../../testing/folders.ts';
import { generate, written } from '../../testing/models/instances.ts';
import { times } from '../../testing/random.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { oneWayRing, runFaultSchedule } from '../../testing/runs/fault-schedule.ts';
import { Simulation } from '../../testing/runs/simulation.ts';
import { haltCause } from './reasons.ts';

const chain = example('supply-chain');
const simulate = (options, instance = chain) => new Simulation(instance, options).run();
const entries = (simulation, member) => Array.from(simulation.readLog(member).entries(), ({ entry }) => entry);
const sentTypes = (simulation, member) =>
  entries(simulation, member)
    .filter(({ type }) => type === 'sent')
    .map(({ message }) => message.body.type);
const errors = ({ members }) => members.map(({ ending }) => ending?.error);

test.each([...times(24, (i) => i + 1), 64])('fault schedule %d ends rightly', (seed) => {
  expect(['optimal', 'infeasible', 'unbounded', 'stopped', 'broke off']).toContain(runFaultSchedule(seed));
});

test('simplex ends in one optimum whatever the delays, order, speeds and links', () => {
  const instance = generate('awkward 5,4', 3);
  const optimum = solvePooled(instance).objective;
  for (let seed = 1; seed <= 2; seed++) {
    const topology = [oneWayRing(memberNames(instance.agreement)), 'ring', 'mesh', 'star'][seed % 4];
    const simulation = simulate(
      {
        seed,
        settings: { method: 'simplex', topology },
        delay: 200,
        reorder: true,
        flapping: 2000,
        slowness: [0, 900, 5, 60, 0],
      },
      instance,
    );
    const conclusions = simulation.members.map(({ ending }) => ending.conclusion);
    expect(new Set(conclusions.map(({ objective }) => objective)).size).toBe(1);
    expect(
      evaluate(
        instance,
        conclusions.map(({ x }) => x),
      ),
    ).toEqual({ objective: expect.closeTo(optimum, 3), violation: expect.closeTo(0, 7) });
    for (const member of conclusions.keys())
      expect(buildReport(simulation.readLog(member)).sent.map(({ kind }) => kind)).not.toContain('query');
  }
});

test('in turns, every member leads, and the log shows who else could read an answer', () => {
  const simulation = simulate({
    settings: { method: 'benders', lead: 'turns', topology: oneWayRing(['mill', 'press', 'bikes']) },
  });
  for (const member of [0, 1, 2]) expect(sentTypes(simulation, member)).toContain('query');
  const [press, bikes] = [1, 2].map((member) => buildReport(simulation.readLog(member)));
  const released = press.sent.find(({ member, kind }) => member === 'bikes' && kind === 'dual');
  expect(bikes.received).toContainEqual({ ...released, member: 'press' });
  expect(bikes.passedOn).toBeGreaterThan(10);
});

describe('policies', () => {
  const only = (...allow) => ({ version: 1, allow });

  test('where nothing fits, all refuse before anything but greetings is sent', () => {
    const simulation = simulate({ policies: [only('totals'), only('dual'), only('dual')] });
    for (const error of errors(simulation))
      expect(error).toMatchObject({
        code: 'policy',
        message: expect.stringContaining('mill would have to allow dual'),
      });
    expect(new Set([0, 1, 2].flatMap((member) => sentTypes(simulation, member)))).toEqual(new Set(['hello', 'roster']));
  });

  const column = { type: 'answer', round: 1, columns: [{ id: 0, cost: 1, use: { rows: [0], values: [77.5] } }] };
  const cut = (row) => ({ type: 'answer', round: 1, cut: { intercept: 77.5, slopes: { rows: [row], values: [1] } } });
  test.each([
    ['a kind that is not allowed', 0, column, {}, /does not allow primal/],
    ['a row on which it is not', 0, cut(0), { rows: { steel_w1: ['primal'] } }, /does not allow dual on "steel_w1"/],
    ['another recipient', 2, cut(1), { to: ['mill'] }, /does not let bikes read/],
    [
      'a query, though it does not lead',
      0,
      { type: 'query', round: 1, prices: { rows: [0], values: [77.5] } },
      {},
      /only the lead/,
    ],
  ])('the gate holds back a faulty method that sends %s', (_, to, body, policy, why) => {
    const faulty = function* ({ io }) {
      io.send(to, body);
      yield* io.next([]);
    };
    const simulation = simulate({
      settings: { lead: 'mill' },
      policies: [undefined, { ...only('dual'), ...policy }],
      methods: [undefined, faulty],
    });
    expect(errors(simulation).map(({ code }) => code)).toEqual(['policy', 'policy', 'policy']);
    expect(entries(simulation, 1)).toContainEqual(
      expect.objectContaining({ type: 'refused', direction: 'out', why: expect.stringMatching(why) }),
    );
    for (const member of [0, 1, 2]) expect(JSON.stringify(entries(simulation, member))).not.toContain('77.5');
  });

  test('a lead that asks for the wrong thing gets nothing', () => {
    const prying = function* ({ io }) {
      io.send(1, { type: 'query', round: 1, prices: { rows: [0], values: [1] } });
      yield* io.next([]);
    };
    const simulation = simulate({
      settings: { lead: 'mill' },
      policies: Array(3).fill(only('dual')),
      methods: [prying],
    });
    expect(sentTypes(simulation, 1)).not.toContain('answer');
    expect(entries(simulation, 1)).toContainEqual(expect.objectContaining({ type: 'refused', peer: 'mill' }));
  });

  test.each([[[]], [[{ member: 1, atEntry: 20, downFor: 500 }]]])(
    'a limit holds, across crashes %j, and the best plan so far is committed',
    (crashes) => {
      const policies = [undefined, { ...only('dual', 'totals'), limits: { messages: 20 } }];
      const simulation = simulate({ settings: { method: 'benders', lead: 'mill' }, policies, crashes });
      expect(sentTypes(simulation, 1).filter((type) => type === 'answer' || type === 'ready')).toHaveLength(20);
      const conclusions = simulation.members.map(({ ending }) => ending.conclusion);
      expect(conclusions.map(({ status }) => status)).toEqual(['stopped', 'stopped', 'stopped']);
      expect(
        evaluate(
          chain,
          conclusions.map(({ x }) => x),
        ).violation,
      ).toBeLessThan(1e-7);
    },
  );

  test('by row, use goes out only on priced rows, and marginal values only on quota rows', () => {
    const steel = chain.agreement.shared.map(({ name }) => name).filter((name) => name.startsWith('steel'));
    const policy = { ...only('primal'), rows: Object.fromEntries(steel.map((name) => [name, ['dual']])) };
    const simulation = simulate({ settings: { lead: 'mill' }, policies: [only('dual'), policy, policy] });
    expect(simulation.members[0].ending.conclusion.objective).toBeCloseTo(solvePooled(chain).objective, 1);
    const { sentByRow } = buildReport(simulation.readLog(1));
    expect(sentByRow).toHaveLength(9);
    for (const { row, kind } of sentByRow) expect(kind).toBe(steel.includes(row) ? 'dual' : 'primal');
  });
});

describe('endings', () => {
  test('a member that is gone is named by everyone, also from across a ring', () => {
    const simulation = simulate(
      { settings: { topology: 'ring', lead: 'm1' }, crashes: [{ member: 1, atEntry: 25 }] },
      generate('awkward 6,4'),
    );
    for (const error of errors(simulation).toSpliced(1, 1))
      expect(error).toMatchObject({ code: 'stopped', message: expect.stringMatching(/^m2 is gone/) });
  });

  test('a member whose every solve takes minutes is waited for', () => {
    const simulation = simulate(
      { settings: { method: 'dantzig-wolfe' }, slowness: [0, 400_000, 0], wait: 10_000 },
      generate('awkward 3,2'),
    );
    expect(simulation.now).toBeGreaterThan(600_000);
    expect(simulation.members.map(({ ending }) => ending.conclusion.status)).toEqual(['optimal', 'optimal', 'optimal']);
  });

  test.each([0, 1])("member %d's time limit stops all, with a plan and that cause", (member) => {
    const settings = { method: 'benders', lead: chain.agreement.members[0].name };
    const timeLimit = [Infinity, Infinity, Infinity].with(member, 3500);
    const { members } = simulate({ settings, slowness: [100, 100, 100], timeLimit });
    for (const { ending } of members)
      expect([ending.conclusion, haltCause(ending.halt ?? '')]).toMatchObject([
        { status: 'stopped', x: expect.any(Float64Array) },
        'time',
      ]);
  });

  test('on a full disk nothing more leaves, and the log stays open for --resume', () => {
    let after = 0;
    const tap = (from, _, frame, { members }) => {
      if (from === 1 && members[1].ending) after++;
      return [frame];
    };
    const simulation = simulate({ fullDisk: { member: 1, atEntry: 15 }, tap });
    expect(simulation.members[1].ending).toMatchObject({
      resumable: true,
      error: { message: expect.stringContaining('the disk is full') },
    });
    expect([after, sentTypes(simulation, 1).includes('abort')]).toEqual([0, false]);
  });

  test('a resumed method that does not retrace its steps sends nothing new', () => {
    let starts = 0;
    const changed = (context) =>
      METHODS.masked(
        starts++ ? { ...context, local: context.keep(new MatrixModel({ ...context.model, constant: 1 })) } : context,
      );
    const simulation = simulate({
      settings: { lead: 'mill' },
      methods: [undefined, changed],
      crashes: [{ member: 1, atEntry: 20, downFor: 100 }],
    });
    expect(errors(simulation)[1].message).toMatch(/does not retrace/);
    const rounds = entries(simulation, 1)
      .filter(({ message }) => message?.body.type === 'share')
      .map(({ message }) => message.body.round);
    expect(rounds).toEqual([...new Set(rounds)]);
  });

  test('only the member that is infeasible alone sees its conflicting rows', () => {
    const fine = 'Minimize\n x\nSubject To\n all: x >= 0\nEnd';
    const broken =
      'Minimize\n x + y\nSubject To\n all: x >= 0\n oven: x + y <= 3\n harmless: y <= 50\n bookings: x >= 4\nEnd';
    const { members } = simulate({}, written([{ name: 'all', min: 1 }], [fine, broken, fine]));
    expect(members.map(({ ending }) => ending.conclusion.conflicts)).toEqual([
      undefined,
      ['oven', 'bookings'],
      undefined,
    ]);
    for (const { disk } of members) expect(disk.lines.join() + disk.payloads).not.toMatch(/oven|bookings/);
  });
});
