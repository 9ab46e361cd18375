/** A standing node as its users see it. */
import type { Passphrase } from '../../crypto/key-file.ts';
import type { DealResult } from '../../federation/results/deal.ts';
import type { TlsFiles } from '../network/websocket/certificate.ts';
import type { RunEvent } from '../run/events.ts';
import type { RunRecord } from './runs-folder.ts';

export interface ServeOptions extends TlsFiles {
  /** The member's folder, the agreement's file, and the folder for its runs. */
  dir: string;
  federation: string;
  runs: string;
  /** Where the console listens. By default 127.0.0.1:4180, or a free port if that is taken. */
  http?: string;
  /** Further names under which the console is reached, as behind a proxy. */
  httpHost?: string[];
  listen?: string[];
  relax?: boolean;
  /** Seconds to wait for a member, or for an answer to a deal. By default the schedule's deadline. */
  wait?: number;
  passphrase?: Passphrase;
  onEvent?(event: RunEvent): void;
  /** Called when a run has ended and its `after` command has run. */
  onRun?(run: RunRecord): void;
}

export interface StandingStatus {
  member: string;
  federation: string;
  peer: string;
  neutral?: true;
  timezone: string;
  /** Of the agreement in force and the one in this member's file. `differs` names the parts in which a member's file is not as that one. */
  members: { name: string; online: boolean; trouble?: string; differs: string[] }[];
  next?: { time: string; period: string };
  /** The period that `start` takes by default. */
  period: string;
  newAgreement?: { changes: string[]; waitingFor: string[] };
  newKey?: { peer: string; waitingFor: string[] };
  problems: string[];
  current?: {
    period: string;
    name?: string;
    stage: 'preparing' | 'ready' | 'running';
    waitingFor: string[];
    round?: Extract<RunEvent, { type: 'round' }>;
    forecast?: Extract<RunEvent, { type: 'forecast' }>;
    /** Why this method runs, and who will read what. */
    notice?: string[];
    offer?: DealResult;
  };
  /** The newest first. */
  runs: RunRecord[];
}

export interface StandingNode {
  /** The console's address, with its token. */
  readonly console: string;
  status(): StandingStatus;
  /** Asks the members for a run now, and gives its period. One that is under way is the run, unless it is for another period. */
  start(period?: string): string;
  /** A run under way ends for all, with the best plan so far. */
  stop(): Promise<void>;
}
