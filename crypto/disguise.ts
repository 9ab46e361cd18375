/**
 * The key that the users of a group of rows share, and the lead lacks. All that they draw from it is ChaCha20 output
 * under a key derived for that one use. It assumes that no user passes the key to the lead.
 */

import { createHmac } from 'node:crypto';
import { exp2, log2, onCircle } from '../base/portable-math.ts';
import { derive, keyStream, type Label } from './derive.ts';

export class GroupKey {
  private readonly bytes: Uint8Array;
  private pads = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Strictly between 0 and 1, with 52 random bits each. */
  uniforms(label: Label, count: number): Float64Array {
    const words = keyStream(createHmac('sha256', this.bytes).update(label).digest())(2 * count);
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = ((words[2 * i] >>> 12) * 2 ** 32 + words[2 * i + 1] + 0.5) * 2 ** -52;
    return values;
  }

  /** An independent key for one slice of the group. */
  ofSlice(slice: number): GroupKey {
    return new GroupKey(derive(this.bytes, `slice ${slice}`));
  }

  /** Uniforms that this key has not given before. */
  nextPad(count: number): Float64Array {
    return this.uniforms(`pad ${this.pads++}`, count);
  }

  nextNormals(count: number): Float64Array {
    return this.normals(`pad ${this.pads++}`, count);
  }

  /** Standard normal, by Box and Muller. */
  normals(label: Label, count: number): Float64Array {
    const values = this.uniforms(label, count + (count % 2));
    for (let i = 0; i < count; i += 2) {
      const radius = Math.sqrt(-2 * Math.LN2 * log2(values[i]));
      const [cosine, sine] = onCircle(values[i + 1]);
      values[i] = radius * cosine;
      values[i + 1] = radius * sine;
    }
    return values.subarray(0, count);
  }

  /** Log-uniform between 2^-bits and 2^bits. */
  scales(label: Label, count: number, bits: number): Float64Array {
    const values = this.uniforms(label, count);
    for (let i = 0; i < count; i++) values[i] = exp2(bits * (2 * values[i] - 1));
    return values;
  }
}
