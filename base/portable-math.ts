/**
 * Functions that give the same bits on every Node version and CPU. A resume replays a run, and a group's users must draw
 * the same rotation, but `**`, `Math.log` and their kin are left to the platform. These use only the operations that
 * IEEE 754 fixes: + - * / and the square root. They are exact at powers of two, and elsewhere good to a few last bits.
 */
const bits = new DataView(new ArrayBuffer(8));
const BIAS = 1023;

function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

export function exp2(x: number): number {
  if (!(Math.abs(x) < 2000)) return x < 0 ? 0 : x * Infinity;
  const whole = Math.round(x);
  const rest = (x - whole) * Math.LN2;
  let sum = 1;
  if (rest !== 0) for (let k = 14; k > 0; k--) sum = 1 + (sum * rest) / k;
  return sum * powerOfTwo(whole >> 1) * powerOfTwo(whole - (whole >> 1));
}

export function log2(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : Number.NaN;
  if (x < 1e-300) return log2(x * 2 ** 100) - 100;
  bits.setFloat64(0, x * Math.SQRT1_2);
  const exponent = (bits.getUint32(0) >>> 20) - BIAS + 1;
  const mantissa = (x * powerOfTwo(1 - exponent)) / 2;
  // The series of artanh, as the mantissa is within a factor √2 of 1.
  const z = (mantissa - 1) / (mantissa + 1);
  let sum = 0;
  for (let k = 23; k > 0; k -= 2) sum = 1 / k + sum * z * z;
  return exponent + 2 * Math.LOG2E * z * sum;
}

/** For a base that is not negative. */
export function power(base: number, exponent: number): number {
  return exp2(exponent * log2(base));
}

export function square(x: number): number {
  return x * x;
}

export function nearestPowerOfTwo(x: number): number {
  return exp2(Math.round(log2(x)));
}

/** The Euclidean norm. */
export function norm(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value * value;
  return Math.sqrt(sum);
}

/** The cosine and the sine of an angle that is given in whole turns. */
export function onCircle(turns: number): [number, number] {
  const halves = Math.round(2 * turns);
  const angle = (2 * turns - halves) * Math.PI;
  let [cosine, sine] = [1, 1];
  for (let k = 22; k > 0; k -= 2) {
    cosine = 1 - (cosine * angle * angle) / (k * (k - 1));
    sine = 1 - (sine * angle * angle) / (k * (k + 1));
  }
  return halves % 2 === 0 ? [cosine, sine * angle] : [-cosine, -sine * angle];
}
