// From the reader's side: only the lead's log goes into the guesses, and the members' own logs and models judge them.
import { describe, expect, test } from 'vitest';
import { readExchanges } from '../../methods/interior/exchange/reading.ts';
import { toMap } from '../../model/sparse.ts';
import { example } from '../../testing/folders.ts';
import { chain } from '../../testing/models/chain.ts';
import { written } from '../../testing/models/instances.ts';
import { Simulation } from '../../testing/runs/simulation.ts';
import { buildReport } from '../report/report.ts';
import { verifyLogs } from '../verify/verify.ts';
import { priceMoves } from './blocks.ts';
import { guessesFrom } from './guesses.ts';
import { isNear, recoveredIn } from './recovered.ts';

function run(instance, settings, policy) {
  const policies = instance.models.map(() => policy && { version: 1, ...policy });
  const simulation = new Simulation(instance, { settings, policies }).run();
  const { agreement } = simulation;
  const members = simulation.members.map(({ member }) => member);
  const open = (member) => simulation.readLog(Number(member));
  expect(simulation.members[0].ending.conclusion.status).toBe('optimal');
  expect(verifyLogs(Object.keys(members), agreement, open)).toMatchObject({ ok: true });
  return {
    agreement,
    open,
    truth: (member) => simulation.members[member].ending.conclusion,
    recovered: (allows) => recoveredIn({ agreement, members }, open, allows),
    report: (member) =>
      buildReport(open(member), { model: { file: 'model', read: () => members[member].model }, detail: 0 }),
  };
}

const named = (findings, row) =>
  findings.flatMap(({ numbers }) => numbers.filter((item) => item.row === row).flatMap(({ values }) => values));
const among = (values, wanted) => values.some((value) => isNear(value, wanted, 1e-6));

