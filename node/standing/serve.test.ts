/** Standing nodes on loopback, week after week. */
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { run as replay } from '../../cli/commands/audit-replay.ts';
import { makeNextKey } from '../../federation/member/keys.ts';
import { hasOffer } from '../../federation/results/offer.ts';
import { answerOffer, reportLog, verifyLogs, verifyStatement } from '../../index.ts';
import { unpack } from '../../messages/frames.ts';
import { WEEKLY, weeklyModel } from '../../testing/models/weekly.ts';
import { cosolve, until } from '../../testing/processes.ts';
import { standingSite } from '../../testing/runs/standing.ts';
import { Peers } from './peers.ts';
import { RunsFolder } from './runs-folder.ts';

const received = vi.spyOn(Peers.prototype, 'receive');

const script = (text) =>
  JSON.stringify([
    process.execPath,
    '-e',
    `const fs = require('fs'), { COSOLVE_PERIOD: p, COSOLVE_OUT: out } = process.env; ${text}`,
  ]);

describe('a mill and a works', async () => {
  const [names, terms] = [['mill', 'works'], `name: weekly\nmethod: dantzig-wolfe\ndeal: {}\n${WEEKLY}`];
  const settings = `before: ${script("fs.copyFileSync(p + '.txt', 'model.lp')")}\nafter: ${script("fs.appendFileSync('taken', p + ' ' + fs.existsSync(out + '/plan.csv') + ';')")}\n`;
  const models = names.flatMap((name) =>
    [1, 2, 3, 4].map((week) => [`${name}/${week}.txt`, weeklyModel(name, week, week)]),
  );
  const { path, place, nodes, optionsOf, up, play, down } = await standingSite([...names, 'hub'], terms, {
    ...Object.fromEntries(models),
    'mill/node.yaml': settings,
    'works/node.yaml': settings,
  });
  const text = (...parts) => readFileSync(path(...parts), 'utf8');
  const resultOf = (name, run) => JSON.parse(text(name, 'runs', run, 'result.json'));
  const verify = (run) =>
    verifyLogs(
      names.map((name) => path(name, 'runs', run, 'audit.jsonl')),
      path('mill', 'federation.yaml'),
    );
  const AGREED = { status: 'optimal', cause: null, deal: { status: 'agreed' }, notes: [] };
  afterAll(() => down(...names, 'hub'));

  test('get one run when both start at once, and the next starts from it', async () => {
    for (const name of names) place(name, terms, names);
    for (const name of names) await up(name);
    const first = await play(() => names.map((name) => nodes[name].start()));
    expect(first).toMatchObject([0, 1].map(() => ({ ...AGREED, name: '1', run: first[0].run, after: 'done' })));
    expect(await play(() => nodes.works.start())).toMatchObject([{ ...AGREED, name: '2' }, AGREED]);
    expect(resultOf('works', '2').use.supply_2).toBeCloseTo(resultOf('works', '1').use.supply_2, 6);
    expect(text('mill', 'taken')).toBe('1 true;2 true;');
    expect(verify('1').ok).toBe(true);
    expect(() => verify('0')).toThrow(/audit.jsonl: no such file/);
    expect(verifyStatement(path('mill', 'runs', '2', 'statement.json'), path('works', 'federation.yaml')).ok).toBe(
      true,
    );
  });

  test("each get the cause of a failure, and none of the other's words", async () => {
    writeFileSync(path('mill', '9.txt'), weeklyModel('mill', 9));
    const [told, own] = await play(() => nodes.mill.start('9'));
    expect(told).toMatchObject({ cause: 'before', reason: 'the "before" command of works failed' });
    expect(own).toMatchObject({ cause: 'before', reason: expect.stringContaining('9.txt') });
    writeFileSync(path('works', '9.txt'), weeklyModel('works', 20));
    expect(await play(() => nodes.mill.start('9'))).toMatchObject([
      { name: '9.2', cause: 'input', reason: expect.stringMatching(/^works cannot take part(?!.*supply)/) },
      { cause: 'input', reason: expect.stringContaining('supply_9') },
    ]);
    expect(resultOf('mill', '9')).toMatchObject({ status: 'stopped', cause: 'before', period: '9' });
    expect(text('mill', 'taken')).toBe('1 true;2 true;');
  });

  test('wait out a disk that is full when a run is called', async () => {
    const { save } = RunsFolder.prototype;
    const full = vi.spyOn(RunsFolder.prototype, 'save').mockImplementation(function () {
      if (this.path === path('works', 'runs') && this.state.standing.answer.call.period === '2')
        throw new Error('the disk is full');
      save.call(this);
    });
    const played = play(() => nodes.mill.start('2'));
    await until(() => nodes.works.status().current?.stage === 'ready');
    expect(nodes.works.status()).toMatchObject({ problems: ['the disk is full'], current: { name: undefined } });
    full.mockRestore();
    expect(await played).toMatchObject([AGREED, { ...AGREED, name: '2.2' }]);
    expect(nodes.works.status().problems).toEqual([]);
  });

  test('take on a new key, under which old logs still verify and replay', async () => {
    const peer = await makeNextKey(
      path('works'),
      () => undefined,
      () => {},
    );
    await until(() => nodes.works.status().peer === peer);
    expect(await play(() => nodes.mill.start())).toMatchObject([{ ...AGREED, name: '3' }, AGREED]);
    expect(text('mill', 'runs', '3', 'audit.jsonl')).toContain(peer);
    expect([verify('1').ok, verify('3').ok]).toEqual([true, true]);
    expect(verifyStatement(path('mill', 'runs', '3', 'statement.json'), path('mill', 'federation.yaml')).ok).toBe(true);
    const out = path('works', 'runs', '2');
    expect(await replay({ out, model: `${out}/inputs`, keys: path('works') })).toBe(0);
  });

  test('lose nothing to kill -9 while a deal is on offer, and keep old plans', async () => {
    await down('works');
    writeFileSync(path('works', 'policy.yaml'), 'version: 1\nallow: [totals, primal, dual, deal]\naccept: ask\n');
    writeFileSync(path('mill', 'node.yaml'), `${settings}keep: 3\n`);
    const files = readdirSync(path('mill', 'runs', '1'));
    const args = Object.entries(optionsOf('works')).map(([key, value]) =>
      key === 'dir' ? value : `--${key}=${value}`,
    );
    const [killed, out] = [cosolve(['serve', ...args]), path('works', 'runs', '4')];
    await until(() => killed.output.stdout);
    expect(await cosolve(['start', path('works')])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('period 4'),
    });
    await until(() => hasOffer(out));
    killed.child.kill('SIGKILL');
    await killed;
    await up('works');
    expect(await play(() => answerOffer(out, 'accept'))).toMatchObject([AGREED, { ...AGREED, name: '4' }]);
    expect(text('works', 'taken')).toBe('1 true;2 true;2 true;3 true;4 true;');
    await until(() => !existsSync(path('mill', 'runs', '2', 'audit.payloads')));
    expect(readdirSync(path('mill', 'runs', '1'))).toEqual(
      files.filter((file) => !['audit.payloads', 'replay.key', 'inputs'].includes(file)),
    );
    expect([verify('1').logs[0].redacted, verify('1').ok, verify('3').logs[0].redacted, verify('4').ok]).toEqual([
      true,
      true,
      false,
      true,
    ]);
    rmSync(path('mill', 'node.yaml'));
  });

  test('take in a member only once all have the new agreement, also after a restart', async () => {
    await up('hub');
    place('mill');
    await until(() => nodes.mill.status().newAgreement);
    await down('mill');
    await up('mill');
    await until(() => nodes.mill.status().members.every(({ online }) => online));
    expect(nodes.mill.status()).toMatchObject({
      newAgreement: { changes: ['members'], waitingFor: ['works'] },
      members: [{ differs: [] }, { differs: ['members'] }, { differs: [] }],
    });
    place('works');
    await until(
      () =>
        !nodes.mill.status().newAgreement &&
        nodes.works.status().members.length === 3 &&
        !nodes.works.status().newAgreement,
    );
    writeFileSync(path('works', 'policy.yaml'), text('mill', 'policy.yaml'));
    const joined = await play(() => nodes.hub.start('4'));
    expect(joined).toMatchObject(
      joined.map(() => ({
        status: 'optimal',
        hasPlan: true,
        notes: expect.arrayContaining([expect.stringMatching(/^No row was frozen/)]),
      })),
    );
    writeFileSync(path('mill', 'node.yaml'), `after: ${script("console.log('no licence'); process.exit(3)")}`);
    const [unsent] = await play(() => nodes.mill.start('4'), ['mill', 'hub']);
    expect([unsent.hasPlan, unsent.after, unsent.notes.at(-1)]).toEqual([
      true,
      'failed',
      expect.stringMatching(/exit code 3: no licence$/),
    ]);
    expect(text('hub', 'runs', '4.2', 'audit.jsonl')).toContain(`"rows":["supply_4"],"run":"${joined[0].run}"`);
  });

  test('go on without a member once the others have an agreement that leaves it out', async () => {
    for (const name of [...names, 'hub']) place(name, terms, names);
    await until(() => names.every((name) => nodes[name].status().members.length === 2));
    await until(() => nodes.hub.status().problems.length > 0);
    expect(nodes.hub.status()).toMatchObject({
      newAgreement: undefined,
      problems: [expect.stringContaining('does not list this member')],
    });
    expect(await play(() => nodes.mill.start('4'), names)).toMatchObject([{ hasPlan: true }, { hasPlan: true }]);
  });

  test('told each other no figure and no text in all those weeks, between runs', () => {
    const isHash = /^[\da-f]{64}$/;
    const shapes = {
      ...{ parts: isHash, placed: isHash, agreement: isHash, last: isHash, signature: /^[\w+/]{86}==$/ },
      ...{ peer: /^12D3\w{48}$/, from: /^12D3\w{48}$/, to: /^12D3\w{48}$/, id: /^[\da-f-]{17}$/ },
      ...{ stamp: /^\d{13}$/, n: /^\d\d?$/, period: /^[1-49]$/, about: /^(mill|works)$/ },
      ...{ stage: /^(preparing|ready|running|ended)$/, code: /^(before|input)$/ },
    };
    const seen = new Set();
    const check = (key, value) => {
      if (Array.isArray(value)) for (const item of value) check(key, item);
      else if (typeof value === 'object') for (const entry of Object.entries(value)) check(...entry);
      else expect(String(value), key).toMatch(seen.add(key) && (shapes[key] ?? 'no such field'));
    };
    // A node that stops may have opened a stream and sent nothing.
    for (const [note] of received.mock.calls)
      if (note.length > 0) check('', JSON.parse(Buffer.from(unpack(note).bytes).toString()));
    expect(seen).toEqual(new Set(Object.keys(shapes)));
  });
});

