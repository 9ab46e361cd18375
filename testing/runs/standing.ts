/** Folders, keys and an agreement for standing nodes, and the nodes themselves in this process. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Identity } from '../../crypto/identity.ts';
import { writeKey } from '../../crypto/key-file.ts';
import { serve } from '../../node/standing/serve.ts';
import type { ServeOptions, StandingNode } from '../../node/standing/status.ts';
import { OPEN_POLICY } from '../../policy/policy.ts';
import { scratch } from '../folders.ts';
import { freePort, loopback, until } from '../processes.ts';

export async function standingSite(names: string[], terms: string, files: Record<string, string> = {}) {
  const policies = names.map((name) => [`${name}/policy.yaml`, JSON.stringify(OPEN_POLICY)]);
  const folder = scratch({ ...Object.fromEntries(policies), ...files });
  const path = (...parts: string[]): string => join(folder, ...parts);
  const entries = new Map<string, object>();
  for (const name of names) {
    const identity = new Identity();
    writeKey(path(name, 'identity.key'), identity);
    entries.set(name, { name, peer: identity.peer, addresses: [loopback(await freePort())], neutral: name === 'hub' });
  }
  /** Each member has its own copy of the agreement. */
  const place = (name: string, text = terms, members = names): void =>
    writeFileSync(
      path(name, 'federation.yaml'),
      `version: 1\nobjective: minimize\nmembers: ${JSON.stringify(members.map((member) => entries.get(member)))}\n${text}`,
    );
  for (const name of names) place(name);
  const nodes: Record<string, StandingNode> = {};
  const optionsOf = (name: string) => ({
    dir: path(name),
    federation: path(name, 'federation.yaml'),
    runs: path(name, 'runs'),
    http: '127.0.0.1:0',
  });
  const up = async (name: string, options: Partial<ServeOptions> = {}): Promise<void> => {
    nodes[name] = await serve({ ...optionsOf(name), ...options });
  };
  /** Does something that calls a run, and gives each of these members' record of it. */
  const play = async (call: () => unknown, members = Object.keys(nodes)) => {
    const counts = members.map((name) => nodes[name].status().runs.length);
    await call();
    await until(() =>
      members.every(
        (name, i) => nodes[name].status().runs.length > counts[i] && nodes[name].status().runs[0].after !== 'started',
      ),
    );
    return members.map((name) => nodes[name].status().runs[0]);
  };
  const down = (...members: string[]) =>
    Promise.all(
      members.map(async (name) => {
        await nodes[name]?.stop();
        delete nodes[name];
      }),
    );
  return { path, place, nodes, optionsOf, up, play, down };
}
