import { Failure } from '../../../messages/failure.ts';
import type { SessionContext } from '../context.ts';

/** Every refusal up to this many from one peer is logged. After that, the 128th, the 256th and so on are. */
const LOGGED_IN_FULL = 100;
/** A member that sends this many bad frames has stopped being unlucky. */
const MAX_BAD_FRAMES = 1024;

/** Logs what was refused, ever more sparsely, so that a flood cannot fill the disk. */
export class Refusals {
  private readonly context: SessionContext;
  private readonly counts = new Map<string, number>();

  constructor(context: SessionContext) {
    this.context = context;
  }

  /** Gives how many `bucket` has had. Strangers share one bucket, as keys cost nothing to make. */
  note(direction: 'in' | 'out', peer: string, why: string, bucket = `${direction}/${peer}`): number {
    const count = (this.counts.get(bucket) ?? 0) + 1;
    this.counts.set(bucket, count);
    if (count <= LOGGED_IN_FULL || Number.isInteger(Math.log2(count)))
      this.context.log.append({ type: 'refused', direction, peer, why, count });
    return count;
  }

  /** For a frame that no honest member would have put on the link. */
  bad(neighbour: number, why: string): void {
    const name = this.context.names[neighbour];
    if (this.note('in', name, why) < MAX_BAD_FRAMES) return;
    throw new Failure(
      { cause: 'misbehaved', about: [neighbour] },
      `${name} broke the protocol: ${MAX_BAD_FRAMES} bad frames came over its link`,
    );
  }
}
