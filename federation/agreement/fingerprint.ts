import { digest } from '../../messages/encoding.ts';
import { FEWEST_PARTS, PARTS, type Part } from '../../messages/session.ts';
import { type Agreement, occasionOf } from './agreement.ts';

/** A hash of each part, so that a difference can be named. Addresses are left out: they only say where to dial. */
export function partHashes(agreement: Agreement): string[] {
  const { members, topology, method, slices, sets } = agreement;
  const links = typeof topology === 'object' && [...new Set(topology.links.map((link) => link.join('\n')))].sort();
  const plain = {
    ...agreement,
    members: members.map(({ name, peer, neutral }) => [name, peer ?? '', ...(neutral ? ['neutral'] : [])]),
    topology: links || topology,
    frozen: occasionOf(agreement).frozen,
    method: slices === undefined ? method : [method, slices, sets?.[slices] ?? []],
  };
  const count = Math.max(FEWEST_PARTS, PARTS.findLastIndex((part) => plain[part] !== undefined) + 1);
  return PARTS.slice(0, count).map((part) => digest(plain[part] ?? ''));
}

export function agreementHash(agreement: Agreement): string {
  return digest(partHashes(agreement));
}

export function differingParts(mine: string[], theirs: string[]): Part[] {
  return PARTS.filter((_, i) => (mine[i] ?? digest('')) !== (theirs[i] ?? digest('')));
}
