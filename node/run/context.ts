/** What the parts of one member's session share. */
import type { LogWriter } from '../../audit/log/writer.ts';
import type { Identity } from '../../crypto/identity.ts';
import type { RunKeys } from '../../crypto/run-keys.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { Policy } from '../../policy/policy.ts';

/** The links to neighbours. */
export interface Wire {
  /** Frames `inOrder` wait their turn, also for a link that is down. Others overtake them, or are dropped. */
  send(neighbour: number, frame: Uint8Array, inOrder: boolean): void;
  /** Dials the neighbour, and keeps doing so. */
  want(neighbour: number): void;
  isUp(neighbour: number): boolean;
  /** Why the link is down, if that is known. */
  trouble(neighbour: number): string | undefined;
  /** A neighbour whose release is too old to run with. */
  olderNeighbour?(): number | undefined;
  /** Whether frames are still on their way out, over a slow link. */
  isSending?(): boolean;
}

export interface SessionContext {
  agreement: Agreement;
  names: string[];
  me: number;
  identity: Identity;
  policy: Policy;
  keys: RunKeys;
  log: LogWriter;
  wire: Wire;
  /** In milliseconds, from any start. */
  now(): number;
  /** These two are set by the roster. */
  run: string;
  boxKeys: string[];
}
