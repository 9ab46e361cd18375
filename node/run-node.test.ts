/** Separately started `cosolve node` processes. */
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verifyLogs } from '../audit/verify/verify.ts';
import { formatAgreement } from '../federation/agreement/agreement-file.ts';
import { entriesOf, example, planIn, scratchFile } from '../testing/folders.ts';
import { generate } from '../testing/models/instances.ts';
import { BIN, cosolve, deploy, freePort, loopback, start, startProxy, until } from '../testing/processes.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';

const chain = example('supply-chain');
const reaches = (site, member, entries) => until(() => entriesOf(site.log(member)).length >= entries);
const withAddresses = (site, addressesOf) =>
  site.amend({ members: site.agreement.members.map((entry, i) => ({ ...entry, addresses: addressesOf(i) })) });

async function expectSolved(site, nodes, instance = chain) {
  const finished = await Promise.all(nodes);
  expect(
    finished.map(({ code, stderr }) => code || (stderr.includes('    at ') ? stderr : 0)),
    finished.map(({ stderr }) => stderr).join('\n'),
  ).toEqual(nodes.map(() => 0));
  const { objective, violation } = evaluate(
    instance,
    nodes.map((_, i) => planIn(site.out(i))),
  );
  expect(objective / solvePooled(instance).objective).toBeCloseTo(1, 6);
  expect(violation).toBeLessThan(1e-6);
  expect(
    verifyLogs(
      nodes.map((_, i) => site.log(i)),
      site.agreement,
    ),
  ).toMatchObject({ ok: true });
  for (const i of nodes.keys())
    expect(readdirSync(site.out(i)).sort()).toEqual([
      'audit.jsonl',
      'audit.payloads',
      'details.json',
      'manifest.json',
      'plan.csv',
      'replay.key',
      'result.json',
      'warm.json',
    ]);
  return finished;
}

async function expectStopped(site, members, nodes, reason) {
  for (const [i, { code, stdout }] of (await Promise.all(nodes)).entries()) {
    expect([code, JSON.parse(stdout)]).toEqual([
      5,
      expect.objectContaining({ status: 'stopped', reason: expect.stringMatching(reason) }),
    ]);
    expect(existsSync(join(site.out(members[i]), 'plan.csv'))).toBe(false);
  }
  expect(verifyLogs(members.map(site.log), site.agreement)).toMatchObject({ ok: true });
}

test('four nodes on a ring start in any order, and one accepts no connections', async () => {
  const instance = generate('flow 4,12,48');
  const site = await deploy(instance, { topology: 'ring', method: 'benders' });
  withAddresses(site, (i) => (i === 2 ? [] : [loopback(site.ports[i])]));
  const early = [site.node(2), site.node(3)];
  await reaches(site, 2, 2);
  const [{ stdout }] = await expectSolved(site, [site.node(0), site.node(1), ...early], instance);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'optimal',
    method: 'benders',
    checked: true,
    ownObjective: expect.any(Number),
  });
  expect(statSync(site.log(0)).mode & 0o777).toBe(0o600);
  expect(await site.node(0)).toMatchObject({ code: 2, stderr: expect.stringContaining('never overwritten') });
  expect(await site.node(0, '--resume')).toMatchObject({ code: 2, stderr: expect.stringContaining('it has ended') });
});

test('connections that a proxy keeps cutting heal', async () => {
  const site = await deploy(chain, { lead: 'mill' });
  const proxies = await Promise.all(site.ports.map((port) => startProxy(port)));
  withAddresses(site, (i) => [loopback(proxies[i].port)]);
  const nodes = site.ports.map((port, i) => site.node(i, '--listen', loopback(port)));
  let cuts = 0;
  for (const entries of [12, 50, 100, 150]) {
    await reaches(site, 0, entries);
    for (const proxy of proxies) cuts += proxy.cut();
  }
  await expectSolved(site, nodes);
  for (const proxy of proxies) proxy.close();
  expect(cuts).toBeGreaterThanOrEqual(8);
});

