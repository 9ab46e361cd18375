/** `demo --serve`: the deal example as four standing nodes in this process. */
import { once } from 'node:events';
import { appendFileSync, cpSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { writeWhole } from '../../base/files.ts';
import { Identity } from '../../crypto/identity.ts';
import { writeKey } from '../../crypto/key-file.ts';
import { formatAgreement, readAgreement } from '../../federation/agreement/agreement-file.ts';
import { keyFileIn } from '../../federation/member/member-folder.ts';
import { requireFresh } from '../../node/run/output-folder.ts';
import { serve } from '../../node/standing/serve.ts';
import type { StandingNode } from '../../node/standing/status.ts';
import { outcomeOf } from '../../node/standing/wording.ts';
import { untilSignal } from '../output/progress.ts';
import { columns, EXIT, print, printJson, say } from '../output/terminal.ts';

async function freeAddresses(count: number): Promise<string[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const addresses = servers.map((server) => `/ip4/127.0.0.1/tcp/${(server.address() as AddressInfo).port}`);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return addresses;
}

export async function serveDemo(example: string, out: string, json?: boolean): Promise<number> {
  const agreement = readAgreement(join(example, 'federation.yaml'));
  const names = agreement.members.map(({ name }) => name);
  const [federation, [asker]] = [join(out, 'federation.yaml'), names];
  requireFresh(out, ['federation.yaml', ...names]);
  const addresses = await freeAddresses(names.length);
  const members = agreement.members.map((member, i) => {
    const [dir, identity] = [join(out, member.name), new Identity()];
    if (!member.neutral) cpSync(join(example, member.name), dir, { recursive: true });
    writeKey(keyFileIn(dir), identity);
    return { ...member, peer: identity.peer, addresses: [addresses[i]] };
  });
  appendFileSync(join(out, asker, 'policy.yaml'), 'accept: ask\n');
  writeWhole(federation, formatAgreement({ ...agreement, members }));
  const nodes: StandingNode[] = [];
  try {
    for (const name of names) {
      const dir = join(out, name);
      const onRun: Parameters<typeof serve>[0]['onRun'] = (run) =>
        name === asker && say(`${run.name}: ${outcomeOf(run)}`);
      nodes.push(await serve({ dir, federation, runs: join(dir, 'runs'), http: '127.0.0.1:0', onRun }));
    }
    const stopped = untilSignal();
    say(`Three companies and a neutral lead are serving from ${out}. Each has its own console:`);
    if (json) printJson({ out, consoles: Object.fromEntries(names.map((name, i) => [name, nodes[i].console])) });
    else print(...columns(names.map((name, i) => [name, nodes[i].console])));
    say(
      `Open ${asker}'s and press Start. Then read the offer, and press Accept. The others accept any gain by policy. Ctrl-C ends the demo.`,
    );
    await stopped;
  } finally {
    await Promise.all(nodes.map((node) => node.stop()));
  }
  return EXIT.done;
}