describe('a member that leads masked sums', () => {
  // m2 sells coil at a cost of 7.25, up to 40. Only the lead buys it. m3 is there to make three.
  const instance = written(
    [
      { name: 'coil', equals: 0 },
      { name: 'dock', max: 100 },
    ],
    [
      'Minimize\n 30 spot\nSubject To\n need: buy + spot >= 25\n coil: buy = 0\nBounds\n buy <= 90\nEnd',
      'Minimize\n 7.25 make\nSubject To\n coil: - make = 0\nBounds\n make <= 40\nEnd',
      'Minimize\n 2 berth\nSubject To\n dock: berth <= 0\nBounds\n berth >= 3\nEnd',
    ],
  );

  test.each([
    ['masked', undefined],
    ['masked', { allow: ['totals', 'primal'], crowd: 2 }],
  ])("under %s and %j reads its supplier's capacity and unit cost, and both reports name them", (method, policy) => {
    const { open, report, recovered } = run(instance, { method, lead: 'm1' }, policy);
    const { sums, rates } = guessesFrom(open(0));
    expect(
      among(
        sums.map(({ use }) => toMap(use).get(0)),
        -40,
      ),
    ).toBe(true);
    expect(rates).toContainEqual({ row: 0, value: expect.closeTo(7.25, 9) });
    expect(recovered()).toMatchObject({ plan: 0.5, prices: 1 });

    const { readable, verdict } = report(1);
    const source = (name) => readable.filter((finding) => finding.source === name && finding.members.includes('m1'));
    expect(source('thin rows')[0]).toMatchObject({ certainty: policy ? 'certain' : 'likely', rows: ['coil'] });
    expect(source('thin rows')[0].text).toMatch(/your limits: 40 on coil \(make\)/);
    expect(named(source('thin rows'), 'coil')).toEqual(expect.arrayContaining([-40, -25]));
    expect(named(source('changed alone'), 'coil')).toEqual([7.25]);
    expect(verdict.join('\n')).toMatch(/m2's own figures on 1 shared row can (probably )?be read by m1/);
    expect(
      named(
        report(0).read.filter(({ certainty }) => certainty === 'certain'),
        'coil',
      ),
    ).toContain(-40);
  });

  test.each([
    ['supply-chain', { method: 'masked', lead: 'press' }, 1],
    ['power-line', { method: 'consensus', lead: 'wind', gap: 1e-3 }, 0],
  ])(
    "in %s under %j reads figures of a partner's, and that partner's report names every one",
    (name, settings, lead) => {
      const { agreement, open, report, recovered } = run(example(name), settings);
      expect(recovered().answers).toBeGreaterThan(0.1);
      const sure = report(lead).read.find(({ source, certainty }) => source === 'thin rows' && certainty === 'certain');
      const { sums } = guessesFrom(open(lead));
      const findings = report(2).readable.filter(
        ({ source, certainty }) => source === 'thin rows' && certainty !== 'unknown',
      );
      expect(findings.flatMap(({ rows }) => rows)).toEqual(sure.rows);
      for (const row of sure.rows) {
        const k = agreement.shared.findIndex((shared) => shared.name === row);
        const read = sums.flatMap(({ use }) => toMap(use).get(k) ?? []).slice(-50);
        expect(read.filter((value) => !among(named(findings, row), value))).toEqual([]);
      }
    },
  );
});

test('a lead that gets columns or cuts has the plan, and the report counts quotas', () => {
  const instance = chain([2, 1, 3]);
  expect(run(instance, { method: 'dantzig-wolfe', lead: 'firm1' }).recovered()).toEqual({
    answers: 1,
    plan: 1,
    prices: 1,
  });
  const { recovered, report } = run(instance, { method: 'benders', lead: 'firm1' });
  // A quota on a row that does not bind may be more than the member uses.
  expect(recovered(({ by }) => by === 'weights').plan).toBeGreaterThan(0.8);
  expect(report(0).readable).toContainEqual(
    expect.objectContaining({ source: 'quotas', certainty: 'certain', members: ['firm2'] }),
  );
});

/** The eigenvectors of a tile that is given as a lower triangle, by rising eigenvalue: Jacobi's method. */
function axesOf(triangle, size) {
  const places = [...Array(size).keys()];
  const a = places.map((i) =>
    places.map((j) => triangle[(Math.max(i, j) * (Math.max(i, j) + 1)) / 2 + Math.min(i, j)]),
  );
  const axes = places.map((i) => places.map((j) => Number(i === j)));
  for (let sweep = 0; sweep < 12; sweep++) {
    for (const p of places) {
      for (const q of places.slice(p + 1)) {
        const angle = Math.atan2(2 * a[p][q], a[p][p] - a[q][q]) / 2;
        const turn = (x, y) => [Math.cos(angle) * x + Math.sin(angle) * y, Math.cos(angle) * y - Math.sin(angle) * x];
        for (const row of a) [row[p], row[q]] = turn(row[p], row[q]);
        for (const rows of [a, axes]) for (const k of places) [rows[p][k], rows[q][k]] = turn(rows[p][k], rows[q][k]);
      }
    }
  }
  return places.sort((i, j) => a[i][i] - a[j][j]).map((i) => axes[i]);
}

/**
 * Adds up the steps of the first group's prices, as they are and with each step's block matched to the last one's. It
 * is then given the rows' order, the signs, and the true size of one price. Gives the share of the rest that it has right.
 */
function matchedAcrossSteps({ agreement, open, truth }) {
  const log = open(2);
  const messages = [...log.entries()].flatMap(({ entry }) => entry.message ?? []);
  const { layout, exchanges, units } = readExchanges(agreement, log.terms, messages);
  const { rows } = layout.groups[0];
  const moves = priceMoves(exchanges).map(({ move, tiles }) => ({
    move: [...layout.of(0, move)],
    axes: axesOf(tiles[0], rows.length),
  }));
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const inAxes = moves.map(({ move, axes }) => axes.map((axis) => dot(axis, move)));
  const matched = inAxes.map((move) =>
    rows.map((_, i) =>
      dot(
        move,
        moves.at(-1).axes.map((axis) => axis[i]),
      ),
    ),
  );
  const sizes = (values) => values.map(Math.abs).sort((a, b) => b - a);
  const prices = sizes(rows.map((row) => toMap(truth(0).prices).get(row) ?? 0)).filter((price) => price > 0);
  const shares = [moves.map(({ move }) => move), inAxes, matched].map((steps) => {
    const guess = sizes(rows.map((_, i) => steps.reduce((sum, step) => sum + step[i] / units[i], 0)));
    return (
      prices.slice(1).filter((price, i) => isNear((guess[i + 1] * prices[0]) / guess[0], price)).length /
      (prices.length - 1)
    );
  });
  return Math.max(...shares);
}

describe('the interior method', () => {
  const neutral = chain([2, 2, 4], 1, { neutral: true });
  const byBlocks = ({ by }) => by === 'blocks';

  test("led by one of two firms, gives it the other's quantities and prices from the blocks alone", () => {
    const { recovered, report, truth } = run(chain([2, 2, 4]), { method: 'interior', lead: 'firm1' });
    expect(recovered(byBlocks).plan).toBeGreaterThan(0.6);
    expect(recovered(byBlocks).prices).toBe(1);
    const blocks = report(1).readable.filter(({ source }) => source === 'blocks');
    expect(among(named(blocks, 'supply1(1,1)'), toMap(truth(1).use).get(0))).toBe(true);
  });

  test('with a neutral lead and no disguise, gives it the prices', () => {
    const plain = run(neutral, { method: 'interior' }, { allow: ['totals', 'curvature'] });
    expect([plain.recovered(byBlocks).prices, matchedAcrossSteps(plain)]).toEqual([1, 1]);
    expect(plain.report(0).notes.join()).toMatch(/hub worked out the price of every shared row/);
  });

  test('with a neutral lead and the disguise, gives it nothing by these inferences, and the report says what that rests on', () => {
    const disguised = run(neutral, { method: 'interior' }, { allow: ['totals', 'disguised'], crowd: 2 });
    expect(disguised.recovered()).toEqual({ answers: null, plan: 0, prices: 0 });
    expect(matchedAcrossSteps(disguised)).toBe(0);
    const { verdict, readable } = disguised.report(0);
    expect(readable.filter(({ members }) => members.includes('hub')).map(({ source }) => source)).toEqual(['disguise']);
    expect(verdict.join('\n')).toMatch(
      /hub got firm1's quantities and prices only in disguise.* as long as.*may still estimate/,
    );
    expect(verdict.join('\n')).toMatch(/On 12 shared rows, firm1 has a single partner \(firm2\)/);
  });
});

test("a member's report names what it added to the sums of a second solve", () => {
  // The first solve goes without the bound, and is unbounded.
  const instance = written(
    [{ name: 'goods', equals: 0 }],
    [
      'min\n make\nst\n goods: - make = 0\nend',
      'min\n - 3 sell\nst\n goods: sell = 0\nbounds\n sell <= 1234567890\nend',
      'min\n idle\nst\n own: idle >= 1\nend',
    ],
  );
  const { report } = run(instance, { method: 'masked', lead: 'm1' });
  const fromSums = report(1).readable.filter(({ source }) => source === 'cost');
  expect(
    among(
      fromSums.flatMap(({ numbers }) => numbers[0].values),
      -3 * 1234567890,
    ),
  ).toBe(true);
});