test('an absent company is held at its contract and its entitlement, and an absent lead is named', async () => {
  const terms = `name: port
method: dantzig-wolfe
lead: hub
absent: hold
deal: { shares: { mill: 0.1, works: 0.3, farm: 0.6 } }
shared:
  - { name: steel, equals: 0, users: [mill, farm] }
  - { name: dock, max: 100, entitlements: { mill: 30, works: 30, farm: 40 } }
`;
  const { path, nodes, up, play, down } = await standingSite(['farm', 'mill', 'works', 'hub'], terms, {
    'mill/model.lp':
      'Minimize\n cost: 2 sold - 3 x\nSubject To\n steel: - sold = 0\n dock: x <= 100\n own: x <= 50\nEnd\n',
    'mill/contracts.csv': 'row,buyer,seller,price,quantity\nsteel,farm,mill,5,7\n',
    'works/model.lp': 'Minimize\n cost: - y\nSubject To\n dock: y <= 100\nEnd\n',
  });
  try {
    for (const name of ['mill', 'works', 'hub']) await up(name, { wait: 6 });
    const [mill, works] = await play(() => nodes.mill.start());
    // The farm keeps 40 of the dock. The mill takes 50 of the rest, for 30 before, and so 2 x 20 is saved.
    expect([mill.deal, works.deal]).toMatchObject([{ status: 'agreed', saving: 40, gain: 10 }, { gain: 30 }]);
    const out = path('mill', 'runs', '1');
    expect(readFileSync(`${out}/plan.csv`, 'utf8')).toBe('variable,value\nsold,7\nx,50\n');
    expect(JSON.parse(readFileSync(`${out}/result.json`, 'utf8')).held).toEqual(['farm']);
    expect(verifyLogs([`${out}/audit.jsonl`], path('farm', 'federation.yaml')).ok).toBe(true);
    expect(verifyStatement(`${out}/statement.json`, path('farm', 'federation.yaml')).ok).toBe(true);
    expect(reportLog(`${out}/audit.jsonl`, { model: path('mill', 'model.lp') }).exposure).toBeDefined();
    await down('mill', 'works', 'hub');
    await up('mill', { wait: 0.5 });
    expect(await play(() => nodes.mill.start())).toMatchObject([
      { cause: 'absent', reason: 'farm, works and hub did not come in time' },
    ]);
  } finally {
    await down('mill', 'works', 'hub');
  }
});
