/**
 * Functions that give the same bits on every Node version and CPU. A resume replays a run, and a group's users must draw
 * the same rotation, but `**`, `Math.log` and their kin are left to the platform. These use only the operations that
 * IEEE 754 fixes: + - * / and the square root. They are exact at powers of two, and elsewhere good to a few last bits.
 */
const bits = new DataView(new ArrayBuffer(8));
const BIAS = 1023;

/** The first terms of a power series, highest first. */
const series = (count: number, term: (k: number) => number): Float64Array =>
  Float64Array.from({ length: count }, (_, k) => term(count - 1 - k));
const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
const EXP = series(14, (k) => 1 / factorial(k));
const ARTANH = series(11, (k) => 1 / (2 * k + 1));
const COSINE = series(11, (k) => 1 / factorial(2 * k));
const SINE = series(11, (k) => 1 / factorial(2 * k + 1));

function polynomial(terms: Float64Array, x: number): number {
  let sum = 0;
  for (let k = 0; k < terms.length; k++) sum = sum * x + terms[k];
  return sum;
}

function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

export function exp2(x: number): number {
  if (!(Math.abs(x) < 2000)) return x < 0 ? 0 : x * Infinity;
  const whole = Math.round(x);
  const sum = x === whole ? 1 : polynomial(EXP, (x - whole) * Math.LN2);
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
  return exponent + 2 * Math.LOG2E * z * polynomial(ARTANH, z * z);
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
export function norm(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return Math.sqrt(sum);
}

/** The cosine and the sine of an angle that is given in whole turns. */
export function onCircle(turns: number): [number, number] {
  const halves = Math.round(2 * turns);
  const angle = (2 * turns - halves) * Math.PI;
  const sign = halves % 2 === 0 ? 1 : -1;
  return [sign * polynomial(COSINE, -angle * angle), sign * angle * polynomial(SINE, -angle * angle)];
}
