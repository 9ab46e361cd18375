import { readdirSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { CosolveError } from '../../base/errors.ts';
import { sha256 } from '../../crypto/hash.ts';
import { Identity } from '../../crypto/identity.ts';
import { readKey } from '../../crypto/key-file.ts';
import { readAgreement } from '../../federation/agreement/agreement-file.ts';
import { agreementHash } from '../../federation/agreement/fingerprint.ts';
import { signMessage } from '../../messages/signed.ts';
import { GRAMMAR, schemaOf } from '../../methods/catalogue.ts';
import { METHODS } from '../../methods/start.ts';
import { prepareResume } from '../../node/run/output-folder.ts';
import { ROOT, scratch, scratchFile } from '../../testing/folders.ts';
import { generate, rescaled } from '../../testing/models/instances.ts';
import { Disk } from '../../testing/runs/disk.ts';
import { Simulation } from '../../testing/runs/simulation.ts';
import { splitLines } from '../log/lines.ts';
import { LogReader } from '../log/reader.ts';
import { redactLog } from '../log/redact.ts';
import { LogWriter } from '../log/writer.ts';
import { reportLog } from '../report/report-log.ts';
import { verifyLogs } from './verify.ts';

// In these units no figure is a whole number, so none can turn up in a log by chance.
const instance = rescaled(generate('awkward 3,3', 4), Math.PI, () => Math.E);
const { members, agreement } = new Simulation(instance, { settings: { method: 'dantzig-wolfe', lead: 'm1' } }).run();
const [lead, disk, third] = members.map((member) => member.disk);
const { lines } = disk;

const saved = ({ files }) => join(scratch(files), 'audit.jsonl');
const withLines = (changed) => ({ files: { ...disk.files, 'audit.jsonl': changed.join('') } });
const verify = (...logs) => verifyLogs(logs.map(saved), agreement);
const faultIn = (log) => verify(log).logs[0].fault;
const redacted = (log) => ({
  files: { 'audit.jsonl': readFileSync(redactLog(saved(log), join(scratch(), 'copy.jsonl')).file, 'utf8') },
});
function entriesIn(log) {
  const reader = log.read('log');
  return [reader.header, ...Array.from(reader.entries(), ({ entry }) => entry)];
}
const entries = entriesIn(disk);
const placeOf = (type) => entries.findIndex((entry) => (entry.message?.body ?? entry).type === type);
const answerAt = placeOf('answer');
const unsignedAt = lines.findIndex((line, i) => i > 3 && !/"sig":"[^"]+"\}\n$/.test(line));

/** What the owner of a key can do: change the entries, and chain and sign them afresh. */
function rewritten(changed, identity = members[1].identity) {
  const fresh = new Disk();
  const writer = new LogWriter(fresh, identity);
  for (const entry of changed) writer.append(entry);
  return fresh;
}
const changing = (type, changes, all = entries) =>
  all.map((entry) => (entry.type === type ? { ...entry, ...changes } : entry));
const resigned = (entry, changes) => ({
  ...entry,
  message: signMessage({ ...entry.message, ...changes }, members[1].identity).signed,
});

test('honest logs verify, also after Windows has had them, and the verdict says who got what', () => {
  const { ok, verdict } = verify(lead, disk, third);
  expect([ok, verdict[0]]).toEqual([true, expect.stringMatching(/^The policy was kept: m1, m2 and m3/)]);
  expect(verdict).toContainEqual(expect.stringMatching(/^m2 gave m1: its use of shared rows, with costs \(primal\)/));
  expect(verify(withLines(['\ufeff', ...lines.map((line) => line.replace('\n', '\r\n'))])).ok).toBe(true);
});

const edited = (at, from, to) => withLines(lines.with(at, lines[at].replace(from, to)));
test.each([
  ['an edited count', edited(answerAt, '"primal","values":', '"primal","values":1'), answerAt + 1, /edited/],
  [
    'an edited line that has no signature of its own',
    edited(unsignedAt, '"at":"2', '"at":"1'),
    unsignedAt + 1,
    /edited/,
  ],
  ['a signature taken out', edited(answerAt, /,"sig":"[^"]+"\}\n/, '}\n'), answerAt + 1, /edited/],
  ['an edited header', edited(0, '"primal",', ''), 1, /edited/],
  ['a removed line', withLines(lines.toSpliced(5, 1)), 6, /removed/],
  ['a removed header', withLines(lines.slice(1)), 1, /removed/],
  ['a repeated line', withLines(lines.toSpliced(5, 0, lines[4])), 6, /inserted/],
  ['an inserted note', withLines(lines.toSpliced(5, 0, 'a note\n')), 6, /inserted/],
  ['two swapped lines', withLines(lines.toSpliced(5, 2, lines[6], lines[5])), 6, /reordered/],
  ['a line after the end', withLines([...lines, lines[3]]), lines.length + 1, /after the end/],
  ["another member's key", rewritten(entries, members[2].identity), 1, /another key/],
  ["a stranger's key", rewritten(entries, new Identity()), 1, /another key/],
  ['no end record', withLines(lines.slice(0, answerAt + 1)), answerAt + 1, /incomplete/],
  ['a torn last line', withLines([...lines.slice(0, answerAt + 1), '{"n":']), answerAt + 1, /incomplete.*cut short/],
])('%s is found at its line', (_, log, line, why) => {
  const { ok, logs, verdict } = verify(log);
  expect([ok, logs[0].fault]).toEqual([false, expect.stringMatching(`audit\\.jsonl:${line}: .*${why.source}`)]);
  expect(verdict[0]).toMatch(/^It is NOT shown/);
});

test.each([
  ['renamed', (file) => renameSync(file, `${file}.old`), /payloads are missing: they belong in .*audit\.payloads/],
  ['emptied', (file) => truncateSync(file, 0), /cut short/],
  ['cut', (file) => truncateSync(file, disk.payloads.length - 1), /cut short/],
  ['added to', (file) => writeFileSync(file, 'x', { flag: 'a' }), /goes on after the end/],
  ["another log's", (file) => writeFileSync(file, third.payloads), /belongs to another log/],
])('a file of payloads that is %s does not pass for a redaction', (_, change, why) => {
  const log = saved(disk);
  change(log.replace('.jsonl', '.payloads'));
  expect(verifyLogs([log], agreement).logs[0]).toMatchObject({ redacted: false, fault: expect.stringMatching(why) });
  expect(() => redactLog(log, `${log}.copy`)).toThrow(why);
});

test('a log whose last batch lost its payloads in a power cut is incomplete, and one that lost more is damaged', () => {
  const reader = disk.read('log');
  const sizes = Array.from(reader.entries(), () => reader.bytes.payloads);
  const cut = (size) => ({
    files: { ...withLines(lines.slice(0, answerAt + 1)).files, 'audit.payloads': disk.payloads.subarray(0, size) },
  });
  expect(faultIn(cut(sizes[answerAt - 1] - 1))).toMatch(/incomplete.*cut short/);
  expect(faultIn(cut(sizes[1] - 1))).toMatch(/audit\.payloads is cut short/);
});

describe('a redacted log', () => {
  const copy = redacted(disk);

  test('verifies with the others, whole or redacted, and without the true limits', () => {
    const whole = verify(lead, disk, third);
    const found = verify(lead, copy, redacted(third));
    expect(found).toMatchObject({ ok: true, logs: whole.logs.map(({ sent }, i) => ({ sent, redacted: i > 0 })) });
    expect(found.verdict).toContainEqual(expect.stringMatching(/^Redacted: the log of m2 and m3/));
    const one = (limit) => (limit ? 1 : limit);
    const shared = agreement.shared.map(({ name, min, max, equals }) => ({
      name,
      min: one(min),
      max: one(max),
      equals: one(equals),
    }));
    expect(verifyLogs([saved(copy)], { ...agreement, shared }).ok).toBe(true);
    expect(verifyLogs([saved(copy)], { ...agreement, lead: 'm3' }).logs[0].fault).toMatch(/differs in lead/);
  });

  test('holds no figure, and no hash with which to confirm a guess at one', () => {
    const numbersIn = (value) =>
      typeof value === 'number'
        ? [value]
        : typeof value === 'object' && value
          ? Object.values(value).flatMap(numbersIn)
          : [];
    for (const log of [lead, disk]) {
      const [text, all] = [redacted(log).files['audit.jsonl'], entriesIn(log)];
      const figures = (list) => new Set(numbersIn(list).filter((value) => !Number.isInteger(value)));
      expect(figures(all).size).toBeGreaterThan(20);
      expect(figures(text.trim().split('\n').map(JSON.parse))).toEqual(new Set([agreement.gap]));
      const plan = all.find(({ message }) => message?.body.type === 'ready').message.body.plan;
      for (const hash of [all[0].model, agreementHash(agreement), plan]) expect(text).not.toContain(hash);
    }
    const hashes = [0, 1].map(() => JSON.parse(rewritten(entries).lines.at(-1)).hash);
    expect(hashes[0]).not.toBe(hashes[1]);
  });

  test('is still held to its chain', () => {
    const text = copy.files['audit.jsonl'].replace('"kind":"primal"', '"kind":"totals"');
    expect(faultIn({ files: { 'audit.jsonl': text } })).toMatch(/edited/);
  });
});

/** Anyone can put the first line of a redacted log before lines that `redactLog` would refuse. */
const marked = (log) => ({
  files: { 'audit.jsonl': `{"format":"cosolve-log","version":3,"redacted":true}\n${log.files['audit.jsonl']}` },
});

describe.each([
  ['whole', (log) => log],
  ['redacted', marked],
])('a member that rewrites its own log, signs it again and hands it over %s', (_, handed) => {
  const own = (changed) => handed(rewritten(changed));
  const withPolicy = (policy, all) => own(changing('header', { policy: { ...entries[0].policy, ...policy } }, all));

  test('cannot claim a policy that it did not keep or offer', () => {
    expect(verify(withPolicy({ limits: { messages: 2 } }))).toMatchObject({
      logs: [{ policy: 'broken', fault: expect.stringMatching(/broke the policy in the header/) }],
      verdict: expect.arrayContaining([expect.stringMatching(/^The policy was NOT kept: m2/)]),
    });
    expect(faultIn(withPolicy({ allow: ['primal', 'totals'] }))).toMatch(/does not follow from the policy/);
  });

  test('cannot change its greeting to suit another policy', () => {
    const { body } = entries[1].message;
    const narrower = resigned(entries[1], { body: { ...body, offer: { ...body.offer, readers: [0] } } });
    expect(faultIn(withPolicy({ to: ['m1'] }, entries.with(1, narrower)))).toMatch(/belongs to another run/);
  });

  test("cannot change another's message, or leave a gap", () => {
    const at = placeOf('query');
    expect(faultIn(own(entries.with(at, resigned(entries[at], {}))))).toMatch(/does not bear m1's signature/);
    expect(faultIn(own(entries.toSpliced(answerAt, 1)))).toMatch(/should be here/);
  });

  test.each([
    ['terms', { method: 'masked' }, /name the method masked, but the signed greetings give dantzig-wolfe/],
    ['terms', { lead: 'm3' }, /name the lead m3, but the signed greetings give m1/],
    ['terms', { run: 'a'.repeat(64) }, /another run/],
    ['terms', { type: 'tick', run: undefined, method: undefined, lead: undefined }, /before any terms|another method/],
    ['terms', { agreed: { ...entries[placeOf('terms')].agreed, disguised: true } }, /terms are false/],
    ['terms', { choice: { ...entries[placeOf('terms')].choice, leads: [0, 0] } }, /terms are false/],
    ['header', { rules: { ...entries[0].rules, closing: ['answer'] } }, /names other rules/],
    ['end', { status: 'infeasible' }, /status infeasible, but the signed plan says optimal/],
    ['end', { status: 'checked' }, /a run followed/],
    ['end', { reason: 'a member left' }, /both a failure and a result/],
  ])('cannot give its %s other contents (%#)', (type, changes, why) => {
    expect(faultIn(own(changing(type, changes)))).toMatch(why);
  });

  test('cannot claim a result without a commit, or another method on the way', () => {
    expect(faultIn(own([...entries.slice(0, answerAt), entries.at(-1)]))).toMatch(/no plan was committed/);
    const fallback = { type: 'fallback', method: 'masked', round: 1 };
    expect(faultIn(own(entries.toSpliced(answerAt, 0, fallback)))).toMatch(/do not let the run go on with masked/);
  });

  const failed = { type: 'end', status: 'stopped', reason: 'the run was interrupted' };
  test.each([
    ['changes an answer', entries.with(answerAt, resigned(entries[answerAt], { body: { type: 'answer', round: 1 } }))],
    ['leaves out all its answers', [...entries.slice(0, answerAt), failed]],
  ])('and %s passes alone, but is caught by its counterpart', (_, changed) => {
    expect(verify(own(changed)).ok).toBe(true);
    expect(verify(own(changed), handed(lead)).disagreements).toContainEqual(
      expect.stringMatching(/m1 holds a message signed by m2 that is not in m2's log/),
    );
  });
});

test("false figures in an end record are caught by the signed plan, and the lead's by the other logs", () => {
  const doubled = ({ rows, values }) => ({ rows, values: values.map((value) => 2 * value) });
  const { prices, use, cost } = entries.at(-1);
  expect(faultIn(rewritten(changing('end', { prices: doubled(prices) })))).toMatch(
    /prices "s\d".*the signed plan says/,
  );
  expect(faultIn(rewritten(changing('end', { use: doubled(use) })))).toMatch(/its use of "s\d"/);
  expect(faultIn(rewritten(changing('end', { cost: cost + 1 })))).toMatch(/its cost is/);
  const all = entriesIn(lead);
  const lying = rewritten(changing('end', { cost: all.at(-1).cost + 1 }, all), members[0].identity);
  expect(verify(lying, disk, third).disagreements).toEqual([expect.stringMatching(/costs in the end records add up/)]);
});

test('a large federation, which passes bare nonces and sums, verifies whole and redacted', () => {
  const large = new Simulation(generate('awkward 17,3', 1), { settings: { method: 'dantzig-wolfe' } }).run();
  const { lead } = large.members[0].ending.terms;
  const [first, second] = [lead, (lead + 1) % 17].map((member) => large.members[member].disk);
  expect(entriesIn(second).at(-1)).toMatchObject({ status: 'optimal', checked: true });
  expect(verifyLogs([first, redacted(second)].map(saved), large.agreement)).toMatchObject({ ok: true });
  expect([first, second].flatMap((log) => reportLog(saved(log)).readable.map(({ source }) => source))).toContain(
    'closing check',
  );
});

test('a log is judged by the rules that were signed, and the verdict says where this release has others', () => {
  const { answer } = GRAMMAR.messages;
  const [{ shape }, { columns }] = [schemaOf('answer'), schemaOf('answer').shape];
  const before = verify(lead, disk, third);
  GRAMMAR.messages.answer = { fields: { ...answer.fields, columns: 'dual' } };
  const parse = vi.spyOn(schemaOf('answer'), 'safeParse').mockReturnValue({ success: false });
  shape.columns = shape.round;
  try {
    const after = verify(lead, disk, third);
    expect([after.ok, after.logs.map(({ sent }) => sent)]).toEqual([true, before.logs.map(({ sent }) => sent)]);
    for (const { verdict } of [after, reportLog(saved(disk))])
      expect(verdict.join()).toMatch(/class answer.columns as primal \(not dual\).*cannot interpret/);
  } finally {
    [GRAMMAR.messages.answer, shape.columns] = [answer, columns];
    parse.mockRestore();
  }
});

test('every line has the number of its solve, also after a resume', () => {
  function* twice(context) {
    context.io.nextSolve();
    return yield* METHODS['dantzig-wolfe'](context);
  }
  const crashes = [{ member: 1, atEntry: 12, downFor: 500 }];
  const run = new Simulation(instance, {
    settings: { method: 'dantzig-wolfe' },
    methods: [twice, twice, twice],
    crashes,
  }).run();
  const logged = run.members[1].disk.lines.map((line) => JSON.parse(line));
  const start = logged.findIndex(({ type }) => type === 'solve');
  expect(logged.map(({ type }) => type)).toContain('resumed');
  expect(logged.map(({ solve }) => solve)).toEqual(logged.map((_, n) => Number(n >= start)));
  expect(
    verifyLogs(
      run.members.map((member) => saved(member.disk)),
      run.agreement,
    ).ok,
  ).toBe(true);
});

test('a log cannot be passed off as one of another agreement', () => {
  const other = { ...agreement, name: 'another' };
  const log = rewritten(changing('header', { agreement: other }));
  expect(verifyLogs([saved(log)], other).logs[0].fault).toMatch(/greeting names another agreement/);
});

test('an old abort, slipped into a log, does not frame its author', () => {
  const body = { type: 'abort', cause: 'fault', origin: 1, about: [] };
  const abort = signMessage({ run: 'a'.repeat(64), from: 'm2', to: 'm1', seq: -1, body }, members[1].identity).signed;
  const slipped = entriesIn(lead).toSpliced(-1, 0, { type: 'received', message: abort });
  expect(verify(rewritten(slipped, members[0].identity), disk)).toMatchObject({ ok: true });
});

test('another agreement, a later format and a foreign file are told apart from tampering', () => {
  expect(verifyLogs([saved(disk)], { ...agreement, gap: 0.1 }).logs[0].fault).toMatch(
    /another agreement, which differs in gap/,
  );
  expect(() => verify(edited(0, '"version":3', '"version":4'))).toThrow(/format version 4/);
  for (const text of ['', 'variable,value\nx,1\n', '{"some":"json"}\n'])
    expect(() => verify(withLines([text]))).toThrow(/not a cosolve log/);
});

test('no change to either file goes unnoticed, or gives anything but a plain error', () => {
  const short = rewritten([...entries.slice(0, 3), { type: 'end', status: 'stopped', reason: 'gone' }]);
  const files = [Buffer.from(short.lines.join('')), short.payloads];
  const chunkSize = fc.integer({ min: 200, max: 9000 });
  fc.assert(
    fc.property(
      fc.nat(1),
      fc.nat(),
      fc.nat(3),
      fc.uint8Array({ maxLength: 3 }),
      chunkSize,
      (file, place, cut, added, chunk) => {
        const [bytes, at] = [files[file], place % (files[file].length - 4)];
        const changed = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
        fc.pre(
          changed.toString('latin1').replaceAll('\r\n', '\n') !== bytes.toString('latin1').replaceAll('\r\n', '\n'),
        );
        const [text, payloads] = files.with(file, changed);
        const chunks = Array.from({ length: Math.ceil(text.length / chunk) }, (_, i) =>
          text.subarray(i * chunk, (i + 1) * chunk),
        );
        const readAt = (start, size) => payloads.subarray(start, start + size);
        expect(() => [...new LogReader('log', agreement, splitLines(chunks, 'log'), readAt).entries()]).toThrow(
          CosolveError,
        );
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

describe('version 1', () => {
  const folder = join(ROOT, 'testing', 'version-1');

  test('logs still open, and are refused for redaction', () => {
    const logs = ['wind', 'solar'].map((name) => join(folder, `${name}.jsonl`));
    expect(verifyLogs(logs, readAgreement(join(folder, 'federation.yaml'))).ok).toBe(true);
    const report = reportLog(logs[1], { model: join(folder, 'solar.lp') });
    expect(report.sent.find(({ kind }) => kind === 'dual').messages).toBe(
      readFileSync(logs[1], 'utf8').match(/"type":"sent".*"type":"answer"/g).length,
    );
    const out = scratch();
    expect(() => redactLog(logs[1], join(out, 'copy.jsonl'))).toThrow(/version 1 log cannot be redacted/);
    expect(readdirSync(out)).toEqual([]);
  });

  test('an interrupted run is not resumed, and is left whole', () => {
    const text = readFileSync(join(folder, 'solar.jsonl'), 'utf8').slice(0, -500);
    const out = scratch({ 'audit.jsonl': text });
    expect(() => prepareResume(out, entries[0], members[1].identity)).toThrow(/an earlier release began it/);
    expect([readdirSync(out), readFileSync(join(out, 'audit.jsonl'), 'utf8')]).toEqual([['audit.jsonl'], text]);
  });

  /** The log of cars, with one entry changed and every line signed again. */
  async function forged(method, type, changes) {
    const identity = await readKey(
      join(folder, 'port', 'cars', 'identity.key'),
      () => undefined,
      () => {},
    );
    let prev = '';
    const text = readFileSync(join(folder, 'runs', method, 'cars', 'audit.jsonl'), 'utf8').replace(/.+/g, (line) => {
      const { sig: _, ...entry } = JSON.parse(line);
      const signed = JSON.stringify({ ...entry, prev, ...(entry.type === type && changes) });
      prev = sha256(signed);
      return `${signed.slice(0, -1)},"sig":"${identity.sign('log', prev)}"}`;
    });
    const logs = [scratchFile('audit.jsonl', text), join(folder, 'runs', method, 'ferry', 'audit.jsonl')];
    const found = verifyLogs(logs, readAgreement(join(folder, 'runs', method, 'federation.yaml')));
    return found.logs[0].fault ?? found.disagreements[0] ?? 'ok';
  }

  test.each([
    ['masked', 'end', {}, /^ok$/],
    ['dantzig-wolfe', 'terms', { method: 'masked' }, /terms are false/],
    ['masked', 'terms', { lead: 'ferry' }, /terms are false/],
    ['masked', 'end', { status: 'stopped' }, /end record is false/],
    ['masked', 'end', { prices: { rows: [0], values: [-1] } }, /end record is false/],
    ['simplex', 'end', { status: 'stopped' }, /ends as optimal, but .* as stopped/],
  ])('under %s, a log signed again with %s %o gives %s', async (method, type, changes, found) => {
    expect(await forged(method, type, changes)).toMatch(found);
  });
});
