/** The agreement in force, and the one in the member's file. That one comes into force once all its members have it. */

import { statSync } from 'node:fs';
import { messageOf, type Warn } from '../../base/errors.ts';
import type { Agreement, Occasion } from '../../federation/agreement/agreement.ts';
import {
  parseAgreement,
  parseStanding,
  readStanding,
  type StandingAgreement,
} from '../../federation/agreement/agreement-file.ts';
import { partHashes } from '../../federation/agreement/fingerprint.ts';
import { digest } from '../../messages/encoding.ts';
import { requireDialable, requirePeers } from '../network/addresses.ts';
import type { RunsFolder } from './runs-folder.ts';

export interface Version extends StandingAgreement {
  parts: string[];
  hash: string;
}

function versionOf(standing: StandingAgreement): Version {
  const parts = partHashes(standing.sample);
  return { ...standing, parts, hash: digest(parts) };
}

export class Agreements {
  inForce: Version;
  placed: Version;
  /** Why the file cannot be read. */
  fault: string | undefined;
  private readonly file: string;
  private readonly runs: RunsFolder;
  private readonly warn: Warn;
  private files: string[] = [];
  private seen = '';

  /** `listsMe` is whether an agreement has this member's key. One that has not cannot stay in force. */
  constructor(file: string, runs: RunsFolder, warn: Warn, listsMe: (agreement: Agreement) => boolean) {
    this.file = file;
    this.runs = runs;
    this.warn = warn;
    const { agreement } = runs;
    const stored = agreement === undefined ? undefined : versionOf(parseStanding(agreement));
    const isKept = stored !== undefined && listsMe(stored.sample);
    this.inForce = this.placed = isKept ? stored : this.read();
    if (isKept) this.reread();
  }

  /** The newer first. */
  get both(): Agreement[] {
    return [...new Set([this.placed.sample, this.inForce.sample])];
  }

  /** Says whether the file, or a table that it names, has changed. */
  reread(): boolean {
    if (this.stamps() === this.seen) return false;
    try {
      [this.placed, this.fault] = [this.read(), undefined];
    } catch (error) {
      [this.placed, this.fault] = [
        this.inForce,
        `the agreement in force stays, as its file cannot be used: ${messageOf(error)}`,
      ];
      this.warn(this.fault);
    }
    return true;
  }

  adopt(): void {
    this.runs.agreement = this.placed.data;
    this.inForce = this.placed;
  }

  forRun(occasion: Occasion): Agreement {
    return parseAgreement(this.inForce.data, undefined, {}, occasion);
  }

  private stamps(): string {
    return JSON.stringify([this.file, ...this.files].map((file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs));
  }

  private read(): Version {
    const files: string[] = [];
    const before = statSync(this.file, { throwIfNoEntry: false })?.ctimeMs;
    try {
      const standing = readStanding(this.file, this.warn, (table) => files.push(table));
      requirePeers(standing.sample, this.file);
      requireDialable(standing.sample, this.file);
      return versionOf(standing);
    } finally {
      this.files = files;
      // A file that was still being written is read again.
      this.seen = before === statSync(this.file, { throwIfNoEntry: false })?.ctimeMs ? this.stamps() : '';
    }
  }
}
