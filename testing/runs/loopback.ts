/** Real libp2p nodes in one process, with a hand on the frames under each gate. */

import { join } from 'node:path';
import { Identity } from '../../crypto/identity.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { parseAgreement } from '../../federation/agreement/agreement-file.ts';
import type { MemberResult } from '../../federation/results/results.ts';
import { Node } from '../../node/node.ts';
import { headerFor, startFolder } from '../../node/run/output-folder.ts';
import { asFederation, scratch } from '../folders.ts';
import type { Instance } from '../models/instances.ts';
import { loopback } from '../processes.ts';

export interface LoopbackRun {
  agreement: Agreement;
  identities: Identity[];
  secrets: Uint8Array[];
  logs: string[];
  results: MemberResult[];
}

export interface LoopbackOptions {
  settings?: Partial<Agreement>;
  identities?: Identity[];
  wait?: number;
  /** Gives the address that others dial, such as a proxy's. */
  advertise?(address: string): Promise<string>;
  /** Gives the frames that go on the link instead of this one. */
  tap?(from: number, to: number, frame: Uint8Array, run: LoopbackRun): Uint8Array[];
  /** The last member starts only after this. */
  beforeLast?(run: LoopbackRun): Promise<void>;
}

export async function runOnLoopback(instance: Instance, options: LoopbackOptions = {}): Promise<LoopbackRun> {
  const {
    identities = instance.models.map(() => new Identity()),
    advertise = async (address) => address,
    tap,
    wait,
  } = options;
  const nodes = identities.map((identity) => new Node(identity));
  const wires = await Promise.all(nodes.map((node) => node.listen([loopback(0)])));
  try {
    const addresses = await Promise.all(nodes.map((node) => advertise(node.status().addresses[0])));
    const entries = instance.agreement.members.map((entry, i) => ({
      ...entry,
      peer: identities[i].peer,
      addresses: [addresses[i]],
    }));
    const agreement = parseAgreement({ ...instance.agreement, members: entries, ...options.settings });
    const { members } = asFederation(instance);
    const outs = entries.map(() => scratch());
    const folders = members.map((member, me) =>
      startFolder(outs[me], headerFor(member, agreement, me), identities[me]),
    );
    const run: LoopbackRun = {
      agreement,
      identities,
      secrets: folders.map(({ secret }) => secret),
      logs: outs.map((out) => join(out, 'audit.jsonl')),
      results: [],
    };
    const play = async (node: Node, me: number): Promise<MemberResult> => {
      const network = wires[me];
      const send = network.send.bind(network);
      network.send = (to, frame, inOrder) => {
        for (const actual of tap?.(me, to, frame, run) ?? [frame]) send(to, actual, inOrder);
      };
      if (me === nodes.length - 1) await Promise.resolve().then(() => options.beforeLast?.(run));
      const own = { me, member: members[me], folder: folders[me], out: outs[me] };
      return node.run({ agreement, ...own, wait, startWait: 60, onEvent: () => {} });
    };
    run.results = await Promise.all(nodes.map(play));
    return run;
  } finally {
    await Promise.all(nodes.map((node) => node.stop()));
  }
}
