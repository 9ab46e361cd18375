/** What a run should cost, said before its first step. */
import { figure } from '../../base/words.ts';
import type { JointProgram } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Terms } from './context.ts';

/** Rough: each figure may be off by a third, and the time by a factor of two or more. */
export interface Forecast {
  steps: number;
  /** The index that the shared rows are cut by, if they are. */
  slicedBy?: string;
  /** What this node sends and receives, all of which its log keeps. With `isForAll`, all members' logs together. */
  bytes: number;
  isForAll?: boolean;
  seconds: number;
  /** An integer search takes this for each of its joint LPs. */
  isRepeated?: boolean;
}

/** `models` go by member. It speaks for `me`, or else for the whole federation. */
export type Forecaster = (
  agreement: JointProgram,
  terms: Omit<Terms, 'run' | 'boxKeys'>,
  models: (MemberModel | undefined)[],
  me?: number,
) => Forecast;

export function sizeInWords(bytes: number): string {
  const [unit, name] = bytes >= 1e9 ? [1e9, 'GB'] : bytes >= 1e6 ? [1e6, 'MB'] : [1e3, 'kB'];
  return `${figure(Number((bytes / unit).toPrecision(2)))} ${name}`;
}

export function timeInWords(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5)} s`;
  return `${Math.round(seconds / 60)} min`;
}

export function forecastLine({ steps, slicedBy, bytes, seconds, isRepeated, isForAll }: Forecast): string {
  const size = isForAll
    ? `${sizeInWords(bytes / 2)} on the wire, ${sizeInWords(bytes)} of logs in all`
    : `${sizeInWords(bytes)} on this node's links and as much on its disk`;
  const slices = slicedBy === undefined ? '' : `, in slices by ${slicedBy}`;
  return `${isRepeated ? 'each of many joint LPs' : 'the run'} should take about ${steps} steps${slices}: ${size}, and roughly ${timeInWords(seconds)} on fast links`;
}