test('a run survives kill -9 of the lead and of others, at several points', async () => {
  const site = await deploy(chain, { lead: 'press', topology: 'star' });
  const nodes = [0, 1, 2].map((i) => site.node(i));
  for (const [member, entries] of [
    [2, 3],
    [1, 30],
    [0, 120],
    [1, 160],
  ]) {
    await reaches(site, member, entries);
    nodes[member].child.kill('SIGKILL');
    await nodes[member];
    appendFileSync(site.log(member), '{"n":9999,"prev":"torn');
    nodes[member] = site.node(member, '--resume');
  }
  await expectSolved(site, nodes);
  expect(entriesOf(site.log(1)).filter(({ type }) => type === 'resumed')).toEqual(
    Array(2).fill(expect.objectContaining({ tornBytes: 22 })),
  );
});

test('a member that is gone is named, and its changed files cannot resume the run', async () => {
  const site = await deploy(chain);
  const nodes = [0, 1, 2].map((i) => site.node(i, '--wait', '8'));
  await reaches(site, 1, 12);
  nodes[1].child.kill('SIGKILL');
  await expectStopped(site, [0, 2], [nodes[0], nodes[2]], /press .*is gone/);
  const log = readFileSync(site.log(1));
  const edits = [
    ['press/model.lp', '+ 12 ', '+ 13 ', 'the model'],
    ['press/policy.yaml', '"dual",', '', 'the policy'],
    ['federation.yaml', 'gap: 0.000001', 'gap: 0.01', 'the agreement'],
  ];
  for (const [name, before, after, what] of edits) {
    const [file, text] = [join(site.folder, name), readFileSync(join(site.folder, name), 'utf8')];
    writeFileSync(file, text.replace(before, after));
    expect(await site.node(1, '--resume')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${what} has changed`),
    });
    writeFileSync(file, text);
  }
  expect(readFileSync(site.log(1))).toEqual(log);
});

test('a second node, a check and a hang-up leave a run alone', async () => {
  const site = await deploy(chain);
  const nodes = [site.node(0), site.node(1)];
  await until(() => entriesOf(site.log(0)).some(({ type }) => type === 'received'));
  const elsewhere = ['--listen', loopback(await freePort())];
  const withOut = (out) => site.args(1).map((arg) => (arg === site.out(1) ? join(site.folder, out) : arg));
  for (const args of [withOut('second'), [...site.args(1), '--check'], [...site.args(1), '--resume']])
    expect(await cosolve([...args, ...elsewhere])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`another node (process ${nodes[1].child.pid}) is running`),
    });
  cpSync(join(site.folder, 'press'), join(site.folder, 'copy'), { recursive: true });
  const twin = cosolve([...withOut('third').with(1, join(site.folder, 'copy')), ...elsewhere]);
  await until(() => nodes[0].output.stderr.includes("turned away a second node with press's key"));
  twin.child.kill('SIGINT');
  await twin;
  nodes[1].child.kill('SIGHUP');
  const finished = await expectSolved(site, [...nodes, site.node(2)]);
  expect(finished[1].stderr).toContain('got SIGHUP, and carries on');
});

test('a start on a full disk leaves nothing in the way', async () => {
  const site = await deploy(chain);
  for (const blocks of [0, 1]) {
    const limited = ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, BIN, ...site.args(1)];
    expect((await start('sh', limited)).stderr).toContain('as large as the system allows');
    expect(readdirSync(site.out(1))).toEqual([]);
  }
  // What a power cut at that moment leaves.
  writeFileSync(site.log(1), '{"n":0,"prev":"');
  await expectSolved(site, [site.node(0), site.node(1), site.node(2)]);
});

test('Ctrl-C tells the peers and closes every log', async () => {
  const site = await deploy(chain, { method: 'consensus' });
  const nodes = [0, 1, 2].map((i) => site.node(i));
  await reaches(site, 1, 12);
  nodes[1].child.kill('SIGINT');
  await expectStopped(site, [0, 1, 2], nodes, /interrupted/);
});

test('a node whose log cannot grow stops, and resumes once it can', async () => {
  const site = await deploy(chain, { lead: 'mill' });
  const others = [site.node(0), site.node(2)];
  const cramped = await start('sh', ['-c', 'ulimit -f 64; exec "$@"', 'sh', process.execPath, BIN, ...site.args(1)]);
  expect(cramped).toMatchObject({ code: 5, stderr: expect.stringContaining('the log cannot be written') });
  await expectSolved(site, [others[0], site.node(1, '--resume'), others[1]]);
});

test('agreements that differ are refused, with the part, before anything about a model is sent', async () => {
  const site = await deploy(chain);
  const other = scratchFile('federation.yaml', formatAgreement({ ...site.agreement, gap: 0.01 }));
  const nodes = [site.node(0), site.node(1), cosolve(site.args(2).map((arg) => (arg === site.file ? other : arg)))];
  for (const finished of await Promise.all(nodes))
    expect(finished).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/bikes.* different agreements, which differ in gap/),
    });
  for (const { message } of [0, 1, 2].map(site.log).flatMap(entriesOf))
    expect([undefined, 'hello', 'abort']).toContain(message?.body.type);
});

test('--check sends only control messages, and leaves the way clear for the run', async () => {
  const site = await deploy(chain);
  for (const { code, stdout } of await Promise.all([0, 1, 2].map((i) => site.node(i, '--check'))))
    expect([code, JSON.parse(stdout).method]).toEqual([0, 'masked']);
  const [log, _payloads, ...rest] = readdirSync(site.out(1)).sort();
  const types = entriesOf(join(site.out(1), log)).flatMap(({ message }) => message?.body.type ?? []);
  expect([types, rest, log.startsWith('check-')]).toEqual([['hello', 'roster', 'reveal', 'draw'], [], true]);
  expect(await site.node(1, '--check', '--wait', '1')).toMatchObject({
    code: 5,
    stderr: expect.stringMatching(/could not reach mill \(nothing listens at its address\) and bikes/),
  });
});

const hasOpenSsl = spawnSync('openssl', ['version']).status === 0;
test.runIf(hasOpenSsl)('a relay that starts last carries more than 10 MB over TLS', async () => {
  const instance = generate('wide 3,300,300,300');
  const site = await deploy(instance, { method: 'interior' });
  const port = await freePort();
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(site.folder, name));
  const request = 'req -x509 -newkey ed25519 -nodes -subj /CN=relay -addext subjectAltName=IP:127.0.0.1'.split(' ');
  await start('openssl', [...request, '-out', cert, '-keyout', key]);
  const relayArgs = [
    'relay',
    '--federation',
    site.file,
    '--key',
    join(site.folder, 'relay.key'),
    '--listen',
    `${loopback(port)}/wss`,
    ...['--tls-cert', cert, '--tls-key', key],
    '--json',
  ];
  const first = cosolve(relayArgs);
  await until(() => first.output.stdout.endsWith('}\n'));
  first.child.kill('SIGINT');
  const { peer } = JSON.parse((await first).stdout);
  const proxy = await startProxy(port);
  withAddresses(site, () => [`${loopback(proxy.port)}/wss/p2p/${peer}/p2p-circuit`]);
  const env = { NODE_EXTRA_CA_CERTS: cert, no_proxy: '*' };
  const nodes = [0, 1, 2].map((i) => cosolve(site.args(i), { env }));
  await reaches(site, 2, 2);
  const relay = cosolve(relayArgs);
  await expectSolved(site, nodes, instance);
  const wary = cosolve([...site.args(0), '--check'], { env: { no_proxy: '*' } });
  await until(() => /the certificate of .* is not trusted/.test(wary.output.stderr));
  wary.child.kill('SIGTERM');
  relay.child.kill('SIGTERM');
  proxy.close();
  expect((await relay).code).toBe(0);
  // Every byte passes the proxy twice: into the relay, and out of it.
  expect(Buffer.concat(proxy.chunks).length / 2).toBeGreaterThan(10e6);
});

test("a solve that outlasts libp2p's pings and the wait drops no connection", async () => {
  const site = await deploy(chain, { method: 'dantzig-wolfe' });
  const blocker = `const { isMainThread, parentPort } = require('node:worker_threads');
    const post = parentPort?.postMessage;
    let calls = 0;
    if (!isMainThread) parentPort.postMessage = (message) => {
      if (++calls === 5) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 16000);
      post.call(parentPort, message);
    };`;
  const env = { NODE_OPTIONS: `--require ${scratchFile('block.cjs', blocker)}` };
  const nodes = [
    site.node(0, '--wait', '10'),
    cosolve([...site.args(1), '--wait', '10'], { env }),
    site.node(2, '--wait', '10'),
  ];
  const [{ stdout }] = await expectSolved(site, nodes);
  expect(JSON.parse(stdout).seconds).toBeGreaterThan(16);
  expect(
    [0, 1, 2]
      .map(site.log)
      .flatMap(entriesOf)
      .filter(({ type }) => type === 'refused'),
  ).toEqual([]);
});
