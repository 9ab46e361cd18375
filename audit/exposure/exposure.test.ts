import { expect, test, vi } from 'vitest';
import { CosolveError } from '../../base/errors.ts';
import { sumOfParts } from '../../methods/common/sums/over-all.ts';
import { rangeOf } from '../../model/joint-program.ts';
import { example } from '../../testing/folders.ts';
import { generate } from '../../testing/models/instances.ts';
import { Random } from '../../testing/random.ts';
import { solvePooled } from '../../testing/references/pooled.ts';
import { Simulation } from '../../testing/runs/simulation.ts';
import { buildReport } from '../report/report.ts';
import { describeExposure } from '../report/wording.ts';
import { Hull } from './hull.ts';

const reportOf = (simulation, member, detail = 2) =>
  buildReport(simulation.readLog(member), {
    model: { file: 'model', read: () => simulation.members[member].member.model },
    detail,
  });

const chain = example('supply-chain');
const mill = chain.models[0];
const OVERTIME = mill.cost[mill.variables.indexOf('overtime_w3')];

/** Every rate for steel that the press can pin on the mill, from its own log alone. */
function inferRates(simulation) {
  const fromMill = Array.from(simulation.readLog(1).entries()).flatMap(({ entry }) =>
    entry.type === 'received' && entry.message.from === 'mill' ? entry.message.body : [],
  );
  const stated = fromMill.flatMap(({ cut }) => (cut && !cut.feasibility ? cut.slopes.values : []));
  // A share is read as if it had no mask, alone and against the one before it.
  const shares = fromMill.flatMap(({ share }) => (share ? Buffer.from(share.masked, 'base64') : []));
  const slots = (bytes) =>
    Array.from({ length: bytes.length / 24 }, (_, i) => Number(bytes.readBigInt64LE(24 * i + 8)) / 2 ** 16);
  const steps = shares.slice(1).flatMap((share, i) => {
    const change = slots(share).map((value, slot) => value - slots(shares[i])[slot]);
    return change.slice(2).map((use) => change[1] / use);
  });
  expect(shares.filter((share) => sumOfParts([share.toString('base64')]))).toEqual([]);
  expect(fromMill.length).toBeGreaterThan(20);
  return [...stated, ...steps].map((rate) => Number(Math.abs(rate).toPrecision(7)));
}

test("under benders the lead's log gives the mill's overtime rate, and the mill's report says so", () => {
  const simulation = new Simulation(chain, { settings: { method: 'benders', lead: 'press' } }).run();
  expect(inferRates(simulation)).toContain(OVERTIME);
  const [press, bikes] = reportOf(simulation, 0).exposure;
  expect(press.known).toContainEqual(
    expect.objectContaining({
      what: 'marginal cost',
      value: OVERTIME,
      matches: expect.arrayContaining(['overtime_w3']),
    }),
  );
  for (const { width } of press.rows) expect(width.at).toBeLessThan(1e-5);
  expect(bikes.rows).toEqual([]);
});

test('under masked a share alone gives nothing, and the report does not take that for safety', () => {
  const simulation = new Simulation(chain, { settings: { method: 'masked', lead: 'press' } }).run();
  expect(inferRates(simulation)).not.toContain(OVERTIME);
  const { exposure, notes, sent, verdict } = reportOf(simulation, 0);
  expect(exposure.flatMap(({ rows }) => rows)).toEqual([]);
  expect(new Set(sent.map(({ kind }) => kind))).toEqual(new Set(['control', 'totals']));
  expect(verdict.join()).toMatch(/Whether press and bikes can read any of mill's figures .* cannot show it/);
  expect(notes.join()).toMatch(/collude/);
  expect(reportOf(simulation, 1).sent).toContainEqual(expect.objectContaining({ member: 'mill', kind: 'query' }));
});

test('a capacity that a column shows is flagged', () => {
  const simulation = new Simulation(example('power-line'), {
    settings: { method: 'dantzig-wolfe', lead: 'hydro' },
  }).run();
  expect(reportOf(simulation, 0).exposure[1].known).toContainEqual(
    expect.objectContaining({ what: 'capacity', row: 'line_night', value: 130, matches: ['export_night'] }),
  );
});

test('a row on which the solver fails is marked, and the rest of the report stands', () => {
  const simulation = new Simulation(example('power-line'), {
    settings: { method: 'dantzig-wolfe', lead: 'hydro' },
  }).run();
  const { cheapest } = Hull.prototype;
  let calls = 0;
  const failing = vi.spyOn(Hull.prototype, 'cheapest').mockImplementation(function (quotas) {
    if (++calls === 2) throw new CosolveError('stopped', 'the solver gave no reliable answer');
    return cheapest.call(this, quotas);
  });
  const exposure = reportOf(simulation, 0).exposure[1];
  failing.mockRestore();
  expect(exposure.rows.map(({ unjudged }) => unjudged === true)).toEqual([true, false, false, false]);
  expect(describeExposure(exposure)).toMatch(/medians over 3 rows.*line_\w+ could not be judged/);
});

/** The member's objective under these quotas, from the pooled solver and the model's own rows. */
function trueObjective({ agreement, models }, member, quotas) {
  const model = models[member];
  const shared = agreement.shared
    .filter(({ name }) => name in quotas)
    .map((row) => {
      const { lower, upper } = rangeOf(row);
      return {
        name: row.name,
        ...(lower > -Infinity && { min: quotas[row.name] }),
        ...(upper < Infinity && { max: quotas[row.name] }),
      };
    });
  return solvePooled({ agreement: { ...agreement, shared, objective: model.sense }, models: [model] }).objective;
}

test.each([
  [{ method: 'dantzig-wolfe' }, 3],
  [{ method: 'benders' }, 3],
  [{ method: 'mixed' }, 3],
  [{ method: 'simplex' }, 3],
  [{ method: 'dantzig-wolfe', lead: 'turns', topology: 'star' }, 3],
  [{ method: 'consensus', gap: 1e-4 }, 2],
])('under %j the true cost always lies within the band', (settings, members) => {
  let closed = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const random = new Random(seed);
    const instance = generate(`awkward ${members},${random.int(1, 3)}`, seed);
    const byRow = { version: 1, allow: ['primal'], rows: { s0: ['dual'] } };
    const simulation = new Simulation(instance, {
      seed,
      settings: { lead: 'm1', ...settings },
      policies: settings.method === 'mixed' ? [undefined, byRow] : [],
    }).run();
    for (const { rows } of reportOf(simulation, 1).exposure) {
      const final = Object.fromEntries(rows.map(({ row, use }) => [row, use]));
      for (const { row, curve } of rows) {
        for (const { use, actual, lower, upper } of curve.filter((point) => point.actual !== null)) {
          const truth = trueObjective(instance, 1, { ...final, [row]: use });
          const room = 1e-6 * Math.max(1, Math.abs(truth));
          expect(Math.abs(actual - truth), `seed ${seed}`).toBeLessThanOrEqual(room);
          expect(lower ?? -Infinity, `seed ${seed}`).toBeLessThanOrEqual(truth + room);
          expect(upper ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(truth - room);
          if (lower !== null && upper !== null) closed++;
        }
      }
    }
  }
  expect(closed).toBeGreaterThan(10);
});
