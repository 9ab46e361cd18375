/** The search's random choices. They hide nothing, and are the same in every run, so that it can be replayed. */
import { power } from '../../../base/portable-math.ts';

export class Draws {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b9) || 1;
  }

  /** Between 0 and 1, by Marsaglia's xorshift. */
  uniform(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  logUniform(low: number, high: number): number {
    return low * power(high / low, this.uniform());
  }
}
