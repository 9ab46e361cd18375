import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CosolveError, inputError } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';
import { quote } from '../../base/words.ts';
import { Identity } from '../../crypto/identity.ts';
import { writeKey } from '../../crypto/key-file.ts';
import { flowYaml, memberNameFault } from '../../federation/agreement/agreement-file.ts';
import { findSettings } from '../../federation/member/member-files.ts';
import { keyFileIn } from '../../federation/member/member-folder.ts';
import { isAddress } from '../../node/network/addresses.ts';
import { askHidden } from '../output/passphrase.ts';
import { EXIT, print, printJson, say } from '../output/terminal.ts';

const POLICY = `# What this member may send. This file is never sent, and what it does not allow is forbidden.
version: 1

# totals:    masked parts of sums over members, and the joint objective.
# disguised: blocks turned by a key that the lead lacks. It needs a neutral lead.
# deal:      add it for an agreement with a deal: quantities to your partners, and the saving to all companies.
# The next three let the lead work out your numbers:
# curvature: blocks that the lead can attribute to you and read.
# primal:    your use of shared rows, with its cost.
# dual:      your marginal values of shared rows.
allow: [totals, disguised]

# A sum counts as totals only if this many members other than its reader really add to it.
crowd: 2

# If the interior method stalls, stop rather than go on in a method that shows more.
fallback: false

# Any member can call a standing node to a run, and each run discloses something.
# Add "queries: 500" to stop a run rather than answer more.
limits: { runsPerDay: 10 }

# coarsen: { "spot*": 2 }     # round these costs to a power of 2 first, so that no partner can fit them
# to: [port]                  # who may read primal, dual or curvature messages; default: every member
# rows: { steel: [primal] }   # replaces "allow" for these shared rows
# accept: ask                 # wait for \`cosolve accept\`; default: { minGain: 0 }
`;

async function newPassphrase(wanted: boolean | undefined): Promise<string | undefined> {
  if (process.env.COSOLVE_PASSPHRASE || !wanted) return process.env.COSOLVE_PASSPHRASE;
  const passphrase = await askHidden('New passphrase: ');
  if (!passphrase)
    throw new CosolveError('input', 'no passphrase was given. Type one in a terminal, or set COSOLVE_PASSPHRASE');
  if (passphrase !== (await askHidden('Once more: '))) throw new CosolveError('input', 'the two passphrases differ');
  return passphrase;
}

export async function run(args: {
  name: string;
  dir: string;
  address?: string[];
  passphrase?: boolean;
  neutral?: boolean;
  json?: boolean;
}): Promise<number> {
  const { dir, address: addresses = [], neutral } = args;
  const name = args.name.normalize();
  const bad = addresses.find((address) => !isAddress(address));
  const fault =
    memberNameFault(name) ??
    (bad === undefined ? undefined : `${quote(bad)} is not an address. Write it like /dns4/mill.example/tcp/4100`);
  if (fault) throw new CosolveError('input', fault);
  if (existsSync(keyFileIn(dir)))
    throw inputError(keyFileIn(dir), undefined, 'it already exists, and is never overwritten');

  const identity = new Identity();
  const passphrase = await newPassphrase(args.passphrase);
  writeKey(keyFileIn(dir), identity, passphrase);
  const hadPolicy = findSettings(dir, 'policy') !== undefined;
  const policy = join(dir, 'policy.yaml');
  if (!hadPolicy && !neutral) writeWhole(policy, POLICY);

  const entry = { name, peer: identity.peer, addresses, ...(neutral && { neutral }) };
  const advice = neutral
    ? 'A neutral member needs no model and no policy.'
    : `Read ${policy}: it allows only what hides your numbers, which takes a neutral lead (cosolve init --neutral).`;
  say(
    `Made ${keyFileIn(dir)}${passphrase ? ', with a passphrase' : ''}. ${hadPolicy ? 'The policy there is kept.' : advice}`,
  );
  say(
    `${neutral ? 'Give' : 'Put your model there as model.lp or model.mps, and give'} the others this entry for "members":`,
  );
  if (args.json) printJson(entry);
  else print(`  - ${flowYaml(entry)}`);
  return EXIT.done;
}
