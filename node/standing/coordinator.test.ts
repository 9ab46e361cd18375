/** Members with clocks of their own, which hear each other late. */
import { expect, test } from 'vitest';
import { Random } from '../../testing/random.ts';
import { Coordinator } from './coordinator.ts';

const MINUTE = 60_000;
const START = Date.parse('2027-10-29T12:00Z');

function federation({ schedule = undefined, skews = [0, 0, 0], limits = [], mayHold = false, seed = 1 } = {}) {
  const random = new Random(seed);
  let time = START;
  const members = skews.map((skew, i) => ({
    ...{ name: 'abcd'[i], skew, isUp: true, fails: false, isStuck: false, heard: {}, runs: [] },
    coordinator: new Coordinator({ since: 0, slot: START, day: '', count: 0 }),
  }));
  const viewOf = (me) => ({
    ...{ now: time + me.skew, me: me.name, agreement: 'x', schedule, patience: 30 * MINUTE },
    others: members
      .filter((other) => other !== me)
      .map(({ name }) => ({ name, isOnline: name in me.heard, agrees: true, answer: me.heard[name] })),
    runsPerDay: () => limits[members.indexOf(me)] ?? Infinity,
    canHold: (held) => mayHold && held.length === 1,
  });
  const act = (me, action) => {
    const { coordinator } = me;
    if (action?.type === 'run')
      me.runs.push([coordinator.open.call.period, ...coordinator.open.held.map((name) => `-${name}`)].join(''));
    const stop = action?.type === 'prepare' && me.fails ? { code: 'before', about: [me.name] } : action?.stop;
    if (stop) me.runs.push(`${coordinator.open.call.period} ${stop.code} ${stop.about}`);
    if (stop) coordinator.end(stop);
  };
  function pass(minutes, step = MINUTE / 2) {
    for (const end = time + minutes * MINUTE; time < end; time += step)
      for (const me of members.filter(({ isUp }) => isUp)) {
        for (const other of members)
          if (!other.isUp) delete me.heard[other.name];
          else if (random.next() < 0.6) me.heard[other.name] = structuredClone(other.coordinator.state.answer);
        // It is killed, and starts again from what it had saved.
        if (random.next() < 0.01) me.coordinator = new Coordinator(JSON.parse(JSON.stringify(me.coordinator.state)));
        const { coordinator } = me;
        const { stage, call, held } = coordinator.open ?? {};
        const hasCome = (other) =>
          held.includes(other.name) ||
          (other.runs.length > 0 &&
            (other.coordinator.state.answer.call.id !== call.id ||
              !/^(ready|preparing)$/.test(other.coordinator.state.answer.stage)));
        if (stage === 'preparing' && !me.isStuck && random.next() < 0.5) coordinator.ready(undefined);
        if (stage === 'running' && members.every(hasCome)) coordinator.end();
        else act(me, coordinator.step(viewOf(me)));
      }
    return members.map(({ runs }) => runs.join(', '));
  }
  const start = (i, period) => act(members[i], members[i].coordinator.call(viewOf(members[i]), period));
  const skip = (minutes) => {
    time += minutes * MINUTE;
  };
  return { members, pass, start, skip };
}

const thrice = (runs) => [runs, runs, runs];

test.each([1, 2, 3, 4, 5, 6, 7, 8])('calls at once, even for two periods, give one run (seed %i)', (seed) => {
  const { pass, start } = federation({ seed });
  start(0, '1');
  start(1, '1');
  start(2, '2');
  const [runs, ...others] = pass(40);
  expect([runs, others]).toEqual([expect.stringMatching(/^[12]$/), [runs, runs]]);
});

test('a daily schedule runs once a day across the end of summer time, with clocks minutes apart and a limit of one', () => {
  const schedule = { cron: '1 0 * * *', timezone: 'Europe/Berlin' };
  const { pass } = federation({ schedule, skews: [-4 * MINUTE, 0, 5 * MINUTE], limits: [1, 1, 1] });
  expect(pass(3 * 24 * 60, MINUTE)).toEqual(thrice('2027-10-30, 2027-10-31, 2027-11-01'));
});

test('nobody is made to answer more often than its limit', () => {
  const { pass, start, skip } = federation({ limits: [undefined, 2] });
  for (const period of '1234') {
    if (period === '4') skip(24 * 60);
    start(0, period);
    pass(15);
  }
  expect(pass(0)).toEqual(thrice('1, 2, 3 limit b, 4'));
});

test.each([
  ['fails', true, 'before'],
  ['isStuck', true, 'deadline'],
  ['isUp', false, 'absent'],
])('where %s is %s, every member has the cause, and the next run goes ahead', (key, value, code) => {
  const { members, pass, skip } = federation({ schedule: { cron: '0 13 * * *' } });
  members[2][key] = value;
  pass(100);
  members[2][key] = !value;
  pass(10);
  skip(23 * 60);
  expect(pass(40)).toEqual(thrice(`2027-10-29 ${code} c, 2027-10-30`));
});

test('a member that has missed calls can make one at once', () => {
  const { members, pass, start } = federation();
  members[2].isUp = false;
  for (const period of '12') {
    start(0, period);
    pass(40);
  }
  members[2].isUp = true;
  start(2, '3');
  expect(pass(20)).toEqual(['1 absent c, 2 absent c, 3', '1 absent c, 2 absent c, 3', '3']);
});

test.each([13, 14.5, 15, 15.5, 16, 17, 25])(
  'a company that comes after %d minutes is in the run for all, or for none',
  (minutes) => {
    const { members, pass, start } = federation({ mayHold: true, seed: 10 * minutes });
    members[2].isUp = false;
    start(0, '1');
    pass(minutes);
    members[2].isUp = true;
    const held = ['1-c', '1-c', '1 absent c'];
    expect(minutes < 14 ? [thrice('1')] : minutes > 20 ? [held] : [thrice('1'), held]).toContainEqual(pass(40));
  },
);
