/** `node warm.js METHOD SIZE` prints a chain's rounds after demand moves by up to 10%: from nothing, and from last week's run. */

import type { MethodName } from '../methods/registry.ts';
import { rehearse } from '../node/local/rehearse.ts';
import { asFederation, removeScratch, scratch } from '../testing/folders.ts';
import { chain } from '../testing/models/chain.ts';

const [method, size] = [process.argv[2] as MethodName, process.argv[3]];

async function rounds(shift?: number, warm?: string): Promise<{ out: string; rounds: number }> {
  const out = scratch();
  const result = await rehearse(asFederation(chain(size.split(',').map(Number), 1, { shift })), { method, out, warm });
  if (result.status !== 'optimal') throw new Error(`${method} ended ${result.status}`);
  return { out, rounds: result.rounds };
}

try {
  const { out } = await rounds();
  console.log(`| chain ${size} | ${method} | ${(await rounds(1)).rounds} | ${(await rounds(1, out)).rounds} |`);
} finally {
  removeScratch();
}
process.exit();
